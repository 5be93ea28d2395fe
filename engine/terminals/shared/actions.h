// An ECMA-48 stream cut into whole commands and runs of text, each with what it does to the cursor.
#ifndef HARDCOPY_ACTIONS_H
#define HARDCOPY_ACTIONS_H

#include "engine/terminals/shared/ecma48.h"

typedef enum {
    ACT_NONE,    // SGR, showing or hiding the cursor, and control strings that show nothing
    ACT_PICTURE, // sixel, ReGIS or a Tek plot
    ACT_SETTING, // any other command that moves nothing, such as a mode or a character set

    ACT_TEXT, // `count` cells
    ACT_CR,
    ACT_LF,
    ACT_TAB,
    ACT_UP, // UP, DOWN, LEFT, RIGHT: by `count`; UP and DOWN also do a CR if `column` is 1
    ACT_DOWN,
    ACT_LEFT,
    ACT_RIGHT,
    ACT_COLUMN,
    ACT_ADDRESS,    // to row `count`, and to `column` unless that is 0; both from 1
    ACT_REGION,     // from row `column` down to row `count`, which is 0 for the last
    ACT_ERASE_LINE, // this and ERASE_SCREEN: `count` is the parameter of EL or ED
    ACT_ERASE_SCREEN,
    ACT_ERASE_CELLS,
    ACT_SHIFT, // inserts `count` cells, or deletes them if that is negative
    ACT_SAVE,
    ACT_RESTORE,
    ACT_ALTERNATE,    // this and SHELL_MARK: `count` is 1 for on, 0 for off
    ACT_SHELL_MARK,   // a line editor is at work: bracketed paste mode, or OSC 133
    ACT_ASK_POSITION, // DSR 6
    ACT_OTHER,
    ACT_END, // never read: for a caller to say that nothing follows
} ActionKind;

typedef struct {
    ActionKind kind;
    int count, column;
    Bytes bytes; // that it was read from
} Action;

// Text, and the moves that need no knowledge of where on the screen it is.
static inline bool is_running_text(ActionKind kind) {
    return kind >= ACT_TEXT && kind <= ACT_COLUMN;
}

// Takes the next command or run of text. Gives false at the end. A CSI other than SGR is
// left in `sequence`.
bool read_action(Bytes *rest, Action *action, Sequence *sequence);

// The same, where `rest` is known to begin with a CSI other than SGR.
void read_sequence_action(Bytes *rest, Action *action, Sequence *sequence);

// As read_action(), but passes over the kinds that leave the text and the cursor alone.
static inline bool next_action(Bytes *rest, Action *action) {
    Sequence sequence;
    while (read_action(rest, action, &sequence))
        if (action->kind >= ACT_TEXT)
            return true;
    return false;
}

static inline size_t action_offset(const Action *action, Bytes whole) {
    return (size_t)(action->bytes.data - whole.data);
}

#endif
