// The Hazeltine's Print (~ RS) and Transmit (~ SO) commands. Each sends what lies between the last
// transmit symbol (two in a row for Print) and the cursor, then leaves such a mark at the cursor.
#ifndef HARDCOPY_HZ2000_READOUT_H
#define HARDCOPY_HZ2000_READOUT_H

#include "engine/terminals/shared/terminal.h"

#define TRANSMIT_SYMBOL U'■'

Command hz2000_print, hz2000_transmit;

// A cell with no style has never been written, or was cleared. Text that is written at background
// intensity gets this style.
#define BACKGROUND_PEN ((Style)COLOUR_INK << FOREGROUND_SHIFT)

typedef struct {
    bool lead_in;
    bool returned;          // the last byte, not counting padding, was CR
    bool cleared;           // after Clear Display, cells with no style count as foreground spaces
    bool addressed;         // a cursor address has been received
    uint64_t small_letters; // lower-case letters since the first address
} Hazeltine;

uint8_t hz2000_byte_of(uint32_t code);

#endif
