// What the VT52, the Felix terminals, the Atari ST and xterm's VT52 mode share.
#ifndef HARDCOPY_VT52_FAMILY_H
#define HARDCOPY_VT52_FAMILY_H

#include "engine/terminals/shared/commands.h"

typedef struct {
    bool escape;    // the last byte was ESC
    bool graphics;  // ESC F has selected the graphic characters
    bool just_held; // the last command was ESC [ (hold screen)
    bool after_si;  // the last byte was SI, or the last two were SI ESC
} Vt52;

// A model's own commands. It passes the rest on to vt52_escape() or vt52_control().
typedef const char *Vt52Commands(Terminal *terminal, Vt52 *vt52, uint8_t byte);

const char *vt52_escape(Terminal *terminal, Vt52 *vt52, uint8_t byte);
const char *vt52_control(Terminal *terminal, Vt52 *vt52, uint8_t byte);
// Gives the byte that put this character in a cell. It covers the graphic characters, and the
// control symbols of the Felix test mode.
uint8_t vt52_byte_of(uint32_t code);
// Warns when `byte` shows that the ESC [ before it began an ANSI sequence.
void vt52_notice_ansi(Terminal *terminal, Vt52 *vt52, uint8_t byte);
// Types the printable bytes at the start of `input`.
Step vt52_text(Terminal *terminal, const Vt52 *vt52, Bytes input);
// Parses as DEC's microcode does: a control code inside an escape sequence acts at once, and
// ESC restarts the sequence.
Step vt52_step(Terminal *terminal, Vt52 *vt52, Bytes input, Vt52Commands *escape,
               Vt52Commands *control);

#endif
