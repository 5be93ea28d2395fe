// A `script` log, with the times of its timing file and without what was typed. Typed input may be
// a password, so a byte that cannot be told from it is not printed.
#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/capture/wrappers/containers/records.h"
#include "engine/capture/wrappers/recorders/timing_file.h"
#include "engine/capture/wrappers/wrappers.h"

enum { LOOKAHEAD = 16384 };

typedef struct {
    Bytes entries;
    TimingFacts facts;
    bool holds_input; // the log has what was typed between its output, or may have
    bool header_passed, entries_ended;
    uint64_t left; // of the entry in hand
    bool is_output;
    double seconds;
} Timing;

static int number_after(Bytes text, const char *name) {
    int number = 0;
    text = bytes_after(text, bytes_find(text, name) + strlen(name));
    for (size_t i = 0; is_digit(bytes_at(text, i)) && number <= LARGEST_SIDE; i++)
        number = number * 10 + (text.data[i] - '0');
    return number <= LARGEST_SIDE ? number : 0;
}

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
    const TimingEntry entry = timing_take_entry(&timing->entries, timing->facts.advanced);
    if (entry.letter == NUL) {
        timing->entries.size = 0;
        return;
    }
    timing->seconds += entry.delay;
    stream_cue(stream, (Cue){.kind = CUE_TIME, .seconds = timing->seconds});
    timing->is_output = entry.letter == 'O';
    timing->left = timing->is_output || timing->holds_input ? entry.size : 0;
    const Cue resize = {.kind = CUE_RESIZE,
                        .columns = number_after(entry.rest, "COLS="),
                        .rows = number_after(entry.rest, "ROWS=")};
    if (entry.letter == 'S' && resize.columns > 0 && resize.rows > 0)
        stream_cue(stream, resize);
}

// Whether the next session has `size` bytes after its `header` bytes. One that was cut short has no
// footer, and may have fewer.
static bool has_length(Stream *log, size_t header, uint64_t size) {
    const size_t end = (size_t)(size < SIZE_MAX / 2 ? size : SIZE_MAX / 2) + header;
    const Bytes bytes = stream_window(log, end + LOOKAHEAD);
    if (bytes.size > end)
        return script_footer_size(bytes_after(bytes, end)) > 0;
    const size_t last_line = without_last_lines(bytes, 1).size;
    return last_line == 0 || script_footer_size(bytes_after(bytes, last_line - 1)) == 0;
}

// One wrong count or lost line in the timing file would make typed bytes, such as a password, pass
// for output. Only the total shows that, so the whole session is checked before any of it is passed
// on.
static bool check_length(Stream *stream, Timing *timing, size_t header) {
    const TimingFacts *facts = &timing->facts;
    if (!facts->complete || facts->input + facts->input_log.size == 0 ||
        (!timing->holds_input && has_length(stream->below, header, facts->output)))
        return true;
    timing->holds_input = true;
    return has_length(stream->below, header, facts->output + facts->input) ||
           report_fail(stream->report,
                       "the timing file does not add up to this log, so typed input cannot be "
                       "told from output, and nothing is printed");
}

static bool contains(Bytes bytes, Bytes part) {
    for (; bytes.size >= part.size; bytes = bytes_after(bytes, 1))
        if (memcmp(bytes.data, part.data, part.size) == 0)
            return true;
    return false;
}

// For a time as `script` writes it, with a space for RFC 3339's T. Gives -1 if there is none.
static double seconds_of(Bytes text) {
    uint8_t copy[sizeof "2024-05-06T07:08:09+00:00"];
    for (size_t i = 0; i < sizeof copy; i++)
        copy[i] = bytes_at(text, i) == ' ' ? 'T' : bytes_at(text, i);
    double seconds = 0;
    return read_rfc3339((Bytes){copy, sizeof copy}, &seconds) > 0 ? seconds : -1;
}

// `script` reads the clock once for each file, so the timing file's start may be a second later
// than the log's. An earlier session may have begun in that second too, so the length must then
// match as well.
static bool is_timed_session(Stream *log, Bytes header, const TimingFacts *facts) {
    if (contains(header, facts->start_time))
        return true;
    const double start = seconds_of(bytes_after(header, strlen("Script started on ")));
    return start >= 0 && start + 1 == seconds_of(facts->start_time) && facts->complete &&
           has_length(log, header.size, facts->output + facts->input);
}

// `script -a` appends to the log but overwrites the timing file, so the timing belongs to the last
// session.
static bool pass_header(Stream *stream, Timing *timing) {
    Bytes ahead = stream_window(stream->below, LONGEST_SCRIPT_HEADER);
    const Bytes start_time = timing->facts.start_time;
    const size_t header = script_header_size(ahead);
    timing->header_passed =
        !timing->holds_input || start_time.size == 0 || !timing->facts.has_data ||
        (header == 0 && stream->below->offset == 0) ||
        is_timed_session(stream->below, bytes_before(ahead, header), &timing->facts);
    if (timing->header_passed) {
        if (!check_length(stream, timing, header))
            return false;
        stream_pass(stream, header);
        return true;
    }
    ahead = stream_window(stream->below, LONGEST_SCRIPT_HEADER); // has_length() may have moved it
    if (ahead.size == 0)
        return stream_waits(stream->below) ||
               report_fail(stream->report, "the timing file is of another session, of %.*s",
                           (int)min_size(start_time.size, 64), (const char *)start_time.data);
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

static Bytes last_component(Bytes path) {
    while (bytes_contain(path, "/"))
        path = bytes_after(path, bytes_find(path, "/") + 1);
    return path;
}

static bool has_two_logs(const TimingFacts *facts) {
    return facts->has_data && facts->input_log.size > 0 && facts->output_log.size > 0 &&
           !bytes_equal(facts->input_log, facts->output_log);
}

// The input log of `script --log-in` is recognised by its name, or else by its length.
static bool is_input_log(Stream *stream, const TimingFacts *facts, const char *name) {
    if (facts->input_log.size > 0 && facts->output_log.size == 0)
        return true;
    if (!has_two_logs(facts))
        return false;
    const Bytes input_name = last_component(facts->input_log);
    const Bytes output_name = last_component(facts->output_log);
    const Bytes own_name = last_component(bytes_of(name ? name : ""));
    if (!bytes_equal(input_name, output_name) && bytes_equal(own_name, input_name))
        return true;
    const Bytes log = stream_window(stream, STRETCH_SIZE);
    return facts->input != facts->output &&
           script_footer_size(bytes_after(log, script_header_size(log) + (size_t)facts->input)) > 0;
}

Stream *apply_timing(Stream *stream, Bytes entries, const char *name) {
    static const Layer layer = {.refill = refill, .state_size = sizeof(Timing)};
    const TimingFacts facts = timing_facts(entries);
    if (is_input_log(stream, &facts, name))
        report_fail(stream->report, "this is the session's typed input, which is never printed; "
                                    "name the log of its output");
    stream->session->records_resizes = facts.notes_signals;
    stream = stream_wrap(stream, &layer);
    // A file that ends before its first data may have lost the line that names a log of input.
    const bool may_have_input = !facts.has_data || facts.input > 0 || facts.input_log.size > 0;
    if (stream)
        *(Timing *)stream->state = (Timing){.entries = entries,
                                            .facts = facts,
                                            .holds_input = may_have_input && !has_two_logs(&facts)};
    return stream;
}
