#include "engine/capture/reading/simple_lines.h"

enum { WORTH_PASSING = 512 };

bool simple_lines_add(SimpleLines *lines, Bytes text) {
    return text.size < WORTH_PASSING || LIST_PUSH(*lines, without_last_lines(text, 0));
}

Bytes simple_lines_ahead(const SimpleLines *lines, size_t *next, Bytes rest) {
    Bytes ahead = {0};
    for (; *next < lines->count && lines->items[*next].data <= rest.data; ++*next)
        ahead = bytes_after(lines->items[*next], (size_t)(rest.data - lines->items[*next].data));
    return ahead;
}
