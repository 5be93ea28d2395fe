// What the eighth bit of a capture's bytes means.
#ifndef HARDCOPY_PARITY_H
#define HARDCOPY_PARITY_H

#include "engine/base/buffer.h"

typedef enum { PARITY_NONE, PARITY_EVEN, PARITY_ODD, PARITY_MARK } Parity;

typedef struct {
    Parity parity;
    bool binary; // neither text in any encoding nor 7-bit codes
} EighthBit;

EighthBit judge_eighth_bit(Bytes head);
const char *parity_name(Parity parity);

// The offset of the first byte that has the bit, or bytes.size.
size_t find_eighth_bit(Bytes bytes);
// Replaces the contents of `into` with `bytes` less their eighth bits.
Bytes strip_eighth_bit(Bytes bytes, Buffer *into);

#endif
