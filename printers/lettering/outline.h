#ifndef HARDCOPY_OUTLINE_H
#define HARDCOPY_OUTLINE_H

#include "engine/base/list.h"
#include "fonts/path.h"

typedef LIST(PathStep) Outline;

#endif
