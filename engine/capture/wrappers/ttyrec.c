// A ttyrec is frames of seconds, microseconds and length (32 bits each, low byte first), then data.
#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/capture/wrappers/wrappers.h"

enum {
    HEADER_SIZE = 12,
    LONGEST_FRAME = 1 << 24,
    SECONDS_IN_DAY = 86400,
    SECONDS_TO_1990 = 631152000
};

typedef struct {
    uint32_t seconds, microseconds, length;
} Header;

typedef struct {
    Header frame;
    size_t left;
    bool lost; // looking for the next header after a damaged one
} Ttyrec;

static uint32_t word_at(const uint8_t *bytes) {
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static bool read_header(const uint8_t *bytes, Header *header) {
    *header = (Header){word_at(bytes), word_at(bytes + 4), word_at(bytes + 8)};
    return header->microseconds <= 1000000 && header->length < LONGEST_FRAME;
}

static bool is_block_padding(Bytes bytes) {
    for (size_t i = 0; i < min_size(bytes.size, HEADER_SIZE); i++)
        if (bytes.data[i] != SUB)
            return false;
    return true;
}

// The format has no magic number, so the frames must chain.
static bool is_ttyrec(Bytes head) {
    int frames = 0;
    // UTF-32 text is all small words too.
    if (head.size >= HEADER_SIZE && word_at(head.data) == 0xFEFF)
        return false;
    for (Header header; head.size >= HEADER_SIZE && !is_block_padding(head) && frames < 3;) {
        if (!read_header(head.data, &header))
            return false;
        head = bytes_after(head, HEADER_SIZE);
        if (header.length > head.size)
            return frames > 0 || header.seconds > SECONDS_TO_1990 || head.size >= STREAM_CHUNK;
        frames += header.length > 0;
        head = bytes_after(head, header.length);
    }
    return frames > 0;
}

static bool cut_short(Stream *stream) {
    report_warn(stream->report, stream->below->offset,
                "the last ttyrec frame is cut short; what it holds is kept");
    return false;
}

static bool next_frame(Stream *stream, Ttyrec *ttyrec) {
    const Bytes bytes = stream_peek(stream->below, HEADER_SIZE);
    if (bytes.size < HEADER_SIZE || is_block_padding(bytes))
        return !is_block_padding(bytes) && !ttyrec->lost && cut_short(stream);
    Header header;
    if (read_header(bytes.data, &header) &&
        (!ttyrec->lost || (header.seconds - ttyrec->frame.seconds < SECONDS_IN_DAY &&
                           header.length < STREAM_CHUNK))) {
        *ttyrec = (Ttyrec){header, header.length, false};
        stream_skip(stream->below, HEADER_SIZE);
        return true;
    }
    if (!ttyrec->lost)
        report_warn(stream->report, stream->below->offset,
                    "damaged ttyrec frame; reading goes on at the next");
    ttyrec->lost = true;
    stream_skip(stream->below, 1);
    return true;
}

static bool refill(Stream *stream) {
    Ttyrec *ttyrec = stream->state;
    if (ttyrec->left == 0)
        return next_frame(stream, ttyrec);
    const Bytes bytes = stream_peek(stream->below, 1);
    const size_t size = min_size(bytes.size, ttyrec->left);
    buffer_add(&stream->ahead, bytes.data, size);
    stream_skip(stream->below, size);
    ttyrec->left -= size;
    return size > 0 || cut_short(stream);
}

const char *unwrap_ttyrec(Stream **stream) {
    static const Layer layer = {.refill = refill, .state_size = sizeof(Ttyrec)};
    if (!is_ttyrec(stream_window(*stream, (size_t)2 * STREAM_CHUNK)))
        return NULL;
    *stream = stream_wrap(*stream, &layer);
    return "ttyrec";
}
