// SVG through cairo, with a title and unseen text added so that it can be searched.
#include <cairo-svg.h>
#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/unicode.h"
#include "engine/base/version.h"
#include "engine/display/row.h"
#include "printers/formats/cairo_sheet.h"

// Copies `document` up to the end of `mark`, and leaves the rest.
static void copy_through(Buffer *out, Bytes *document, const char *mark) {
    const Bytes rest = bytes_after(*document, bytes_find(*document, mark) + strlen(mark));
    buffer_add(out, document->data, document->size - rest.size);
    *document = rest;
}

static void add_description(const Writer *writer, Buffer *out) {
    buffer_add_text(out, "<title>");
    add_xml_text(out, writer_title(writer));
    buffer_add_text(out, "</title>\n<desc>");
    add_xml_text(out, writer->origin.source);
    buffer_printf(out, ", replayed on %s by hardcopy " HARDCOPY_VERSION "</desc>\n",
                  writer->origin.terminal);
}

static void add_searchable_text(Buffer *out, const Sheet *sheet, const Page *page) {
    Buffer text = {0};
    buffer_add_text(out,
                    "<g font-family=\"monospace\" fill-opacity=\"0\" xml:space=\"preserve\">\n");
    for (size_t i = 0; i < sheet->runs.count; i++) {
        const Run *run = &sheet->runs.items[i];
        const Box cell = page_box(page, run->cell);
        text.size = 0;
        for (size_t j = run->first; j < run->first + run->count; j++)
            if (sheet->codes.items[j] != WIDE_TAIL)
                utf8_add(&text, sheet->codes.items[j]);
        buffer_printf(out, "<text x=\"%.2f\" y=\"%.2f\" font-size=\"%.2f\" textLength=\"%.2f\">",
                      cell.x, cell.y + cell.height * CELL_BASELINE / CELL_HEIGHT, cell.width / 0.6,
                      cell.width * (double)run->count);
        add_xml_text(out, buffer_text(&text));
        buffer_add_text(out, "</text>\n");
    }
    buffer_add_text(out, "</g>\n");
    out->failed |= text.failed;
    buffer_free(&text);
}

static bool write_sheet(Writer *writer, const Sheet *sheet, const Page *pixels) {
    static const char closing[] = "</svg>\n";
    const Page page = page_in_points(pixels);
    Buffer document = {0};
    Buffer *out = &writer->pending;
    if (render_with_cairo(writer, sheet, &page, cairo_svg_surface_create_for_stream, &document) &&
        document.size > strlen(closing)) {
        Bytes rest = {document.data, document.size - strlen(closing)};
        copy_through(out, &rest, "<svg ");
        copy_through(out, &rest, ">\n");
        add_description(writer, out);
        // Cairo numbers surfaces through the whole process, which would make the bytes vary.
        if (bytes_find(rest, "<g id=\"surface") < rest.size)
            copy_through(out, &rest, "<g id=\"surface");
        while (rest.size > 0 && is_between(rest.data[0], '0', '9'))
            rest = bytes_after(rest, 1);
        buffer_add(out, rest.data, rest.size);
        add_searchable_text(out, sheet, &page);
        buffer_add_text(out, closing);
    }
    buffer_free(&document);
    return !writer->report->failed && writer_drain(writer);
}

const Format svg_format = {.name = "svg",
                           .extension = "svg",
                           .medium = &picture_medium,
                           .file_per_sheet = true,
                           .write_sheet = write_sheet};
