// What happens at a place in a capture besides its bytes: recorded by a wrapper, or worked out.
#ifndef HARDCOPY_CUES_H
#define HARDCOPY_CUES_H

#include <stdint.h>

#include "engine/base/list.h"
#include "engine/terminals/shared/terminal.h"

// cues_sort() puts the cues of one offset in this order. When a multiplexer is killed, its
// CUE_SHELL_RETURNS must be followed before the CUE_MULTIPLEXER that ends it.
typedef enum {
    CUE_TIME,    // what follows came at `seconds`, which may be NAN
    CUE_MARKER,  // a place that the recording marks
    CUE_RESIZE,  // the recorded size becomes `columns` by `rows`
    CUE_SESSION, // another session begins, with `term`; its size is 0 where nothing records it

    CUE_SIZE,          // the size that we worked out becomes `columns` by `rows`, with `edge`
    CUE_LF_RETURNS,    // `on` says whether LF returns from here on
    CUE_LINE_END,      // the CR before this place ended its line
    CUE_STAMP,         // this line's time stamp is `columns` wide
    CUE_SHELL_RETURNS, // the shell is back on the alternate screen; if `on`, LF now returns too
    CUE_MULTIPLEXER,   // `on` says whether tmux or screen draws from here on
    CUE_WINDOW_ROWS,   // if so, its window has `rows` now, and a status line on top if `on`
    CUE_SUPERSEDED,    // `on` says whether what follows is wiped and printed again later
    CUE_WIPE,          // the screen is about to be erased row by row

    // These make up for a window that is not as high as our screen, or was not empty at first.
    CUE_SHORTER,      // it has only `rows` now, so the cursor is no lower than that
    CUE_CURSOR_ROW,   // the cursor is on its row `rows`, counted from 1
    CUE_WHOLE_REGION, // the scroll region that is set is all of it
} CueKind;

enum { LARGEST_SIDE = 1000000, TERM_SIZE = 32 };

typedef struct {
    uint64_t offset;
    CueKind kind;
    int columns, rows;
    Edge edge;
    bool on;
    union {
        double seconds;
        const char *reason; // of a guess, for its verdict
        int pushed_rows;    // of CUE_SHORTER: how many are about to be scrolled off the bottom
        char term[TERM_SIZE];
    };
} Cue;

// A queue in the order of offsets. Zero is an empty one; free() its list's items.
typedef struct {
    LIST(Cue) list;
    size_t taken;
} Cues;

// NULL when there is none.
static inline const Cue *cues_first(const Cues *cues) {
    return cues->taken < cues->list.count ? &cues->list.items[cues->taken] : NULL;
}

// A recorded cue or a CUE_SIZE replaces one of its kind at the same offset. A time or a marker does
// not if other cues have followed the old one, which need it to keep their own time; that exception
// ends once the offset is crowded with cues. Gives false when memory runs out.
bool cues_add(Cues *cues, Cue cue);
// Takes the first cue if its offset is `offset` or less.
bool cues_take(Cues *cues, uint64_t offset, Cue *cue);
// How many of `size` bytes from `offset` come before the first cue.
size_t cues_gap(const Cues *cues, uint64_t offset, size_t size);
// Whether a cue at `offset` or before would keep a passage from being skipped. CUE_TIME would not,
// nor CUE_WINDOW_ROWS, as no passage is taken inside a multiplexer.
bool cues_act_by(const Cues *cues, uint64_t offset);
// For cues that were added out of order.
void cues_sort(Cues *cues);

static inline bool is_window_cue(const Cue *cue) {
    return cue->kind >= CUE_SHORTER;
}

void follow_shells_return(Terminal *terminal, const Cue *cue);
void follow_window_cue(Terminal *terminal, const Cue *cue);

#endif
