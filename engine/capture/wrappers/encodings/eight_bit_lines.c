// Lines that are not UTF-8, in a log that names no encoding. Each is converted whole: from the
// encoding that uchardet names, where there is enough text to tell, or else from Latin-1.
#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/base/unicode.h"
#include "engine/base/utf8_scans.h"
#include "engine/capture/wrappers/encodings/converter.h"
#include "engine/capture/wrappers/encodings/encoding.h"
#include "engine/capture/wrappers/encodings/uchardet_guess.h"
#include "engine/terminals/shared/actions.h"

// uchardet names some encoding for any bytes, and is often wrong on fewer letters than this.
enum { LEAST_LETTERS = 32, LEAST_KINDS = 6 };

typedef struct {
    EightBitJudge judge;
    bool is_judged, is_text;
    Converter converter; // closed for Latin-1
    uint64_t end;        // of the line that is being converted
    bool keeps_utf8;     // in that line, which is UTF-8 with a few stray bytes
} EightBit;

static size_t line_size(Bytes bytes) {
    size_t size = 0;
    while (size < bytes.size && bytes.data[size] != LF && bytes.data[size] != CR)
        size++;
    return min_size(size + 1, bytes.size);
}

static size_t line_start(Bytes bytes, size_t at) {
    while (at > 0 && bytes.data[at - 1] != LF && bytes.data[at - 1] != CR)
        at--;
    return at;
}

// Whether the line is UTF-8 with errors rather than 8-bit text. Two Latin-1 bytes such as É» may be
// valid UTF-8 by chance, but seldom make a common letter. A character that is cut short counts for
// neither.
static bool is_damaged_utf8(Bytes line) {
    int balance = 0;
    while ((line = bytes_after(line, find_eighth_bit(line))).size > 0) {
        uint32_t code = 0;
        const size_t size = utf8_decode(line, &code);
        const bool is_cut =
            size == 0 && utf8_length(line.data[0]) > 2 && bytes_at(line, 1) >> 6 == 2;
        if (size > 0)
            balance += code < 0x180 || is_between(code, 0x370, 0x6FF) ? 1 : size > 2 ? 2 : 0;
        else if (!is_cut)
            balance--;
        line = bytes_after(line, size > 0 ? size : is_cut ? 2 : 1);
    }
    return balance > 0;
}

// Gathers text for uchardet, without control sequences, which it would count as words. Gives
// whether there is enough.
static bool gather_sample(Bytes rest, Buffer *sample) {
    bool seen[UINT8_MAX + 1] = {0};
    size_t letters = 0;
    size_t kinds = 0;
    while (sample->size < STREAM_CHUNK && valid_utf8_size(rest) < rest.size) {
        rest = bytes_after(rest, line_start(rest, valid_utf8_size(rest)));
        Bytes line = bytes_before(rest, line_size(rest));
        rest = bytes_after(rest, line.size);
        if (is_damaged_utf8(line))
            continue;
        for (Action action; next_action(&line, &action);)
            if (action.kind == ACT_TEXT && action.bytes.data[0] != ESC)
                buffer_add(sample, action.bytes.data, action.bytes.size);
        buffer_add_byte(sample, LF);
    }
    for (size_t i = 0; i < sample->size; i++) {
        const uint8_t byte = sample->data[i];
        letters += byte > DEL ? 1 : 0;
        kinds += byte > DEL && !seen[byte] ? 1 : 0;
        seen[byte] = true;
    }
    return letters >= LEAST_LETTERS && kinds >= LEAST_KINDS;
}

// `stray` is where the first byte that is not UTF-8 lies.
static void judge(Stream *stream, EightBit *state, size_t stray) {
    const Bytes window = stream_window(stream->below, STRETCH_SIZE);
    const uint64_t offset = stream->below->offset + stray;
    state->is_judged = true;
    state->is_text = state->judge.is_text(state->judge.context, window);
    if (!state->is_text)
        return;
    Buffer sample = {0};
    if (gather_sample(window, &sample) && report_allocated(stream->report, !sample.failed))
        ask_uchardet(&state->converter, buffer_bytes(&sample), stream->report);
    buffer_free(&sample);
    const char *name = state->converter.is_open ? state->converter.name : "Latin-1";
    report_warn(stream->report, offset,
                "this is not UTF-8, so it is read as %s; name another of iconv's encodings with "
                "--encoding",
                name);
    if (state->converter.is_open)
        state->judge.found(state->judge.context, name, offset);
}

static void convert_latin1(Stream *stream, const EightBit *state, Bytes line) {
    while (line.size > 0) {
        Bytes character = state->keeps_utf8 ? line : bytes_before(line, 1);
        const size_t before = character.size;
        stream_drop(stream, 0);
        utf8_add(&stream->ahead, utf8_take(&character));
        stream_drop(stream, before - character.size);
        line = bytes_after(line, before - character.size);
    }
}

// A character may be cut by a pause, or by the end of a very long line's window.
static Bytes whole_lines(Stream *below) {
    Bytes bytes = stream_window(below, STREAM_CHUNK);
    const bool is_full = bytes.size == STREAM_CHUNK;
    if (is_full && line_start(bytes, bytes.size) > 0)
        return bytes_before(bytes, line_start(bytes, bytes.size));
    for (size_t back = 1; (is_full || stream_waits(below)) && back < 4 && back <= bytes.size;
         back++)
        if (utf8_length(bytes.data[bytes.size - back]) > back)
            return bytes_before(bytes, bytes.size - back);
    return bytes;
}

static bool refill(Stream *stream) {
    EightBit *state = stream->state;
    Stream *below = stream->below;
    if (below->offset < state->end) {
        const bool goes_on =
            converter_step(&state->converter, stream, (size_t)(state->end - below->offset));
        if (below->offset >= state->end)
            converter_flush(&state->converter, stream);
        return goes_on;
    }
    const Bytes bytes = whole_lines(below);
    const size_t valid = state->is_judged && !state->is_text ? bytes.size : valid_utf8_size(bytes);
    if (valid < bytes.size && !state->is_judged) {
        judge(stream, state, valid);
        return true;
    }
    const size_t passed = valid < bytes.size ? line_start(bytes, valid) : valid;
    if (passed > 0 || bytes.size == 0) {
        stream_pass(stream, passed);
        return passed > 0 || stream_waits(below);
    }
    const Bytes line = bytes_before(bytes, line_size(bytes));
    state->keeps_utf8 = !state->converter.is_open && is_damaged_utf8(line);
    if (state->converter.is_open)
        state->end = below->offset + line.size;
    else
        convert_latin1(stream, state, line);
    return true;
}

static void release(Stream *stream) {
    converter_close(&((EightBit *)stream->state)->converter);
}

Stream *convert_eight_bit_lines(Stream *stream, EightBitJudge judge_of_text) {
    static const Layer layer = {refill, release, sizeof(EightBit)};
    stream = stream_filter(stream, &layer);
    if (stream)
        ((EightBit *)stream->state)->judge = judge_of_text;
    return stream;
}
