// Terminals that only terminfo knows: named by a recording, or told by how much they explain.
#ifndef HARDCOPY_RELATIVES_H
#define HARDCOPY_RELATIVES_H

#include "engine/capture/reading/detect.h"
#include "engine/terminals/terminfo/terminfo.h"

// Gives `own`, which our own models were thought to be, unless an entry is better. Its model is
// then made in `room`.
Detection detect_relative(Detection own, Bytes stretch, const Clues *clues, const char *term,
                          TerminfoModel *room);
// For a model that is made from an entry, whose addresses the clues do not know.
size_t count_addresses(const Model *model, Bytes stretch);

#endif
