#include "engine/display/image.h"

#include <stdlib.h>

#include "engine/base/numbers.h"

Image *image_make(int width, int height) {
    Image *image = calloc(1, sizeof *image + (size_t)width * (size_t)height * sizeof(uint32_t));
    if (image) {
        image->width = width;
        image->height = height;
        image->owners = 1;
    }
    return image;
}

void image_release(Image *image) {
    if (image && --image->owners == 0)
        free(image);
}

void image_overlay(Image *image, int x, int y, const Image *from, int first, int count) {
    for (int i = 0; i < count; i++) {
        const uint32_t *source = image_row(from, first + i);
        uint32_t *row = image_row(image, y + i) + x;
        for (int j = 0; j < from->width; j++)
            row[j] = source[j] != 0 ? source[j] : row[j];
    }
}

bool image_reserve(Image **image, int width, int height) {
    Image *old = *image;
    if (old && old->owners == 1 && old->width >= width && old->height >= height)
        return true;
    Image *larger = image_make(old ? max_int(width, old->width) : width,
                               old ? max_int(height, old->height) : height);
    if (!larger)
        return false;
    if (old)
        image_overlay(larger, 0, 0, old, 0, old->height);
    image_release(old);
    *image = larger;
    return true;
}

static uint32_t mean_of_square(const Image *image, int left, int top, int side) {
    const int width = min_int(side, image->width - left);
    const int height = min_int(side, image->height - top);
    const uint64_t count = (uint64_t)width * (uint64_t)height;
    uint32_t mean = 0;
    for (unsigned shift = 0; shift < 32; shift += 8) {
        uint64_t sum = count / 2;
        for (int y = top; y < top + height; y++)
            for (int x = left; x < left + width; x++)
                sum += image_row(image, y)[x] >> shift & 0xFF;
        mean |= (uint32_t)(sum / count) << shift;
    }
    return mean;
}

Image *image_reduce(const Image *image, int side) {
    Image *small = image_make(divide_up(image->width, side), divide_up(image->height, side));
    for (int y = 0; small && y < small->height; y++)
        for (int x = 0; x < small->width; x++)
            image_row(small, y)[x] = mean_of_square(image, x * side, y * side, side);
    return small;
}
