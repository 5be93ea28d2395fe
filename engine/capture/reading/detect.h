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

// The model of ours that a TERM names, or NULL.
const Model *model_for_term(const char *term);
// Whether `commands`, a count of an old terminal's commands, is so small beside the text that they
// are strays in a modern log.
bool is_outweighed_by_text(const Clues *clues, size_t commands);
// `term` is a recording's TERM, or "".
Detection detect_terminal(const Clues *clues, const char *term);

#endif
