// SVG: a file for each sheet.
#include <stdlib.h>

#include "printers/formats/animation/frame.h"
#include "printers/formats/spool.h"
#include "printers/formats/web/svg_sheet.h"

typedef struct {
    SvgGlyphs glyphs;
    Spool spool; // a roll's earlier marks, which wait until the header's height is known
} Svg;

static bool keep(void *spool, Bytes bytes, Report *report) {
    return spool_add(spool, bytes, report);
}

static void write_ahead(Writer *writer, const Sheet *sheet) {
    Svg *svg = writer->state;
    Writer aside = *writer;
    aside.pending = (Buffer){0};
    aside.sink = (ByteSink){.write = keep, .context = &svg->spool};
    svg_add_sheet(&aside, &svg->glyphs, sheet);
    writer_flush(&aside);
    buffer_free(&aside.pending);
}

static void release(Writer *writer) {
    Svg *svg = writer->state;
    free(svg->glyphs.numbers.items);
    spool_close(&svg->spool);
    *svg = (Svg){0};
}

static bool write_sheet(Writer *writer, const Sheet *sheet, const Page *page) {
    Svg *svg = writer->state;
    buffer_add_text(&writer->pending, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    svg_begin(writer, page, &sheet->theme);
    if (spool_pass_on(&svg->spool, writer))
        svg_add_sheet(writer, &svg->glyphs, sheet);
    svg_end(writer);
    release(writer);
    return !writer->report->failed && writer_drain(writer);
}

const Format svg_format = {.name = "svg",
                           .extension = "svg",
                           .medium = &picture_medium,
                           .file_per_sheet = true,
                           .film = &svg_film,
                           .state_size = sizeof(Svg),
                           .write_ahead = write_ahead,
                           .release = release,
                           .write_sheet = write_sheet};
