// Docker's json-file logs: an object for each line, such as
//   {"log":"ready\n","stream":"stdout","time":"2026-03-04T10:00:00.123456789Z"}
// A line of more than 16 kB is cut into several, of which only the last ends in LF.
#include <math.h>
#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/capture/wrappers/containers/records.h"
#include "engine/capture/wrappers/recorders/json_values.h"

// A log that was cut or pasted may have other lines before its first record.
enum { LINES_TO_RECORD = 3 };

static Bytes string_member(const json_t *object, const char *name) {
    const json_t *member = json_object_get(object, name);
    return (Bytes){(const uint8_t *)json_string_value(member), json_string_length(member)};
}

// A record takes one line, unless it is pretty-printed. A damaged one ends with its line.
static size_t record_extent(Bytes bytes) {
    if (bytes_at(bytes, 0) == '{' && is_among(bytes_at(bytes, 1), "\r\n"))
        return json_extent(bytes);
    const size_t line = json_line_extent(bytes_before(bytes, STREAM_CHUNK));
    const size_t object =
        bytes_at(bytes, 0) == '{' ? json_extent(line > 0 ? bytes_before(bytes, line) : bytes) : 0;
    return object > 0 ? object : json_line_extent(bytes);
}

static void take_record(Stream *stream, Bytes text) {
    json_t *object = json_parse(text);
    if (!json_is_string(json_object_get(object, "log"))) {
        report_warn(stream->report, stream->below->offset,
                    "Docker's log is damaged, cut short or not in UTF-8; what can be read is kept");
        json_decref(object);
        object = json_parse_damaged(text, "\"}");
    }
    Record record = {.seconds = NAN, .text = string_member(object, "log")};
    read_rfc3339(string_member(object, "time"), &record.seconds);
    record.source = bytes_equal(string_member(object, "stream"), bytes_of("stderr")) ? 2 : 1;
    if (record.text.data) {
        records_add(stream, record);
    } else {
        records_add(stream, (Record){.seconds = NAN, .text = text});
        records_add(stream, (Record){.seconds = NAN, .text = bytes_of("\n")});
    }
    json_decref(object);
}

// Records that were gathered into an array have commas and brackets between them.
static size_t gap_size(Bytes bytes) {
    const size_t gap = json_gap(bytes, ",[]");
    return gap == bytes.size || bytes.data[gap] == '{' ? gap : bytes_span(bytes, "\r\n");
}

static bool refill(Stream *stream) {
    const size_t gap = gap_size(stream_window(stream->below, 64));
    stream_skip(stream->below, gap);
    if (gap > 0)
        return true;
    const Bytes text = json_next(stream, record_extent);
    if (text.size == 0)
        return records_run_out(stream);
    take_record(stream, text);
    stream_skip(stream->below, text.size);
    return true;
}

// An object with other members comes from some log collector. It is left as text, or those members
// would be lost.
static bool is_record(Bytes text) {
    static const char *const members[] = {"log", "stream", "time", "attrs"};
    json_t *object = json_parse_damaged(text, "");
    size_t known = 0;
    for (size_t i = 0; i < COUNT_OF(members); i++)
        known += json_object_get(object, members[i]) ? 1 : 0;
    const bool found = known == json_object_size(object) && string_member(object, "log").data &&
                       string_member(object, "stream").data && string_member(object, "time").data;
    json_decref(object);
    return found;
}

// Most of the file's start must be records. Otherwise it is text that only quotes some. A terminal
// session that displays records is text too: it begins with a command, and has raw ESC bytes, which
// JSON would have escaped.
static bool is_docker_json(Bytes head) {
    size_t records = 0;
    size_t others = 0;
    if (!bytes_contain(head, "\"log\"") ||
        (bytes_at(head, gap_size(head)) != '{' && bytes_contain(head, "\033")))
        return false;
    while (records + others < (size_t)2 * LINES_TO_RECORD &&
           (head = bytes_after(head, gap_size(head))).size > 0) {
        const size_t size = record_extent(head);
        if (size == 0)
            break;
        *(head.data[0] == '{' && is_record(bytes_before(head, size)) ? &records : &others) += 1;
        head = bytes_after(head, size);
    }
    return records > 0 && records >= others;
}

const char *unwrap_docker_json(Stream **stream, WrapperChoice choice) {
    static const Layer layer = {refill, records_release, sizeof(Records)};
    if (choice != WRAPPER_DOCKER_JSON &&
        (choice != WRAPPER_AUTO ||
         !is_docker_json(stream_window(*stream, (size_t)4 * STREAM_CHUNK))))
        return NULL;
    *stream = stream_wrap(*stream, &layer);
    return "Docker json-file";
}
