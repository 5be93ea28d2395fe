#ifndef HARDCOPY_OUTLINE_H
#define HARDCOPY_OUTLINE_H

#include "engine/base/list.h"
#include "fonts/path.h"

enum { STEPS_IN_RECTANGLE = 5 };

typedef LIST(PathStep) Outline;

static inline bool outline_add_rectangle(Outline *outline, double left, double top, double right,
                                         double bottom) {
    const Point corners[] = {
        {left, top}, {right, top}, {right, bottom}, {left, bottom}, {left, top}};
    for (size_t i = 0; i < STEPS_IN_RECTANGLE; i++)
        if (!LIST_PUSH(*outline, (PathStep){.verb = i == 0  ? PATH_MOVE
                                                    : i < 4 ? PATH_LINE
                                                            : PATH_CLOSE,
                                            .to = corners[i]}))
            return false;
    return true;
}

#endif
