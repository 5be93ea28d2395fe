// The wrappers that a capture may come in. Each function looks at the start of *stream. If it
// finds its wrapper, it takes that off and gives its name; else it gives NULL. *stream becomes
// NULL when memory runs out.
#ifndef HARDCOPY_WRAPPERS_H
#define HARDCOPY_WRAPPERS_H

#include "engine/capture/stream.h"

typedef const char *Unwrapper(Stream **stream);

Unwrapper unwrap_gzip, unwrap_ttyrec, unwrap_unicode, unwrap_asciicast, unwrap_log_header;

// Leaves out the ^Z that pad a CP/M file to its last block. A lone one may be a command.
Stream *strip_padding(Stream *stream, bool keep_lone);

#endif
