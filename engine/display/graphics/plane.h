// A bit plane. Row 0 is the top, and the top bit of a byte is its leftmost dot, as in PBM.
#ifndef HARDCOPY_PLANE_H
#define HARDCOPY_PLANE_H

#include "engine/base/area.h"
#include "engine/display/meter.h"
#include "fonts/dot_font.h"

// Zero is a plane of no dots.
typedef struct {
    int width, height;
    size_t stride;
    uint8_t *bits;
    Meter *meter;
} Plane;

typedef enum { DOT_SET, DOT_CLEAR, DOT_FLIP } DotAction;

typedef struct {
    int x, y;
} Dot;

// Sixteen rows that repeat from the plane's top left. Only its 1 bits act.
typedef struct {
    uint16_t rows[16];
} Tile;

bool plane_init(Plane *plane, int width, int height);
bool plane_copy(Plane *copy, const Plane *plane);
void plane_free(Plane *plane);

static inline uint8_t *plane_row(const Plane *plane, int y) {
    return plane->bits + (size_t)y * plane->stride;
}

static inline size_t plane_size(const Plane *plane) {
    return (size_t)plane->height * plane->stride;
}

static inline Area plane_area(const Plane *plane) {
    return (Area){0, 0, plane->width, plane->height};
}

static inline bool plane_lit(const Plane *plane, int x, int y) {
    return (plane_row(plane, y)[x / 8] & (0x80 >> (x % 8))) != 0;
}

// The first x from `x` on, and before `end`, whose dot is `lit` or not; else `end`.
int plane_find(const Plane *plane, int x, int end, int y, bool lit);
// The bounds of the lit dots in `area`; empty if there are none.
Area plane_ink(const Plane *plane, Area area);
bool plane_has_ink(const Plane *plane, Area area);

// All drawing is clipped to the plane.
void plane_plot(Plane *plane, Dot dot, DotAction action);
// `tile` may be NULL for a solid fill.
void plane_fill(Plane *plane, Area area, DotAction action, const Tile *tile);
void plane_clear_rows(Plane *plane, int top, int bottom);
void plane_stamp(Plane *plane, Dot corner, const DotCell *cell, DotAction action);

// Draws both ends, and the same dots in either direction. Each dot from `from` on takes the top bit
// of `pattern`, which then rotates left. Gives the pattern for a line that goes on from `to`.
uint16_t plane_line(Plane *plane, Dot from, Dot to, DotAction action, uint16_t pattern);

// Moves the dots of `area` down, up (negative), right or left, and clears what they leave.
// Rows move at the plane's full width.
void plane_shift_rows(Plane *plane, int top, int bottom, int distance);
void plane_shift_columns(Plane *plane, Area area, int distance);

#endif
