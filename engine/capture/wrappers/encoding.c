#include "engine/capture/wrappers/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

#include "engine/base/numbers.h"
#include "engine/base/unicode.h"

// No character of any encoding is longer, or grows more than this in UTF-8.
enum { LONGEST_CHARACTER = 8, MOST_GROWTH = 12 };

typedef struct {
    const char *name;
    iconv_t converter;
    bool open;
} Conversion;

static bool open_converter(const char *name, iconv_t *converter) {
    *converter = iconv_open("UTF-8", name);
    return (intptr_t)*converter != -1;
}

// To iconv, no name means the locale's encoding, and a slash starts its own options.
bool encoding_exists(const char *name) {
    iconv_t converter = NULL;
    return *name && !strchr(name, '/') && open_converter(name, &converter) &&
           iconv_close(converter) == 0;
}

// Gives 0, or the errno that stopped it. With no input, it lets go of a letter that the converter
// holds back for an accent.
static int convert(Stream *stream, const Conversion *conversion, Bytes input) {
    const size_t room = MOST_GROWTH * (input.size + 1);
    char *from = (char *)input.data;
    char *to = (char *)buffer_room(&stream->ahead, room);
    size_t from_left = input.size;
    size_t to_left = room;
    if (!to)
        return ENOMEM;
    const size_t result =
        iconv(conversion->converter, input.size > 0 ? &from : NULL, &from_left, &to, &to_left);
    const int error = result == (size_t)-1 ? errno : 0;
    stream->ahead.size += room - to_left;
    stream_drop(stream, input.size - from_left);
    return error;
}

static bool refill(Stream *stream) {
    const Conversion *conversion = stream->state;
    Stream *below = stream->below;
    const Bytes ahead = stream_peek(below, LONGEST_CHARACTER);
    if (ahead.size == 0) {
        if (!stream_waits(below))
            convert(stream, conversion, ahead);
        return stream_waits(below);
    }
    stream_drop(stream, 0);
    const uint64_t start = below->offset;
    size_t size = cues_gap(&below->cues, start, min_size(ahead.size, STREAM_CHUNK));
    int error = convert(stream, conversion, bytes_before(ahead, size));
    // A cue may fall inside a character.
    while (error == EINVAL && below->offset == start && size < ahead.size)
        error = convert(stream, conversion, bytes_before(ahead, ++size));
    if (error == EILSEQ || (error == EINVAL && below->offset == start && !stream_waits(below))) {
        report_warn(stream->report, below->offset,
                    "bytes that are not %s are replaced; is --encoding right?", conversion->name);
        utf8_add(&stream->ahead, REPLACEMENT_CHARACTER);
        stream_drop(stream, 1);
    }
    return true;
}

static void release(Stream *stream) {
    const Conversion *conversion = stream->state;
    if (conversion->open)
        iconv_close(conversion->converter);
}

Stream *convert_encoding(Stream *stream, const char *name) {
    static const Layer layer = {refill, release, sizeof(Conversion)};
    stream = stream_filter(stream, &layer);
    if (!stream)
        return NULL;
    Conversion *conversion = stream->state;
    conversion->name = name;
    conversion->open = open_converter(name, &conversion->converter);
    stream->ended = !conversion->open;
    if (!conversion->open)
        report_fail(stream->report, "this system's iconv cannot read %s", name);
    return stream;
}
