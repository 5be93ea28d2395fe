// The transcript of a screen that is painted rather than typed on: tmux's or screen's, or any
// alternate screen on request. Each line is given once, however often it is painted.
#ifndef HARDCOPY_PAINTED_TEXT_H
#define HARDCOPY_PAINTED_TEXT_H

#include "engine/display/display.h"
#include "printers/copies/multiplexer/frames.h"
#include "printers/copies/multiplexer/pane_program.h"

typedef enum { NOT_CLEARED, BEING_CLEARED, CLEARED } Clearing;

// Zero to begin with.
typedef struct {
    bool is_multiplexed; // these two are the caller's to set
    bool keeps_all;      // editors and pagers too
    int rows;            // of the multiplexer's window, or 0 if it is the whole screen
    bool drawing_border;
    Frames frames;
    PaneProgram program;
    PaneDecor decor;
    bool laid_out;  // borders have been drawn over what the panes showed
    Tiling painted; // the panes that have been painted since, or were there before
    bool in_mode;   // the pane shows copy mode or a chooser, which are not wanted
    // What follows a clear is new, however like an old frame it is.
    Clearing clearing;
    Pane cleared;
    LIST(int) scrolling; // the top rows of panes that have only scrolled since they were painted
    // The last line of a pane may be still being typed when another pane is painted.
    KeptRows unfinished;
    Pane unfinished_panes[MOST_PANES];
} PaintedText;

// LOSS_END also serves where the multiplexer gives the screen back.
void painted_text_take_loss(PaintedText *text, Display *display, Loss loss, RowTaker taker);
void painted_text_take_jump(PaintedText *text, Display *display, Jump jump, RowTaker taker);
void painted_text_set_window(PaintedText *text, int rows, bool has_top_status);
void painted_text_free(PaintedText *text);

#endif
