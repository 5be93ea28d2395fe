#include "printers/formats/pdf/pdf_images.h"

#include <stdio.h>
#include <stdlib.h>

#include "printers/formats/encodings.h"

static PdfObject *make_image(PdfFile *file, Bytes samples, int width, int height, int bits) {
    PdfObject *image = pdf_stream(file, samples, true);
    pdf_set(file, image, "Type", pdf_name(file, "XObject"));
    pdf_set(file, image, "Subtype", pdf_name(file, "Image"));
    pdf_set(file, image, "Width", pdf_integer(file, width));
    pdf_set(file, image, "Height", pdf_integer(file, height));
    pdf_set(file, image, "BitsPerComponent", pdf_integer(file, bits));
    return image;
}

static size_t name_on_page(PdfFile *file, PdfImages *images, PdfObject *image) {
    char name[32];
    if (!images->on_page)
        images->on_page = pdf_dictionary(file);
    (void)snprintf(name, sizeof name, "B%zu", images->count);
    pdf_set(file, images->on_page, name, image);
    return images->count++;
}

static void draw(Buffer *out, size_t name) {
    buffer_printf(out, "/B%zu Do ", name);
}

// A stencil takes the colour in force and leaves the dark dots unpainted.
void pdf_draw_stencil(Buffer *out, PdfFile *file, PdfImages *images, const Plane *plane) {
    PdfObject *image =
        make_image(file, (Bytes){plane->bits, plane_size(plane)}, plane->width, plane->height, 1);
    PdfObject *decode = pdf_array(file);
    pdf_push(file, decode, pdf_integer(file, 1));
    pdf_push(file, decode, pdf_integer(file, 0));
    pdf_set(file, image, "ImageMask", pdf_true(file));
    pdf_set(file, image, "Decode", decode);
    draw(out, name_on_page(file, images, image));
}

static PdfObject *make_colour_image(PdfFile *file, const Image *image, Rgb backdrop) {
    Buffer samples = {0};
    const bool is_masked = add_image_colours(&samples, image, backdrop);
    PdfObject *object = make_image(file, buffer_bytes(&samples), image->width, image->height, 8);
    pdf_set(file, object, "ColorSpace", pdf_name(file, "DeviceRGB"));
    if (is_masked && backdrop != RGB_NONE) {
        PdfObject *key = pdf_array(file);
        for (int i = 0; i < 6; i++)
            pdf_push(file, key, pdf_integer(file, (int)rgb_channel(KEY_COLOUR, i / 2)));
        pdf_set(file, object, "Mask", key);
    } else if (is_masked && !samples.failed) {
        for (samples.size = 0; samples.size < image_size(image); samples.size++)
            samples.data[samples.size] = (uint8_t)(image->pixels[samples.size] >> 24);
        PdfObject *mask = make_image(file, buffer_bytes(&samples), image->width, image->height, 8);
        pdf_set(file, mask, "ColorSpace", pdf_name(file, "DeviceGray"));
        pdf_set(file, object, "SMask", mask);
    }
    file->failed |= samples.failed;
    buffer_free(&samples);
    return object;
}

void pdf_draw_image(Buffer *out, PdfFile *file, PdfImages *images, const Image *image,
                    Rgb backdrop) {
    draw(out, name_on_page(file, images, make_colour_image(file, image, backdrop)));
}

void pdf_draw_emoji(Buffer *out, PdfFile *file, PdfImages *images, const Glyph *glyph,
                    Rgb backdrop) {
    while (images->by_glyph.count <= glyph->id && !file->failed)
        file->failed = !LIST_PUSH(images->by_glyph, NULL);
    while (images->names.count <= glyph->id && !file->failed)
        file->failed = !LIST_PUSH(images->names, 0);
    if (file->failed)
        return;
    PdfObject **image = &images->by_glyph.items[glyph->id];
    size_t *name = &images->names.items[glyph->id];
    if (!*image)
        *image = make_colour_image(file, glyph->image, backdrop);
    if (*name == 0)
        *name = name_on_page(file, images, *image) + 1;
    draw(out, *name - 1);
}

void pdf_images_end_page(PdfImages *images) {
    images->on_page = NULL;
    images->count = images->names.count = 0;
}

void pdf_images_free(PdfImages *images) {
    free(images->by_glyph.items);
    free(images->names.items);
}
