#include "fonts/dot_font.h"

#include <stdlib.h>

static int compare_code(const void *key, const void *item) {
    const uint32_t code = *(const uint32_t *)key;
    const DotGlyph *glyph = item;
    return (int)code - (int)glyph->code;
}

bool dot_face_cell(const DotFace *face, uint32_t code, DotCell *cell) {
    *cell = (DotCell){0};
    if (code == ' ')
        return true;
    if (face->arrows && (code == '^' || code == '_'))
        code = code == '^' ? U'↑' : U'←';
    const DotGlyph *glyph =
        bsearch(&code, face->font->glyphs, face->font->count, sizeof *glyph, compare_code);
    if (!glyph)
        return false;
    cell->joins = glyph->joins;
    const uint16_t across = (uint16_t)(0xFFFF0000U >> face->width);
    for (int y = 0; y < 8 && face->top + y < face->height; y++) {
        const uint16_t dots = (uint16_t)(glyph->rows[y] << 8 >> face->left);
        cell->rows[face->top + y] = glyph->joins && dots ? across : dots;
    }
    return true;
}
