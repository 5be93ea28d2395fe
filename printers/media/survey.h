// A first pass over a log, to learn how wide its document must be.
#ifndef HARDCOPY_SURVEY_H
#define HARDCOPY_SURVEY_H

#include "printers/media/medium.h"

struct Survey {
    int widest; // past which lines fold
    int columns;
    bool is_log; // it scrolls, has lines that wrap, or has a program or a plot after text
    uint64_t lines, folded_lines;
    uint64_t columns_in_hand;
};

// A job with this medium has a Survey, from survey_for(), as its context.
extern const Medium survey_medium;

Survey survey_for(const Layout *layout);
int survey_columns(const Survey *survey);

#endif
