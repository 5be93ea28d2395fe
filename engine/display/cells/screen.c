#include "engine/display/cells/screen.h"

static bool in_plane(const Display *display) {
    return display->device->text_in_plane;
}

// The dots under some cells. The last column and row take in what lies beyond them.
static Area dots_of(const Display *display, int left, int top, int right, int bottom) {
    const DotFace *face = display->device->face;
    return (Area){left * face->width, top * face->height,
                  right == display->grid.width ? display->plane.width : right * face->width,
                  bottom * face->height};
}

static void draw_cells(Display *display, int count) {
    const DotFace *face = display->device->face;
    const bool reverse = (display->pen & STYLE_REVERSE) != 0;
    const Dot corner = {display->x * face->width, display->y * face->height};
    plane_fill(&display->plane,
               (Area){corner.x, corner.y, corner.x + count * face->width, corner.y + face->height},
               reverse ? DOT_SET : DOT_CLEAR, NULL);
    for (int i = 0; i < count; i++) {
        DotCell cell;
        dot_face_cell(face, screen_cursor_row(display)->codes[display->x + i], &cell);
        plane_stamp(&display->plane, (Dot){corner.x + i * face->width, corner.y}, &cell, DOT_FLIP);
    }
}

// A full row counts as wrapped only if the host's next act is to write more text.
static void settle_wrap(Display *display, bool goes_on) {
    if (display->just_wrapped && display->y > 0)
        grid_row(&display->grid, display->y - 1)->wrapped = goes_on;
    display->just_wrapped = display->just_filled = false;
}

void screen_move_to(Display *display, int x, int y) {
    settle_wrap(display, false);
    display->x = clamp_int(x, 0, screen_last_column(display));
    display->y = clamp_int(y, 0, screen_last_row(display));
}

void screen_move_to_column(Display *display, int x) {
    settle_wrap(display, false);
    display->x = clamp_int(x, 0, screen_last_column(display));
}

static inline void wrote_cells(Display *display, int count) {
    settle_wrap(display, true);
    display->changed = true;
    if (in_plane(display))
        draw_cells(display, count);
}

void screen_write(Display *display, const uint8_t *text, int count) {
    row_write(screen_cursor_row(display), display->x, text, count, display->pen);
    wrote_cells(display, count);
}

void screen_write_codes(Display *display, const uint32_t *codes, int count) {
    row_write_codes(screen_cursor_row(display), display->x, codes, count, display->pen);
    wrote_cells(display, count);
}

void screen_put(Display *display, uint32_t code, int width) {
    row_put(screen_cursor_row(display), display->x, code, width, display->pen);
    wrote_cells(display, 1);
}

void screen_advance(Display *display, bool wrap) {
    if (display->x < screen_last_column(display))
        display->x++;
    else if (wrap)
        screen_new_line(display);
}

static void step_past_typed(Display *display, bool wrap) {
    const bool filled = display->x == screen_last_column(display);
    screen_advance(display, wrap);
    display->just_wrapped = wrap && filled;
    display->just_filled = !wrap && filled;
}

static bool would_overwrite(const Display *display) {
    return display->just_filled && display->x == screen_last_column(display) &&
           row_code(screen_cursor_row(display), display->x) != ' ';
}

bool screen_type(Display *display, Bytes text, bool wrap) {
    bool overwrote = false;
    while (text.size > 0) {
        const size_t room = (size_t)(display->grid.width - display->x);
        if (room == 1 && !wrap) {
            overwrote = would_overwrite(display) || bytes_span(text, " ") + 1 < text.size;
            text = bytes_after(text, text.size - 1);
        }
        const size_t count = min_size(text.size, room);
        screen_write(display, text.data, (int)count);
        display->x += (int)count - 1;
        step_past_typed(display, wrap);
        text = bytes_after(text, count);
    }
    return overwrote;
}

bool screen_type_code(Display *display, uint32_t code, bool wrap) {
    const bool overwrites = would_overwrite(display);
    screen_put(display, code, 1);
    step_past_typed(display, wrap);
    return overwrites;
}

void screen_line_feed(Display *display) {
    display->just_filled = false;
    // A line of exactly the screen's width leaves an empty row, which is still part of it.
    if (display->just_wrapped)
        settle_wrap(display, row_is_blank(screen_cursor_row(display)));
    if (display->y < screen_last_row(display))
        display->y++;
    else
        screen_scroll_up(display, 0, display->grid.height, 1);
}

void screen_reverse_line_feed(Display *display) {
    display->just_filled = false;
    if (display->y > 0)
        display->y--;
    else
        screen_scroll_down(display, 0, display->grid.height, 1);
}

void screen_new_line(Display *display) {
    display->x = 0;
    screen_line_feed(display);
}

// A drawing over a screen of text is lost when the screen is erased or scrolls.
static bool has_overlay(const Display *display) {
    return display->has_graphics && display->device->plane_width == 0;
}

static inline bool rows_have_graphics(const Display *display, int first, int end) {
    return display->graphics_unsaved && in_plane(display) &&
           plane_has_ink(&display->plane, dots_of(display, 0, first, display->grid.width, end));
}

static Loss loss_of_rows(const Display *display, int first, int end) {
    return (Loss){.kind = LOSS_PART,
                  .first_row = first,
                  .end_row = end,
                  .graphics = rows_have_graphics(display, first, end)};
}

static void lose_rows(Display *display, int first, int end) {
    display_announce(display, loss_of_rows(display, first, end));
}

// Gives a cleared row the background colour that erasing leaves.
static void tint_row(Display *display, int y) {
    const Style style = style_erased(display->pen);
    if (style != 0)
        row_erase(grid_row(&display->grid, y), 0, display->grid.width, style);
}

static void shift_dot_rows(Display *display, int first, int end, int direction) {
    const int height = display->device->face->height;
    if (in_plane(display))
        plane_shift_rows(&display->plane, first * height, end * height, direction * height);
}

void screen_scroll_up(Display *display, int first, int end, int count) {
    count = min_int(count, end - first);
    if (has_overlay(display) && end - first == display->grid.height) {
        display_announce_all(display, LOSS_PART);
        display_clear_graphics(display);
    }
    for (int i = 0; i < count; i++) {
        display_announce(display, (Loss){.kind = first == 0 ? LOSS_SCROLL : LOSS_PART,
                                         .first_row = first,
                                         .end_row = first + 1,
                                         .graphics = rows_have_graphics(display, first, first + 1),
                                         .scrolled_rows = end - first});
        if (first == 0)
            display->top_row_continues = grid_row(&display->grid, 0)->wrapped;
        grid_scroll_up(&display->grid, first, end);
        shift_dot_rows(display, first, end, -1);
        tint_row(display, end - 1);
    }
    if (end - first < display->grid.height)
        display->changed = true;
}

void screen_scroll_down(Display *display, int first, int end, int count) {
    count = min_int(count, end - first);
    lose_rows(display, end - count, end);
    for (int i = 0; i < count; i++) {
        grid_scroll_down(&display->grid, first, end);
        shift_dot_rows(display, first, end, 1);
        tint_row(display, first);
    }
    display->changed = true;
}

static void raise_cursor(Display *display, int y) {
    for (; display->y > y; display->y--)
        screen_scroll_up(display, 0, display->grid.height, 1);
}

// The blank rows that come in at the top are no part of the text, so they are marked as saved.
void screen_scroll_cursor_to(Display *display, int y) {
    const Grid *grid = &display->grid;
    const int room = grid->height - max_int(grid_used_rows(grid), display->y + 1);
    const int count = min_int(y - display->y, room);
    raise_cursor(display, y);
    if (count <= 0)
        return;
    screen_scroll_down(display, 0, grid->height, count);
    display->y += count;
    for (int top = 0; top < count; top++)
        grid_row(grid, top)->saved = true;
}

void screen_insert_line(Display *display) {
    screen_scroll_down(display, display->y, display->grid.height, 1);
}

void screen_delete_line(Display *display) {
    screen_scroll_up(display, display->y, display->grid.height, 1);
    display->changed = true;
}

void screen_shift_cells(Display *display, int count) {
    const int width = display->grid.width;
    row_shift(screen_cursor_row(display), display->x, width, count, style_erased(display->pen));
    if (in_plane(display)) {
        const int cell = display->device->face->width;
        Area area = dots_of(display, display->x, display->y, width, display->y + 1);
        area.right = width * cell;
        plane_shift_columns(&display->plane, area, count * cell);
    }
    display->changed = true;
}

void screen_erase_cells(Display *display, int first, int end) {
    Row *row = screen_cursor_row(display);
    end = min_int(end, display->grid.width);
    row_erase(row, first, end, style_erased(display->pen));
    row->wrapped = row->wrapped && end < display->grid.width;
    if (in_plane(display))
        plane_fill(&display->plane, dots_of(display, first, display->y, end, display->y + 1),
                   DOT_CLEAR, NULL);
    display->changed = true;
}

void screen_erase_to_line_end(Display *display) {
    screen_erase_cells(display, display->x, display->grid.width);
}

static void blank_rows(Display *display, int first, int end) {
    grid_clear_rows(&display->grid, first, end);
    for (int y = first; y < end; y++)
        tint_row(display, y);
    display->changed = true;
}

void screen_end_at(Display *display, int rows, int pushed) {
    const int first = max_int(0, rows - pushed);
    raise_cursor(display, rows - 1);
    if (first < rows && rows < display->grid.height) {
        lose_rows(display, first, rows);
        blank_rows(display, first, rows);
    }
}

void screen_erase_all(Display *display) {
    const bool graphics = display->graphics_unsaved && (in_plane(display) || has_overlay(display));
    display_announce(
        display, (Loss){.kind = LOSS_ALL, .end_row = display->grid.height, .graphics = graphics});
    blank_rows(display, 0, display->grid.height);
    display->is_laid_out = display->top_row_continues = false;
    if (in_plane(display) || has_overlay(display))
        display_clear_graphics(display);
}

void screen_clear(Display *display) {
    screen_erase_all(display);
    screen_move_to(display, 0, 0);
}

void screen_take_back(Display *display, int first, int end) {
    blank_rows(display, first, end);
}

void screen_erase_below(Display *display) {
    lose_rows(display, display->y + 1, display->grid.height);
    blank_rows(display, display->y + 1, display->grid.height);
    if (in_plane(display))
        plane_clear_rows(&display->plane, (display->y + 1) * display->device->face->height,
                         display->plane.height);
}

void screen_erase_to_end(Display *display) {
    if (display->x == 0 && display->y == 0) {
        screen_erase_all(display);
    } else {
        if (row_visible_length(screen_cursor_row(display)) > display->x)
            lose_rows(display, display->y, display->y + 1);
        screen_erase_below(display);
        screen_erase_to_line_end(display);
    }
}

void screen_erase_from_start(Display *display) {
    lose_rows(display, 0, display->y);
    screen_erase_cells(display, 0, display->x + 1);
    blank_rows(display, 0, display->y);
}

// The spaces that end a wrapped row are inside its line.
static int columns_in_use(const Row *row) {
    return row->wrapped ? row->length : row_visible_length(row);
}

void screen_resize(Display *display, int width, int height) {
    Wiring *wiring = display->wiring;
    Grid *grid = &display->grid;
    if ((width == grid->width && height == grid->height) ||
        !limits_allow(wiring->limits, LIMIT_SCREEN, (uint64_t)max_int(width, height),
                      wiring->report))
        return;
    raise_cursor(display, height - 1);
    for (int y = 0; y < grid->height; y++) {
        if (columns_in_use(grid_row(grid, y)) > (y < height ? width : 0)) {
            Loss loss = loss_of_rows(display, y, y + 1);
            loss.is_by_resize = true;
            display_announce(display, loss);
        }
    }
    if (report_allocated(wiring->report, grid_resize(grid, width, height)))
        screen_move_by(display, 0, 0);
}
