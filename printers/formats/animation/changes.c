#include "printers/formats/animation/changes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/numbers.h"

enum { DOT_ROWS = 8 };

#define DIGEST(seed, ...)                                                                          \
    digest(seed, (const double[]){__VA_ARGS__}, sizeof((const double[]){__VA_ARGS__}))

// Marks in one row join the part before them.
static bool add_mark(Changes *changes, PartKind kind, size_t index, Box box, uint64_t look) {
    Parts *parts = &changes->parts;
    Part *last = &parts->items[parts->count - 1];
    look = DIGEST(look, box.x, box.width, round(box.height * 64));
    if (kind == PART_PICTURE || kind != last->kind || box.y != last->top)
        return LIST_PUSH(*parts, (Part){kind, index, 1, box.y, box.y + box.height, look, true, 0});
    last->count++;
    last->bottom = fmax(last->bottom, box.y + box.height);
    last->look = digest(last->look, &look, sizeof look);
    return true;
}

static Bitmap band_of(const Bitmap *bitmap, int first) {
    Bitmap band = *bitmap;
    const double down = bitmap->box.height / bitmap->plane.height;
    band.plane.height = min_int(DOT_ROWS, bitmap->plane.height - first);
    band.plane.bits = plane_row(&bitmap->plane, first);
    band.box.y += first * down;
    band.box.height = band.plane.height * down;
    return band;
}

static bool add_dots(Changes *changes, const Bitmap *bitmap, size_t index) {
    bool ok = true;
    for (int y = 0; ok && y < bitmap->plane.height; y += DOT_ROWS) {
        const Bitmap band = band_of(bitmap, y);
        const uint64_t look = digest(changes->setting, band.plane.bits, plane_size(&band.plane));
        ok = !plane_has_ink(&band.plane, plane_area(&band.plane)) ||
             LIST_PUSH(changes->parts, (Part){PART_DOTS, index, (size_t)y, band.box.y,
                                              band.box.y + band.box.height, look, true, 0});
    }
    return ok;
}

static bool list_parts(Changes *changes, const Sheet *sheet) {
    const uint64_t setting = changes->setting;
    bool ok =
        LIST_PUSH(changes->parts, (Part){.kind = PART_GROUND, .look = setting, .changes = true});
    for (size_t i = 0; ok && i < sheet->patches.count; i++) {
        const Patch *patch = &sheet->patches.items[i];
        ok = add_mark(changes, PART_PATCHES, i, patch->box,
                      DIGEST(setting, patch->paint, patch->round ? 1 : 0));
    }
    for (size_t i = 0; ok && i < sheet->pictures.count; i++) {
        const Image *image = sheet->pictures.items[i].image;
        ok = add_mark(changes, PART_PICTURE, i, sheet->pictures.items[i].box,
                      digest(setting, image->pixels, image_size(image) * sizeof *image->pixels));
    }
    for (size_t i = 0; ok && i < sheet->bitmaps.count; i++)
        ok = add_dots(changes, &sheet->bitmaps.items[i], i);
    for (size_t i = 0; ok && i < sheet->runs.count; i++) {
        const Run *run = &sheet->runs.items[i];
        const uint64_t manner = DIGEST(setting, run->paint, run->face.kind, run->face.bold ? 1 : 0,
                                       run->face.italic ? 1 : 0, run->hidden ? 1 : 0, run->showing);
        ok = add_mark(
            changes, PART_RUNS, i, run->cell,
            digest(manner, sheet->codes.items + run->first, run->count * sizeof(uint32_t)));
    }
    return ok;
}

static bool is_same_pen(const Stroke *a, const Stroke *b) {
    return a->first == b->first && a->floor == b->floor && a->width == b->width &&
           a->style == b->style && a->paint == b->paint && a->pattern == b->pattern &&
           a->pitch == b->pitch && a->filled == b->filled;
}

static bool keeps_lines(const Sheet *last, const Sheet *sheet) {
    if (last->strokes.count > sheet->strokes.count || last->vertices.count > sheet->vertices.count)
        return false;
    for (size_t i = 0; i < last->strokes.count; i++)
        if (!is_same_pen(&last->strokes.items[i], &sheet->strokes.items[i]))
            return false;
    return last->vertices.count == 0 || memcmp(last->vertices.items, sheet->vertices.items,
                                               last->vertices.count * sizeof(Spot)) == 0;
}

static bool lies_over_new(const Parts *parts, size_t index) {
    const Part *part = &parts->items[index];
    for (size_t i = 0; i < index && parts->items[i].kind != PART_RUNS; i++) {
        const Part *under = &parts->items[i];
        if (under->changes && under->top + 0.01 < part->bottom && part->top + 0.01 < under->bottom)
            return true;
    }
    return false;
}

// Finds the parts that the last sheet had too, and marks both as unchanged. Parts mostly keep their
// order, so each search starts where the one before ended.
static void match_parts(Changes *changes) {
    const Parts *old = &changes->last_parts;
    for (size_t i = 0, at = 0; i < changes->parts.count; i++) {
        Part *part = &changes->parts.items[i];
        for (size_t tried = lies_over_new(&changes->parts, i) ? old->count : 0;
             tried < old->count && part->changes; tried++, at = (at + 1) % old->count) {
            Part *same = &old->items[at];
            if (same->changes && same->look == part->look && same->top == part->top) {
                same->changes = part->changes = false;
                part->name = same->name;
            }
        }
    }
}

bool changes_find(Changes *changes, const Sheet *last, const Sheet *sheet, const Page *page) {
    const Parts spare = changes->last_parts;
    changes->last_parts = changes->parts;
    changes->parts = spare;
    changes->parts.count = 0;
    for (size_t i = 0; i < changes->last_parts.count; i++)
        changes->last_parts.items[i].changes = true;
    const uint64_t setting =
        DIGEST(1, page->scale, page->left, page->top, sheet->theme.ink, sheet->theme.background);
    changes->is_whole = setting != changes->setting || !keeps_lines(last, sheet);
    changes->setting = setting;
    changes->kept_vertices = changes->is_whole ? 0 : last->vertices.count;
    if (!list_parts(changes, sheet))
        return false;
    if (!changes->is_whole)
        match_parts(changes);
    return true;
}

void changes_free(Changes *changes) {
    free(changes->parts.items);
    free(changes->last_parts.items);
}

Sheet part_as_sheet(const Sheet *sheet, const Part *part, Bitmap *dots) {
    Sheet alone = {.theme = sheet->theme, .codes = sheet->codes};
    if (part->kind == PART_PATCHES) {
        alone.patches.items = sheet->patches.items + part->first;
        alone.patches.count = part->count;
    } else if (part->kind == PART_PICTURE) {
        alone.pictures.items = sheet->pictures.items + part->first;
        alone.pictures.count = 1;
    } else if (part->kind == PART_DOTS) {
        *dots = band_of(&sheet->bitmaps.items[part->first], (int)part->count);
        alone.bitmaps.items = dots;
        alone.bitmaps.count = 1;
    } else if (part->kind == PART_RUNS) {
        alone.runs.items = sheet->runs.items + part->first;
        alone.runs.count = part->count;
    }
    return alone;
}

Stroke added_stroke(const Changes *changes, const Stroke *stroke) {
    Stroke added = *stroke;
    const size_t end = stroke->first + stroke->count;
    if (changes->kept_vertices >= end) {
        added.count = 0;
    } else if (changes->kept_vertices > stroke->first) {
        added.first = changes->kept_vertices - 1;
        added.count = end - added.first;
    }
    return added;
}
