// An animation: which states of the display become frames, and when.
#ifndef HARDCOPY_FILM_H
#define HARDCOPY_FILM_H

#include "engine/capture/capture.h"
#include "printers/formats/animation/frame.h"
#include "printers/media/press.h"
#include "printers/media/stage.h"

// Set the first three members and zero the rest. Its times are the animation's, in seconds.
typedef struct {
    Press *press;
    const Capture *capture;
    CopyKind copy;
    double now;      // of the display's last change
    double next;     // before which no frame may start
    double idle;     // how much of the current pause has been counted, in the capture's seconds
    uint64_t bytes;  // the capture's size when that pause began
    uint64_t frames; // so far
    Stage stage;
    Page page;
    Sheet last;
    Changes changes;
    void *state; // the format's; NULL unless frames are being written
} Film;

// The animation's part of timeline_pass() and timeline_end(), with the same parameters and result.
double film_pass(Film *film, Display *display, double until);
void film_end(Film *film, const Display *display);
void film_free(Film *film);

#endif
