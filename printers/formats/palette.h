// The colours of a picture that has no more than 256.
#ifndef HARDCOPY_PALETTE_H
#define HARDCOPY_PALETTE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum { PALETTE_SIZE = 256, PALETTE_SLOTS = 4096, PALETTE_STEP = 8 };

// Zero has none.
typedef struct {
    uint32_t colours[PALETTE_SIZE]; // in the order of their first use
    int count;
    uint32_t keys[PALETTE_SLOTS];
    uint16_t places[PALETTE_SLOTS]; // plus one
} Palette;

// The colour's place, which is made if need be; -1 if there is no room.
static inline int palette_place(Palette *palette, uint32_t colour) {
    uint32_t slot = colour * 2654435761U >> 20;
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
    uint32_t last = count > 0 ? ~pixels[0] : 0;
    for (size_t i = 0; i < count; i += PALETTE_STEP) {
        const size_t size = count - i < PALETTE_STEP ? count - i : PALETTE_STEP;
        uint32_t differences = size < PALETTE_STEP ? 1 : 0;
        for (size_t j = 0; size == PALETTE_STEP && j < PALETTE_STEP; j++)
            differences |= pixels[i + j] ^ last;
        if (differences == 0) {
            memset(indices + i, place, PALETTE_STEP);
            continue;
        }
        for (size_t j = 0; j < size && place >= 0; j++) {
            place = palette_place(palette, pixels[i + j]);
            indices[i + j] = (uint8_t)place;
        }
        if (place < 0)
            return false;
        last = pixels[i + size - 1];
    }
    return true;
}

#endif
