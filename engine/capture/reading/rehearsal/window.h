// Our screen is as high as the window ever was, and is empty when the log begins. This finds where
// a program shows that its window was shorter just then, or that the cursor was on another row.
#ifndef HARDCOPY_WINDOW_H
#define HARDCOPY_WINDOW_H

#include "engine/capture/cues.h"
#include "engine/capture/reading/rehearsal/moment.h"

typedef struct {
    int main_region;      // the last row of the scroll region that was last set on the main screen
    bool has_status_line; // below it; remembered, as a rehearsal clears such rows after damage
} WindowWatch;

// For DECSTBM.
Repaint repaint_after(const Moment *moment);
// Whether this action begins a sign of the window's true height, or of the cursor's true row. If
// so, `cue` is filled in with the correction.
bool find_window_cue(WindowWatch *watch, const Moment *moment, Cue *cue);

#endif
