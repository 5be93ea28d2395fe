#include "engine/base/unicode.h"

#include "engine/base/ascii.h"

size_t utf8_length(uint8_t first) {
    if (first < 0x80)
        return 1;
    if (first < 0xC2 || first > 0xF4)
        return 0;
    return first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
}

// RFC 3629 forbids surrogates, and a longer sequence than the code needs.
size_t utf8_decode_any(Bytes bytes, uint32_t *code) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const size_t length = bytes.size > 0 ? utf8_length(bytes.data[0]) : 0;
    if (length == 0 || bytes.size < length)
        return 0;
    uint32_t value = length == 1 ? bytes.data[0] : bytes.data[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (bytes.data[i] >> 6 != 2)
            return 0;
        value = value << 6 | (bytes.data[i] & 0x3FU);
    }
    if (!is_between(value, least[length], LAST_CODE_POINT) || is_between(value, 0xD800, 0xDFFF))
        return 0;
    *code = value;
    return length;
}

uint32_t latin1_character(uint8_t byte) {
    static const uint_least16_t punctuation[] = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD"
                                                u"\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    return is_between(byte, 0x80, 0x9F) ? punctuation[byte - 0x80] : byte;
}

static uint8_t continuation(uint32_t bits) {
    return (uint8_t)(0x80 | (bits & 0x3F));
}

size_t utf8_encode(uint32_t code, uint8_t *into) {
    if (code < 0x80) {
        into[0] = (uint8_t)code;
        return 1;
    }
    if (code < 0x800) {
        into[0] = (uint8_t)(0xC0 | code >> 6);
        into[1] = continuation(code);
        return 2;
    }
    if (code < 0x10000) {
        into[0] = (uint8_t)(0xE0 | code >> 12);
        into[1] = continuation(code >> 6);
        into[2] = continuation(code);
        return 3;
    }
    if (code > LAST_CODE_POINT)
        return 0;
    into[0] = (uint8_t)(0xF0 | code >> 18);
    into[1] = continuation(code >> 12);
    into[2] = continuation(code >> 6);
    into[3] = continuation(code);
    return 4;
}

void utf8_add(Buffer *buffer, uint32_t code) {
    uint8_t *room = buffer_room(buffer, 4);
    if (room)
        buffer->size += utf8_encode(code, room);
}

static void add_unit(Buffer *buffer, uint32_t unit) {
    buffer_add_byte(buffer, (uint8_t)(unit >> 8));
    buffer_add_byte(buffer, (uint8_t)unit);
}

void utf16be_add(Buffer *buffer, uint32_t code) {
    if (code > 0xFFFF) {
        add_unit(buffer, 0xD800 | ((code - 0x10000) >> 10));
        code = 0xDC00 | (code & 0x3FF);
    }
    add_unit(buffer, code);
}

size_t text_width(Bytes text) {
    size_t width = 0;
    while (text.size > 0)
        width += (size_t)character_width(utf8_take(&text));
    return width;
}

static const char *xml_entity(uint32_t code) {
    switch (code) {
    case '<': return "&lt;";
    case '>': return "&gt;";
    case '&': return "&amp;";
    case '"': return "&quot;";
    default: return NULL;
    }
}

static void add_escaped(Buffer *buffer, const char *text, bool for_xml) {
    for (Bytes rest = bytes_of(text); rest.size > 0;) {
        uint32_t code = 0;
        size_t length = utf8_decode(rest, &code);
        if (length == 0 || code < ' ' || is_between(code, DEL, 0x9F) ||
            is_between(code, 0xFFFE, 0xFFFF)) {
            buffer_printf(buffer, "\\x%02x", rest.data[0]);
            length = 1;
        } else if (for_xml && xml_entity(code)) {
            buffer_add_text(buffer, xml_entity(code));
        } else {
            buffer_add(buffer, rest.data, length);
        }
        rest = bytes_after(rest, length);
    }
}

void add_printable(Buffer *buffer, const char *text) {
    add_escaped(buffer, text, false);
}

void add_xml_text(Buffer *buffer, const char *text) {
    add_escaped(buffer, text, true);
}

void add_xml_character(Buffer *buffer, uint32_t code) {
    if (xml_entity(code))
        buffer_add_text(buffer, xml_entity(code));
    else if (is_printable(code))
        buffer_add_byte(buffer, (uint8_t)code);
    else
        utf8_add(buffer,
                 code < 0xA0 || is_between(code, 0xFFFE, 0xFFFF) ? REPLACEMENT_CHARACTER : code);
}
