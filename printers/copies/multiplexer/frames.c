#include "printers/copies/multiplexer/frames.h"

#include <stdlib.h>

#include "engine/base/numbers.h"

static size_t count_marks(const Row *row) {
    size_t count = 0;
    for (int x = 0; x < row->length; x++)
        if (row->codes[x] != ' ')
            count++;
    return count;
}

static void read_frame(Frames *frames, Frame *frame, const Grid *grid, Pane pane, int end) {
    frame->codes.count = 0;
    frame->pane = pane;
    for (int y = pane.top; y < end; y++) {
        const Row row = pane_row(grid, pane, y);
        for (int x = 0; x < row.length; x++)
            frames->failed |= row.codes[x] != ' ' && !LIST_PUSH(frame->codes, row.codes[x]);
    }
}

static bool prepare_search(Frames *frames, const Frame *sought) {
    frames->fallbacks.count = 0;
    if (!LIST_RESERVE(frames->fallbacks, sought->codes.count + 1)) {
        frames->failed = true;
        return false;
    }
    const uint32_t *codes = sought->codes.items;
    size_t *fallbacks = frames->fallbacks.items;
    fallbacks[0] = 0;
    for (size_t i = 1, matched = 0; i < sought->codes.count; i++) {
        while (matched > 0 && codes[i] != codes[matched])
            matched = fallbacks[matched - 1];
        if (codes[i] == codes[matched])
            matched++;
        fallbacks[i] = matched;
    }
    return sought->codes.count > 0;
}

// Gives the length of the longest prefix of `sought` that is a suffix of `text`. If all of `sought`
// occurs in `text`, sets *whole_end to the end of its last occurrence.
static size_t search(const Frames *frames, const Frame *sought, const Frame *text,
                     size_t *whole_end) {
    size_t matched = 0;
    for (size_t i = 0; i < text->codes.count; i++) {
        const uint32_t code = text->codes.items[i];
        while (matched == sought->codes.count ||
               (matched > 0 && code != sought->codes.items[matched]))
            matched = frames->fallbacks.items[matched - 1];
        if (code == sought->codes.items[matched])
            matched++;
        *whole_end = matched == sought->codes.count ? i + 1 : *whole_end;
    }
    return matched;
}

static uint64_t digest_of(const Row *row) {
    return digest(1, row->codes, (size_t)row_text_length(row) * sizeof *row->codes);
}

void frames_note_row(Frames *frames, const Row *row) {
    const uint64_t key = digest_of(row);
    frames->rows[key % REMEMBERED_ROWS] = key;
}

// Gives the row after the last that lies wholly within the pane's first `count` characters, not
// counting spaces. A row that begins within the first `known` characters ends the search, unless
// frames_note_row() has seen it lately.
static int row_after(const Frames *frames, const Grid *grid, Pane pane, size_t count,
                     size_t known) {
    int end = pane.top;
    size_t passed = 0;
    for (int y = pane.top; y < pane.bottom; y++) {
        const Row row = pane_row(grid, pane, y);
        const size_t marks = count_marks(&row);
        const uint64_t key = digest_of(&row);
        if (passed + marks > count ||
            (marks > 0 && passed < known && frames->rows[key % REMEMBERED_ROWS] != key))
            break;
        passed += marks;
        end = marks > 0 ? y + 1 : end;
    }
    return end;
}

static int area_of(Pane pane) {
    return (pane.right - pane.left) * (pane.bottom - pane.top);
}

// A pane that has grown shows lines from before the old frame too. So does a reattached GNU screen,
// with the one line that it scrolled off when it was detached.
static Overlap overlap_when_grown(Frames *frames, const Grid *grid, Pane pane, Overlap best) {
    const Row first = pane_row(grid, pane, pane.top);
    const size_t first_marks = count_marks(&first);
    for (size_t i = 0; i < REMEMBERED_FRAMES; i++) {
        const Frame *old = &frames->old[i];
        size_t end = 0;
        if (area_of(old->pane) > area_of(pane) + grid->width || !prepare_search(frames, old))
            continue;
        search(frames, old, &frames->current, &end);
        const size_t start = end - old->codes.count;
        const bool fits = end > 0 && (area_of(old->pane) < area_of(pane) || start == first_marks);
        const int row = fits ? row_after(frames, grid, pane, end, start) : 0;
        if (row > max_int(best.end, pane.top + 2))
            best = (Overlap){row, old->serial};
    }
    return best;
}

Overlap frames_overlap(Frames *frames, const Grid *grid, Pane pane) {
    Overlap best = {pane.top, 0};
    size_t longest = 0;
    read_frame(frames, &frames->current, grid, pane, pane.bottom);
    if (!prepare_search(frames, &frames->current))
        return best;
    for (size_t i = 0; i < REMEMBERED_FRAMES; i++) {
        const Frame *old = &frames->old[i];
        const size_t length = search(frames, &frames->current, old, &(size_t){0});
        if (length <= longest)
            continue;
        // One row in common may be chance, unless it is long or was all of the old frame. Part of a
        // row is no sign, as the prompt that ends one window begins another.
        const int end = row_after(frames, grid, pane, length, 0);
        const bool is_telling =
            length == old->codes.count || length > (size_t)(pane.right - pane.left) / 4;
        if (end > pane.top + (is_telling ? 0 : 1)) {
            best = (Overlap){end, old->serial};
            longest = length;
        }
    }
    return overlap_when_grown(frames, grid, pane, best);
}

uint64_t frames_remember(Frames *frames, const Grid *grid, Pane pane, int end, uint64_t replaced,
                         uint64_t kept) {
    Frame *slot = NULL;
    for (size_t i = 0; i < REMEMBERED_FRAMES; i++) {
        Frame *old = &frames->old[i];
        if (old->serial == replaced && replaced > kept) {
            slot = old;
            break;
        }
        if ((old->serial != kept || kept == 0) && (!slot || old->serial < slot->serial))
            slot = old;
    }
    if (!slot)
        return 0;
    read_frame(frames, slot, grid, pane, end);
    return slot->serial = ++frames->serial;
}

void frames_forget(Frames *frames, Pane pane, uint64_t serial) {
    for (size_t i = 0; i < REMEMBERED_FRAMES; i++) {
        Frame *old = &frames->old[i];
        if (old->serial > serial && same_corner(old->pane, pane))
            old->serial = old->codes.count = 0;
    }
}

void frames_free(Frames *frames) {
    for (size_t i = 0; i < REMEMBERED_FRAMES; i++)
        free(frames->old[i].codes.items);
    free(frames->current.codes.items);
    free(frames->fallbacks.items);
}
