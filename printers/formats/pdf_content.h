// A sheet as a PDF page's content stream.
#ifndef HARDCOPY_PDF_CONTENT_H
#define HARDCOPY_PDF_CONTENT_H

#include "printers/formats/format.h"
#include "printers/formats/pdf_fonts.h"

// `page` is in points. Bitmap N of the sheet is drawn as the image /BN.
void pdf_put_sheet(Buffer *out, Writer *writer, PdfFonts *fonts, const Sheet *sheet,
                   const Page *page);

#endif
