// HP-GL's arcs, circles, wedges, rectangles, polygons and ticks, and the types of line and fill.
#include <math.h>

#include "engine/base/numbers.h"
#include "engine/terminals/hpgl/hpgl.h"

enum { USUAL_CHORD = 5, LAST_FILL_TYPE = 4, LAST_LINE_TYPE = 8 };

static const double smallest_chord = 0.5;

// An arc is circular in user units, so its points are computed in those, from its centre.
typedef struct {
    Point centre;
    double radius;
    double start, sweep; // in degrees
    int chords;
} Arc;

static Arc arc_of(const Hpgl *plotter, Point centre, double radius, double start, double sweep,
                  size_t tolerance_at) {
    double chord = fabs(parameter_or(plotter, tolerance_at, USUAL_CHORD));
    if (plotter->pen.chords_deviate && tolerance_at < plotter->count && radius != 0)
        chord = 2 * acos(fmax(-1, 1 - chord / fabs(radius))) * 180 / M_PI;
    chord = fmax(smallest_chord, fabs(remainder(chord, 360)));
    // More than one turn draws nothing new, but the pen must end where it would.
    sweep = fabs(sweep) > 720 ? copysign(360, sweep) + fmod(sweep, 360) : sweep;
    return (Arc){centre, radius, start, sweep, max_int(1, (int)ceil(fabs(sweep) / chord - 1e-9))};
}

static Point point_of(const Hpgl *plotter, const Arc *arc, int index) {
    const double angle = (arc->start + arc->sweep * index / arc->chords) * M_PI / 180;
    const Point scale = plotter->frame.scale;
    return hpgl_within_reach((Point){arc->centre.x + arc->radius * cos(angle) * scale.x,
                                     arc->centre.y + arc->radius * sin(angle) * scale.y});
}

static const char *plot_arc(Hpgl *plotter, bool is_relative) {
    const double *given = plotter->parameters;
    const Point scale = plotter->frame.scale;
    if (plotter->count < 3 || scale.x == 0 || scale.y == 0)
        return "arc, ignored";
    const Point centre = hpgl_point(plotter, given[0], given[1], is_relative);
    const Point spoke = {(plotter->pen.at.x - centre.x) / scale.x,
                         (plotter->pen.at.y - centre.y) / scale.y};
    const Arc arc = arc_of(plotter, centre, hypot(spoke.x, spoke.y),
                           atan2(spoke.y, spoke.x) * 180 / M_PI, given[2], 3);
    for (int i = 1; i <= arc.chords; i++)
        hpgl_move(plotter, point_of(plotter, &arc, i));
    return is_relative ? "AR: arc, relative" : "AA: arc";
}

// Joins the current outline to its first corner. `is_drawn` says whether EP draws that edge.
static void close_outline(Hpgl *plotter, bool is_drawn) {
    HpglPolygon *polygon = &plotter->polygon;
    size_t start = polygon->has_outline ? polygon->corners.count : 0;
    while (start > 0 && !polygon->corners.items[start - 1].starts)
        start--;
    if (start > 0 && start < polygon->corners.count)
        hpgl_add_corner(plotter, (Corner){polygon->corners.items[start - 1].at, false, is_drawn});
    polygon->has_outline = false;
}

static const char *plot_circle(Hpgl *plotter) {
    const Arc arc = arc_of(plotter, plotter->pen.at, parameter_or(plotter, 0, 0), 0, 360, 1);
    plotter->pen.phase = 0;
    plotter->pen.owes_dot = false;
    if (plotter->polygon.is_open)
        close_outline(plotter, plotter->pen.is_down);
    for (int i = 0; i <= arc.chords; i++)
        if (plotter->polygon.is_open)
            hpgl_add_corner(plotter, (Corner){point_of(plotter, &arc, i), i == 0, true});
        else if (i > 0)
            hpgl_draw_in_type(plotter, point_of(plotter, &arc, i - 1), point_of(plotter, &arc, i));
    return "CI: circle";
}

static void edge_polygon(Hpgl *plotter) {
    const Corners *corners = &plotter->polygon.corners;
    charge_cells(&plotter->terminal->wiring.meter, (int)corners->count);
    for (size_t i = 0; i < corners->count; i++)
        if (corners->items[i].starts || i == 0)
            plotter->pen.phase = 0;
        else if (corners->items[i].is_drawn)
            hpgl_draw_in_type(plotter, corners->items[i - 1].at, corners->items[i].at);
}

// Rectangles and wedges are built in the polygon buffer, so EP can edge one that has been filled.
static void start_shape(Hpgl *plotter, Point first) {
    plotter->polygon.corners.count = 0;
    plotter->polygon.has_outline = true;
    hpgl_add_corner(plotter, (Corner){first, true, true});
}

static const char *end_shape(Hpgl *plotter, bool is_filled, const char *meaning) {
    close_outline(plotter, true);
    (is_filled ? hpgl_fill_polygon : edge_polygon)(plotter);
    return meaning;
}

// EA and ER edge a rectangle, and RA and RR fill one.
static const char *plot_rectangle(Hpgl *plotter, bool is_relative, bool is_filled) {
    if (plotter->count < 2 || plotter->polygon.is_open)
        return "rectangle, ignored";
    const Point near = plotter->pen.at;
    const Point far =
        hpgl_point(plotter, plotter->parameters[0], plotter->parameters[1], is_relative);
    start_shape(plotter, near);
    hpgl_add_corner(plotter, (Corner){{far.x, near.y}, false, true});
    hpgl_add_corner(plotter, (Corner){far, false, true});
    hpgl_add_corner(plotter, (Corner){{near.x, far.y}, false, true});
    return end_shape(plotter, is_filled, is_filled ? "fill a rectangle" : "edge a rectangle");
}

static const char *plot_wedge(Hpgl *plotter, bool is_filled) {
    const double *given = plotter->parameters;
    if (plotter->count < 3 || plotter->polygon.is_open)
        return "wedge, ignored";
    const Arc arc =
        arc_of(plotter, plotter->pen.at, given[0], given[1], fmax(-360, fmin(given[2], 360)), 3);
    start_shape(plotter, fabs(arc.sweep) == 360 ? point_of(plotter, &arc, 0) : arc.centre);
    for (int i = 0; i <= arc.chords; i++)
        hpgl_add_corner(plotter, (Corner){point_of(plotter, &arc, i), false, true});
    return end_shape(plotter, is_filled, is_filled ? "WG: fill a wedge" : "EW: edge a wedge");
}

static const char *polygon_mode(Hpgl *plotter) {
    const double mode = parameter_or(plotter, 0, 0);
    if (mode == 0)
        start_shape(plotter, plotter->pen.at);
    else if (plotter->polygon.is_open)
        close_outline(plotter, plotter->pen.is_down);
    plotter->polygon.is_open = mode == 0 || (mode == 1 && plotter->polygon.is_open);
    plotter->pen.owes_dot = false;
    return "PM: polygon mode";
}

// XT and YT. `span` is the distance from P1 to P2 in the tick's direction; TL's lengths are
// percentages of it.
static const char *plot_tick(Hpgl *plotter, Point span) {
    const Point at = plotter->pen.at;
    const double *ticks = plotter->pen.ticks;
    hpgl_draw_solid(
        plotter,
        hpgl_within_reach((Point){at.x + span.x * ticks[0] / 100, at.y + span.y * ticks[0] / 100}),
        hpgl_within_reach((Point){at.x - span.x * ticks[1] / 100, at.y - span.y * ticks[1] / 100}));
    return "tick";
}

static const char *line_type(Hpgl *plotter) {
    HpglPen *pen = &plotter->pen;
    const double type = parameter_or(plotter, 0, LAST_LINE_TYPE + 1);
    pen->is_dashed = fabs(type) <= LAST_LINE_TYPE;
    pen->line_type = (int)type;
    pen->phase = 0;
    pen->pattern_length = fabs(parameter_or(plotter, 1, pen->pattern_length));
    // HP-GL/2 can give the pattern's length in millimetres.
    if (parameter_or(plotter, 2, 0) == 1)
        pen->pattern_length *= UNITS_IN_MM * 100 / fmax(1, hpgl_diagonal(&plotter->frame));
    return "LT: line type";
}

// Hatching stands in for a fill type that we lack, as it does not hide what is under it.
static const char *fill_type(Hpgl *plotter) {
    HpglPen *pen = &plotter->pen;
    pen->fill_type = (int)parameter_or(plotter, 0, 1);
    if (pen->fill_type > LAST_FILL_TYPE)
        return skip_command(plotter->terminal, "FT with a type above 4",
                            "hatching stands in for it");
    if (plotter->count != 1)
        pen->fill_spacing = fabs(parameter_or(plotter, 1, 0) * plotter->frame.scale.x);
    pen->fill_angle = parameter_or(plotter, 2, plotter->count == 0 ? 0 : pen->fill_angle);
    return "FT: fill type";
}

const char *hpgl_shape_instruction(Hpgl *plotter) {
    HpglPen *pen = &plotter->pen;
    const HpglFrame *frame = &plotter->frame;
    switch (plotter->mnemonic) {
    case HPGL('A', 'A'): return plot_arc(plotter, false);
    case HPGL('A', 'R'): return plot_arc(plotter, true);
    case HPGL('C', 'I'): return plot_circle(plotter);
    case HPGL('C', 'T'):
        pen->chords_deviate = parameter_or(plotter, 0, 0) == 1;
        return "CT: chord tolerance";
    case HPGL('E', 'A'): return plot_rectangle(plotter, false, false);
    case HPGL('E', 'P'): edge_polygon(plotter); return "EP: edge the polygon";
    case HPGL('E', 'R'): return plot_rectangle(plotter, true, false);
    case HPGL('E', 'W'): return plot_wedge(plotter, false);
    case HPGL('F', 'P'): hpgl_fill_polygon(plotter); return "FP: fill the polygon";
    case HPGL('F', 'T'): return fill_type(plotter);
    case HPGL('L', 'T'): return line_type(plotter);
    case HPGL('P', 'M'): return polygon_mode(plotter);
    case HPGL('R', 'A'): return plot_rectangle(plotter, false, true);
    case HPGL('R', 'R'): return plot_rectangle(plotter, true, true);
    case HPGL('T', 'L'):
        pen->ticks[0] = parameter_or(plotter, 0, 0.5);
        pen->ticks[1] = parameter_or(plotter, 1, plotter->count == 0 ? 0.5 : 0);
        return "TL: tick length";
    case HPGL('W', 'G'): return plot_wedge(plotter, true);
    case HPGL('X', 'T'): return plot_tick(plotter, (Point){0, frame->p2.y - frame->p1.y});
    case HPGL('Y', 'T'): return plot_tick(plotter, (Point){frame->p2.x - frame->p1.x, 0});
    default: return NULL;
    }
}
