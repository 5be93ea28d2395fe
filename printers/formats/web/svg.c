// SVG: a file for each sheet.
#include <stdlib.h>

#include "printers/film/frame.h"
#include "printers/formats/web/svg_sheet.h"

static bool write_sheet(Writer *writer, const Sheet *sheet, const Page *page) {
    SvgGlyphs glyphs = {0};
    buffer_add_text(&writer->pending, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    svg_begin(writer, page, &sheet->theme);
    svg_add_sheet(writer, &glyphs, sheet, 0);
    svg_end(writer);
    free(glyphs.numbers.items);
    return !writer->report->failed && writer_drain(writer);
}

const Format svg_format = {.name = "svg",
                           .extension = "svg",
                           .medium = &picture_medium,
                           .file_per_sheet = true,
                           .film = &svg_film,
                           .write_sheet = write_sheet};
