// The Tektronix address: HiY, [extra], LoY, HiX, LoX. Only LoX is always sent.
#ifndef HARDCOPY_TEK_ADDRESS_H
#define HARDCOPY_TEK_ADDRESS_H

#include <stdbool.h>
#include <stdint.h>

#include "engine/display/graphics/drawing.h"

typedef struct {
    uint8_t high_y, low_y, high_x, low_x; // five bits each, kept from one address to the next
    uint8_t extra;                        // the extra byte: two more low bits of X and of Y
    bool keeps_extra; // `extra` carries over to the next address, as on the 4100 series
    uint8_t low_y_count;
    bool begun;
    bool damaged; // its bytes came in an impossible order
    bool after_high_x;
} TekAddress;

// Drops a partial address. The bytes that carry over to the next address are kept.
static inline void tek_address_restart(TekAddress *address) {
    address->begun = false;
}

// Takes a byte from the space to DEL. Gives true when that completes the address.
static inline bool tek_address_take(TekAddress *address, uint8_t byte) {
    const uint8_t bits = byte & 31;
    const bool first = !address->begun;
    if (first) {
        address->extra = address->keeps_extra ? address->extra : 0;
        address->low_y_count = 0;
        address->damaged = address->after_high_x = false;
        address->begun = true;
    }
    if (byte >= 0x60) {
        if (address->low_y_count == 2 || address->after_high_x)
            address->damaged = true;
        else
            address->low_y_count++;
        if (address->low_y_count == 2)
            address->extra = address->low_y;
        address->low_y = bits;
    } else if (byte >= 0x40) {
        address->low_x = bits;
        address->begun = false;
    } else if (address->low_y_count > 0) {
        address->damaged |= address->after_high_x;
        address->high_x = bits;
        address->after_high_x = true;
    } else {
        address->damaged |= !first;
        address->high_y = bits;
    }
    return !address->begun;
}

// On the 1024 by 1024 grid.
static inline Spot tek_address_10_bits(const TekAddress *address) {
    return (Spot){(uint16_t)(address->high_x << 5 | address->low_x),
                  (uint16_t)(address->high_y << 5 | address->low_y)};
}

// On the 4096 by 4096 grid.
static inline Spot tek_address_12_bits(const TekAddress *address, bool with_extra) {
    const Spot coarse = tek_address_10_bits(address);
    const int extra = with_extra ? address->extra : 0;
    return (Spot){(uint16_t)(coarse.x << 2 | (extra & 3)),
                  (uint16_t)(coarse.y << 2 | (extra >> 2 & 3))};
}

#endif
