#include "engine/capture/stream.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/numbers.h"

static bool read_source(Stream *stream) {
    const Source *source = stream->state;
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
        free(stream->state);
        free(stream);
        stream = below;
    }
}

Bytes stream_peek(Stream *stream, size_t wanted) {
    Buffer *ahead = &stream->ahead;
    while (ahead->size - stream->taken < wanted && !stream->ended) {
        if (stream->taken > 0) {
            ahead->size -= stream->taken;
            memmove(ahead->data, ahead->data + stream->taken, ahead->size);
            stream->taken = 0;
        }
        stream->ended = !stream->layer->refill(stream) ||
                        !report_allocated(stream->report, !ahead->failed) || stream->report->failed;
    }
    return ahead->data ? bytes_after(buffer_bytes(ahead), stream->taken) : bytes_of("");
}

Bytes stream_window(Stream *stream, size_t size) {
    const Bytes ahead = stream_peek(stream, size);
    return (Bytes){ahead.data, min_size(ahead.size, size)};
}
