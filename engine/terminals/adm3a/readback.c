#include "engine/terminals/adm3a/readback.h"

#include "engine/base/numbers.h"

enum { SHORTEST_RUN = 3, LONGEST_RUN = 63, COUNT_BASE = 0x40, EIGHTH_BIT = 0x80 };

int readback_requested_row(const uint8_t arguments[2]) {
    return (arguments[0] & 31) << 5 | (arguments[1] & 31);
}

uint8_t *readback_half_line(const Plane *plane, int row, bool from_bottom) {
    const int line = from_bottom ? READBACK_HEIGHT - 1 - row / 2 : row / 2;
    return plane_row(plane, line) + (row % 2 ? READBACK_ROW_BYTES : 0);
}

static int digit_at(const uint8_t *dots, int index) {
    return dots[index / 2] >> (index % 2 ? 0 : 4) & 15;
}

size_t readback_encode(const uint8_t *half_line, bool as_text, uint8_t row[LONGEST_READBACK_ROW]) {
    size_t size = 0;
    int zeros = 0;
    row[size++] = '=';
    for (int i = 0; i < READBACK_DIGITS; i++) {
        const int digit = digit_at(half_line, i);
        if (digit == 0) {
            zeros++;
            continue;
        }
        if (zeros >= SHORTEST_RUN) {
            const int count = min_int(zeros, as_text ? LONGEST_RUN - 1 : LONGEST_RUN);
            row[size++] = '#';
            row[size++] = (uint8_t)(COUNT_BASE + count);
            zeros -= count;
        }
        for (; zeros > 0; zeros--)
            row[size++] = '0';
        row[size++] = (uint8_t) "0123456789ABCDEF"[digit];
    }
    row[size++] = ';';
    return size;
}

bool readback_starts_row(uint8_t byte) {
    return byte == '=';
}

bool readback_decode(ReadbackDecoder *decoder, uint8_t byte) {
    if (byte == ';' || byte == '.') {
        decoder->bad |= decoder->wants_count;
        return true;
    }
    // Past an error the place of the dots is not known, so they are left out.
    if (decoder->bad)
        return false;
    const int digit = hex_value(byte);
    if (decoder->wants_count) {
        decoder->wants_count = false;
        const int count = byte >= EIGHTH_BIT ? byte & LONGEST_RUN : byte - COUNT_BASE;
        decoder->digits += count;
        decoder->bad = count <= 0 || decoder->digits > READBACK_DIGITS;
    } else if (byte == '#') {
        decoder->wants_count = true;
    } else if (digit < 0 || decoder->digits == READBACK_DIGITS) {
        decoder->bad = true;
    } else {
        decoder->dots[decoder->digits / 2] |= (uint8_t)(digit << (decoder->digits % 2 ? 0 : 4));
        decoder->digits++;
    }
    return false;
}
