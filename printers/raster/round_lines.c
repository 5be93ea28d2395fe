#include "printers/raster/round_lines.h"

#include <math.h>

#include "engine/base/numbers.h"
#include "printers/raster/blending.h"

typedef struct {
    float dx, dy;
    float along_x, along_y; // the share of the line that a step across or down is
    float reach, strength;
    float slope, half; // the span that it may cover in a row: shift per row, and half width
    float least, most; // x
    int top, bottom;
} Shape;

INLINE float clamp_float(float value, float low, float high) {
    value = value > low ? value : low;
    return value < high ? value : high;
}

INLINE Shape shape_of(const Canvas *canvas, const RoundLine *line) {
    Shape shape = {.dx = line->to_x - line->from_x, .dy = line->to_y - line->from_y};
    const float square = shape.dx * shape.dx + shape.dy * shape.dy;
    const float inverse = 1 / clamp_float(square, 1e-12F, INFINITY);
    const float rise = copysignf(1, shape.dy) / clamp_float(fabsf(shape.dy), 1e-3F, INFINITY);
    // A line under 1.2 pixels wide is drawn at that width, but fainter.
    const float reach = shape.reach = clamp_float(line->width, 1.2F, INFINITY) / 2 + 0.5F;
    const float width = (float)canvas->width;
    shape.strength = 256 * clamp_float(line->width * line->width * (1 / 1.44F), 0, 1);
    shape.along_x = shape.dx * inverse;
    shape.along_y = shape.dy * inverse;
    shape.slope = shape.dx * rise;
    shape.half = reach * (sqrtf(square) + 1e-3F) * fabsf(rise) * 1.001F;
    shape.least =
        clamp_float(line->from_x + clamp_float(shape.dx, -INFINITY, 0) - reach + 0.5F, 0, width);
    shape.most =
        clamp_float(line->from_x + clamp_float(shape.dx, 0, INFINITY) + reach + 0.5F, 0, width);
    shape.top = max_int(canvas->top - line->base,
                        nearest(line->from_y + clamp_float(shape.dy, -INFINITY, 0) - reach));
    shape.bottom = min_int(canvas->bottom - line->base,
                           nearest(line->from_y + clamp_float(shape.dy, 0, INFINITY) + reach));
    return shape;
}

// `v` is how far the row's middle is below the line's start.
INLINE int edge_of(const Shape *shape, const RoundLine *line, float v, float side) {
    return (int)clamp_float(line->from_x + 0.5F + v * shape->slope + side * shape->half,
                            shape->least, shape->most);
}

INLINE unsigned coverage_at(const Shape *shape, float u, float v) {
    const float share = clamp_float(u * shape->along_x + v * shape->along_y, 0, 1);
    const float across = u - share * shape->dx;
    const float down = v - share * shape->dy;
    return (unsigned)(shape->strength *
                      clamp_float(shape->reach - sqrtf(across * across + down * down), 0, 1));
}

void cover_round_line_portably(Canvas *canvas, const RoundLine *line) {
    const Shape shape = shape_of(canvas, line);
    const size_t pixel_size = canvas->coloured ? 4 : 1;
    for (int y = shape.top; y < shape.bottom; y++) {
        const float v = (float)y + 0.5F - line->from_y;
        uint8_t *row = canvas_row(canvas, y + line->base);
        const int end = edge_of(&shape, line, v, 1);
        for (int x = edge_of(&shape, line, v, -1); x < end; x++)
            cover(row + (size_t)x * pixel_size, canvas->coloured, line->value,
                  coverage_at(&shape, (float)x + 0.5F - line->from_x, v));
    }
}

#ifdef X86_VECTORS
enum { NARROW_BOX = 2 * LANES };

WITH_AVX2 INLINE __m256 within_one(__m256 values) {
    return _mm256_min_ps(_mm256_max_ps(values, _mm256_setzero_ps()), _mm256_set1_ps(1));
}

WITH_AVX2 INLINE __m256i coverages_at(const Shape *shape, __m256 u, float v) {
    const __m256 share = within_one(u * shape->along_x + v * shape->along_y);
    const __m256 across = u - share * shape->dx;
    const __m256 down = v - share * shape->dy;
    return _mm256_cvttps_epi32(
        shape->strength * within_one(shape->reach - _mm256_sqrt_ps(across * across + down * down)));
}

WITH_AVX2 INLINE void cover_with_ink(uint8_t *pixels, uint32_t value, __m256i coverages) {
    const __m128i shares =
        _mm_packs_epi32(_mm256_castsi256_si128(coverages), _mm256_extracti128_si256(coverages, 1));
    const __m128i inks = _mm_srli_epi16(_mm_mullo_epi16(shares, _mm_set1_epi16((short)value)), 8);
    __m128i *place = (__m128i *)(void *)pixels;
    _mm_storel_epi64(place, _mm_max_epu8(_mm_loadl_epi64(place), _mm_packus_epi16(inks, inks)));
}

WITH_AVX2 INLINE void cover_lanes(uint8_t *row, int x, float v, const Shape *shape,
                                  const RoundLine *line, bool coloured) {
    const __m256 middles = {0.5F, 1.5F, 2.5F, 3.5F, 4.5F, 5.5F, 6.5F, 7.5F};
    const __m256i coverages = coverages_at(shape, (float)x + middles - line->from_x, v);
    if (coloured)
        blend_lanes(row + (size_t)x * 4, line->value,
                    _mm256_min_epi32(coverages, _mm256_set1_epi32(255)));
    else
        cover_with_ink(row + (size_t)x, line->value, coverages);
}

// Pixels past a span's end get no coverage, or are padding. A line in a narrow box covers the whole
// box, as uneven spans cost more in mispredicted branches than they save.
WITH_AVX2 INLINE void cover_rows(Canvas *canvas, const RoundLine *given, bool coloured) {
    const RoundLine line = *given;
    const Shape shape = shape_of(canvas, &line);
    const size_t stride = canvas->stride;
    uint8_t *const pixels = canvas->pixels;
    const size_t first_row = (size_t)(shape.top + line.base - canvas->top) * stride;
    if ((int)shape.most - (int)shape.least <= NARROW_BOX) {
        for (int x = (int)shape.least; x < (int)shape.most; x += LANES) {
            size_t row = first_row;
            for (int y = shape.top; y < shape.bottom; y++, row += stride)
                cover_lanes(pixels + row, x, (float)y + 0.5F - line.from_y, &shape, &line,
                            coloured);
        }
        return;
    }
    size_t row = first_row;
    for (int y = shape.top; y < shape.bottom; y++, row += stride) {
        const float v = (float)y + 0.5F - line.from_y;
        const int end = edge_of(&shape, &line, v, 1);
        for (int x = edge_of(&shape, &line, v, -1); x < end; x += LANES)
            cover_lanes(pixels + row, x, v, &shape, &line, coloured);
    }
}

WITH_AVX2 static void cover_with_avx2(Canvas *canvas, const RoundLine *line) {
    if (canvas->coloured)
        cover_rows(canvas, line, true);
    else
        cover_rows(canvas, line, false);
}
#endif

void cover_round_line(Canvas *canvas, const RoundLine *line) {
#ifdef X86_VECTORS
    if (canvas->stride >= ((size_t)canvas->width + LANES) * (canvas->coloured ? 4 : 1) &&
        has_avx2()) {
        cover_with_avx2(canvas, line);
        return;
    }
#endif
    cover_round_line_portably(canvas, line);
}
