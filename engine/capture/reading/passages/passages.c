#include "engine/capture/reading/passages/passages.h"

#include <stdlib.h>

#include "engine/terminals/xterm/xterm.h"
#include "engine/terminals/xterm/xterm_snapshots.h"

const Passage *next_passage(Passages *passages, uint64_t offset) {
    for (; passages->taken < passages->list.count; passages->taken++)
        if (passages->list.items[passages->taken].start >= offset)
            return &passages->list.items[passages->taken];
    return NULL;
}

static bool stands_at_start(const Passages *passages, const Passage *passage,
                            const Terminal *terminal) {
    const Grid *grid = &terminal->screen.grid;
    if (terminal->model->run != xterm_run || grid->width != passages->columns ||
        grid->height != passages->rows || !xterm_may_pass_span(terminal, terminal->state))
        return false;
    return passage->opening > 0
               ? xterm_matches_snapshot(terminal, &passages->snapshots.items[passage->opening - 1])
               : xterm_is_at_new_line(terminal, terminal->state);
}

bool hand_over_passage(const Passages *passages, const Passage *passage, Terminal *terminal) {
    const Events *events = &terminal->wiring.events;
    const Bytes text = bytes_before(buffer_bytes(&passages->text), passage->text_end);
    Xterm *xterm = terminal->state;
    if (!stands_at_start(passages, passage, terminal) ||
        (terminal->display->transient && !events->leaves_out(events->listener, passage->left_out)))
        return false;
    if (passage->opening == 0)
        xterm_scroll_lines_off(xterm);
    events->lines_passed(events->listener, bytes_after(text, passage->text_start));
    if (passage->closing > 0) {
        xterm_restore_snapshot(terminal, &passages->snapshots.items[passage->closing - 1]);
    } else {
        xterm_begin_line_in(xterm, passage->end.y);
        xterm->placed = passage->end.placed;
        xterm->pastes = passage->end.pastes;
    }
    terminal->command_offset = terminal->offset += passage->end.offset - passage->start;
    return true;
}

void passages_free(Passages *passages) {
    free(passages->list.items);
    free(passages->snapshots.items);
    buffer_free(&passages->text);
    *passages = (Passages){0};
}
