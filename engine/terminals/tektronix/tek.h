// The Tektronix 4014, on its own or inside an xterm.
#ifndef HARDCOPY_TEK_H
#define HARDCOPY_TEK_H

#include "engine/terminals/shared/ecma48.h"
#include "engine/terminals/tektronix/tek_address.h"
#include "engine/terminals/tektronix/tek_alpha.h"

typedef enum { TEK_ALPHA, TEK_VECTOR, TEK_POINT, TEK_SPECIAL_POINT, TEK_INCREMENTAL } TekMode;
typedef enum { TEK_GROUND, TEK_ESCAPE, TEK_SEQUENCE, TEK_STRING, TEK_BELL_STRING } TekSyntax;

typedef struct {
    bool ten_bits;
    bool active;  // the stream is in Tek mode
    bool wrapped; // it has said so at least once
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
    bool gin, bypass;
    bool said_text_left_out;
} Tek;

extern const Device tek_device;

void tek_start(Tek *tek);
// Draws on terminal->display.
Step tek_step(Terminal *terminal, Tek *tek, Bytes input);

// tek_plot.c: each acts on a complete command, and gives its meaning.
const char *tek_go_to_address(Terminal *terminal, Tek *tek);
const char *tek_increment(Terminal *terminal, Tek *tek, uint8_t byte);

#endif
