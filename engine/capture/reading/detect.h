// Choosing the terminal, and what LF does, from the clues in a capture.
#ifndef HARDCOPY_DETECT_H
#define HARDCOPY_DETECT_H

#include "engine/capture/reading/clues.h"
#include "engine/terminals/terminal.h"

typedef struct {
    const Model *model;
    const char *reason;
    const Model *rival; // when it is a close call
} Detection;

// `term` is a recording's TERM, or "".
Detection detect_terminal(const Clues *clues, const char *term);
bool detect_lost_returns(const Clues *clues, const Model *model);

#endif
