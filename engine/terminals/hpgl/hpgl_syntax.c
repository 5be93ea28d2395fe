#include "engine/terminals/hpgl/hpgl_syntax.h"

#include "engine/base/ascii.h"

// The 7550A's numbers have 24 bits.
enum { LONGEST_NUMBER = 40, LARGEST_NUMBER = 1 << 23, LONGEST_DEVICE_CONTROL = 80 };

bool hpgl_is_among(int mnemonic, const char *list) {
    for (; HPGL(list[0], list[1]) != mnemonic; list += 3)
        if (list[2] == '\0')
            return false;
    return true;
}

// A comma after the number is taken with it, as most numbers have one.
static HpglToken read_number(Bytes bytes, bool is_last) {
    const Bytes text = bytes_before(bytes, LONGEST_NUMBER);
    size_t at = text.data[0] == '-' || text.data[0] == '+' ? 1 : 0;
    double value = 0;
    double divisor = 1;
    for (; is_digit(bytes_at(text, at)); at++)
        value = value * 10 + (text.data[at] - '0');
    if (bytes_at(text, at) == '.')
        for (at++; is_digit(bytes_at(text, at)); at++) {
            value = value * 10 + (text.data[at] - '0');
            divisor *= 10;
        }
    value = value < LARGEST_NUMBER * divisor ? value / divisor : LARGEST_NUMBER;
    at += (at == bytes.size && !is_last) || bytes_at(bytes, at) == ',' ? 1 : 0;
    return (HpglToken){HPGL_NUMBER, at, 0, text.data[0] == '-' ? -value : value};
}

static HpglToken read_mnemonic(HpglSyntax *syntax, Bytes bytes, bool is_last) {
    if (!is_letter(bytes_at(bytes, 1)))
        return (HpglToken){HPGL_STRAY, bytes.size == 1 && !is_last ? 2 : 1, 0, 0};
    syntax->mnemonic = HPGL(bytes.data[0] & 0xDF, bytes.data[1] & 0xDF);
    switch (syntax->mnemonic) {
    case HPGL('B', 'L'):
    case HPGL('L', 'B'):
    case HPGL('W', 'D'): syntax->expects = EXPECT_LABEL; break;
    case HPGL('C', 'O'): syntax->expects = EXPECT_COMMENT; break;
    case HPGL('D', 'F'):
    case HPGL('I', 'N'): syntax->terminator = NUL; break;
    case HPGL('D', 'T'):
    case HPGL('S', 'M'): syntax->expects = EXPECT_CHARACTER; break;
    case HPGL('P', 'E'): syntax->expects = EXPECT_SEMICOLON; break;
    default: break;
    }
    return (HpglToken){HPGL_MNEMONIC, 2, syntax->mnemonic, 0};
}

// Device control: ESC . and a character. Those that have parameters end in a colon.
static HpglToken read_escape(Bytes bytes) {
    if (bytes.size > 1 && bytes.data[1] != '.')
        return (HpglToken){.kind = HPGL_PCL};
    size_t size = 3;
    if (is_among(bytes_at(bytes, 2), "@HIMNPQST")) {
        size += bytes_span(bytes_before(bytes_after(bytes, size), LONGEST_DEVICE_CONTROL),
                           "0123456789; ");
        size += size >= bytes.size || bytes.data[size] == ':' ? 1 : 0;
    }
    return (HpglToken){.kind = HPGL_DEVICE, .size = bytes.size == 1 ? 2 : size};
}

// Reads the bytes before `end` as a token of `kind`, or `end` itself if it comes first.
static HpglToken read_up_to(HpglSyntax *syntax, Bytes bytes, uint8_t end, HpglKind kind) {
    size_t size = 0;
    while (size < bytes.size && bytes.data[size] != end && bytes.data[size] != ESC)
        size++;
    if (size > 0)
        return (HpglToken){.kind = kind, .size = size};
    syntax->expects = EXPECT_ANY;
    return (HpglToken){.kind = end == '"' && kind == HPGL_FILL ? HPGL_FILL : HPGL_END, .size = 1};
}

static HpglToken read_text(HpglSyntax *syntax, Bytes bytes) {
    const uint8_t first = bytes.data[0];
    switch (syntax->expects) {
    case EXPECT_LABEL:
        return read_up_to(syntax, bytes, syntax->terminator ? syntax->terminator : ETX, HPGL_TEXT);
    case EXPECT_SEMICOLON: return read_up_to(syntax, bytes, ';', HPGL_FILL);
    case EXPECT_QUOTE: return read_up_to(syntax, bytes, '"', HPGL_FILL);
    case EXPECT_COMMENT:
        if (first != ' ')
            syntax->expects = first == '"'   ? EXPECT_QUOTE
                              : first == ';' ? EXPECT_ANY
                                             : EXPECT_SEMICOLON;
        return (HpglToken){.kind = HPGL_FILL, .size = 1};
    default:
        syntax->expects = EXPECT_ANY;
        if (syntax->mnemonic == HPGL('D', 'T'))
            syntax->terminator = first == ';' ? NUL : first;
        return (HpglToken){.kind = first == ';' ? HPGL_END : HPGL_CHARACTER, .size = 1};
    }
}

HpglToken hpgl_read(HpglSyntax *syntax, Bytes bytes, bool is_last) {
    const uint8_t first = bytes.data[0];
    if (first == ESC)
        return read_escape(bytes);
    if (syntax->expects != EXPECT_ANY)
        return read_text(syntax, bytes);
    if (is_digit(first) || first == '-' || first == '.' || first == '+')
        return read_number(bytes, is_last);
    if (is_letter(first))
        return read_mnemonic(syntax, bytes, is_last);
    if (first == ';')
        return (HpglToken){.kind = HPGL_END, .size = 1};
    if (first == '"')
        syntax->expects = EXPECT_QUOTE;
    const bool is_fill = first <= ' ' || first == ',' || first == '"' || first == DEL;
    return (HpglToken){.kind = is_fill ? HPGL_FILL : HPGL_STRAY, .size = 1};
}
