// Where HP-GL's points land: the paper, the scaling points, user units, rotation and the window.
#include <math.h>

#include "engine/base/numbers.h"
#include "engine/terminals/hpgl/hpgl.h"

enum { FARTHEST = 1 << 23, FIRST_A4_NUMBER = 4, LARGEST_PAPER_NUMBER = 127 };
enum { ANISOTROPIC, ISOTROPIC, BY_FACTOR };

static double within_reach(double value) {
    return value < -FARTHEST ? -FARTHEST : value < FARTHEST ? value : FARTHEST;
}

Point hpgl_within_reach(Point point) {
    return (Point){within_reach(point.x), within_reach(point.y)};
}

static void rescale(HpglFrame *frame) {
    const double *range = frame->range;
    const Point span = {frame->p2.x - frame->p1.x, frame->p2.y - frame->p1.y};
    frame->scale = (Point){1, 1};
    frame->offset = (Point){0, 0};
    if (!frame->is_scaled)
        return;
    Point spare = {0, 0};
    frame->scale = range[4] == BY_FACTOR ? (Point){range[1], range[3]}
                                         : (Point){within_reach(span.x / (range[1] - range[0])),
                                                   within_reach(span.y / (range[3] - range[2]))};
    if (range[4] == ISOTROPIC) {
        const double least = fmin(fabs(frame->scale.x), fabs(frame->scale.y));
        frame->scale = (Point){copysign(least, frame->scale.x), copysign(least, frame->scale.y)};
        spare = (Point){span.x - frame->scale.x * (range[1] - range[0]),
                        span.y - frame->scale.y * (range[3] - range[2])};
    }
    frame->offset = (Point){frame->p1.x + spare.x / 2 - range[0] * frame->scale.x,
                            frame->p1.y + spare.y / 2 - range[2] * frame->scale.y};
}

// Sets the default P1, P2 and hard-clip limits: the 7475A's for A4 or A3, or else from the size
// that PS asked for.
static void use_usual_points(HpglFrame *frame, Point asked) {
    frame->hard_limit = frame->is_a3 ? (Point){16158, 11040} : (Point){11040, 7721};
    frame->p1 = frame->is_a3 ? (Point){170, 602} : (Point){603, 521};
    frame->p2 = frame->is_a3 ? (Point){15370, 10602} : (Point){10603, 7721};
    if (asked.x > 0) {
        frame->p1 = (Point){0, 0};
        frame->p2 = frame->hard_limit = asked;
    }
    if (frame->quarter_turns % 2 == 1) {
        const Point span = {frame->p2.x - frame->p1.x, frame->p2.y - frame->p1.y};
        frame->p1 = (Point){frame->p1.y, frame->hard_limit.x - frame->p2.x};
        frame->p2 = (Point){frame->p1.x + span.y, frame->p1.y + span.x};
    }
    rescale(frame);
}

void hpgl_reset_frame(Hpgl *plotter, bool is_whole) {
    HpglFrame *frame = &plotter->frame;
    frame->is_scaled = frame->has_window = false;
    if (is_whole) {
        frame->quarter_turns = 0;
        use_usual_points(frame, plotter->sheet.size);
    }
    rescale(frame);
}

Point hpgl_point(const Hpgl *plotter, double x, double y, bool is_relative) {
    const Point zero = is_relative ? plotter->pen.at : plotter->frame.offset;
    return (Point){within_reach(zero.x + x * plotter->frame.scale.x),
                   within_reach(zero.y + y * plotter->frame.scale.y)};
}

double hpgl_diagonal(const HpglFrame *frame) {
    return hypot(frame->p2.x - frame->p1.x, frame->p2.y - frame->p1.y);
}

Point hpgl_on_sheet(const HpglFrame *frame, Point point) {
    const Point limit = frame->hard_limit;
    switch (frame->quarter_turns) {
    case 1: return (Point){limit.x - point.y, point.x};
    case 2: return (Point){limit.x - point.x, limit.y - point.y};
    case 3: return (Point){point.y, limit.y - point.x};
    default: return point;
    }
}

static Point from_sheet(const HpglFrame *frame, Point point) {
    const Point limit = frame->hard_limit;
    switch (frame->quarter_turns) {
    case 1: return (Point){point.y, limit.x - point.x};
    case 3: return (Point){limit.y - point.y, point.x};
    default: return hpgl_on_sheet(frame, point);
    }
}

Window hpgl_window(const Hpgl *plotter) {
    const HpglFrame *frame = &plotter->frame;
    Window window = {-FARTHEST, -FARTHEST, FARTHEST, FARTHEST};
    if (plotter->sheet.size.x > 0) {
        const Point size = plotter->sheet.size;
        window = frame->quarter_turns % 2 == 1 ? (Window){0, 0, size.y, size.x}
                                               : (Window){0, 0, size.x, size.y};
    }
    if (!frame->has_window)
        return window;
    return (Window){fmax(window.left, frame->window.left),
                    fmax(window.bottom, frame->window.bottom),
                    fmin(window.right, frame->window.right), fmin(window.top, frame->window.top)};
}

// IP. If only P1 is given, P2 moves with it.
static const char *input_points(Hpgl *plotter) {
    HpglFrame *frame = &plotter->frame;
    const double *given = plotter->parameters;
    if (plotter->count < 2) {
        use_usual_points(frame, plotter->sheet.size);
    } else {
        frame->p2 = plotter->count >= 4 ? (Point){given[2], given[3]}
                                        : (Point){frame->p2.x + given[0] - frame->p1.x,
                                                  frame->p2.y + given[1] - frame->p1.y};
        frame->p1 = (Point){given[0], given[1]};
        rescale(frame);
    }
    return "IP: scaling points";
}

static const char *scale(Hpgl *plotter) {
    HpglFrame *frame = &plotter->frame;
    for (size_t i = 0; i < COUNT_OF(frame->range); i++)
        frame->range[i] = parameter_or(plotter, i, 0);
    frame->is_scaled = plotter->count >= 4 &&
                       (frame->range[4] == BY_FACTOR ||
                        (frame->range[0] != frame->range[1] && frame->range[2] != frame->range[3]));
    rescale(frame);
    return "SC: scale";
}

// IW. The 7475A takes the corners in plotter units, and later plotters in user units. They are
// taken for user units if the window's centre then lies between P1 and P2, as otherwise the window
// would be a speck or miss the plot.
static const char *input_window(Hpgl *plotter) {
    HpglFrame *frame = &plotter->frame;
    frame->has_window = plotter->count >= 4;
    Point a = {parameter_or(plotter, 0, 0), parameter_or(plotter, 1, 0)};
    Point b = {parameter_or(plotter, 2, 0), parameter_or(plotter, 3, 0)};
    const Point middle = hpgl_point(plotter, (a.x + b.x) / 2, (a.y + b.y) / 2, false);
    if ((middle.x - frame->p1.x) * (middle.x - frame->p2.x) <= 0 &&
        (middle.y - frame->p1.y) * (middle.y - frame->p2.y) <= 0) {
        a = hpgl_point(plotter, a.x, a.y, false);
        b = hpgl_point(plotter, b.x, b.y, false);
    }
    frame->window = (Window){fmin(a.x, b.x), fmin(a.y, b.y), fmax(a.x, b.x), fmax(a.y, b.y)};
    return "IW: window";
}

// RO. The pen stays where it is on the paper, and P1 and P2 keep their coordinates.
static const char *rotate(Hpgl *plotter) {
    HpglFrame *frame = &plotter->frame;
    const Point pen = hpgl_on_sheet(frame, plotter->pen.at);
    frame->quarter_turns = ((int)parameter_or(plotter, 0, 0) / 90) & 3;
    plotter->pen.at = plotter->lettering.carriage = from_sheet(frame, pen);
    return "RO: rotate";
}

// PS. The 7475A takes a number for the paper. HP-GL/2 takes its two sides, with x along the longer.
static const char *paper_size(Hpgl *plotter) {
    const Point size = {parameter_or(plotter, 0, FIRST_A4_NUMBER), parameter_or(plotter, 1, 0)};
    plotter->frame.is_a3 = size.x < FIRST_A4_NUMBER;
    const Point sides = {fmax(size.x, size.y), fmin(size.x, size.y)};
    plotter->sheet.size = sides.y > LARGEST_PAPER_NUMBER ? sides : (Point){0, 0};
    use_usual_points(&plotter->frame, plotter->sheet.size);
    return "PS: paper size";
}

const char *hpgl_frame_instruction(Hpgl *plotter) {
    switch (plotter->mnemonic) {
    case HPGL('I', 'P'): return input_points(plotter);
    case HPGL('I', 'W'): return input_window(plotter);
    case HPGL('P', 'S'): return paper_size(plotter);
    case HPGL('R', 'O'): return rotate(plotter);
    case HPGL('S', 'C'): return scale(plotter);
    default: return NULL;
    }
}
