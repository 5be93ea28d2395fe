// An ANSI stream as what it does to the cursor, for judging it without a screen.
#ifndef HARDCOPY_ACTIONS_H
#define HARDCOPY_ACTIONS_H

#include "engine/base/buffer.h"

typedef enum {
    ACT_TEXT, // `count` cells
    ACT_CR,
    ACT_LF,
    ACT_TAB,
    ACT_UP, // these four move by `count`; the first two to the margin if `column` is 1
    ACT_DOWN,
    ACT_LEFT,
    ACT_RIGHT,
    ACT_COLUMN,
    ACT_ADDRESS,    // to row `count`, and to `column` unless that is 0; both from 1
    ACT_REGION,     // down to row `count`, or 0 for the last
    ACT_ERASE_LINE, // `count` says which part, in these two
    ACT_ERASE_SCREEN,
    ACT_ERASE_CELLS,
    ACT_SHIFT, // inserts `count` cells, or deletes them if that is negative
    ACT_SAVE,
    ACT_RESTORE,
    ACT_ALTERNATE,  // on if `count` is 1, in these two
    ACT_PASTE_MODE, // which line editors keep on while they edit
    ACT_OTHER,
} ActionKind;

typedef struct {
    ActionKind kind;
    int count, column;
    Bytes bytes; // that it was read from
} Action;

// Takes the next action, and passes over what has none, such as colours and strings.
bool next_action(Bytes *rest, Action *action);

static inline size_t action_offset(const Action *action, Bytes whole) {
    return (size_t)(action->bytes.data - whole.data);
}

#endif
