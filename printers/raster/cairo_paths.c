#include "printers/raster/cairo_paths.h"

// Cairo's time grows with the crossings within one path, so paths are kept short.
enum { SEGMENTS_IN_PATH = 64 };

static void trace_outline(cairo_t *cairo, const Outline *outline) {
    for (size_t i = 0; i < outline->count; i++) {
        const PathStep *step = &outline->items[i];
        const Point *controls = step->controls;
        switch (step->verb) {
        case PATH_MOVE: cairo_move_to(cairo, step->to.x, step->to.y); break;
        case PATH_LINE: cairo_line_to(cairo, step->to.x, step->to.y); break;
        case PATH_CLOSE: cairo_close_path(cairo); break;
        case PATH_CURVE:
            cairo_curve_to(cairo, controls[0].x, controls[0].y, controls[1].x, controls[1].y,
                           step->to.x, step->to.y);
            break;
        }
    }
}

static void use_round_pen(cairo_t *cairo, double width, const double *dashes, size_t dash_count) {
    cairo_set_line_width(cairo, width);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    cairo_set_dash(cairo, dashes, (int)dash_count, 0);
}

void paint_glyph(cairo_t *cairo, const Glyph *glyph) {
    trace_outline(cairo, &glyph->outline);
    if (glyph->kind == GLYPH_STROKED) {
        use_round_pen(cairo, glyph->pen, NULL, 0);
        cairo_stroke(cairo);
    } else {
        cairo_fill(cairo);
    }
}

void paint_stroke(cairo_t *cairo, const Page *page, const Stroke *stroke, const Spot *vertices) {
    double dashes[MOST_DASHES];
    const size_t dash_count = stroke_dashes(stroke, dashes);
    for (size_t i = 0; i < dash_count; i++)
        dashes[i] *= page->scale;
    use_round_pen(cairo, stroke->width * page->scale, dashes, dash_count);
    size_t segments = 0;
    for (size_t i = stroke->first; i < stroke->first + stroke->count; i++) {
        const bool dark = (vertices[i].x & VERTEX_DARK) != 0;
        const double x = page->left + vertex_x(vertices[i]) * page->scale;
        const double y = page->top + (stroke->floor - vertices[i].y) * page->scale;
        if (!dark)
            cairo_line_to(cairo, x, y);
        // A broken line is cut only where its pattern starts anew.
        const bool cut =
            !stroke->filled && ++segments >= SEGMENTS_IN_PATH && (dark || dash_count == 0);
        if (cut) {
            cairo_stroke(cairo);
            segments = 0;
        }
        if (dark || cut)
            cairo_move_to(cairo, x, y);
    }
    cairo_set_fill_rule(cairo, CAIRO_FILL_RULE_EVEN_ODD);
    (stroke->filled ? cairo_fill : cairo_stroke)(cairo);
}

void use_rgb(cairo_t *cairo, Rgb rgb) {
    cairo_set_source_rgb(cairo, rgb_channel(rgb, 0) / 255.0, rgb_channel(rgb, 1) / 255.0,
                         rgb_channel(rgb, 2) / 255.0);
}
