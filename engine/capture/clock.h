// The time in a capture, which never runs back or leaps, whatever was recorded.
#ifndef HARDCOPY_CLOCK_H
#define HARDCOPY_CLOCK_H

#include "engine/base/report.h"

enum { USUAL_BAUD = 9600, BITS_IN_BYTE = 10, LONGEST_PAUSE = 30 * 24 * 3600 };

// Zero is the start of a capture.
typedef struct {
    bool is_recorded;
    double now;      // of the last byte, in seconds
    double recorded; // what the recording said of it
    bool is_in_doubt;
    double trusted; // the recorded time before the doubt
} Clock;

// The time of what was recorded at `recorded`. `report` may be NULL.
double clock_follow(Clock *clock, double recorded, Report *report, uint64_t offset);

// The first of the times in the list, such as 12.5s,1:30, that is later than `after`; or INFINITY.
// NAN if it is no such list.
double next_time_in(const char *list, double after);
// As H:MM:SS.
void add_time(Buffer *out, double seconds);

#endif
