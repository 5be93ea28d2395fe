// A chain of readers. Each layer takes one wrapper off the bytes of the layer below.
#ifndef HARDCOPY_STREAM_H
#define HARDCOPY_STREAM_H

#include "engine/base/limits.h"
#include "engine/capture/cues.h"
#include "engine/display/colours.h"

// A stretch is as much as is looked at before any of it is replayed.
enum { STREAM_CHUNK = 64 * 1024, STRETCH_SIZE = 1024 * 1024 };

// Where the bytes come from. `read` gives 0 at the end, and also after recording a failure.
typedef struct {
    size_t (*read)(void *context, uint8_t *into, size_t room, Report *report);
    void *context;
    bool (*pauses)(void *context); // optional: whether to go on without waiting for more
    const char *name;              // optional
} Source;

// What the layers share: what the wrappers say of the first session, and the state of the input.
typedef struct {
    char term[TERM_SIZE];
    int columns, rows;
    OwnColours colours;
    bool records_resizes;
    bool may_omit_resizes; // the format's recorder may leave resizes out, and none has come yet
    double idle_limit;     // in seconds; 0 if there is none
    bool paused;           // nothing more is read until stream_resume()
    bool resuming;         // the next read waits for its bytes
} Session;

typedef struct Stream Stream;

typedef struct {
    // Adds bytes to stream->ahead, or perhaps none this time. Gives false at the end.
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
    Cues cues;       // at this stream's offsets
    bool ended;
};

// These three give NULL when memory runs out; stream_wrap() and stream_filter() then close `below`.
Stream *stream_open(Source source, Session *session, const Limits *limits, Report *report);
Stream *stream_wrap(Stream *below, const Layer *layer);
// For a layer that leaves bytes where they are, so that its offsets go on from those below. It
// passes NULL on.
Stream *stream_filter(Stream *below, const Layer *layer);
void stream_close(Stream *stream);

// The bytes ahead: at least `wanted`, unless the stream ends or pauses first. Valid until the next
// peek.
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

// Whether a peek fell short only because the input has paused.
static inline bool stream_waits(const Stream *stream) {
    return stream->session->paused && !stream->ended;
}

static inline void stream_resume(Stream *stream) {
    stream->session->resuming = stream->session->paused;
    stream->session->paused = false;
}

// The rest are for layers. This one puts a cue before the next byte that is added.
void stream_cue(Stream *stream, Cue cue);
// Each takes `size` bytes that were peeked below, and their cues: it adds them, or leaves them out.
void stream_pass(Stream *stream, size_t size);
void stream_drop(Stream *stream, size_t size);

// The next step of a layer that only leaves bytes out.
typedef struct {
    size_t kept, dropped;
} Cut;

// Decides how many of `bytes` to keep and then to drop: at least one in all, and no more than
// `most` kept. The bytes after those are only lookahead.
typedef Cut Cutter(Stream *stream, Bytes bytes, size_t most);

// A refill for such a layer, whose cutter sees `lookahead` bytes unless the input ends or pauses.
bool stream_cut(Stream *stream, Cutter *cutter, size_t lookahead);

#endif
