// Runs the library's conversion for a test, on input that is whole or split at random.
#ifndef HARDCOPY_REPLAY_H
#define HARDCOPY_REPLAY_H

#include "library/options/options.h"

typedef struct {
    Bytes input;
    ConversionOptions options;
    uint64_t split_seed; // if not 0, the bytes are read, and reach the model, in random pieces
    bool drops_replies;  // collect no replies; only then can passages come from the rehearsal
} Replay;

// A replay of `input` as text, with every default.
Replay replay_of(Bytes input);
// Adds the output, then the replies, warnings and error, to `result`. Gives whether it succeeded.
bool run_replay(const Replay *replay, Lettering *lettering, Buffer *result);

#endif
