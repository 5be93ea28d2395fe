// The commands of the Tektronix 4100 series: ESC, two capitals, and parameters. We have no manual
// for them; docs/tek4107.md says what this is based on.
#ifndef HARDCOPY_TEK4100_H
#define HARDCOPY_TEK4100_H

#include "engine/terminals/shared/terminal.h"

typedef struct Tek Tek;

typedef struct {
    // The command being read. In `values`, a point takes two entries, and a string or an array
    // takes its count and then its items.
    char name[3];
    const char *wanted; // the kinds of its parameters to come; NULL if they are not known
    int items_left;     // of an array or a string; -1 before its count
    int integer;
    LIST(int) values;

    bool is_spoken; // the host has selected the 4100 command set
    bool has_dialog;
    int model; // the colour model: 1 for RGB, 3 for HLS, or 0 if the host has not said
    bool has_shown_hls;
    ColourMap map;
    Colour text_colour;
    int text_width, text_height, text_gap, text_angle;
    int marker, fill;
    bool in_panel, draws_edge;
    LIST(Spot) panel;
    int pixel_bits;
    Dot pixel;
    Area pixel_view; // y is upward, and all four edges are inclusive
} Tek4100;

void tek4100_start(Tek4100 *colour);
void tek4100_free(Tek4100 *colour);
// Call this after ESC and the first byte of the command's name.
void tek4100_begin_command(Tek *tek, uint8_t first);
Step tek4100_take(Terminal *terminal, Tek *tek, uint8_t byte);

// tek4100_commands.c
// The kinds of a command's parameters: i for an integer, p a point, s a string, a an array of
// integers and x one of points. NULL if they are not known.
const char *tek4100_parameters(const char *name);
const char *tek4100_obey(Terminal *terminal, Tek *tek);
void tek4100_add_vertex(Terminal *terminal, Tek *tek, Spot vertex);
void tek4100_end_panel(Terminal *terminal, Tek *tek);

#endif
