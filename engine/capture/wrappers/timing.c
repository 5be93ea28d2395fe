// The timing file of util-linux's `script`. A classic line is "DELAY BYTES". An advanced one has a
// letter first: O and I for output and input, S for a signal, and H for a fact about the session.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/capture/wrappers/wrappers.h"

enum { LOOKAHEAD = 16384, ENTRY_SIZE = 128 };

typedef struct {
    Bytes entries;
    char start_time[ENTRY_SIZE];
    bool holds_input; // the log has what was typed, between its output
    bool header_passed, entries_ended;
    uint64_t left; // of the entry in hand
    bool is_output;
    double seconds;
} Timing;

typedef struct {
    char letter; // NUL for a line that cannot be read
    double delay;
    char rest[ENTRY_SIZE];
} Entry;

static Entry take_entry(Bytes *entries) {
    *entries = bytes_after(*entries, bytes_span(*entries, " \r\n"));
    const size_t length = bytes_find(*entries, "\n");
    char line[ENTRY_SIZE];
    (void)snprintf(line, sizeof line, "%.*s", (int)min_size(length, ENTRY_SIZE),
                   (const char *)entries->data);
    *entries = bytes_after(*entries, length);
    *entries = bytes_after(*entries, bytes_span(*entries, " \r\n"));
    line[strcspn(line, "\r")] = '\0';
    const bool lettered = is_among((uint8_t)line[0], "OISH") && line[1] == ' ';
    char *delay = line + (lettered ? 2 : 0);
    // Some versions write the decimal comma of the user's locale.
    char *comma = delay + strspn(delay, "0123456789");
    if (*comma == ',')
        *comma = '.';
    char *end = NULL;
    Entry entry = {.delay = strtod(delay, &end)};
    if (end > delay && *end == ' ')
        entry.letter = (char)(lettered ? line[0] : 'O');
    (void)snprintf(entry.rest, sizeof entry.rest, "%s", end + strspn(end, " "));
    return entry;
}

static int number_after(const char *text, const char *name) {
    const char *at = strstr(text, name);
    uint64_t number = 0;
    at = at ? at + strlen(name) : "";
    return read_number(&at, LARGEST_SIDE, &number) ? (int)number : 0;
}

// Without knowing which bytes were typed, none of them can be shown.
static bool finish(Stream *stream, Timing *timing) {
    const Bytes rest = stream_window(stream->below, LOOKAHEAD);
    const size_t seam = bytes_find(rest, "\n");
    if (rest.size == 0)
        return stream_waits(stream->below);
    const bool footer = seam <= 1 && script_footer_size(bytes_after(rest, seam)) > 0;
    if (!timing->entries_ended && !footer)
        report_warn(stream->report, stream->below->offset,
                    "the timing file is damaged or ends before the log; %s",
                    timing->holds_input ? "the rest is left out, as it may hold typed input"
                                        : "the rest has no times");
    timing->entries_ended = true;
    if (timing->holds_input)
        return false;
    stream_pass(stream, rest.size);
    return true;
}

static void next_entry(Stream *stream, Timing *timing) {
    const Entry entry = take_entry(&timing->entries);
    const bool has_data = entry.letter == 'O' || entry.letter == 'I';
    uint64_t size = 0;
    if (entry.letter == NUL || (has_data && !parse_number(entry.rest, 0, UINT32_MAX, &size))) {
        timing->entries.size = 0;
        return;
    }
    timing->seconds += entry.delay;
    stream_cue(stream, (Cue){.kind = CUE_TIME, .seconds = timing->seconds});
    timing->is_output = entry.letter == 'O';
    timing->left = timing->is_output || timing->holds_input ? size : 0;
    const Cue resize = {.kind = CUE_RESIZE,
                        .columns = number_after(entry.rest, "COLS="),
                        .rows = number_after(entry.rest, "ROWS=")};
    if (entry.letter == 'S' && resize.columns > 0 && resize.rows > 0)
        stream_cue(stream, resize);
}

// `script -a` adds to the log but starts the timing file anew, so that is the last session's.
static bool pass_header(Stream *stream, Timing *timing) {
    const Bytes ahead = stream_window(stream->below, LOOKAHEAD);
    const size_t header = script_header_size(ahead);
    timing->header_passed = !timing->holds_input || !timing->start_time[0] ||
                            (header == 0 && stream->below->offset == 0) ||
                            bytes_contain(bytes_before(ahead, header), timing->start_time);
    if (timing->header_passed) {
        stream_pass(stream, header);
        return true;
    }
    if (ahead.size == 0)
        return stream_waits(stream->below) ||
               report_fail(stream->report, "the timing file is of another session, of %s",
                           timing->start_time);
    if (stream->below->offset == 0)
        report_warn(stream->report, 0,
                    "sessions before that of the timing file are left out, as they may hold typed "
                    "input");
    stream_drop(stream, min_size(ahead.size, bytes_find(ahead, "\n") + 1));
    return true;
}

static bool refill(Stream *stream) {
    Timing *timing = stream->state;
    if (!timing->header_passed)
        return pass_header(stream, timing);
    while (timing->left == 0 && timing->entries.size > 0)
        next_entry(stream, timing);
    if (timing->left == 0)
        return finish(stream, timing);
    const size_t size = min_size(stream_peek(stream->below, 1).size, (size_t)timing->left);
    (timing->is_output ? stream_pass : stream_drop)(stream, size);
    timing->left -= size;
    if (size > 0 || stream_waits(stream->below))
        return true;
    report_warn(stream->report, stream->below->offset, "the log ends before its timing file does");
    return false;
}

static const char *last_component(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

typedef struct {
    char start_time[ENTRY_SIZE], input_log[ENTRY_SIZE], output_log[ENTRY_SIZE];
    uint64_t input, output; // in bytes
    bool advanced;
} Facts;

static void read_fact(const Entry *entry, const char *name, char value[ENTRY_SIZE]) {
    if (entry->letter == 'H' && bytes_start_with(bytes_of(entry->rest), name))
        (void)snprintf(value, ENTRY_SIZE, "%s", entry->rest + strlen(name));
}

static Facts facts_of(Bytes entries) {
    Facts facts = {0};
    while (entries.size > 0) {
        const Entry entry = take_entry(&entries);
        uint64_t size = 0;
        read_fact(&entry, "START_TIME ", facts.start_time);
        read_fact(&entry, "INPUT_LOG ", facts.input_log);
        read_fact(&entry, "OUTPUT_LOG ", facts.output_log);
        if (is_among((uint8_t)entry.letter, "IO") && parse_number(entry.rest, 0, UINT32_MAX, &size))
            *(entry.letter == 'I' ? &facts.input : &facts.output) += size;
        facts.advanced |= is_among((uint8_t)entry.letter, "ISH");
    }
    return facts;
}

// The log of --log-in is known by its name, or else by its length.
static bool is_input_log(Stream *stream, const Facts *facts, const char *name) {
    if (!facts->input_log[0] || strcmp(facts->input_log, facts->output_log) == 0)
        return false;
    if (!facts->output_log[0])
        return true;
    const char *input_name = last_component(facts->input_log);
    if (name && strcmp(last_component(name), input_name) == 0 &&
        strcmp(last_component(facts->output_log), input_name) != 0)
        return true;
    const Bytes log = stream_window(stream, STRETCH_SIZE);
    return facts->input != facts->output &&
           script_footer_size(bytes_after(log, script_header_size(log) + (size_t)facts->input)) > 0;
}

Stream *apply_timing(Stream *stream, Bytes entries, const char *name) {
    static const Layer layer = {.refill = refill, .state_size = sizeof(Timing)};
    const Facts facts = facts_of(entries);
    if (is_input_log(stream, &facts, name))
        report_fail(stream->report, "this is the session's typed input, which is never printed; "
                                    "name the log of its output");
    stream->session->records_resizes = facts.advanced;
    stream = stream_wrap(stream, &layer);
    if (!stream)
        return NULL;
    Timing *timing = stream->state;
    timing->entries = entries;
    timing->holds_input =
        facts.input_log[0] ? strcmp(facts.input_log, facts.output_log) == 0 : facts.input > 0;
    memcpy(timing->start_time, facts.start_time, sizeof timing->start_time);
    return stream;
}

bool is_timing_file(Bytes entries) {
    if (entries.size == 0)
        return true;
    const Entry entry = take_entry(&entries);
    return entry.letter == 'H' || entry.letter == 'S' ||
           (entry.letter != NUL && parse_number(entry.rest, 0, UINT32_MAX, &(uint64_t){0}));
}
