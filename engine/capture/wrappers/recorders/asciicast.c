// asciinema's recordings. Version 1 is one JSON object with the frames in "stdout"; versions 2 and
// 3 are a header line, then an event a line.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/numbers.h"
#include "engine/base/utf8_scans.h"
#include "engine/capture/clock.h"
#include "engine/capture/wrappers/recorders/json_values.h"
#include "engine/capture/wrappers/wrappers.h"

typedef struct {
    int version;
    double seconds;
} Cast;

static const char damaged[] = "the asciicast is damaged or cut short; what can be read is kept";
static const char misencoded[] = "the asciicast is damaged, or not in UTF-8, and is read as "
                                 "Latin-1; name another encoding with --encoding";

// A tool that rewrites JSON may turn 1 into 1.0 or "1".
static double number_of(const json_t *value) {
    return json_is_string(value) ? strtod(json_string_value(value), NULL)
                                 : json_number_value(value);
}

static void take_resize(Stream *stream, Cue resize) {
    stream->session->records_resizes = true;
    stream->session->may_omit_resizes = false;
    stream_cue(stream, resize);
}

// An event is [time, kind, data], or [time, data] in version 1. Only version 2 has times from the
// start; the others have them from the event before.
static void take_event(Stream *stream, Cast *cast, const json_t *event) {
    const size_t size = json_array_size(event);
    const char *kind = size == 2 ? "o" : json_string_value(json_array_get(event, 1));
    const json_t *data = json_array_get(event, size - 1);
    if (!kind || !json_is_string(data))
        return;
    const json_t *time = json_array_get(event, 0);
    const double stated = json_is_number(time) || json_is_string(time) ? number_of(time) : NAN;
    stream_cue(stream, (Cue){.kind = CUE_TIME, .seconds = cast->seconds + stated});
    if (cast->version != 2 && stated >= 0 && stated <= LONGEST_PAUSE)
        cast->seconds += stated;
    Cue resize = {.kind = CUE_RESIZE};
    if (strcmp(kind, "o") == 0)
        buffer_add(&stream->ahead, json_string_value(data), json_string_length(data));
    else if (strcmp(kind, "m") == 0)
        stream_cue(stream, (Cue){.kind = CUE_MARKER});
    else if (strcmp(kind, "r") == 0 &&
             parse_pair(json_string_value(data), 'x', LARGEST_SIDE, &resize.columns, &resize.rows))
        take_resize(stream, resize);
}

static void take_text(Stream *stream, Cast *cast, Bytes text) {
    json_t *event = json_parse(text);
    if (!json_is_array(event)) {
        const bool is_utf8 = count_utf8_bytes(text) > 0 || find_eighth_bit(text) == text.size;
        report_warn(stream->report, stream->below->offset, is_utf8 ? damaged : misencoded);
        json_decref(event);
        event = json_parse_damaged(text, "\"]");
    }
    take_event(stream, cast, event);
    json_decref(event);
}

// Lines that end in CR alone are events too.
static size_t event_extent(Bytes bytes) {
    for (size_t i = 1; i < bytes.size; i++)
        if (bytes.data[i] == '\n' || (bytes.data[i] == '\r' && bytes.data[i - 1] == ']'))
            return i;
    return 0;
}

static bool refill(Stream *stream) {
    Cast *cast = stream->state;
    const Bytes ahead = stream_peek(stream->below, 1);
    const size_t gap = json_gap(ahead, ",");
    if (ahead.size == 0 && stream_waits(stream->below))
        return true;
    if (ahead.size == 0 && cast->version == 1)
        report_warn(stream->report, stream->below->offset, damaged);
    if (ahead.size == 0 || (cast->version == 1 && (ahead.data[0] == ']' || ahead.data[0] == '}')))
        return false;
    if (gap > 0) {
        stream_skip(stream->below, gap);
        return true;
    }
    const Bytes event = json_next(stream, cast->version == 1 ? json_extent : event_extent);
    if (event.size > 0 && event.data[0] != '#' && event.data[0] != '`')
        take_text(stream, cast, event);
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
        json_t *key = json_parse(name);
        if (bytes_start_with(name, "\"stdout\"") && bytes_start_with(bytes_after(head, at), "["))
            *frames = at + 1;
        else if (json_is_string(key))
            json_object_set_new(header, json_string_value(key),
                                json_parse((Bytes){head.data + at, size}));
        json_decref(key);
    }
    return header;
}

static int side(const json_t *value) {
    const double number = number_of(value);
    return number > LARGEST_SIDE ? LARGEST_SIDE : number >= 1 ? (int)number : 0;
}

static void read_colour(const json_t *name, Colour *colour) {
    Rgb rgb = 0;
    if (json_is_string(name) && parse_rgb(json_string_value(name), &rgb) && rgb != RGB_NONE)
        *colour = COLOUR_RGB + rgb;
}

// A palette of eight serves for the bright colours too.
static void read_theme(const json_t *theme, OwnColours *colours) {
    Rgb palette[BASIC_COLOURS];
    const char *list = json_string_value(json_object_get(theme, "palette"));
    const int count = list ? parse_rgb_list(list, palette, BASIC_COLOURS) : 0;
    for (int i = 0; i < BASIC_COLOURS && count >= 8; i++)
        colours->of[i] = COLOUR_RGB + palette[i < count ? i : i - 8];
    read_colour(json_object_get(theme, "fg"), &colours->of[OWN_INK]);
    read_colour(json_object_get(theme, "bg"), &colours->of[OWN_BACKGROUND]);
}

static void read_session(const json_t *header, Session *session) {
    const json_t *term = json_object_get(header, "term");
    read_theme(json_object_get(json_is_object(term) ? term : header, "theme"), &session->colours);
    const char *name = json_string_value(json_object_get(term, "type"));
    if (!name)
        name = json_string_value(json_object_get(json_object_get(header, "env"), "TERM"));
    (void)snprintf(session->term, sizeof session->term, "%s", name ? name : "");
    session->records_resizes = true;
    session->idle_limit = number_of(json_object_get(header, "idle_time_limit"));
    session->columns = side(json_is_object(term) ? json_object_get(term, "cols")
                                                 : json_object_get(header, "width"));
    session->rows = side(json_is_object(term) ? json_object_get(term, "rows")
                                              : json_object_get(header, "height"));
}

// 0 for JSON that is no asciicast. Version 1 may state its version after the frames.
static int version_of(const json_t *header, size_t frames, size_t end) {
    const json_t *stated = json_object_get(header, "version");
    const int version = side(stated);
    if (frames > 0 && (version == 1 || (!stated && end == 0)))
        return 1;
    const bool sized = json_object_get(header, "width") || json_object_get(header, "term");
    return end > 0 && sized && (version == 2 || version == 3) ? version : 0;
}

const char *unwrap_asciicast(Stream **stream) {
    static const Layer layer = {.refill = refill, .state_size = sizeof(Cast)};
    static const char *const names[] = {NULL, "asciicast v1", "asciicast v2", "asciicast v3"};
    const Bytes opening = stream_window(*stream, 256);
    // A recording that was pasted may have a comment or a Markdown fence before it.
    const size_t preface = bytes_start_with(opening, "//") || bytes_start_with(opening, "```")
                               ? bytes_find(opening, "\n")
                               : 0;
    const Bytes start = bytes_after(opening, preface);
    if (!bytes_start_with(bytes_after(start, json_gap(start, "")), "{"))
        return NULL;
    size_t frames = 0;
    size_t end = 0;
    json_t *header =
        read_header(bytes_after(stream_window(*stream, STRETCH_SIZE), preface), &frames, &end);
    const int version =
        report_allocated((*stream)->report, header != NULL) ? version_of(header, frames, end) : 0;
    if (version > 0) {
        read_session(header, (*stream)->session);
        (*stream)->session->may_omit_resizes = version < 3;
        stream_skip(*stream, preface + (version == 1 ? frames : end));
        *stream = stream_wrap(*stream, &layer);
        if (*stream)
            ((Cast *)(*stream)->state)->version = version;
    }
    json_decref(header);
    return names[version];
}
