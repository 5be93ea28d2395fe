// Weighs the widths at which a log's lines may have wrapped. Evidence comes in episodes, each with
// a score for every width. The best course through them changes width only where that pays, as
// when a window was resized.
#ifndef HARDCOPY_WIDTHS_H
#define HARDCOPY_WIDTHS_H

#include <stdint.h>

#include "engine/base/list.h"

// The widest stands for lines that never wrapped.
enum { NARROWEST = 20, UNWRAPPED = 512 };

typedef struct {
    int of[UNWRAPPED + 1];
    uint32_t outcomes[UNWRAPPED + 1]; // equal where the text would come out the same
} Scores;

// One width, and the episodes that it holds for.
typedef struct {
    size_t offset; // of the first of them
    int width;
    int rival; // a width that explains them about as well, with other text; or 0
    const char *reason;
    size_t previous; // the number of episodes before them
} WidthRun;

typedef struct {
    Scores best;                  // of the best course that ends in each width
    WidthRun runs[UNWRAPPED + 1]; // the last run of each such course
    LIST(WidthRun) leaders;       // the last run of the best course after each episode
    bool failed;                  // memory ran out
} Widths;

// `presumed` is the width to beat, or 0.
void widths_start(Widths *widths, int presumed);
void widths_add(Widths *widths, const Scores *scores, size_t offset, const char *reason);
void widths_free(Widths *widths);

// The runs of the best course, from the last back. NULL before the first.
const WidthRun *widths_last_run(const Widths *widths);
const WidthRun *widths_run_before(const Widths *widths, const WidthRun *run);

#endif
