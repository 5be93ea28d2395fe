// A replay that prints nothing. It runs the real xterm model, so that a guess is judged by what it
// does to the text.
#ifndef HARDCOPY_REHEARSAL_H
#define HARDCOPY_REHEARSAL_H

#include "engine/capture/reading/passages/passage_watch.h"
#include "engine/capture/reading/rehearsal/damage/damage.h"
#include "engine/capture/reading/rehearsal/extents/extents.h"
#include "engine/capture/reading/rehearsal/full_screens.h"
#include "engine/capture/reading/rehearsal/keystrokes.h"
#include "engine/capture/reading/stretch.h"
#include "engine/terminals/shared/terminal.h"

typedef struct {
    int columns, rows;
    Edge edge;
    bool is_boundless; // it is as wide as a screen may be, so that nothing wraps
} Geometry;

// Zero is none; findings_free() frees them.
typedef struct {
    Damages damages;
    int64_t played; // bytes, without the plain lines that were skipped
    bool wants_all; // set by the caller, to have `extents` and `cues` gathered
    Extents extents;
    Cues cues;             // about full-screen programs
    bool wants_digest;     // set by the caller, to have `digest` computed
    uint64_t digest;       // of the lines of the main screen, however they were wrapped
    uint64_t line_digest;  // of the line in hand, so far
    bool wants_keystrokes; // set by the caller, to have `keystrokes` counted
    long keystrokes;
} Findings;

// What the listeners remember from one action to the next.
typedef struct {
    ActionKind last;
    int64_t rows_gone[2]; // from the main screen, and from the alternate
    Prompts prompts;
    int prompt_rows; // how many more may begin with a prompt that the shell has marked
    bool is_aside;   // DECSC has come in such a prompt, and no DECRC yet
    DamageWatch damage;
    LayoutWatch layout;
    FullScreenWatch full_screens;
    KeystrokeWatch keystrokes;
} Watches;

enum { LONGEST_TEXT = 1024 };

typedef struct Rehearsal {
    Terminal *terminal;
    Report report; // a limit that is passed here will be passed in the replay that prints
    uint64_t offset;
    bool is_boundless;
    Watches watches;
    PassageWatch passages;
    Findings *findings;
    uint32_t codes[LONGEST_TEXT + ROW_SLACK]; // of the text in hand
} Rehearsal;

// Gives NULL when memory runs out.
Rehearsal *rehearsal_open(const Settings *settings, const Limits *limits, uint64_t offset);
void rehearsal_resize(Rehearsal *rehearsal, Geometry geometry);
// Makes `rehearsal` go on from where `from` is, on a screen of that geometry.
void rehearsal_take_over(Rehearsal *rehearsal, const Rehearsal *from, Geometry geometry);
// Plays up to the offset `end`, which may be in the stretch's lookahead, and adds to the findings.
// It stops early once the damage costs more than `most`.
void rehearsal_play(Rehearsal *rehearsal, const Stretch *stretch, uint64_t end, Findings *findings,
                    long most);
// Empties `passages`, and fills it from what is played until rehearsal_end_passages(). If our
// screen is boundless, the one that prints is taken to be at least `least_columns` wide.
void rehearsal_keep_passages(Rehearsal *rehearsal, Passages *passages, int least_columns);
void rehearsal_end_passages(Rehearsal *rehearsal);
// For rehearsal_play(). `moment` has its action, what follows that, the xterm and the prompts. This
// fills in the rest, and shows it to each listener.
void rehearsal_tell(Rehearsal *rehearsal, Moment *moment);
// Adds what is still on the screen, or undecided, to the findings.
void rehearsal_end(Rehearsal *rehearsal, Findings *findings);
bool rehearsal_is_on_alternate(const Rehearsal *rehearsal);
void rehearsal_close(Rehearsal *rehearsal);
void findings_free(Findings *findings);

#endif
