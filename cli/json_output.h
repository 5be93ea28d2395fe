// The JSON that both tools write. Each function adds one line.
#ifndef HARDCOPY_JSON_OUTPUT_H
#define HARDCOPY_JSON_OUTPUT_H

#include "engine/capture/capture.h"

// What became of one input, for --report.
typedef struct {
    const char *input, *status;
    const char *terminal; // or NULL
    uint64_t pages;
    char *const *outputs;
    size_t output_count;
    const Report *report; // NULL if the input was skipped
} ReportEntry;

void add_report_json(Buffer *out, const ReportEntry *entry);
// For hardcopy-inspect --json, and with --trace.
void add_inspection_json(Buffer *out, const char *input, const char *container,
                         const Capture *capture, uint64_t pages, const Report *report);
void add_trace_json(Buffer *out, uint64_t offset, const char *bytes, const char *meaning);
// Must be called before two threads write JSON at once.
void prepare_json_for_threads(void);

#endif
