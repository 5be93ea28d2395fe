// What the eighth bit of a capture's bytes means.
#ifndef HARDCOPY_PARITY_H
#define HARDCOPY_PARITY_H

#include "engine/capture/stream.h"

typedef enum { PARITY_NONE, PARITY_EVEN, PARITY_ODD, PARITY_MARK } Parity;

typedef struct {
    Parity parity;
    bool binary; // neither text in any encoding nor 7-bit codes
} EighthBit;

EighthBit judge_eighth_bit(Bytes head);
const char *parity_name(Parity parity);

// Adds `bytes` less their eighth bits.
void add_stripped(Buffer *into, Bytes bytes);
Stream *strip_parity(Stream *stream);

#endif
