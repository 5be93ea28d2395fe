#include "engine/base/report.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MOST_VARIANTS = 8 };

void report_warn(Report *report, uint64_t offset, const char *format, ...) {
    Warning warning = {.kind = format, .offset = offset, .count = 1};
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(warning.text, sizeof warning.text, format, arguments);
    va_end(arguments);

    size_t variants = 0;
    for (size_t i = 0; i < report->warning_count; i++) {
        Warning *earlier = &report->warnings[i];
        if (earlier->kind == format &&
            (++variants == MOST_VARIANTS || strcmp(earlier->text, warning.text) == 0)) {
            earlier->count++;
            earlier->varied |= strcmp(earlier->text, warning.text) != 0;
            return;
        }
    }
    if (report->warning_count == MOST_WARNINGS - 1)
        warning = (Warning){
            .text = "there are more warnings than can be listed", .offset = offset, .count = 1};
    if (report->warning_count < MOST_WARNINGS)
        report->warnings[report->warning_count++] = warning;
    else
        report->warnings[MOST_WARNINGS - 1].count++;
}

bool report_fail(Report *report, const char *format, ...) {
    if (!report->failed) {
        va_list arguments;
        va_start(arguments, format);
        (void)vsnprintf(report->error, sizeof report->error, format, arguments);
        va_end(arguments);
        report->failed = true;
    }
    return false;
}

bool report_no_memory(Report *report) {
    return report_fail(report, "out of memory");
}
