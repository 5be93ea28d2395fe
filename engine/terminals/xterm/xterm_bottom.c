// Running text at the bottom edge, where the screen's height is only a guess. The real window may
// have been taller, and had room where ours scrolls. Moves are made as they would have been there.
#include "engine/terminals/xterm/xterm.h"

static bool may_have_had_room(const Terminal *terminal, const Xterm *xterm) {
    return !terminal->settings.size_is_given && !xterm->addressed && !xterm->text->transient &&
           xterm->bottom - xterm->top == xterm->text->grid.height;
}

// irb moves down into rows that it knows to be free. A move of a screenful or more is meant to stop
// at the last row, where any window scrolls.
void xterm_make_room_below(const Terminal *terminal, Xterm *xterm, int count) {
    enum { USUAL_ROWS = 24 };
    Display *display = xterm->text;
    const int lacking = min_int(display->y + count - screen_last_row(display), display->y);
    if (count >= USUAL_ROWS) {
        xterm->frame_top = 0;
    } else if (lacking > 0 && may_have_had_room(terminal, xterm)) {
        xterm_scroll(xterm, 0, -lacking);
        display->y -= lacking;
    }
}

// A script redraws its lines by `tput sc` and `tput rc`, which works only if they do not scroll.
void xterm_save_frame_top(const Terminal *terminal, Xterm *xterm) {
    xterm_save_cursor(xterm);
    if (may_have_had_room(terminal, xterm))
        xterm->frame_top = xterm->text->y + 1;
}

void xterm_restore_frame_top(Terminal *terminal, Xterm *xterm) {
    Display *display = xterm->text;
    xterm_restore_cursor(terminal, xterm);
    if (xterm->frame_top > 0) {
        xterm->lift = max_int(0, display->y + 1 - xterm->frame_top);
        display->y -= xterm->lift;
    }
}

// If the real window scrolled too, a program such as smenu makes up for that by CUU after DECRC.
int xterm_lifted_rows(const Xterm *xterm, int count) {
    return xterm->text->y + 1 == xterm->frame_top ? min_int(count, xterm->lift) : 0;
}

int xterm_spend_lift(Xterm *xterm, int count) {
    const int done = xterm_lifted_rows(xterm, count);
    xterm->lift = done > 0 ? xterm->lift - done : 0;
    return done;
}
