// Damage is what no program means to do. A reading that shows less of it is more likely right.
#ifndef HARDCOPY_DAMAGE_H
#define HARDCOPY_DAMAGE_H

#include "engine/capture/reading/rehearsal/moment.h"

typedef enum {
    // These spoil text, and get a warning if they remain.
    DAMAGE_EDGE,      // the cursor is stopped by the right edge, and text is written there
    DAMAGE_GLUED,     // text wraps into a row that holds another line
    DAMAGE_PROMPT,    // a prompt is overwritten with unlike text
    DAMAGE_WRAP_MARK, // the CR by which a line editor wraps comes elsewhere than at the edge
    DAMAGE_LEFT_LINE, // a line editor moves above its line
    DAMAGE_OVERSHOOT, // a redraw goes up past its frame
    // These only tell the width.
    DAMAGE_PADDING,   // what a shell or a pager sends to reach the edge does not end there
    DAMAGE_MISPLACED, // an edit does not fit the text that it goes over
    // These are slight: programs also do them at the right width.
    DAMAGE_STALE,  // a redraw leaves the top of the last frame standing
    DAMAGE_RISEN,  // a redraw begins with a lower line of the last frame, as it also does to scroll
    DAMAGE_DETOUR, // a line editor moves as it would not at this width
} DamageKind;

// A window is seldom resized, so a change of width takes three stale frames, two detours or one
// worse damage.
enum { STALE_COST = 3, DETOUR_COST = 5, CHANGE_COST = 8, GRAVE_COST = 12 };

typedef struct {
    uint64_t offset;
    int64_t row;
    DamageKind kind;
    int widest;  // of the rows written since the shell's last mark
    int width;   // that would avoid it, where that is plain; else 0
    int columns; // of the screen that shows it
} Damage;

// A place where text begins on a blank row with nothing below it, so that the width may change.
typedef struct {
    uint64_t offset;
    int64_t row;
    bool is_afresh;      // debris has just been cleared, so `row` is not comparable to others
    bool is_crossed;     // the cursor goes above it later
    bool follows_resize; // the shell draws its prompt again, as it does when its window changes
    bool is_best_width;  // the shell's padding fits this width, or it did best after the resize
    size_t previous;     // 1 + the index of the last one before it that was not crossed, or 0
} Seam;

// Zero is none. free() the items of both lists, which are in the order of offsets.
typedef struct {
    LIST(Damage) list;
    LIST(Seam) seams;
    size_t last_seam; // as Seam.previous
    long cost;
    bool hides_width; // a shell that does not pad its prompt has been resized
    int widest;       // of all the rows written
    bool failed;      // memory ran out
} Damages;

typedef struct {
    int64_t row;
    uint64_t key;
} ErasedRow;

// What the last action did, where that matters to the next. OSC 133 may come in between.
typedef enum {
    AFTER_NOTHING,
    AFTER_STOP,    // the right edge stopped the cursor
    AFTER_SHIFT,   // ICH or DCH, or a CUF after one
    AFTER_CLEAR,   // the line was cleared, as a shell does after SIGWINCH
    AFTER_TWO_CRS, // in a row, and perhaps CUU to the top of a prompt
    AFTER_TEXT_CR, // a CR straight after text, but not that by which an editor wraps at the edge
    AFTER_ENTER,   // the CR with which readline hands the terminal to a command
} Aftermath;

// What zsh and fish show by the spaces that they send before each prompt.
typedef struct {
    bool has_padded;     // padding has been seen, so the shell is zsh or fish
    bool has_terminal;   // the shell has the tty, and not a command such as ssh or python
    bool ever_fitted;    // its padding has ended at our edge
    bool last_fitted;    // its latest padding has
    bool may_be_resized; // it has drawn its prompt again since then
} PaddingShell;

// Which line editor is at work, as far as it has shown.
typedef struct {
    bool is_reading;      // it has turned bracketed paste on, and no padding has come since
    bool is_zsh;          // it turned that on after its prompt, and not before
    bool is_displaced;    // its prompt began in mid-row, so the editor itself miscounts the columns
    bool readline_climbs; // readline has gone up over a command, since the last fresh row
    bool has_lines;       // readline has shown a command with a line end in it
    bool uses_cha;        // it moves by CHA, as libedit does and readline does not
    bool drew_whole_line; // by CHA 1 and ED, as Node does, and no LF has come since
    bool node_reads;      // Node is reading a line: it has drawn one, and no CR CR has entered it
    int64_t continued_row; // 1 + the last row that may go on with the command above it; or 0
} LineEditor;

// A display hides the cursor before its first frame, and shows it after its last.
typedef struct {
    bool is_hidden;
    bool has_switched; // DECTCEM has come, and no text since
    int64_t top;       // 1 + the top row drawn since it was hidden on a fresh row; else 0
} CursorMode;

typedef struct {
    PaddingShell shell;
    LineEditor editor;
    CursorMode cursor;

    // The command in hand.
    int64_t floor;   // the highest row that belongs to it
    bool has_floor;  // false while the log may have begun in the middle of a frame
    int64_t lowest;  // the lowest row written in, since the last full-screen program
    int widest;      // as Damage.widest
    bool has_debris; // there has been grave damage since the last prompt
    bool is_afresh;  // as Seam.is_afresh
    // An address has come since the last fresh row, so a program is painting the main screen. The
    // rules for line editors and redraws do not hold there. DECSC saves this with the cursor.
    bool is_laid_out, was_laid_out;

    // Climbs and frames.
    bool is_climbing; // the cursor has moved up, and nothing has been written since
    int64_t climb_from;
    bool left_line;    // that climb has left a command line
    bool is_settled;   // that climb has overshot already, or cannot, as wrap is off
    int64_t frame_top; // where the last frame began, plus 1; 0 if there has been none
    bool paints; // the cursor has been moved down over a frame, which is then not drawn in order
    int frame_cells;               // of the last frame that CR and EL 2 erased
    int wrapped_rows;              // that wrapping has added since the last redraw
    ErasedRow erased[FAR_ROW + 1]; // a ring

    // The cursor's row.
    bool began_by_erase;  // the last text in the first column came straight after an EL
    bool began_by_return; // or straight after a CR
    bool is_status;       // the row is a status line: each of its frames came straight after a CR
    bool cuts_line;       // EL 2 has taken it from a line that begins above
    bool came_back; // by CR on a row that continues its line, and nothing has been written since

    // The last actions.
    int stroke_width;  // of the last run of text
    uint8_t last_byte; // of that text; NUL if it ended in padding
    int return_column; // of the cursor before the last CR
    Aftermath last;
} DamageWatch;

static inline int damage_cost(DamageKind kind) {
    return kind == DAMAGE_DETOUR ? DETOUR_COST : kind >= DAMAGE_STALE ? STALE_COST : GRAVE_COST;
}

static inline void note_cursor_mode(CursorMode *cursor, bool hides) {
    *cursor = (CursorMode){hides, true, hides ? cursor->top : 0};
}

// Debris is the garbled text that a wrong width leaves on the screen. Gives whether the caller is
// to clear it now, from the cursor's row down, so that it counts against nothing that follows. That
// is when a damaged command line has been entered, a new one begins, or one is drawn again after a
// resize.
bool leaves_debris_behind(DamageWatch *watch, const Moment *moment);
void watch_for_damage(DamageWatch *watch, const Moment *moment, Damages *damages);

#endif
