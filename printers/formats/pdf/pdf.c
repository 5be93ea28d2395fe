// PDF: a page for each sheet, with bookmarks by source and page.
#include <inttypes.h>
#include <stdio.h>

#include "printers/formats/pdf/pdf_content.h"
#include "printers/formats/pdf/pdf_metadata.h"

// The subject names the first sources; the bookmarks name them all.
enum { LONGEST_SUBJECT = 1000 };

typedef struct {
    PdfFile file;
    PdfFonts fonts;
    PdfObject *font_dictionary, *shared_resources;
    PdfObject *source_bookmark;
    Buffer content, title, subject;
    size_t sources, unnamed_sources;
} Pdf;

static bool check(Writer *writer, Pdf *pdf) {
    return report_allocated(writer->report, !pdf_failed(&pdf->file) && !pdf->content.failed &&
                                                !pdf->title.failed && !pdf->subject.failed) &&
           !writer->report->failed;
}

static bool start(Writer *writer, Pdf *pdf) {
    if (!report_allocated(writer->report, pdf_open(&pdf->file)))
        return false;
    pdf->font_dictionary = pdf_shared_dictionary(&pdf->file);
    pdf->shared_resources = pdf_shared_dictionary(&pdf->file);
    pdf_set(&pdf->file, pdf->shared_resources, "Font", pdf->font_dictionary);
    buffer_add_text(&pdf->title, writer_title(writer));
    return true;
}

// A stencil takes the colour in force and leaves the dark dots unpainted.
static PdfObject *make_stencil(PdfFile *file, const Plane *plane) {
    PdfObject *image = pdf_stream(file, (Bytes){plane->bits, plane_size(plane)}, true);
    PdfObject *decode = pdf_array(file);
    pdf_push(file, decode, pdf_integer(file, 1));
    pdf_push(file, decode, pdf_integer(file, 0));
    pdf_set(file, image, "Type", pdf_name(file, "XObject"));
    pdf_set(file, image, "Subtype", pdf_name(file, "Image"));
    pdf_set(file, image, "Width", pdf_integer(file, plane->width));
    pdf_set(file, image, "Height", pdf_integer(file, plane->height));
    pdf_set(file, image, "BitsPerComponent", pdf_integer(file, 1));
    pdf_set(file, image, "ImageMask", pdf_true(file));
    pdf_set(file, image, "Decode", decode);
    return image;
}

static PdfObject *resources_for(Pdf *pdf, const Sheet *sheet) {
    PdfFile *file = &pdf->file;
    if (sheet->bitmaps.count == 0)
        return pdf->shared_resources;
    PdfObject *images = pdf_dictionary(file);
    for (size_t i = 0; i < sheet->bitmaps.count; i++) {
        char name[32];
        (void)snprintf(name, sizeof name, "B%zu", i);
        pdf_set(file, images, name, make_stencil(file, &sheet->bitmaps.items[i].plane));
    }
    PdfObject *resources = pdf_dictionary(file);
    pdf_set(file, resources, "XObject", images);
    pdf_set(file, resources, "Font", pdf->font_dictionary);
    return resources;
}

static void add_bookmarks(Pdf *pdf, const Origin *origin, PdfObject *page) {
    if (origin->first) {
        pdf->source_bookmark = pdf_add_bookmark(&pdf->file, NULL, origin->source, page);
        if (pdf->subject.size < LONGEST_SUBJECT)
            buffer_printf(&pdf->subject, "%s%s on %s", pdf->sources > 0 ? ", " : "Replay of ",
                          origin->source, origin->terminal);
        else
            pdf->unnamed_sources++;
        pdf->sources++;
    }
    char title[32];
    (void)snprintf(title, sizeof title, "Page %" PRIu64, origin->sheet);
    pdf_add_bookmark(&pdf->file, pdf->source_bookmark, title, page);
}

static bool write_sheet(Writer *writer, const Sheet *sheet, const Page *pixels) {
    Pdf *pdf = writer->state;
    const Page page = page_in_points(pixels);
    if (!pdf->file.haru && !start(writer, pdf))
        return false;
    pdf->content.size = 0;
    PdfObject *earlier =
        pdf_put_sheet(&pdf->content, writer, &pdf->file, &pdf->fonts, sheet, &page);
    PdfObject *resources = resources_for(pdf, sheet);
    add_bookmarks(pdf, &writer->origin,
                  pdf_add_page(&pdf->file, page.width, page.height, earlier,
                               buffer_bytes(&pdf->content), resources));
    return check(writer, pdf);
}

static bool pass_on(void *context, Bytes bytes) {
    Writer *writer = context;
    buffer_add(&writer->pending, bytes.data, bytes.size);
    return writer_drain(writer);
}

static bool finish(Writer *writer) {
    Pdf *pdf = writer->state;
    if (pdf->sources > 1) {
        pdf_set(&pdf->file, pdf_catalog(&pdf->file), "PageMode",
                pdf_name(&pdf->file, "UseOutlines"));
        if (!writer->options->title)
            buffer_printf(&pdf->title, " and %zu more", pdf->sources - 1);
    }
    if (pdf->unnamed_sources > 0)
        buffer_printf(&pdf->subject, " and %zu more", pdf->unnamed_sources);
    pdf_fonts_embed(&pdf->fonts, &pdf->file, pdf->font_dictionary);
    pdf_describe(&pdf->file, writer, buffer_text(&pdf->title), buffer_text(&pdf->subject));
    return check(writer, pdf) &&
           report_allocated(writer->report, pdf_save(&pdf->file, pass_on, writer));
}

static void release(Writer *writer) {
    Pdf *pdf = writer->state;
    pdf_close(&pdf->file);
    pdf_fonts_free(&pdf->fonts);
    buffer_free(&pdf->content);
    buffer_free(&pdf->title);
    buffer_free(&pdf->subject);
}

const Format pdf_format = {.name = "pdf",
                           .extension = "pdf",
                           .medium = &picture_medium,
                           .binary = true,
                           .state_size = sizeof(Pdf),
                           .write_sheet = write_sheet,
                           .finish = finish,
                           .release = release};
