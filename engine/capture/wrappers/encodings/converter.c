#include "engine/capture/wrappers/encodings/converter.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/base/unicode.h"
#include "engine/base/utf8_scans.h"
#include "engine/terminals/shared/actions.h"

// No byte of any encoding grows to more than MOST_GROWTH in UTF-8.
enum { MOST_GROWTH = 12, LONGEST_SEQUENCE = 4096 };

static bool open_iconv(const char *to, const char *from, iconv_t *opened) {
    *opened = iconv_open(to, from);
    return (intptr_t)*opened != -1;
}

// Moves past what it has converted, and gives 0 or the errno that stopped it. With no input, it
// goes back to the initial state.
static int run(iconv_t converter, Bytes *input, Buffer *output) {
    const size_t room = MOST_GROWTH * (input->size + 1);
    char *from = (char *)input->data;
    char *to = (char *)buffer_room(output, room);
    size_t from_left = input->size;
    size_t to_left = room;
    if (!to)
        return ENOMEM;
    const size_t result = iconv(converter, from_left > 0 ? &from : NULL, &from_left, &to, &to_left);
    const int error = result == (size_t)-1 ? errno : 0;
    output->size += room - to_left;
    *input = bytes_after(*input, input->size - from_left);
    return error;
}

// Converts `text` alone. Sets *is_held if iconv gave the end of it only when flushed.
static Bytes probe(iconv_t converter, Bytes text, Buffer *result, bool *is_held) {
    result->size = 0;
    const bool is_taken = run(converter, &text, result) == 0;
    const size_t size = result->size;
    run(converter, &(Bytes){0}, result);
    *is_held = *is_held || (is_taken && result->size > size);
    return buffer_bytes(result);
}

static size_t unit_size_of(const char *name, Buffer *result) {
    iconv_t reverse = NULL;
    bool is_held = false;
    if (!open_iconv(name, "UTF-8", &reverse))
        return 1;
    const size_t one = probe(reverse, bytes_of("A"), result, &is_held).size;
    const size_t two = probe(reverse, bytes_of("AA"), result, &is_held).size;
    iconv_close(reverse);
    return two > one ? two - one : 1;
}

// iconv does not say whether an encoding has shift states or keeps ASCII, so we find out by
// converting samples.
bool converter_open(Converter *converter, const char *name) {
    *converter = (Converter){.owns_escapes = strstr(name, "2022") != NULL};
    (void)snprintf(converter->name, sizeof converter->name, "%s", name);
    iconv_t tried = NULL;
    if (!open_iconv("UTF-8", name, &tried))
        return false;
    Buffer result = {0};
    bool *holds = &converter->holds_letters;
    converter->unit_size = unit_size_of(name, &result);
    converter->extends_ascii =
        bytes_equal(probe(tried, bytes_of("A1"), &result, holds), bytes_of("A1"));
    const Bytes signs = probe(tried, bytes_of("[\\"), &result, holds);
    converter->has_yen = bytes_equal(signs, bytes_of("[¥")) || bytes_equal(signs, bytes_of("[₩"));
    for (unsigned byte = DEL + 1; byte <= UINT8_MAX && converter->extends_ascii; byte++)
        probe(tried, (Bytes){&(uint8_t){(uint8_t)byte}, 1}, &result, holds);
    iconv_close(tried);
    converter->is_open = !result.failed && open_iconv("UTF-8", name, &converter->iconv);
    buffer_free(&result);
    return converter->is_open;
}

void converter_close(Converter *converter) {
    if (converter->is_open)
        iconv_close(converter->iconv);
    converter->is_open = false;
}

bool converter_can_read(const char *name, Bytes text) {
    iconv_t tried = NULL;
    Buffer result = {0};
    if (!open_iconv("UTF-8", name, &tried))
        return false;
    const int error = run(tried, &text, &result);
    iconv_close(tried);
    buffer_free(&result);
    return error == 0 || error == EINVAL;
}

// Japanese and Korean encodings turn \ and ~ into other signs. In a log they belong to paths and
// URLs, so they are put back.
static void restore_ascii(Buffer *text, size_t start) {
    size_t end = start;
    for (Bytes rest = bytes_after(buffer_bytes(text), start); rest.size > 0;) {
        const Bytes before = rest;
        const uint32_t code = utf8_take(&rest);
        if (code == U'¥' || code == U'₩' || code == U'‾') {
            text->data[end++] = code == U'‾' ? '~' : '\\';
        } else {
            memmove(text->data + end, before.data, before.size - rest.size);
            end += before.size - rest.size;
        }
    }
    text->size = end;
}

static int convert(const Converter *converter, Stream *stream, Bytes input) {
    const size_t start = stream->ahead.size;
    const size_t size = input.size;
    const int error = run(converter->iconv, &input, &stream->ahead);
    if (converter->has_yen)
        restore_ascii(&stream->ahead, start);
    stream_drop(stream, size - input.size);
    return error;
}

// Only some encodings can be flushed midway. The others would lose their shift state or byte order.
void converter_flush(Converter *converter, Stream *stream) {
    if (converter->holds_letters)
        convert(converter, stream, (Bytes){0});
}

// How many of the next bytes belong to a control sequence, and must bypass iconv. The text of a
// title or a link is converted.
static size_t command_size(Converter *converter, Bytes ahead) {
    if (converter->inside_picture && ahead.data[0] != ESC) {
        const size_t size = min_size(bytes_find(ahead, "\033"), find_eighth_bit(ahead));
        converter->inside_picture = size > 0;
        return size;
    }
    Action action;
    Bytes rest = bytes_before(ahead, LONGEST_SEQUENCE);
    converter->inside_picture = bytes_start_with(ahead, "\033P");
    if (ahead.data[0] != ESC ||
        (converter->owns_escapes && is_among(bytes_at(ahead, 1), "$().NO")) ||
        !read_action(&rest, &action, &(Sequence){0}))
        return 0;
    return find_eighth_bit(action.bytes) < action.bytes.size ? 2 : action.bytes.size;
}

static void convert_text(Converter *converter, Stream *stream, Bytes ahead, size_t size) {
    Stream *below = stream->below;
    const uint64_t start = below->offset;
    int error = convert(converter, stream, bytes_before(ahead, size));
    // A cue may fall inside a character.
    while (error == EINVAL && below->offset == start && size < ahead.size)
        error = convert(converter, stream, bytes_before(ahead, ++size));
    if (error == EILSEQ || (error == EINVAL && below->offset == start && !stream_waits(below))) {
        report_warn(stream->report, below->offset,
                    "bytes that are not %s are replaced; is --encoding right?", converter->name);
        converter_flush(converter, stream);
        utf8_add(&stream->ahead, REPLACEMENT_CHARACTER);
        stream_drop(stream,
                    min_size(converter->unit_size, ahead.size - (size_t)(below->offset - start)));
    }
}

bool converter_step(Converter *converter, Stream *stream, size_t most) {
    Stream *below = stream->below;
    const Bytes ahead = stream_window(below, STREAM_CHUNK);
    if (ahead.size == 0) {
        if (!stream_waits(below))
            convert(converter, stream, ahead);
        return stream_waits(below);
    }
    stream_drop(stream, 0);
    const size_t command = converter->extends_ascii ? command_size(converter, ahead) : 0;
    if (command > 0) {
        converter_flush(converter, stream);
        stream_pass(stream, command);
        return true;
    }
    size_t size = cues_gap(&below->cues, below->offset, min_size(ahead.size, most));
    if (converter->extends_ascii)
        size = 1 + bytes_find(bytes_after(bytes_before(ahead, size), 1), "\033");
    convert_text(converter, stream, ahead, size);
    return true;
}
