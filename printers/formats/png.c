// PNG through libpng, in the smallest depth that holds the picture.
#include <math.h>
#include <png.h>
#include <string.h>
#include <zlib.h>

#include "engine/base/unicode.h"
#include "engine/base/version.h"
#include "printers/film/frame.h"
#include "printers/formats/deflate.h"
#include "printers/formats/palette.h"
#include "printers/raster/raster.h"

// libdeflate is several times faster than zlib but needs all rows at once. A larger image
// streams through libpng's own compression.
enum { LARGEST_ONE_SHOT = 32 << 20 };

typedef struct {
    Raster raster;
    Deflater deflater;
    Buffer rows, text;
    png_structp png;
    png_infop info;
    int depth;   // bits in a pixel: 4 or 8 with a palette, else 24 or 32
    Palette own; // of a picture in few colours, whose rows are then ready
} Png;

static void on_error(png_structp png, png_const_charp message) {
    const Writer *writer = png_get_error_ptr(png);
    report_fail(writer->report, "cannot make the PNG: %s", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message) {
    (void)png;
    (void)message;
}

static void on_write(png_structp png, png_bytep data, size_t size) {
    Writer *writer = png_get_io_ptr(png);
    buffer_add(&writer->pending, data, size);
    if (!writer_drain(writer))
        png_longjmp(png, 1);
}

static void on_flush(png_structp png) {
    (void)png;
}

static void set_palette(Png *png, const Theme *theme) {
    png_color colours[256];
    png_byte opacities[256];
    const int count = png->own.count > 0 ? png->own.count : 1 << png->depth;
    for (int i = 0; i < count; i++) {
        const uint32_t rgb = png->own.count > 0
                                 ? png->own.colours[i]
                                 : share_as_argb(theme, (Paint)(i * PAINT_INK / (count - 1)));
        colours[i] = (png_color){(png_byte)rgb_channel(rgb, 0), (png_byte)rgb_channel(rgb, 1),
                                 (png_byte)rgb_channel(rgb, 2)};
        opacities[i] = (png_byte)(rgb >> 24);
    }
    png_set_PLTE(png->png, png->info, colours, count);
    if (theme->ink == RGB_NONE || theme->background == RGB_NONE)
        png_set_tRNS(png->png, png->info, opacities, count, NULL);
}

static void set_text(Png *png, const char *key, const char *value) {
    char keyword[16];
    (void)snprintf(keyword, sizeof keyword, "%s", key);
    png->text.size = 0;
    add_printable(&png->text, value);
    bool ascii = true;
    for (size_t i = 0; i < png->text.size; i++)
        ascii = ascii && png->text.data[i] < 0x80;
    buffer_add_byte(&png->text, '\0');
    if (png->text.failed)
        png_error(png->png, "out of memory");
    const png_text text = {.compression =
                               ascii ? PNG_TEXT_COMPRESSION_NONE : PNG_ITXT_COMPRESSION_NONE,
                           .key = keyword,
                           .text = (png_charp)png->text.data};
    png_set_text(png->png, png->info, &text, 1);
}

static void write_header(Writer *writer, Png *png, const Page *page) {
    const int type = png->depth <= 8    ? PNG_COLOR_TYPE_PALETTE
                     : png->depth == 24 ? PNG_COLOR_TYPE_RGB
                                        : PNG_COLOR_TYPE_RGB_ALPHA;
    png_set_user_limits(png->png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_IHDR(png->png, png->info, (png_uint_32)page->width, (png_uint_32)page->height,
                 png->depth == 4 ? 4 : 8, type, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    if (png->depth <= 8)
        set_palette(png, png->raster.canvas.theme);
    const png_uint_32 per_metre = (png_uint_32)lround(page->pixels_per_point * 72 / 0.0254);
    png_set_pHYs(png->png, png->info, per_metre, per_metre, PNG_RESOLUTION_METER);
    set_text(png, "Title", writer_title(writer));
    set_text(png, "Source", writer->origin.source);
    set_text(png, "Terminal", writer->origin.terminal);
    set_text(png, "Software", "hardcopy " HARDCOPY_VERSION);
    char date[32];
    if (writer_date(writer, ISO_DATE, date))
        set_text(png, "Creation Time", date);
    png_set_filter(png->png, 0, PNG_FILTER_NONE);
    png_set_compression_level(png->png, 1);
    png_set_compression_strategy(png->png, png->depth <= 8 ? Z_RLE : Z_DEFAULT_STRATEGY);
    png_write_info(png->png, png->info);
}

static void pack_colours(uint8_t *restrict into, const uint32_t *restrict pixels, int width,
                         bool with_alpha) {
    for (int x = 0; x < width; x++) {
        const uint32_t pixel = with_alpha ? unmultiplied(pixels[x]) : pixels[x];
        for (int i = 0; i < 3; i++)
            *into++ = (uint8_t)rgb_channel(pixel, i);
        if (with_alpha)
            *into++ = (uint8_t)(pixel >> 24);
    }
}

static void pack_row(uint8_t *restrict into, const uint8_t *restrict row, int width, int depth) {
    if (depth == 4) {
        for (size_t x = 0; x < (size_t)width / 2; x++)
            into[x] = (uint8_t)((row[2 * x] & 0xF0) | row[2 * x + 1] >> 4);
        if (width % 2)
            into[width / 2] = row[width - 1] & 0xF0;
    } else if (depth == 8) {
        memcpy(into, row, (size_t)width);
    } else {
        pack_colours(into, (const uint32_t *)(const void *)row, width, depth == 32);
    }
}

// Leaves no palette, and the raster at its start, if there are too many colours.
static void try_palette(Png *png) {
    Raster *raster = &png->raster;
    const size_t row_size = 1 + (size_t)raster->width;
    const size_t size = row_size * (size_t)raster->height;
    uint8_t *rows =
        png->depth == 24 && size <= LARGEST_ONE_SHOT ? buffer_room(&png->rows, size) : NULL;
    bool fits = rows != NULL;
    while (fits && raster_next_band(raster)) {
        for (int y = raster->canvas.top; fits && y < raster->canvas.bottom; y++, rows += row_size) {
            rows[0] = PNG_FILTER_VALUE_NONE;
            fits = palette_index(&png->own,
                                 (const uint32_t *)(const void *)canvas_row(&raster->canvas, y),
                                 row_size - 1, rows + 1);
        }
    }
    png->own.count = fits ? png->own.count : 0;
    png->depth = fits ? 8 : png->depth;
    raster->canvas.bottom = 0;
}

static void write_pixels(Png *png) {
    Raster *raster = &png->raster;
    const size_t row_size = 1 + ((size_t)raster->width * (size_t)png->depth + 7) / 8;
    const size_t image_size = row_size * (size_t)raster->height;
    const bool one_shot = image_size <= LARGEST_ONE_SHOT;
    uint8_t *rows = buffer_room(&png->rows, one_shot ? image_size : row_size);
    if (!rows)
        png_error(png->png, "out of memory");
    while (png->own.count == 0 && raster_next_band(raster))
        for (int y = raster->canvas.top; y < raster->canvas.bottom; y++) {
            uint8_t *row = rows + (one_shot ? (size_t)y * row_size : 0);
            row[0] = PNG_FILTER_VALUE_NONE;
            pack_row(row + 1, canvas_row(&raster->canvas, y), raster->width, png->depth);
            if (!one_shot)
                png_write_row(png->png, row + 1);
        }
    if (raster->report->failed)
        return;
    if (!one_shot) {
        png_write_end(png->png, NULL);
        return;
    }
    const Bytes packed = deflate_bytes(&png->deflater, (Bytes){rows, image_size});
    if (packed.size == 0)
        png_error(png->png, "out of memory");
    png_write_chunk(png->png, (png_const_bytep) "IDAT", packed.data, packed.size);
    png_write_chunk(png->png, (png_const_bytep) "IEND", NULL, 0);
}

static void write_image(Writer *writer, Png *png, const Page *page) {
    if (setjmp(png_jmpbuf(png->png)))
        return;
    png_set_write_fn(png->png, writer, on_write, on_flush);
    write_header(writer, png, page);
    write_pixels(png);
}

static bool write_sheet(Writer *writer, const Sheet *sheet, const Page *page) {
    Png *png = writer->state;
    png->raster.lettering = writer->lettering;
    png->raster.report = writer->report;
    if (!raster_start(&png->raster, sheet, page, &sheet->theme, writer->limits))
        return false;
    png->depth = raster_depth(&png->raster);
    if (png->depth == 24 || png->own.count > 0)
        memset(&png->own, 0, sizeof png->own);
    try_palette(png);
    png->png = png_create_write_struct(PNG_LIBPNG_VER_STRING, writer, on_error, on_warning);
    png->info = png->png ? png_create_info_struct(png->png) : NULL;
    if (report_allocated(writer->report, png->info != NULL))
        write_image(writer, png, page);
    png_destroy_write_struct(&png->png, &png->info);
    return !writer->report->failed;
}

static void release(Writer *writer) {
    Png *png = writer->state;
    raster_free(&png->raster);
    deflater_free(&png->deflater);
    buffer_free(&png->rows);
    buffer_free(&png->text);
}

const Format png_format = {.name = "png",
                           .extension = "png",
                           .medium = &picture_medium,
                           .binary = true,
                           .file_per_sheet = true,
                           .state_size = sizeof(Png),
                           .write_sheet = write_sheet,
                           .film = &png_film,
                           .release = release};
