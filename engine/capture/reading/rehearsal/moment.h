// What the listeners of a rehearsal are given: an action, and the terminal as it stands before it.
#ifndef HARDCOPY_MOMENT_H
#define HARDCOPY_MOMENT_H

#include "engine/capture/reading/rehearsal/line_head.h"
#include "engine/display/cells/prompts.h"
#include "engine/display/cells/screen.h"
#include "engine/terminals/shared/actions.h"
#include "engine/terminals/xterm/xterm.h"

// Programs find the edge by sending the cursor to a place like 255 or 999.
enum { FAR_ROW = 255, FAR_COLUMN = 500 };
// Few windows are narrower than NARROW, and we never guess one narrower than NARROWEST.
enum { USUAL_COLUMNS = 80, NARROW = 40, NARROWEST = 20 };
// A status line above this row is not taken for the last.
enum { FEWEST_ROWS = 10 };
enum { TAB_WIDTH = 8 };
// Editors force a wrap by one more character, which may be a wide one. So text that passes an edge
// by no more than this may have wrapped there on purpose.
enum { SLACK = 2 };

// How a multiplexer begins to paint a new or resized window.
typedef struct {
    size_t size;          // in bytes, from DECSTBM through the first text or erase; 0 if none
    bool is_below_status; // the first row is the status line, or a pane's title
} Repaint;

typedef struct {
    Action action;         // one of ACT_TEXT may go on across SGRs
    Action tail;           // of such text: the part after its last SGR
    const uint32_t *codes; // of such text; NULL if it is REP, or read_cells() cannot read it
    ActionKind last;       // of the action before it
    Bytes rest;            // after it
    uint64_t offset;
    const Xterm *xterm;
    const Display *display; // its main or alternate screen
    int column;             // of the next character: the width, if that will wrap
    int64_t row;            // of the cursor, counting the rows that have left the screen
    bool is_multiplexed;    // tmux or GNU screen is drawing
    bool hides_cursor;      // set only for the watch on full screens, as is `repaint`
    Repaint repaint;        // that follows, if the action is DECSTBM
    Prompts *prompts;
} Moment;

// A rehearsal tells of CR LF as one ACT_LF.
static inline bool is_crlf(const Action *action) {
    return action->kind == ACT_LF && action->column == 1;
}

// OSC 133, as against the mark of bracketed paste.
static inline bool is_osc_mark(const Action *action) {
    return action->kind == ACT_SHELL_MARK && action->bytes.data[1] == ']';
}

static inline bool seeks_edge(const Action *action) {
    return action->kind == ACT_RIGHT || action->kind == ACT_LEFT
               ? action->count >= FAR_ROW
               : action->column >= FAR_COLUMN || action->column == FAR_ROW;
}

static inline bool comes_next(const Moment *moment, ActionKind kind) {
    Bytes rest = moment->rest;
    Action next;
    return next_action(&rest, &next) && next.kind == kind;
}

static inline bool continues_line(const Display *display) {
    return display->y > 0 && grid_row(&display->grid, display->y - 1)->wrapped;
}

// The number of the row on which the cursor's line begins, counted as Moment.row is.
static inline int64_t line_top_row(const Moment *moment) {
    const Display *display = moment->display;
    return moment->row - display->y + grid_line_top(&display->grid, display->y);
}

static inline const Row *first_row_of_line(const Display *display) {
    return grid_row(&display->grid, grid_line_top(&display->grid, display->y));
}

// A column of the cursor's row, counted from the start of its line.
static inline int column_in_line(const Display *display, int column) {
    return (display->y - grid_line_top(&display->grid, display->y)) * display->grid.width + column;
}

#endif
