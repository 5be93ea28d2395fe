// zlib compression of more than is worth holding, by ISA-L. It is several times as fast as
// libdeflate, and packs a little less.
#ifndef HARDCOPY_DEFLATE_STREAM_H
#define HARDCOPY_DEFLATE_STREAM_H

#include "engine/base/report.h"

typedef struct DeflateStream DeflateStream;

// Gives NULL after recording a failure. Close it with free().
DeflateStream *deflate_stream_open(Report *report);
// Adds what is ready to `out`. Gives false after recording a failure.
bool deflate_stream_add(DeflateStream *stream, Bytes bytes, bool is_last, Buffer *out,
                        Report *report);

#endif
