// The syntax of ECMA-48: control sequences and control strings, from the byte after their opener.
#ifndef HARDCOPY_ECMA48_H
#define HARDCOPY_ECMA48_H

#include "engine/base/buffer.h"
#include "engine/display/decorations.h"

enum { MOST_PARAMETERS = 32, LARGEST_PARAMETER = 65535 };

typedef struct {
    int values[MOST_PARAMETERS]; // 0 where one is left out
    uint32_t joined;             // bit n: value n follows a colon
    int count;
    uint8_t prefix;       // one of < = > ?, or NUL
    uint8_t intermediate; // the last, or NUL
    uint8_t final;
} Sequence;

void sequence_start(Sequence *sequence);
// Takes a byte from the space to the tilde. Gives true when it is the final.
bool sequence_take(Sequence *sequence, uint8_t byte);

// Parameter `index`, or `fallback` when that is absent or 0.
static inline int sequence_value(const Sequence *sequence, int index, int fallback) {
    return index < sequence->count && sequence->values[index] > 0 ? sequence->values[index]
                                                                  : fallback;
}

// Whether it sets (h) or resets (l) this DEC private mode.
bool sequence_switches(const Sequence *sequence, int mode, uint8_t final);
// The style after a Select Graphic Rendition, which changes the decoration too.
Style sequence_rendition(const Sequence *sequence, Style style, Decoration *decoration);

// The length of a control string's text: up to ESC, CAN, SUB or, where it may end one, BEL.
size_t control_string_length(Bytes input, bool bell_ends);

#endif
