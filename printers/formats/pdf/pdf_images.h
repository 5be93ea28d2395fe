// The images of a PDF, and the names that the page in hand has for them.
#ifndef HARDCOPY_PDF_IMAGES_H
#define HARDCOPY_PDF_IMAGES_H

#include "printers/formats/pdf/pdf_objects.h"
#include "printers/lettering/lettering.h"

// Zero has none.
typedef struct {
    PdfObject *on_page; // a dictionary, or NULL
    size_t count;       // on the page
    LIST(PdfObject *) by_glyph;
    LIST(size_t) names; // by Glyph.id, on the page; 0 for none
} PdfImages;

// Each adds the operator that draws it in the unit square. With a `backdrop`, an image has no
// partial transparency, which PDF/A-1 forbids.
void pdf_draw_stencil(Buffer *out, PdfFile *file, PdfImages *images, const Plane *plane);
void pdf_draw_picture(Buffer *out, PdfFile *file, PdfImages *images, const Picture *picture,
                      const Theme *theme, Rgb backdrop);
void pdf_draw_emoji(Buffer *out, PdfFile *file, PdfImages *images, const Glyph *glyph,
                    Rgb backdrop);
void pdf_images_end_page(PdfImages *images);
void pdf_images_free(PdfImages *images);

#endif
