#include "printers/copies/dump.h"

#include <math.h>

#include "engine/base/numbers.h"
#include "fonts/block_glyphs.h"
#include "fonts/stroke_font.h"

enum { TEK_UNITS_PER_DOT = 4, CURVE_STEPS = 4 };

static void dump_character(Plane *dots, const DotFace *face, Dot corner, uint32_t code,
                           DotAction action) {
    DotCell cell;
    Block blocks[MOST_BLOCKS];
    if (code == WIDE_TAIL)
        return;
    if (!dot_face_cell(face, code, &cell)) {
        const size_t count = block_glyph(code, blocks);
        if (count == 0)
            dot_face_cell(face, '?', &cell);
        for (size_t i = 0; i < count; i++) {
            const int left = blocks[i].left * face->width / CELL_WIDTH;
            const int top = blocks[i].top * face->height / CELL_HEIGHT;
            const int right = max_int(left + 1, blocks[i].right * face->width / CELL_WIDTH);
            for (int y = top; y < max_int(top + 1, blocks[i].bottom * face->height / CELL_HEIGHT);
                 y++)
                cell.rows[y] |= (uint16_t)((0xFFFFU >> left) & ~(0xFFFFU >> right));
        }
    }
    plane_stamp(dots, corner, &cell, action);
}

static void dump_grid(Plane *dots, const Display *display) {
    const Device *device = display->device;
    const DotFace *face = device->face;
    const double pitch = device->plane_width > 0 ? device->cell_width : face->width;
    for (int y = 0; y < display->grid.height; y++) {
        const Row *row = grid_row(&display->grid, y);
        for (int x = 0; x < row->length; x++) {
            const Style style = row_style(row, x);
            const Dot corner = {(int)(x * pitch + 1e-6), device->text_top + y * face->height};
            const bool lit_behind =
                style & STYLE_REVERSE || style_colour(style, BACKGROUND_SHIFT) != COLOUR_DEFAULT;
            uint32_t codes[MOST_CLUSTER_CODES];
            clusters_expand(&display->grid.clusters, row->codes[x], codes);
            if (lit_behind)
                plane_fill(
                    dots,
                    (Area){corner.x, corner.y, corner.x + face->width, corner.y + face->height},
                    DOT_SET, NULL);
            dump_character(dots, face, corner, codes[0], lit_behind ? DOT_CLEAR : DOT_SET);
        }
    }
}

static Dot tek_dot(const Plane *dots, double x, double y) {
    return (Dot){(int)floor(x / TEK_UNITS_PER_DOT),
                 dots->height - 1 - (int)floor(y / TEK_UNITS_PER_DOT)};
}

static void dump_vectors(Plane *dots, const Drawing *drawing) {
    static const uint16_t patterns[] = {[LINE_SOLID] = 0xFFFF,
                                        [LINE_DOTTED] = 0x8888,
                                        [LINE_DOT_DASH] = 0xFF88,
                                        [LINE_SHORT_DASH] = 0xF0F0,
                                        [LINE_LONG_DASH] = 0xFFF0};
    for (size_t t = 0; t < drawing->traces.count; t++) {
        const Trace *trace = &drawing->traces.items[t];
        uint16_t pattern = 0;
        Dot from = {0, 0};
        for (size_t i = trace->first; i < drawing_trace_end(drawing, t); i++) {
            const Spot vertex = drawing->vertices.items[i];
            const Dot to = tek_dot(dots, vertex_x(vertex), vertex.y);
            // A photograph's points are dithered, as a dot is lit or not.
            const int threshold = (to.x * 97 + to.y * 158) % FULL_BRIGHTNESS;
            if (vertex.x & VERTEX_DARK)
                pattern = patterns[trace->beam.style];
            else if (trace->beam.brightness > threshold)
                pattern = plane_line(dots, from, to, DOT_SET, pattern);
            from = to;
        }
    }
}

static Point along_curve(Point from, const PathStep *step, double t) {
    const double u = 1 - t;
    const double weights[] = {u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t};
    const Point *controls = step->controls;
    return (Point){weights[0] * from.x + weights[1] * controls[0].x + weights[2] * controls[1].x +
                       weights[3] * step->to.x,
                   weights[0] * from.y + weights[1] * controls[0].y + weights[2] * controls[1].y +
                       weights[3] * step->to.y};
}

static void dump_letter(Plane *dots, const Letter *letter) {
    PathStep steps[MOST_STROKE_STEPS];
    const size_t count = stroke_glyph(letter->code, steps);
    Dot pen = {0, 0};
    for (size_t i = 0; i < count; i++) {
        const int pieces = steps[i].verb == PATH_CURVE && i > 0 ? CURVE_STEPS : 1;
        for (int piece = 1; piece <= pieces; piece++) {
            const Point point =
                piece == pieces ? steps[i].to
                                : along_curve(steps[i - 1].to, &steps[i], (double)piece / pieces);
            const Dot to = tek_dot(dots, letter->at.x + point.x * letter->width / CELL_WIDTH,
                                   letter->at.y + 2 +
                                       (CELL_BASELINE - point.y) * letter->height / CELL_HEIGHT);
            if (steps[i].verb != PATH_MOVE)
                plane_line(dots, pen, to, DOT_SET, 0xFFFF);
            pen = to;
        }
    }
}

bool dump_display(const Display *display, int tube_height, Plane *dots) {
    const Device *device = display->device;
    if (device->plane_width > 0) {
        if (!plane_copy(dots, &display->plane))
            return false;
        if (!device->text_in_plane && device->rows > 0)
            dump_grid(dots, display);
    } else if (device->rows > 0) {
        if (!plane_init(dots, display->grid.width * device->face->width,
                        display->grid.height * device->face->height))
            return false;
        dump_grid(dots, display);
    } else {
        const int rows = tube_height / TEK_UNITS_PER_DOT + (tube_height > DRAWING_HEIGHT ? 1 : 0);
        if (!plane_init(dots, DRAWING_WIDTH / TEK_UNITS_PER_DOT, rows))
            return false;
        dump_vectors(dots, &display->drawing);
        for (size_t i = 0; i < display->drawing.letters.count; i++)
            dump_letter(dots, &display->drawing.letters.items[i]);
    }
    return true;
}
