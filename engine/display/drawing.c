#include "engine/display/drawing.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/numbers.h"

// A screen holds 2555 letters; looking no further back keeps an erase cheap on any input.
enum { RECENT_LETTERS = 4096 };

static uint64_t beam_key(const Beam *beam) {
    return (uint64_t)beam->colour << 32 | (uint64_t)beam->style << 16 |
           (uint64_t)beam->brightness << 8 | (uint64_t)beam->defocused << 1 | beam->points;
}

static bool same_spot(Spot a, Spot b) {
    return a.x == b.x && a.y == b.y;
}

bool drawing_line(Drawing *drawing, Spot from, Spot to, const Beam *beam) {
    if (!LIST_RESERVE(drawing->vertices, 2))
        return false;
    Spot *vertices = drawing->vertices.items;
    size_t count = drawing->vertices.count;
    const bool same_beam =
        count > 0 &&
        beam_key(&drawing->traces.items[drawing->traces.count - 1].beam) == beam_key(beam);
    if (!same_beam && !LIST_PUSH(drawing->traces, (Trace){count, *beam}))
        return false;
    if (!same_beam || !same_spot(vertices[count - 1], from))
        vertices[count++] = (Spot){(uint16_t)(from.x | VERTEX_DARK), from.y};
    vertices[count++] = to;
    drawing->vertices.count = count;
    return true;
}

void drawing_remove_letter(Drawing *drawing, Spot at, uint8_t code) {
    Letter *letters = drawing->letters.items;
    const size_t count = drawing->letters.count;
    for (size_t back = 1; back <= min_size(count, RECENT_LETTERS); back++) {
        Letter *letter = &letters[count - back];
        if (same_spot(letter->at, at) && letter->code == code) {
            memmove(letter, letter + 1, (back - 1) * sizeof *letter);
            drawing->letters.count--;
            return;
        }
    }
}

void drawing_clear(Drawing *drawing) {
    drawing->vertices.count = drawing->traces.count = drawing->letters.count = 0;
}

bool drawing_has_text(const Drawing *drawing) {
    for (size_t i = 0; i < drawing->letters.count; i++)
        if (drawing->letters.items[i].code != ' ')
            return true;
    return false;
}

uint64_t drawing_digest(const Drawing *drawing, uint64_t seed) {
    seed = digest(seed, drawing->vertices.items, drawing->vertices.count * sizeof(Spot));
    for (size_t i = 0; i < drawing->traces.count; i++) {
        const uint64_t key = beam_key(&drawing->traces.items[i].beam);
        seed = digest(seed + drawing->traces.items[i].first, &key, sizeof key);
    }
    for (size_t i = 0; i < drawing->letters.count; i++) {
        const Letter *letter = &drawing->letters.items[i];
        const uint32_t key[] = {(uint32_t)letter->at.x << 16 | letter->at.y, letter->code,
                                letter->width, letter->colour};
        seed = digest(seed, key, sizeof key);
    }
    return seed;
}

void drawing_free(Drawing *drawing) {
    free(drawing->vertices.items);
    free(drawing->traces.items);
    free(drawing->letters.items);
    *drawing = (Drawing){0};
}
