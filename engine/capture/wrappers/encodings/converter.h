// One of iconv's encodings, turned into UTF-8 by a layer.
#ifndef HARDCOPY_CONVERTER_H
#define HARDCOPY_CONVERTER_H

#include <iconv.h>

#include "engine/capture/stream.h"

enum { ENCODING_NAME_SIZE = 64 };

// Zero is a closed one.
typedef struct {
    char name[ENCODING_NAME_SIZE];
    iconv_t iconv;
    bool is_open;
    size_t unit_size;    // the bytes of an ASCII letter
    bool extends_ascii;  // ASCII is unchanged, so control sequences can be found unconverted
    bool owns_escapes;   // ISO 2022: the escapes that select character sets are left to iconv
    bool holds_letters;  // iconv holds a letter back, in case a combining accent follows
    bool has_yen;        // it has a yen or won sign for \, and may have an overline for ~
    bool inside_picture; // a DCS string has begun
} Converter;

bool converter_open(Converter *converter, const char *name);
// Converts at least one byte from below, unless the input has paused, and seldom more than `most`.
// Gives false at the end of the input.
bool converter_step(Converter *converter, Stream *stream, size_t most);
// Gives a letter that is being held back.
void converter_flush(Converter *converter, Stream *stream);
// Whether all of `text` is in the encoding, but for a character that is cut at its end.
bool converter_can_read(const char *name, Bytes text);
void converter_close(Converter *converter);

#endif
