// A passage is a span of a log whose whole effect is that some finished lines scroll by, and that
// the screen is left in a known state. The rehearsal keeps both, so a copy that needs only text
// does not replay the span again.
#ifndef HARDCOPY_PASSAGES_H
#define HARDCOPY_PASSAGES_H

#include "engine/terminals/shared/terminal.h"

// A place where the cursor is at the start of a blank row, with nothing below it.
typedef struct {
    uint64_t offset; // 0 for none
    int64_t row;
    int y;
    bool placed, pastes; // the two members of Xterm that running text can change for good
} LineStart;

// Each end is either a line start, which suits a screen of any width, or a snapshot.
typedef struct {
    uint64_t start;
    LineStart end;           // only its offset, if there is a snapshot
    size_t opening, closing; // 1 + the index of that end's snapshot in Passages.snapshots, or 0
    uint64_t settled;        // where its last line scrolled off, so that nothing could change it
    size_t text_start, text_end; // of its lines, in Passages.text
    uint64_t left_out;           // the characters that the alternate screen has lost in it
} Passage;

// Zero keeps none; passages_free() frees them.
typedef struct {
    LIST(Passage) list;
    size_t taken;
    Buffer text;
    LIST(uint32_t) snapshots;
    int columns, rows; // of the screen on which they hold
    bool failed;       // memory ran out
} Passages;

// The next passage that starts at `offset` or later, or NULL.
const Passage *next_passage(Passages *passages, uint64_t offset);
// Gives its lines to the terminal's listener, and brings the terminal to its end, in place of a
// replay. Gives false, and does nothing, unless the terminal stands as the rehearsal did.
bool hand_over_passage(const Passages *passages, const Passage *passage, Terminal *terminal);
void passages_free(Passages *passages);

#endif
