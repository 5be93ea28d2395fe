// An xterm's left and right margins, and its commands on columns and rectangles.
#include "engine/display/cells/areas.h"
#include "engine/terminals/xterm/xterm.h"

static Area region_of(const Xterm *xterm) {
    return (Area){xterm->left, xterm->top,
                  xterm->right > 0 ? xterm->right : xterm->text->grid.width, xterm->bottom};
}

void xterm_scroll(Xterm *xterm, int top, int down) {
    if (xterm->editors_top > top && xterm->editors_top <= xterm->bottom)
        xterm->editors_top = max_int(0, xterm->editors_top + down);
    if (xterm->panel_top > top && xterm->panel_top <= xterm->bottom)
        xterm->panel_top = max_int(1, xterm->panel_top + down);
    if (xterm->frame_top > 0 && top == 0 && down < 0)
        xterm->frame_top = max_int(0, xterm->frame_top + down);
    if (xterm->right > 0)
        area_shift(xterm->text, (Area){xterm->left, top, xterm->right, xterm->bottom}, 0, down);
    else if (down < 0)
        screen_scroll_up(xterm->text, top, xterm->bottom, -down);
    else
        screen_scroll_down(xterm->text, top, xterm->bottom, down);
}

void xterm_shift_cells(Xterm *xterm, int count) {
    Display *display = xterm->text;
    const int end = xterm_end_column(xterm);
    if (end == display->grid.width && xterm_is_between_margins(xterm))
        screen_shift_cells(display, count);
    else if (xterm_is_between_margins(xterm) && display->x < end)
        area_shift(display, (Area){display->x, display->y, end, display->y + 1}, count, 0);
}

static void shift_columns(Xterm *xterm, int first, int count) {
    Area area = region_of(xterm);
    area.left = first;
    if (xterm_is_between_margins(xterm) && xterm->text->y >= area.top &&
        xterm->text->y < area.bottom)
        area_shift(xterm->text, area, count, 0);
}

const char *xterm_index_across(Xterm *xterm, int right) {
    const Area region = region_of(xterm);
    xterm->wrap_pending = false;
    if (xterm->text->x == (right > 0 ? region.right - 1 : region.left))
        shift_columns(xterm, region.left, -right);
    else
        screen_move_by(xterm->text, right, 0);
    return right > 0 ? "forward index" : "back index";
}

// DECSLRM.
void xterm_set_margins(Xterm *xterm) {
    const int width = xterm->text->grid.width;
    const int left = sequence_value(&xterm->sequence, 0, 1) - 1;
    const int right = min_int(sequence_value(&xterm->sequence, 1, width), width);
    if (left + 1 >= right)
        return;
    xterm->left = left;
    xterm->right = left == 0 && right == width ? 0 : right;
    xterm_move_to(xterm, 0, 0);
}

// Top, left, bottom and right, from parameter `index` on.
static Area rectangle_at(const Xterm *xterm, int index) {
    const Grid *grid = &xterm->text->grid;
    const Sequence *sequence = &xterm->sequence;
    const Area frame = xterm->origin ? region_of(xterm) : (Area){0, 0, grid->width, grid->height};
    return (Area){
        min_int(frame.left + sequence_value(sequence, index + 1, 1), frame.right) - 1,
        min_int(frame.top + sequence_value(sequence, index, 1), frame.bottom) - 1,
        min_int(frame.left + sequence_value(sequence, index + 3, grid->width), frame.right),
        min_int(frame.top + sequence_value(sequence, index + 2, grid->height), frame.bottom)};
}

static const char *edit_rectangle(Xterm *xterm) {
    Display *display = xterm->text;
    const uint32_t code = (uint32_t)xterm->sequence.values[0];
    const Area to = rectangle_at(xterm, 5);
    switch (xterm->sequence.final) {
    case 'v': // DECCRA
        area_copy(display, rectangle_at(xterm, 0), (Dot){to.left, to.top});
        return "copy a rectangle";
    case 'x': // DECFRA
        if (is_printable(code) || is_between(code, 0xA0, 0xFF))
            area_fill(display, rectangle_at(xterm, 1), code, display->pen);
        return "fill a rectangle";
    case 'z': // DECERA
        area_fill(display, rectangle_at(xterm, 0), ' ', style_erased(display->pen));
        return "erase a rectangle";
    case '{': // DECSERA
        area_erase_unprotected(display, rectangle_at(xterm, 0));
        return "erase a rectangle selectively";
    default: return NULL;
    }
}

// SL, SR, DECIC, DECDC and the commands for rectangles.
const char *xterm_edit_area(Xterm *xterm) {
    const Sequence *sequence = &xterm->sequence;
    const int count = sequence_value(sequence, 0, 1);
    if (sequence->intermediate == ' ' && is_among(sequence->final, "@A")) {
        shift_columns(xterm, xterm->left, sequence->final == 'A' ? count : -count);
        return "scroll sideways";
    }
    if (sequence->intermediate == '\'' && is_among(sequence->final, "}~")) {
        shift_columns(xterm, xterm->text->x, sequence->final == '}' ? count : -count);
        return "insert or delete columns";
    }
    return sequence->intermediate == '$' ? edit_rectangle(xterm) : NULL;
}
