#include "engine/capture/unwrap.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/utf8_scans.h"
#include "engine/capture/wrappers/containers/records.h"
#include "engine/capture/wrappers/encodings/encoding.h"
#include "engine/capture/wrappers/foreign.h"
#include "engine/capture/wrappers/log_text/stamps.h"
#include "engine/capture/wrappers/wrappers.h"
#include "engine/terminals/models.h"

enum { MAGIC_WINDOW = 16384, MOST_COMPRESSIONS = 3 };

static void note_wrapper(Capture *capture, const char *name) {
    capture->wrappers[capture->wrapper_count++] = name;
}

static const char *unwrap(Capture *capture, Unwrapper *unwrapper) {
    const char *name = capture->stream ? unwrapper(&capture->stream) : NULL;
    if (name)
        note_wrapper(capture, name);
    return name;
}

static bool unwrap_records(Capture *capture, const char *(*unwrapper)(Stream **, WrapperChoice)) {
    const WrapperChoice choice = capture->reading.options->wrapper;
    const char *name = capture->stream ? unwrapper(&capture->stream, choice) : NULL;
    if (name) {
        note_wrapper(capture, name);
        conclude(&capture->reading.verdicts, TOPIC_WRAPPER, 0, name, "%s",
                 choice == WRAPPER_AUTO ? "its first records have that form"
                                        : "chosen with --wrapper");
    }
    return name != NULL;
}

// On an ADM-3A, ^Z clears the screen.
static void take_off_padding(Capture *capture) {
    const Model *model = capture->reading.options->model;
    capture->stream =
        strip_padding(capture->stream, model == &adm3a_model || model == &rg512_model);
}

static bool refuse(const Capture *capture, const char *kind) {
    return report_fail(capture->reading.report,
                       "this is not a terminal capture but %s (-t replays it all the same)", kind);
}

static void decode(Capture *capture, const char *encoding, const char *reason) {
    capture->stream = convert_encoding(capture->stream, encoding);
    capture->decoded = true;
    conclude(&capture->reading.verdicts, TOPIC_ENCODING, 0, encoding, "%s", reason);
}

static void take_off_encoding(Capture *capture, bool framed) {
    Reading *reading = &capture->reading;
    const CaptureOptions *options = reading->options;
    const bool may_be_art = !options->model || options->model->ansi;
    const Sauce sauce = take_sauce(capture->stream, options->encoding != NULL);
    const Bytes head = stream_window(capture->stream, STRETCH_SIZE);
    const bool is_cp437 = may_be_art && options->parity != PARITY_STRIP && looks_like_cp437(head);
    if (sauce.found) {
        note_wrapper(capture, "SAUCE");
        capture->session.columns = sauce.columns;
        reading->ice_colours = sauce.ice_colours;
    }
    if (may_be_art && sauce.found)
        reading->art = ART_SAUCE;
    else if (is_cp437 && is_dense_as_art(head) &&
             (!options->encoding || strstr(options->encoding, "437")))
        reading->art = ART_UNMARKED;

    if (options->encoding) {
        decode(capture, options->encoding, "chosen with --encoding");
        if (capture->stream && bytes_start_with(stream_window(capture->stream, 3), "\xEF\xBB\xBF"))
            stream_skip(capture->stream, 3);
    } else if (reading->art == ART_SAUCE && sauce.encoding[0]) {
        decode(capture, sauce.encoding, "the SAUCE record");
    } else if (is_cp437 && reading->art != ART_SAUCE) {
        decode(capture, "CP437", "rows of its blocks and lines");
    } else if (!framed && unwrap(capture, unwrap_unicode)) {
        const char *name = capture->wrappers[capture->wrapper_count - 1];
        conclude(&reading->verdicts, TOPIC_ENCODING, 0, name[0] == 'U' ? name : "UTF-8", "%s",
                 name[0] == 'U' ? "its mark, or the NULs between its letters" : "its mark");
    }
}

// A printer's job is full of binary data, in which any other wrapper could be seen.
static bool finds_printer(Capture *capture) {
    const Model *chosen = capture->reading.options->model;
    if (chosen)
        capture->reading.printer = chosen->is_its_job ? chosen : NULL;
    else if (capture->stream && !capture->reading.options->timed &&
             !foreign_kind(stream_window(capture->stream, MAGIC_WINDOW)) &&
             !passes_job(stream_window(capture->stream, JOB_HEAD_SIZE)))
        capture->reading.printer = printer_of(stream_window(capture->stream, JOB_HEAD_SIZE));
    return capture->reading.printer != NULL;
}

static bool take_off_containers(Capture *capture, const char *name) {
    const CaptureOptions *options = capture->reading.options;
    const char *kind = capture->stream && !options->model
                           ? foreign_kind(stream_window(capture->stream, MAGIC_WINDOW))
                           : NULL;
    if (kind)
        return refuse(capture, kind);
    if (options->timed && capture->stream) {
        capture->stream = apply_timing(capture->stream, options->timing, name);
        note_wrapper(capture, "timing");
    }
    const bool framed = !options->timed && (unwrap(capture, unwrap_frames) ||
                                            unwrap_records(capture, unwrap_docker_stream));
    unwrap(capture, unwrap_telnet);
    if (!options->model || options->model->ansi)
        capture->stream = quote_passed_jobs(capture->stream);
    unwrap(capture, unwrap_screen_strings);
    if (capture->stream)
        take_off_encoding(capture, framed);
    // Padding would hide the footer of a `script` log.
    take_off_padding(capture);
    if (!framed && !unwrap_records(capture, unwrap_docker_json) &&
        !unwrap(capture, unwrap_asciicast) && !unwrap(capture, unwrap_tlog))
        capture->headed = unwrap(capture, unwrap_log_header) != NULL;
    if (options->stamps != STAMPS_TEXT && !framed && !capture->headed &&
        !capture->session.records_resizes)
        unwrap_records(capture, unwrap_prefixed_lines);
    capture->headed |= framed;
    return capture->stream != NULL;
}

// Parity may have been added after the header and the padding, or before.
static bool take_off_parity(Capture *capture) {
    Reading *reading = &capture->reading;
    const CaptureOptions *options = reading->options;
    const Bytes head = stream_window(capture->stream, STRETCH_SIZE);
    const EighthBit eighth_bit = capture->decoded ? (EighthBit){0} : judge_eighth_bit(head);
    const bool recorded =
        capture->headed || capture->session.term[0] != '\0' || capture->session.columns > 0;
    const bool chosen = options->parity != PARITY_AUTO;
    const bool strips = chosen ? options->parity == PARITY_STRIP : eighth_bit.parity != PARITY_NONE;
    capture->parity = eighth_bit.parity;
    conclude(&reading->verdicts, TOPIC_PARITY, 0, parity_name(capture->parity), "%s",
             chosen   ? strips ? "stripped with --parity" : "kept with --parity"
             : strips ? "nearly every byte has it"
                      : "the eighth bit follows no rule");
    const bool is_ascii = strips || find_eighth_bit(head) == head.size;
    if (reading->verdicts.counts[TOPIC_ENCODING] == 0)
        conclude(&reading->verdicts, TOPIC_ENCODING, 0, "UTF-8", "%s",
                 is_ascii ? "it begins as ASCII" : "with Latin-1 for bytes that are not");
    if (!strips && eighth_bit.binary && !options->model && !recorded && !has_lines_of_text(head))
        return refuse(capture, "binary data of no kind that we know");
    if (strips)
        capture->stream = strip_parity(capture->stream);
    take_off_padding(capture);
    if (strips)
        unwrap(capture, unwrap_log_header);
    return capture->stream != NULL;
}

// The old terminals drop the eighth bit, and DEC's pictures may have 8-bit controls.
static bool is_eight_bit_text(void *context, Bytes window) {
    const Capture *capture = context;
    const Reading *reading = &capture->reading;
    SimpleLines simple = {0};
    const Clues clues = gather_clues(window, NULL, &simple);
    free(simple.items);
    const Model *model = reading->options->model ? reading->options->model
                         : reading->detection.model
                             ? reading->detection.model
                             : detect_terminal(&clues, capture->session.term).model;
    const bool may_be_relative =
        !reading->options->model && clues.of[CLUE_ESCAPE] > 2 * clues.of[CLUE_ANSI] + 1;
    return model == &xterm_model && !may_be_relative &&
           clues.of[CLUE_EIGHT_BIT_STRING] + clues.of[CLUE_WRAPPED_PLOT] + clues.of[CLUE_PLOT] == 0;
}

static void note_encoding(void *context, const char *encoding, uint64_t offset) {
    Reading *reading = &((Capture *)context)->reading;
    if (!reading->detection.model)
        reading->verdicts.counts[TOPIC_ENCODING] = 0;
    conclude(&reading->verdicts, TOPIC_ENCODING, offset, encoding,
             "uchardet's guess, for the lines that are not UTF-8");
}

static void take_off_spellings(Capture *capture) {
    Reading *reading = &capture->reading;
    if (reading->options->unescapes) {
        capture->stream = unescape(capture->stream);
        note_wrapper(capture, "spelt-out escapes");
        conclude(&reading->verdicts, TOPIC_ESCAPES, 0, "read as ESC", "chosen with --unescape");
        return;
    }
    const char *spelling = spelling_in_log(stream_window(capture->stream, STRETCH_SIZE));
    if (!spelling)
        return;
    report_warn(reading->report, NO_OFFSET,
                "escapes are spelt out as %s, and are printed so; --unescape reads them", spelling);
    conclude(&reading->verdicts, TOPIC_ESCAPES, 0, "spelt out, and left as text",
             "there is no ESC, and many a %s", spelling);
}

bool unwrap_capture(Capture *capture, const char *name) {
    const CaptureOptions *options = capture->reading.options;
    for (int layers = 0; layers < MOST_COMPRESSIONS && unwrap(capture, unwrap_compressed);)
        layers++;
    if (finds_printer(capture))
        return capture->stream != NULL;
    if (!take_off_containers(capture, name) || !take_off_parity(capture))
        return false;
    if (!options->model && !capture->decoded)
        capture->stream = strip_binary(capture->stream);
    if (!capture->decoded && (!options->model || options->model == &xterm_model))
        capture->stream = convert_eight_bit_lines(
            capture->stream, (EightBitJudge){is_eight_bit_text, note_encoding, capture});
    if (capture->stream)
        take_off_spellings(capture);
    if (!options->model || options->model->ansi)
        capture->stream = strip_hidden_notes(capture->stream);
    if (options->stamps == STAMPS_STRIP)
        capture->stream = strip_stamps(capture->stream);
    return capture->stream != NULL;
}
