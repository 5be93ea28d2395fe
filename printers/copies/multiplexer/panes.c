#include "printers/copies/multiplexer/panes.h"

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"

enum { MOST_STATUS_ROWS = 5, SHORTEST_STATUS = 40, STATUS_GAP = 10 };

// With TERM=screen, standout is SGR 3.
static bool is_marked(Style style) {
    return style & (STYLE_REVERSE | STYLE_ITALIC) ||
           style_colour(style, BACKGROUND_SHIFT) != COLOUR_DEFAULT;
}

// A band of colour or reverse video from edge to edge.
static bool is_band(const Row *row, int left, int right) {
    int marked = 0;
    if (!is_marked(row_style(row, left + (right - left) * 2 / 3)))
        return false;
    for (int x = left; x < right; x++)
        if (is_marked(row_style(row, x)))
            marked++;
    return marked * 10 >= (right - left) * 9;
}

// screen shows a message in reverse video over its last row.
static bool is_message(const Row *row) {
    const int length = row_text_length(row);
    for (int x = 0; x < length; x++)
        if (!(row_style(row, x) & STYLE_REVERSE))
            return false;
    return length > 0;
}

// The current window is the word that ends in a star, and begins with its number.
static int window_of(const Row *row) {
    for (int x = 0, start = 0; x < row->length; x++) {
        start = row->codes[x] == ' ' ? x + 1 : start;
        if (row->codes[x] != '*' || !is_digit(row->codes[start]))
            continue;
        int number = 0;
        for (int digit = start; is_digit(row->codes[digit]) && digit < start + 4; digit++)
            number = number * 10 + (int)(row->codes[digit] - '0');
        return number;
    }
    return NO_WINDOW;
}

// The window may be narrower than the screen, if it has been resized.
static bool is_status(const Row *row, int width) {
    return is_band(row, 0, width) || (row->length >= min_int(width / 2, SHORTEST_STATUS) &&
                                      (row_code(row, 0) == '[' || is_band(row, 0, row->length)) &&
                                      window_of(row) != NO_WINDOW);
}

static bool is_junction(uint32_t code) {
    return is_between(code, U'├', U'╋') || is_between(code, U'╠', U'╬');
}

static bool is_upright_border(const Grid *grid, Pane area, int x, bool has_borders) {
    for (int y = area.top; y < area.bottom; y++) {
        const Row *row = grid_row(grid, y);
        const uint32_t code = row_code(row, x);
        const bool is_line = code == U'│' || code == U'┃' || code == U'║' || is_junction(code);
        if (!(is_line && has_borders) &&
            !(is_among(code, " |") && row_style(row, x) & STYLE_REVERSE))
            return false;
    }
    return true;
}

// GNU screen separates its regions with a caption, which begins with the window's number.
static bool is_level_border(const Row *row, Pane area, int columns) {
    if (row_code(row, area.left) == ' ' && is_digit(row_code(row, area.left + 3)) &&
        row_style(row, area.left) & STYLE_REVERSE)
        return is_band(row, area.left, area.right);
    const int end =
        row->length == columns ? clamp_int(columns, area.left + 1, area.right) : area.right;
    for (int x = area.left; x < end; x++) {
        const uint32_t code = row_code(row, x);
        if (code != U'─' && code != U'━' && code != U'═' && !is_junction(code))
            return false;
    }
    return true;
}

// Makes `first` the part before a border, and `second` that after it. `columns` are the window's.
static bool split(const Grid *grid, PaneDecor decor, int columns, Pane *first, Pane *second) {
    *second = *first;
    for (int x = first->left + 1; x + 1 < first->right; x++) {
        if (is_upright_border(grid, *first, x, decor.has_borders)) {
            first->right = x;
            second->left = x + 1;
            return true;
        }
    }
    for (int y = first->top + 1; y + 1 < first->bottom; y++) {
        if (is_level_border(grid_row(grid, y), *first, columns)) {
            first->bottom = y;
            second->top = y + 1;
            return true;
        }
    }
    return false;
}

static bool names_window(const Row *row, int width) {
    return is_status(row, width) && window_of(row) != NO_WINDOW;
}

// A theme's status line has coloured parts, with a wide gap between those on the left and right.
static bool is_themed_status(const Row *row) {
    if (row->length < SHORTEST_STATUS)
        return false;
    bool has_colour = false;
    int gap = 0;
    for (int x = 0; x < row->length; x++) {
        has_colour = has_colour || is_marked(row_style(row, x));
        gap = gap < STATUS_GAP && row->codes[x] != ' ' ? 0 : gap + 1;
    }
    return has_colour && gap >= STATUS_GAP;
}

// An editor's list of tabs in the top row can look like a status line, so one at the bottom wins.
static bool has_status_on_top(const Grid *grid, PaneDecor decor) {
    const Row *top = grid_row(grid, 0);
    const Row *bottom = grid_row(grid, grid->height - 1);
    return grid->height > 1 && (decor.top_is_status || (names_window(top, grid->width) &&
                                                        !names_window(bottom, grid->width)));
}

static Pane without_status(const Grid *grid, PaneDecor decor, int *window) {
    Pane area = {0, 0, grid->width, grid->height};
    if (has_status_on_top(grid, decor)) {
        // With a status line at the bottom too, the top row is a pane's title.
        const Row *bottom = grid_row(grid, grid->height - 1);
        const bool is_title = grid->height > 2 && names_window(bottom, grid->width);
        *window = window_of(is_title ? bottom : grid_row(grid, 0));
        area.top = 1;
        area.bottom -= is_title ? 1 : 0;
        return area;
    }
    for (int rows = 0; rows < MOST_STATUS_ROWS && area.bottom > 1; rows++) {
        const Row *row = grid_row(grid, area.bottom - 1);
        if (!is_status(row, grid->width) &&
            !(rows == 0 && (decor.bottom_is_status || is_message(row) || is_themed_status(row))))
            break;
        *window = *window == NO_WINDOW ? window_of(row) : *window;
        area.bottom--;
    }
    return area;
}

Tiling tiling_of(const Grid *grid, PaneDecor decor) {
    Tiling tiling = {.count = 1, .window = NO_WINDOW};
    tiling.panes[0] = without_status(grid, decor, &tiling.window);
    const int bottom = tiling.panes[0].bottom;
    const int status = bottom < grid->height ? grid_row(grid, bottom)->length : 0;
    const int columns = status >= SHORTEST_STATUS ? status : grid->width;
    for (size_t i = 0; i < tiling.count && tiling.count < MOST_PANES;) {
        Pane second;
        if (!split(grid, decor, columns, &tiling.panes[i], &second)) {
            i++;
            continue;
        }
        for (size_t later = tiling.count++; later > i + 1; later--)
            tiling.panes[later] = tiling.panes[later - 1];
        tiling.panes[i + 1] = second;
    }
    return tiling;
}

bool tiling_has(const Tiling *tiling, Pane pane) {
    for (size_t i = 0; i < tiling->count; i++)
        if (same_pane(tiling->panes[i], pane))
            return true;
    return false;
}

Row pane_row(const Grid *grid, Pane pane, int y) {
    Row row = *grid_row(grid, y);
    const int width = pane.right - pane.left;
    if (width == grid->width)
        return row;
    row.codes += pane.left;
    row.styles += pane.left;
    row.length = clamp_int(row.length - pane.left, 0, width);
    row.saved = row.overrun_holds = false;
    // A horizontal rule fills its row, but does not wrap into the next.
    row.wrapped =
        row_text_length(&row) == width && width > 1 &&
        (row.codes[0] != row.codes[width - 1] || is_letter(row.codes[0]) || is_digit(row.codes[0]));
    return row;
}

int pane_text_end(const Grid *grid, Pane pane) {
    int end = pane.bottom;
    for (; end > pane.top; end--) {
        const Row row = pane_row(grid, pane, end - 1);
        if (row_text_length(&row) > 0)
            break;
    }
    return end;
}
