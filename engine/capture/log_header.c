// The lines that `script` and PuTTY put around a log.
#include <stdio.h>
#include <string.h>

#include "engine/base/numbers.h"
#include "engine/capture/wrappers.h"

// The lines hold the command that was run, so they can be long.
enum { LONGEST_LINE = 4096 };

// Copies the value of NAME="value" on a header line.
static void read_field(Bytes line, const char *opening, char *value, size_t size) {
    const Bytes rest = bytes_after(line, bytes_find(line, opening) + strlen(opening));
    if (rest.size > 0)
        (void)snprintf(value, size, "%.*s", (int)bytes_find(rest, "\""), (const char *)rest.data);
}

static void read_side(Bytes line, const char *opening, int *side) {
    char text[16] = "";
    uint64_t number = 0;
    read_field(line, opening, text, sizeof text);
    if (parse_number(text, 1, 1000000, &number))
        *side = (int)number;
}

// Where the footer starts, if it is the last line; else tail.size.
static size_t find_footer(Bytes tail) {
    for (size_t at = 0; at < tail.size; at++) {
        const Bytes rest = bytes_after(tail, at);
        const Bytes line = bytes_after(rest, rest.data[0] == '\n');
        if (bytes_start_with(line, "Script done on ") && bytes_find(line, "\n") + 1 >= line.size)
            return at;
    }
    return tail.size;
}

// Keeps the last bytes back until the end shows whether they are the footer.
static bool refill(Stream *stream) {
    const Bytes ahead = stream_peek(stream->below, (size_t)2 * LONGEST_LINE);
    const bool at_end = ahead.size < (size_t)2 * LONGEST_LINE;
    const size_t size = at_end ? find_footer(ahead) : ahead.size - LONGEST_LINE;
    buffer_add(&stream->ahead, ahead.data, size);
    stream_skip(stream->below, size);
    return !at_end;
}

const char *unwrap_log_header(Stream **stream) {
    static const Layer footer = {.refill = refill};
    const Bytes head = stream_window(*stream, LONGEST_LINE);
    const bool script = bytes_start_with(head, "Script started on ");
    if (!script && !bytes_start_with(head, "=~=~=~=~=~=~=~=~=~=~=~= PuTTY log "))
        return NULL;
    const Bytes line = {head.data, bytes_find(head, "\n")};
    if (line.size == head.size)
        return NULL;
    Session *session = (*stream)->session;
    read_field(line, "TERM=\"", session->term, sizeof session->term);
    read_side(line, "COLUMNS=\"", &session->columns);
    read_side(line, "LINES=\"", &session->rows);
    stream_skip(*stream, line.size + 1);
    if (!script)
        return "PuTTY log";
    const uint64_t offset = (*stream)->offset;
    *stream = stream_wrap(*stream, &footer);
    if (*stream)
        (*stream)->offset = offset;
    return "script";
}
