// What panes held when they were painted over. When a window comes back, or a pane is scrolled by
// painting it again, the new frame begins with the end of an old one.
#ifndef HARDCOPY_FRAMES_H
#define HARDCOPY_FRAMES_H

#include "printers/copies/multiplexer/panes.h"

// A pane's characters without their spaces, so that it does not matter where its lines wrapped.
typedef struct {
    LIST(uint32_t) codes;
    Pane pane;
    uint64_t serial; // from 1
} Frame;

enum { REMEMBERED_FRAMES = 32, REMEMBERED_ROWS = 4096 };

// Zero is none.
typedef struct {
    Frame old[REMEMBERED_FRAMES];
    Frame current;
    LIST(size_t) fallbacks;         // for Knuth, Morris and Pratt's search
    uint64_t rows[REMEMBERED_ROWS]; // digests of some that were shown lately
    uint64_t serial;
    bool failed; // memory ran out
} Frames;

typedef struct {
    int end;         // the row after the last that was shown before
    uint64_t serial; // of the frame that had them, or 0
} Overlap;

Overlap frames_overlap(Frames *frames, const Grid *grid, Pane pane);
// Stores the pane's rows down to `end` as a frame. It takes the place of the frame with the serial
// number `replaced`, if that is newer than `kept`, or else of the oldest frame other than `kept`.
// Gives the new frame's serial number.
uint64_t frames_remember(Frames *frames, const Grid *grid, Pane pane, int end, uint64_t replaced,
                         uint64_t kept);
// Forgets those of this pane that came after `serial`.
void frames_forget(Frames *frames, Pane pane, uint64_t serial);
void frames_note_row(Frames *frames, const Row *row);
void frames_free(Frames *frames);

#endif
