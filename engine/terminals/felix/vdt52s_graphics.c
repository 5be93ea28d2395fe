#include "engine/terminals/felix/vdt52s_graphics.h"

#include <string.h>

#include "engine/display/graphics/flood.h"
#include "engine/terminals/shared/commands.h"

enum { FIRST_MARKER = 0x100, LAST_MARKER = 10, MARKER_SIZE = 7, SOLID = 0xFFFF };

void vdt_graphics_reset(VdtGraphics *graphics, const Settings *settings) {
    *graphics = (VdtGraphics){.position = {0, 255},
                              .scale_x = settings->scale_x,
                              .scale_y = settings->scale_y,
                              .line_pattern = SOLID,
                              .turned_pattern = SOLID};
    memset(&graphics->tile, 0xFF, sizeof graphics->tile);
}

static int scale_factor(uint8_t byte) {
    return byte & 63 ? byte & 63 : 64;
}

void vdt_graphics_set_scale(VdtGraphics *graphics, const uint8_t arguments[2]) {
    graphics->scale_x = scale_factor(arguments[0]);
    graphics->scale_y = scale_factor(arguments[1]);
}

static uint16_t from_nibbles(uint8_t a, uint8_t b, uint8_t c, uint8_t d) {
    return (uint16_t)((a & 15) << 12 | (b & 15) << 8 | (c & 15) << 4 | (d & 15));
}

// The manual's section 3.3 puts the low byte first for ESC p, but the high byte first for ESC q.
void vdt_graphics_set_line_pattern(VdtGraphics *graphics, const uint8_t arguments[4]) {
    graphics->line_pattern = from_nibbles(arguments[2], arguments[3], arguments[0], arguments[1]);
    graphics->turned_pattern = graphics->line_pattern;
}

void vdt_graphics_set_tile(VdtGraphics *graphics, const uint8_t arguments[64]) {
    for (size_t y = 0; y < 16; y++) {
        const uint8_t *row = arguments + 4 * y;
        graphics->tile.rows[y] = from_nibbles(row[0], row[1], row[2], row[3]);
    }
}

void vdt_graphics_set_marker(VdtGraphics *graphics, uint8_t argument) {
    graphics->marker = (argument & 15) <= LAST_MARKER ? argument & 15U : 0;
}

static DotAction action_of(const VdtGraphics *graphics) {
    return graphics->attribute == VDT_XOR   ? DOT_FLIP
           : graphics->attribute == VDT_DEL ? DOT_CLEAR
                                            : DOT_SET;
}

static const Tile *tile_of(const VdtGraphics *graphics) {
    return graphics->attribute == VDT_PATTERN ? &graphics->tile : NULL;
}

static Dot scaled(Terminal *terminal, const VdtGraphics *graphics) {
    const Plane *plane = &terminal->display->plane;
    const int x = graphics->received.x * graphics->scale_x / 64;
    const int y = graphics->received.y * graphics->scale_y / 64;
    if (x >= plane->width || y >= plane->height)
        report_warn(terminal->wiring.report, terminal->command_offset,
                    "the picture wraps round the screen, as it did on the terminal; "
                    "--set scale=32,21 fits a Tektronix screen, and 32,16 every address");
    return (Dot){x % plane->width, plane->height - 1 - y % plane->height};
}

static void draw_vector(Display *display, VdtGraphics *graphics, Dot from) {
    if (graphics->attribute == VDT_PATTERN)
        graphics->turned_pattern = plane_line(&display->plane, from, graphics->position, DOT_SET,
                                              graphics->turned_pattern);
    else
        plane_line(&display->plane, from, graphics->position, action_of(graphics), SOLID);
}

// When a block erases the whole of a cell, its character must leave the text of the screen too.
static void forget_text_in(Display *display, Area area) {
    const DotFace *face = display->device->face;
    const int first_column = divide_up(area.left, face->width);
    const int end_column = min_int(area.right / face->width, display->grid.width);
    const int first_row = divide_up(area.top, face->height);
    const int end_row = min_int(area.bottom / face->height, display->grid.height);
    if (area.right - area.left == display->plane.width &&
        area.bottom - area.top == display->plane.height)
        display_announce_all(display, LOSS_ALL);
    for (int y = first_row; y < end_row && first_column < end_column; y++) {
        Row *row = grid_row(&display->grid, y);
        int x = first_column;
        while (x < end_column && row_code(row, x) == ' ')
            x++;
        if (x < end_column)
            display_announce(display, (Loss){.kind = LOSS_PART, .first_row = y, .end_row = y + 1});
        row_erase(row, first_column, end_column, 0);
    }
}

static void fill_block(Display *display, const VdtGraphics *graphics, Dot from) {
    const Dot to = graphics->position;
    const Area area = {min_int(from.x, to.x), min_int(from.y, to.y), max_int(from.x, to.x) + 1,
                       max_int(from.y, to.y) + 1};
    if (graphics->attribute == VDT_DEL)
        forget_text_in(display, area);
    plane_fill(&display->plane, area, action_of(graphics), tile_of(graphics));
}

static void draw_marker(Display *display, const VdtGraphics *graphics) {
    static const DotFace markers = {
        .font = &dots_markers, .width = MARKER_SIZE, .height = MARKER_SIZE};
    DotCell cell;
    dot_face_cell(&markers, FIRST_MARKER + graphics->marker, &cell);
    const Dot corner = {graphics->position.x - MARKER_SIZE / 2,
                        graphics->position.y - MARKER_SIZE / 2};
    plane_stamp(&display->plane, corner, &cell, action_of(graphics));
}

static const char *draw(Display *display, VdtGraphics *graphics, Dot from) {
    Wiring *wiring = display->wiring;
    switch (graphics->mode) {
    case VDT_VECTOR: draw_vector(display, graphics, from); return "draw to";
    case VDT_BLOCK: fill_block(display, graphics, from); return "block to";
    case VDT_MARKER: draw_marker(display, graphics); return "marker at";
    default:
        report_allocated(wiring->report,
                         plane_flood(&display->plane, graphics->position, tile_of(graphics)));
        return "paint from";
    }
}

const char *vdt_graphics_go(Terminal *terminal, VdtGraphics *graphics) {
    const Dot from = graphics->position;
    const char *action = "move to";
    graphics->received = tek_address_10_bits(&graphics->address);
    graphics->position = scaled(terminal, graphics);
    if (graphics->dark) {
        graphics->turned_pattern = graphics->line_pattern;
    } else {
        action = draw(terminal->display, graphics, from);
        display_drew(terminal->display);
    }
    graphics->dark = false;
    return describe(terminal, "%s (%d,%d)", action, graphics->received.x, graphics->received.y);
}
