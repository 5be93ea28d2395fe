// How far a long job has got, on a line of the terminal that is redrawn.
#ifndef HARDCOPY_PROGRESS_H
#define HARDCOPY_PROGRESS_H

#include <stdbool.h>

// Zero is a job that has just begun.
typedef struct {
    double due; // when the line is next drawn, by the monotonic clock
    bool is_shown;
} Progress;

// `context` is the Progress, and both numbers are seconds of the capture. The total and the
// percentage are not shown if `total` is 0, or `done` has gone beyond it.
void progress_show(void *context, double done, double total);
void progress_end(const Progress *progress);

#endif
