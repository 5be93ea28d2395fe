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
    SWITCH_COUNT,
} Switch;

// A value for each switch as it is spelled on the command line, or NULL.
typedef const char *SwitchValues[SWITCH_COUNT];

typedef struct {
    bool wrap, autolf, test;
    int columns, rows;
    int scale_x, scale_y; // in 64ths
    char identity;        // the last byte of a VT52's answer to ESC Z
    const char *trailer;  // what ends a reply
    bool readback_from_bottom;

    bool lf_returns; // the capture has lost its CRs
    bool plain;      // it has no escapes at all
    bool flowing;    // the capture never addresses the cursor, so a line's width does not matter
} Settings;

const char *switch_name(Switch which);
const char *switch_values(Switch which);
// The switch that NAME=VALUE names, or SWITCH_COUNT. Sets *value.
Switch switch_of_assignment(const char *assignment, const char **value);
// Gives false for a value that the switch does not have.
bool settings_apply(Settings *settings, Switch which, const char *value);

#endif
