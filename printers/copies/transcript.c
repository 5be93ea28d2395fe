#include "printers/copies/transcript.h"

#include "printers/copies/labels.h"

static void add_row(Transcript *transcript, const Display *display, const Row *row) {
    transcript->flow.device = display->device;
    transcript->flow.columns = display->grid.width;
    transcript->flowed = true;
    flow_add(&transcript->flow, (FlowLine){.row = row, .clusters = &display->grid.clusters});
}

static void add_rows(Transcript *transcript, const Display *display, bool even_saved) {
    const int used = grid_used_rows(&display->grid);
    for (int y = 0; y < used; y++) {
        Row row = *grid_row(&display->grid, y);
        row.wrapped =
            row.wrapped && y + 1 < used && (even_saved || !grid_row(&display->grid, y + 1)->saved);
        if (even_saved || !row.saved)
            add_row(transcript, display, &row);
    }
}

typedef struct {
    Transcript *transcript;
    const Display *display;
} Destination;

static void add_label_line(void *context, const Row *line) {
    const Destination *destination = context;
    add_row(destination->transcript, destination->display, line);
}

static void add_labels(Transcript *transcript, const Display *display) {
    report_allocated(display->wiring->report, read_labels(&display->drawing, add_label_line,
                                                          &(Destination){transcript, display}));
}

// A program that clears the screen and paints it the same again has shown nothing new.
static bool repeats(Transcript *transcript, const Display *display, Loss loss) {
    uint64_t digest = loss.end_row > loss.first_row ? grid_digest(&display->grid, 1) : 1;
    if (loss.graphics)
        digest = drawing_digest(&display->drawing, digest);
    if (transcript->flowed)
        digest = 0;
    const bool same = digest != 0 && digest == transcript->last;
    transcript->last = digest;
    return same;
}

void transcript_take_loss(Transcript *transcript, Display *display, Loss loss) {
    if (display->transient || loss.kind == LOSS_COVER)
        return;
    if (loss.kind == LOSS_SCROLL) {
        const Row *row = grid_row(&display->grid, 0);
        if (!row->saved)
            add_row(transcript, display, row);
        return;
    }
    const bool whole = loss.kind != LOSS_PART;
    if (display_would_lose(display, loss)) {
        const bool unsaved = display->graphics_unsaved;
        if (!whole || !transcript->breaks_at_erase || !repeats(transcript, display, loss)) {
            if (loss.end_row > loss.first_row)
                add_rows(transcript, display, false);
            if (loss.graphics && whole)
                add_labels(transcript, display);
        }
        if (loss.end_row > loss.first_row)
            display_mark_saved(display);
        display->graphics_unsaved = unsaved && !(loss.graphics && whole);
    }
    if (whole && transcript->breaks_at_erase) {
        flow_break(&transcript->flow);
        transcript->flowed = false;
    }
}

void transcript_take_screen(Transcript *transcript, const Display *display) {
    add_rows(transcript, display, true);
    add_labels(transcript, display);
    flow_break(&transcript->flow);
}
