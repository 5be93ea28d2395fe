// Watches full-screen programs. It finds which of them are tmux or GNU screen, where one wipes its
// screen row by row, where one was killed, and what they show of the window's height.
#ifndef HARDCOPY_FULL_SCREENS_H
#define HARDCOPY_FULL_SCREENS_H

#include "engine/capture/reading/rehearsal/killed_programs.h"
#include "engine/capture/reading/rehearsal/window.h"

typedef struct {
    bool is_multiplexed, is_addressed;
    uint64_t start; // of the alternate screen, or of the first address on the main one

    int wiped_rows; // since the last text
    uint64_t wipe;  // the offset of the first of those erases

    KillWatch kills;
    WindowWatch window;
    bool failed; // memory ran out
} FullScreenWatch;

// Running text on the main screen is of no interest, nor are a line editor's EL, ICH and DCH.
static inline bool concerns_full_screens(const FullScreenWatch *watch, const Moment *moment) {
    const ActionKind kind = moment->action.kind;
    const bool edits = is_running_text(kind) || kind == ACT_ERASE_LINE || kind == ACT_SHIFT;
    return !edits || moment->display->transient || moment->xterm->placed || watch->is_addressed ||
           watch->wiped_rows > 0;
}

// Whether the text looks like tmux's default status line: [NAME] 0:sh*
bool is_status_line(Bytes text);
// Adds its cues in no order.
void watch_full_screens(FullScreenWatch *watch, const Moment *moment, Cues *cues);

#endif
