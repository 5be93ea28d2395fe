#include "printers/formats/pdf/pdf_images.h"

#include <stdio.h>
#include <stdlib.h>

#include "printers/formats/encodings.h"
#include "printers/formats/palette.h"
#include "printers/raster/canvas.h"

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

// A stencil paints the plane's set dots in the colour in force, and leaves the others unpainted.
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

// NULL if the image has too many colours, or ones that are partly transparent.
static PdfObject *make_indexed_image(PdfFile *file, const Picture *picture, Rgb ground) {
    const Image *image = picture->image;
    Palette palette = {0};
    Buffer indices = {0};
    Image *colours = image_make(PALETTE_SIZE, 1);
    uint8_t *room = buffer_room(&indices, image_size(image));
    bool suits = room && colours && palette_index(&palette, image->pixels, image_size(image), room);
    int clear = -1;
    for (int i = 0; suits && i < palette.count; i++) {
        const uint32_t colour = palette.colours[i];
        clear = colour == 0 ? i : clear;
        suits = colour == 0 || colour >> 24 == 255 || (picture->is_shades && ground != RGB_NONE);
        colours->pixels[i] = colour + blend_argb(0xFF000000 | ground, 0, colour >> 24);
    }
    PdfObject *object =
        suits ? make_image(file, (Bytes){room, image_size(image)}, image->width, image->height, 8)
              : NULL;
    if (object) {
        indices.size = 0;
        add_image_colours(&indices, colours, 0);
        PdfObject *space = pdf_array(file);
        pdf_push(file, space, pdf_name(file, "Indexed"));
        pdf_push(file, space, pdf_name(file, "DeviceRGB"));
        pdf_push(file, space, pdf_integer(file, PALETTE_SIZE - 1));
        pdf_push(file, space, pdf_stream(file, buffer_bytes(&indices), true));
        pdf_set(file, object, "ColorSpace", space);
    }
    if (object && clear >= 0) {
        PdfObject *key = pdf_array(file);
        pdf_push(file, key, pdf_integer(file, clear));
        pdf_push(file, key, pdf_integer(file, clear));
        pdf_set(file, object, "Mask", key);
    }
    image_release(colours);
    buffer_free(&indices);
    return object;
}

void pdf_draw_picture(Buffer *out, PdfFile *file, PdfImages *images, const Picture *picture,
                      const Theme *theme, Rgb backdrop) {
    PdfObject *image = make_indexed_image(file, picture, theme->background);
    draw(out, name_on_page(file, images,
                           image ? image : make_colour_image(file, picture->image, backdrop)));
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
