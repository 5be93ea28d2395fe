// Finds the passages of a rehearsal.
#ifndef HARDCOPY_PASSAGE_WATCH_H
#define HARDCOPY_PASSAGE_WATCH_H

#include "engine/capture/reading/passages/passages.h"
#include "engine/capture/reading/rehearsal/moment.h"

typedef struct {
    Passages *passages; // NULL unless they are wanted
    const Terminal *terminal;
    bool is_boundless; // as the rehearsal's Geometry
    int widest;        // the last column in which the cursor acts alike on the screen that prints
    int unlike_rows;   // from the top, those that folds or pictures may have moved on that screen
    bool is_open;      // what happens belongs to the last passage
    uint64_t since;    // the last interruption; the line starts up to it are void
    uint64_t next_opening;         // the first offset at which a snapshot is worth another try
    LineStart starts[FAR_ROW + 1]; // a ring, by row
} PassageWatch;

// Ends the open passage at its last line start, as the replay that prints must play what comes at
// `offset` for itself.
void interrupt_passage(PassageWatch *watch, uint64_t offset);
// These two take each action before it is played: those that the listeners are told of, and the
// rest. `rest` is what follows the action.
void watch_for_passages(PassageWatch *watch, const Moment *moment);
void pass_over_setting(PassageWatch *watch, const Action *action, Bytes rest, uint64_t offset);
// `row` is the number of the main screen's top row.
void watch_loss(PassageWatch *watch, const Display *display, Loss loss, int64_t row,
                uint64_t offset);

// interruptions.c
// Whether the terminal that prints has to play an action itself, as it might come out otherwise
// there, earn a warning, or change a mode that a passage does not carry.
bool action_interrupts(const PassageWatch *watch, const Moment *moment);
bool setting_interrupts(const Xterm *xterm, Bytes command, Bytes rest);

// Whether text or a tab goes past the last column of the screen that prints.
static inline bool passes_last_column(const PassageWatch *watch, const Moment *moment) {
    const int cells = moment->action.kind == ACT_TAB ? TAB_WIDTH + 1 : moment->action.count;
    return moment->column + cells > min_int(watch->widest + 1, moment->display->grid.width);
}

#endif
