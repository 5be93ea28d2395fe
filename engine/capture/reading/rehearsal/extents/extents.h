// How large a screen a log needs, and what its layout shows of the real one.
#ifndef HARDCOPY_EXTENTS_H
#define HARDCOPY_EXTENTS_H

#include "engine/capture/reading/rehearsal/moment.h"

// Each figure is 0 where there is no sign. Those of columns hold only if nothing has wrapped.
typedef struct {
    int least_columns, least_rows; // that addressed text needs
    int addressed_column;          // the furthest, with or without text there
    int widest;                    // of the lines that the cursor moved about in
    bool has_all_rows;             // `widest` covers every row now on the screen
    int widest_folded;          // of the lines that only CR, BS or a tab edits, which may be folded
    int reach;                  // the most rows that a redraw went back over
    bool climbs_off_screen;     // to a row that has scrolled off since the last address or clear
    int region_rows;            // of the scroll region that a full-screen program begins with
    int last_row;               // as a status line or a pager shows it
    int missing_row;            // which is addressed, but is just below the screen
    int exact_columns;          // as ConPTY, PowerShell, less or tmux shows them
    int doubled_columns;        // where vim seems to wrap
    int widest_full_row;        // of the full rows that do not end in vim's doubled character
    size_t alternate_addresses; // how often the cursor is addressed on the alternate screen
    int bars[FAR_COLUMN];       // how many full rows end in each column
    int lowest_bar_row, lowest_bar;
    int unwrapped_width; // of a pager's lines, or of frames that just fill the screen
} Extents;

typedef struct {
    // Running text.
    int64_t edited_to; // 1 + the lowest row that the cursor has moved about in
    int64_t wide_row;  // 1 + the last in which text with wide characters has passed a usual edge
    int climb, run;    // the rows gone up, and the columns written, since the last other action
    bool met_margin;   // the cursor has been in the first column during that climb

    // Addressed text.
    bool is_addressed;  // the cursor has been addressed on this screen
    int row, start;     // from 1, as the last address gave them; 0 after LF or CR
    int last_addressed; // row, from 1
    int painted_to;     // the lowest that has been written in, since text last ran on
    int parked;         // the row of the last address, until text is written; then 0
    int64_t top;        // the screen's top row at the last address, counted as Moment.row is
    bool is_bar;        // the last text was padded, or drawn, to its end
    uint8_t ends[2];    // its last two bytes
    int end;            // the column after it
    int64_t end_row;    // and its row, counted as Moment.row is
    int full_row;    // the end of the row before, if the cursor has just been sent to the next one
    int doubled_row; // the same, of the last one that ended in `doubled_letter` twice
    uint8_t doubled_letter;
    int region_end;      // of the last region, from 1; 0 if there has been none
    int status_row;      // the lowest that has been written in below a region
    bool is_in_step;     // that address only named the row to which LF had brought the cursor
    bool scrolled_back;  // by RI at the top, since the last address
    bool shell_asks;     // the shell sends DSR 6 before each prompt
    bool has_just_asked; // DSR 6 has come after an LF, and no text or address since
    int feeds;           // the LFs since the last address, up to 2
    int typed_width, typed_column; // that the last address after text gave
    int page_rows, page_width;     // of the lines on an alternate screen without addresses
    bool has_paged;                // a pager's prompt has come after them
    bool in_frame;
    int frame_width, erased_rows;        // since the cursor was at home
    int64_t erased_to;                   // 1 + the lowest of those rows
    int repainted_rows, repainted_width; // of the frame before, unless a clear follows
} LayoutWatch;

void measure_extents(LayoutWatch *watch, const Moment *moment, Extents *extents);
// Its parts for the main screen's running text, and for the alternate screen's.
void measure_running_text(LayoutWatch *watch, const Moment *moment, Extents *extents);
void measure_pager(LayoutWatch *watch, const Moment *moment, Extents *extents);

// full_rows.c
bool ends_as_bar(const Moment *moment);
// For the action after a text, and for the text after an address.
void measure_bar(const LayoutWatch *watch, const Moment *moment, Extents *extents);
// For the action after addressed text. If it shows that the text did not wrap, gives the width that
// the text needs; else 0.
int columns_without_wrap(const LayoutWatch *watch, const Moment *moment);
// For CUF.
void measure_right_prompt(const Moment *moment, Extents *extents);
void settle_full_row(LayoutWatch *watch, Extents *extents);
// Where a program is seen to wrap, or 0.
int exact_columns(const Extents *extents);
// Where full rows end, or 0. Sets *is_exact if that cannot be a row that wrapped.
int laid_out_columns(const Extents *extents, bool *is_exact);

// For an address.
static inline bool goes_to_next_row(const LayoutWatch *watch, const Moment *moment) {
    return moment->action.count == moment->row - watch->top + 2;
}

static inline void raise_to(int *value, int least) {
    *value = max_int(*value, least);
}

#endif
