// A picture in colour, which several owners on one thread may share.
#ifndef HARDCOPY_IMAGE_H
#define HARDCOPY_IMAGE_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    int width, height;
    size_t owners;
    uint32_t pixels[]; // ARGB, with the colours multiplied by alpha; rows from the top
} Image;

// A transparent one with one owner, or NULL.
Image *image_make(int width, int height);

static inline Image *image_share(Image *image) {
    image->owners++;
    return image;
}

// `image` may be NULL.
void image_release(Image *image);

static inline size_t image_size(const Image *image) {
    return (size_t)image->width * (size_t)image->height;
}

#endif
