#include "printers/copies/transcript.h"

#include <stdlib.h>

#include "engine/base/numbers.h"
#include "printers/media/labels.h"
#include "printers/media/medium.h"

// Less than this is a menu or a question, and no cause for a warning.
enum { NOTABLE_CHARACTERS = 100, STAMP_COLUMNS = 10 };

// The stamp is written as a wrapped row, so that the real row continues its line.
static void add_stamp(Transcript *transcript, const Display *display, const Row *row) {
    uint32_t codes[24];
    Buffer text = {0};
    buffer_add_byte(&text, '[');
    add_time(&text, row->second > 0 ? row->second - 1 : transcript->clock->now + 1e-7);
    buffer_add_text(&text, "] ");
    const Row stamp = {
        .codes = codes, .length = (int)min_size(text.size, COUNT_OF(codes)), .wrapped = true};
    for (int i = 0; i < stamp.length; i++)
        codes[i] = text.data[i];
    if (report_allocated(display->wiring->report, !text.failed))
        flow_add(
            &transcript->flow,
            (FlowLine){.row = &stamp, .clusters = &display->grid.clusters, .display = display});
    buffer_free(&text);
}

static void add_row(Transcript *transcript, const Display *display, const Row *row) {
    Row whole;
    if (row->overrun_holds) {
        kept_rows_clear(&transcript->whole_row);
        if (!report_allocated(display->wiring->report, kept_rows_add(&transcript->whole_row, row)))
            return;
        whole = kept_row(&transcript->whole_row, 0);
        whole.strip = row->strip;
        whole.second = row->second;
        row = &whole;
    }
    transcript->kept += (uint64_t)row->length;
    transcript->flow.device = display->device;
    if (!transcript->flow.is_document)
        transcript->flow.columns = display->grid.width + (transcript->clock ? STAMP_COLUMNS : 0);
    transcript->flowed = true;
    if (transcript->clock && !transcript->in_line && !row->strip.image)
        add_stamp(transcript, display, row);
    transcript->in_line = row->wrapped;
    flow_add(&transcript->flow,
             (FlowLine){.row = row, .clusters = &display->grid.clusters, .display = display});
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
    if (transcript->flowed || display->device->is_printer)
        digest = 0;
    const bool same = digest != 0 && digest == transcript->last;
    transcript->last = digest;
    return same;
}

static void add_painted_row(void *context, const Row *row) {
    Transcript *transcript = context;
    add_row(transcript, transcript->painted_display, row);
}

// Gives NULL unless the display is one that is painted, and is wanted in the transcript.
static PaintedText *painted_text_of(Transcript *transcript, const Display *display) {
    const bool keeps_all = transcript->alternate == ALTERNATE_KEEP;
    if (display->grid.height == 0 ||
        !(transcript->is_multiplexed || (display->transient && keeps_all)))
        return NULL;
    if (!transcript->painted)
        transcript->painted = calloc(1, sizeof *transcript->painted);
    if (!report_allocated(display->wiring->report, transcript->painted != NULL))
        return NULL;
    transcript->painted->is_multiplexed = transcript->is_multiplexed;
    transcript->painted->keeps_all = keeps_all;
    return transcript->painted;
}

static RowTaker painted_rows_from(Transcript *transcript, const Display *display) {
    transcript->painted_display = display;
    return (RowTaker){add_painted_row, transcript};
}

void transcript_take_jump(Transcript *transcript, Display *display, Jump jump) {
    PaintedText *painted = painted_text_of(transcript, display);
    if (painted)
        painted_text_take_jump(painted, display, jump, painted_rows_from(transcript, display));
}

void transcript_set_window(Transcript *transcript, const Display *display, int rows,
                           bool has_top_status) {
    PaintedText *painted = painted_text_of(transcript, display);
    if (painted && transcript->is_multiplexed)
        painted_text_set_window(painted, rows, has_top_status);
}

// Rows that were held back belong to the screen that was painted last.
void transcript_end_painting(Transcript *transcript, Display *display) {
    PaintedText *painted = painted_text_of(transcript, display);
    const Display *last = transcript->painted_display ? transcript->painted_display : display;
    if (painted)
        painted_text_take_loss(painted, display, (Loss){.kind = LOSS_END},
                               painted_rows_from(transcript, last));
    transcript->painted_display = NULL;
}

bool transcript_leave_out(Transcript *transcript, uint64_t characters) {
    transcript->left_out += transcript->alternate == ALTERNATE_AUTO ? characters : 0;
    return transcript->alternate != ALTERNATE_KEEP;
}

void transcript_take_lines(Transcript *transcript, Bytes lines) {
    transcript->kept += lines.size;
    transcript->flowed |= lines.size > 0;
    transcript->flow.press->job->medium->add_lines(&transcript->flow, lines);
}

// A resize takes only the lines that it cuts, as the shell is about to draw its prompt again.
void transcript_take_loss(Transcript *transcript, Display *display, Loss loss) {
    PaintedText *painted = painted_text_of(transcript, display);
    if (painted) {
        painted_text_take_loss(painted, display, loss, painted_rows_from(transcript, display));
        return;
    }
    if (display->transient) {
        transcript_leave_out(transcript, display_give_up(display, loss));
        return;
    }
    if (loss.kind == LOSS_COVER && transcript->alternate != ALTERNATE_KEEP)
        return;
    if (loss.kind == LOSS_SCROLL) {
        const Row *row = grid_row(&display->grid, 0);
        if (!row->saved)
            add_row(transcript, display, row);
        return;
    }
    if (loss.is_by_resize)
        transcript_take_settled(
            transcript, display,
            min_int(grid_line_bottom(&display->grid, loss.first_row) + 1, display->y));
    const bool whole = loss.kind == LOSS_ALL || loss.kind == LOSS_END;
    if (display_would_lose(display, loss)) {
        const bool unsaved = display->graphics_unsaved;
        if (!whole || !transcript->breaks_at_erase || !repeats(transcript, display, loss)) {
            if (loss.end_row > loss.first_row)
                add_rows(transcript, display, false);
            if (loss.graphics && (whole || display->device->plane_width == 0))
                add_labels(transcript, display);
        }
        if (loss.end_row > loss.first_row)
            display_mark_saved(display);
        display->graphics_unsaved = unsaved && !(loss.graphics && whole);
    }
    if (whole && transcript->breaks_at_erase) {
        if (!transcript->flow.is_document)
            flow_break(&transcript->flow);
        transcript->flowed = false;
    }
}

void transcript_take_rows(Transcript *transcript, const Display *display, int first) {
    for (int y = first; y < grid_used_rows(&display->grid); y++) {
        Row row = *grid_row(&display->grid, y);
        row.wrapped = row.overrun_holds = false;
        add_row(transcript, display, &row);
    }
}

void transcript_take_screen(Transcript *transcript, const Display *display) {
    add_rows(transcript, display, true);
    add_labels(transcript, display);
    flow_break(&transcript->flow);
}

// Only whole lines are written, so the rows of an unfinished one wait.
void transcript_take_settled(Transcript *transcript, Display *display, int rows) {
    if (display->transient || transcript->is_multiplexed || display->grid.height == 0)
        return;
    while (rows > 0 && grid_row(&display->grid, rows - 1)->wrapped)
        rows--;
    for (int y = 0; y < rows; y++) {
        Row *row = grid_row(&display->grid, y);
        if (!row->saved)
            add_row(transcript, display, row);
        row->saved = true;
    }
}

void transcript_finish(const Transcript *transcript, Report *report) {
    const uint64_t left_out =
        transcript->left_out + (transcript->painted ? transcript->painted->program.left_out : 0);
    if (left_out > transcript->kept && (left_out >= NOTABLE_CHARACTERS || transcript->kept == 0))
        report_warn(report, NO_OFFSET,
                    "most of the text is in full-screen programs, which a transcript leaves out; "
                    "--set alternate=keep keeps it");
}

void transcript_free(Transcript *transcript) {
    if (transcript->painted)
        painted_text_free(transcript->painted);
    free(transcript->painted);
    kept_rows_free(&transcript->whole_row);
}
