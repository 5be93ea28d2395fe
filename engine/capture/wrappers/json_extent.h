// Finds where a JSON value ends, so that a large document can be parsed a value at a time.
#ifndef HARDCOPY_JSON_EXTENT_H
#define HARDCOPY_JSON_EXTENT_H

#include "engine/base/buffer.h"

// The number of bytes at the start that are white space or among `also`.
size_t json_gap(Bytes bytes, const char *also);
// The length of the value at the start; 0 if it does not end within `bytes`.
size_t json_extent(Bytes bytes);

#endif
