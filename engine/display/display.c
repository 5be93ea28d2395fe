#include "engine/display/display.h"

#include <stdlib.h>

#include "engine/base/numbers.h"

// For LIMIT_FILL: an edge of a filled area costs this many dots for each unit of its height.
enum { EDGE_COST = 32 };

bool display_init(Display *display, const Device *device, Wiring *wiring) {
    *display = (Display){.device = device, .wiring = wiring, .grid.meter = &wiring->meter};
    const bool made = report_allocated(
        wiring->report,
        (device->rows == 0 || grid_resize(&display->grid, device->columns, device->rows)) &&
            (device->plane_width == 0 ||
             plane_init(&display->plane, device->plane_width, device->plane_height)));
    display->plane.meter = &wiring->meter;
    return made;
}

void display_free(Display *display) {
    grid_free(&display->grid);
    plane_free(&display->plane);
    drawing_free(&display->drawing);
}

bool display_is_blank(const Display *display) {
    return !display->always_a_page && !drawing_has_picture(&display->drawing) &&
           !drawing_has_text(&display->drawing) && grid_used_rows(&display->grid) == 0 &&
           !plane_has_ink(&display->plane, plane_area(&display->plane));
}

uint64_t display_digest(const Display *display) {
    const uint64_t dots = digest(0, display->plane.bits, plane_size(&display->plane));
    return drawing_digest(&display->drawing, grid_digest(&display->grid, dots));
}

bool display_would_lose(const Display *display, Loss loss) {
    if (loss.graphics || (loss.kind == LOSS_END && display->changed))
        return true;
    for (int y = loss.first_row; y < loss.end_row; y++) {
        const Row *row = grid_row(&display->grid, y);
        if (!row->saved && row_visible_length(row) > 0)
            return true;
    }
    return false;
}

void display_mark_saved(Display *display) {
    // The blank rows below the text are yet to be written.
    for (int y = grid_used_rows(&display->grid) - 1; y >= 0; y--)
        grid_row(&display->grid, y)->saved = true;
    display->changed = display->graphics_unsaved = false;
}

uint64_t display_give_up(const Display *display, Loss loss) {
    uint64_t count = 0;
    for (int y = loss.first_row; y < loss.end_row; y++) {
        Row *row = grid_row(&display->grid, y);
        count += row->saved ? 0 : (uint64_t)row_text_length(row);
        row->saved = true;
    }
    return count;
}

static Loss loss_of_all(const Display *display, LossKind kind) {
    return (Loss){
        .kind = kind, .end_row = display->grid.height, .graphics = display->graphics_unsaved};
}

void display_announce_all(Display *display, LossKind kind) {
    display_announce(display, loss_of_all(display, kind));
}

void display_announce_wipe(Display *display) {
    Loss loss = loss_of_all(display, LOSS_ALL);
    loss.is_by_wipe = true;
    display_announce(display, loss);
}

static void count_mark(Display *display, bool stored) {
    const Wiring *wiring = display->wiring;
    if (report_allocated(wiring->report, stored))
        limits_allow(wiring->limits, LIMIT_MARKS, drawing_marks(&display->drawing), wiring->report);
    display_drew(display);
}

void display_draw_line(Display *display, Spot from, Spot to, const Beam *beam) {
    count_mark(display, drawing_line(&display->drawing, from, to, beam));
}

void display_draw_on(Display *display, const Spot *vertices, size_t count) {
    count_mark(display, drawing_go_on(&display->drawing, vertices, count));
}

void display_fill_area(Display *display, const Spot *vertices, size_t count, const Beam *beam) {
    Wiring *wiring = display->wiring;
    if (count < 3 || !limits_allow(wiring->limits, LIMIT_PANEL, count, wiring->report))
        return;
    uint64_t rows = 0;
    for (size_t i = 1; i < count; i++)
        rows += (uint64_t)abs(vertices[i].y - vertices[i - 1].y);
    charge_dots(&wiring->meter,
                rows * EDGE_COST + count * min_size(display->drawing.letters.count, 4096));
    count_mark(display, drawing_fill(&display->drawing, vertices, count, beam));
}

void display_add_inset(Display *display, Inset inset) {
    count_mark(display, drawing_add_inset(&display->drawing, inset));
}

bool display_wants_picture(Display *display, const char *kind) {
    const Wiring *wiring = display->wiring;
    if (wiring->events.drops_pictures)
        report_warn(
            wiring->report, NO_OFFSET,
            "a %s picture is left out; to get it, name a .png, .pdf or .html with -o, and no -c",
            kind);
    return !wiring->events.drops_pictures;
}

void display_draw_letter(Display *display, Letter letter) {
    count_mark(display, LIST_PUSH(display->drawing.letters, letter));
}

void display_clear_graphics(Display *display) {
    plane_clear_rows(&display->plane, 0, display->plane.height);
    drawing_clear(&display->drawing);
    display->graphics_unsaved = display->has_graphics = display->always_a_page = false;
    display->changed = true;
}
