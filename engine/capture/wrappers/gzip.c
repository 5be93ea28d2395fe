#define ZLIB_CONST
#include <zlib.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/capture/wrappers/wrappers.h"

// Small files may expand as far as they like.
enum { FREE_EXPANSION = 64 * 1000 * 1000 };

typedef struct {
    z_stream zlib;
    bool started, between_members;
} Gzip;

static bool is_gzip(Bytes head) {
    return bytes_start_with(head, "\x1F\x8B\x08");
}

static bool next_member(Stream *stream, Gzip *gzip) {
    const Bytes rest = stream_peek(stream->below, 3);
    if (rest.size > 0 && !is_gzip(rest) && rest.data[0] != NUL && rest.data[0] != SUB)
        report_warn(stream->report, stream->below->offset,
                    "what follows the gzip data is left out");
    gzip->between_members = false;
    return is_gzip(rest) && inflateReset(&gzip->zlib) == Z_OK;
}

static bool refill(Stream *stream) {
    Gzip *gzip = stream->state;
    if (!gzip->started && inflateInit2(&gzip->zlib, 16 + MAX_WBITS) != Z_OK)
        return report_no_memory(stream->report);
    gzip->started = true;
    if (gzip->between_members && !next_member(stream, gzip))
        return false;
    const Bytes input = stream_peek(stream->below, 1);
    const size_t offered = min_size(input.size, STREAM_CHUNK);
    gzip->zlib.next_in = input.data;
    gzip->zlib.avail_in = (uInt)offered;
    gzip->zlib.next_out = buffer_room(&stream->ahead, STREAM_CHUNK);
    gzip->zlib.avail_out = STREAM_CHUNK;
    if (!gzip->zlib.next_out)
        return false;
    const int status = inflate(&gzip->zlib, Z_NO_FLUSH);
    stream_skip(stream->below, offered - gzip->zlib.avail_in);
    stream->ahead.size += STREAM_CHUNK - gzip->zlib.avail_out;
    gzip->between_members = status == Z_STREAM_END;
    if (status == Z_MEM_ERROR)
        return report_no_memory(stream->report);
    if (status != Z_OK && status != Z_STREAM_END) {
        report_warn(stream->report, stream->below->offset,
                    "the gzip data is %s; what came before is kept",
                    status == Z_BUF_ERROR ? "cut short" : "damaged");
        return false;
    }
    const uint64_t produced = stream_produced(stream);
    return produced <= FREE_EXPANSION ||
           limits_allow(stream->limits, LIMIT_EXPANSION, produced / stream->below->offset,
                        stream->report);
}

static void release(Stream *stream) {
    Gzip *gzip = stream->state;
    if (gzip->started)
        inflateEnd(&gzip->zlib);
}

const char *unwrap_gzip(Stream **stream) {
    static const Layer layer = {refill, release, sizeof(Gzip)};
    if (!is_gzip(stream_peek(*stream, 3)))
        return NULL;
    *stream = stream_wrap(*stream, &layer);
    return "gzip";
}
