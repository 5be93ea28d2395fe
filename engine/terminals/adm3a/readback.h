// The RG-512's readback rows. The manual's figures for them are lost, so all that this file knows
// is reconstructed from the text of its section 4.2.7; see docs/rg512.md.
#ifndef HARDCOPY_READBACK_H
#define HARDCOPY_READBACK_H

#include "engine/base/buffer.h"
#include "engine/display/graphics/plane.h"

enum {
    READBACK_WIDTH = 512,
    READBACK_HEIGHT = 250,
    READBACK_ROWS = 2 * READBACK_HEIGHT,
    READBACK_ROW_BYTES = READBACK_WIDTH / 2 / 8,
    READBACK_DIGITS = 2 * READBACK_ROW_BYTES,
    LONGEST_READBACK_ROW = READBACK_DIGITS + 2,
};

// The half line that the two bytes after ESC DC1 ask for; it may be out of range.
int readback_requested_row(const uint8_t arguments[2]);
// Where a half line is in the plane.
uint8_t *readback_half_line(const Plane *plane, int row, bool from_bottom);

// Writes "=data;" and gives its length. With `as_text`, a run of 63 zeros is split, as its count
// would be DEL.
size_t readback_encode(const uint8_t *half_line, bool as_text, uint8_t row[LONGEST_READBACK_ROW]);

typedef struct {
    uint8_t dots[READBACK_ROW_BYTES];
    int digits;
    bool wants_count;
    bool bad;
} ReadbackDecoder;

bool readback_starts_row(uint8_t byte);
// Takes one byte of a row after its "=", and gives true at the row's end. Zero the decoder before
// each row.
bool readback_decode(ReadbackDecoder *decoder, uint8_t byte);

#endif
