// In a build without utf8proc, this stands for characters.c. Every character is an ordinary one.
#include "engine/base/characters.h"

int character_width_of_any(uint32_t code) {
    (void)code;
    return 1;
}

bool is_pictograph(uint32_t code) {
    (void)code;
    return false;
}

bool is_format_character(uint32_t code) {
    (void)code;
    return false;
}

// NOLINTNEXTLINE(readability-non-const-parameter): the real one writes there
size_t compose_characters(uint32_t *codes, size_t count) {
    (void)codes;
    return count;
}
