// The colours of a picture that has no more than 256.
#ifndef HARDCOPY_PALETTE_H
#define HARDCOPY_PALETTE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { PALETTE_SIZE = 256, PALETTE_SLOTS = 4096 };

// Zero has none.
typedef struct {
    uint32_t colours[PALETTE_SIZE]; // in the order of their first use
    int count;
    uint32_t keys[PALETTE_SLOTS];
    uint16_t places[PALETTE_SLOTS]; // each key's index in `colours`, plus one; 0 if empty
    uint32_t recent[PALETTE_SLOTS]; // a cache for AVX2: index << 24, plus an opaque colour's RGB
} Palette;

// Both give false if there is no room for all the colours, and else the same indices. The first
// uses vector instructions where the processor has them.
bool palette_index(Palette *palette, const uint32_t *pixels, size_t count, uint8_t *indices);
bool palette_index_portably(Palette *palette, const uint32_t *pixels, size_t count,
                            uint8_t *indices);

#endif
