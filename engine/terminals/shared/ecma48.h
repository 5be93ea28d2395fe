// The syntax of ECMA-48: control sequences (CSI) and control strings (OSC, DCS and their kin). The
// models, their fast paths and the guesses all read them with this.
#ifndef HARDCOPY_ECMA48_H
#define HARDCOPY_ECMA48_H

#include "engine/base/ascii.h"
#include "engine/base/buffer.h"
#include "engine/base/byte_masks.h"
#include "engine/display/cells/decorations.h"

enum { MOST_PARAMETERS = 32, LARGEST_PARAMETER = 65535 };

// The final bytes of control sequences, by their mnemonics in ECMA-48 and in xterm's manual.
// clang-format off
enum {
    ICH = '@', CUU, CUD, CUF, CUB, CNL, CPL, CHA, CUP, CHT, ED, EL, IL, DL,
    DCH = 'P', SU = 'S', SD = 'T', ECH = 'X', CBT = 'Z',
    HPA = '`', HPR, REP, DA, VPA, VPR, HVP, TBC, SM, MC,
    RM = 'l', SGR, DSR, DECSTBM = 'r', SCOSC = 's', SCORC = 'u',
};
// clang-format on

// `prefix`, `intermediate` and `final` are kept apart. Side by side, the compiler would read two at
// once just after they were written one by one, which stalls the processor.
typedef struct {
    uint8_t prefix;              // one of < = > ?, or NUL
    int values[MOST_PARAMETERS]; // 0 where one is left out
    uint8_t intermediate;        // the last, or NUL
    uint32_t joined;             // bit n: value n follows a colon
    int count;
    uint8_t final;
} Sequence;

void sequence_start(Sequence *sequence);
// Takes a byte from the space to the tilde. Gives true when it is the final.
bool sequence_take(Sequence *sequence, uint8_t byte);
// For sequence_read(), which deals with the commonest sequences itself.
size_t sequence_read_any(Sequence *sequence, Bytes input);

// Reads up to four digits.
INLINE int read_short_parameter(const uint8_t **at) {
    int value = 0;
    for (int i = 0; i < 4 && is_digit(**at); i++)
        value = value * 10 + (*(*at)++ - '0');
    return value;
}

// Reads from the byte after CSI, and gives the number of bytes taken. `final` is NUL if a control
// or the end of the input came first.
INLINE size_t sequence_read(Sequence *sequence, Bytes input) {
    if (input.size < VECTOR_SIZE)
        return sequence_read_any(sequence, input);
    const uint8_t *at = input.data;
    const uint8_t prefix = *at == '?' ? *at++ : NUL;
    sequence->values[0] = read_short_parameter(&at);
    sequence->count = 1;
    if (*at == ';') {
        at++;
        sequence->values[sequence->count++] = read_short_parameter(&at);
    }
    if (!is_between(*at, '@', '~'))
        return sequence_read_any(sequence, input);
    sequence->final = *at;
    sequence->prefix = prefix;
    sequence->intermediate = NUL;
    sequence->joined = 0;
    return (size_t)(at + 1 - input.data);
}

// For sequence_join_steps(), once it knows that `sequence` is a CUF without a count.
size_t sequence_join_any_steps(Sequence *sequence, Bytes rest);

// readline moves right by sending a CUF for each column. After such a CUF has been read, this adds
// those at the start of `rest` to its count, and gives their size.
static inline size_t sequence_join_steps(Sequence *sequence, Bytes rest) {
    const bool is_step = sequence->final == CUF && sequence->values[0] == 0 &&
                         sequence->prefix == NUL && sequence->intermediate == NUL;
    return is_step ? sequence_join_any_steps(sequence, rest) : 0;
}

// For sgr_size(), which deals with short sequences itself.
size_t sgr_size_any(Bytes input);

// The size of the SGR sequence that `input` begins with, or 0. They are most of a log's sequences,
// so they are told without reading their parameters.
INLINE size_t sgr_size(Bytes input) {
    if (input.size > 2 + VECTOR_SIZE) {
        if (input.data[0] != ESC || input.data[1] != '[')
            return 0;
        // Most have at most two digits. Branches find that sooner, as the processor predicts them.
        for (size_t count = 0; count <= 2; count++) {
            if (input.data[2 + count] == SGR)
                return count + 3;
            if (!is_between(input.data[2 + count], '0', ';'))
                return 0;
        }
        const size_t count = leading_between(input.data + 2, '0', ';');
        if (count < VECTOR_SIZE)
            return input.data[2 + count] == SGR ? count + 3 : 0;
    }
    return sgr_size_any(input);
}

// The same with what terminfo's sgr0 adds to select ASCII: ESC ( B on its own for xterm, and SI
// after the SGR for tmux, screen and the Linux console.
INLINE size_t sgr_or_ascii_size(Bytes input) {
    if (bytes_at(input, 1) == '(' && input.data[0] == ESC && bytes_at(input, 2) == 'B')
        return 3;
    const size_t size = sgr_size(input);
    return size > 0 && bytes_at(input, size) == SI ? size + 1 : size;
}

// Parameter `index`, or `fallback` when that is absent or 0.
static inline int sequence_value(const Sequence *sequence, int index, int fallback) {
    return index < sequence->count && sequence->values[index] > 0 ? sequence->values[index]
                                                                  : fallback;
}

// Whether it sets (SM) or resets (RM) this DEC private mode.
bool sequence_switches(const Sequence *sequence, int mode, uint8_t final);
// The style after a Select Graphic Rendition, which changes the decoration too.
Style sequence_rendition(const Sequence *sequence, Style style, Decoration *decoration);

// The length of a control string's text: up to ESC, CAN, SUB or, where it may end one, BEL.
size_t control_string_length(Bytes input, bool bell_ends);

#endif
