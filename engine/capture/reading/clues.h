// Counts of what a stretch of a capture holds that points to one terminal or another.
#ifndef HARDCOPY_CLUES_H
#define HARDCOPY_CLUES_H

#include "engine/capture/reading/simple_lines.h"

typedef enum {
    CLUE_NONE,
    CLUE_PLOT,         // Tek addresses after GS or FS, outside any wrapper
    CLUE_WRAPPED_PLOT, // ESC [ ? 38 h
    CLUE_TEK_COMMAND,  // such as ESC FF
    CLUE_TEK_4100,
    CLUE_TALL_PLOT, // higher than a VDT 52S can show
    CLUE_SIXEL,
    CLUE_REGIS,
    CLUE_REGIS_SETUP, // of those, a string that draws nothing
    CLUE_BARE_REGIS,
    CLUE_EIGHT_BIT_STRING,
    CLUE_PRINTED_PAGE, // a form feed after a sixel picture, or an LN03's set-up
    CLUE_LONG_LINE,
    CLUE_TEXT_OUTSIDE, // of Tek mode
    CLUE_ANSI,
    CLUE_CONTROL_SEQUENCE,
    CLUE_VT52_MODE, // ESC [ ? 2 l
    CLUE_VT52,      // commands that the whole family has
    CLUE_VT52_PRINTER,
    CLUE_COPY_COMMAND, // a printer command of the VT52 or VDT 52S, next to a line end
    CLUE_OFF_VT52,     // an address on row 25, or in columns 81 to 85
    CLUE_EDITING,      // ESC E, L and M: the Felix terminals' and the Atari's
    CLUE_FELIX,
    CLUE_FELIX_CONTROL, // single codes that could also be noise
    CLUE_VDT52S_ALPHA,
    CLUE_VDT52S_GRAPHIC,
    CLUE_ATARI,
    CLUE_ADM3A_ADDRESS,
    CLUE_ADM3A_CLEAR,
    CLUE_RG512,
    CLUE_TEXT_AFTER_CANCEL,
    CLUE_TEK_4014,           // line styles and character sizes, which the RG-512 lacks
    CLUE_DELETE_OR_READBACK, // ESC DC1
    CLUE_HAZELTINE,
    CLUE_READBACK_ROW,
    CLUE_CURSOR_ADDRESS,   // in any terminal's language
    CLUE_MOTION,           // an ANSI command other than a colour or an erase to the line's end
    CLUE_FULL_SCREEN,      // of those, any address, region or change of screen
    CLUE_ERASE_SCROLLBACK, // ED 3
    CLUE_OVERSTRIKE,       // two characters in a row that are struck as nroff does it
    CLUE_SHARED,           // ESC D and H, which ANSI has with other meanings
    CLUE_UTF8,             // characters of several bytes
    CLUE_ESCAPE,
    CLUE_CR,
    CLUE_CRLF,
    CLUE_BARE_LF,
    CLUE_COUNT,
} Clue;

typedef struct {
    size_t of[CLUE_COUNT];
    bool ends_wrapped, ends_in_picture;
    bool failed;             // memory ran out
    uint32_t felix_controls; // a bit for each that was seen
} Clues;

// `earlier` has the clues of the stretch before this one, or is NULL. Runs of plain lines are noted
// in `simple`.
Clues gather_clues(Bytes stretch, const Clues *earlier, SimpleLines *simple);

#endif
