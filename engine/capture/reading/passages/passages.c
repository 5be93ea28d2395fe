#include "engine/capture/reading/passages/passages.h"

#include <stdlib.h>

#include "engine/terminals/xterm/xterm.h"

const Passage *next_passage(Passages *passages, uint64_t offset) {
    for (; passages->taken < passages->list.count; passages->taken++)
        if (passages->list.items[passages->taken].start >= offset)
            return &passages->list.items[passages->taken];
    return NULL;
}

bool hand_over_passage(const Passages *passages, const Passage *passage, Terminal *terminal,
                       Bytes input) {
    const Grid *grid = &terminal->screen.grid;
    Xterm *xterm = terminal->state;
    const Bytes text = bytes_before(buffer_bytes(&passages->text), passage->text_end);
    if (terminal->model->run != xterm_run || grid->width != passages->columns ||
        grid->height != passages->rows ||
        !xterm_pass_span(terminal, xterm, input, bytes_after(text, passage->text_start),
                         passage->end.y))
        return false;
    xterm->placed = passage->end.placed;
    xterm->pastes = passage->end.pastes;
    return true;
}

void passages_free(Passages *passages) {
    free(passages->list.items);
    buffer_free(&passages->text);
    *passages = (Passages){0};
}
