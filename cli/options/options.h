// The command line of both tools.
#ifndef HARDCOPY_OPTIONS_H
#define HARDCOPY_OPTIONS_H

#include "cli/files/files.h"
#include "engine/capture/capture.h"
#include "printers/formats/format.h"

typedef enum { TOOL_CONVERT = 1, TOOL_INSPECT = 2 } Tool;
typedef enum { RUN, SHOW_HELP, SHOW_VERSION, LIST_TERMINALS, LIST_VALUES } Action;

typedef struct {
    Action action;
    const char *values_of; // the option whose values the shell's completion wants
    CaptureOptions capture;
    TerminfoModel described; // where -t names an entry
    PrintOptions print;
    const Format *format;
    const char *output, *output_dir, *replies, *report, *files_from, *timing;
    Buffer timing_entries;
    bool nul_separated, update, strict, quiet, verbose, live;
    bool json, trace;
    bool wants_stills;       // as tek2plot's -T does
    const char *film_option; // one that was given, and is only for animations
    int jobs;                // 0 for every core
    char **inputs;
    size_t input_count;
    char page_number[24]; // what tek2plot's -p makes of print.pages
} Options;

// Gives false after saying what is wrong.
bool parse_options(Options *options, Tool tool, int argc, char **argv);
void options_free(Options *options);
// Adds the names of the tool's long options, a line each.
void add_option_names(Buffer *out, Tool tool);

#endif
