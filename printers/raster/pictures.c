#include "printers/raster/pictures.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/numbers.h"

// The weights of a pixel's sources add up to this.
enum { WHOLE = 1 << 16 };

// The pixels of the image that one pixel of the canvas covers along one axis, and their weights.
// Each pixel between the first and the last has the weight `inner`.
typedef struct {
    int first, last;
    uint32_t of_first, inner, of_last;
} Reach;

static Reach reach_of(int index, int count, int size) {
    const int64_t from = (int64_t)index * size;
    Reach reach = {(int)(from / count), (int)((from + size - 1) / count), WHOLE, 0, 0};
    if (reach.last == reach.first)
        return reach;
    reach.of_first = (uint32_t)((count - from % count) * WHOLE / size);
    reach.inner = (uint32_t)((int64_t)count * WHOLE / size);
    reach.of_last = WHOLE - reach.of_first - reach.inner * (uint32_t)(reach.last - reach.first - 1);
    return reach;
}

// Two channels at a time, in the halves of a word.
static inline uint32_t mean_of(const uint32_t *pixels, size_t step, const Reach *reach) {
    const uint32_t *pixel = pixels + (size_t)reach->first * step;
    if (reach->last == reach->first)
        return *pixel;
    uint64_t even = 0x800000008000;
    uint64_t odd = even;
    for (int i = reach->first; i <= reach->last; i++, pixel += step) {
        const uint64_t weight = i == reach->first  ? reach->of_first
                                : i == reach->last ? reach->of_last
                                                   : reach->inner;
        even += weight * ((*pixel & 0xFF) | (uint64_t)(*pixel & 0xFF0000) << 16);
        odd += weight * ((*pixel >> 8 & 0xFF) | (uint64_t)(*pixel >> 24) << 32);
    }
    return (uint32_t)((even >> 16 & 0xFF) | (even >> 32 & 0xFF0000) | (odd >> 8 & 0xFF00) |
                      (odd >> 24 & 0xFF000000));
}

static void lay_row(Canvas *canvas, int y, int left, const uint32_t *restrict pixels, int count) {
    if (!canvas->coloured) {
        uint8_t *restrict row = canvas_row(canvas, y) + left;
        for (int x = 0; x < count; x++)
            row[x] = (uint8_t)max_int(row[x], (int)(pixels[x] >> 24));
        return;
    }
    uint32_t *restrict row = (uint32_t *)(void *)canvas_row(canvas, y) + left;
    for (int x = 0; x < count; x++)
        row[x] = pixels[x] + blend_argb(row[x], 0, pixels[x] >> 24);
}

bool paint_image(Canvas *canvas, const Image *image, Box box) {
    const int left = nearest(box.x);
    const int top = nearest(box.y);
    const int width = max_int(1, nearest(box.x + box.width) - left);
    const int height = max_int(1, nearest(box.y + box.height) - top);
    const int start = max_int(left, 0);
    const int count = min_int(left + width, canvas->width) - start;
    const int bottom = min_int(top + height, canvas->bottom);
    if (count <= 0 || max_int(top, canvas->top) >= bottom)
        return true;
    Reach *columns = malloc((size_t)count * sizeof *columns);
    uint32_t *mixed = malloc(((size_t)image->width + (size_t)count) * sizeof *mixed);
    const bool allocated = columns && mixed;
    for (int x = 0; allocated && x < count; x++)
        columns[x] = reach_of(start + x - left, width, image->width);
    for (int y = max_int(top, canvas->top), scaled_row = -1; allocated && y < bottom; y++) {
        const Reach down = reach_of(y - top, height, image->height);
        const bool is_one_row = down.first == down.last;
        const uint32_t *source = is_one_row ? image_row(image, down.first) : mixed;
        uint32_t *scaled = mixed + image->width;
        for (int x = 0; !is_one_row && x < image->width; x++)
            mixed[x] = mean_of(image->pixels + x, (size_t)image->width, &down);
        for (int x = 0;
             width != image->width && !(is_one_row && scaled_row == down.first) && x < count; x++)
            scaled[x] = mean_of(source, 1, &columns[x]);
        scaled_row = is_one_row ? down.first : -1;
        lay_row(canvas, y, start, width == image->width ? source + (start - left) : scaled, count);
    }
    free(columns);
    free(mixed);
    return allocated;
}
