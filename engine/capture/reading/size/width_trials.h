// Rehearses the bytes around a piece of damage at every width.
#ifndef HARDCOPY_WIDTH_TRIALS_H
#define HARDCOPY_WIDTH_TRIALS_H

#include "engine/capture/reading/size/candidates.h"

// Arrays are indexed by width. The last index stands for the reading that wraps nothing.
enum { WIDTHS = 512, TOO_WIDE_TO_WRAP = WIDTHS - 1 };
// The cost of setting up a rehearsal, as the number of bytes that could be replayed in that time.
enum { SETUP_BYTES = 512 };

typedef struct {
    Rehearsal *lead; // it goes ahead to the window's start
    uint64_t end;
} Window;

typedef struct {
    Contest *contest;
    const Candidate *unwrapped;
    Edge edge;
    Window near, far; // around the damage in hand
    uint64_t resize;  // the offset at which the far window begins, if that follows one; else 0
    Rehearsal *trial;
    bool is_best[WIDTHS];
} Trials;

void trials_open(Trials *trials, Contest *contest, const Candidate *unwrapped, Edge edge);
// Marks the best widths in `is_best`, and gives the widest of them; or 0 if the damage proves to be
// only the recall of a similar line. Each call's damage must come after that of the call before.
int try_widths(Trials *trials, const Damage *damage);
void trials_close(Trials *trials);

// A penalty for narrow widths, so that one edit cannot make us believe in a tiny window.
static inline int narrowness(int width) {
    return width < NARROW ? GRAVE_COST : 0;
}

#endif
