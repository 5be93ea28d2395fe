#include "engine/base/numbers.h"

#include <string.h>

bool read_number(const char **text, uint64_t most, uint64_t *value) {
    const char *at = *text;
    uint64_t number = 0;
    for (; *at >= '0' && *at <= '9'; at++) {
        const uint64_t digit = (uint64_t)(*at - '0');
        if (digit > most || number > (most - digit) / 10)
            return false;
        number = number * 10 + digit;
    }
    if (at == *text)
        return false;
    *text = at;
    *value = number;
    return true;
}

bool parse_number(const char *text, uint64_t least, uint64_t most, uint64_t *value) {
    return read_number(&text, most, value) && *text == '\0' && *value >= least;
}

bool parse_pair(const char *text, char separator, int most, int *first, int *second) {
    uint64_t a = 0;
    uint64_t b = 0;
    if (!read_number(&text, (uint64_t)most, &a) || a == 0 || *text != separator ||
        !parse_number(text + 1, 1, (uint64_t)most, &b))
        return false;
    *first = (int)a;
    *second = (int)b;
    return true;
}

int hex_value(uint8_t digit) {
    if (digit >= '0' && digit <= '9')
        return digit - '0';
    const int letter = digit | 0x20;
    return letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : -1;
}

static uint64_t mix(uint64_t state, uint64_t word) {
    state = (state ^ word) * 0x9E3779B97F4A7C15U;
    return state ^ (state >> 29);
}

// Reads little-endian, so that a digest is the same on any processor: a PDF's ID is made of
// digests.
static uint64_t word_at(const uint8_t *bytes) {
    uint64_t word = 0;
    memcpy(&word, bytes, sizeof word);
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? word : __builtin_bswap64(word);
}

uint64_t digest(uint64_t seed, const void *data, size_t size) {
    const uint8_t *bytes = data;
    uint64_t state = mix(seed + 1, size);
    // Four independent lanes let the processor overlap the multiplications.
    if (size >= 256) {
        uint64_t lanes[4] = {state, state + 1, state + 2, state + 3};
        for (; size >= sizeof lanes; size -= sizeof lanes, bytes += sizeof lanes) {
            for (size_t i = 0; i < 4; i++)
                lanes[i] = mix(lanes[i], word_at(bytes + 8 * i));
        }
        state = mix(mix(mix(mix(state, lanes[0]), lanes[1]), lanes[2]), lanes[3]);
    }
    for (; size >= 8; size -= 8, bytes += 8)
        state = mix(state, word_at(bytes));
    for (size_t i = 0; i < size; i++)
        state = mix(state, bytes[i]);
    return state;
}
