// The Tektronix 4014, on its own or inside an xterm.
#ifndef HARDCOPY_TEK_H
#define HARDCOPY_TEK_H

#include "engine/terminals/dec_graphics/sixel.h"
#include "engine/terminals/tektronix/tek4100.h"
#include "engine/terminals/tektronix/tek_address.h"
#include "engine/terminals/tektronix/tek_alpha.h"

typedef enum { TEK_ALPHA, TEK_VECTOR, TEK_POINT, TEK_SPECIAL_POINT, TEK_INCREMENTAL } TekMode;
typedef enum {
    TEK_GROUND,
    TEK_ESCAPE,
    TEK_SEQUENCE,
    TEK_STRING,
    TEK_BELL_STRING,
    TEK_INTRODUCER,
    TEK_SIXEL,
    TEK_4100,
    TEK_PLOTTER,
    TEK_KERMIT
} TekSyntax;

struct Tek {
    bool ten_bits;
    bool active;  // the stream is in Tek mode
    bool wrapped; // it has entered Tek mode explicitly, as by CSI ? 38 h
    TekMode mode;
    TekSyntax syntax;
    Sequence sequence;
    TekAddress address;
    TekCursor cursor;
    Spot beam_at;
    Beam beam;
    Style rendition;
    bool write_through;
    bool dark;     // the next vector only moves the beam
    bool pen_down; // in incremental plot
    bool wants_intensity;
    uint8_t intensity;
    uint8_t brightnesses[128]; // a cache, by intensity byte; 0 until computed
    bool gin, bypass;
    bool said_text_left_out;
    bool plotter_has_letter;
    Tek4100 colour;
    Sixel sixel;
};

extern const Device tek_device;

void tek_start(Tek *tek);
// Draws on terminal->display.
Step tek_step(Terminal *terminal, Tek *tek, Bytes input);

// At the end of the capture.
void tek_finish(Terminal *terminal, Tek *tek);
void tek_free(Tek *tek);

// tek_extras.c: commands that other devices add to the Tektronix's
// MS-Kermit's sequence after ESC /.
const char *tek_kermit_sequence(Terminal *terminal, Tek *tek);
const char *tek_place_sixel(Terminal *terminal, Tek *tek);
Step tek_take_plotter_command(Tek *tek, uint8_t byte);

// tek_plot.c
// `beam` is NULL for a move.
void tek_move_beam(Terminal *terminal, Tek *tek, Spot from, Spot to, const Beam *beam);
const char *tek_go_to_address(Terminal *terminal, Tek *tek);
// A fast path: after a drawn vector, draws on through the complete addresses at the start of
// `input`. Gives the number of bytes used.
size_t tek_take_vectors(Terminal *terminal, Tek *tek, Bytes input);
const char *tek_increment(Terminal *terminal, Tek *tek, uint8_t byte);

#endif
