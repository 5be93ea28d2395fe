// Numbers and images as the text formats spell them.
#ifndef HARDCOPY_ENCODINGS_H
#define HARDCOPY_ENCODINGS_H

#include "engine/base/buffer.h"
#include "engine/display/colours.h"
#include "engine/display/graphics/image.h"

// With up to `places` decimals, at most 9, and without printf, for speed.
void add_decimal(Buffer *out, double value, int places);

// Writes at most 11 bytes, and gives their end.
static inline uint8_t *write_integer(uint8_t *at, int value) {
    unsigned rest = value < 0 ? 0U - (unsigned)value : (unsigned)value;
    *at = '-';
    at += value < 0 ? 1 : 0;
    // Most are short, and of a length that cannot be predicted.
    if (rest < 100) {
        *at = (uint8_t)('0' + rest / 10);
        at += rest >= 10 ? 1 : 0;
        *at = (uint8_t)('0' + rest % 10);
        return at + 1;
    }
    uint8_t *end = at + 1;
    for (unsigned more = rest; more >= 10; more /= 10)
        end++;
    for (uint8_t *digit = end; digit > at; rest /= 10)
        *--digit = (uint8_t)('0' + rest % 10);
    return end;
}

// As #rrggbb.
void add_hex_colour(Buffer *out, Rgb rgb);
// A data: address that holds the image as a PNG.
void add_image_address(Buffer *out, const Image *image);
void add_ascii85(Buffer *out, Bytes bytes);

// The colour key: it marks a transparent pixel where there can be no partial transparency.
enum { KEY_COLOUR = 0x010203 };

// Adds three bytes of RGB for each pixel. With a `backdrop`, pixels are blended with it, and those
// that are all but transparent become KEY_COLOUR. With RGB_NONE they keep their own colours. Gives
// whether any pixel is less than opaque.
bool add_image_colours(Buffer *out, const Image *image, Rgb backdrop);
void add_base64(Buffer *out, Bytes bytes);

#endif
