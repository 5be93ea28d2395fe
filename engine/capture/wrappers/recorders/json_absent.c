// In a build without jansson, this stands for the readers of asciicasts, of tlog and of Docker's
// json-file. They cannot parse, so they know their files by the names of members, and only warn.
#include "engine/capture/wrappers/containers/records.h"
#include "engine/capture/wrappers/wrappers.h"

static bool has_members(Stream *stream, const char *one, const char *another) {
    const Bytes head = stream_window(stream, STREAM_CHUNK);
    return is_among(bytes_at(head, bytes_span(head, " \t\r\n")), "{[") &&
           bytes_contain(head, one) && bytes_contain(head, another);
}

static const char *leave_wrapped(const Stream *stream, bool is_found, const char *name) {
    if (is_found)
        report_warn(stream->report, NO_OFFSET,
                    "%s needs jansson, which this build lacks, so its JSON is printed as text",
                    name);
    return NULL;
}

const char *unwrap_asciicast(Stream **stream) {
    return leave_wrapped(*stream,
                         has_members(*stream, "\"version\"", "\"width\"") ||
                             has_members(*stream, "\"version\"", "\"cols\""),
                         "an asciicast");
}

const char *unwrap_tlog(Stream **stream) {
    return leave_wrapped(*stream, has_members(*stream, "\"timing\"", "\"pos\""),
                         "a tlog recording");
}

const char *unwrap_docker_json(Stream **stream, WrapperChoice choice) {
    return leave_wrapped(
        *stream,
        choice == WRAPPER_DOCKER_JSON ||
            (choice == WRAPPER_AUTO && has_members(*stream, "\"log\"", "\"stream\"")),
        "Docker's log");
}
