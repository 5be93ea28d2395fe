#include "engine/base/characters.h"

#include <utf8proc.h>

static const utf8proc_property_t *properties_of(uint32_t code) {
    return utf8proc_get_property((utf8proc_int32_t)code);
}

// Programs lay text out by glibc's wcwidth, so these are the places where utf8proc differs from it.
int character_width_of_any(uint32_t code) {
    if (is_between(code, 0x1160, 0x11FF) || is_between(code, 0xD7B0, 0xD7FB))
        return 0; // the vowels and finals of a Hangul syllable
    if (is_between(code, 0x3248, 0x324F) || is_between(code, 0x4DC0, 0x4DFF))
        return 2;
    const utf8proc_property_t *property = properties_of(code);
    const bool spacing = property->category == UTF8PROC_CATEGORY_MC ||
                         (property->category == UTF8PROC_CATEGORY_CF &&
                          property->boundclass == UTF8PROC_BOUNDCLASS_PREPEND);
    return spacing && property->charwidth == 0 ? 1 : property->charwidth;
}

bool is_pictograph(uint32_t code) {
    return properties_of(code)->boundclass == UTF8PROC_BOUNDCLASS_EXTENDED_PICTOGRAPHIC;
}

bool is_format_character(uint32_t code) {
    return properties_of(code)->category == UTF8PROC_CATEGORY_CF;
}

size_t compose_characters(uint32_t *codes, size_t count) {
    const utf8proc_ssize_t composed = utf8proc_normalize_utf32(
        (utf8proc_int32_t *)codes, (utf8proc_ssize_t)count, UTF8PROC_COMPOSE | UTF8PROC_STABLE);
    return composed > 0 ? (size_t)composed : 0;
}
