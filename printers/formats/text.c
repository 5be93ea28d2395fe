#include "printers/formats/text.h"

#include "engine/display/cells/text_cells.h"

enum { WORTH_A_WRITE = 16384 };

// Spaces and blank lines wait until something follows them.
typedef struct {
    size_t spaces, blank_lines;
    bool line_begun;
} Text;

const Format text_format = {
    .name = "text", .extension = "txt", .medium = &text_medium, .state_size = sizeof(Text)};

void text_begin_sheet(Writer *writer) {
    if (writer->sheets > 1 && !writer->file_per_sheet)
        buffer_add_byte(&writer->pending, '\f');
}

static void release_waiting(Writer *writer, uint8_t byte, size_t *count) {
    for (; *count > 0 && writer_drain(writer); --*count)
        buffer_add_byte(&writer->pending, byte);
}

void text_add(Writer *writer, const uint32_t *codes, size_t count, const Clusters *clusters) {
    Text *text = writer->state;
    size_t length = count;
    while (length > 0 && codes[length - 1] == ' ')
        length--;
    if (length > 0) {
        release_waiting(writer, '\n', &text->blank_lines);
        release_waiting(writer, ' ', &text->spaces);
        add_cells_as_utf8(&writer->pending, codes, length, clusters);
        text->line_begun = true;
        writer_drain(writer);
    }
    text->spaces += count - length;
}

void text_end_line(Writer *writer) {
    Text *text = writer->state;
    if (text->line_begun)
        buffer_add_byte(&writer->pending, '\n');
    else
        text->blank_lines++;
    text->line_begun = false;
    text->spaces = 0;
}

void text_add_lines(Writer *writer, Bytes lines) {
    Text *text = writer->state;
    Bytes bulk = lines;
    while (bulk.size > 0 && bulk.data[bulk.size - 1] == '\n')
        bulk.size--;
    if (bulk.size > 0) {
        bulk.size++;
        release_waiting(writer, '\n', &text->blank_lines);
        if (bulk.size < WORTH_A_WRITE)
            buffer_add(&writer->pending, bulk.data, bulk.size);
        else if (writer_flush(writer))
            writer->sink.write(writer->sink.context, bulk, writer->report);
        writer_drain(writer);
    }
    text->blank_lines += lines.size - bulk.size;
}

void text_end_sheet(Writer *writer) {
    text_end_line(writer);
    *(Text *)writer->state = (Text){0};
}
