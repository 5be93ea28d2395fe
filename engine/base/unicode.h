// UTF-8, and the ways that foreign text is kept inert in what we write.
#ifndef HARDCOPY_UNICODE_H
#define HARDCOPY_UNICODE_H

#include "engine/base/buffer.h"

enum { REPLACEMENT_CHARACTER = 0xFFFD, LAST_CODE_POINT = 0x10FFFF };

// The length that a UTF-8 sequence with this first byte has; 0 if none starts so.
size_t utf8_length(uint8_t first);
// The length of the valid sequence at the start of `bytes`, or 0.
size_t utf8_decode(Bytes bytes, uint32_t *code);
// Takes one character from `text`, reading a byte that is not UTF-8 as Latin-1.
uint32_t utf8_take(Bytes *text);
// Writes at most four bytes, and gives their number.
size_t utf8_encode(uint32_t code, uint8_t *into);
void utf8_add(Buffer *buffer, uint32_t code);
void utf16be_add(Buffer *buffer, uint32_t code);

// The cells that a character takes: 0, 1 or 2.
int character_width(uint32_t code);
size_t text_width(Bytes text);

// Adds `text` as valid UTF-8, with controls and bytes that are not UTF-8 spelled \xNN.
void add_printable(Buffer *buffer, const char *text);
// The same, with XML's markup characters escaped.
void add_xml_text(Buffer *buffer, const char *text);
// One character of that. Those that XML forbids become U+FFFD.
void add_xml_character(Buffer *buffer, uint32_t code);

#endif
