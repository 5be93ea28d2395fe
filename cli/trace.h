// The listing of hardcopy-inspect --trace.
#ifndef HARDCOPY_TRACE_H
#define HARDCOPY_TRACE_H

#include "engine/base/buffer.h"

typedef struct {
    bool json;
    bool failed; // the output could not be written
    Buffer out;
    // Text is gathered, so that the listing does not depend on how the bytes arrived.
    uint64_t text_offset;
    Buffer text;
} Tracer;

// `context` is the Tracer.
void trace_command(void *context, uint64_t offset, Bytes command, const char *meaning);
// Writes what is left, and gives whether all was written.
bool trace_finish(Tracer *tracer);

#endif
