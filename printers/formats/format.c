#include "printers/formats/format.h"

#include <stdlib.h>
#include <strings.h>
#include <time.h>

#include "engine/base/numbers.h"

static const Format *const formats[] = {&text_format, &png_format,  &pdf_format,
                                        &svg_format,  &eps_format,  &pbm_format,
                                        &raw_format,  &html_format, &gif_format};

const Format raw_format = {
    .name = "raw", .extension = "raw", .medium = &port_medium, .binary = true};

const Format *format_at(size_t index) {
    return index < COUNT_OF(formats) ? formats[index] : NULL;
}

const Format *format_named(const char *name) {
    if (strcasecmp(name, "apng") == 0)
        return &png_format;
    if (strcasecmp(name, "htm") == 0)
        return &html_format;
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (strcasecmp(formats[i]->name, name) == 0 || strcasecmp(formats[i]->extension, name) == 0)
            return formats[i];
    return NULL;
}

bool writer_open(Writer *writer) {
    writer->state = calloc(1, writer->format->state_size + 1);
    return report_allocated(writer->report, writer->state != NULL);
}

bool writer_flush(Writer *writer) {
    const Bytes bytes = buffer_bytes(&writer->pending);
    writer->pending.size = 0;
    return report_allocated(writer->report, !writer->pending.failed) &&
           (bytes.size == 0 || writer->sink.write(writer->sink.context, bytes, writer->report));
}

bool writer_begin_sheet(Writer *writer, Origin origin) {
    writer->origin = origin;
    if (writer->sheets++ == 0 || !writer->file_per_sheet)
        return true;
    return writer_flush(writer) && writer->sink.next_file(writer->sink.context, writer->report);
}

bool writer_finish(Writer *writer) {
    return (!writer->format->finish || writer->sheets == 0 || writer->format->finish(writer)) &&
           writer_flush(writer);
}

void writer_close(Writer *writer) {
    if (writer->state && writer->format->release)
        writer->format->release(writer);
    free(writer->state);
    writer->state = NULL;
    buffer_free(&writer->pending);
}

const char *writer_title(const Writer *writer) {
    return writer->options->title ? writer->options->title : writer->origin.source;
}

bool writer_date(const Writer *writer, const char *format, char date[32]) {
    const time_t seconds = (time_t)writer->options->date;
    struct tm parts;
    return writer->options->dated && gmtime_r(&seconds, &parts) &&
           strftime(date, 32, format, &parts) > 0;
}
