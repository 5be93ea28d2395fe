#include "engine/capture/capture.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/numbers.h"
#include "engine/capture/wrappers/foreign.h"
#include "engine/capture/wrappers/wrappers.h"
#include "engine/terminals/models.h"

// Room for some 15,000 lines of login dialogue before the first sign of a terminal.
enum { DETECTION_WINDOW = 1024 * 1024, MAGIC_WINDOW = 512, MOST_GZIP_LAYERS = 3 };

static bool unwrap(Capture *capture, Unwrapper *unwrapper) {
    const char *name = capture->stream ? unwrapper(&capture->stream) : NULL;
    if (name)
        capture->wrappers[capture->wrapper_count++] = name;
    return name != NULL;
}

// On an ADM-3A, ^Z clears the screen.
static void take_off_padding(Capture *capture, const CaptureOptions *options) {
    capture->stream = strip_padding(capture->stream, options->model == &adm3a_model ||
                                                         options->model == &rg512_model);
}

static bool refuse(Report *report, const char *kind) {
    return report_fail(report, "this is not a terminal capture but %s (-t replays it all the same)",
                       kind);
}

static bool unwrap_all(Capture *capture, const CaptureOptions *options, Report *report) {
    for (int layers = 0; layers < MOST_GZIP_LAYERS && unwrap(capture, unwrap_gzip);)
        layers++;
    const char *kind = capture->stream && !options->model
                           ? foreign_kind(stream_window(capture->stream, MAGIC_WINDOW))
                           : NULL;
    if (kind)
        return refuse(report, kind);
    if (!unwrap(capture, unwrap_ttyrec)) {
        unwrap(capture, unwrap_unicode);
        // Padding would hide the footer of a `script` log.
        take_off_padding(capture, options);
        if (!unwrap(capture, unwrap_asciicast))
            unwrap(capture, unwrap_log_header);
    }
    return capture->stream != NULL;
}

// Parity may have been added after the header and the padding, or before.
static bool take_off_parity(Capture *capture, const CaptureOptions *options, Report *report) {
    const EighthBit eighth_bit = judge_eighth_bit(stream_window(capture->stream, DETECTION_WINDOW));
    const bool recorded = capture->session.term[0] != '\0' || capture->session.columns > 0;
    capture->parity = eighth_bit.parity;
    if (options->parity == PARITY_AUTO ? capture->parity != PARITY_NONE
                                       : options->parity == PARITY_STRIP) {
        capture->stream = strip_parity(capture->stream);
        take_off_padding(capture, options);
        unwrap(capture, unwrap_log_header);
    } else if (eighth_bit.binary && !options->model && !recorded) {
        return refuse(report, "binary data of no kind that we know");
    } else {
        take_off_padding(capture, options);
    }
    return capture->stream != NULL;
}

static void choose_terminal(Capture *capture, const Clues *clues, const Model *chosen,
                            Report *report) {
    Detection *detection = &capture->detection;
    *detection = chosen ? (Detection){chosen, "chosen with -t", NULL}
                        : detect_terminal(clues, capture->session.term);
    if (detection->rival)
        report_warn(report, NO_OFFSET, "a close call: read as %s; if that is wrong, try -t %s",
                    detection->model->name, detection->rival->name);
}

static bool choose_settings(Capture *capture, const Clues *clues, const CaptureOptions *options,
                            Report *report) {
    const Model *model = capture->detection.model;
    Settings *settings = &capture->settings;
    if (!model_settings(model, options->switches, settings, report))
        return false;
    if (model->resize && capture->session.columns > 0 && capture->session.rows > 0) {
        settings->columns = capture->session.columns;
        settings->rows = capture->session.rows;
    }
    settings->lf_returns = options->newline == NEWLINE_AUTO ? detect_lost_returns(clues, model)
                                                            : options->newline == NEWLINE_CRLF;
    settings->flowing = clues->of[CLUE_CURSOR_ADDRESS] == 0;
    settings->plain = clues->of[CLUE_ESCAPE] == 0;
    return true;
}

// Where being faithful loses text, and the user has not asked for that.
static void warn_of_overwriting(const Capture *capture, const Clues *clues,
                                const CaptureOptions *options, Report *report) {
    const Model *model = capture->detection.model;
    const size_t *of = clues->of;
    if (model == &xterm_model && !options->switches[SWITCH_AUTOLF] && of[CLUE_CR] > 1 &&
        of[CLUE_CRLF] + of[CLUE_BARE_LF] + of[CLUE_CURSOR_ADDRESS] == 0)
        report_warn(report, NO_OFFSET,
                    "there is CR but no LF, so each line overwrites the last; if CR alone is the "
                    "line end, use --set autolf=on");
    if (model == &vt52_model && !options->model && !options->switches[SWITCH_WRAP] &&
        of[CLUE_LONG_LINE] > 0)
        report_warn(report, NO_OFFSET,
                    "the vt52 cuts long lines at column 80; --set wrap=on keeps them");
}

bool capture_open(Capture *capture, Source source, const CaptureOptions *options, Report *report) {
    *capture = (Capture){0};
    capture->stream = stream_open(source, &capture->session, &options->limits, report);
    if (!unwrap_all(capture, options, report) || !take_off_parity(capture, options, report))
        return false;
    const Clues clues = gather_clues(stream_window(capture->stream, DETECTION_WINDOW));
    choose_terminal(capture, &clues, options->model, report);
    if (report->failed || !choose_settings(capture, &clues, options, report))
        return false;
    warn_of_overwriting(capture, &clues, options, report);
    return true;
}

// The old terminals never saw an eighth bit.
static Bytes as_received(Capture *capture, Bytes bytes) {
    Stream *stream = capture->stream;
    const size_t first = capture->detection.model->eight_bit ? bytes.size : find_eighth_bit(bytes);
    if (first == bytes.size)
        return bytes;
    if (!capture->stripped.data)
        report_warn(stream->report, stream->offset + first,
                    "the %s ignores the eighth bit, which is set here; for UTF-8 or Latin-1 text "
                    "use -t xterm",
                    capture->detection.model->name);
    capture->stripped.size = 0;
    add_stripped(&capture->stripped, bytes);
    report_allocated(stream->report, !capture->stripped.failed);
    return buffer_bytes(&capture->stripped);
}

// Applies the resizes that are due, and gives how many bytes may follow before the next.
static size_t apply_resizes(Capture *capture, Terminal *terminal, size_t available) {
    Session *session = &capture->session;
    for (; capture->next_resize < session->resizes.count; capture->next_resize++) {
        const Resize *resize = &session->resizes.items[capture->next_resize];
        if (resize->offset > capture->size)
            return (size_t)(resize->offset - capture->size < available
                                ? resize->offset - capture->size
                                : available);
        terminal_resize(terminal, resize->columns, resize->rows);
    }
    session->resizes.count = capture->next_resize = 0;
    return available;
}

bool capture_replay(Capture *capture, const Events *events) {
    Stream *stream = capture->stream;
    const Wiring wiring = {.events = *events, .report = stream->report, .limits = stream->limits};
    Terminal *terminal =
        terminal_open(capture->detection.model, &capture->settings, &wiring, stream->offset);
    if (!terminal)
        return false;
    for (bool more = true; more && !stream->report->failed;) {
        Bytes bytes = stream_peek(stream, 1);
        more = bytes.size > 0;
        bytes.size = apply_resizes(capture, terminal, min_size(bytes.size, STREAM_CHUNK));
        terminal_feed(terminal, as_received(capture, bytes));
        stream_skip(stream, bytes.size);
        capture->size += bytes.size;
    }
    if (capture->size > 0)
        terminal_finish(terminal);
    terminal_close(terminal);
    return !stream->report->failed;
}

void capture_close(Capture *capture) {
    stream_close(capture->stream);
    capture->stream = NULL;
    free(capture->session.resizes.items);
    capture->session.resizes.items = NULL;
    buffer_free(&capture->stripped);
}
