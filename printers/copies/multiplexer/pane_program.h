// An editor or a pager inside tmux or screen. We do not see it enter the alternate screen, so the
// rows after a command are held back until we know whether they were its screen.
#ifndef HARDCOPY_PANE_PROGRAM_H
#define HARDCOPY_PANE_PROGRAM_H

#include "engine/display/cells/prompts.h"
#include "printers/copies/kept_rows.h"
#include "printers/copies/multiplexer/frames.h"

// Where the rows go that belong in the transcript.
typedef struct {
    void (*take)(void *context, const Row *row);
    void *context;
} RowTaker;

typedef struct {
    uint64_t frame; // the serial number of the frame that ended with its command; 0 for no program
    uint64_t since; // the frames after this one are its own
    Pane pane;
    int window;
    bool is_known; // to be full-screen: by its name, or because `frame` has been painted again
    Prompts own;   // the prompt at which its command was typed
} PaneCommand;

enum { MOST_HIDDEN = 8 };

// Set `frames`, and zero the rest.
typedef struct {
    Frames *frames;
    PaneCommand shown;
    PaneCommand hidden[MOST_HIDDEN]; // those of other windows, by their numbers
    Prompts prompts;                 // of the shells in all panes
    KeptRows rows;
    uint64_t left_out; // characters, of all programs so far
    bool failed;       // memory ran out
} PaneProgram;

// `command` is the last line of a frame that is being painted over.
void pane_program_expect(PaneProgram *program, const Row *command, uint64_t frame, Pane pane,
                         int window, RowTaker taker);
// Passes the row on, or holds it.
void pane_program_take_row(PaneProgram *program, Pane pane, const Row *row, RowTaker taker);
// The pane has been painted. `frame` is the serial number of the old frame that its new text
// overlaps, or 0.
void pane_program_see_frame(PaneProgram *program, Pane pane, uint64_t frame, int window,
                            RowTaker taker);
// The multiplexer has ended.
void pane_program_leave_all(PaneProgram *program, RowTaker taker);

#endif
