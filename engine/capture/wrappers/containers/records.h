// What the logs of containers and CI have in common: records from several streams, such as stdout
// and stderr, each with a time and a piece of a line.
#ifndef HARDCOPY_RECORDS_H
#define HARDCOPY_RECORDS_H

#include "engine/capture/capture_options.h"
#include "engine/capture/stream.h"

typedef struct {
    unsigned source; // which stream
    double seconds;  // NAN where it has none
    Bytes prefix;    // is printed only if the record begins a line
    Bytes text;
    bool continues; // it joins its stream's last line, even if that ended in LF
} Record;

typedef struct {
    unsigned source;
    double seconds;
    bool begins_line; // it starts with a prefix, so any unfinished line must be ended first
    Buffer text;
} HeldRecord;

// A line is rejoined across up to this many records of other streams.
enum { MOST_HELD = 16 };

// Zero has none. A layer's state begins with this.
typedef struct {
    HeldRecord held[MOST_HELD + 1];
    size_t count;
    bool has_time, inside_line;
    double first, last; // times
} Records;

// Puts it after the piece that it continues, or else last.
void records_add(Stream *stream, Record record);
// For a refill that has found no more: gives all that is held, and whether more may come.
bool records_run_out(Stream *stream);
void records_release(Stream *stream);

// Reads an RFC 3339 time as seconds since 1970, and gives its size; 0 if `text` starts with none.
size_t read_rfc3339(Bytes text, double *seconds);

// Each is an Unwrapper that also takes what the user has chosen.
const char *unwrap_docker_stream(Stream **stream, WrapperChoice choice);
const char *unwrap_docker_json(Stream **stream, WrapperChoice choice);
// Kubernetes' CRI lines and GitLab's. Their prefixes stay, as time stamps do.
const char *unwrap_prefixed_lines(Stream **stream, WrapperChoice choice);

// The size of the CRI or GitLab prefix that `line` starts with; 0 if it has none.
size_t record_prefix_size(Bytes line);

#endif
