#ifndef HARDCOPY_SRGB_PROFILE_H
#define HARDCOPY_SRGB_PROFILE_H

#include "engine/base/buffer.h"

// Adds a small version 2 ICC profile of sRGB, which PDF/A needs as its output intent.
void add_srgb_profile(Buffer *out);

#endif
