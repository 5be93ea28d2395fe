// UTF-8, and the ways that foreign text is kept inert in what we write.
#ifndef HARDCOPY_UNICODE_H
#define HARDCOPY_UNICODE_H

#include "engine/base/characters.h"

enum { REPLACEMENT_CHARACTER = 0xFFFD, LAST_CODE_POINT = 0x10FFFF };

// The length that a UTF-8 sequence with this first byte has; 0 if none starts so.
size_t utf8_length(uint8_t first);
// A byte as Windows-1252 has it: Latin-1, with punctuation in place of the C1 controls.
uint32_t latin1_character(uint8_t byte);
// For utf8_decode(), which deals with the commonest characters itself.
size_t utf8_decode_any(Bytes bytes, uint32_t *code);

// The length of the valid sequence at the start of `bytes`, or 0.
static inline size_t utf8_decode(Bytes bytes, uint32_t *code) {
    const uint8_t *at = bytes.data;
    if (bytes.size >= 3 && is_between(at[0], 0xE1, 0xEC) && at[1] >> 6 == 2 && at[2] >> 6 == 2) {
        *code = (at[0] & 0x0FU) << 12 | (at[1] & 0x3FU) << 6 | (at[2] & 0x3FU);
        return 3;
    }
    if (bytes.size >= 2 && is_between(at[0], 0xC2, 0xDF) && at[1] >> 6 == 2) {
        *code = (at[0] & 0x1FU) << 6 | (at[1] & 0x3FU);
        return 2;
    }
    uint32_t other = 0;
    const size_t length = utf8_decode_any(bytes, &other);
    *code = other;
    return length;
}

// Takes one character from `text`, reading a byte that is not UTF-8 as Latin-1.
static inline uint32_t utf8_take(Bytes *text) {
    uint32_t code = text->data[0];
    const size_t length = code < 0x80 ? 1 : utf8_decode(*text, &code);
    if (length == 0)
        code = latin1_character(text->data[0]);
    *text = bytes_after(*text, length > 0 ? length : 1);
    return code;
}

// How many more times the character of `size` bytes at the start comes straight after itself. Bars
// and rules are most of what many logs have outside ASCII.
static inline size_t utf8_repeats(Bytes text, size_t size) {
    size_t same = 0;
    while (same + size + 8 <= text.size &&
           memcmp(text.data + same, text.data + same + size, 8) == 0)
        same += 8;
    return same == 0 ? 0 : size == 3 ? same / 3 : same / size;
}

// Writes at most four bytes, and gives their number.
size_t utf8_encode(uint32_t code, uint8_t *into);
void utf8_add(Buffer *buffer, uint32_t code);
void utf16be_add(Buffer *buffer, uint32_t code);

size_t text_width(Bytes text);

// Adds `text` as valid UTF-8, with controls and bytes that are not UTF-8 spelled \xNN.
void add_printable(Buffer *buffer, const char *text);
// The same, with XML's markup characters escaped.
void add_xml_text(Buffer *buffer, const char *text);
// Adds one character, with XML's markup characters escaped. Controls, and other characters that XML
// forbids, become U+FFFD.
void add_xml_character(Buffer *buffer, uint32_t code);

#endif
