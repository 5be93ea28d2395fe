#ifndef HARDCOPY_FOREIGN_H
#define HARDCOPY_FOREIGN_H

#include "engine/base/buffer.h"

// For a file that is no capture: what it is, and what to do with it. Else NULL.
const char *foreign_kind(Bytes head);

#endif
