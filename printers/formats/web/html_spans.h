// A look over a whole row before it is written. Its spans are too short and uneven for a branch on
// each cell.
#ifndef HARDCOPY_HTML_SPANS_H
#define HARDCOPY_HTML_SPANS_H

#include "engine/base/ascii.h"
#include "engine/display/cells/row.h"

static inline bool needs_no_escape(const uint32_t *codes, int count) {
    for (int x = 0; x < count; x++)
        if (!is_printable(codes[x]) || codes[x] == '&' || codes[x] == '<' || codes[x] == '>')
            return false;
    return true;
}

// Copies the cells before `end` to `text` as bytes, and stores the end of each run of one style in
// `ends`, which needs room for `end` + 1 items. Gives true if no cell needs an escape. The second
// does the same without vector instructions.
bool find_spans(const Row *row, int end, uint8_t *text, int *ends);
bool find_spans_portably(const Row *row, int end, uint8_t *text, int *ends);

#endif
