// What a terminal tells whoever listens. Any handler may be NULL.
#ifndef HARDCOPY_EVENTS_H
#define HARDCOPY_EVENTS_H

#include "engine/base/limits.h"
#include "engine/display/cells/decorations.h"
#include "engine/display/colours.h"
#include "engine/display/meter.h"

typedef struct Device Device;
typedef struct Display Display;

typedef enum __attribute__((packed)) {
    LOSS_SCROLL, // the top row scrolls off
    LOSS_PART,   // some rows are erased, deleted or pushed out
    LOSS_ALL,    // the screen is erased, or the terminal leaves it for another
    LOSS_COVER,  // another screen covers this one for a while
    LOSS_END,    // the capture is over
} LossKind;

// At 16 bytes it is passed in registers.
typedef struct {
    LossKind kind;
    bool graphics;          // graphics that no sheet has are at stake too
    bool is_by_wipe;        // of LOSS_ALL: the program is erasing the rows one by one
    bool is_by_resize;      // the rows do not fit the new size
    int first_row, end_row; // the text at stake
    int scrolled_rows;      // of LOSS_SCROLL: how many rows move
} Loss;

// The first change to the screen after the cursor was addressed or moved up.
typedef struct {
    uint32_t code;      // that is about to be written; 0 for an erase
    bool follows_erase; // the jump before this one erased in the same row, and wrote nothing
} Jump;

typedef enum {
    COPY_UNCHOSEN,
    COPY_SCREEN,
    COPY_TRANSCRIPT,
    COPY_ALPHA,
    COPY_CONTINUOUS,
    COPY_GRAPHIC,
    COPY_READBACK,
    COPY_DOCUMENT,
} CopyKind;

typedef struct {
    CopyKind kind;
    const Display *display;
    const Display *part; // what that kind of copy holds, which may be less than the display
    Bytes port;          // the printer's bytes where the terminal defines them, else nothing
} Request;

// Where characters for the printer go (PAPER, PORT), and which kind of printer gets them (ASKED,
// ALWAYS).
typedef enum {
    PRINT_PAPER = 1,
    PRINT_PORT = 2,
    PRINT_ASKED = 4,  // for a printer that the host controls
    PRINT_ALWAYS = 8, // for a printer that is on throughout
} PrintRoute;

typedef struct {
    void *listener;
    bool drops_pictures; // sixel and ReGIS
    bool drops_colours;  // and attributes, so SGR is passed over; the listener may change this
    bool is_dark;        // the theme has a dark background
    bool keeps_lines;    // the copy keeps lines, not screens, so text past the right edge is kept
    void (*began)(void *listener, const char *terminal, const Device *device);
    // The input has paused, and the first `settled_rows` are not likely to change.
    void (*paused)(void *listener, Display *display, int settled_rows);
    // Nothing changes on the display until the time `until`. Gives the next time at which the
    // listener wants to be called, or a negative number to end the replay.
    double (*time_passes)(void *listener, Display *display, double until);
    void (*marked)(void *listener, Display *display);
    // Comes before the content goes.
    void (*losing)(void *listener, Display *display, Loss loss);
    void (*jumped)(void *listener, Display *display, Jump jump);
    // Takes whole lines of UTF-8 that would only have scrolled by, as tidy_lines() gives them.
    // Their SGRs are not applied, so this goes with drops_colours.
    void (*lines_passed)(void *listener, Bytes lines);
    bool (*takes_lines)(void *listener); // whether lines_passed may be called now
    // Needed with lines_passed. Asks whether text on the alternate screen may be skipped, and only
    // counted as this many characters left out.
    bool (*leaves_out)(void *listener, uint64_t characters);
    // These three come from the guesses, not from the terminal. The first says that tmux or screen
    // starts or stops drawing, and the second how high its window is.
    // The third marks text that the program will wipe and print again.
    void (*multiplexed)(void *listener, Display *display, bool on);
    void (*window_sized)(void *listener, Display *display, int rows, bool has_top_status);
    void (*superseded)(void *listener, Display *display, bool on);
    // Text is about to overprint a full storage tube. True asks for an erase first.
    bool (*page_full)(void *listener);
    void (*copy_requested)(void *listener, const Request *request);
    // Whole UTF-8 characters; `routes` is a set of PrintRoute.
    void (*printed)(void *listener, Bytes text, unsigned routes);
    void (*replied)(void *listener, Bytes reply);
    // `command` holds the first bytes of what began at `offset`.
    void (*traced)(void *listener, uint64_t offset, Bytes command, const char *meaning);
} Events;

// What a terminal and its displays share.
typedef struct {
    Events events;
    Report *report;
    const Limits *limits;
    bool is_for_reading; // programs did not know the theme, so colours may be made legible
    bool hides_cursor;
    OwnColours colours;
    Decorations decorations;
    Meter meter;
    size_t doubled_pictures, squared_pictures; // sixel pictures whose aspect was guessed
} Wiring;

#endif
