// asciinema's recordings. Version 1 is one JSON object with the frames in "stdout"; versions 2 and
// 3 are a header line, then an event a line.
#include <jansson.h>
#include <stdio.h>
#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/base/unicode.h"
#include "engine/capture/wrappers/json_extent.h"
#include "engine/capture/wrappers/wrappers.h"

enum { HEADER_WINDOW = 1024 * 1024, LARGEST_SIDE = 1000000 };

static const char damaged[] = "the asciicast is damaged or cut short; what can be read is kept";

static json_t *parse(Bytes bytes) {
    return json_loadb((const char *)bytes.data, bytes.size, JSON_ALLOW_NUL | JSON_DECODE_ANY, NULL);
}

// JSON has no place for stray bytes, bare controls or half a surrogate pair.
static void add_as_json(Buffer *mended, Bytes text) {
    while (text.size > 0) {
        const bool surrogate = text.size >= 6 && bytes_start_with(text, "\\u") &&
                               hex_value(text.data[2]) == 13 && hex_value(text.data[3]) >= 8;
        const bool paired = surrogate && hex_value(text.data[3]) < 12 &&
                            bytes_start_with(bytes_after(text, 6), "\\u");
        if (text.data[0] == '\\') {
            const size_t size = min_size(text.size, paired ? 12 : surrogate ? 6 : 2);
            buffer_add(mended, surrogate && !paired ? bytes_of("\\uFFFD").data : text.data, size);
            text = bytes_after(text, size);
            continue;
        }
        const uint32_t code = utf8_take(&text);
        if (code == ESC)
            buffer_add_text(mended, "\\u001b");
        else if (code >= ' ')
            utf8_add(mended, code);
    }
}

// An event that was cut gets its string and array closed, after half an escape is dropped.
static json_t *parse_damaged(Bytes bytes) {
    Buffer mended = {0};
    add_as_json(&mended, bytes);
    json_t *event = parse(buffer_bytes(&mended));
    const size_t size = mended.size;
    for (size_t dropped = 0; !event && dropped <= 12 && dropped < size; dropped++) {
        mended.size = size - dropped;
        buffer_add_text(&mended, "\"]");
        event = parse(buffer_bytes(&mended));
    }
    buffer_free(&mended);
    return event;
}

static void add_resize(Stream *stream, const char *size) {
    Session *session = stream->session;
    Resize resize = {.offset = stream_produced(stream)};
    if (!parse_pair(size, 'x', LARGEST_SIDE, &resize.columns, &resize.rows))
        return;
    const size_t count = session->resizes.count;
    if (count > 0 && session->resizes.items[count - 1].offset == resize.offset)
        session->resizes.count--;
    report_allocated(stream->report, LIST_PUSH(session->resizes, resize));
}

// An event is [time, kind, data], or [time, data] in version 1.
static void take_event(Stream *stream, Bytes text) {
    json_t *event = parse(text);
    if (!json_is_array(event)) {
        report_warn(stream->report, stream->below->offset, damaged);
        json_decref(event);
        event = parse_damaged(text);
    }
    const size_t size = json_array_size(event);
    const char *kind = size == 2 ? "o" : json_string_value(json_array_get(event, 1));
    const json_t *data = json_array_get(event, size - 1);
    if (kind && json_is_string(data) && strcmp(kind, "o") == 0)
        buffer_add(&stream->ahead, json_string_value(data), json_string_length(data));
    else if (kind && json_is_string(data) && strcmp(kind, "r") == 0)
        add_resize(stream, json_string_value(data));
    json_decref(event);
}

static size_t line_extent(Bytes bytes) {
    const uint8_t *end = memchr(bytes.data, '\n', bytes.size);
    return end ? (size_t)(end - bytes.data) : 0;
}

// The next event as `extent` finds it, or all that is left. Nothing once it passes the limit.
static Bytes next_event(Stream *stream, size_t (*extent)(Bytes)) {
    for (size_t wanted = 1;;) {
        const Bytes ahead = stream_peek(stream->below, wanted);
        const size_t found = extent(ahead);
        const size_t size = found > 0 ? found : ahead.size;
        if (!limits_allow(stream->limits, LIMIT_JSON, size, stream->report))
            return (Bytes){0};
        if (found > 0 || ahead.size < wanted)
            return (Bytes){ahead.data, size};
        wanted = 2 * ahead.size;
    }
}

static bool refill(Stream *stream) {
    const bool *version_1 = stream->state;
    const Bytes ahead = stream_peek(stream->below, 1);
    const size_t gap = json_gap(ahead, ",");
    if (ahead.size == 0 && *version_1)
        report_warn(stream->report, stream->below->offset, damaged);
    if (ahead.size == 0 || (*version_1 && (ahead.data[0] == ']' || ahead.data[0] == '}')))
        return false;
    if (gap > 0) {
        stream_skip(stream->below, gap);
        return true;
    }
    const Bytes event = next_event(stream, *version_1 ? json_extent : line_extent);
    if (event.size > 0 && event.data[0] != '#')
        take_event(stream, event);
    stream_skip(stream->below, event.size);
    return true;
}

// Gathers the members of the opening object, all but "stdout". Sets *frames to the offset of the
// first frame in that, and *end to the offset after the object.
static json_t *read_header(Bytes head, size_t *frames, size_t *end) {
    json_t *header = json_object();
    size_t at = json_gap(head, "") + 1;
    for (size_t size = 1; size > 0 && at < head.size; at += size) {
        at += json_gap(bytes_after(head, at), ",");
        const Bytes name = {head.data + at, json_extent(bytes_after(head, at))};
        if (at < head.size && head.data[at] == '}')
            *end = at + 1;
        if (!bytes_start_with(name, "\""))
            break;
        at += name.size + json_gap(bytes_after(head, at + name.size), ":");
        size = json_extent(bytes_after(head, at));
        json_t *key = parse(name);
        if (bytes_start_with(name, "\"stdout\"") && bytes_start_with(bytes_after(head, at), "["))
            *frames = at + 1;
        else if (json_is_string(key))
            json_object_set_new(header, json_string_value(key),
                                parse((Bytes){head.data + at, size}));
        json_decref(key);
    }
    return header;
}

static int side(const json_t *value) {
    const double number = json_number_value(value);
    return number < 1 ? 0 : number > LARGEST_SIDE ? LARGEST_SIDE : (int)number;
}

static void read_session(const json_t *header, Session *session) {
    const json_t *term = json_object_get(header, "term");
    const char *name = json_string_value(json_object_get(term, "type"));
    if (!name)
        name = json_string_value(json_object_get(json_object_get(header, "env"), "TERM"));
    (void)snprintf(session->term, sizeof session->term, "%s", name ? name : "");
    session->columns = side(json_is_object(term) ? json_object_get(term, "cols")
                                                 : json_object_get(header, "width"));
    session->rows = side(json_is_object(term) ? json_object_get(term, "rows")
                                              : json_object_get(header, "height"));
}

// 0 for JSON that is no asciicast. Version 1 may state its version after the frames.
static int version_of(const json_t *header, size_t frames, size_t end) {
    const json_t *stated = json_object_get(header, "version");
    const json_int_t version = json_integer_value(stated);
    if (frames > 0 && (version == 1 || (!stated && end == 0)))
        return 1;
    const bool sized = json_object_get(header, "width") || json_object_get(header, "term");
    return end > 0 && sized && (version == 2 || version == 3) ? (int)version : 0;
}

const char *unwrap_asciicast(Stream **stream) {
    static const Layer layer = {.refill = refill, .state_size = sizeof(bool)};
    static const char *const names[] = {NULL, "asciicast v1", "asciicast v2", "asciicast v3"};
    const Bytes start = stream_window(*stream, 64);
    if (!bytes_start_with(bytes_after(start, json_gap(start, "")), "{"))
        return NULL;
    size_t frames = 0;
    size_t end = 0;
    json_t *header = read_header(stream_window(*stream, HEADER_WINDOW), &frames, &end);
    const int version =
        report_allocated((*stream)->report, header != NULL) ? version_of(header, frames, end) : 0;
    if (version > 0) {
        read_session(header, (*stream)->session);
        stream_skip(*stream, version == 1 ? frames : end);
        *stream = stream_wrap(*stream, &layer);
        if (*stream)
            *(bool *)(*stream)->state = version == 1;
    }
    json_decref(header);
    return names[version];
}
