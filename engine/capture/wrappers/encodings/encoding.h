// Text in encodings other than Unicode's, and ANSI art, which is the common case of that.
#ifndef HARDCOPY_ENCODING_H
#define HARDCOPY_ENCODING_H

#include "engine/capture/stream.h"

bool encoding_exists(const char *name);
// Turns the stream into UTF-8. Gives NULL if `stream` is NULL.
Stream *convert_encoding(Stream *stream, const char *name);

// Callbacks for the first byte that is not UTF-8. `found` gets the encoding that uchardet names.
typedef struct {
    // Whether bytes above 127 in `window` are text, rather than 8-bit controls or an old
    // terminal's.
    bool (*is_text)(void *context, Bytes window);
    void (*found)(void *context, const char *encoding, uint64_t offset);
    void *context;
} EightBitJudge;

// Converts to UTF-8 the lines that are in an 8-bit encoding. Gives NULL if `stream` is NULL.
Stream *convert_eight_bit_lines(Stream *stream, EightBitJudge judge);

// What a SAUCE record says of the art before it.
typedef struct {
    bool found;
    int columns; // 0 where it does not say
    bool ice_colours;
    char encoding[16]; // empty for UTF-8
} Sauce;

// Reads the record at the end of the stream, if there is one, and takes it off. `has_encoding`
// says that the user has named one.
Sauce take_sauce(Stream *stream, bool has_encoding);
// Whether most of the bytes that are not ASCII are CP437's blocks and lines, in rows.
bool looks_like_cp437(Bytes head);
// A session that only draws a box now and then, as a PC's firmware does, is no art.
bool is_dense_as_art(Bytes cp437);

#endif
