// Simple text as it stands on a screen: spaces for its tabs, and none at the end of a line.
#ifndef HARDCOPY_TIDY_LINES_H
#define HARDCOPY_TIDY_LINES_H

#include "engine/base/buffer.h"

// Both replace the contents of `out` with the tidied lines. `lines` must be whole lines, with two
// blocks of readable memory after them. The first uses vector instructions where the processor has
// them.
void tidy_lines(Bytes lines, Buffer *out);
void tidy_lines_portably(Bytes lines, Buffer *out);

#endif
