// The options of a conversion, which the command line and the library set by the same names.
#ifndef HARDCOPY_OPTIONS_H
#define HARDCOPY_OPTIONS_H

#include "engine/capture/capture.h"
#include "library/options/option_table.h"
#include "printers/formats/format.h"

// It keeps the strings that it is given, and must not move once an option has been set.
typedef struct {
    CaptureOptions capture;
    PrintOptions print;
    const Format *format;
    bool strict;

    TerminfoModel described;                // where -t names an entry
    const char *ink, *background, *palette; // these win over the theme, whichever comes first
    const char *timing;
    Buffer timing_entries;
    bool wants_stills;       // as tek2plot's -T does
    const char *film_option; // one that was given, and is only for animations
    char page_number[24];    // what tek2plot's -p makes of print.pages
} ConversionOptions;

ConversionOptions default_options(void);
// `value` is "" for an option that has none. These give false after recording what is wrong.
bool set_option(ConversionOptions *options, const OptionRow *option, const char *value,
                Report *report);
// Settles the defaults that depend on other options, such as the format, and checks for conflicts.
// `output` is the name of the file that is to be written, or NULL.
bool complete_options(ConversionOptions *options, const char *output, Report *report);
void conversion_options_free(ConversionOptions *options);

#endif
