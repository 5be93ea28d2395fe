// In a build without jansson, this stands for json_output.c. The options that lead here are
// refused.
#include "cli/json_output.h"

void add_report_json(Buffer *out, const ReportEntry *entry) {
    (void)entry;
    out->failed = true;
}

void add_inspection_json(Buffer *out, const char *input, const char *container,
                         const Capture *capture, uint64_t pages, const Report *report) {
    (void)input, (void)container, (void)capture, (void)pages, (void)report;
    out->failed = true;
}

void add_trace_json(Buffer *out, uint64_t offset, const char *bytes, const char *meaning) {
    (void)offset, (void)bytes, (void)meaning;
    out->failed = true;
}

void prepare_json_for_threads(void) {
}
