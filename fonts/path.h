// The outline or the strokes of a glyph, in a cell 600 wide and 1000 high with y downward.
#ifndef HARDCOPY_PATH_H
#define HARDCOPY_PATH_H

#include <stddef.h>

enum { CELL_WIDTH = 600, CELL_HEIGHT = 1000, CELL_BASELINE = 780 };

typedef enum { PATH_MOVE, PATH_LINE, PATH_CURVE, PATH_CLOSE } PathVerb;

typedef struct {
    double x, y;
} Point;

typedef struct {
    PathVerb verb;
    Point to;
    Point controls[2]; // of a cubic curve
} PathStep;

// The cubic that equals a quadratic curve.
static inline PathStep path_quadratic(Point from, Point control, Point to) {
    return (PathStep){PATH_CURVE,
                      to,
                      {{(from.x + 2 * control.x) / 3, (from.y + 2 * control.y) / 3},
                       {(to.x + 2 * control.x) / 3, (to.y + 2 * control.y) / 3}}};
}

#endif
