// What the two ways of running share: every input into one output, or each into its own.
#ifndef HARDCOPY_RUN_H
#define HARDCOPY_RUN_H

#include "cli/batch/outcomes.h"
#include "cli/batch/signal_watch.h"
#include "library/files/output.h"

typedef struct {
    const Options *options;
    Plan plan;
    Outcomes outcomes;
    SignalWatch watch;
    Lettering *lettering;    // the main thread's
    const ByteSink *replies; // or NULL
    size_t most_nameless;    // how many files each output may keep open without a name
    bool pipe_closed;
} Batch;

// An output and the writer that fills it.
typedef struct {
    Output output;
    Writer writer;
} Destination;

// A guard that stops an output from overwriting the batch's inputs or other outputs, and removes
// its unfinished files if a signal ends the run.
OutputGuard batch_guard(Batch *batch);
// Opens the input, and converts it.
void convert_planned(Conversion *conversion, const Batch *batch, const PlannedInput *planned,
                     Writer *writer);

// Call destination_close() in any case. The Destination must not move while it is open, as its
// writer points to its output.
bool destination_open(Destination *destination, Batch *batch, OutputName name, Lettering *lettering,
                      Report *report);
bool destination_publish(Destination *destination, Report *report);
void destination_close(Destination *destination);

// For --update: the output's first file, to free(), if it is newer than all the inputs.
char *current_output(const Batch *batch, OutputName name, const PlannedInput *inputs, size_t count);

// Both note every input in `outcomes`.
void run_combined(Batch *batch);
void run_separately(Batch *batch);

#endif
