// What the strings of an entry do to the screen.
#include <stdlib.h>

#include "engine/terminals/terminfo/described.h"

#define COOKIE ((Style)STYLE_PROTECTED)

static void ready_to_erase(Display *display, const Described *state) {
    display->pen = state->erases_in_colour ? state->colours : 0;
}

static void move_to(Display *display, Described *state, int x, int y) {
    screen_move_to(display, x, min_int(y, state->rows - 1));
    state->wrap_pending = false;
}

static void index_down(Display *display, Described *state) {
    if (display->y + 1 == state->bottom)
        screen_scroll_up(display, state->top, state->bottom, 1);
    move_to(display, state, display->x,
            display->y + 1 == state->bottom ? display->y : display->y + 1);
}

static void wrap(Display *display, Described *state) {
    screen_cursor_row(display)->wrapped = true;
    ready_to_erase(display, state);
    index_down(display, state);
    display->x = 0;
}

// A magic cookie sets the attributes of all cells up to the next cookie, whatever they were written
// with.
static void spread_cookies(Row *row) {
    Style field = 0;
    charge_cells(row->meter, row->length);
    for (int x = 0; row->styled && x < row->length; x++) {
        if (row->styles[x] & COOKIE)
            field = row->styles[x] & MODE_ATTRIBUTES;
        else
            row->styles[x] = (row->styles[x] & ~(Style)MODE_ATTRIBUTES) | field;
    }
}

static void put(Terminal *terminal, Described *state, uint32_t code, Style style) {
    Display *display = terminal->display;
    const int width =
        min_int(code > DEL ? max_int(character_width(code), 1) : 1, display->grid.width);
    const bool wraps = state->modes & MODE_WRAP;
    if (wraps && (state->wrap_pending || display->x + width > display->grid.width))
        wrap(display, state);
    else if (state->wrap_pending && code != ' ')
        warn_of_overwriting(terminal);
    display->x = min_int(display->x, display->grid.width - width);
    ready_to_erase(display, state);
    if (state->modes & MODE_INSERT)
        screen_shift_cells(display, width);
    display->pen = style;
    screen_put(display, code, width);
    if (state->cookies > 0)
        spread_cookies(screen_cursor_row(display));
    state->wrap_pending = display->x + width == display->grid.width;
    display->x = min_int(display->x + width, screen_last_column(display));
    if (state->wrap_pending && wraps && !state->waits_to_wrap) {
        wrap(display, state);
        display->just_wrapped = true;
    }
}

void described_type(Terminal *terminal, Described *state, uint32_t code) {
    echo_code(terminal, code, PRINT_PAPER | PRINT_PORT);
    state->last_character = code;
    put(terminal, state, code,
        state->colours | (state->cookies > 0 ? 0 : (Style)(state->modes & MODE_ATTRIBUTES)));
}

void described_show_status(Terminal *terminal, Described *state) {
    Display *display = terminal->display;
    if (terminal->wiring.events.drops_pictures ||
        (state->status_size == 0 && display->grid.height == state->rows))
        return;
    screen_resize(display, display->grid.width, state->rows + 1);
    if (display->grid.height <= state->rows)
        return;
    Row *row = grid_row(&display->grid, state->rows);
    row_clear(row);
    row_write(row, 0, state->status, min_int(state->status_size, display->grid.width),
              STYLE_REVERSE);
    display->changed = true;
}

// If a cookie would overwrite the program's own text, the program does not know about cookies, and
// its text is shown as it meant it.
static void put_cookies(Terminal *terminal, Described *state) {
    const Display *display = terminal->display;
    if (row_code(screen_cursor_row(display), display->x) != ' ' && !state->wrap_pending)
        state->cookies = 0;
    for (int i = 0; i < state->cookies; i++)
        put(terminal, state, ' ', COOKIE | (Style)(state->modes & MODE_ATTRIBUTES));
}

static const char *set_modes(Terminal *terminal, Described *state, int set, int reset) {
    const int before = state->modes;
    // Where smir and rmir are the same string, it toggles insert mode.
    state->modes = ((before & ~reset) | set) & ~(before & set & reset & MODE_INSERT);
    if (reset & MODE_COLOURS)
        state->colours = 0;
    terminal->wiring.hides_cursor = state->modes & MODE_HIDDEN_CURSOR;
    terminal->printer_on = state->modes & MODE_PRINTER;
    terminal->host_set_wrap |= ((set | reset) & MODE_WRAP) != 0;
    state->wrap_pending = state->wrap_pending && !((before ^ state->modes) & MODE_WRAP);
    if (state->cookies > 0 && (before ^ state->modes) & MODE_ATTRIBUTES)
        put_cookies(terminal, state);
    return "modes";
}

static const char *tab(Display *display, Described *state, int direction) {
    int x = display->x + direction;
    while (x > 0 && x < min_int(screen_last_column(display), MOST_TAB_STOPS) &&
           !state->tab_stops[x])
        x += direction;
    move_to(display, state, x, display->y);
    return "tab";
}

static const char *go_left(Display *display, Described *state, int count) {
    if (count == 1 && display->x == 0 && state->wraps_back && display->y > 0)
        move_to(display, state, screen_last_column(display), display->y - 1);
    else
        move_to(display, state, display->x - count, display->y);
    return "cursor left";
}

// A line that exactly fills the screen's width wraps, which leaves an empty row before its LF. That
// row still counts as part of the line.
static const char *feed_line(Terminal *terminal, Described *state, bool returns) {
    Display *display = terminal->display;
    const bool ends_full_line = display->just_wrapped && row_is_blank(screen_cursor_row(display));
    display->just_wrapped = display->just_wrapped && !ends_full_line;
    terminal->byte = LF;
    if (echo_line_feed(terminal, line_feed_returns(terminal) || returns))
        display->x = 0;
    index_down(display, state);
    return "line feed";
}

static const char *go_back(Terminal *terminal, Described *state) {
    terminal->byte = CR;
    state->wrap_pending = false;
    if (echo_carriage_return(terminal, terminal->settings.autolf))
        index_down(terminal->display, state);
    terminal->display->x = left_margin(terminal, terminal->display);
    return "carriage return";
}

static const char *move(Terminal *terminal, Described *state, Meaning meaning) {
    Display *display = terminal->display;
    const int x = display->x;
    const int y = display->y;
    const int count = meaning.first;
    switch (meaning.operation) {
    case DO_RETURN: return go_back(terminal, state);
    case DO_INDEX: return feed_line(terminal, state, false);
    case DO_NEW_LINE: return feed_line(terminal, state, true);
    case DO_REVERSE_INDEX:
        if (y == state->top)
            screen_scroll_down(display, state->top, state->bottom, 1);
        move_to(display, state, x, y == state->top ? y : y - 1);
        return "reverse line feed";
    case DO_ADDRESS:
        move_to(display, state, meaning.second, meaning.first);
        return place_cursor(terminal, display->x, display->y);
    case DO_GO_TO_ROW: move_to(display, state, x, count); return "cursor to row";
    case DO_GO_TO_COLUMN: move_to(display, state, count, y); return "cursor to column";
    case DO_LAST_ROW: move_to(display, state, 0, state->rows - 1); return "cursor to last row";
    case DO_UP: move_to(display, state, x, y - count); return "cursor up";
    case DO_DOWN: move_to(display, state, x, y + count); return "cursor down";
    case DO_LEFT:
        echo(terminal, bytes_of(count == 1 ? "\b" : ""));
        return go_left(display, state, count);
    case DO_RIGHT: move_to(display, state, x + count, y); return "cursor right";
    case DO_SAVE:
        state->saved_x = x;
        state->saved_y = y;
        return "save cursor";
    case DO_RESTORE:
        move_to(display, state, state->saved_x, state->saved_y);
        return "restore cursor";
    case DO_TAB: echo(terminal, bytes_of("\t")); return tab(display, state, 1);
    case DO_BACK_TAB: return tab(display, state, -1);
    case DO_SET_TAB: state->tab_stops[min_int(x, MOST_TAB_STOPS - 1)] = true; return "set tab stop";
    default: memset(state->tab_stops, 0, sizeof state->tab_stops); return "clear tab stops";
    }
}

static const char *edit(Terminal *terminal, Described *state, Meaning meaning) {
    Display *display = terminal->display;
    const int count = meaning.first;
    const int end = display->y < state->bottom ? state->bottom : state->rows;
    state->wrap_pending = false;
    switch (meaning.operation) {
    case DO_CLEAR:
        screen_clear(display);
        described_show_status(terminal, state);
        return "clear screen";
    case DO_ERASE_DOWN:
        screen_erase_to_end(display);
        described_show_status(terminal, state);
        return "erase to end of screen";
    case DO_ERASE_RIGHT: screen_erase_to_line_end(display); return "erase to end of line";
    case DO_ERASE_LEFT:
        screen_erase_cells(display, 0, display->x + 1);
        return "erase to start of line";
    case DO_ERASE_CELLS:
        screen_erase_cells(display, display->x, display->x + count);
        return "erase characters";
    case DO_INSERT_CELLS: screen_shift_cells(display, count); return "insert characters";
    case DO_DELETE_CELLS: screen_shift_cells(display, -count); return "delete characters";
    case DO_INSERT_ROWS: screen_scroll_down(display, display->y, end, count); return "insert lines";
    case DO_DELETE_ROWS:
        screen_scroll_up(display, display->y, end, count);
        display->changed = true;
        return "delete lines";
    case DO_SCROLL_UP:
        screen_scroll_up(display, state->top, state->bottom, count);
        return "scroll up";
    case DO_SCROLL_DOWN:
        screen_scroll_down(display, state->top, state->bottom, count);
        return "scroll down";
    default:
        state->top = min_int(meaning.first, state->rows - 1);
        state->bottom = min_int(meaning.second + 1, state->rows);
        return "scroll region";
    }
}

const char *described_obey(Terminal *terminal, Described *state, Meaning meaning) {
    ready_to_erase(terminal->display, state);
    if (meaning.operation >= DO_RETURN && meaning.operation <= DO_CLEAR_TABS)
        return move(terminal, state, meaning);
    if (meaning.operation >= DO_CLEAR && meaning.operation <= DO_REGION)
        return edit(terminal, state, meaning);
    switch (meaning.operation) {
    case DO_REPEAT:
        for (int i = 0; i < meaning.second; i++)
            described_type(terminal, state,
                           meaning.first > 0 ? (uint32_t)meaning.first : state->last_character);
        return "repeat";
    case DO_MODES: return set_modes(terminal, state, meaning.first, meaning.second);
    case DO_FOREGROUND:
    case DO_BACKGROUND:
        state->colours = style_with_colour(state->colours,
                                           meaning.operation == DO_FOREGROUND ? FOREGROUND_SHIFT
                                                                              : BACKGROUND_SHIFT,
                                           COLOUR_INDEXED + (Colour)meaning.first);
        return "colour";
    case DO_PLAIN_COLOURS: state->colours = 0; return "plain colours";
    case DO_STATUS:
    case DO_CLEAR_STATUS:
        state->in_status = meaning.operation == DO_STATUS;
        state->status_size = 0;
        described_show_status(terminal, state);
        return "status line";
    case DO_PRINT_SCREEN: request_copy(terminal, COPY_ALPHA); return "print screen";
    case DO_PRINT_BYTES: state->bytes_to_print = meaning.first; return "print bytes";
    default: return "does not change the picture";
    }
}
