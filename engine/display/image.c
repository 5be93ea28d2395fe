#include "engine/display/image.h"

#include <stdlib.h>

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
