#include "printers/formats/png/png_rows.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/avx2.h"

// libdeflate packs best, but needs all rows at once. This lets it have a plot of the default size.
enum { LARGEST_ONE_SHOT = 2 << 20 };
enum { NO_FILTER = 0, WORTH_COMPRESSING = 1 << 17, WORTH_A_CHUNK = 1 << 18 };

void pack_rgb_portably(uint8_t *into, const uint32_t *pixels, size_t count) {
    for (size_t x = 0; x < count; x++)
        for (int i = 0; i < 3; i++)
            *into++ = (uint8_t)rgb_channel(pixels[x], i);
}

#ifdef X86_VECTORS
// Gives how many pixels it has packed. Each store overruns into the next two pixels' bytes.
WITH_AVX2 static size_t pack_rgb_with_avx2(uint8_t *into, const uint32_t *pixels, size_t count) {
    const __m128i order = _mm_setr_epi8(2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13, 12, 0, 0, 0, 0);
    size_t x = 0;
    for (; x + 6 <= count; x += 4)
        _mm_storeu_si128((void *)(into + 3 * x),
                         _mm_shuffle_epi8(_mm_loadu_si128((const void *)(pixels + x)), order));
    return x;
}
#endif

void pack_rgb(uint8_t *into, const uint32_t *pixels, size_t count) {
    size_t packed = 0;
#ifdef X86_VECTORS
    packed = has_avx2() ? pack_rgb_with_avx2(into, pixels, count) : 0;
#endif
    pack_rgb_portably(into + 3 * packed, pixels + packed, count - packed);
}

static void pack_rgba(uint8_t *restrict into, const uint32_t *restrict pixels, size_t count) {
    for (size_t x = 0; x < count; x++) {
        const uint32_t pixel = unmultiplied(pixels[x]);
        for (int i = 0; i < 3; i++)
            *into++ = (uint8_t)rgb_channel(pixel, i);
        *into++ = (uint8_t)(pixel >> 24);
    }
}

static void pack_halves(uint8_t *restrict into, const uint8_t *restrict shares, size_t count) {
    for (size_t x = 0; x < count / 2; x++)
        into[x] = (uint8_t)((shares[2 * x] & 0xF0) | shares[2 * x + 1] >> 4);
    if (count % 2)
        into[count / 2] = shares[count - 1] & 0xF0;
}

// Gives false if the palette has no room for its colours.
static bool pack_row(PngRows *rows, uint8_t *into, const void *pixels) {
    const size_t width = (size_t)rows->raster.width;
    *into++ = NO_FILTER;
    if (rows->is_indexed)
        return palette_index(&rows->own, pixels, width, into);
    switch (rows->depth) {
    case 4: pack_halves(into, pixels, width); break;
    case 8: memcpy(into, pixels, width); break;
    case 24: pack_rgb(into, pixels, width); break;
    default: pack_rgba(into, pixels, width); break;
    }
    return true;
}

static size_t row_size(const PngRows *rows) {
    return 1 + ((size_t)rows->raster.width * (size_t)rows->depth + 7) / 8;
}

static bool compress(PngRows *rows, bool is_last) {
    Report *report = rows->raster.report;
    const Bytes plain = buffer_bytes(&rows->plain);
    if (rows->is_for_libpng) {
        rows->plain.size = 0;
        return true;
    }
    if (!is_last && (!rows->stream || plain.size < WORTH_COMPRESSING))
        return true;
    rows->plain.size = 0;
#if HAVE_ISAL
    if (rows->stream)
        return deflate_stream_add(rows->stream, plain, is_last, &rows->packed, report);
#endif
    const Bytes packed = deflate_bytes(&rows->deflater, plain);
    buffer_add(&rows->packed, packed.data, packed.size);
    return report_allocated(report, packed.size > 0 && !rows->packed.failed);
}

// Gives false after the last, and when a band cannot be added.
static bool add_band(PngRows *rows) {
    Raster *raster = &rows->raster;
    const size_t size = row_size(rows);
    if (!raster_next_band(raster))
        return false;
    for (int y = raster->canvas.top; y < raster->canvas.bottom; y++) {
        uint8_t *room = buffer_room(&rows->plain, size);
        if (!report_allocated(raster->report, room != NULL))
            return false;
        if (!pack_row(rows, room, canvas_row(&raster->canvas, y)))
            return rows->is_indexed = false;
        rows->plain.size += size;
        if (!compress(rows, y + 1 == raster->height))
            return false;
    }
    return true;
}

static bool begin(PngRows *rows, int depth) {
    Raster *raster = &rows->raster;
    rows->depth = depth;
    raster->canvas.bottom = 0;
    rows->plain.size = rows->packed.size = 0;
    free(rows->stream);
    const size_t size = row_size(rows) * (size_t)raster->height;
    rows->stream = NULL;
    rows->is_for_libpng = !HAVE_ISAL && size > LARGEST_ONE_SHOT;
#if HAVE_ISAL
    if (size > LARGEST_ONE_SHOT) {
        rows->stream = deflate_stream_open(raster->report);
        return rows->stream != NULL;
    }
#endif
    return report_allocated(
        raster->report,
        buffer_room(&rows->plain, rows->is_for_libpng ? row_size(rows) : size) != NULL);
}

// An opaque colour image is first tried with a palette. The palette precedes the rows in the file
// but is known only after the last row, so all rows are painted and compressed here.
bool png_rows_start(PngRows *rows) {
    const int depth = raster_depth(&rows->raster);
    rows->is_indexed = depth == 24;
    if (rows->is_indexed) {
        memset(&rows->own, 0, sizeof rows->own);
        for (bool goes_on = begin(rows, 8); goes_on;)
            goes_on = add_band(rows);
    }
    return !rows->raster.report->failed && (rows->is_indexed || begin(rows, depth));
}

Bytes png_rows_next(PngRows *rows) {
    while (rows->packed.size < WORTH_A_CHUNK && add_band(rows))
        continue;
    const Bytes packed = buffer_bytes(&rows->packed);
    rows->packed.size = 0;
    return rows->raster.report->failed ? (Bytes){0} : packed;
}

// Rows with a palette have been painted once already, to find it.
const uint8_t *png_rows_next_plain(PngRows *rows, int y) {
    Raster *raster = &rows->raster;
    if (y == 0)
        raster->canvas.bottom = 0;
    if (y == raster->canvas.bottom && !raster_next_band(raster))
        return NULL;
    pack_row(rows, rows->plain.data, canvas_row(&raster->canvas, y));
    return rows->plain.data + 1;
}

void png_rows_free(PngRows *rows) {
    raster_free(&rows->raster);
    deflater_free(&rows->deflater);
    free(rows->stream);
    buffer_free(&rows->plain);
    buffer_free(&rows->packed);
}
