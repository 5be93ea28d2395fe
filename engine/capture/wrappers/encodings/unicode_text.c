// Byte order marks, and UTF-16 and UTF-32 turned into UTF-8. PowerShell's >> adds UTF-16 to any
// file, and cmd's adds 8-bit text, so a log may change between the two at the start of any line.
#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/base/unicode.h"
#include "engine/capture/wrappers/wrappers.h"

typedef struct {
    const char *name;
    const char *mark;
    size_t unit_size;
    bool big_endian;
} Encoding;

// UTF-32LE's mark starts with UTF-16LE's, so it comes first.
static const Encoding encodings[] = {
    {"UTF-32", "\xFF\xFE\0\0", 4, false},
    {"UTF-32", "\0\0\xFE\xFF", 4, true},
    {"UTF-16", "\xFF\xFE", 2, false},
    {"UTF-16", "\xFE\xFF", 2, true},
};

enum { UTF_16LE = 2, LINE_SAMPLE = 1024 };

typedef struct {
    Encoding encoding;
    bool is_eight_bit; // the current line is 8-bit text, not UTF-16
    bool inside_line;
} Text;

static uint32_t unit_at(const Encoding *encoding, const uint8_t *bytes) {
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding->unit_size; i++)
        unit = unit << 8 | bytes[encoding->big_endian ? i : encoding->unit_size - 1 - i];
    return unit;
}

// Reads the character at the start of `input`, and gives its size.
static size_t read_character(Stream *stream, Bytes input, uint32_t *code) {
    const Encoding *encoding = &((const Text *)stream->state)->encoding;
    const size_t unit = encoding->unit_size;
    *code = input.size >= unit ? unit_at(encoding, input.data) : UINT32_MAX;
    if (unit == 2 && input.size >= 4 && is_between(*code, 0xD800, 0xDBFF) &&
        is_between(unit_at(encoding, input.data + 2), 0xDC00, 0xDFFF)) {
        *code = 0x10000 + ((*code & 0x3FF) << 10 | (unit_at(encoding, input.data + 2) & 0x3FF));
        return 4;
    }
    if (*code > LAST_CODE_POINT || is_between(*code, 0xD800, 0xDFFF)) {
        report_warn(stream->report, stream->below->offset, "a damaged %s character is replaced",
                    encoding->name);
        *code = REPLACEMENT_CHARACTER;
    }
    return min_size(unit, input.size);
}

// Whether this is UTF-16 or UTF-32 with no byte order mark: most characters are alphabetic and none
// is NUL. Padding with NULs is never so regular.
static bool is_unmarked(const Encoding *encoding, Bytes head) {
    const size_t units = head.size / encoding->unit_size;
    size_t alphabetic = 0;
    bool any_ascii = false;
    for (size_t i = 0; i < units && (i - alphabetic) * 4 <= units; i++) {
        const uint32_t unit = unit_at(encoding, head.data + i * encoding->unit_size);
        if (unit == 0)
            return false;
        any_ascii = any_ascii || unit < DEL;
        if (is_between(unit, ' ', 0x6FF) || is_between(unit, HT, CR) || unit == ESC)
            alphabetic++;
    }
    return units >= 3 && any_ascii && alphabetic * 4 >= units * 3;
}

// Noise at the start of a serial capture may look like a byte order mark. Lines of plain ASCII
// after it show that it is none.
static bool is_ascii_lines(Bytes text) {
    size_t ascii = 0;
    for (size_t i = 0; i < text.size; i++)
        if (is_between(text.data[i], ' ', DEL) || is_between(text.data[i], HT, CR) ||
            text.data[i] == ESC)
            ascii++;
    return text.size >= 8 && ascii * 10 >= text.size * 9 &&
           (bytes_contain(text, "\n") || bytes_contain(text, " ")) &&
           !memchr(bytes_after(text, 4).data, NUL, text.size - 4);
}

static bool has_mark(const Encoding *encoding, Bytes head) {
    return head.size >= encoding->unit_size &&
           memcmp(head.data, encoding->mark, encoding->unit_size) == 0;
}

// Up to the last line end that is in this encoding, or 0.
static size_t lines_size(const Encoding *encoding, Bytes head) {
    size_t size = head.size - head.size % encoding->unit_size;
    while (size > 0 && unit_at(encoding, head.data + size - encoding->unit_size) != LF)
        size -= encoding->unit_size;
    return size;
}

// Up to the first line end, or more if those lines are too short to tell by.
static Bytes first_lines(const Encoding *encoding, Bytes head) {
    const size_t unit = encoding->unit_size;
    for (size_t size = 4 * unit; size <= head.size; size += unit)
        if (unit_at(encoding, head.data + size - unit) == LF)
            return bytes_before(head, size);
    return head;
}

// Whether a line of 8-bit text starts here. A line of UTF-16 has a NUL by its end at the latest.
// But one byte of a Chinese character may be LF, so that alone ends no line.
static bool begins_eight_bit_line(Bytes head) {
    const size_t first_nul = strnlen((const char *)head.data, head.size);
    const Bytes before =
        bytes_before(head, first_nul - (first_nul < head.size && first_nul > 0 ? 1 : 0));
    const Bytes lines = first_nul == head.size ? before : without_last_lines(before, 0);
    const bool ends_file =
        first_nul == head.size && head.size < LINE_SAMPLE && bytes_at(head, head.size - 1) == LF;
    return ends_file || bytes_contain(lines, "\r\n") ||
           (is_ascii_lines(lines) && bytes_contain(lines, " "));
}

static bool begins_wide_line(const Encoding *encoding, Bytes head) {
    const Bytes lines = first_lines(encoding, bytes_after(head, has_mark(encoding, head) ? 2 : 0));
    if (begins_eight_bit_line(head))
        return false;
    return is_unmarked(encoding, lines) ||
           (has_mark(encoding, head) && lines_size(encoding, lines) > 0);
}

static void begin_line(Stream *stream, Text *text) {
    const Bytes head = stream_window(stream->below, LINE_SAMPLE);
    if (text->encoding.unit_size == 2)
        text->is_eight_bit = text->is_eight_bit ? !begins_wide_line(&text->encoding, head)
                                                : begins_eight_bit_line(head);
    if (!text->is_eight_bit && has_mark(&text->encoding, head))
        stream_drop(stream, text->encoding.unit_size);
    text->inside_line = true;
}

static bool refill(Stream *stream) {
    Text *text = stream->state;
    const Encoding *encoding = &text->encoding;
    if (!text->inside_line && stream_peek(stream->below, 1).size > 0)
        begin_line(stream, text);
    Bytes input = stream_peek(stream->below, 4);
    if (text->is_eight_bit && input.size > 0) {
        const size_t end = bytes_find(input, "\n");
        text->inside_line = end == input.size;
        stream_pass(stream, min_size(end + 1, input.size));
        return true;
    }
    const bool waits = input.size < 4 && stream_waits(stream->below);
    if (input.size == 0 || (waits && (input.size < encoding->unit_size ||
                                      is_between(unit_at(encoding, input.data), 0xD800, 0xDBFF))))
        return waits;
    do {
        uint32_t code = 0;
        const size_t size = read_character(stream, input, &code);
        utf8_add(&stream->ahead, code);
        stream_drop(stream, size);
        input = bytes_after(input, size);
        text->inside_line = code != LF;
    } while (input.size >= 4 && text->inside_line);
    return true;
}

// Padding has NULs too, so only whole lines count.
static bool has_wide_lines(const Encoding *encoding, Bytes head) {
    for (const uint8_t *nul; head.size > 0 && (nul = memchr(head.data, NUL, head.size));) {
        const size_t at = (size_t)(nul - head.data);
        const Bytes line = bytes_before(
            bytes_after(head, without_last_lines(bytes_before(head, at), 0).size), LINE_SAMPLE);
        if (lines_size(encoding, line) > 0 && begins_wide_line(encoding, line))
            return true;
        head = bytes_after(head, at + bytes_find(bytes_after(head, at), "\n") + 1);
    }
    return false;
}

// NULL if it begins in none of them.
static const Encoding *encoding_at(Bytes head) {
    for (size_t i = 0; i < COUNT_OF(encodings); i++)
        if (has_mark(&encodings[i], head) || is_unmarked(&encodings[i], head))
            return is_ascii_lines(bytes_after(head, 2)) ? NULL : &encodings[i];
    return NULL;
}

const char *unwrap_unicode(Stream **stream) {
    static const Layer layer = {.refill = refill, .state_size = sizeof(Text)};
    const bool is_marked_utf8 = bytes_start_with(stream_window(*stream, 3), "\xEF\xBB\xBF");
    stream_skip(*stream, is_marked_utf8 ? 3 : 0);
    const Bytes head = stream_window(*stream, STRETCH_SIZE);
    const Encoding *first = is_marked_utf8 ? NULL : encoding_at(bytes_before(head, LINE_SAMPLE));
    const Encoding *encoding = first ? first : &encodings[UTF_16LE];
    if (!first && !has_wide_lines(encoding, head))
        return is_marked_utf8 ? "byte order mark" : NULL;
    const bool is_marked = first && has_mark(first, head);
    stream_skip(*stream, is_marked ? first->unit_size : 0);
    *stream = stream_wrap(*stream, &layer);
    if (*stream)
        *(Text *)(*stream)->state = (Text){*encoding, !first, is_marked};
    return encoding->name;
}
