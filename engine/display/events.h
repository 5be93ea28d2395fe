// What a terminal tells whoever listens. Any handler may be NULL.
#ifndef HARDCOPY_EVENTS_H
#define HARDCOPY_EVENTS_H

#include "engine/base/limits.h"
#include "engine/display/colours.h"
#include "engine/display/decorations.h"
#include "engine/display/meter.h"

typedef struct Device Device;
typedef struct Display Display;

typedef enum {
    LOSS_SCROLL,   // the top row scrolls off
    LOSS_PART,     // some rows are erased, deleted or pushed out
    LOSS_ALL,      // the screen is erased, or the terminal leaves it for another
    LOSS_COVER,    // another screen covers this one for a while
    LOSS_HANDOVER, // tmux or screen takes this one over, or gives it back; nothing is lost yet
    LOSS_REPAINT,  // a program may be about to paint over what the cursor has jumped to
    LOSS_LAYOUT,   // tmux is about to draw the borders of new panes
    LOSS_END,      // the capture is over
} LossKind;

typedef struct {
    LossKind kind;
    int first_row, end_row; // the text at stake
    bool graphics;          // graphics that no sheet has are at stake too
    int scrolled_rows;      // of LOSS_SCROLL: how many rows move
} Loss;

// Whether content goes, rather than that the loss is a hint for the transcript.
static inline bool loss_is_real(Loss loss) {
    return loss.kind != LOSS_HANDOVER && loss.kind != LOSS_REPAINT && loss.kind != LOSS_LAYOUT;
}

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

// Where characters for the printer go, and in which case.
typedef enum {
    PRINT_PAPER = 1,
    PRINT_PORT = 2,
    PRINT_ASKED = 4,  // for a printer that the host controls
    PRINT_ALWAYS = 8, // for a printer that is on throughout
} PrintRoute;

typedef struct {
    void *listener;
    bool drops_pictures; // sixel and ReGIS
    bool is_dark;        // the theme is
    bool takes_overruns; // it keeps what a row has past the edge
    void (*began)(void *listener, const char *terminal, const Device *device);
    // The input has paused, and the first `settled_rows` are not likely to change.
    void (*paused)(void *listener, Display *display, int settled_rows);
    // The display stays as it is up to `until`, when more comes. Gives the next time that matters
    // to the listener, or a negative one to end the replay.
    double (*time_passes)(void *listener, Display *display, double until);
    void (*marked)(void *listener, Display *display);
    // Comes before the content goes.
    void (*losing)(void *listener, Display *display, Loss loss);
    // Takes whole lines of UTF-8 that would only have scrolled by, as tidy_lines() gives them.
    void (*lines_passed)(void *listener, Bytes lines);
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
    bool is_for_reading; // its programs did not know the colours that they would be shown in
    bool hides_cursor;
    bool multiplexed; // tmux or screen is drawing
    // The user wants all of the alternate screen in the transcript, or none.
    bool keeps_alternate, skips_alternate;
    OwnColours colours;
    Decorations decorations;
    Meter meter;
} Wiring;

#endif
