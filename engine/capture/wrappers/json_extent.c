#include "engine/capture/wrappers/json_extent.h"

#include <string.h>

size_t json_gap(Bytes bytes, const char *also) {
    size_t size = 0;
    while (size < bytes.size && (bytes.data[size] <= ' ' || strchr(also, bytes.data[size])))
        size++;
    return size;
}

size_t json_extent(Bytes bytes) {
    size_t depth = 0;
    bool quoted = false;
    for (size_t i = 0; i < bytes.size; i++) {
        const uint8_t byte = bytes.data[i];
        const bool closes = byte == ']' || byte == '}';
        if (quoted) {
            i += byte == '\\';
            quoted = byte != '"';
            if (!quoted && depth == 0)
                return i + 1;
        } else if (depth == 0 && (closes || byte == ',' || byte <= ' ')) {
            return i;
        } else if (closes && --depth == 0) {
            return i + 1;
        } else {
            quoted = byte == '"';
            depth += byte == '[' || byte == '{';
        }
    }
    return 0;
}
