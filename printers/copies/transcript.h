// Every line that a display showed, written down as it leaves.
#ifndef HARDCOPY_TRANSCRIPT_H
#define HARDCOPY_TRANSCRIPT_H

#include "printers/copies/flow.h"

typedef struct {
    Flow flow;
    bool breaks_at_erase;
    bool flowed;   // lines have been added since the last erase
    uint64_t last; // the digest of the last screen that was a sheet by itself
} Transcript;

void transcript_take_loss(Transcript *transcript, Display *display, Loss loss);
// All that the display shows now, as a sheet of its own.
void transcript_take_screen(Transcript *transcript, const Display *display);

#endif
