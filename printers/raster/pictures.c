#include "printers/raster/pictures.h"

#include <math.h>

#include "engine/base/numbers.h"

// The pixels of the image that one of the canvas covers, along one axis.
typedef struct {
    float from, to;
    int first, end;
} Reach;

static Reach reach_of(int index, int count, int size) {
    const int64_t from = (int64_t)index * size;
    const int64_t to = from + size;
    return (Reach){(float)((double)from / count), (float)((double)to / count), (int)(from / count),
                   (int)((to + count - 1) / count)};
}

static float share_of(Reach reach, int index) {
    const float from = reach.from > (float)index ? reach.from : (float)index;
    const float to = reach.to < (float)(index + 1) ? reach.to : (float)(index + 1);
    return to - from;
}

static uint32_t mean_of(const Image *image, Reach across, Reach down) {
    const uint32_t *row = image->pixels + (size_t)down.first * (size_t)image->width;
    if (across.end == across.first + 1 && down.end == down.first + 1)
        return row[across.first];
    float sums[4] = {0};
    for (int y = down.first; y < down.end; y++, row += image->width)
        for (int x = across.first; x < across.end; x++) {
            const float share = share_of(down, y) * share_of(across, x);
            for (int i = 0; i < 4; i++)
                sums[i] += share * (float)(row[x] >> 8 * i & 255);
        }
    const float area = (across.to - across.from) * (down.to - down.from);
    uint32_t mean = 0;
    for (int i = 0; i < 4; i++)
        mean |= (uint32_t)min_int((int)(sums[i] / area + 0.5F), 255) << 8 * i;
    return mean;
}

static uint32_t over(uint32_t pixel, uint32_t under) {
    const unsigned alpha = pixel >> 24;
    return alpha == 255 ? pixel : pixel + blend_argb(under, 0, alpha);
}

void paint_image(Canvas *canvas, const Image *image, Box box) {
    const int left = nearest(box.x);
    const int top = nearest(box.y);
    const int width = max_int(1, nearest(box.x + box.width) - left);
    const int height = max_int(1, nearest(box.y + box.height) - top);
    const int right = min_int(left + width, canvas->width);
    for (int y = max_int(top, canvas->top); y < min_int(top + height, canvas->bottom); y++) {
        uint32_t *row = (uint32_t *)(void *)canvas_row(canvas, y);
        const Reach down = reach_of(y - top, height, image->height);
        if (width == image->width && down.end == down.first + 1) {
            const uint32_t *pixels = image->pixels + (size_t)down.first * (size_t)width;
            for (int x = max_int(left, 0); x < right; x++)
                row[x] = over(pixels[x - left], row[x]);
            continue;
        }
        for (int x = max_int(left, 0); x < right; x++)
            row[x] = over(mean_of(image, reach_of(x - left, width, image->width), down), row[x]);
    }
}
