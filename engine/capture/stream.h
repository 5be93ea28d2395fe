// A chain of readers. Each layer takes one wrapper off the bytes of the layer below.
#ifndef HARDCOPY_STREAM_H
#define HARDCOPY_STREAM_H

#include "engine/base/limits.h"
#include "engine/base/list.h"

enum { STREAM_CHUNK = 64 * 1024 };

// Where the bytes come from. `read` gives 0 at the end, and also after recording a failure.
typedef struct {
    size_t (*read)(void *context, uint8_t *into, size_t room, Report *report);
    void *context;
} Source;

typedef struct {
    uint64_t offset; // in the unwrapped bytes
    int columns, rows;
} Resize;

// What the wrappers say of the session.
typedef struct {
    char term[64];
    int columns, rows;
    LIST(Resize) resizes;
} Session;

typedef struct Stream Stream;

typedef struct {
    // Adds to stream->ahead, if only nothing. Gives false at the end.
    bool (*refill)(Stream *stream);
    void (*release)(Stream *stream); // optional
    size_t state_size;
} Layer;

struct Stream {
    const Layer *layer;
    void *state; // the layer's own, zeroed at the start
    Stream *below;
    Session *session;
    Report *report;
    const Limits *limits;
    Buffer ahead;
    size_t taken;    // of `ahead`
    uint64_t offset; // of the first byte not taken
    bool ended;
};

// These give NULL when memory runs out. The two that wrap then close `below`.
Stream *stream_open(Source source, Session *session, const Limits *limits, Report *report);
Stream *stream_wrap(Stream *below, const Layer *layer);
// For a layer that leaves bytes where they are, so that its offsets go on from those below. It
// passes NULL on.
Stream *stream_filter(Stream *below, const Layer *layer);
void stream_close(Stream *stream);

// The bytes ahead: at least `wanted`, unless the stream ends first. Valid until the next peek.
Bytes stream_peek(Stream *stream, size_t wanted);
// Exactly the first `size` bytes, or all there are, so that no choice depends on how they arrived.
Bytes stream_window(Stream *stream, size_t size);

static inline void stream_skip(Stream *stream, size_t size) {
    stream->taken += size;
    stream->offset += size;
}

// The offset that the next byte added to `ahead` will have.
static inline uint64_t stream_produced(const Stream *stream) {
    return stream->offset + (stream->ahead.size - stream->taken);
}

#endif
