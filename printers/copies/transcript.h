// Every line that a display showed, written down as it leaves.
#ifndef HARDCOPY_TRANSCRIPT_H
#define HARDCOPY_TRANSCRIPT_H

#include "engine/capture/clock.h"
#include "engine/terminals/shared/settings.h"
#include "printers/copies/multiplexer/painted_text.h"
#include "printers/media/flow.h"

typedef struct {
    Flow flow;
    const Clock *clock; // to stamp its lines by, or NULL
    bool in_line;       // the last row goes on in the next
    bool breaks_at_erase;
    AlternateUse alternate;
    bool is_multiplexed;  // tmux or screen is drawing
    bool flowed;          // lines have been added since the last erase
    uint64_t last;        // the digest of the last screen that was a sheet by itself
    PaintedText *painted; // made when first needed
    const Display *painted_display;
    KeptRows whole_row;
    uint64_t kept, left_out; // in characters
} Transcript;

void transcript_take_loss(Transcript *transcript, Display *display, Loss loss);
void transcript_take_jump(Transcript *transcript, Display *display, Jump jump);
// Whole lines of UTF-8, which skip the cells. The medium must have `add_lines`.
void transcript_take_lines(Transcript *transcript, Bytes lines);
// Counts characters of the alternate screen as left out. Gives false if they are to be kept.
bool transcript_leave_out(Transcript *transcript, uint64_t characters);
// The window of tmux or screen has this many rows from now on.
void transcript_set_window(Transcript *transcript, const Display *display, int rows,
                           bool has_top_status);
// tmux or screen gives the main screen back.
void transcript_end_painting(Transcript *transcript, Display *display);
// Writes the first `rows` down now, as the input has paused.
void transcript_take_settled(Transcript *transcript, Display *display, int rows);
// The rows from `first` on, as they stand on the screen.
void transcript_take_rows(Transcript *transcript, const Display *display, int first);
// All that the display shows now, as a sheet of its own.
void transcript_take_screen(Transcript *transcript, const Display *display);
// Warns if most of the text was on screens that are left out.
void transcript_finish(const Transcript *transcript, Report *report);
void transcript_free(Transcript *transcript);

#endif
