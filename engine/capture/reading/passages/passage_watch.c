#include "engine/capture/reading/passages/passage_watch.h"

#include "engine/display/cells/text_cells.h"
#include "engine/terminals/xterm/xterm_snapshots.h"

// These bound the memory, as a few bytes of CUF can make a long line.
enum { MOST_TEXT = 2 << 20, MOST_SNAPSHOT_WORDS = 1 << 20 };
// A snapshot costs about as much as replaying SNAPSHOT_BYTES bytes, plus one byte for every
// WORDS_FOR_BYTE of its words.
enum { SNAPSHOT_BYTES = 128, WORDS_FOR_BYTE = 8 };
// A passage that begins with a snapshot is ended after this many bytes, so that little is lost if
// the terminal that prints does not match it, or if it finds no end before the stretch's.
enum { LONGEST_FROM_SNAPSHOT = 32 * 1024 };

static Passage *last_passage(const PassageWatch *watch) {
    return &watch->passages->list.items[watch->passages->list.count - 1];
}

void interrupt_passage(PassageWatch *watch, uint64_t offset) {
    Passages *passages = watch->passages;
    if (watch->is_open) {
        const Passage *last = last_passage(watch);
        const bool is_empty = last->end.offset == last->start;
        passages->text.size = last->text_end;
        passages->list.count -= is_empty ? 1 : 0;
        if (is_empty && last->opening > 0)
            passages->snapshots.count = last->opening - 1;
    }
    watch->is_open = false;
    watch->since = offset;
}

// In words; 0 unless the screen that prints would give the same.
static size_t snapshot_size(const PassageWatch *watch) {
    const bool is_alike = watch->unlike_rows == 0 && watch->terminal->display->x <= watch->widest;
    return is_alike && watch->passages->snapshots.count < MOST_SNAPSHOT_WORDS
               ? xterm_snapshot_size(watch->terminal)
               : 0;
}

static uint64_t snapshot_cost(size_t size) {
    return SNAPSHOT_BYTES + size / WORDS_FOR_BYTE;
}

// Gives 1 + its index, or 0 if memory has run out.
static size_t add_snapshot(const PassageWatch *watch, size_t size) {
    Passages *passages = watch->passages;
    const size_t index = passages->snapshots.count;
    if (!LIST_RESERVE(passages->snapshots, size)) {
        passages->failed = true;
        return 0;
    }
    xterm_take_snapshot(watch->terminal, passages->snapshots.items + index);
    passages->snapshots.count += size;
    return 1 + index;
}

static void open_passage(PassageWatch *watch, uint64_t offset, size_t opening) {
    Passages *passages = watch->passages;
    watch->is_open = LIST_PUSH(passages->list, (Passage){.start = offset,
                                                         .end.offset = offset,
                                                         .opening = opening,
                                                         .text_start = passages->text.size,
                                                         .text_end = passages->text.size});
    passages->failed |= !watch->is_open;
}

static void open_with_snapshot(PassageWatch *watch, uint64_t offset) {
    const size_t size = snapshot_size(watch);
    watch->next_opening = offset + snapshot_cost(size);
    if (size > 0) {
        watch->since = offset;
        open_passage(watch, offset, add_snapshot(watch, size));
    }
}

// Between two actions, a passage can end where it has got to.
static void close_with_snapshot(PassageWatch *watch, uint64_t offset) {
    Passage *last = watch->is_open ? last_passage(watch) : NULL;
    const uint64_t gain = last ? offset - last->end.offset : 0;
    const size_t size = gain > SNAPSHOT_BYTES ? snapshot_size(watch) : 0;
    if (size > 0 && gain > snapshot_cost(size)) {
        last->closing = add_snapshot(watch, size);
        last->end.offset = last->settled = offset;
        last->text_end = watch->passages->text.size;
    }
    interrupt_passage(watch, offset);
}

void pass_over_setting(PassageWatch *watch, const Action *action, Bytes rest, uint64_t offset) {
    if (watch->passages && setting_interrupts(watch->terminal->state, action->bytes, rest))
        close_with_snapshot(watch, offset);
}

static void follow_line_starts(PassageWatch *watch, const Moment *moment) {
    const Xterm *xterm = moment->xterm;
    const Action *action = &moment->action;
    const int y = moment->display->y;
    if (moment->last == ACT_LF && xterm->editors_top == 0 &&
        xterm_is_at_new_line(watch->terminal, xterm))
        watch->starts[moment->row & FAR_ROW] =
            (LineStart){moment->offset, moment->row, y, xterm->placed, xterm->pastes};
    if (action->kind != ACT_UP && action->kind != ACT_ADDRESS)
        return;
    const int climb = action->kind == ACT_UP ? min_int(action->count, y) : y + 1 - action->count;
    for (int up = 0; up < climb; up++)
        watch->starts[(moment->row - up) & FAR_ROW].offset = 0;
}

// A very long line wraps on our screen too.
static void note_folded_line(PassageWatch *watch, const Moment *moment) {
    const Display *display = moment->display;
    const int wraps = (moment->column + moment->action.count) / display->grid.width;
    watch->unlike_rows = max_int(watch->unlike_rows, display->y + 1 + wraps);
}

static bool is_overdue(const PassageWatch *watch, uint64_t offset) {
    const Passage *last = last_passage(watch);
    return last->opening > 0 && offset - last->start > LONGEST_FROM_SNAPSHOT;
}

static void follow_painting(PassageWatch *watch, const Moment *moment) {
    if (moment->column > watch->widest)
        return;
    if (watch->is_open && is_overdue(watch, moment->offset))
        close_with_snapshot(watch, moment->offset);
    else if (!watch->is_open && moment->offset >= watch->next_opening && !moment->is_multiplexed)
        open_with_snapshot(watch, moment->offset);
}

// Running text needs no snapshot, as it soon has a line start.
void watch_for_passages(PassageWatch *watch, const Moment *moment) {
    const ActionKind kind = moment->action.kind;
    const bool transient = moment->display->transient;
    if (!transient)
        follow_line_starts(watch, moment);
    if (action_interrupts(watch, moment))
        close_with_snapshot(watch, moment->offset);
    else if (transient || moment->xterm->addressed)
        follow_painting(watch, moment);
    if ((kind == ACT_TEXT || kind == ACT_TAB) && passes_last_column(watch, moment) &&
        watch->is_boundless && !transient)
        note_folded_line(watch, moment);
    // A rehearsal leaves pictures out, so its cursor may now be higher than the one that prints.
    if (kind == ACT_PICTURE)
        watch->unlike_rows = moment->display->grid.height;
}

static void add_text(Buffer *text, const Row *row, const Clusters *clusters) {
    add_cells_as_utf8(text, row->codes, (size_t)row->length, clusters);
    if (row->wrapped)
        return;
    while (text->size > 0 && text->data[text->size - 1] == ' ')
        text->size--;
    buffer_add_byte(text, LF);
}

// A line start counts once the row above it scrolls off, as the cursor can no longer cross it.
static void add_scrolled_row(PassageWatch *watch, const Display *display, int64_t row,
                             uint64_t offset) {
    Passages *passages = watch->passages;
    const Row *top = grid_row(&display->grid, 0);
    if (passages->text.size > MOST_TEXT || (watch->is_open && is_overdue(watch, offset)))
        interrupt_passage(watch, offset);
    if (watch->is_open)
        add_text(&passages->text, top, &display->grid.clusters);
    passages->failed |= passages->text.failed;
    watch->unlike_rows = max_int(0, watch->unlike_rows - 1);
    const LineStart *next = &watch->starts[(row + 1) & FAR_ROW];
    if (next->offset <= watch->since || next->row != row + 1)
        return;
    if (!watch->is_open)
        open_passage(watch, next->offset, 0);
    if (watch->is_open) {
        Passage *last = last_passage(watch);
        last->end = *next;
        last->settled = offset;
        last->text_end = passages->text.size;
    }
}

// After an address, ED counts as a loss even if it erases nothing, as it does at zsh's prompts.
void watch_loss(PassageWatch *watch, const Display *display, Loss loss, int64_t row,
                uint64_t offset) {
    if (!watch->passages)
        return;
    if (display->transient) {
        const uint64_t count = display_give_up(display, loss);
        if (watch->is_open)
            last_passage(watch)->left_out += count;
    } else if (loss.kind == LOSS_SCROLL) {
        add_scrolled_row(watch, display, row, offset);
    } else if (loss.kind != LOSS_PART ||
               !grid_is_clear(&display->grid, loss.first_row, loss.end_row)) {
        interrupt_passage(watch, offset);
    }
    // The next snapshot is of another screen, or of a blank one.
    if (loss.kind == LOSS_ALL || loss.kind == LOSS_COVER) {
        watch->next_opening = 0;
        watch->unlike_rows = 0;
    }
}
