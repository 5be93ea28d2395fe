// What went wrong with one input. The engine and the printers record; only cli/ prints.
#ifndef HARDCOPY_REPORT_H
#define HARDCOPY_REPORT_H

#include "engine/base/buffer.h"

#define NO_OFFSET UINT64_MAX

enum { MOST_WARNINGS = 48, WARNING_SIZE = 200, ERROR_SIZE = 1024 };

typedef struct {
    const char *kind; // the format string
    char text[WARNING_SIZE];
    uint64_t offset; // of the first occurrence
    uint64_t count;
    bool varied; // the count takes in others of its kind
} Warning;

typedef struct {
    Warning warnings[MOST_WARNINGS];
    size_t warning_count;
    bool failed;
    char error[ERROR_SIZE];
} Report;

// A warning that repeats only raises a count. One `format` keeps a few different texts, and any
// more are counted with the last of them. The last place in the list counts all that do not fit.
void report_warn(Report *report, uint64_t offset, const char *format, ...) PRINTF_LIKE(3);

// These keep the first error, and give false for the caller to return.
bool report_fail(Report *report, const char *format, ...) PRINTF_LIKE(2);
bool report_no_memory(Report *report);

// Passes on the outcome of an allocation, and records a failure.
static inline bool report_allocated(Report *report, bool succeeded) {
    if (!succeeded)
        report_no_memory(report);
    return succeeded;
}

#endif
