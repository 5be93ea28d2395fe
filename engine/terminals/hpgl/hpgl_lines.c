// The pen's straight lines: clipped to the window, and dashed by the line type.
#include <math.h>
#include <stdlib.h>

#include "engine/base/numbers.h"
#include "engine/terminals/hpgl/hpgl.h"

// A pattern shorter than the pen is wide gives a solid line.
enum { LINE_TYPES = 8, SHORTEST_PATTERN = PEN_WIDTH };

// The part of a line that is drawn, as fractions of its length.
typedef struct {
    double from, to;
} Part;

static void clip_to_edge(Part *part, double inside, double change) {
    if (change > 0)
        part->from = fmax(part->from, -inside / change);
    else if (change < 0)
        part->to = fmin(part->to, -inside / change);
    else if (inside < 0)
        part->to = -1;
}

// Liang-Barsky clipping. If nothing is left, the Part's `to` is less than its `from`.
static Part clip(const Hpgl *plotter, Point from, Point to) {
    Part part = {0, 1};
    if (!plotter->frame.has_window && plotter->sheet.size.x == 0)
        return part;
    const Window window = hpgl_window(plotter);
    clip_to_edge(&part, from.x - window.left, to.x - from.x);
    clip_to_edge(&part, window.right - from.x, from.x - to.x);
    clip_to_edge(&part, from.y - window.bottom, to.y - from.y);
    clip_to_edge(&part, window.top - from.y, from.y - to.y);
    return part;
}

static Point along(Point from, Point to, double share) {
    return share == 1 ? to
                      : (Point){from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

static void draw_part(Hpgl *plotter, Point from, Point to, Part part) {
    if (part.from <= part.to && hpgl_has_pen(plotter))
        sheet_plot_line(plotter->terminal, &plotter->sheet,
                        hpgl_on_sheet(&plotter->frame, along(from, to, part.from)),
                        hpgl_on_sheet(&plotter->frame, along(from, to, part.to)),
                        plotter->pen.number);
}

bool hpgl_has_pen(const Hpgl *plotter) {
    if (plotter->pen.number == 0)
        report_warn(plotter->terminal->wiring.report, plotter->terminal->command_offset,
                    "some of the plot comes after SP0 has put the pen away, and leaves no mark");
    return plotter->pen.number > 0;
}

void hpgl_draw_solid(Hpgl *plotter, Point from, Point to) {
    draw_part(plotter, from, to, clip(plotter, from, to));
}

// Draws a line that is `patterns` repeats of the dash pattern long, starting at the pen's phase.
static void draw_dashes(Hpgl *plotter, Point from, Point to, double patterns) {
    // The lengths of dashes and gaps in turn, in per cent. A dash of no length is a dot.
    static const uint8_t types[LINE_TYPES][8] = {{0, 100},
                                                 {50, 50},
                                                 {70, 30},
                                                 {80, 10, 0, 10},
                                                 {70, 10, 10, 10},
                                                 {50, 10, 10, 10, 10, 10},
                                                 {70, 10, 0, 10, 0, 10},
                                                 {50, 10, 0, 10, 10, 10, 0, 10}};
    const uint8_t *lengths = types[abs(plotter->pen.line_type) - 1];
    const double phase = plotter->pen.phase;
    const Part shown = clip(plotter, from, to);
    if (shown.from > shown.to)
        return;
    const long last = (long)(phase + shown.to * patterns);
    for (long pattern = (long)(phase + shown.from * patterns);
         pattern <= last && terminal_may_go_on(plotter->terminal); pattern++)
        for (int i = 0, start = 0; start < 100; start += lengths[i] + lengths[i + 1], i += 2) {
            const double first = ((double)pattern + start / 100.0 - phase) / patterns;
            draw_part(plotter, from, to,
                      (Part){fmax(first, shown.from),
                             fmin(first + lengths[i] / 100.0 / patterns, shown.to)});
        }
}

// Draws in the line type that LT set. A negative type fits whole patterns to each line, and starts
// and ends it with half a dash.
void hpgl_draw_in_type(Hpgl *plotter, Point from, Point to) {
    HpglPen *pen = &plotter->pen;
    const double pattern =
        pen->is_dashed ? pen->pattern_length * hpgl_diagonal(&plotter->frame) / 100 : 0;
    if (pen->is_dashed && pen->line_type == 0) {
        hpgl_draw_solid(plotter, to, to);
    } else if (pattern < SHORTEST_PATTERN || (from.x == to.x && from.y == to.y)) {
        hpgl_draw_solid(plotter, from, to);
    } else {
        double patterns = hypot(to.x - from.x, to.y - from.y) / pattern;
        if (pen->line_type < 0) {
            patterns = fmax(1, round(patterns));
            pen->phase = pen->line_type == -1 ? 0 : 0.25;
        }
        draw_dashes(plotter, from, to, patterns);
        pen->phase = fmod(pen->phase + patterns, 1);
    }
}

void hpgl_add_corner(Hpgl *plotter, Corner corner) {
    const Wiring *wiring = &plotter->terminal->wiring;
    Corners *corners = &plotter->polygon.corners;
    if (corner.starts)
        plotter->polygon.start = corner.at;
    if (limits_allow(wiring->limits, LIMIT_PANEL, corners->count, wiring->report))
        report_allocated(wiring->report, LIST_PUSH(*corners, corner));
}

// Whether the current outline has come back to its start.
static bool is_closed(const Corners *corners, Point start) {
    const Corner *last = corners->count > 0 ? &corners->items[corners->count - 1] : NULL;
    return last && !last->starts && last->at.x == start.x && last->at.y == start.y;
}

// Until an outline has its first edge, pen-up moves only shift its start. A pen-up move from a
// closed outline starts a hole, with or without PM1.
static void move_in_polygon(Hpgl *plotter, Point to) {
    HpglPolygon *polygon = &plotter->polygon;
    Corner *last =
        polygon->corners.count > 0 ? &polygon->corners.items[polygon->corners.count - 1] : NULL;
    if (!plotter->pen.is_down && is_closed(&polygon->corners, polygon->start))
        polygon->has_outline = false;
    if (polygon->has_outline && last && last->starts && !plotter->pen.is_down)
        last->at = polygon->start = to;
    else
        hpgl_add_corner(plotter, (Corner){to, !polygon->has_outline, plotter->pen.is_down});
    polygon->has_outline = true;
}

void hpgl_move(Hpgl *plotter, Point to) {
    HpglPen *pen = &plotter->pen;
    if (plotter->polygon.is_open)
        move_in_polygon(plotter, to);
    else if (pen->is_down)
        hpgl_draw_in_type(plotter, pen->at, to);
    pen->owes_dot = false;
    pen->at = plotter->lettering.carriage = to;
}

void hpgl_lift(Hpgl *plotter) {
    HpglPen *pen = &plotter->pen;
    if (pen->owes_dot && pen->number > 0)
        hpgl_draw_solid(plotter, pen->at, pen->at);
    pen->is_down = pen->owes_dot = false;
    pen->phase = 0;
}
