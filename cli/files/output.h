// Where one output goes: a stream, or files that appear together and whole, or not at all.
#ifndef HARDCOPY_OUTPUT_H
#define HARDCOPY_OUTPUT_H

#include "cli/batch/plan.h"
#include "cli/files/output_name.h"
#include "cli/files/pending_file.h"
#include "cli/files/signal_watch.h"
#include "printers/formats/format.h"
#include "printers/formats/spool.h"

enum { MOST_NAMELESS = 16 };

typedef struct {
    OutputName name; // "-" is standard output
    bool binary;
    const Plan *plan; // whose inputs and outputs are not to be overwritten
    SignalWatch *watch;
    size_t most_nameless; // pending files, as each holds a descriptor; later ones get hidden names
    bool is_marked;       // as ours, for a later run in the same place to know

    int stream;      // or -1 for files
    bool holds_back; // a stream takes one image, so it waits until no second has come
    Buffer held;
    Spool spilled;            // what was held before that
    bool broken, pipe_closed; // a write has failed, and why
    LIST(PendingFile) pending;
    Names hidden; // a name for each pending file
    Names published;
} Output;

// The caller has set the members down to `is_marked`, and zeroed the rest. Call output_close() in
// any case.
bool output_open(Output *output, bool file_per_sheet, Report *report);
bool output_write(Output *output, Bytes bytes, Report *report);
ByteSink output_sink(Output *output);
// Whether publishing would replace a file.
bool output_would_replace(const Output *output);
bool output_publish(Output *output, Report *report);
// Discards what was not published.
void output_close(Output *output);

#endif
