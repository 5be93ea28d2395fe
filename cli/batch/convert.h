// One input, from its file to a writer.
#ifndef HARDCOPY_CONVERT_H
#define HARDCOPY_CONVERT_H

#include <stdatomic.h>

#include "cli/batch/plan.h"
#include "printers/printer.h"

typedef struct {
    char text[TERMINFO_NAME_SIZE]; // empty if it never came to a terminal
} TerminalName;

typedef struct {
    Report report;
    TerminalName terminal;
    Tally tally;
    bool error_said; // its error is that of a shared output, and has been said once for all
    bool wrote;      // the writer has some of it
} Conversion;

// What the terminal answers is added to `replies`, which may be NULL. With --live, the input ends
// once `stop` is set.
void convert(Conversion *conversion, const PlannedInput *planned, const Options *options,
             Writer *writer, const ByteSink *replies, const atomic_bool *stop);

#endif
