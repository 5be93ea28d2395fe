// What Unicode's tables say of a character.
#ifndef HARDCOPY_CHARACTERS_H
#define HARDCOPY_CHARACTERS_H

#include "engine/base/buffer.h"

// Latin, Cyrillic, box drawing and braille take one cell, and need no table.
static inline bool is_common_narrow(uint32_t code) {
    return code < 0x300 || is_between(code, 0x2500, 0x25FC) || is_between(code, 0x400, 0x482) ||
           is_between(code, 0x2800, 0x28FF);
}

int character_width_of_any(uint32_t code);

// The cells that a character takes: 0, 1 or 2.
static inline int character_width(uint32_t code) {
    return is_common_narrow(code) ? 1 : character_width_of_any(code);
}

// The property Extended_Pictographic, which emoji have.
bool is_pictograph(uint32_t code);
// The category Cf: joiners, marks of direction and the like, which have no glyph.
bool is_format_character(uint32_t code);
// Composes a base and its marks in place, as NFC does, and gives the new count.
size_t compose_characters(uint32_t *codes, size_t count);

#endif
