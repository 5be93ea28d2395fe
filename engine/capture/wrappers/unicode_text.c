// Byte order marks, and UTF-16 and UTF-32 turned into UTF-8.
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

static uint32_t unit_at(const Encoding *encoding, const uint8_t *bytes) {
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding->unit_size; i++)
        unit = unit << 8 | bytes[encoding->big_endian ? i : encoding->unit_size - 1 - i];
    return unit;
}

// Reads the character at the start of `input`, and gives its size.
static size_t read_character(Stream *stream, Bytes input, uint32_t *code) {
    const Encoding *encoding = stream->state;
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

static bool refill(Stream *stream) {
    Bytes input = stream_peek(stream->below, 4);
    const bool waits = input.size < 4 && stream_waits(stream->below);
    const Encoding *encoding = stream->state;
    if (input.size == 0 || (waits && (input.size < encoding->unit_size ||
                                      is_between(unit_at(encoding, input.data), 0xD800, 0xDBFF))))
        return waits;
    do {
        uint32_t code = 0;
        const size_t size = read_character(stream, input, &code);
        utf8_add(&stream->ahead, code);
        stream_drop(stream, size);
        input = bytes_after(input, size);
    } while (input.size >= 4);
    return true;
}

// Without a mark, most characters must be alphabetic and none NUL. Padding is never so regular.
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

// A serial line often starts with a noise that looks like a mark. Lines of ASCII give that away.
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

const char *unwrap_unicode(Stream **stream) {
    static const Layer layer = {.refill = refill, .state_size = sizeof(Encoding)};
    const Bytes head = stream_window(*stream, 1024);
    if (bytes_start_with(head, "\xEF\xBB\xBF")) {
        stream_skip(*stream, 3);
        return "byte order mark";
    }
    for (size_t i = 0; i < COUNT_OF(encodings); i++) {
        const Encoding *encoding = &encodings[i];
        const bool marked = head.size >= encoding->unit_size &&
                            memcmp(head.data, encoding->mark, encoding->unit_size) == 0;
        if (!marked && !is_unmarked(encoding, head))
            continue;
        if (is_ascii_lines(bytes_after(head, 2)))
            return NULL;
        stream_skip(*stream, marked ? encoding->unit_size : 0);
        *stream = stream_wrap(*stream, &layer);
        if (*stream)
            *(Encoding *)(*stream)->state = *encoding;
        return encoding->name;
    }
    return NULL;
}
