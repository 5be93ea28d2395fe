// What the user asks of the printed result.
#ifndef HARDCOPY_PRINT_OPTIONS_H
#define HARDCOPY_PRINT_OPTIONS_H

#include "engine/display/events.h"
#include "printers/sheets/page.h"

typedef enum { AT_PAGE, AT_REQUEST, AT_END, AT_MARKER, AT_MOMENTS, AT_INTERVALS } PrintTime;

// Its times are in seconds.
typedef struct {
    const char *moments; // a list, for AT_MOMENTS
    double interval;
    double from, to; // `to` is 0 for the end
    bool stamps_lines;
    bool animates, loops;
    double speed, frame_rate;
    double idle_limit; // 0 for the recording's own
} TimeOptions;

typedef struct {
    CopyKind copy;
    PrintTime at;
    bool at_is_chosen;
    TimeOptions time;
    const char *pages; // NULL for all
    Layout layout;
    Theme theme;
    bool theme_is_chosen, palette_is_chosen; // so the capture's own colours have no say
    double line_width;                       // in units of the usual width
    const char *font; // NULL for the terminal's own, "stroke", "dots", or a font's name or file
    const char *title;
    bool headers, green_bars, tractor_holes, pdfa;
    bool dated;
    int64_t date; // seconds since 1970
} PrintOptions;

enum { USUAL_LINE_WIDTH = 5 }; // in sheet units

#endif
