// How much of a long text is ASCII, or UTF-8.
#ifndef HARDCOPY_UTF8_SCANS_H
#define HARDCOPY_UTF8_SCANS_H

#include "engine/base/buffer.h"

// The offset of the first byte above 0x7F, or bytes.size.
size_t find_eighth_bit(Bytes bytes);
// The offset of the first byte that is not UTF-8, or bytes.size.
size_t valid_utf8_size(Bytes bytes);
// The bytes with the eighth bit that are part of a character in UTF-8.
size_t count_utf8_bytes(Bytes bytes);

#endif
