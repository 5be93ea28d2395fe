// A raster's pixels as the compressed rows of a PNG.
#ifndef HARDCOPY_PNG_ROWS_H
#define HARDCOPY_PNG_ROWS_H

#include "printers/formats/deflate.h"
#include "printers/formats/deflate_stream.h"
#include "printers/formats/palette.h"
#include "printers/raster/raster.h"

// Zero is ready for a first sheet; the memory serves sheet after sheet.
typedef struct {
    Raster raster;
    int depth;       // bits in a pixel: 4 or 8 with a palette, else 24 or 32
    bool is_indexed; // pixels index the palette `own`, and are not shares of the ink
    Palette own;
    Buffer plain, packed;
    Deflater deflater;
    DeflateStream *stream; // for a large image
    bool is_for_libpng;    // libpng compresses the rows: a large image, without ISA-L
} PngRows;

// Settles the depth and the palette, once the raster is started. False after recording a failure.
bool png_rows_start(PngRows *rows);
// Gives more of the compressed data, which lasts until the next call; none at its end or a failure.
Bytes png_rows_next(PngRows *rows);
// The same for rows that are for libpng: the next one, without its filter byte; or NULL.
const uint8_t *png_rows_next_plain(PngRows *rows, int y);
void png_rows_free(PngRows *rows);

// Both give the same bytes, three for a pixel. The first uses vector instructions where it can.
void pack_rgb(uint8_t *into, const uint32_t *pixels, size_t count);
void pack_rgb_portably(uint8_t *into, const uint32_t *pixels, size_t count);

#endif
