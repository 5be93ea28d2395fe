// The colours of a picture that has no more than 256.
#ifndef HARDCOPY_PALETTE_H
#define HARDCOPY_PALETTE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { PALETTE_SIZE = 256, PALETTE_SLOTS = 1024 };

// Zero has none.
typedef struct {
    uint32_t colours[PALETTE_SIZE]; // in the order of their first use
    int count;
    uint32_t keys[PALETTE_SLOTS];
    uint16_t places[PALETTE_SLOTS]; // plus one
} Palette;

// The colour's place, which is made if need be; -1 if there is no room.
static inline int palette_place(Palette *palette, uint32_t colour) {
    uint32_t slot = colour * 2654435761U >> 22;
    while (palette->places[slot] != 0 && palette->keys[slot] != colour)
        slot = (slot + 1) % PALETTE_SLOTS;
    if (palette->places[slot] == 0 && palette->count < PALETTE_SIZE) {
        palette->keys[slot] = palette->colours[palette->count] = colour;
        palette->places[slot] = (uint16_t)++palette->count;
    }
    return palette->places[slot] - 1;
}

// Gives false if there is no room for them all.
static inline bool palette_index(Palette *palette, const uint32_t *pixels, size_t count,
                                 uint8_t *indices) {
    int place = 0;
    for (size_t i = 0; i < count && place >= 0; i++) {
        if (i == 0 || pixels[i] != pixels[i - 1])
            place = palette_place(palette, pixels[i]);
        indices[i] = (uint8_t)place;
    }
    return place >= 0;
}

#endif
