// What is printed by the clock: screens at chosen times, the bounds of a replay, and frames.
#ifndef HARDCOPY_TIMELINE_H
#define HARDCOPY_TIMELINE_H

#include "engine/capture/capture.h"
#include "printers/copies/film.h"
#include "printers/copies/screenfuls.h"

// Set the first two members and zero the rest.
typedef struct {
    Screenfuls *screenfuls;
    const Capture *capture;
    bool has_begun; // --from has come
    bool has_moment;
    double moment; // the last that has been dealt with
    uint64_t last_digest;
    Film film;
} Timeline;

bool timeline_is_needed(const PrintOptions *options);
// Whether its copies are all that is printed.
bool timeline_makes_copies(const PrintOptions *options);
// Handles Events.time_passes: gives the next time to be called, or a negative number to stop.
double timeline_pass(Timeline *timeline, Display *display, double until);
void timeline_end(Timeline *timeline, Display *display);

#endif
