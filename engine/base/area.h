// A rectangle of dots, pixels or cells.
#ifndef HARDCOPY_AREA_H
#define HARDCOPY_AREA_H

#include "engine/base/numbers.h"

// `right` and `bottom` are just outside.
typedef struct {
    int left, top, right, bottom;
} Area;

static inline bool area_is_empty(Area area) {
    return area.right <= area.left || area.bottom <= area.top;
}

static inline size_t area_size(Area area) {
    return (size_t)(area.right - area.left) * (size_t)(area.bottom - area.top);
}

static inline Area area_within(Area area, Area frame) {
    return (Area){max_int(area.left, frame.left), max_int(area.top, frame.top),
                  min_int(area.right, frame.right), min_int(area.bottom, frame.bottom)};
}

// The bounds of both; `area` may be empty.
static inline Area area_union(Area area, Area added) {
    return area_is_empty(area)
               ? added
               : (Area){min_int(area.left, added.left), min_int(area.top, added.top),
                        max_int(area.right, added.right), max_int(area.bottom, added.bottom)};
}

#endif
