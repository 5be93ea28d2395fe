#include "engine/terminals/dec_graphics/regis_syntax.h"

#include <math.h>

#include "engine/base/ascii.h"
#include "engine/terminals/dec_graphics/regis.h"

enum { LEAST_COMMANDS = 2 };

static const double largest_number = 1e6;

static bool is_quote(uint8_t byte) {
    return byte == '"' || byte == '\'';
}

// Two quotes in a row stand for one.
static size_t string_end(Bytes text) {
    size_t at = 1;
    while (at < text.size &&
           (text.data[at] != text.data[0] || bytes_at(text, at + 1) == text.data[0]))
        at += text.data[at] == text.data[0] ? 2 : 1;
    return at;
}

static size_t options_end(Bytes text) {
    size_t at = 1;
    for (size_t depth = 1; at < text.size; at++) {
        const uint8_t byte = text.data[at];
        if (is_quote(byte))
            at += string_end(bytes_after(text, at));
        else if (byte == '(')
            depth++;
        else if (byte == ')' && --depth == 0)
            break;
    }
    return at;
}

Token next_token(Bytes *rest) {
    for (; rest->size > 0; *rest = bytes_after(*rest, 1)) {
        const Bytes start = *rest;
        const uint8_t byte = start.data[0];
        if (is_letter(byte)) {
            *rest = bytes_after(start, 1);
            return (Token){TOKEN_LETTER, byte & (uint8_t)~0x20U, bytes_before(start, 1)};
        }
        if (is_digit(byte) || is_among(byte, "+-.")) {
            const size_t size = 1 + bytes_span(bytes_after(start, 1), "0123456789.");
            *rest = bytes_after(start, size);
            return (Token){TOKEN_NUMBER, NUL, bytes_before(start, size)};
        }
        if (byte == '[' || byte == '(' || is_quote(byte)) {
            const size_t end = byte == '['   ? bytes_find(start, "]")
                               : byte == '(' ? options_end(start)
                                             : string_end(start);
            *rest = bytes_after(start, end + 1);
            return (Token){byte == '['   ? TOKEN_POSITION
                           : byte == '(' ? TOKEN_OPTIONS
                                         : TOKEN_STRING,
                           byte, bytes_after(bytes_before(start, end), 1)};
        }
    }
    return (Token){0};
}

bool take_token(Bytes *rest, TokenKind kind, Token *token) {
    Bytes after = *rest;
    *token = next_token(&after);
    if (token->kind == kind)
        *rest = after;
    return token->kind == kind;
}

double take_number(Bytes *rest, double usual) {
    Token token;
    return take_token(rest, TOKEN_NUMBER, &token) ? number_in(token.text) : usual;
}

static double without_exponent(Bytes text) {
    double value = 0;
    double place = 0; // of the next digit after the point
    bool negative = false;
    for (size_t i = 0; i < text.size; i++) {
        const uint8_t byte = text.data[i];
        negative |= byte == '-';
        if (byte == '.')
            place = 1;
        else if (is_digit(byte) && place > 0)
            value += (byte - '0') * (place /= 10);
        else if (is_digit(byte))
            value = fmin(value * 10 + (byte - '0'), largest_number);
    }
    return negative ? -value : value;
}

double number_in(Bytes text) {
    size_t size = 0;
    while (size < text.size && (text.data[size] | 0x20) != 'e')
        size++;
    const double value = without_exponent(bytes_before(text, size));
    if (size == text.size)
        return value;
    return fmax(
        -largest_number,
        fmin(value * pow(10, fmin(without_exponent(bytes_after(text, size)), 9)), largest_number));
}

// Prose has letters next to each other. ReGIS never does, outside brackets and quotes.
bool is_bare_regis(Bytes head) {
    size_t bracketed = 0;
    while (head.size > 0) {
        head = bytes_after(head, bytes_span(head, " \t\r\n;,"));
        const uint8_t byte = bytes_at(head, 0);
        if (byte == '@') {
            head = bytes_after(head, bytes_at(head, 1) == ':' ? 3 : 2);
            continue;
        }
        if (head.size > 0 && !is_among(byte, "PVCWSTFLRpvcwstflr[(\"'01234567"))
            return false;
        const Token token = next_token(&head);
        if (token.kind != TOKEN_LETTER)
            continue;
        const uint8_t next = bytes_at(head, bytes_span(head, " \t"));
        if (is_letter(next))
            return false;
        if ((next == '(' && is_among(token.letter, "WSF")) ||
            (next == '[' && is_among(token.letter, "PVC")))
            bracketed++;
    }
    return bracketed >= LEAST_COMMANDS;
}

bool regis_only_sets_up(Bytes regis) {
    bool sets_up = false;
    regis = bytes_before(regis, bytes_find(regis, "\033"));
    for (Token token; (token = next_token(&regis)).kind != TOKEN_END; sets_up = true)
        if (token.kind == TOKEN_LETTER ? token.letter != 'S' : !sets_up)
            return false;
    return sets_up;
}

// Some plotting packages rely on a screen set-up, with y upward, that was sent before they ran.
// Such a file sets nothing up, draws its letters as vectors, and has many vectors below the default
// screen.
bool regis_counts_upward(Bytes regis) {
    size_t positions = 0;
    size_t low = 0;
    if (bytes_contain(regis, "(A") || bytes_contain(regis, "(a") || bytes_contain(regis, "'") ||
        bytes_contain(regis, "\""))
        return false;
    for (; (regis = bytes_after(regis, bytes_find(regis, ",") + 1)).size > 0; positions++) {
        int y = 0;
        for (size_t i = 0; i < 4 && is_digit(bytes_at(regis, i)); i++)
            y = y * 10 + (regis.data[i] - '0');
        if (y >= REGIS_TALL_HEIGHT)
            return false;
        low += y >= REGIS_HEIGHT ? 1 : 0;
    }
    return positions >= 200 && low * 10 >= positions;
}
