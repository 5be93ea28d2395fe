// The switches of the terminals, and what the capture says of the line.
#ifndef HARDCOPY_SETTINGS_H
#define HARDCOPY_SETTINGS_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    SWITCH_WRAP,
    SWITCH_AUTOLF,
    SWITCH_TEST,
    SWITCH_SIZE,
    SWITCH_SCALE,
    SWITCH_OPTION,
    SWITCH_TRAILER,
    SWITCH_READBACK_ORIGIN,
    SWITCH_END,
    SWITCH_ALTERNATE,
    SWITCH_FOLD,
    SWITCH_ICE,
    SWITCH_OVERSTRIKE,
    SWITCH_CONTENT,
    SWITCH_FORM,
    SWITCH_ASPECT,
    SWITCH_COUNT,
} Switch;

// A value for each switch as it is spelled on the command line, or NULL.
typedef const char *SwitchValues[SWITCH_COUNT];

typedef enum { ALTERNATE_AUTO, ALTERNATE_KEEP, ALTERNATE_SKIP } AlternateUse;
typedef enum { CHOICE_AUTO, CHOICE_ON, CHOICE_OFF } Choice;

// What a capture for a graphics terminal is: a session on its screen, sixel pictures alone, ReGIS
// without the string around it, or Tektronix commands from its first byte.
typedef enum { CONTENT_AUTO, CONTENT_SESSION, CONTENT_SIXEL, CONTENT_REGIS, CONTENT_TEK } Content;

// The pixels of a sixel picture that has no raster attributes.
typedef enum { ASPECT_AUTO, ASPECT_TALL, ASPECT_SQUARE } Aspect;

// What the right edge of the screen means to running text.
typedef enum {
    EDGE_WRAPS,       // as on the terminal
    EDGE_SPARES_TEXT, // the same, but tabs and overstrikes go on over it
    EDGE_FOLDS,       // the edge is ignored: CR, BS and erasing act on the whole line
} Edge;

// DOS wraps as soon as a row is full. In art without a SAUCE record, a line end after a full row
// may be meant as that wrap.
typedef enum { ART_NONE, ART_UNMARKED, ART_SAUCE } DosArt;

typedef struct {
    bool wrap, autolf, test;
    int columns, rows;
    int scale_x, scale_y; // in 64ths
    char identity;        // the last byte of a VT52's answer to ESC Z
    const char *trailer;  // what ends a reply
    bool readback_from_bottom;
    AlternateUse alternate;
    Choice fold, overstrike;
    Content content;
    Aspect aspect;
    int form_length;  // in half inches
    bool ice_colours; // blinking means a bright background

    const char *encoding;   // --encoding, for a printer, whose bytes are not converted; or NULL
    bool lf_returns;        // the capture has lost its CRs
    bool newline_is_given;  // --newline was given, so a printer must not guess the line ends
    bool regis_from_bottom; // the capture has lost the ReGIS command that makes y go upward
    bool overstrikes;       // make bold and underlined text
    bool size_is_given;     // by the user or the recording
    Edge edge;
    DosArt art;
} Settings;

const char *switch_name(Switch which);
const char *switch_values(Switch which);
// The switch that NAME=VALUE names, or SWITCH_COUNT. Sets *value.
Switch switch_of_assignment(const char *assignment, const char **value);
// Gives false for a value that the switch does not have.
bool settings_apply(Settings *settings, Switch which, const char *value);

#endif
