#include "engine/capture/reading/passages/passage_watch.h"

#include "engine/display/cells/text_cells.h"
#include "engine/terminals/xterm/xterm.h"

// This bounds the memory, as a few bytes of CUF can make a long line.
enum { MOST_TEXT = 2 << 20 };

void interrupt_passage(PassageWatch *watch, uint64_t offset) {
    Passages *passages = watch->passages;
    if (watch->is_open) {
        const Passage *last = &passages->list.items[passages->list.count - 1];
        passages->text.size = last->text_end;
        passages->list.count -= last->end.offset == last->start ? 1 : 0;
    }
    watch->is_open = false;
    watch->since = offset;
}

// OSC for a title, a directory, a link or a shell's mark, with its terminator.
static bool is_inert_string(Bytes string, Bytes rest) {
    return ((is_among(bytes_at(string, 2), "01278") && bytes_at(string, 3) == ';') ||
            bytes_start_with(string, "\033]133;")) &&
           (bytes_at(rest, 0) == BEL || bytes_start_with(rest, "\033\\"));
}

// Whether it is a command that shells and progress displays send all the time, and that has no
// lasting effect on text.
static bool is_inert(Bytes command, Bytes rest) {
    if (bytes_at(command, 1) == ']')
        return is_inert_string(command, rest);
    if (command.size <= 2) // BEL; or ST, DECKPAM and DECKPNM
        return command.size == 1 ? command.data[0] == BEL : is_among(command.data[1], "\\=>");
    // DECCKM, DECTCEM, bracketed paste and synchronized output.
    const size_t digits = command.size - 4;
    return is_among(command.data[command.size - 1], "hl") &&
           ((digits == 1 && bytes_start_with(command, "\033[?1")) ||
            (digits == 2 && bytes_start_with(command, "\033[?25")) ||
            (digits == 4 &&
             (bytes_start_with(command, "\033[?2004") || bytes_start_with(command, "\033[?2026"))));
}

void pass_over_setting(PassageWatch *watch, const Action *action, Bytes rest, uint64_t offset) {
    if (watch->passages && !is_inert(action->bytes, rest))
        interrupt_passage(watch, offset);
}

static bool is_in_long_line(const PassageWatch *watch, const Moment *moment, int reach) {
    const Row *row = screen_cursor_row(moment->display);
    return row->wrapped || continues_line(moment->display) ||
           max_int(reach, max_int(row->length - 1, moment->column)) > watch->widest;
}

// Whether an edit may come out otherwise on the screen that prints, which may fold what ours does
// not.
static bool edit_may_differ(const PassageWatch *watch, const Moment *moment, int reach) {
    return watch->is_boundless && is_in_long_line(watch, moment, reach);
}

static void cross_line_starts(PassageWatch *watch, const Moment *moment) {
    for (int up = 0; up < min_int(moment->action.count, moment->display->y); up++)
        watch->starts[(moment->row - up) & FAR_ROW].offset = 0;
}

static bool interrupts(PassageWatch *watch, const Moment *moment) {
    const Action *action = &moment->action;
    const Row *row = screen_cursor_row(moment->display);
    switch (action->kind) {
    case ACT_CR:
    case ACT_LF: return false;
    case ACT_TEXT:
    case ACT_TAB:
        return (action->kind == ACT_TEXT && !moment->codes) ||
               (moment->column != row->length && edit_may_differ(watch, moment, 0));
    case ACT_RIGHT: return edit_may_differ(watch, moment, moment->column + action->count);
    case ACT_COLUMN: // past the edge it earns a warning
        return action->column > watch->widest || edit_may_differ(watch, moment, 0);
    case ACT_SHELL_MARK:
        return !is_inert(action->bytes, moment->rest) || edit_may_differ(watch, moment, 0);
    case ACT_ERASE_LINE: // grep and gcc send EL after each colour, where it erases nothing
        return (action->count > 0 || moment->column != row->length || moment->column == 0) &&
               edit_may_differ(watch, moment, 0);
    case ACT_UP:
    case ACT_DOWN:
    case ACT_LEFT:
    case ACT_SHIFT:
    case ACT_ERASE_CELLS:
    case ACT_ERASE_SCREEN: return edit_may_differ(watch, moment, 0);
    default: return true;
    }
}

void watch_for_passages(PassageWatch *watch, const Moment *moment, const Terminal *terminal) {
    const Xterm *xterm = terminal->state;
    const Display *display = moment->display;
    if (moment->last == ACT_LF && xterm_is_at_new_line(terminal, xterm))
        watch->starts[moment->row & FAR_ROW] =
            (LineStart){moment->offset, moment->row, display->y, xterm->placed, xterm->pastes};
    if (moment->action.kind == ACT_UP)
        cross_line_starts(watch, moment);
    if (interrupts(watch, moment))
        interrupt_passage(watch, moment->offset);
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
    if (passages->text.size > MOST_TEXT)
        interrupt_passage(watch, offset);
    if (watch->is_open)
        add_text(&passages->text, top, &display->grid.clusters);
    passages->failed |= passages->text.failed;
    const LineStart *next = &watch->starts[(row + 1) & FAR_ROW];
    if (next->offset <= watch->since || next->row != row + 1)
        return;
    if (!watch->is_open) {
        watch->is_open = LIST_PUSH(
            passages->list, (Passage){.start = next->offset, .text_start = passages->text.size});
        passages->failed |= !watch->is_open;
    }
    if (watch->is_open) {
        Passage *last = &passages->list.items[passages->list.count - 1];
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
    if (loss.kind == LOSS_SCROLL && !display->transient)
        add_scrolled_row(watch, display, row, offset);
    else if (loss.kind != LOSS_PART || !grid_is_clear(&display->grid, loss.first_row, loss.end_row))
        interrupt_passage(watch, offset);
}
