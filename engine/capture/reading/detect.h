// Choosing the terminal from the clues in a capture.
#ifndef HARDCOPY_DETECT_H
#define HARDCOPY_DETECT_H

#include "engine/capture/reading/clues.h"
#include "engine/terminals/shared/terminal.h"

typedef struct {
    const Model *model;
    const char *reason;
    const Model *rival; // when it is a close call
    bool for_want_of_clues;
} Detection;

// `term` is a recording's TERM, or "".
Detection detect_terminal(const Clues *clues, const char *term);

#endif
