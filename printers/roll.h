// --paper roll: the sheets of an input, joined into one long one.
#ifndef HARDCOPY_ROLL_H
#define HARDCOPY_ROLL_H

#include "engine/base/limits.h"
#include "printers/page.h"

typedef struct {
    bool in_use;
    Sheet sheet;
} Roll;

Roll roll_for(const Layout *layout);
// Adds what is new on the piece, and may shorten it. Gives false if no roll is in use.
bool roll_take(Roll *roll, Sheet *piece, const Limits *limits, Report *report);

#endif
