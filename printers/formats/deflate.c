#include "printers/formats/deflate.h"

enum { FASTEST = 1 };

Bytes deflate_bytes(Deflater *deflater, Bytes bytes) {
    if (!deflater->compressor)
        deflater->compressor = libdeflate_alloc_compressor(FASTEST);
    if (!deflater->compressor)
        return (Bytes){0};
    const size_t bound = libdeflate_zlib_compress_bound(deflater->compressor, bytes.size);
    uint8_t *room = buffer_room(&deflater->packed, bound);
    if (!room)
        return (Bytes){0};
    return (Bytes){room, libdeflate_zlib_compress(deflater->compressor,
                                                  bytes.size > 0 ? bytes.data : room, bytes.size,
                                                  room, bound)};
}

void deflater_free(Deflater *deflater) {
    libdeflate_free_compressor(deflater->compressor);
    buffer_free(&deflater->packed);
    *deflater = (Deflater){0};
}
