// Finds the passages of a rehearsal.
#ifndef HARDCOPY_PASSAGE_WATCH_H
#define HARDCOPY_PASSAGE_WATCH_H

#include "engine/capture/reading/passages/passages.h"
#include "engine/capture/reading/rehearsal/moment.h"

typedef struct {
    Passages *passages; // NULL unless they are wanted
    bool is_boundless;  // as the rehearsal's Geometry
    int widest;         // the last column in which the cursor acts alike on the screen that prints
    bool is_open;       // the rows that scroll off belong to the last passage
    uint64_t since;     // the last interruption; the line starts up to it are void
    LineStart starts[FAR_ROW + 1]; // a ring, by row
} PassageWatch;

// For what the replay that prints has to see for itself.
void interrupt_passage(PassageWatch *watch, uint64_t offset);
// These two take each action before it is played: those that the listeners are told of, and the
// rest. `rest` is what follows the action.
void watch_for_passages(PassageWatch *watch, const Moment *moment, const Terminal *terminal);
void pass_over_setting(PassageWatch *watch, const Action *action, Bytes rest, uint64_t offset);
// `row` is the number of the main screen's top row.
void watch_loss(PassageWatch *watch, const Display *display, Loss loss, int64_t row,
                uint64_t offset);

#endif
