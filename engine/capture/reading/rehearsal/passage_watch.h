// Finds the passages of a rehearsal.
#ifndef HARDCOPY_PASSAGE_WATCH_H
#define HARDCOPY_PASSAGE_WATCH_H

#include "engine/capture/reading/passages.h"
#include "engine/capture/reading/rehearsal/moment.h"

typedef struct {
    Passages *passages; // NULL unless they are wanted
    int widest;         // that a row can be, and be edited alike on the screen that prints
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
// The top row, whose number is `row`, is about to scroll off.
void add_scrolled_row(PassageWatch *watch, const Display *display, int64_t row, uint64_t offset);

#endif
