// Takes a capture's wrappers off, in the order in which they can have been put on.
#ifndef HARDCOPY_UNWRAP_H
#define HARDCOPY_UNWRAP_H

#include "engine/capture/capture.h"

// Leaves capture->stream giving the bytes that reached the terminal, in UTF-8 if they are text.
bool unwrap_capture(Capture *capture, const char *name);

#endif
