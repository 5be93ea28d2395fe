// The character sets that G0 to G3 can hold.
#include "engine/terminals/xterm/xterm.h"

const char *xterm_designate(Charsets *charsets, uint8_t intermediate, uint8_t final) {
    if (is_between(intermediate, '-', '/') && final == 'A')
        charsets->sets[intermediate - ','] = SET_LATIN_1;
    else if (is_between(intermediate, '(', '+'))
        charsets->sets[intermediate - '('] = final == '0'   ? SET_LINE_DRAWING
                                             : final == 'A' ? SET_BRITISH
                                                            : SET_ASCII;
    return "character set";
}

uint32_t xterm_translate(Charsets *charsets, uint8_t byte) {
    // Codes 0x5F to 0x7E.
    static const uint_least16_t line_drawing[] = u" ◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";
    const Charset set =
        charsets->sets[charsets->single_shift > 0 ? charsets->single_shift : charsets->shift];
    charsets->single_shift = 0;
    switch (set) {
    case SET_BRITISH: return byte == '#' ? U'£' : byte;
    case SET_LINE_DRAWING: return byte < '_' ? byte : line_drawing[byte - '_'];
    case SET_LATIN_1: return byte + 0x80U;
    default: return byte;
    }
}
