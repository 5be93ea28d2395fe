#include "engine/base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/byte_masks.h"
#include "engine/base/list.h"

Bytes bytes_of(const char *text) {
    return (Bytes){(const uint8_t *)text, strlen(text)};
}

bool bytes_equal(Bytes a, Bytes b) {
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

// Skips ahead to a match, or to the tail that is too short for a vector, and gives that offset. It
// compares in full only where the first and last bytes of `sought` both match, which is seldom even
// in a log that is full of ESC.
static size_t skip_unlike(Bytes bytes, Bytes sought) {
    size_t at = 0;
#ifdef X86_VECTORS
    const uint8_t first = sought.data[0];
    const uint8_t last = sought.data[sought.size - 1];
    const uint8_t next_to_last = sought.data[sought.size - 2];
    for (; at + sought.size + VECTOR_SIZE <= bytes.size; at += VECTOR_SIZE) {
        const uint8_t *ends = bytes.data + at + sought.size - 1;
        for (unsigned found =
                 vector_between(bytes.data + at, first, first) & vector_between(ends, last, last);
             found; found &= found - 1) {
            const int place = __builtin_ctz(found);
            if (ends[place - 1] == next_to_last &&
                memcmp(bytes.data + at + place, sought.data, sought.size) == 0)
                return at + (size_t)place;
        }
    }
#else
    (void)bytes, (void)sought;
#endif
    return at;
}

size_t bytes_find_several(Bytes bytes, Bytes sought) {
    if (sought.size == 0)
        return 0;
    const size_t last = bytes.size - sought.size;
    for (size_t at = skip_unlike(bytes, sought); at <= last; at++) {
        const uint8_t *found = memchr(bytes.data + at, sought.data[0], last + 1 - at);
        if (!found)
            break;
        at = (size_t)(found - bytes.data);
        if (memcmp(found, sought.data, sought.size) == 0)
            return at;
    }
    return bytes.size;
}

// Drops whole blocks from the end, and then single bytes. The compiler turns the count of a block's
// LFs into vector code.
Bytes without_last_lines(Bytes text, int count) {
    for (; text.size >= BLOCK_SIZE; text.size -= BLOCK_SIZE) {
        const uint8_t *block = text.data + text.size - BLOCK_SIZE;
        uint8_t feeds = 0;
        for (int i = 0; i < BLOCK_SIZE; i++)
            feeds = (uint8_t)(feeds + (block[i] == LF));
        if (feeds > count)
            break;
        count -= feeds;
    }
    while (text.size > 0 && (text.data[text.size - 1] != LF || count-- > 0))
        text.size--;
    return text;
}

uint8_t *buffer_enlarge(Buffer *buffer, size_t size) {
    if (!buffer->failed && size < SIZE_MAX / 2)
        buffer->data = list_grow(buffer->data, &buffer->capacity, buffer->size + size + 1, 1);
    if (buffer->data && buffer->capacity - buffer->size > size)
        return buffer->data + buffer->size;
    buffer->failed = true;
    return NULL;
}

void buffer_add(Buffer *buffer, const void *data, size_t size) {
    uint8_t *room = size > 0 ? buffer_room(buffer, size) : NULL;
    if (room) {
        memcpy(room, data, size);
        buffer->size += size;
    }
}

void buffer_add_text(Buffer *buffer, const char *text) {
    buffer_add(buffer, text, strlen(text));
}

void buffer_repeat(Buffer *buffer, uint8_t byte, size_t count) {
    uint8_t *room = buffer_room(buffer, count);
    if (room) {
        memset(room, byte, count);
        buffer->size += count;
    }
}

void buffer_printf(Buffer *buffer, const char *format, ...) {
    for (size_t size = 128; buffer_room(buffer, size);) {
        va_list arguments;
        va_start(arguments, format);
        const int length = vsnprintf((char *)buffer->data + buffer->size, size, format, arguments);
        va_end(arguments);
        if (length < 0) {
            buffer->failed = true;
            return;
        }
        if ((size_t)length < size) {
            buffer->size += (size_t)length;
            return;
        }
        size = (size_t)length + 1;
    }
}

const char *buffer_text(Buffer *buffer) {
    uint8_t *end = buffer_room(buffer, 1);
    if (!end || buffer->failed)
        return "";
    *end = '\0';
    return (const char *)buffer->data;
}

char *buffer_take_text(Buffer *buffer) {
    buffer_add_byte(buffer, '\0');
    if (buffer->failed)
        buffer_free(buffer);
    char *text = (char *)buffer->data;
    *buffer = (Buffer){0};
    return text;
}

void buffer_free(Buffer *buffer) {
    free(buffer->data);
    *buffer = (Buffer){0};
}
