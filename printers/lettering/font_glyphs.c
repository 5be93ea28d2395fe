#include "printers/lettering/font_glyphs.h"

#include <math.h>
#include FT_OUTLINE_H

// The proportions, in ems, of a typical monospaced font's cell.
static const double em_advance = 0.602, em_line = 1.2;

enum { IMAGE_PIXELS = 128, LARGEST_IMAGE = 1024 };

typedef struct {
    Outline *outline;
    double across, down, left;
    Point pen;
} Tracer;

static Point placed(const Tracer *tracer, const FT_Vector *vector) {
    return (Point){tracer->left + (double)vector->x * tracer->across,
                   CELL_BASELINE - (double)vector->y * tracer->down};
}

static int add_step(Tracer *tracer, PathStep step) {
    tracer->pen = step.to;
    return !LIST_PUSH(*tracer->outline, step);
}

static int move_to(const FT_Vector *to, void *tracer) {
    return add_step(tracer, (PathStep){.verb = PATH_MOVE, .to = placed(tracer, to)});
}

static int line_to(const FT_Vector *to, void *tracer) {
    return add_step(tracer, (PathStep){.verb = PATH_LINE, .to = placed(tracer, to)});
}

static int conic_to(const FT_Vector *control, const FT_Vector *to, void *context) {
    Tracer *tracer = context;
    return add_step(tracer,
                    path_quadratic(tracer->pen, placed(tracer, control), placed(tracer, to)));
}

static int cubic_to(const FT_Vector *first, const FT_Vector *second, const FT_Vector *to,
                    void *tracer) {
    return add_step(tracer, (PathStep){PATH_CURVE,
                                       placed(tracer, to),
                                       {placed(tracer, first), placed(tracer, second)}});
}

static bool trace_curves(FT_Face face, int cells, bool bold, Outline *outline) {
    static const FT_Outline_Funcs steps = {move_to, line_to, conic_to, cubic_to, 0, 0};
    const double em = face->units_per_EM;
    const FT_Glyph_Metrics *metrics = &face->glyph->metrics;
    // A combining mark has no advance; it is centred by its ink.
    const double advance = (double)metrics->horiAdvance;
    const double middle =
        advance > 0 ? advance / 2 : (double)metrics->horiBearingX + (double)metrics->width / 2;
    const FT_Pos weight = bold ? (FT_Pos)(em / 22) : 0;
    Tracer tracer = {
        .outline = outline,
        .across = fmin(CELL_WIDTH / (em * em_advance), cells * CELL_WIDTH / fmax(advance, 1)),
        .down = CELL_HEIGHT / (em * em_line)};
    tracer.left = cells * CELL_WIDTH / 2.0 - (middle + (double)weight / 2) * tracer.across;
    return FT_Outline_EmboldenXY(&face->glyph->outline, weight, weight / 3) == 0 &&
           FT_Outline_Decompose(&face->glyph->outline, &steps, &tracer) == 0;
}

static bool is_lit(const FT_Bitmap *bitmap, unsigned x, unsigned y) {
    const uint8_t *row = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch;
    if (x >= bitmap->width)
        return false;
    return bitmap->pixel_mode == FT_PIXEL_MODE_MONO ? (row[x / 8] & 0x80 >> x % 8) != 0
                                                    : row[x] >= 128;
}

static bool trace_dots(FT_Face face, int cells, bool bold, Outline *outline) {
    const FT_GlyphSlotRec *glyph = face->glyph;
    const FT_Size_Metrics *size = &face->size->metrics;
    const double across = cells * CELL_WIDTH / fmax(1, (double)glyph->metrics.horiAdvance / 64);
    const double down = CELL_HEIGHT / fmax(1, (double)(size->ascender - size->descender) / 64);
    const double top = (double)size->ascender / 64 - glyph->bitmap_top;
    bool ok = glyph->bitmap.pixel_mode == FT_PIXEL_MODE_MONO ||
              glyph->bitmap.pixel_mode == FT_PIXEL_MODE_GRAY;
    for (unsigned y = 0; ok && y < glyph->bitmap.rows; y++)
        for (unsigned x = 0; ok && x < glyph->bitmap.width; x++) {
            const double left = glyph->bitmap_left + (double)x;
            while (is_lit(&glyph->bitmap, x, y))
                x++;
            const double right = glyph->bitmap_left + (double)x;
            if (right > left)
                ok = outline_add_rectangle(outline, left * across, (top + y) * down,
                                           (right + (bold ? 0.6 : 0)) * across,
                                           (top + y + 1) * down);
        }
    return ok;
}

static bool select_size(FT_Face face) {
    int largest = 0;
    for (int i = 1; i < face->num_fixed_sizes; i++)
        if (face->available_sizes[i].height > face->available_sizes[largest].height)
            largest = i;
    return (face->num_fixed_sizes > 0 ? FT_Select_Size(face, largest)
                                      : FT_Set_Pixel_Sizes(face, 0, IMAGE_PIXELS)) == 0;
}

bool font_glyph_outline(FT_Face face, FT_UInt index, int cells, bool bold, Outline *outline) {
    if (!FT_IS_SCALABLE(face) || face->units_per_EM == 0)
        return select_size(face) && FT_Load_Glyph(face, index, FT_LOAD_DEFAULT) == 0 &&
               trace_dots(face, cells, bold, outline);
    return FT_Load_Glyph(face, index, FT_LOAD_NO_SCALE) == 0 &&
           face->glyph->format == FT_GLYPH_FORMAT_OUTLINE &&
           trace_curves(face, cells, bold, outline);
}

Image *font_glyph_image(FT_Face face, FT_UInt index) {
    if (!select_size(face) || FT_Load_Glyph(face, index, FT_LOAD_COLOR | FT_LOAD_RENDER) != 0)
        return NULL;
    const FT_Bitmap *bitmap = &face->glyph->bitmap;
    if (bitmap->pixel_mode != FT_PIXEL_MODE_BGRA || bitmap->width == 0 || bitmap->rows == 0 ||
        bitmap->width > LARGEST_IMAGE || bitmap->rows > LARGEST_IMAGE)
        return NULL;
    Image *image = image_make((int)bitmap->width, (int)bitmap->rows);
    for (size_t y = 0; image && y < bitmap->rows; y++)
        for (size_t x = 0; x < bitmap->width; x++) {
            const uint8_t *pixel = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch + 4 * x;
            image->pixels[y * bitmap->width + x] = (uint32_t)pixel[3] << 24 |
                                                   (uint32_t)pixel[2] << 16 |
                                                   (uint32_t)pixel[1] << 8 | pixel[0];
        }
    return image;
}
