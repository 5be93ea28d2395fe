// Reads a large JSON document a value at a time.
#ifndef HARDCOPY_JSON_VALUES_H
#define HARDCOPY_JSON_VALUES_H

#include <jansson.h>

#include "engine/capture/stream.h"

// The number of bytes at the start that are white space or among `also`.
size_t json_gap(Bytes bytes, const char *also);
// The length of the value, or of the line, at the start; 0 if it does not end within `bytes`.
size_t json_extent(Bytes bytes);
size_t json_line_extent(Bytes bytes);
// Peeks at the next value or line in stream->below, as `extent` measures it, or at all that is
// left. Gives no bytes if the input pauses before its end, or if it exceeds LIMIT_JSON.
Bytes json_next(Stream *stream, size_t (*extent)(Bytes));

// Both give NULL for what cannot be read. `ending` closes a value that was cut inside a string.
json_t *json_parse(Bytes bytes);
json_t *json_parse_damaged(Bytes bytes, const char *ending);

#endif
