// A program that is killed leaves its shell on the alternate screen. This finds where that begins.
#ifndef HARDCOPY_KILLED_PROGRAMS_H
#define HARDCOPY_KILLED_PROGRAMS_H

#include "engine/capture/reading/rehearsal/moment.h"

typedef struct {
    uint64_t line;   // the offset at which the line in hand begins
    uint64_t prompt; // 1 + the offset of the first command line since the last sign of life, or 0
    bool is_known;   // that line has a prompt that has been learnt, or follows a death notice
    bool is_entered; // the last text was a command line's
    bool is_found;   // on this alternate screen, already
    bool has_lines;  // LF, or a pager's CR and EL, has begun a line since the last sign of life
    bool has_died;   // a death notice has come since that sign
} KillWatch;

// Call it for each switch of screens, and for every action on the alternate screen. Gives 1 + the
// offset at which the shell came back, once that is sure; else 0.
uint64_t find_shells_return(KillWatch *watch, const Moment *moment);

#endif
