// Borrowed bytes, and growing ones.
#ifndef HARDCOPY_BUFFER_H
#define HARDCOPY_BUFFER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "engine/base/ascii.h"

#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

typedef struct {
    const uint8_t *data;
    size_t size;
} Bytes;

// Zero is an empty buffer. `failed` stays set once memory has run out, so one check serves a
// series of writes.
typedef struct {
    uint8_t *data;
    size_t size, capacity;
    bool failed;
} Buffer;

Bytes bytes_of(const char *text);
bool bytes_equal(Bytes a, Bytes b);
// For bytes_find().
size_t bytes_find_several(Bytes bytes, Bytes sought);

// The offset of `text`, or bytes.size when it is absent.
static inline size_t bytes_find(Bytes bytes, const char *text) {
    const size_t length = strlen(text);
    if (bytes.size < length || bytes.size > PTRDIFF_MAX || bytes.size == 0)
        return bytes.size;
    if (length != 1)
        return bytes_find_several(bytes, (Bytes){(const uint8_t *)text, length});
    const uint8_t *found = memchr(bytes.data, text[0], bytes.size);
    return found ? (size_t)(found - bytes.data) : bytes.size;
}

static inline bool bytes_contain(Bytes bytes, const char *text) {
    return bytes_find(bytes, text) < bytes.size;
}

static inline Bytes bytes_after(Bytes bytes, size_t count) {
    count = count < bytes.size ? count : bytes.size;
    return count > 0 ? (Bytes){bytes.data + count, bytes.size - count} : bytes;
}

// Moves past `count` bytes, which the caller knows to be there.
static inline void bytes_skip(Bytes *bytes, size_t count) {
    bytes->data += count;
    bytes->size -= count;
}

static inline Bytes bytes_before(Bytes bytes, size_t count) {
    return (Bytes){bytes.data, count < bytes.size ? count : bytes.size};
}

// Leaves out what is after the last LF, and `count` lines before that.
Bytes without_last_lines(Bytes text, int count);

static inline Bytes after_last_line(Bytes text) {
    return bytes_after(text, without_last_lines(text, 0).size);
}

// 0 past the end.
static inline uint8_t bytes_at(Bytes bytes, size_t index) {
    return index < bytes.size ? bytes.data[index] : 0;
}

static inline bool bytes_start_with(Bytes bytes, const char *prefix) {
    const size_t size = strlen(prefix);
    return bytes.size >= size && memcmp(bytes.data, prefix, size) == 0;
}

static inline bool bytes_end_with(Bytes bytes, const char *suffix) {
    return bytes_start_with(bytes_after(bytes, bytes.size - strlen(suffix)), suffix);
}

// The number of bytes at the start that are among `set`.
static inline size_t bytes_span(Bytes bytes, const char *set) {
    size_t count = 0;
    while (count < bytes.size && is_among(bytes.data[count], set))
        count++;
    return count;
}

static inline Bytes buffer_bytes(const Buffer *buffer) {
    return (Bytes){buffer->data, buffer->size};
}

uint8_t *buffer_enlarge(Buffer *buffer, size_t size);

// Room for `size` bytes past the end, or NULL. The caller adds what it used to buffer->size.
static inline uint8_t *buffer_room(Buffer *buffer, size_t size) {
    return buffer->capacity - buffer->size > size ? buffer->data + buffer->size
                                                  : buffer_enlarge(buffer, size);
}

static inline void buffer_add_byte(Buffer *buffer, uint8_t byte) {
    uint8_t *room = buffer_room(buffer, 1);
    if (room) {
        *room = byte;
        buffer->size++;
    }
}

void buffer_add(Buffer *buffer, const void *data, size_t size);
void buffer_add_text(Buffer *buffer, const char *text);
void buffer_repeat(Buffer *buffer, uint8_t byte, size_t count);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2);
// The contents as a C string; "" after a failure.
const char *buffer_text(Buffer *buffer);
// Hands the contents over as a C string to free(), or gives NULL after a failure.
char *buffer_take_text(Buffer *buffer);
void buffer_free(Buffer *buffer);

#endif
