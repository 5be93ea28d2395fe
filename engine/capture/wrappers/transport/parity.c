#include "engine/capture/wrappers/transport/parity.h"

#include "engine/base/ascii.h"
#include "engine/base/utf8_scans.h"

void add_stripped(Buffer *into, Bytes bytes) {
    uint8_t *restrict room = buffer_room(into, bytes.size);
    if (!room)
        return;
    for (size_t i = 0; i < bytes.size; i++)
        room[i] = bytes.data[i] & DEL;
    into->size += bytes.size;
}

// A long capture may have a few line errors, or a header that was written without parity.
static bool nearly_all(size_t count, size_t total, size_t high) {
    return count == total || (total >= 50 && high * 5 >= total && count * 100 >= total * 96);
}

EighthBit judge_eighth_bit(Bytes head) {
    // The eighth bit is not parity if all the bytes are valid UTF-8, or if multibyte characters
    // fill over half of the first STREAM_CHUNK.
    if (valid_utf8_size(head) == head.size ||
        count_utf8_bytes(bytes_before(head, STREAM_CHUNK)) > STREAM_CHUNK / 2)
        return (EighthBit){0};
    size_t counts[256] = {0};
    for (size_t i = 0; i < head.size; i++)
        counts[head.data[i]]++;
    size_t total = 0;
    size_t high = 0;
    size_t odd = 0;
    size_t odd_controls = 0;
    size_t high_controls = 0;
    for (unsigned byte = 0; byte < 256; byte++) {
        // Padding is often sent, or added, without parity.
        if (is_padding((uint8_t)byte) || byte == DEL || byte == SUB)
            continue;
        total += counts[byte];
        high += byte > DEL ? counts[byte] : 0;
        high_controls += is_between(byte, 0x80, 0x9F) ? counts[byte] : 0;
        odd += __builtin_parity(byte) ? counts[byte] : 0;
        odd_controls += byte < BEL || is_between(byte, SO, EM) ? counts[byte] : 0;
    }
    if (count_utf8_bytes(head) * 10 >= high * 9)
        return (EighthBit){0};
    // A few bytes can fit a parity by chance. They count only if control codes among them fit it
    // too.
    if (total < 8 && high_controls + counts[ESC] + counts[GS] + counts[FS] == 0)
        return (EighthBit){0};
    // Chinese or Cyrillic text has the bit nearly everywhere too, but never on its line ends.
    const bool marked_lines = counts[LF] == 0 || counts[LF | 0x80] > counts[LF];
    const Parity parity = nearly_all(high, total, high) && marked_lines ? PARITY_MARK
                          : nearly_all(total - odd, total, high)        ? PARITY_EVEN
                          : nearly_all(odd, total, high)                ? PARITY_ODD
                                                                        : PARITY_NONE;
    return (EighthBit){parity, parity == PARITY_NONE && total >= 64 && odd_controls * 40 > total &&
                                   high * 5 > total};
}

static bool refill(Stream *stream) {
    const Bytes ahead = stream_peek(stream->below, 1);
    const size_t start = stream->ahead.size;
    stream_pass(stream, ahead.size);
    for (size_t i = start; i < stream->ahead.size; i++)
        stream->ahead.data[i] &= DEL;
    return ahead.size > 0 || stream_waits(stream->below);
}

Stream *strip_parity(Stream *stream) {
    static const Layer layer = {.refill = refill};
    return stream_filter(stream, &layer);
}

const char *parity_name(Parity parity) {
    static const char *const names[] = {"none", "even", "odd", "mark"};
    return names[parity];
}
