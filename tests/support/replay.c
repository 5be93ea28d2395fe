#include "tests/support/replay.h"

#include <inttypes.h>
#include <string.h>

#include "library/conversion.h"
#include "tests/support/random.h"

typedef struct {
    Bytes rest;
    Random random;
} Reader;

// Wraps a terminal's model so that it gets only a few bytes at a time. Reading the source in small
// pieces is not enough for that, as detection reads far ahead and so joins them again.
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

static void split_model(void *context, Capture *capture) {
    SplitModel *split = context;
    split->real = capture->reading.detection.model;
    split->model = *split->real;
    split->model.step = split_step;
    if (split->seed != 0)
        split->model.run = NULL;
    capture->reading.detection.model = &split->model;
}

Replay replay_of(Bytes input) {
    Replay replay = {.input = input, .options = default_options()};
    replay.options.format = &text_format;
    replay.options.print.layout.width = 256;
    return replay;
}

bool run_replay(const Replay *replay, Lettering *lettering, Buffer *result) {
    Buffer replies = {0};
    Reader reader = {replay->input, {replay->split_seed, 0}};
    SplitModel split = {.seed = replay->split_seed};
    const ByteSink reply_sink = {collect, next_file, &replies};
    Conversion conversion = {.replies = replay->drops_replies ? NULL : &reply_sink,
                             .context = &split,
                             .before_replay = split_model};
    Report *report = &conversion.report;
    Writer writer =
        writer_for(&replay->options, lettering, (ByteSink){collect, next_file, result}, report);
    Input input = replay->split_seed == 0
                      ? input_of_memory(replay->input, "test")
                      : input_of_source((Source){read_bytes, &reader, NULL, "test"});
    if (writer_open(&writer))
        convert(&conversion, &input, "test", &replay->options, &writer);
    if (!report->failed)
        writer_finish(&writer);
    buffer_add(result, replies.data, replies.size);
    for (size_t i = 0; i < report->warning_count; i++)
        buffer_printf(result, "\n%" PRIu64 ": %s", report->warnings[i].offset,
                      report->warnings[i].text);
    buffer_add_text(result, report->error);
    input_close(&input);
    writer_close(&writer);
    buffer_free(&replies);
    return !report->failed;
}
