// Fills the polygon, solid or with hatching, by the even-odd rule.
#include <math.h>
#include <stdlib.h>

#include "engine/terminals/hpgl/hpgl.h"

enum { HATCHED = 3, CROSS_HATCHED = 4 };

// The corner that the one at `index` is joined to. An outline's last is joined to its first.
static Point next_corner(const Corners *corners, size_t index, size_t *start) {
    *start = corners->items[index].starts ? index : *start;
    const bool is_last = index + 1 == corners->count || corners->items[index + 1].starts;
    return corners->items[is_last ? *start : index + 1].at;
}

// One pass of Sutherland-Hodgman clipping. It keeps the points whose dot product with `normal` is
// at least `least`.
static bool clip_outlines(const Corners *from, Corners *to, Point normal, double least) {
    bool starts = true;
    bool ok = true;
    to->count = 0;
    for (size_t i = 0, start = 0; ok && i < from->count; i++) {
        const Point a = from->items[i].at;
        const Point b = next_corner(from, i, &start);
        const double depth_a = a.x * normal.x + a.y * normal.y - least;
        const double depth_b = b.x * normal.x + b.y * normal.y - least;
        starts = starts || from->items[i].starts;
        if (depth_a >= 0) {
            ok = LIST_PUSH(*to, (Corner){a, starts, true});
            starts = false;
        }
        if (ok && (depth_a < 0) != (depth_b < 0)) {
            const double share = depth_a / (depth_a - depth_b);
            ok = LIST_PUSH(
                *to,
                (Corner){{a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share}, starts, true});
            starts = false;
        }
    }
    return ok;
}

static void fill_solid(Hpgl *plotter) {
    const Window window = hpgl_window(plotter);
    Corners a = {0};
    Corners b = {0};
    const bool ok = clip_outlines(&plotter->polygon.corners, &a, (Point){1, 0}, window.left) &&
                    clip_outlines(&a, &b, (Point){-1, 0}, -window.right) &&
                    clip_outlines(&b, &a, (Point){0, 1}, window.bottom) &&
                    clip_outlines(&a, &b, (Point){0, -1}, -window.top);
    for (size_t i = 0; report_allocated(plotter->terminal->wiring.report, ok) && i < b.count; i++) {
        const Point at = hpgl_on_sheet(&plotter->frame, b.items[i].at);
        sheet_plot_vertex(plotter->terminal, &plotter->sheet,
                          (PlotVertex){(float)at.x, (float)at.y, plotter->pen.number,
                                       !b.items[i].starts, true, i == 0});
    }
    free(a.items);
    free(b.items);
}

static int compare_distances(const void *left, const void *right) {
    const double difference = *(const double *)left - *(const double *)right;
    return difference < 0 ? -1 : difference > 0;
}

// Draws the hatch line that is parallel to `run`, at a distance of `height` from the origin.
static void draw_hatch_line(Hpgl *plotter, Point run, double height, double *crossings) {
    const Corners *corners = &plotter->polygon.corners;
    size_t count = 0;
    for (size_t i = 0, start = 0; i < corners->count; i++) {
        const Point a = corners->items[i].at;
        const Point b = next_corner(corners, i, &start);
        const double above_a = a.y * run.x - a.x * run.y - height;
        const double above_b = b.y * run.x - b.x * run.y - height;
        if ((above_a < 0) != (above_b < 0))
            crossings[count++] =
                a.x * run.x + a.y * run.y +
                ((b.x - a.x) * run.x + (b.y - a.y) * run.y) * above_a / (above_a - above_b);
    }
    qsort(crossings, count, sizeof *crossings, compare_distances);
    charge_cells(&plotter->terminal->wiring.meter, (int)corners->count);
    const Point foot = {-run.y * height, run.x * height};
    for (size_t i = 0; i + 1 < count; i += 2) {
        plotter->pen.phase = 0;
        hpgl_draw_in_type(
            plotter, (Point){foot.x + run.x * crossings[i], foot.y + run.y * crossings[i]},
            (Point){foot.x + run.x * crossings[i + 1], foot.y + run.y * crossings[i + 1]});
    }
}

// The lines are spaced from the origin, so those of neighbouring areas meet.
static void hatch(Hpgl *plotter, double spacing, double degrees) {
    const Corners *corners = &plotter->polygon.corners;
    const Point run = {cos(degrees * M_PI / 180), sin(degrees * M_PI / 180)};
    double lowest = INFINITY;
    double highest = -INFINITY;
    for (size_t i = 0; i < corners->count; i++) {
        const double height = corners->items[i].at.y * run.x - corners->items[i].at.x * run.y;
        lowest = fmin(lowest, height);
        highest = fmax(highest, height);
    }
    double *crossings = malloc(corners->count * sizeof *crossings);
    if (report_allocated(plotter->terminal->wiring.report, crossings != NULL))
        for (long line = lround(ceil(lowest / spacing));
             (double)line * spacing <= highest && terminal_may_go_on(plotter->terminal); line++)
            draw_hatch_line(plotter, run, (double)line * spacing, crossings);
    free(crossings);
}

// FP, and the fill of RA, RR and WG. Hatching closer than half the pen's width is drawn solid.
void hpgl_fill_polygon(Hpgl *plotter) {
    const HpglPen *pen = &plotter->pen;
    const double spacing =
        pen->fill_spacing > 0 ? pen->fill_spacing : hpgl_diagonal(&plotter->frame) / 100;
    if (plotter->polygon.corners.count < 3 || !hpgl_has_pen(plotter))
        return;
    if (pen->fill_type < HATCHED || spacing < PEN_WIDTH / 2.0) {
        fill_solid(plotter);
        return;
    }
    hatch(plotter, spacing, pen->fill_angle);
    if (pen->fill_type == CROSS_HATCHED)
        hatch(plotter, spacing, pen->fill_angle + 90);
}
