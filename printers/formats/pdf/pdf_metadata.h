// What a PDF says of itself: its information dictionary and, for PDF/A, XMP and an output intent.
#ifndef HARDCOPY_PDF_METADATA_H
#define HARDCOPY_PDF_METADATA_H

#include "printers/formats/format.h"
#include "printers/formats/pdf/pdf_objects.h"

void pdf_describe(PdfFile *pdf, const Writer *writer, const char *title, const char *subject);

#endif
