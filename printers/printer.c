#include "printers/printer.h"

#include "engine/base/numbers.h"
#include "printers/copies/continuous.h"
#include "printers/copies/dot_copy.h"
#include "printers/copies/screen_copy.h"
#include "printers/copies/transcript.h"

typedef struct {
    const PrintJob *job;
    const Capture *capture;
    CopyKind copy; // COPY_UNCHOSEN lets each request choose
    Press press;
    Transcript transcript;
    Continuous continuous;
    bool port_open, port_writing;

    uint64_t last_digest;
    const Display *last_display; // of the last sheet, while it has only scrolled since
    int scrolls;
    Display leaving; // rows that have scrolled off, while their sheet waits for the rest
    int left_rows;
} Printer;

const char *copy_name(CopyKind kind) {
    static const char *const names[] = {NULL,         "screen",  "transcript", "alpha",
                                        "continuous", "graphic", "readback"};
    return (size_t)kind < COUNT_OF(names) ? names[kind] : NULL;
}

static CopyKind choose_copy(const PrintJob *job) {
    const PrintOptions *options = job->options;
    if (options->copy != COPY_UNCHOSEN || options->at == AT_REQUEST)
        return options->copy;
    if (job->medium == MEDIUM_PORT)
        return COPY_CONTINUOUS;
    return job->medium == MEDIUM_TEXT && options->at == AT_PAGE ? COPY_TRANSCRIPT : COPY_SCREEN;
}

static void end_running_text(Printer *printer) {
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

// On a roll, the rows that the sheet before had too are left out, and blank ones that scrolled
// by unprinted are made up for.
static void note_repeated_rows(Printer *printer, const Display *display) {
    Sheet *sheet = &printer->press.sheet;
    const Grid *grid = &display->grid;
    if (printer->last_display != display || printer->scrolls == 0 || sheet->bitmaps.count > 0 ||
        display->plane.bits)
        return;
    int rows = 0;
    while (rows < grid->height &&
           (grid_row(grid, rows)->saved || row_visible_length(grid_row(grid, rows)) == 0))
        rows++;
    sheet->repeated_height =
        sheet->height / grid->height * min_int(rows, grid->height - printer->scrolls);
}

static void make_copy(Printer *printer, const Display *display, CopyKind kind) {
    Press *press = &printer->press;
    if (!press_begin(press, false))
        return;
    switch (kind) {
    case COPY_ALPHA: copy_alpha(press, display); break;
    case COPY_GRAPHIC: copy_graphic(press, display); break;
    case COPY_READBACK:
        copy_readback(press, display, printer->capture->reading.settings.readback_from_bottom);
        break;
    default: copy_screen(press, display); break;
    }
    if (kind == COPY_SCREEN || kind == COPY_ALPHA)
        note_repeated_rows(printer, display);
    if (!printer->job->report->failed)
        press_end(press);
}

// What of the display this kind of copy shows.
static Display as_copied(const Printer *printer, const Display *display) {
    Display copied = *display;
    if (printer->copy == COPY_READBACK) {
        copied.grid = (Grid){0};
    } else if (printer->copy == COPY_ALPHA ||
               (printer->copy == COPY_SCREEN && printer->job->medium != MEDIUM_PICTURE)) {
        copied.plane = (Plane){0};
        copied.drawing.vertices.count = copied.drawing.traces.count = 0;
        copied.always_a_page = false;
    }
    return copied;
}

// A roll must have every line, even of screenfuls that look alike.
static bool lengthens_roll(const Printer *printer) {
    return printer->scrolls > 0 && printer->copy != COPY_READBACK &&
           printer->job->options->layout.paper == PAPER_ROLL;
}

static void copy_before_loss(Printer *printer, Display *display, Loss loss) {
    if (display_would_lose(display, loss)) {
        const Display copied = as_copied(printer, display);
        if (!display_is_blank(&copied)) {
            const uint64_t content = display_digest(&copied);
            if (content != printer->last_digest || lengthens_roll(printer))
                make_copy(printer, display, printer->copy);
            printer->last_digest = content;
        }
        printer->last_display = display;
        printer->scrolls = 0;
        display_mark_saved(display);
    }
    if (loss.kind == LOSS_SCROLL)
        printer->scrolls += printer->scrolls < 2 * display->grid.height;
    else
        printer->last_display = NULL;
}

// The rest of the waiting sheet is what stands at the top of the display now.
static void print_waiting_sheet(Printer *printer, Display *display) {
    Display *leaving = &printer->leaving;
    const int scrolled = printer->left_rows;
    for (int y = 0; y < leaving->grid.height - scrolled && y < display->grid.height; y++) {
        Row *row = grid_row(&display->grid, y);
        row_copy(grid_row(&leaving->grid, scrolled + y), row, leaving->grid.width);
        row->saved = y < grid_used_rows(&display->grid);
    }
    leaving->grid.clusters = display->grid.clusters;
    if (printer->last_display == display)
        printer->last_display = leaving;
    copy_before_loss(printer, leaving,
                     (Loss){.kind = LOSS_SCROLL, .end_row = leaving->grid.height});
    leaving->grid.clusters = (Clusters){0};
    printer->last_display = display;
    printer->scrolls = scrolled;
    printer->left_rows = 0;
}

// In a log with redraws, the lower rows may yet change when the top one scrolls off. The sheet then
// takes each row as it leaves. Gives whether the loss has been dealt with.
static bool wait_for_redraws(Printer *printer, Display *display, Loss loss) {
    Display *leaving = &printer->leaving;
    const Grid *grid = &display->grid;
    const bool scrolls = loss.kind == LOSS_SCROLL && loss.scrolled_rows == grid->height &&
                         !display->transient && printer->capture->reading.reach > 0;
    if (printer->left_rows > 0 &&
        (!scrolls || grid->width != leaving->grid.width || grid->height != leaving->grid.height ||
         printer->left_rows == grid->height) &&
        (loss.kind != LOSS_PART || display_would_lose(display, loss)))
        print_waiting_sheet(printer, display);
    if (!scrolls || (printer->left_rows == 0 && !display_would_lose(display, loss)))
        return false;
    leaving->device = display->device;
    leaving->wiring = display->wiring;
    if (printer->left_rows == 0 &&
        !report_allocated(printer->job->report,
                          grid_resize(&leaving->grid, grid->width, grid->height)))
        return true;
    row_copy(grid_row(&leaving->grid, printer->left_rows++), grid_row(grid, 0), grid->width);
    return true;
}

static void on_loss(void *listener, Display *display, Loss loss) {
    Printer *printer = listener;
    const bool is_real =
        loss.kind != LOSS_HANDOVER && loss.kind != LOSS_REPAINT && loss.kind != LOSS_LAYOUT;
    if (printer->copy == COPY_TRANSCRIPT) {
        transcript_take_loss(&printer->transcript, display, loss);
    } else if (printer->job->options->at == AT_PAGE) {
        if (is_real && !wait_for_redraws(printer, display, loss))
            copy_before_loss(printer, display, loss);
    } else if (loss.kind == LOSS_END) {
        make_copy(printer, display, printer->copy);
    }
}

static void on_pause(void *listener, Display *display, int settled_rows) {
    Printer *printer = listener;
    const PrintJob *job = printer->job;
    if (printer->copy == COPY_TRANSCRIPT && job->options->at != AT_REQUEST)
        transcript_take_settled(&printer->transcript, display, settled_rows);
    if (job->writer && job->medium != MEDIUM_PICTURE)
        writer_flush(job->writer);
}

static void on_begin(void *listener, const char *terminal, const Device *device) {
    Printer *printer = listener;
    const Reading *reading = &printer->capture->reading;
    printer->press.terminal = terminal;
    printer->continuous.flow.device = device;
    printer->continuous.flow.columns = max_int(reading->settings.columns, device->columns);
    printer->transcript.painted_display = printer->last_display = NULL;
    if (printer->copy == COPY_READBACK && !reading->detection.model->has_readback)
        report_fail(printer->job->report, "the %s has no readback; use -t rg512, or -c graphic",
                    terminal);
}

static bool on_page_full(void *listener) {
    const Printer *printer = listener;
    return printer->job->options->at == AT_PAGE || printer->copy == COPY_TRANSCRIPT;
}

// A copy of the screen lands on the same paper as the running text.
static void print_on_roll(Printer *printer, const Request *request) {
    Buffer bytes = {0};
    buffer_add(&bytes, request->port.data, request->port.size);
    if (request->port.size == 0)
        add_port_lines(&bytes, request->part);
    if (report_allocated(printer->job->report, !bytes.failed) &&
        printer->job->medium == MEDIUM_PORT)
        write_to_port(printer, buffer_bytes(&bytes));
    else if (!bytes.failed)
        continuous_print(&printer->continuous, buffer_bytes(&bytes));
    buffer_free(&bytes);
}

static void on_request(void *listener, const Request *request) {
    Printer *printer = listener;
    const CopyKind kind = printer->copy == COPY_UNCHOSEN ? request->kind : printer->copy;
    const bool to_port = printer->job->medium == MEDIUM_PORT;
    if (kind == COPY_TRANSCRIPT) {
        transcript_take_screen(&printer->transcript, request->display);
    } else if (kind == COPY_CONTINUOUS) {
        if (request->kind == COPY_ALPHA)
            print_on_roll(printer, request);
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
            make_copy(printer, kind == request->kind ? request->part : request->display, kind);
        }
    }
}

static void on_printed(void *listener, Bytes text, unsigned routes) {
    Printer *printer = listener;
    if (!(routes & (printer->job->options->at == AT_REQUEST ? PRINT_ASKED : PRINT_ALWAYS)))
        return;
    if (printer->job->medium != MEDIUM_PORT && routes & PRINT_PAPER)
        continuous_print(&printer->continuous, text);
    else if (printer->job->medium == MEDIUM_PORT && routes & PRINT_PORT)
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
        .job = job, .capture = capture, .copy = choose_copy(job), .press = {.job = job}};
    const bool at_request = job->options->at == AT_REQUEST;
    const bool continuous = printer.copy == COPY_CONTINUOUS || printer.copy == COPY_UNCHOSEN;
    printer.transcript =
        (Transcript){.flow.press = &printer.press, .breaks_at_erase = job->options->at == AT_PAGE};
    printer.continuous.flow = (Flow){.press = &printer.press, .is_printout = true};
    const Events events = {
        .listener = &printer,
        .began = on_begin,
        .paused = on_pause,
        .losing = at_request || continuous ? NULL : on_loss,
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
    transcript_free(&printer.transcript);
    display_free(&printer.leaving);
    continuous_free(&printer.continuous);
    press_free(&printer.press);
    return !job->report->failed;
}
