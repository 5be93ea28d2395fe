// A sheet as a PDF page's content stream.
#ifndef HARDCOPY_PDF_CONTENT_H
#define HARDCOPY_PDF_CONTENT_H

#include "printers/formats/format.h"
#include "printers/formats/pdf/pdf_fonts.h"
#include "printers/formats/pdf/pdf_images.h"

// `page` is in points. A large drawing is
// compressed piece by piece: the result is then an array of the streams that come before what is
// left in `out`, and else NULL.
PdfObject *pdf_put_sheet(Buffer *out, Writer *writer, PdfFile *file, PdfFonts *fonts,
                         PdfImages *images, const Sheet *sheet, const Page *page);

#endif
