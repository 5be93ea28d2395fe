// An output being written, and what every format provides.
#ifndef HARDCOPY_FORMAT_H
#define HARDCOPY_FORMAT_H

#include "printers/lettering/lettering.h"
#include "printers/print_options.h"

// Where the bytes go. Both functions give false after recording why.
typedef struct {
    bool (*write)(void *context, Bytes bytes, Report *report);
    // What is written next belongs in a file of its own.
    bool (*next_file)(void *context, Report *report);
    void *context;
} ByteSink;

typedef struct Medium Medium;
extern const Medium text_medium, port_medium, picture_medium, book_medium, web_medium;

typedef struct Writer Writer;
typedef struct FilmFormat FilmFormat;

typedef struct {
    const char *name, *extension;
    const Medium *medium;
    const FilmFormat *film;     // or NULL, if it has no animations
    const char *absent_library; // that it needs and this build lacks; else NULL
    bool binary, monochrome;
    bool has_pixels; // and so keeps to LIMIT_PIXELS
    bool file_per_sheet;
    size_t state_size;
    // For pictures. They add to writer->pending, and give false after recording a failure.
    bool (*write_sheet)(Writer *writer, const Sheet *sheet, const Page *page);
    // Optional: writes some marks of a long roll early, to save memory. The sheet that
    // write_sheet() gets next has only the rest.
    void (*write_ahead)(Writer *writer, const Sheet *sheet);
    bool (*finish)(Writer *writer);  // optional; after the last sheet
    void (*release)(Writer *writer); // optional
} Format;

// Where the sheet in hand comes from.
typedef struct {
    const char *source;
    const char *terminal;
    uint64_t sheet; // its number in that source
    bool first;     // of that source in this output
} Origin;

struct Writer {
    const Format *format;
    const PrintOptions *options;
    const Limits *limits;
    Lettering *lettering;
    ByteSink sink;
    bool file_per_sheet;
    bool has_several_inputs;
    Report *report; // of the input in hand

    Origin origin;
    uint64_t sheets; // begun so far
    Buffer pending;
    void *state; // the format's own, zeroed at the start
};

extern const Format text_format, png_format, pdf_format, svg_format, eps_format, pbm_format,
    raw_format, html_format, gif_format;

// NULL past the last, and for an unknown name. An extension serves as a name too.
const Format *format_at(size_t index);
const Format *format_named(const char *name);

// The caller has set the members down to `report`.
bool writer_open(Writer *writer);
bool writer_begin_sheet(Writer *writer, Origin origin);
// Passes the pending bytes on.
bool writer_flush(Writer *writer);
bool writer_finish(Writer *writer);
void writer_close(Writer *writer);

// Flushes once 64 kB are pending, so that writes are few and large.
static inline bool writer_drain(Writer *writer) {
    return (writer->pending.size < (1U << 16) && !writer->pending.failed) || writer_flush(writer);
}

// The --title, or else the source's name.
const char *writer_title(const Writer *writer);
#define ISO_DATE "%Y-%m-%dT%H:%M:%SZ"

// Formats SOURCE_DATE_EPOCH with strftime(). Gives false when the output is to have no date.
bool writer_date(const Writer *writer, const char *format, char date[32]);

#endif
