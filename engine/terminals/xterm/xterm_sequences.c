// The control sequences (ESC [ ...) of an xterm.
#include <stdio.h>
#include <string.h>

#include "engine/terminals/xterm/xterm.h"

void xterm_use_alternate(Terminal *terminal, Xterm *xterm, bool alternate) {
    Display *from = xterm->text;
    Display *to = alternate ? &xterm->alternate : &terminal->screen;
    if (to == from)
        return;
    if (alternate)
        display_announce_all(from, LOSS_COVER);
    else
        screen_erase_all(from);
    screen_move_to(to, from->x, from->y);
    to->pen = from->pen;
    xterm->text = terminal->display = to;
}

static void switch_screen(Terminal *terminal, Xterm *xterm, bool alternate, bool with_cursor) {
    if (alternate && with_cursor)
        xterm_save_cursor(xterm);
    xterm_use_alternate(terminal, xterm, alternate);
    if (alternate)
        screen_erase_all(xterm->text);
    else if (with_cursor)
        xterm_restore_cursor(xterm);
}

static void hand_over_to_tek(Terminal *terminal, Xterm *xterm) {
    display_announce_all(xterm->text, LOSS_ALL);
    xterm->syntax = XTERM_TEK;
    xterm->tek.active = xterm->tek.wrapped = true;
    terminal->display = &xterm->plot;
}

static const char *set_private_mode(Terminal *terminal, Xterm *xterm, int mode, bool on) {
    switch (mode) {
    case 2: xterm->syntax = on ? xterm->syntax : XTERM_VT52; return "VT52 mode";
    case 6:
        xterm->origin = on;
        xterm_move_to(xterm, 0, 0);
        return "origin mode";
    case 7:
        xterm->autowrap = on;
        terminal->host_set_wrap = true;
        xterm->wrap_pending = false;
        return "wrap";
    case 33:
        terminal->settings.ice_colours |= on && terminal->settings.art != ART_NONE;
        return "iCE colours";
    case 38:
        if (on)
            hand_over_to_tek(terminal, xterm);
        return "Tek mode";
    case 47:
    case 1047:
    case 1049: switch_screen(terminal, xterm, on, mode == 1049); return "alternate screen";
    case 1048: (on ? xterm_save_cursor : xterm_restore_cursor)(xterm); return "saved cursor";
    default: return "a mode that does not change the picture";
    }
}

static const char *set_modes(Terminal *terminal, Xterm *xterm, bool on) {
    const Sequence *sequence = &xterm->sequence;
    const char *meaning = "mode";
    for (int i = 0; i < sequence->count && xterm->syntax == XTERM_GROUND; i++) {
        const int mode = sequence->values[i];
        if (sequence->prefix == '?')
            meaning = set_private_mode(terminal, xterm, mode, on);
        else if (mode == 4)
            xterm->insert = on;
        else if (mode == 20)
            xterm->new_line_mode = on;
    }
    return meaning;
}

// A cursor inside the scroll region stays inside.
static void move_vertically(Xterm *xterm, int down) {
    Display *display = xterm->text;
    const int top = display->y >= xterm->top ? xterm->top : 0;
    const int last = display->y < xterm->bottom ? xterm->bottom - 1 : screen_last_row(display);
    display->y = clamp_int(display->y + down, top, last);
    if (down < 0) {
        xterm->placed = false;
        xterm->jumped = true;
    }
}

// A program that has moved up over its own lines erases them to draw them again. So does a shell
// with the cursor's row.
static void erase_below(Xterm *xterm) {
    Display *display = xterm->text;
    if (xterm->placed)
        screen_erase_below(display);
    else
        screen_take_back(display, display->y + 1, display->grid.height);
}

static void erase_in_display(const Terminal *terminal, Xterm *xterm, int part) {
    Display *display = xterm->text;
    const bool whole = part == 0 && display->x == 0 && display->y == 0 && xterm->placed;
    if (part == 2 && terminal->settings.art != ART_NONE) {
        screen_clear(display);
    } else if (part == 2 || whole) {
        screen_erase_all(display);
    } else if (part == 1) {
        screen_erase_from_start(display);
    } else if (part == 0) {
        erase_below(xterm);
        screen_erase_to_line_end(display);
    }
}

static void erase_in_line(const Terminal *terminal, Xterm *xterm, int part) {
    Display *display = xterm->text;
    if (xterm_is_folding(terminal, xterm) && part != 1) {
        if (part == 2)
            xterm_go_to_first_fold(xterm);
        xterm_erase_folds(xterm);
    }
    screen_erase_cells(display, part == 0 ? display->x : left_margin(terminal, display),
                       part == 1 ? max_int(display->x + 1, left_margin(terminal, display))
                                 : display->grid.width);
}

static void edit_lines(Xterm *xterm, int count, bool insert) {
    Display *display = xterm->text;
    if (display->y < xterm->top || display->y >= xterm->bottom)
        return;
    (insert ? screen_scroll_down : screen_scroll_up)(display, display->y, xterm->bottom, count);
    display->x = 0;
    display->changed = true;
}

static void set_region(Xterm *xterm) {
    const int height = xterm->text->grid.height;
    const int top = sequence_value(&xterm->sequence, 0, 1) - 1;
    const int bottom = min_int(sequence_value(&xterm->sequence, 1, height), height);
    if (top + 1 < bottom) {
        xterm->top = top;
        xterm->bottom = bottom;
        xterm_move_to(xterm, 0, 0);
    }
}

static void clear_tabs(Xterm *xterm, int which) {
    for (int x = 0; x < TAB_COLUMNS; x++)
        if (which == 3 || (which == 0 && x == xterm->text->x))
            xterm->tab_stops[x] = false;
    xterm->has_own_tab_stops = true;
}

static void repeat(Terminal *terminal, Xterm *xterm, int count) {
    const Grid *grid = &xterm->text->grid;
    count = (int)min_size((size_t)count, (size_t)grid->width * (size_t)grid->height);
    for (int i = 0; i < count && xterm->last_character != 0; i++)
        xterm_type_character(terminal, xterm, xterm->last_character);
}

static void report_status(Terminal *terminal, const Xterm *xterm, int which) {
    char reply[32];
    const int row = xterm->text->y - (xterm->origin ? xterm->top : 0);
    if (which == 5)
        send_reply(terminal, bytes_of("\033[0n"));
    else if (which == 6 &&
             snprintf(reply, sizeof reply, "\033[%d;%dR", row + 1, xterm->text->x + 1) > 0)
        send_reply(terminal, bytes_of(reply));
}

// Programs find the screen's size by addressing a place like 255 or 999, which is no sign.
static void notice_larger_screen(const Terminal *terminal, Xterm *xterm) {
    const Sequence *sequence = &xterm->sequence;
    const Grid *grid = &xterm->text->grid;
    const bool both = sequence->final == 'H' || sequence->final == 'f';
    const int row = both || sequence->final == 'd' ? sequence->values[0] : 0;
    const int column = both                     ? sequence_value(sequence, 1, 0)
                       : sequence->final == 'G' ? sequence->values[0]
                                                : 0;
    if (row > 0 || column > 0) {
        xterm->sent_past_edge =
            (row > grid->height || column > grid->width) && max_int(row, column) < 255;
        xterm->address_offset = terminal->command_offset;
    }
}

// These end a pending wrap. Gives NULL for any other sequence.
static const char *move_or_edit(const Terminal *terminal, Xterm *xterm, int count, int choice) {
    Display *display = xterm->text;
    const int margin = left_margin(terminal, display);
    switch (xterm->sequence.final) {
    case '@': screen_shift_cells(display, count); return "insert characters";
    case 'A': move_vertically(xterm, -count); return "cursor up";
    case 'e':
    case 'B': move_vertically(xterm, count); return "cursor down";
    case 'a':
    case 'C': screen_move_by(display, count, 0); return "cursor right";
    case 'D':
        screen_move_to(display, max_int(display->x - count, min_int(margin, display->x)),
                       display->y);
        return "cursor left";
    case 'E':
        move_vertically(xterm, count);
        display->x = margin;
        return "next line";
    case 'F':
        move_vertically(xterm, -count);
        display->x = margin;
        return "previous line";
    case '`':
    case 'G': screen_move_to(display, margin + count - 1, display->y); return "cursor to column";
    case 'f':
    case 'H':
        xterm_move_to(xterm, sequence_value(&xterm->sequence, 1, 1) - 1, count - 1);
        return "cursor address";
    case 'I': xterm_move_by_tabs(xterm, count); return "tab forward";
    case 'J': erase_in_display(terminal, xterm, choice); return "erase in display";
    case 'K': erase_in_line(terminal, xterm, choice); return "erase in line";
    case 'L': edit_lines(xterm, count, true); return "insert lines";
    case 'M': edit_lines(xterm, count, false); return "delete lines";
    case 'P': screen_shift_cells(display, -count); return "delete characters";
    case 'X':
        screen_erase_cells(display, display->x, display->x + count);
        return "erase characters";
    case 'Z': xterm_move_by_tabs(xterm, -count); return "tab backward";
    case 'd': xterm_move_to(xterm, display->x, count - 1); return "cursor to row";
    default: return NULL;
    }
}

static const char *other_sequence(Terminal *terminal, Xterm *xterm, int count, int choice) {
    Display *display = xterm->text;
    switch (xterm->sequence.final) {
    case 'S': screen_scroll_up(display, xterm->top, xterm->bottom, count); return "scroll up";
    case 'T': screen_scroll_down(display, xterm->top, xterm->bottom, count); return "scroll down";
    case 'b': repeat(terminal, xterm, count); return "repeat";
    case 'c': send_reply(terminal, bytes_of("\033[?1;2c")); return "identify";
    case 'g': clear_tabs(xterm, choice); return "clear tab stops";
    case 'm': xterm_set_rendition(terminal, xterm); return "rendition";
    case 'n': report_status(terminal, xterm, choice); return "report status";
    case 'r': set_region(xterm); return "scroll region";
    case 's': xterm_save_cursor(xterm); return "save cursor";
    case 'u': xterm_restore_cursor(xterm); return "restore cursor";
    case 'i':
    case 'q':
    case 't':
    case 'x':
    case '~': return "does not change the picture";
    default: return lacks_command(terminal);
    }
}

const char *xterm_control_sequence(Terminal *terminal, Xterm *xterm) {
    const Sequence *sequence = &xterm->sequence;
    const uint8_t final = sequence->final;
    if (sequence->intermediate == '!' && final == 'p') {
        xterm_reset_modes(terminal, xterm);
        return "soft reset";
    }
    if (sequence->intermediate != NUL ||
        (sequence->prefix != NUL && !(sequence->prefix == '?' && strchr("hlJK", final))))
        return "does not change the picture";
    if (final == 'h' || final == 'l')
        return set_modes(terminal, xterm, final == 'h');
    const int choice = sequence->values[0];
    if (is_among(final, "ABCs"))
        xterm_wrap_as_dos(terminal, xterm, false);
    if (is_among(final, "@JKPX"))
        xterm_touch(terminal, xterm, 0);
    // grep and others follow each colour with this; at the edge it would eat a character.
    if (xterm->wrap_pending && xterm->autowrap && (final == 'K' || final == 'J') && choice == 0) {
        if (final == 'J')
            erase_below(xterm);
        else if (xterm_is_folding(terminal, xterm))
            xterm_erase_folds(xterm);
        return "erase past the last column";
    }
    const char *meaning = move_or_edit(terminal, xterm, max_int(choice, 1), choice);
    if (!meaning)
        return other_sequence(terminal, xterm, max_int(choice, 1), choice);
    notice_larger_screen(terminal, xterm);
    xterm->wrap_pending = false;
    return meaning;
}
