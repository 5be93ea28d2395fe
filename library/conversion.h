// One input, to a writer: the passes that look ahead in it, and the replay that prints it.
#ifndef HARDCOPY_CONVERSION_H
#define HARDCOPY_CONVERSION_H

#include "library/files/input.h"
#include "library/options/options.h"
#include "printers/printer.h"

typedef struct {
    char text[TERMINFO_NAME_SIZE]; // empty if it never came to a terminal
} TerminalName;

// The caller may set the members down to `before_replay`, and zeroes the rest.
typedef struct {
    const ByteSink *replies; // for what the terminal answers
    const atomic_bool *stop; // makes the input a live one, which ends once this is set
    Verdicts *verdicts;      // gets the guesses
    void *context;
    // An animation has got so many seconds into a capture of `total`.
    void (*progressed)(void *context, double seconds, double total);
    void (*before_replay)(void *context, Capture *capture);

    Report report;
    TerminalName terminal;
    Tally tally;
    bool is_error_shared; // set by the caller: the error is that of an output shared with others
    bool wrote;           // the writer has begun a sheet of this input
} Conversion;

// A writer as the options ask for. writer_open() comes next.
Writer writer_for(const ConversionOptions *options, Lettering *lettering, ByteSink sink,
                  Report *report);
// `name` is what the output calls the input, which is open.
void convert(Conversion *conversion, Input *input, const char *name,
             const ConversionOptions *options, Writer *writer);

#endif
