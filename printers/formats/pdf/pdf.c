// PDF: a page for each sheet, with bookmarks by source and page.
#include <inttypes.h>
#include <stdio.h>

#include "engine/base/unicode.h"
#include "printers/formats/pdf/pdf_content.h"
#include "printers/formats/pdf/pdf_metadata.h"

// The subject names the first sources; the bookmarks name them all.
enum { LONGEST_SUBJECT = 1000 };
// A PDF array holds at most 8191 items. PDF/A wants the Print flag on every annotation.
enum { MOST_LINKS = 8191, PRINTED_FLAG = 4 };

typedef struct {
    PdfFile file;
    PdfFonts fonts;
    PdfImages images;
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

// The title is cut to fit a PDF string here, once, as PDF/A has it in two places that must agree.
// The other texts are made of the names of files, which are far shorter than a string may be.
static void take_title(Writer *writer, Buffer *title) {
    add_printable(title, writer_title(writer));
    const size_t size = pdf_text_that_fits(buffer_bytes(title));
    if (size < title->size)
        report_warn(writer->report, NO_OFFSET,
                    "the title is too long for a PDF, and its end is left out; -f html has it all");
    title->size = size;
}

static bool start(Writer *writer, Pdf *pdf) {
    if (!report_allocated(writer->report, pdf_open(&pdf->file)))
        return false;
    pdf->font_dictionary = pdf_shared_dictionary(&pdf->file);
    pdf->shared_resources = pdf_shared_dictionary(&pdf->file);
    pdf_set(&pdf->file, pdf->shared_resources, "Font", pdf->font_dictionary);
    take_title(writer, &pdf->title);
    return true;
}

static PdfObject *resources_for_page(Pdf *pdf) {
    PdfFile *file = &pdf->file;
    if (!pdf->images.on_page)
        return pdf->shared_resources;
    PdfObject *resources = pdf_dictionary(file);
    pdf_set(file, resources, "XObject", pdf->images.on_page);
    pdf_set(file, resources, "Font", pdf->font_dictionary);
    pdf_images_end_page(&pdf->images);
    return resources;
}

static PdfObject *make_link(PdfFile *file, const Page *page, Box box, const char *address) {
    PdfObject *action = pdf_dictionary(file);
    pdf_set(file, action, "S", pdf_name(file, "URI"));
    pdf_set(file, action, "URI", pdf_ascii(file, address));
    PdfObject *link = pdf_shared_dictionary(file);
    pdf_set(file, link, "Type", pdf_name(file, "Annot"));
    pdf_set(file, link, "Subtype", pdf_name(file, "Link"));
    pdf_set(file, link, "Rect",
            pdf_numbers(file,
                        (double[]){box.x, page->height - box.y - box.height, box.x + box.width,
                                   page->height - box.y},
                        4));
    pdf_set(file, link, "Border", pdf_numbers(file, (double[]){0, 0, 0}, 3));
    pdf_set(file, link, "F", pdf_integer(file, PRINTED_FLAG));
    pdf_set(file, link, "A", action);
    return link;
}

static void add_links(Writer *writer, PdfFile *file, const Sheet *sheet, const Page *page,
                      PdfObject *added) {
    if (sheet->links.count == 0)
        return;
    if (sheet->links.count > MOST_LINKS)
        report_warn(writer->report, NO_OFFSET,
                    "a PDF page holds %d links, and the rest are only text; -f html has them all",
                    MOST_LINKS);
    PdfObject *links = pdf_array(file);
    for (size_t i = 0; i < sheet->links.count && i < MOST_LINKS; i++) {
        const Link *link = &sheet->links.items[i];
        pdf_push(file, links,
                 make_link(file, page, page_box(page, link->box), link_address(sheet, link)));
    }
    pdf_set(file, added, "Annots", links);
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
        pdf_put_sheet(&pdf->content, writer, &pdf->file, &pdf->fonts, &pdf->images, sheet, &page);
    PdfObject *added = pdf_add_page(&pdf->file, page.width, page.height, earlier,
                                    buffer_bytes(&pdf->content), resources_for_page(pdf));
    add_links(writer, &pdf->file, sheet, &page, added);
    add_bookmarks(pdf, &writer->origin, added);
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
    pdf_images_free(&pdf->images);
    buffer_free(&pdf->content);
    buffer_free(&pdf->title);
    buffer_free(&pdf->subject);
}

const Format pdf_format = {.name = "pdf",
                           .extension = "pdf",
                           .medium = &book_medium,
                           .binary = true,
                           .state_size = sizeof(Pdf),
                           .write_sheet = write_sheet,
                           .finish = finish,
                           .release = release};
