// Expands the "Parameterized Strings" of terminfo(5). unibilium's expander is not used, as it does
// not check for division by zero, and takes a delay such as $<.5*> for text.
#ifndef HARDCOPY_EXPAND_H
#define HARDCOPY_EXPAND_H

#include "engine/base/buffer.h"

enum { LONGEST_STRING = 256, STRING_ARGUMENTS = 9 };

// Expands `string` into `room` as it would be sent, without its delays. The result is empty if
// `string` is NULL, or if it would fill `room`. Malformed strings are safe.
Bytes expand_string(const char *string, const int arguments[STRING_ARGUMENTS],
                    uint8_t room[LONGEST_STRING]);

#endif
