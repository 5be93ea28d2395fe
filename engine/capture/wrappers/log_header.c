// The lines that `script` and PuTTY put around a log.
#include <stdio.h>
#include <string.h>

#include "engine/base/numbers.h"
#include "engine/capture/wrappers/wrappers.h"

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

static const char script_header[] = "Script started on ";
static const char script_footer[] = "\nScript done on ";
static const char putty_header[] = "=~=~=~=~=~=~=~=~=~=~=~= PuTTY log ";

static Bytes after_line(Bytes bytes) {
    return bytes_after(bytes, bytes_find(bytes, "\n") + 1);
}

// The size of the footer, or of the seam between two appended sessions, that `bytes` starts with.
// A footer with anything else after it is part of the log.
static size_t seam_size(Bytes bytes) {
    Bytes rest = after_line(bytes_after(bytes, 1));
    if (bytes_start_with(bytes, script_footer) && rest.size > 0)
        rest = bytes_start_with(rest, script_header) ? after_line(rest) : bytes;
    return bytes.size - rest.size < LONGEST_LINE ? bytes.size - rest.size : 0;
}

// A seam is judged only with enough bytes after it.
static bool refill(Stream *stream) {
    const char *const *marker = stream->state;
    const Bytes ahead = stream_peek(stream->below, (size_t)2 * LONGEST_LINE);
    const size_t known =
        ahead.size < (size_t)2 * LONGEST_LINE ? ahead.size : ahead.size - LONGEST_LINE;
    const size_t plain = min_size(known, bytes_find(ahead, *marker));
    const size_t seam = plain == 0 && ahead.size > 0 ? seam_size(ahead) : 0;
    const size_t size = seam > 0 ? 0 : plain > 0 ? plain : min_size(1, ahead.size);
    buffer_add(&stream->ahead, ahead.data, size);
    stream_skip(stream->below, size + seam);
    return ahead.size > 0;
}

const char *unwrap_log_header(Stream **stream) {
    static const Layer layer = {.refill = refill, .state_size = sizeof(const char *)};
    const Bytes head = stream_window(*stream, LONGEST_LINE);
    const bool script = bytes_start_with(head, script_header);
    const Bytes line = {head.data, bytes_find(head, "\n")};
    if ((!script && !bytes_start_with(head, putty_header)) || line.size == head.size)
        return NULL;
    Session *session = (*stream)->session;
    read_field(line, "TERM=\"", session->term, sizeof session->term);
    read_side(line, "COLUMNS=\"", &session->columns);
    read_side(line, "LINES=\"", &session->rows);
    stream_skip(*stream, line.size + 1);
    *stream = stream_filter(*stream, &layer);
    if (*stream)
        *(const char **)(*stream)->state = script ? script_footer : putty_header;
    return script ? "script" : "PuTTY log";
}
