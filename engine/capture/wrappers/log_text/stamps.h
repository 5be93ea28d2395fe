// The time stamps that loggers put before each line.
#ifndef HARDCOPY_STAMPS_H
#define HARDCOPY_STAMPS_H

#include "engine/capture/stream.h"

// The size of the stamp that `line` starts with, and of the space after it; 0 if there is none.
size_t stamp_size(Bytes line);
// Gives NULL if `stream` is NULL.
Stream *strip_stamps(Stream *stream);

#endif
