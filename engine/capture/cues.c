#include "engine/capture/cues.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/numbers.h"
#include "engine/display/cells/screen.h"

// Bounds the number of cues at one offset, so that a file of cues without data cannot fill the
// memory.
static bool is_crowded(const Cues *cues, uint64_t offset) {
    const size_t most = 64;
    return cues->list.count - cues->taken >= most &&
           cues->list.items[cues->list.count - most].offset == offset;
}

bool cues_add(Cues *cues, Cue cue) {
    Cue *items = cues->list.items;
    if (cues->taken > 0 && cues->taken >= cues->list.count / 2) {
        cues->list.count -= cues->taken;
        memmove(items, items + cues->taken, cues->list.count * sizeof *items);
        cues->taken = 0;
    }
    for (size_t i = cues->list.count; i-- > cues->taken && items[i].offset == cue.offset;) {
        if (items[i].kind == cue.kind && cue.kind <= CUE_SIZE) {
            if (cue.kind <= CUE_MARKER && i + 1 < cues->list.count && !is_crowded(cues, cue.offset))
                break;
            items[i] = cue;
            return true;
        }
    }
    return LIST_PUSH(cues->list, cue);
}

bool cues_take(Cues *cues, uint64_t offset, Cue *cue) {
    const Cue *first = cues_first(cues);
    if (!first || first->offset > offset)
        return false;
    *cue = *first;
    cues->taken++;
    return true;
}

size_t cues_gap(const Cues *cues, uint64_t offset, size_t size) {
    const Cue *first = cues_first(cues);
    if (!first || first->offset >= offset + size)
        return size;
    return first->offset > offset ? (size_t)(first->offset - offset) : 0;
}

bool cues_act_by(const Cues *cues, uint64_t offset) {
    for (size_t i = cues->taken; i < cues->list.count && cues->list.items[i].offset <= offset; i++)
        if (cues->list.items[i].kind != CUE_TIME && cues->list.items[i].kind != CUE_WINDOW_ROWS)
            return true;
    return false;
}

static int compare_cues(const void *left, const void *right) {
    const Cue *a = left;
    const Cue *b = right;
    if (a->offset != b->offset)
        return a->offset < b->offset ? -1 : 1;
    return a->kind != b->kind ? compare_numbers(a->kind, b->kind) : compare_numbers(a->on, b->on);
}

void cues_sort(Cues *cues) {
    if (cues_first(cues))
        qsort(cues->list.items + cues->taken, cues->list.count - cues->taken, sizeof(Cue),
              compare_cues);
}

void follow_shells_return(Terminal *terminal, const Cue *cue) {
    terminal_begin_session(terminal, false);
    terminal->settings.lf_returns |= cue->on;
}

void follow_window_cue(Terminal *terminal, const Cue *cue) {
    Display *display = terminal->display;
    if (cue->kind == CUE_SHORTER)
        screen_end_at(display, cue->rows, cue->pushed_rows);
    else if (cue->kind == CUE_CURSOR_ROW)
        screen_scroll_cursor_to(display, cue->rows - 1);
    else // Any real resize ends the region.
        terminal_resize(terminal, terminal->screen.grid.width, terminal->screen.grid.height,
                        RESIZE_REAL);
}
