// ANSI art: its code page, and the SAUCE record that may follow it.
#include <string.h>

#include "engine/base/ascii.h"
#include "engine/capture/wrappers/encoding.h"
#include "engine/capture/wrappers/parity.h"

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

enum { CHARACTERS = 1, LAST_ANSI_TYPE = 2, COMMENT_SIZE = 64, LARGEST_ART = 8 * STRETCH_SIZE };

// Shades, and blocks or level lines side by side. ÄÄ in a Finnish word is neither.
static bool stands_in_row(Bytes text, size_t at) {
    const uint8_t byte = text.data[at];
    if (is_between(byte, 0xB0, 0xB2))
        return !is_digit(bytes_at(text, at - 1));
    return is_among(byte, "\xDB\xDC\xDF\xC4\xCD") && bytes_at(text, at - 1) == byte &&
           !is_letter(bytes_at(text, at - 2)) && !is_letter(bytes_at(text, at + 1));
}

// Most of these are letters in other encodings, but letters do not stand in rows of one kind.
bool looks_like_cp437(Bytes head) {
    static const char graphics[] = "\xDB\xDC\xDF\xB0\xB1\xB2\xDD\xDE\xC4\xCD\xB3\xBA"
                                   "\xDA\xBF\xC0\xD9\xC9\xBB\xC8\xBC\xC3\xB4\xCC\xB9\xFA\xFE";
    // UTF-8 that is all but whole is told from its start.
    const Bytes start = bytes_before(bytes_after(head, find_eighth_bit(head)), STREAM_CHUNK);
    if (count_utf8_bytes(start) > STREAM_CHUNK / 4)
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

static const char *encoding_of(Bytes art, Bytes font) {
    size_t high = 0;
    for (size_t i = 0; i < art.size; i++)
        if (art.data[i] > DEL)
            high++;
    if (high > 0 && count_utf8_bytes(art) == high)
        return NULL;
    if (bytes_start_with(font, "Amiga"))
        return "ISO-8859-1";
    return bytes_contain(font, " 850") ? "CP850" : bytes_contain(font, " 866") ? "CP866" : "CP437";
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

Sauce take_sauce(Stream *stream) {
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
    const Sauce sauce = {
        .found = true,
        .columns = is_ansi ? record.data[COLUMNS] | record.data[COLUMNS + 1] << 8 : 0,
        .ice_colours = is_ansi && record.data[FLAGS] & 1,
        .encoding = encoding_of(bytes_before(file, end), bytes_after(record, FONT))};
    stream->ahead.size -= file.size - end;
    return sauce;
}
