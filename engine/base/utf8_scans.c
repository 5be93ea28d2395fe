#include "engine/base/utf8_scans.h"

#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/byte_masks.h"
#include "engine/base/unicode.h"

size_t find_eighth_bit(Bytes bytes) {
    size_t at = 0;
    for (uint64_t words[8]; at + sizeof words <= bytes.size; at += sizeof words) {
        uint64_t all = 0;
        memcpy(words, bytes.data + at, sizeof words);
        for (size_t i = 0; i < 8; i++)
            all |= words[i];
        if (all & 0x8080808080808080U)
            break;
    }
    while (at + VECTOR_SIZE <= bytes.size &&
           leading_between(bytes.data + at, NUL, DEL) == VECTOR_SIZE)
        at += VECTOR_SIZE;
    while (at < bytes.size && bytes.data[at] <= DEL)
        at++;
    return at;
}

// The size of the whole characters in the block, or 0 unless all are valid UTF-8. It also gives 0
// for the lead bytes E0, ED and F0 up, whose second byte would need a range check. The two bytes
// before the block must be readable, and end a character. The compiler turns the loop into vector
// code.
static size_t usual_block_size(const uint8_t *block) {
    uint8_t wrong = 0;
    for (int i = 0; i < BLOCK_SIZE; i++) {
        const uint8_t byte = block[i];
        const uint8_t is_due = (block[i - 1] >= 0xC0) | (block[i - 2] >= 0xE0);
        wrong |= (is_due ^ ((byte & 0xC0) == 0x80)) | ((byte & 0xFE) == 0xC0) | (byte == 0xE0) |
                 (byte == 0xED) | (byte >= 0xF0);
    }
    const size_t cut = block[BLOCK_SIZE - 1] >= 0xC0 ? 1 : block[BLOCK_SIZE - 2] >= 0xE0 ? 2 : 0;
    return wrong ? 0 : BLOCK_SIZE - cut;
}

size_t valid_utf8_size(Bytes bytes) {
    size_t retry = 2;
    size_t at = 0;
    while ((at += find_eighth_bit(bytes_after(bytes, at))) < bytes.size) {
        const Bytes rest = bytes_after(bytes, at);
        size_t size = at >= retry && rest.size >= BLOCK_SIZE ? usual_block_size(rest.data) : 0;
        if (size == 0) {
            retry = at >= retry ? at + BLOCK_SIZE : retry;
            size = utf8_decode(rest, &(uint32_t){0});
        }
        if (size == 0)
            break;
        at += size;
    }
    return at;
}

size_t count_utf8_bytes(Bytes bytes) {
    size_t count = 0;
    while (
        (bytes = bytes_after(bytes, bytes_at(bytes, 0) > DEL ? 0 : find_eighth_bit(bytes))).size >
        0) {
        uint32_t code = 0;
        const size_t length = utf8_decode(bytes, &code);
        count += length;
        bytes = bytes_after(bytes, length > 0 ? length : 1);
    }
    return count;
}
