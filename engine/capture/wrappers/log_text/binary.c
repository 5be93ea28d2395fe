// Bursts of binary data in a log. A terminal would obey what looks like commands in them, and spoil
// the text around, so they are left out.
#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/base/unicode.h"
#include "engine/base/utf8_scans.h"
#include "engine/capture/wrappers/wrappers.h"

enum {
    LONGEST_GAP = 96, // between controls that is_odd() accepts; 1 in 11 random bytes is one
    SHORTEST_BURST = 32,
    LEAST_KINDS = 6,
    LOOKAHEAD = 4096,
    BLOCK = 128,
};

typedef struct {
    uint64_t end; // of the last burst; 0 before any
} Bursts;

// A control that text does not hold. Under tmux, screen and the Linux console, each reset of the
// colours ends in SI.
static bool is_odd(uint8_t byte) {
    return (byte < BEL) | ((uint8_t)(byte - SO) < ' ' - SO && byte != ESC && byte != SI);
}

static size_t find_odd(Bytes bytes) {
    size_t at = 0;
    for (uint8_t any = 0; at + BLOCK <= bytes.size; at += BLOCK) {
        for (size_t i = 0; i < BLOCK; i++)
            any |= is_odd(bytes.data[at + i]);
        if (any)
            break;
    }
    while (at < bytes.size && !is_odd(bytes.data[at]))
        at++;
    return at;
}

typedef struct {
    size_t size;        // to its last odd control
    size_t reach;       // to its last byte that is not text
    size_t odd, strays; // strays are not UTF-8
    uint32_t kinds;     // a bit for each control
} Patch;

// Measures a patch of binary data, from the odd control that `bytes` start with to the next whole
// line of text. The old terminals' commands and arguments do not count as binary.
static Patch measure(Bytes bytes) {
    Patch patch = {0};
    size_t line = 0; // the length of the text since a line end, plus one
    for (size_t at = 0; at < bytes.size && at < patch.size + LONGEST_GAP;) {
        const uint8_t byte = bytes.data[at];
        const size_t length = byte > DEL ? utf8_decode(bytes_after(bytes, at), &(uint32_t){0}) : 1;
        const bool odd = is_odd(byte) || (byte == SI && bytes_at(bytes, at - 1) != 'm');
        if (byte == LF && line > 3)
            break;
        line = byte == LF ? 1 : line > 0 && length > 0 && !odd ? line + 1 : 0;
        if (odd && bytes_at(bytes, at - 1) != '~' && bytes_at(bytes, at - 1) != ESC &&
            bytes_at(bytes, at - 2) != ESC) {
            patch.odd++;
            patch.kinds |= 1U << byte;
        }
        at += length > 0 ? length : 1;
        if (length == 0)
            patch.strays++;
        patch.size = odd ? at : patch.size;
        patch.reach = odd || length == 0 ? at : patch.reach;
    }
    return patch;
}

static bool is_burst(Patch patch) {
    return patch.size >= SHORTEST_BURST && __builtin_popcount(patch.kinds) >= LEAST_KINDS &&
           patch.odd * 25 >= patch.size && patch.strays * 50 >= patch.size - patch.odd &&
           patch.strays >= 3 && (patch.strays * 5 >= patch.size || patch.kinds & 1U << NUL);
}

// The burst begins at the first byte of its line that is not text.
static size_t start_before(Bytes bytes, size_t control) {
    size_t start = control;
    while (start > 0 && control - start < LONGEST_GAP && bytes.data[start - 1] != LF)
        start--;
    while (start > 0 && start < control && is_between(bytes.data[start], 0x80, 0xBF))
        start++;
    for (size_t length;
         start < control && (length = utf8_decode(bytes_after(bytes, start), &(uint32_t){0})) > 0;)
        start += length;
    return start;
}

static Cut cut_bursts(Stream *stream, Bytes bytes, size_t most) {
    Bursts *bursts = stream->state;
    const uint64_t offset = stream->below->offset;
    const Bytes searched = bytes_before(bytes, most);
    if (find_eighth_bit(bytes) == bytes.size)
        return (Cut){most, 0};
    for (size_t at = 0; (at += find_odd(bytes_after(searched, at))) < most;) {
        const Patch patch = measure(bytes_after(bytes, at));
        const bool goes_on = bursts->end > 0 && offset + at < bursts->end + LONGEST_GAP;
        if (is_burst(patch) || (goes_on && patch.size >= SHORTEST_BURST)) {
            const size_t start = start_before(bytes, at);
            if (!goes_on)
                report_warn(stream->report, offset + start,
                            "binary data is left out; -t xterm replays it all the same");
            bursts->end = offset + at + patch.reach;
            return (Cut){start, at + patch.reach - start};
        }
        at += patch.size;
    }
    return (Cut){most, 0};
}

static bool refill(Stream *stream) {
    return stream_cut(stream, cut_bursts, LOOKAHEAD);
}

Stream *strip_binary(Stream *stream) {
    static const Layer layer = {.refill = refill, .state_size = sizeof(Bursts)};
    return stream_filter(stream, &layer);
}

// An image's header may be a line of text too, so the first line alone is not enough.
bool has_lines_of_text(Bytes head) {
    const size_t total = head.size;
    size_t in_lines = 0;
    size_t words = 0;
    for (bool opening = true; head.size > 0;) {
        const Bytes line = bytes_before(head, bytes_find(head, "\n"));
        const bool text = find_odd(line) == line.size && line.size < head.size;
        opening = opening && text;
        in_lines += text && line.size > 8 ? line.size : 0;
        for (size_t i = 3; opening && i < line.size; i++)
            if (line.data[i - 3] == ' ' && is_letter(line.data[i - 2]) &&
                is_letter(line.data[i - 1]) && is_letter(line.data[i]))
                words++;
        head = bytes_after(head, line.size + 1);
    }
    return words > 0 || in_lines * 10 > total;
}
