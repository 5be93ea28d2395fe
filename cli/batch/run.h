// What the two ways of running share: every input into one output, or each into its own.
#ifndef HARDCOPY_RUN_H
#define HARDCOPY_RUN_H

#include "cli/batch/ledger.h"
#include "cli/files/output.h"

typedef struct {
    const Options *options;
    Plan plan;
    Ledger ledger;
    Janitor janitor;
    Lettering *lettering; // the main thread's
    const Sink *replies;  // or NULL
    size_t most_nameless; // drafts for each output
    bool pipe_closed;
} Batch;

// An output and the writer that fills it.
typedef struct {
    Output output;
    Writer writer;
} Destination;

// Call destination_close() in any case. It must not move while it is open.
bool destination_open(Destination *destination, Batch *batch, OutputName name, Lettering *lettering,
                      Report *report);
bool destination_publish(Destination *destination, Report *report);
void destination_close(Destination *destination);

// For --update: the output's first file, to free(), if it is newer than all the inputs.
char *current_output(const Batch *batch, OutputName name, const Task *tasks, size_t count);

// Both note every input in the ledger.
void run_combined(Batch *batch);
void run_separately(Batch *batch);

#endif
