// The control sequences (CSI, or ESC [) of an xterm.
#include <stdio.h>
#include <string.h>

#include "engine/display/cells/areas.h"
#include "engine/terminals/xterm/xterm.h"

// A cursor inside the scroll region stays inside.
static void move_vertically(Xterm *xterm, int down) {
    Display *display = xterm->text;
    const int top = display->y >= xterm->top ? xterm->top : 0;
    const int last = display->y < xterm->bottom ? xterm->bottom - 1 : screen_last_row(display);
    const int done = down < 0 && xterm->lift > 0 ? xterm_spend_lift(xterm, -down) : 0;
    display->y = clamp_int(display->y + down + done, top, last);
    xterm->ends_picture = false;
    xterm->line_start = 0;
    if (down < 0) {
        xterm->placed = false;
        xterm->jumped = true;
    }
}

// A line editor such as nushell's redraws by CUP and ED 0. So while bracketed paste is on, the
// first ED 0 is noted, and any later one from that row or below is a redraw.
static bool is_editors_redraw(Xterm *xterm) {
    const int row = xterm->text->y + 1;
    if (xterm->editors_top > 0 && xterm->editors_top <= row)
        return true;
    xterm->editors_top = xterm->pastes ? row : 0;
    return false;
}

// Whether ED 0 loses text. After CUU it is a redraw, as it is when a shell erases from the cursor's
// row.
static bool loses_text_below(Xterm *xterm) {
    return xterm->placed &&
           (xterm->text->transient || (!is_editors_redraw(xterm) && !xterm_is_in_panel(xterm)));
}

static void erase_below(Display *display, bool loses_text) {
    if (loses_text)
        screen_erase_below(display);
    else
        screen_take_back(display, display->y + 1, display->grid.height);
}

// Whether a line editor sent this EL, and will go on with the same line: after backspacing to the
// margin, or to erase the space that it sent to force a wrap.
static bool is_editors_erase(const Xterm *xterm) {
    const Row *row = screen_cursor_row(xterm->text);
    return xterm->backspaced || (row->length == 1 && row->codes[0] == ' ');
}

static void erase_in_display(const Terminal *terminal, Xterm *xterm, int part) {
    Display *display = xterm->text;
    const bool loses_text = part == 0 && loses_text_below(xterm);
    const bool whole = loses_text && display->x == 0 && display->y == 0;
    if (part == 2 && terminal->settings.art != ART_NONE) {
        screen_clear(display);
    } else if (part == 2 || whole) {
        screen_erase_all(display);
        xterm->lone.is_over = true;
        xterm->panel_top = 0;
    } else if (part == 1) {
        screen_erase_from_start(display);
    } else if (part == 0) {
        erase_below(display, loses_text);
        screen_erase_to_line_end(display);
        if (display->x == 0) {
            if (!xterm_is_folding(terminal, xterm))
                xterm_part_from_row_above(display);
            screen_cursor_row(display)->size = ROW_NORMAL;
        }
    }
}

static void erase_in_line(const Terminal *terminal, Xterm *xterm, int part) {
    Display *display = xterm->text;
    if (xterm_is_folding(terminal, xterm))
        part = xterm_erase_other_folds(xterm, part);
    else if (part == 2 || (part == 0 && display->x == 0 && !is_editors_erase(xterm)))
        xterm_part_from_row_above(display);
    // libedit erases the last column instead of writing a space there, and its line goes on.
    // readline does so to end a line that just fills its row, but then the next row is blank.
    Row *row = screen_cursor_row(display);
    const bool runs_on = part == 0 && row->wrapped && display->x == screen_last_column(display) &&
                         xterm_text_below(display);
    screen_erase_cells(display, part == 0 ? display->x : left_margin(terminal, display),
                       part == 1 ? max_int(display->x + 1, left_margin(terminal, display))
                                 : display->grid.width);
    row->wrapped |= runs_on;
}

// In running text DL is a redraw, as ED is. Its rows are marked as saved, or the top one would be
// printed as a blank line when it leaves the screen.
static void take_back_lines(Xterm *xterm, int count) {
    Display *display = xterm->text;
    const int end = display->y + min_int(count, xterm->bottom - display->y);
    screen_take_back(display, display->y, end);
    for (int y = display->y; y < end; y++)
        grid_row(&display->grid, y)->saved = true;
}

// IL and DL.
static void edit_lines(Xterm *xterm, int count, bool insert) {
    Display *display = xterm->text;
    if (display->y < xterm->top || display->y >= xterm->bottom || !xterm_is_between_margins(xterm))
        return;
    if (!insert && !xterm->placed && !display->transient && xterm->right == 0)
        take_back_lines(xterm, count);
    xterm_scroll(xterm, display->y, insert ? count : -count);
    display->x = xterm->left;
    display->changed = true;
}

static void set_region(Xterm *xterm) {
    const int height = xterm->text->grid.height;
    const int top = sequence_value(&xterm->sequence, 0, 1) - 1;
    const int bottom = min_int(sequence_value(&xterm->sequence, 1, height), height);
    if (top + 1 < bottom) {
        xterm->top = top;
        xterm->bottom = bottom;
        xterm->named_last_row = sequence_value(&xterm->sequence, 1, 0) == height;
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
    for (int i = 0; i < count && xterm->may_repeat; i++)
        xterm_type_character(terminal, xterm, xterm->last_character);
}

static void report_position(Terminal *terminal, Xterm *xterm) {
    const Display *display = xterm->text;
    const int row = display->y - (xterm->origin ? xterm->top : 0);
    char reply[32];
    if (terminal->wiring.events.replied &&
        snprintf(reply, sizeof reply, "\033[%d;%dR", row + 1, display->x + 1) > 0)
        send_reply(terminal, bytes_of(reply));
    if (!display->transient && grid_used_rows(&display->grid) <= display->y)
        xterm->panel_top = display->y + 1;
}

static void report_status(Terminal *terminal, Xterm *xterm, int which) {
    if (which == 5)
        send_reply(terminal, bytes_of("\033[0n"));
    else if (which == 6)
        report_position(terminal, xterm);
}

// Programs find the screen's size by sending CUP to a place like 255 or 999. That does not mean
// that the screen is larger. Nor does the column after the last, where libedit takes the cursor to
// be when a row is full, or the row after the last, from a program that knows the height.
static void notice_address(const Terminal *terminal, Xterm *xterm, int row, int column) {
    const Grid *grid = &xterm->text->grid;
    const int rows = grid->height + (xterm->named_last_row ? 1 : 0);
    xterm->sent_past_edge = (row > rows || column > grid->width + 1) && max_int(row, column) < 255;
    xterm->address_offset = terminal->command_offset;
}

// Where CUB, CNL and CPL stop.
static int first_column(const Terminal *terminal, const Xterm *xterm) {
    return max_int(left_margin(terminal, xterm->text), xterm_first_column(xterm));
}

static void move_horizontally(const Terminal *terminal, Xterm *xterm, int right) {
    Display *display = xterm->text;
    const int x =
        right > 0 ? min_int(display->x + right, xterm_end_column(xterm) - 1)
                  : max_int(display->x + right, min_int(first_column(terminal, xterm), display->x));
    screen_move_to_column(display, x);
}

static void move_by_lines(const Terminal *terminal, Xterm *xterm, int down) {
    move_vertically(xterm, down);
    xterm->text->x = first_column(terminal, xterm);
}

static void move_to_column(const Terminal *terminal, Xterm *xterm, int column) {
    const int first = xterm->origin ? xterm->left : left_margin(terminal, xterm->text);
    screen_move_to_column(xterm->text, first + column - 1);
}

// Unlike CUD, VPR passes the region's end except in origin mode.
static void move_down_by_rows(Xterm *xterm, int count) {
    Display *display = xterm->text;
    const int y = display->y + count;
    screen_move_to(display, display->x, xterm->origin ? min_int(y, xterm->bottom - 1) : y);
    xterm->ends_picture = false;
}

// Ends a sequence that moves or edits: no wrap is pending after one.
static inline const char *moved(Xterm *xterm, const char *meaning) {
    xterm->wrap_pending = xterm->backspaced = false;
    xterm->text->x = min_int(xterm->text->x, xterm_end_column(xterm) - 1);
    return meaning;
}

// ED and EL. grep and others send EL after each colour. While a wrap is pending, it would erase the
// last character.
static const char *erase(Terminal *terminal, Xterm *xterm, uint8_t final, int part) {
    xterm_touch(terminal, xterm, 0);
    if (xterm->wrap_pending && xterm->autowrap && part == 0) {
        if (final == ED)
            erase_below(xterm->text, loses_text_below(xterm));
        else if (xterm_is_folding(terminal, xterm))
            xterm_erase_folds(xterm);
        return "erase past the last column";
    }
    if (final == ED)
        erase_in_display(terminal, xterm, part);
    else
        erase_in_line(terminal, xterm, part);
    return moved(xterm, final == ED ? "erase in display" : "erase in line");
}

static const char *other_sequence(Terminal *terminal, Xterm *xterm, int count, int choice) {
    switch (xterm->sequence.final) {
    case CHT: xterm_move_by_tabs(xterm, count); return "tab forward";
    case CBT: xterm_move_by_tabs(xterm, -count); return moved(xterm, "tab backward");
    case HPR: screen_move_by(xterm->text, count, 0); return moved(xterm, "cursor right");
    case VPR: move_down_by_rows(xterm, count); return moved(xterm, "cursor down");
    case IL: edit_lines(xterm, count, true); return moved(xterm, "insert lines");
    case DL: edit_lines(xterm, count, false); return moved(xterm, "delete lines");
    case SU:
        xterm->frame_top = 0; // any window scrolls for this, so DECRC is meant to ignore it
        xterm_scroll(xterm, xterm->top, -count);
        return "scroll up";
    case '^':
    case SD: xterm_scroll(xterm, xterm->top, count); return "scroll down";
    case REP: repeat(terminal, xterm, count); return "repeat";
    case DA: send_reply(terminal, bytes_of(xterm_identity(xterm))); return "identify";
    case TBC: clear_tabs(xterm, choice); return "clear tab stops";
    case SM: return xterm_set_modes(terminal, xterm, true);
    case RM: return xterm_set_modes(terminal, xterm, false);
    case MC: return xterm_media_copy(terminal, xterm);
    case SGR: xterm_set_rendition(terminal, xterm); return "rendition";
    case DSR: report_status(terminal, xterm, choice); return "report status";
    case DECSTBM: set_region(xterm); return "scroll region";
    case SCOSC:
        xterm_wrap_as_dos(terminal, xterm, false);
        if (xterm->allows_margins)
            xterm_set_margins(xterm);
        else
            xterm_save_frame_top(terminal, xterm);
        return xterm->allows_margins ? "margins" : "save cursor";
    case SCORC: xterm_restore_frame_top(terminal, xterm); return "restore cursor";
    case 'q': // DECLL
    case 't': // XTWINOPS
    case 'x': // DECREQTPARM
    case '~': return "does not change the picture";
    default: return NULL;
    }
}

// DECSED and DECSEL.
static const char *erase_selectively(Xterm *xterm) {
    Display *display = xterm->text;
    const int width = display->grid.width;
    const int part = xterm->sequence.values[0];
    const int y = display->y;
    if (part > 2)
        return "ignored";
    if (xterm->sequence.final == ED) {
        const Area rows = {0, part == 0 ? y + 1 : 0, width, part == 1 ? y : display->grid.height};
        display_announce(display,
                         (Loss){.kind = LOSS_PART, .first_row = rows.top, .end_row = rows.bottom});
        area_erase_unprotected(display, rows);
    }
    area_erase_unprotected(
        display, (Area){part == 0 ? display->x : 0, y, part == 1 ? display->x + 1 : width, y + 1});
    xterm->wrap_pending = false;
    return "selective erase";
}

// Those with a prefix or an intermediate.
static const char *special_sequence(Terminal *terminal, Xterm *xterm) {
    const Sequence *sequence = &xterm->sequence;
    const uint8_t final = sequence->final;
    const char *meaning = NULL;
    if (sequence->intermediate == NUL && final == MC)
        return xterm_media_copy(terminal, xterm);
    if (sequence->intermediate == '!' && final == 'p') { // DECSTR
        xterm_reset_modes(terminal, xterm);
        meaning = "soft reset";
    } else if (sequence->intermediate == '"' && final == 'q') { // DECSCA
        xterm->rendition &= ~(Style)STYLE_PROTECTED;
        xterm->rendition |= sequence->values[0] == 1 ? STYLE_PROTECTED : 0;
        xterm_ready_pen(terminal, xterm);
        meaning = "protection";
    } else if (sequence->intermediate == ' ' && final == 'I') { // SSU
        xterm->size_unit = size_unit(sequence->values[0]);
        meaning = "size unit";
    } else if (sequence->prefix == NUL) {
        meaning = xterm_edit_area(xterm);
    } else if (sequence->prefix == '?' && sequence->intermediate == NUL) {
        meaning = is_among(final, "hl")   ? xterm_set_modes(terminal, xterm, final == SM)
                  : is_among(final, "rs") ? xterm_save_modes(terminal, xterm, final == 'r')
                  : is_among(final, "JK") ? erase_selectively(xterm)
                                          : NULL;
    }
    return meaning ? meaning : "does not change the picture";
}

const char *xterm_control_sequence(Terminal *terminal, Xterm *xterm) {
    const Sequence *sequence = &xterm->sequence;
    if (sequence->intermediate != NUL || sequence->prefix != NUL)
        return special_sequence(terminal, xterm);
    const int choice = sequence->values[0];
    const int count = max_int(choice, 1);
    switch (sequence->final) {
    case CUU:
        xterm_wrap_as_dos(terminal, xterm, false);
        move_vertically(xterm, -count);
        return moved(xterm, "cursor up");
    case CUD:
        xterm_wrap_as_dos(terminal, xterm, false);
        xterm_make_room_below(terminal, xterm, count);
        move_vertically(xterm, count);
        return moved(xterm, "cursor down");
    case CUF:
        xterm_wrap_as_dos(terminal, xterm, false);
        move_horizontally(terminal, xterm, count);
        return moved(xterm, "cursor right");
    case CUB: move_horizontally(terminal, xterm, -count); return moved(xterm, "cursor left");
    case CNL: move_by_lines(terminal, xterm, count); return moved(xterm, "next line");
    case CPL: move_by_lines(terminal, xterm, -count); return moved(xterm, "previous line");
    case CHA:
        if (choice > 0)
            notice_address(terminal, xterm, 0, choice);
        // fall through
    case HPA: move_to_column(terminal, xterm, count); return moved(xterm, "cursor to column");
    case VPA:
        if (choice > 0)
            notice_address(terminal, xterm, choice, 0);
        xterm_move_to(xterm, xterm->text->x - (xterm->origin ? xterm->left : 0), count - 1);
        return moved(xterm, "cursor to row");
    case CUP:
    case HVP:
        notice_address(terminal, xterm, choice, sequence_value(sequence, 1, 0));
        xterm_move_to(xterm, sequence_value(sequence, 1, 1) - 1, count - 1);
        return moved(xterm, "cursor address");
    case ED: return erase(terminal, xterm, ED, choice);
    case EL: return erase(terminal, xterm, EL, choice);
    case ECH:
        xterm_touch(terminal, xterm, 0);
        screen_erase_cells(xterm->text, xterm->text->x, xterm->text->x + count);
        return moved(xterm, "erase characters");
    case ICH:
        xterm_touch(terminal, xterm, 0);
        xterm_shift_cells(xterm, count);
        return moved(xterm, "insert characters");
    case DCH:
        xterm_touch(terminal, xterm, 0);
        xterm_shift_cells(xterm, -count);
        return moved(xterm, "delete characters");
    default: return other_sequence(terminal, xterm, count, choice);
    }
}
