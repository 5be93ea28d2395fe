// What the parts of the terminfo model share.
#ifndef HARDCOPY_DESCRIBED_H
#define HARDCOPY_DESCRIBED_H

#include "engine/terminals/shared/commands.h"
#include "engine/terminals/terminfo/entry.h"
#include "engine/terminals/terminfo/language.h"

enum { MOST_TAB_STOPS = 1024 };

typedef struct {
    Entry entry;
    const Language *language; // the model's, until the screen outgrows it
    Language larger;
    int known_columns, known_rows; // the screen size that the language can address
    uint32_t line_drawing[256];    // from acsc; 0 where a byte has no shape
    bool waits_to_wrap, wraps_back, erases_in_colour, prints_alone; // xenl, bw, bce, mc5i
    int cookies; // xmc: the cells that a change of attributes takes

    uint8_t held[LONGEST_STRING]; // input that may be the start of a longer string
    size_t held_size;

    int rows;        // without the status line
    int top, bottom; // the scroll region; `bottom` is exclusive
    int modes;
    Style colours;
    bool wrap_pending;
    int saved_x, saved_y;
    uint32_t last_character;
    bool tab_stops[MOST_TAB_STOPS];
    int bytes_to_print;
    bool in_status;
    uint8_t status[LONGEST_STRING];
    int status_size;
} Described;

// described_screen.c
void described_type(Terminal *terminal, Described *state, uint32_t code);
// Carries out a recognised string, and gives its description for the trace.
const char *described_obey(Terminal *terminal, Described *state, Meaning meaning);
// Draws the status line in an extra row below the screen. Text output leaves it out.
void described_show_status(Terminal *terminal, Described *state);

#endif
