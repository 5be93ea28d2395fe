// A program that cannot redraw a frame as tall as the screen, as Ink's cannot, wipes the scrollback
// and prints all its history again. What it printed before is then superseded.
#include <stdlib.h>
#include <string.h>

#include "engine/base/numbers.h"
#include "engine/capture/reading/reading.h"
#include "engine/terminals/shared/actions.h"

typedef struct {
    uint64_t digest; // 0 for a blank line
    size_t at;
} Line;

typedef LIST(Line) Lines;

// A run of erases and moves home, as it is being read.
typedef struct {
    bool erases_scrollback;
    bool stays_home; // it has gone home, and not erased the screen from there
} Wipe;

// Gives whether the action can be part of a wipe. clear(1) goes home and then erases the screen,
// and what follows is new text however alike it looks. A program that reprints has its own
// hard-coded sequence, which erases first and goes home last.
static bool add_to_wipe(Wipe *wipe, const Action *action) {
    if (action->kind == ACT_ERASE_SCREEN) {
        wipe->erases_scrollback |= action->count == 3;
        wipe->stays_home &= action->count == 3;
        return true;
    }
    const bool goes_home = action->kind == ACT_ADDRESS && action->count == 1 && action->column == 1;
    wipe->stays_home |= goes_home;
    return goes_home;
}

// Lists the lines up to the next wipe, and leaves `rest` after that. Those that the cursor moves
// back over are taken to be redrawn. Gives false when memory runs out.
static bool read_lines(Lines *lines, Bytes whole, Bytes *rest) {
    Line line = {.at = (size_t)(rest->data - whole.data)};
    Wipe wipe = {0};
    Bytes after = *rest;
    lines->count = 0;
    for (Action action; next_action(&after, &action); *rest = after) {
        if (add_to_wipe(&wipe, &action))
            continue;
        if (wipe.erases_scrollback && wipe.stays_home)
            return true;
        wipe = (Wipe){0};
        if (action.kind == ACT_TEXT) {
            line.digest = digest(line.digest, action.bytes.data, action.bytes.size);
        } else if (action.kind == ACT_UP && lines->count > 0) {
            lines->count -= min_size(lines->count, (size_t)action.count);
            line = (Line){.at = lines->items[lines->count].at};
        } else if (action.kind == ACT_LF) {
            if (!LIST_PUSH(*lines, line))
                return false;
            line = (Line){.at = action_offset(&action, whole) + 1};
        }
    }
    *rest = after;
    return true;
}

static int compare_lines(const void *left, const void *right) {
    const uint64_t a = ((const Line *)left)->digest;
    const uint64_t b = ((const Line *)right)->digest;
    return a < b ? -1 : a > b;
}

// The first old line that is printed again, provided that most of the lines after it are too; else
// NULL. `sorted` has the new lines.
static const Line *first_reprinted(const Lines *old, const Lines *sorted) {
    const Line *first = NULL;
    size_t again = 0;
    size_t all = 0;
    if (sorted->count == 0)
        return NULL;
    for (size_t i = 0; i < old->count; i++) {
        const Line *line = &old->items[i];
        if (line->digest == 0)
            continue;
        if (bsearch(line, sorted->items, sorted->count, sizeof(Line), compare_lines)) {
            first = first ? first : line;
            again++;
        }
        all += first ? 1 : 0;
    }
    return again > 1 && again * 2 > all ? first : NULL;
}

static bool sort_lines(Lines *sorted, const Lines *lines) {
    sorted->count = 0;
    if (lines->count == 0)
        return true;
    if (!LIST_RESERVE(*sorted, lines->count))
        return false;
    sorted->count = lines->count;
    memcpy(sorted->items, lines->items, lines->count * sizeof(Line));
    qsort(sorted->items, sorted->count, sizeof(Line), compare_lines);
    return true;
}

void judge_reprints(Reading *reading, const Stretch *stretch) {
    const Bytes whole = stretch->with_lookahead;
    Lines old = {0};
    Lines new = {0};
    Lines sorted = {0};
    Bytes rest = whole;
    bool allocated = read_lines(&new, whole, &rest);
    while (allocated && rest.size > 0 && !reading->report->failed) {
        const size_t wipe_end = whole.size - rest.size;
        const Lines spare = old;
        old = new;
        new = spare;
        allocated = read_lines(&new, whole, &rest) && sort_lines(&sorted, &new);
        const Line *first = allocated ? first_reprinted(&old, &sorted) : NULL;
        // The end may be in the lookahead. Its cue then waits for the next stretch.
        if (first && first->at < stretch->bytes.size) {
            reading_cue(reading, stretch, first->at, (Cue){.kind = CUE_SUPERSEDED, .on = true});
            reading_cue(reading, stretch, wipe_end, (Cue){.kind = CUE_SUPERSEDED});
        }
    }
    report_allocated(reading->report, allocated);
    free(old.items);
    free(new.items);
    free(sorted.items);
}
