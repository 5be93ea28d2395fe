#include "printers/printer.h"

#include "engine/base/numbers.h"
#include "printers/copies/continuous.h"
#include "printers/copies/document.h"
#include "printers/copies/passed_job.h"
#include "printers/copies/timeline.h"
#include "printers/media/survey.h"

typedef struct {
    const PrintJob *job;
    const Capture *capture;
    CopyKind copy; // COPY_UNCHOSEN lets each request choose
    Press press;
    Screenfuls screenfuls;
    Transcript transcript;
    Document document;
    Continuous continuous;
    PassedJob passed;
    Timeline timeline;
    bool drops_colours; // as it makes a transcript in plain text
    bool is_superseded; // the text that comes now will be printed again
    bool port_open, port_writing;
} Printer;

const char *copy_name(CopyKind kind) {
    static const char *const names[] = {NULL,         "screen",  "transcript", "alpha",
                                        "continuous", "graphic", "readback",   "document"};
    return (size_t)kind < COUNT_OF(names) ? names[kind] : NULL;
}

static CopyKind choose_copy(const PrintJob *job) {
    const PrintOptions *options = job->options;
    if (timeline_makes_copies(options))
        return options->copy == COPY_UNCHOSEN ? COPY_SCREEN : options->copy;
    if (options->copy == COPY_DOCUMENT && (!job->medium->has_pictures || options->at == AT_REQUEST))
        return COPY_TRANSCRIPT;
    if (options->copy != COPY_UNCHOSEN || options->at == AT_REQUEST)
        return options->copy;
    return job->medium->usual_copy(options);
}

// A capture that is no log is best shown as its screens.
static void start_document(Printer *printer) {
    const PrintJob *job = printer->job;
    const Reading *reading = &printer->capture->reading;
    const bool has_grid = reading->detection.model->device->rows > 0;
    const Survey *survey =
        job->medium->has_pages && job->survey && has_grid ? job->survey(job->context) : NULL;
    if (survey && !survey->is_log && !job->options->time.stamps_lines &&
        job->options->copy == COPY_UNCHOSEN)
        printer->copy = printer->screenfuls.kind = COPY_SCREEN;
    else
        document_start(&printer->document, &printer->transcript, &printer->screenfuls,
                       survey ? survey_columns(survey) : reading->settings.columns);
}

static void end_running_text(Printer *printer) {
    passed_job_end(&printer->passed);
    continuous_break(&printer->continuous);
    flow_break(&printer->transcript.flow);
    if (printer->port_writing)
        press_end(&printer->press);
    printer->port_open = printer->port_writing = false;
}

static void write_to_port(Printer *printer, Bytes bytes) {
    if (!printer->port_open)
        printer->port_writing = press_begin(&printer->press, true);
    printer->port_open = true;
    if (printer->port_writing) {
        buffer_add(&printer->job->writer->pending, bytes.data, bytes.size);
        writer_drain(printer->job->writer);
    }
}

static bool is_early(const Printer *printer) {
    return printer->job->options->time.from > 0 && !printer->timeline.has_begun;
}

static void take_loss(Printer *printer, Display *display, Loss loss) {
    if (printer->copy == COPY_TRANSCRIPT)
        transcript_take_loss(&printer->transcript, display, loss);
    else if (printer->copy == COPY_DOCUMENT)
        document_take_loss(&printer->document, display, loss);
    else if (printer->job->options->at == AT_PAGE)
        screenfuls_take_loss(&printer->screenfuls, display, loss);
    else if (loss.kind == LOSS_END)
        screenfuls_copy(&printer->screenfuls, display, printer->copy);
}

static void on_loss(void *listener, Display *display, Loss loss) {
    Printer *printer = listener;
    if (timeline_makes_copies(printer->job->options)) {
        if (loss.kind == LOSS_END)
            timeline_end(&printer->timeline, display);
    } else if (is_early(printer) || (printer->is_superseded && loss.kind != LOSS_END)) {
        if (loss.kind != LOSS_SCROLL)
            display_mark_saved(display);
    } else {
        take_loss(printer, display, loss);
    }
}

static void on_jump(void *listener, Display *display, Jump jump) {
    Printer *printer = listener;
    if (!is_early(printer))
        transcript_take_jump(&printer->transcript, display, jump);
}

// tmux or screen has started or ended. What is on the main screen is written first, under the rules
// that applied to it.
static void on_multiplexer(void *listener, Display *display, bool on) {
    Printer *printer = listener;
    Transcript *transcript = &printer->transcript;
    if (on == transcript->is_multiplexed || transcript->alternate == ALTERNATE_SKIP)
        return;
    if (!display->transient && !is_early(printer)) {
        if (!on)
            transcript_end_painting(transcript, display);
        else if (printer->copy == COPY_DOCUMENT)
            document_take_text(&printer->document, display);
        else
            display_announce_all(display, LOSS_PART);
    }
    transcript->is_multiplexed = on;
    // Status lines and borders are known by their colours.
    display->wiring->events.drops_colours = printer->drops_colours && !on;
    if (display->wiring->events.drops_colours)
        display->pen = 0;
}

static void on_window(void *listener, Display *display, int rows, bool has_top_status) {
    transcript_set_window(&((Printer *)listener)->transcript, display, rows, has_top_status);
}

static void on_superseded(void *listener, Display *display, bool on) {
    if (on)
        display_announce_all(display, LOSS_PART);
    ((Printer *)listener)->is_superseded = on;
}

static bool takes_lines(void *listener) {
    const Printer *printer = listener;
    return !printer->transcript.is_multiplexed && !printer->is_superseded;
}

static void on_lines(void *listener, Bytes lines) {
    transcript_take_lines(&((Printer *)listener)->transcript, lines);
}

static bool leaves_out(void *listener, uint64_t characters) {
    return transcript_leave_out(&((Printer *)listener)->transcript, characters);
}

static double on_time(void *listener, Display *display, double until) {
    return timeline_pass(&((Printer *)listener)->timeline, display, until);
}

static void on_marker(void *listener, Display *display) {
    Printer *printer = listener;
    if (!is_early(printer))
        screenfuls_copy(&printer->screenfuls, display, printer->copy);
}

static void on_pause(void *listener, Display *display, int settled_rows) {
    Printer *printer = listener;
    const PrintJob *job = printer->job;
    if (is_early(printer))
        return;
    if (printer->copy == COPY_TRANSCRIPT && job->options->at != AT_REQUEST)
        transcript_take_settled(&printer->transcript, display, settled_rows);
    if (printer->copy == COPY_DOCUMENT)
        document_take_settled(&printer->document, display, settled_rows);
    passed_job_flush(&printer->passed);
    if (job->writer)
        writer_flush(job->writer);
}

static void on_begin(void *listener, const char *terminal, const Device *device) {
    Printer *printer = listener;
    const Reading *reading = &printer->capture->reading;
    passed_job_flush(&printer->passed);
    printer->press.terminal = terminal;
    looks_forget(&printer->press.looks);
    printer->continuous.flow.device = device;
    printer->continuous.flow.columns = max_int(reading->settings.columns, device->columns);
    printer->transcript.alternate = reading->settings.alternate;
    printer->transcript.is_multiplexed = false;
    printer->transcript.painted_display = printer->screenfuls.last_display = NULL;
    if (printer->copy == COPY_READBACK && !reading->detection.model->has_readback)
        report_fail(printer->job->report, "the %s has no readback; use -t rg512, or -c graphic",
                    terminal);
}

static bool on_page_full(void *listener) {
    const Printer *printer = listener;
    return printer->job->options->at == AT_PAGE || printer->copy == COPY_TRANSCRIPT ||
           timeline_makes_copies(printer->job->options);
}

// A copy of the screen lands on the same paper as the running text.
static void print_among_running_text(Printer *printer, const Request *request) {
    Buffer bytes = {0};
    buffer_add(&bytes, request->port.data, request->port.size);
    if (request->port.size == 0)
        add_port_lines(&bytes, request->part, !printer->job->medium->is_port);
    if (report_allocated(printer->job->report, !bytes.failed) && printer->job->medium->is_port)
        write_to_port(printer, buffer_bytes(&bytes));
    else if (!bytes.failed)
        continuous_print(&printer->continuous, buffer_bytes(&bytes));
    buffer_free(&bytes);
}

static void on_request(void *listener, const Request *request) {
    Printer *printer = listener;
    const CopyKind kind = printer->copy == COPY_UNCHOSEN ? request->kind : printer->copy;
    const bool to_port = printer->job->medium->is_port;
    if (is_early(printer))
        return;
    if (kind == COPY_TRANSCRIPT) {
        transcript_take_screen(&printer->transcript, request->display);
    } else if (kind == COPY_CONTINUOUS) {
        if (request->kind == COPY_ALPHA)
            print_among_running_text(printer, request);
    } else if (to_port && kind != COPY_ALPHA) {
        report_warn(printer->job->report, NO_OFFSET,
                    "a %s copy has no raw form, and is left out; use a picture format",
                    copy_name(kind));
    } else {
        end_running_text(printer);
        if (to_port && request->port.size > 0) {
            write_to_port(printer, request->port);
            end_running_text(printer);
        } else {
            screenfuls_copy(&printer->screenfuls,
                            kind == request->kind ? request->part : request->display, kind);
        }
    }
}

static void on_printed(void *listener, Bytes text, unsigned routes) {
    Printer *printer = listener;
    if (is_early(printer) ||
        !(routes & (printer->job->options->at == AT_REQUEST ? PRINT_ASKED : PRINT_ALWAYS)))
        return;
    if (!printer->job->medium->is_port && printer->copy == COPY_UNCHOSEN)
        passed_job_take(&printer->passed, text, routes);
    else if (!printer->job->medium->is_port && routes & PRINT_PAPER)
        continuous_print(&printer->continuous, text);
    else if (printer->job->medium->is_port && routes & PRINT_PORT)
        write_to_port(printer, text);
}

static void on_reply(void *listener, Bytes reply) {
    const PrintJob *job = ((const Printer *)listener)->job;
    job->replied(job->context, reply);
}

static void on_trace(void *listener, uint64_t offset, Bytes command, const char *meaning) {
    const PrintJob *job = ((const Printer *)listener)->job;
    job->traced(job->context, offset, command, meaning);
}

bool print_capture(Capture *capture, const PrintJob *job, Tally *tally) {
    Printer printer = {
        .job = job, .capture = capture, .copy = choose_copy(job), .press = press_for(job)};
    printer.screenfuls =
        (Screenfuls){.press = &printer.press, .kind = printer.copy, .reading = &capture->reading};
    const bool at_request = job->options->at == AT_REQUEST;
    const bool continuous = printer.copy == COPY_CONTINUOUS || printer.copy == COPY_UNCHOSEN;
    printer.transcript =
        (Transcript){.flow.press = &printer.press, .breaks_at_erase = job->options->at == AT_PAGE};
    printer.continuous.flow = (Flow){.press = &printer.press, .is_printout = true};
    printer.passed = (PassedJob){.continuous = &printer.continuous, .reading = &capture->reading};
    printer.transcript.clock = job->options->time.stamps_lines ? &capture->clock : NULL;
    printer.timeline =
        (Timeline){.screenfuls = &printer.screenfuls,
                   .capture = capture,
                   .film = {.press = &printer.press, .capture = capture, .copy = printer.copy}};
    if (printer.copy == COPY_DOCUMENT)
        start_document(&printer);
    const bool keeps_lines = printer.copy == COPY_TRANSCRIPT || printer.copy == COPY_DOCUMENT;
    const bool transcribes = keeps_lines && !at_request && !timeline_makes_copies(job->options);
    const bool takes_plain_lines = printer.copy == COPY_TRANSCRIPT && !at_request &&
                                   job->medium->add_lines && !timeline_is_needed(job->options);
    // In ANSI art, a row of coloured spaces is part of the picture.
    printer.drops_colours = takes_plain_lines && capture->reading.art == ART_NONE;
    const Events events = {
        .listener = &printer,
        .drops_colours = printer.drops_colours,
        .keeps_lines = keeps_lines,
        .drops_pictures = !job->medium->has_pictures || printer.copy == COPY_ALPHA ||
                          printer.copy == COPY_CONTINUOUS || printer.copy == COPY_GRAPHIC,
        .is_dark = theme_is_dark(&job->options->theme),
        .began = on_begin,
        .paused = on_pause,
        .time_passes = timeline_is_needed(job->options) ? on_time : NULL,
        .marked = job->options->at == AT_MARKER ? on_marker : NULL,
        .losing = at_request || continuous ? NULL : on_loss,
        .lines_passed = takes_plain_lines ? on_lines : NULL,
        .takes_lines = takes_lines,
        .leaves_out = leaves_out,
        .jumped = transcribes ? on_jump : NULL,
        .multiplexed = transcribes ? on_multiplexer : NULL,
        .window_sized = transcribes ? on_window : NULL,
        .superseded = on_superseded,
        .page_full = at_request ? NULL : on_page_full,
        .copy_requested = at_request ? on_request : NULL,
        .printed = continuous ? on_printed : NULL,
        .replied = job->replied ? on_reply : NULL,
        .traced = job->traced ? on_trace : NULL,
    };
    if (capture_replay(capture, &events)) {
        transcript_finish(&printer.transcript, job->report);
        end_running_text(&printer);
        press_finish(&printer.press);
    }
    *tally = printer.press.tally;
    tally->is_log = printer.document.is_log;
    film_free(&printer.timeline.film);
    transcript_free(&printer.transcript);
    screenfuls_free(&printer.screenfuls);
    passed_job_free(&printer.passed);
    continuous_free(&printer.continuous);
    press_free(&printer.press);
    return !job->report->failed;
}
