// Text in encodings other than Unicode's, and ANSI art, which is the common case of that.
#ifndef HARDCOPY_ENCODING_H
#define HARDCOPY_ENCODING_H

#include "engine/capture/stream.h"

bool encoding_exists(const char *name);
// Turns the stream into UTF-8. It passes NULL on.
Stream *convert_encoding(Stream *stream, const char *name);

// What a SAUCE record says of the art before it.
typedef struct {
    bool found;
    int columns; // 0 where it does not say
    bool ice_colours;
    const char *encoding; // NULL for UTF-8
} Sauce;

// Reads the record at the end of the stream, if there is one, and takes it off.
Sauce take_sauce(Stream *stream);
// Whether most of the bytes that are not ASCII are CP437's blocks and lines, in rows.
bool looks_like_cp437(Bytes head);

#endif
