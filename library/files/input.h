// An input: a file, bytes in memory, or a callback. It can be read from the start more than once,
// which --pages last and the early check of a limit need; for a pipe or a callback, that takes a
// temporary copy.
#ifndef HARDCOPY_INPUT_H
#define HARDCOPY_INPUT_H

#include <stdatomic.h>
#include <stdio.h>

#include "engine/capture/stream.h"

typedef struct {
    const char *path;
    int descriptor; // or -1
    Bytes memory;
    Source source; // if it has `read`
    bool owned, seekable;
    int64_t start; // of a seekable file
    FILE *copy;    // of a pipe's first bytes
    uint64_t copied;
    bool copied_all;
    Buffer spilled; // what was read when the copy's disk was full
} Input;

typedef struct {
    Input *input;
    uint64_t offset;
    bool looks_ahead;     // it ends where the copy does, and leaves the pipe alone
    uint64_t most;        // that it reads, unless 0
    const Limits *limits; // optional; only to learn that the conversion was cancelled
    // Optional; makes the reader live: it reports pauses, and ends once this is set and the input
    // has nothing more.
    const atomic_bool *stop;
    double busy_since; // in seconds; 0 after a pause
    int reads_since_stop;
} InputReader;

// "-" is standard input.
bool input_open(Input *input, const char *path, Report *report);
Input input_of_memory(Bytes bytes, const char *name);
Input input_of_source(Source source);
// Copies up to `most` bytes of a pipe. Without a place for the copy it fails only if `needed`.
bool input_keep(Input *input, uint64_t most, bool needed, Report *report);
void input_close(Input *input);

// Reads all of a small file. The caller frees `contents`.
bool input_read_whole(const char *path, Buffer *contents, Report *report);

Source input_source(InputReader *reader);

// By the monotonic clock.
double seconds_now(void);

#endif
