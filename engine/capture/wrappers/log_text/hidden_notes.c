// Jenkins keeps notes for its own viewer in a log, as concealed base 64.
#include "engine/capture/wrappers/wrappers.h"

enum { LONGEST_NOTE = 32768 };

static const char opening[] = "\033[8mha:";
static const char closing[] = "\033[0m";
static const char base_64[] = "/ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+=";

// A quick test before the search. The compiler vectorises this loop.
static bool may_have_note(Bytes bytes) {
    uint8_t found = 0;
    bytes = bytes_after(bytes, bytes_find(bytes, "\033"));
    for (size_t i = 0; i + 4 < bytes.size; i++)
        found |= (uint8_t)((bytes.data[i] == '\033' ? 1 : 0) & (bytes.data[i + 2] == '8' ? 1 : 0) &
                           (bytes.data[i + 3] == 'm' ? 1 : 0));
    return found != 0;
}

static Cut cut_notes(Stream *stream, Bytes bytes, size_t most) {
    (void)stream;
    const Bytes searched = bytes_before(bytes, most + sizeof opening - 2);
    const size_t plain = may_have_note(searched) ? bytes_find(searched, opening) : searched.size;
    if (plain > 0)
        return (Cut){plain < most ? plain : most, 0};
    size_t size = sizeof opening - 1;
    size += bytes_span(bytes_after(bytes_before(bytes, LONGEST_NOTE), size), base_64);
    return bytes_start_with(bytes_after(bytes, size), closing) ? (Cut){0, size + sizeof closing - 1}
                                                               : (Cut){1, 0};
}

static bool refill(Stream *stream) {
    return stream_cut(stream, cut_notes, LONGEST_NOTE + sizeof closing);
}

Stream *strip_hidden_notes(Stream *stream) {
    static const Layer layer = {.refill = refill};
    return stream_filter(stream, &layer);
}
