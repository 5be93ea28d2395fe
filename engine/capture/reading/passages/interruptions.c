// What ends a passage.
#include "engine/capture/reading/passages/passage_watch.h"

// OSC for a title, a directory, a link or a shell's mark, with its terminator.
static bool is_inert_string(Bytes string, Bytes rest) {
    return ((is_among(bytes_at(string, 2), "01278") && bytes_at(string, 3) == ';') ||
            bytes_start_with(string, "\033]133;")) &&
           (bytes_at(rest, 0) == BEL || bytes_start_with(rest, "\033\\"));
}

// DECCKM, the cursor's blinking, DECTCEM, the mouse and focus, bracketed paste and synchronized
// output have no lasting effect on text, nor has mode 34, by which screen and tmux show the cursor.
// DECAWM is carried over: it is always on at a line start, and a snapshot holds it. A snapshot of
// the alternate screen holds IRM too.
static bool mode_interrupts(const Xterm *xterm, int mode) {
    if (xterm->sequence.prefix != '?')
        return mode != 34 && (mode != 4 || !xterm->text->transient);
    return mode != 25 && mode != 2004 && mode != 1 && mode != 7 && mode != 12 && mode != 2026 &&
           (mode < 1000 || mode > 1006);
}

// XTWINOPS and XTMODKEYS, which vim sends in numbers, do nothing.
static bool sequence_interrupts(const Xterm *xterm) {
    const Sequence *sequence = &xterm->sequence;
    if (sequence->final != SM && sequence->final != RM)
        return sequence->final != 't' && sequence->final != SGR;
    bool interrupts = false;
    for (int i = 0; i < sequence->count; i++)
        interrupts |= mode_interrupts(xterm, sequence->values[i]);
    return interrupts;
}

// BEL, ST, DECKPAM and DECKPNM do nothing. A snapshot of the alternate screen holds the character
// sets.
bool setting_interrupts(const Xterm *xterm, Bytes command, Bytes rest) {
    const bool has_sets = xterm->text->transient;
    if (command.size == 1)
        return command.data[0] != BEL && !(has_sets && is_between(command.data[0], SO, SI));
    switch (command.data[1]) {
    case '[': return sequence_interrupts(xterm);
    case ']': return !is_inert_string(command, rest);
    case '(':
    case ')': return !has_sets || !is_among(command.data[2], "B0");
    default: return !is_among(command.data[1], "\\=>");
    }
}

// Whether an edit may come out otherwise on the screen that prints, which may fold what ours does
// not. `reach` is the last column that matters to it, besides those of the row's text.
static bool edit_may_differ(const PassageWatch *watch, const Moment *moment, int reach) {
    const Row *row = screen_cursor_row(moment->display);
    return watch->is_boundless && (row->wrapped || continues_line(moment->display) ||
                                   max_int(reach, row->length - 1) > watch->widest);
}

// On the main screen a long line may be added, as a transcript joins its rows again. With wrap off,
// one may earn a warning.
static bool text_interrupts(const PassageWatch *watch, const Moment *moment) {
    const Xterm *xterm = moment->xterm;
    const int length = screen_cursor_row(moment->display)->length;
    if (!moment->codes && moment->action.kind == ACT_TEXT &&
        (moment->action.bytes.data[0] != ESC || passes_last_column(watch, moment)))
        return true;
    if (((moment->display->transient && watch->is_boundless) || !xterm->autowrap) &&
        passes_last_column(watch, moment))
        return true;
    if (moment->column == length)
        return false;
    const int pushed_to = xterm->insert ? length + moment->action.count - 1 : 0;
    return edit_may_differ(watch, moment, max_int(moment->column, pushed_to));
}

// An address counts rows, so all of them must be the passage's own, and none folded. One past the
// edge earns a warning.
static bool address_interrupts(const PassageWatch *watch, const Moment *moment) {
    const Action *action = &moment->action;
    return !watch->is_open || watch->unlike_rows > 0 ||
           action->count > moment->display->grid.height || action->column > watch->widest + 1 ||
           (action->column == 0 && moment->column > watch->widest);
}

// On the main screen, a clear begins a new sheet. RIS is no CSI, and resets the modes.
static bool erase_interrupts(const Moment *moment) {
    const Display *display = moment->display;
    if (display->transient)
        return moment->action.bytes.data[1] != '[';
    return moment->action.count == 2 ||
           (moment->xterm->placed && moment->column == 0 && display->y == 0);
}

bool action_interrupts(const PassageWatch *watch, const Moment *moment) {
    const Action *action = &moment->action;
    const Row *row = screen_cursor_row(moment->display);
    const int column = moment->column;
    switch (action->kind) {
    case ACT_CR:
    case ACT_LF: return false;
    case ACT_TEXT:
    case ACT_TAB: return text_interrupts(watch, moment);
    case ACT_RIGHT: return edit_may_differ(watch, moment, column + action->count);
    case ACT_COLUMN: // past the edge it earns a warning; from just after a full row it does no harm
        return action->column > watch->widest + 1 || edit_may_differ(watch, moment, column - 1);
    case ACT_ADDRESS: return address_interrupts(watch, moment);
    case ACT_SHELL_MARK:
        return setting_interrupts(moment->xterm, action->bytes, moment->rest) ||
               edit_may_differ(watch, moment, column);
    case ACT_ERASE_LINE: // grep and gcc send EL after each colour, where it erases nothing
        return (action->count > 0 || column != row->length || column == 0) &&
               edit_may_differ(watch, moment, column);
    case ACT_SHIFT:
        return edit_may_differ(watch, moment, max_int(column, row->length + action->count - 1));
    case ACT_ERASE_SCREEN:
        return erase_interrupts(moment) || edit_may_differ(watch, moment, column);
    case ACT_DOWN: // below a folded line or a picture, the last row comes sooner
        return watch->unlike_rows > 0 || edit_may_differ(watch, moment, column);
    case ACT_UP:
    case ACT_LEFT:
    case ACT_ASK_POSITION:
    case ACT_ERASE_CELLS: return edit_may_differ(watch, moment, column);
    case ACT_REGION:
    case ACT_OTHER: return !moment->display->transient || edit_may_differ(watch, moment, column);
    default: return true;
    }
}
