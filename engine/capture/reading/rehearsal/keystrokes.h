// Counts the keys that it would take to lead a line through the states that it shows. At the true
// width each step is a key or a recall from the history. At another, text jumps about.
#ifndef HARDCOPY_KEYSTROKES_H
#define HARDCOPY_KEYSTROKES_H

#include "engine/capture/reading/rehearsal/edited_line.h"

enum { HISTORY_SIZE = 128 };

typedef struct {
    EditedLine line;                // as it was last seen
    int64_t top;                    // the number of its first row
    uint64_t command;               // a digest of what follows its prompt
    bool has_changed;               // since it was seen
    bool is_whole;                  // the cursor has turned back after that change
    bool is_edited;                 // it has had BS, CUB or CUF, so is no progress display
    uint64_t history[HISTORY_SIZE]; // a ring of the commands that have been entered
    size_t entered;
    int last_cells; // of the last text
} KeystrokeWatch;

// Gives the keys that this action accounts for.
int count_keystrokes(KeystrokeWatch *watch, const Moment *moment);

#endif
