#include "tests/support/replay.h"

#include <inttypes.h>
#include <string.h>

#include "tests/support/random.h"

typedef struct {
    Bytes rest;
    Random random;
} Reader;

// A model that is shown only a few bytes at a time. Detection reads far ahead, so a source that
// gives small pieces would not be enough.
typedef struct {
    Model model;
    const Model *real;
    uint64_t seed;
} SplitModel;

static size_t piece(Random *random, size_t most) {
    return random->seed == 0 ? most : min_size(most, (size_t)random_below(random, 7) + 1);
}

static size_t read_bytes(void *context, uint8_t *into, size_t room, Report *report) {
    (void)report;
    Reader *reader = context;
    const size_t size = piece(&reader->random, min_size(room, reader->rest.size));
    if (size > 0)
        memcpy(into, reader->rest.data, size);
    reader->rest = bytes_after(reader->rest, size);
    return size;
}

static Step split_step(Terminal *terminal, Bytes input) {
    const SplitModel *split = (const SplitModel *)terminal->model;
    input.size = piece(&(Random){split->seed, terminal->offset}, input.size);
    return split->real->step(terminal, input);
}

static bool collect(void *result, Bytes bytes, Report *report) {
    (void)report;
    buffer_add(result, bytes.data, bytes.size);
    return true;
}

static bool next_file(void *result, Report *report) {
    return collect(result, bytes_of("\nnext file\n"), report);
}

static void take_reply(void *replies, Bytes reply) {
    buffer_add(replies, reply.data, reply.size);
}

Replay replay_of(Bytes input) {
    return (Replay){.input = input,
                    .capture.limits = default_limits(),
                    .format = &text_format,
                    .print = {.layout = {.width = 256, .margin = DEFAULT_MARGIN},
                              .theme = theme_at(0),
                              .line_width = 1}};
}

bool run_replay(const Replay *replay, Lettering *lettering, Buffer *result) {
    Report report = {0};
    Buffer replies = {0};
    Reader reader = {replay->input, {replay->split_seed, 0}};
    Writer writer = {.format = replay->format,
                     .options = &replay->print,
                     .limits = &replay->capture.limits,
                     .lettering = lettering,
                     .sink = {collect, next_file, result},
                     .file_per_sheet = replay->format->file_per_sheet,
                     .report = &report};
    const PrintJob job = {.writer = &writer,
                          .medium = replay->format->medium,
                          .options = &replay->print,
                          .limits = &replay->capture.limits,
                          .report = &report,
                          .source = "test",
                          .context = &replies,
                          .replied = take_reply};
    Capture capture;
    Tally tally;
    if (capture_open(&capture, (Source){.read = read_bytes, .context = &reader}, &replay->capture,
                     &report) &&
        writer_open(&writer)) {
        SplitModel split = {*capture.reading.detection.model, capture.reading.detection.model,
                            replay->split_seed};
        split.model.step = split_step;
        capture.reading.detection.model = &split.model;
        if (print_capture(&capture, &job, &tally))
            writer_finish(&writer);
    }
    buffer_add(result, replies.data, replies.size);
    for (size_t i = 0; i < report.warning_count; i++)
        buffer_printf(result, "\n%" PRIu64 ": %s", report.warnings[i].offset,
                      report.warnings[i].text);
    buffer_add_text(result, report.error);
    capture_close(&capture);
    writer_close(&writer);
    buffer_free(&replies);
    return !report.failed;
}
