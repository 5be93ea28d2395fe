#include "engine/capture/stream.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/numbers.h"

static bool read_source(Stream *stream) {
    const Source *source = stream->state;
    Session *session = stream->session;
    if (source->pauses && !session->paused && !session->resuming && stream_produced(stream) > 0)
        session->paused = source->pauses(source->context);
    if (session->paused)
        return true;
    session->resuming = false;
    uint8_t *room = buffer_room(&stream->ahead, STREAM_CHUNK);
    const size_t size =
        room ? source->read(source->context, room, STREAM_CHUNK, stream->report) : 0;
    stream->ahead.size += size;
    return size > 0;
}

static Stream *make(Stream model) {
    Stream *stream = malloc(sizeof *stream);
    model.state = calloc(1, model.layer->state_size + 1);
    if (!report_allocated(model.report, stream && model.state)) {
        free(model.state);
        free(stream);
        stream_close(model.below);
        return NULL;
    }
    *stream = model;
    return stream;
}

Stream *stream_open(Source source, Session *session, const Limits *limits, Report *report) {
    static const Layer layer = {.refill = read_source, .state_size = sizeof(Source)};
    Stream *stream =
        make((Stream){.layer = &layer, .session = session, .report = report, .limits = limits});
    if (stream)
        *(Source *)stream->state = source;
    return stream;
}

Stream *stream_wrap(Stream *below, const Layer *layer) {
    return make((Stream){.layer = layer,
                         .below = below,
                         .session = below->session,
                         .report = below->report,
                         .limits = below->limits});
}

Stream *stream_filter(Stream *below, const Layer *layer) {
    Stream *stream = below ? stream_wrap(below, layer) : NULL;
    if (stream)
        stream->offset = stream->below->offset;
    return stream;
}

void stream_close(Stream *stream) {
    while (stream) {
        Stream *below = stream->below;
        if (stream->layer->release)
            stream->layer->release(stream);
        buffer_free(&stream->ahead);
        free(stream->cues.list.items);
        free(stream->state);
        free(stream);
        stream = below;
    }
}

static uint64_t progress(const Stream *stream) {
    return stream_produced(stream) + (stream->below ? stream->below->offset : 0);
}

Bytes stream_peek(Stream *stream, size_t wanted) {
    Buffer *ahead = &stream->ahead;
    while (ahead->size - stream->taken < wanted && !stream->ended) {
        if (stream->taken > 0) {
            ahead->size -= stream->taken;
            memmove(ahead->data, ahead->data + stream->taken, ahead->size);
            stream->taken = 0;
        }
        const uint64_t before = progress(stream);
        stream->ended = !stream->layer->refill(stream) ||
                        !report_allocated(stream->report, !ahead->failed) || stream->report->failed;
        if (stream->ended && stream->below)
            stream_drop(stream, 0);
        if (stream->session->paused && progress(stream) == before)
            break;
    }
    return ahead->data ? bytes_after(buffer_bytes(ahead), stream->taken) : bytes_of("");
}

Bytes stream_window(Stream *stream, size_t size) {
    const Bytes ahead = stream_peek(stream, size);
    return (Bytes){ahead.data, min_size(ahead.size, size)};
}

static void add_cue(Stream *stream, Cue cue, size_t distance) {
    cue.offset = stream_produced(stream) + distance;
    report_allocated(stream->report, cues_add(&stream->cues, cue));
}

void stream_cue(Stream *stream, Cue cue) {
    add_cue(stream, cue, 0);
}

void stream_pass(Stream *stream, size_t size) {
    Stream *below = stream->below;
    for (Cue cue; cues_take(&below->cues, below->offset + size, &cue);)
        add_cue(stream, cue, cue.offset > below->offset ? (size_t)(cue.offset - below->offset) : 0);
    if (size > 0)
        buffer_add(&stream->ahead, below->ahead.data + below->taken, size);
    stream_skip(below, size);
}

void stream_drop(Stream *stream, size_t size) {
    Stream *below = stream->below;
    stream_skip(below, size);
    for (Cue cue; cues_take(&below->cues, below->offset, &cue);)
        stream_cue(stream, cue);
}

bool stream_cut(Stream *stream, Cutter *cutter, size_t lookahead) {
    Bytes bytes = stream_window(stream->below, STREAM_CHUNK + lookahead);
    const size_t unsettled = bytes.size == STREAM_CHUNK + lookahead ? lookahead : 0;
    if (bytes.size == 0)
        return stream_waits(stream->below);
    while (bytes.size > unsettled) {
        const Cut cut = cutter(stream, bytes, bytes.size - unsettled);
        stream_pass(stream, cut.kept);
        stream_drop(stream, cut.dropped);
        bytes = bytes_after(bytes, cut.kept + cut.dropped);
    }
    return true;
}
