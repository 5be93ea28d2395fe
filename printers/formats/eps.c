// Encapsulated PostScript through cairo.
#include <cairo-ps.h>

#include "engine/base/ascii.h"
#include "printers/formats/cairo_sheet.h"

static cairo_surface_t *make_surface(cairo_write_func_t write, void *closure, double width,
                                     double height) {
    cairo_surface_t *surface = cairo_ps_surface_create_for_stream(write, closure, width, height);
    cairo_ps_surface_set_eps(surface, true);
    return surface;
}

// As a PostScript string, within the 255 characters that a comment line may have.
static void add_title(Buffer *out, const char *title) {
    const size_t start = out->size;
    buffer_add_text(out, "%%Title: (");
    for (; *title && out->size - start < 245 && !out->failed; title++) {
        const uint8_t byte = (uint8_t)*title;
        if (is_printable(byte) && byte != '(' && byte != ')' && byte != '\\')
            buffer_add_byte(out, byte);
        else
            buffer_printf(out, "\\%03o", byte);
    }
    buffer_add_text(out, ")\n");
}

static bool write_sheet(Writer *writer, const Sheet *sheet, const Page *pixels) {
    const Page page = page_in_points(pixels);
    Buffer document = {0};
    if (render_with_cairo(writer, sheet, &page, make_surface, &document)) {
        // Cairo dates the file by the clock; our title and date take that line's place.
        const size_t dated_at = bytes_find(buffer_bytes(&document), "%%CreationDate:");
        Bytes rest = bytes_after(buffer_bytes(&document), dated_at);
        rest = bytes_after(rest, bytes_find(rest, "\n") + 1);
        char date[32];
        buffer_add(&writer->pending, document.data, dated_at);
        add_title(&writer->pending, writer_title(writer));
        if (writer_date(writer, ISO_DATE, date))
            buffer_printf(&writer->pending, "%%%%CreationDate: %s\n", date);
        buffer_add(&writer->pending, rest.data, rest.size);
    }
    buffer_free(&document);
    return !writer->report->failed && writer_drain(writer);
}

const Format eps_format = {.name = "eps",
                           .extension = "eps",
                           .medium = &picture_medium,
                           .file_per_sheet = true,
                           .write_sheet = write_sheet};
