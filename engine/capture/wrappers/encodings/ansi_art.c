// ANSI art: its code page, and the SAUCE record that may follow it.
#include <stdio.h>
#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/utf8_scans.h"
#include "engine/capture/wrappers/encodings/encoding.h"

// The record's fields, by their offsets.
enum {
    DATA_TYPE = 94,
    FILE_TYPE = 95,
    COLUMNS = 96,
    COMMENT_LINES = 104,
    FLAGS = 105,
    FONT = 106,
    RECORD_SIZE = 128,
};

enum {
    CHARACTERS = 1,
    LAST_ANSI_TYPE = 2,
    COMMENT_SIZE = 64,
    CODE_PAGE_SIZE = 3,
    LARGEST_ART = 8 * STRETCH_SIZE
};

// Whether the byte is part of a row of CP437's shades, blocks or horizontal lines. ÄÄ in a Finnish
// word is not.
static bool stands_in_row(Bytes text, size_t at) {
    const uint8_t byte = text.data[at];
    if (is_between(byte, 0xB0, 0xB2))
        return !is_digit(bytes_at(text, at - 1));
    return is_among(byte, "\xDB\xDC\xDF\xC4\xCD") && bytes_at(text, at - 1) == byte &&
           !is_letter(bytes_at(text, at - 2)) && !is_letter(bytes_at(text, at + 1));
}

// Most of CP437's drawing characters are letters in other encodings, but letters do not come in
// long rows of one kind.
bool looks_like_cp437(Bytes head) {
    static const char graphics[] = "\xDB\xDC\xDF\xB0\xB1\xB2\xDD\xDE\xC4\xCD\xB3\xBA"
                                   "\xDA\xBF\xC0\xD9\xC9\xBB\xC8\xBC\xC3\xB4\xCC\xB9\xFA\xFE";
    // Valid UTF-8 is no art, and nor is text that has much of it at its start.
    const Bytes start = bytes_before(bytes_after(head, find_eighth_bit(head)), STREAM_CHUNK);
    if (valid_utf8_size(head) == head.size || count_utf8_bytes(start) > STREAM_CHUNK / 4)
        return false;
    size_t high = 0;
    size_t drawn = 0;
    size_t repeated = 0;
    uint8_t kind = 0;
    bool varied = false;
    for (size_t i = find_eighth_bit(head); i < head.size; i++) {
        const uint8_t byte = head.data[i];
        const bool draws = byte > DEL && is_among(byte, graphics);
        if (byte > DEL)
            high++;
        if (draws)
            drawn++;
        if (draws && stands_in_row(head, i))
            repeated++;
        if (draws) {
            varied |= kind != 0 && byte != kind;
            kind = byte;
        }
    }
    return drawn >= 4 && drawn * 4 >= high * 3 && repeated * 6 >= high && repeated >= 2 &&
           (varied || bytes_contain(head, "\033[")) && count_utf8_bytes(head) * 10 < high * 9;
}

static size_t count_high_bytes(Bytes text) {
    size_t high = 0;
    for (size_t i = 0; i < text.size; i++)
        high += text.data[i] > DEL ? 1 : 0;
    return high;
}

bool is_dense_as_art(Bytes cp437) {
    // A session that shows a few boxes has far fewer blocks and lines than one in this many bytes.
    enum { BYTES_TO_BLOCK = 50 };
    return count_high_bytes(cp437) * BYTES_TO_BLOCK >= cp437.size;
}

static bool is_utf8(Bytes art) {
    const size_t high = count_high_bytes(art);
    return high > 0 && count_utf8_bytes(art) == high;
}

// A font is named as in "IBM VGA 852", where the last word is the code page, or "Amiga Topaz 1".
static void name_encoding(Sauce *sauce, Bytes font, bool is_chosen, Report *report) {
    font = bytes_before(font, strnlen((const char *)font.data, font.size));
    while (bytes_at(font, font.size - 1) == ' ')
        font.size--;
    const Bytes page = bytes_after(font, 4 + bytes_find(bytes_after(font, 4), " ") + 1);
    const bool is_ibm = bytes_start_with(font, "IBM ");
    if (bytes_start_with(font, "Amiga"))
        (void)snprintf(sauce->encoding, sizeof sauce->encoding, "ISO-8859-1");
    else if (is_ibm && page.size == CODE_PAGE_SIZE)
        (void)snprintf(sauce->encoding, sizeof sauce->encoding, "%s%.*s",
                       is_digit(page.data[0]) ? "CP" : "", CODE_PAGE_SIZE, (const char *)page.data);
    if (encoding_exists(sauce->encoding))
        return;
    if (!is_chosen && ((is_ibm && page.size > 0) || bytes_start_with(font, "C64") ||
                       bytes_start_with(font, "Atari")))
        report_warn(report, NO_OFFSET,
                    "iconv lacks the code page of the SAUCE record's font, so CP437 is used; name "
                    "another with --encoding");
    (void)snprintf(sauce->encoding, sizeof sauce->encoding, "CP437");
}

// A transfer may have padded the file after the record.
static size_t find_record(Bytes file) {
    size_t end = file.size;
    while (end > 0 && file.data[end - 1] == SUB)
        end--;
    for (size_t start = end > RECORD_SIZE ? end - RECORD_SIZE : 0; start + FONT <= end; start++)
        if (bytes_start_with(bytes_after(file, start), "SAUCE00") &&
            memchr(file.data + start, NUL, end - start))
            return start;
    return file.size;
}

Sauce take_sauce(Stream *stream, bool has_encoding) {
    size_t window = STRETCH_SIZE;
    if (looks_like_cp437(stream_window(stream, STREAM_CHUNK)))
        window = LARGEST_ART;
    const Bytes file = stream_window(stream, window);
    size_t end = file.size < window ? find_record(file) : file.size;
    const Bytes record = bytes_after(file, end);
    if (record.size == 0)
        return (Sauce){0};
    const size_t comments = strlen("COMNT") + (size_t)record.data[COMMENT_LINES] * COMMENT_SIZE;
    if (comments <= end && bytes_start_with(bytes_after(file, end - comments), "COMNT"))
        end -= comments;
    if (bytes_at(file, end - 1) == SUB)
        end--;
    const bool is_ansi =
        record.data[DATA_TYPE] == CHARACTERS && record.data[FILE_TYPE] <= LAST_ANSI_TYPE;
    Sauce sauce = {.found = true,
                   .columns = is_ansi ? record.data[COLUMNS] | record.data[COLUMNS + 1] << 8 : 0,
                   .ice_colours = is_ansi && record.data[FLAGS] & 1};
    if (!is_utf8(bytes_before(file, end)))
        name_encoding(&sauce, bytes_after(bytes_before(record, RECORD_SIZE), FONT), has_encoding,
                      stream->report);
    stream->ahead.size -= file.size - end;
    return sauce;
}
