// Recordings made of frames, each a binary header and then data, in either byte order.
//   ttyrec:        seconds, microseconds and length, 32 bits each.
//   BSD script -r: length and seconds in 64 bits, then microseconds and a letter in 32. The letter
//                  is s at the start, o for output, i for input and e at the end.
#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/capture/wrappers/wrappers.h"

enum {
    TTYREC_HEADER_SIZE = 12,
    SCRIPT_HEADER_SIZE = 24,
    LONGEST_FRAME = 1 << 24,
    SECONDS_IN_DAY = 86400,
    SECONDS_TO_1990 = 631152000
};

// UTF-16's byte order mark would be a time in 2105.
static const uint64_t seconds_to_2100 = 4102444800;

typedef struct {
    const char *name;
    size_t header_size;
    bool big_endian;
} Dialect;

typedef struct {
    uint64_t seconds, microseconds, length, letter;
} Header;

typedef struct {
    const Dialect *dialect;
    Header frame;
    size_t left;
    bool begun;
    double start;
    bool lost; // looking for the next header after a damaged one
} Frames;

static uint64_t number_at(const Dialect *dialect, const uint8_t *bytes, size_t size) {
    uint64_t number = 0;
    for (size_t i = 0; i < size; i++)
        number = number << 8 | bytes[dialect->big_endian ? i : size - 1 - i];
    return number;
}

static bool read_header(const Dialect *dialect, const uint8_t *bytes, Header *header) {
    if (dialect->header_size == TTYREC_HEADER_SIZE)
        *header = (Header){number_at(dialect, bytes, 4), number_at(dialect, bytes + 4, 4),
                           number_at(dialect, bytes + 8, 4), 'o'};
    else
        *header = (Header){number_at(dialect, bytes + 8, 8), number_at(dialect, bytes + 16, 4),
                           number_at(dialect, bytes, 8), number_at(dialect, bytes + 20, 4)};
    return header->microseconds <= 1000000 && header->length < LONGEST_FRAME &&
           is_among((uint32_t)header->letter, "soie");
}

static bool is_block_padding(Bytes bytes) {
    return bytes_span(bytes_before(bytes, TTYREC_HEADER_SIZE), "\032") ==
           min_size(bytes.size, TTYREC_HEADER_SIZE);
}

// Whether a first frame is to be believed, though `rest` does not reach its end. It must bear a
// date, or be a long one in a recording whose clock starts at zero.
static bool may_begin_recording(Header header, Bytes rest) {
    return (header.seconds > SECONDS_TO_1990 && header.seconds < seconds_to_2100) ||
           (header.seconds < SECONDS_IN_DAY && rest.size >= STREAM_CHUNK);
}

// There is no magic number, so the frames must chain. Gives how well they do, from 0 to 6.
static int likelihood(const Dialect *dialect, Bytes head) {
    int frames = 0;
    // UTF-32 text looks like headers, being small 32-bit numbers. Its byte order mark rules it out.
    if (head.size < dialect->header_size || number_at(dialect, head.data, 4) == 0xFEFF)
        return 0;
    for (Header header;
         head.size >= dialect->header_size && !is_block_padding(head) && frames < 3;) {
        if (!read_header(dialect, head.data, &header))
            return 0;
        head = bytes_after(head, dialect->header_size);
        if (header.length > head.size)
            return frames > 0 || may_begin_recording(header, head) ? 2 * frames + 1 : 0;
        if (header.length > 0 || header.letter != 'o')
            frames++;
        head = bytes_after(head, (size_t)min_u64(header.length, head.size));
    }
    return 2 * frames;
}

static bool cut_short(Stream *stream, const Frames *frames) {
    if (stream_waits(stream->below))
        return true;
    report_warn(stream->report, stream->below->offset,
                "the last %s frame is cut short; what it holds is kept", frames->dialect->name);
    return false;
}

static void begin_frame(Stream *stream, Frames *frames, Header header) {
    const double seconds = (double)header.seconds + (double)header.microseconds / 1e6;
    if (!frames->begun)
        frames->start = seconds;
    else if (header.letter == 's')
        stream_cue(stream, (Cue){.kind = CUE_SESSION});
    stream_cue(stream, (Cue){.kind = CUE_TIME, .seconds = seconds - frames->start});
    frames->frame = header;
    frames->left = (size_t)header.length;
    frames->begun = true;
    frames->lost = false;
    stream_skip(stream->below, frames->dialect->header_size);
}

static bool next_frame(Stream *stream, Frames *frames) {
    const Bytes bytes = stream_peek(stream->below, frames->dialect->header_size);
    if (bytes.size < frames->dialect->header_size && stream_waits(stream->below))
        return true;
    if (bytes.size < frames->dialect->header_size || is_block_padding(bytes))
        return !is_block_padding(bytes) && !frames->lost && cut_short(stream, frames);
    Header header;
    if (read_header(frames->dialect, bytes.data, &header) &&
        (!frames->lost || (header.seconds - frames->frame.seconds < SECONDS_IN_DAY &&
                           header.length < STREAM_CHUNK))) {
        begin_frame(stream, frames, header);
        return true;
    }
    if (!frames->lost)
        report_warn(stream->report, stream->below->offset,
                    "damaged %s frame; reading goes on at the next", frames->dialect->name);
    frames->lost = true;
    stream_skip(stream->below, 1);
    return true;
}

static bool refill(Stream *stream) {
    Frames *frames = stream->state;
    if (frames->left == 0)
        return next_frame(stream, frames);
    const size_t size = min_size(stream_peek(stream->below, 1).size, frames->left);
    (frames->frame.letter == 'o' ? stream_pass : stream_drop)(stream, size);
    frames->left -= size;
    return size > 0 || cut_short(stream, frames);
}

const char *unwrap_frames(Stream **stream) {
    static const Layer layer = {.refill = refill, .state_size = sizeof(Frames)};
    static const Dialect dialects[] = {{"BSD script", SCRIPT_HEADER_SIZE, false},
                                       {"BSD script", SCRIPT_HEADER_SIZE, true},
                                       {"ttyrec", TTYREC_HEADER_SIZE, false},
                                       {"ttyrec", TTYREC_HEADER_SIZE, true}};
    const Bytes head = stream_window(*stream, (size_t)2 * STREAM_CHUNK);
    const Dialect *dialect = NULL;
    int best = 0;
    for (size_t i = 0; i < COUNT_OF(dialects); i++) {
        const int score = likelihood(&dialects[i], head);
        // The direction letters in BSD script's headers are as telling as a magic number.
        if (score > best && (!dialect || dialect->header_size == dialects[i].header_size)) {
            dialect = &dialects[i];
            best = score;
        }
    }
    if (!dialect)
        return NULL;
    *stream = stream_wrap(*stream, &layer);
    if (*stream)
        ((Frames *)(*stream)->state)->dialect = dialect;
    return dialect->name;
}
