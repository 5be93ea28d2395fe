#include "engine/capture/capture.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/numbers.h"
#include "engine/base/utf8_scans.h"
#include "engine/capture/unwrap.h"
#include "engine/display/cells/screen.h"

// Gives the bytes up to where another session begins, or a stretch and its lookahead.
static Bytes next_bytes(Capture *capture) {
    Stream *stream = capture->stream;
    Bytes bytes = stream_window(stream, STRETCH_SIZE + LOOKAHEAD_SIZE);
    for (size_t i = stream->cues.taken; i < stream->cues.list.count; i++) {
        const Cue *cue = &stream->cues.list.items[i];
        if (cue->offset >= stream->offset + bytes.size)
            break;
        capture->reading.has_recorded_times |= cue->kind == CUE_TIME;
        if (cue->kind == CUE_SESSION && cue->offset > stream->offset)
            bytes.size = (size_t)(cue->offset - stream->offset);
        else if (cue->kind == CUE_SESSION)
            reading_begin_session(&capture->reading, cue);
    }
    return bytes;
}

// A stretch is cut after a line end, if there is one in its second half.
static size_t stretch_size(Bytes bytes) {
    if (bytes.size < STRETCH_SIZE + LOOKAHEAD_SIZE)
        return bytes.size;
    const size_t lines = without_last_lines(bytes_before(bytes, STRETCH_SIZE), 0).size;
    return lines > STRETCH_SIZE / 2 ? lines : STRETCH_SIZE;
}

static bool judge_next_stretch(Capture *capture) {
    const Bytes bytes = next_bytes(capture);
    Reading *reading = &capture->reading;
    capture->unplayed = stretch_size(bytes);
    return !reading->report->failed &&
           ((bytes.size == 0 && reading->detection.model) ||
            reading_judge(reading, bytes, capture->unplayed, capture->stream->offset));
}

bool capture_open(Capture *capture, Source source, const CaptureOptions *options, Report *report) {
    *capture =
        (Capture){.reading = {.options = options, .report = report, .session = &capture->session}};
    capture->reading.drops_passages = options->drops_passages;
    capture->stream = stream_open(source, &capture->session, &options->limits, report);
    return unwrap_capture(capture, source.name) && judge_next_stretch(capture);
}

// The old terminals ignore the eighth bit, so it is stripped for them.
static Bytes as_received(Capture *capture, Terminal *terminal, Bytes bytes) {
    Stream *stream = capture->stream;
    const size_t first = terminal->model->eight_bit ? bytes.size : find_eighth_bit(bytes);
    if (first == bytes.size)
        return bytes;
    terminal_ignores_eighth_bit(terminal, stream->offset + first);
    capture->stripped.size = 0;
    add_stripped(&capture->stripped, bytes);
    report_allocated(stream->report, !capture->stripped.failed);
    return buffer_bytes(&capture->stripped);
}

static void follow_recorded_resize(Capture *capture, Terminal *terminal, const Cue *cue) {
    Reading *reading = &capture->reading;
    if (reading->options->switches[SWITCH_SIZE] || !terminal->model->resize)
        return;
    reading_resize(reading, cue);
    terminal_resize(terminal, cue->columns, cue->rows, RESIZE_REAL);
}

int capture_baud(const Capture *capture) {
    const int baud = capture->reading.options->baud;
    return baud > 0 ? baud : USUAL_BAUD;
}

static double byte_rate(const Capture *capture) {
    return (double)capture_baud(capture) / BITS_IN_BYTE;
}

double capture_duration(const Capture *capture) {
    return capture->clock.is_recorded ? capture->clock.now
                                      : (double)capture->size / byte_rate(capture);
}

static bool goes_on(const Capture *capture) {
    return !capture->reading.report->failed && capture->wanted >= 0;
}

static void pass_time(Capture *capture, Terminal *terminal, double until) {
    const Events *events = &terminal->wiring.events;
    if (events->time_passes)
        capture->wanted = events->time_passes(events->listener, terminal_shown(terminal), until);
    capture->clock.now = capture->wanted >= 0 ? until : capture->clock.now;
}

// For a capture without recorded times. Gives how many of `size` bytes arrive, at the line's speed,
// before the next moment that the listener has asked for.
static size_t pace(Capture *capture, Terminal *terminal, size_t size) {
    if (capture->clock.is_recorded || !terminal->wiring.events.time_passes)
        return size;
    const double rate = byte_rate(capture);
    pass_time(capture, terminal, (double)(capture->size + 1) / rate);
    if (capture->wanted < 0)
        return 0;
    return (size_t)fmin((double)size,
                        fmax(1, capture->wanted * rate + 1e-6 - (double)capture->size));
}

static void follow_cue(Capture *capture, Terminal *terminal, const Cue *cue) {
    const Events *events = &terminal->wiring.events;
    switch (cue->kind) {
    case CUE_TIME:
        pass_time(capture, terminal,
                  clock_follow(&capture->clock, cue->seconds,
                               events->time_passes ? capture->reading.report : NULL, cue->offset));
        break;
    case CUE_MARKER:
        if (events->marked)
            events->marked(events->listener, terminal_shown(terminal));
        break;
    case CUE_RESIZE: follow_recorded_resize(capture, terminal, cue); break;
    case CUE_SESSION: break;
    case CUE_SIZE:
        terminal_resize(terminal, cue->columns, cue->rows, RESIZE_GUESSED);
        terminal->settings.edge = cue->edge;
        break;
    case CUE_LF_RETURNS: terminal->settings.lf_returns = cue->on; break;
    case CUE_LINE_END: terminal_supply_line_feed(terminal); break;
    case CUE_STAMP: terminal->stamp_width = cue->columns; break;
    case CUE_MULTIPLEXER:
        if (events->multiplexed)
            events->multiplexed(events->listener, terminal->display, cue->on);
        break;
    case CUE_WINDOW_ROWS:
        if (events->window_sized)
            events->window_sized(events->listener, terminal->display, cue->rows, cue->on);
        break;
    case CUE_SUPERSEDED:
        if (events->superseded)
            events->superseded(events->listener, terminal->display, cue->on);
        break;
    case CUE_SHELL_RETURNS:
        if (events->keeps_lines)
            follow_shells_return(terminal, cue);
        break;
    case CUE_WIPE: display_announce_wipe(terminal->display); break;
    case CUE_SHORTER:
    case CUE_CURSOR_ROW:
    case CUE_WHOLE_REGION: follow_window_cue(terminal, cue); break;
    }
}

static void follow_cues(Capture *capture, Terminal *terminal, Cues *cues) {
    for (Cue cue; goes_on(capture) && cues_take(cues, capture->stream->offset, &cue);)
        follow_cue(capture, terminal, &cue);
}

static void move_on(Capture *capture, size_t size) {
    stream_skip(capture->stream, size);
    capture->size += size;
    capture->clock.now = capture_duration(capture);
    capture->unplayed -= size;
}

// Gives whether a passage begins here, and has been printed from its rehearsal.
static bool skip_passage(Capture *capture, Terminal *terminal, const Passage *passage) {
    Stream *stream = capture->stream;
    const Reading *reading = &capture->reading;
    const size_t size = (size_t)(passage->end.offset - passage->start);
    if (passage->start != stream->offset || cues_act_by(&stream->cues, passage->settled) ||
        cues_act_by(&reading->cues, passage->settled) ||
        !hand_over_passage(&reading->passages, passage, terminal))
        return false;
    move_on(capture, size);
    return true;
}

// Recorded cues at the end of a stretch belong to the next.
static void play_stretch(Capture *capture, Terminal *terminal) {
    Stream *stream = capture->stream;
    Reading *reading = &capture->reading;
    Cues *guessed = &reading->cues;
    while (capture->unplayed > 0 && goes_on(capture)) {
        follow_cues(capture, terminal, &stream->cues);
        follow_cues(capture, terminal, guessed);
        const Passage *passage = next_passage(&reading->passages, stream->offset);
        if (passage && skip_passage(capture, terminal, passage))
            continue;
        size_t size = min_size(capture->unplayed, STRETCH_SIZE / 4);
        passage = next_passage(&reading->passages, stream->offset + 1);
        size = passage ? min_size(size, (size_t)(passage->start - stream->offset)) : size;
        size = cues_gap(guessed, stream->offset, cues_gap(&stream->cues, stream->offset, size));
        size = goes_on(capture) ? pace(capture, terminal, size) : 0;
        terminal_feed(terminal, as_received(capture, terminal, stream_window(stream, size)));
        move_on(capture, size);
    }
    follow_cues(capture, terminal, guessed);
}

static Terminal *open_terminal(const Capture *capture, const Events *events) {
    const Stream *stream = capture->stream;
    Wiring wiring = {.events = *events,
                     .colours = capture->session.colours,
                     .report = stream->report,
                     .limits = stream->limits};
    const Reading *reading = &capture->reading;
    if (reading->art != ART_NONE)
        use_vga_colours(&wiring.colours);
    return terminal_open(reading->detection.model, &reading->settings, &wiring, stream->offset);
}

// Brings the terminal into line with the stretch that has just been judged.
static Terminal *adjust_terminal(Capture *capture, Terminal *terminal, const Events *events) {
    const Reading *reading = &capture->reading;
    if (strcmp(terminal->model->name, reading->detection.model->name) != 0) {
        terminal_finish(terminal, LOSS_ALL);
        terminal_close(terminal);
        return reading->report->failed ? NULL : open_terminal(capture, events);
    }
    if (reading->begins_session)
        terminal_begin_session(terminal, reading->needs_clear_screen);
    terminal_adopt(terminal, &reading->settings);
    return terminal;
}

static void note_aspects(Verdicts *verdicts, const Wiring *wiring) {
    if (wiring->doubled_pictures > 0)
        conclude(verdicts, TOPIC_ASPECT, 0, "tall", "a sixel picture gives none, so it has DEC's");
    if (wiring->squared_pictures > 0)
        conclude(verdicts, TOPIC_ASPECT, 0, "square",
                 "a sixel picture gives none, and with DEC's would pass the screen's 480 rows");
}

bool capture_replay(Capture *capture, const Events *events) {
    Stream *stream = capture->stream;
    Terminal *terminal = open_terminal(capture, events);
    capture->reading.drops_passages = !events->lines_passed;
    while (terminal) {
        const bool played = capture->unplayed > 0;
        play_stretch(capture, terminal);
        if (!goes_on(capture))
            break;
        if (!played && stream_waits(stream)) {
            terminal_pause(terminal, capture->reading.reach);
            stream_resume(stream);
        } else if (!played) {
            break;
        }
        if (!judge_next_stretch(capture))
            break;
        if (capture->unplayed > 0)
            terminal = adjust_terminal(capture, terminal, events);
    }
    if (terminal && (capture->size > 0 || capture->wanted < 0)) {
        follow_cues(capture, terminal, &stream->cues);
        // If the listener stopped the replay inside a command, the capture itself is not cut short,
        // and gets no warning.
        if (capture->wanted < 0)
            terminal->command_size = 0;
        terminal_finish(terminal, LOSS_END);
        note_aspects(&capture->reading.verdicts, &terminal->wiring);
    }
    terminal_close(terminal);
    return !stream->report->failed;
}

void capture_close(Capture *capture) {
    stream_close(capture->stream);
    capture->stream = NULL;
    reading_free(&capture->reading);
    buffer_free(&capture->stripped);
}
