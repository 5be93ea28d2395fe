// As much of a capture as is judged at once.
#ifndef HARDCOPY_STRETCH_H
#define HARDCOPY_STRETCH_H

#include "engine/capture/cues.h"
#include "engine/capture/reading/clues.h"

// A redraw just after a stretch's end shows how its last lines are to be read.
enum { LOOKAHEAD_SIZE = 64 * 1024 };

typedef struct {
    Bytes bytes;
    Bytes with_lookahead; // the same, and what follows if the stretch was cut for its size
    uint64_t offset;
    Clues clues;
    SimpleLines simple;
    const Cues *cues;       // that have been worked out for it so far
    bool moves;             // the cursor goes back over text, so it is worth a rehearsal
    bool erases_scrollback; // by ED 3, here or in the lookahead
    bool lf_returns;        // at its start
} Stretch;

#endif
