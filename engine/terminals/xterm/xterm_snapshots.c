#include "engine/terminals/xterm/xterm_snapshots.h"

#include <string.h>

#include "engine/terminals/xterm/xterm.h"

// A snapshot begins with this. Each row follows, as a word from outline_of() and then its codes.
typedef struct {
    int x, y, top, bottom, line_start, editors_top, panel_top;
    uint32_t repeatable; // the character that REP would repeat, or 0
    Charsets charsets;
    bool transient, is_laid_out, named_last_row, autowrap, wrap_pending, insert;
    bool new_line_mode, addressed, placed, jumped, pastes, backspaced;
} Head;

enum { HEAD_WORDS = sizeof(Head) / sizeof(uint32_t) };
enum { ROW_WRAPPED = 1, ROW_SAVED = 2, LENGTH_SHIFT = 2 };

static uint32_t outline_of(const Row *row) {
    return (uint32_t)row->length << LENGTH_SHIFT | (row->wrapped ? ROW_WRAPPED : 0) |
           (row->saved ? ROW_SAVED : 0);
}

static Head head_of(const Xterm *xterm) {
    const Display *display = xterm->text;
    return (Head){.x = display->x,
                  .y = display->y,
                  .top = xterm->top,
                  .bottom = xterm->bottom,
                  .line_start = xterm->line_start,
                  .editors_top = xterm->editors_top,
                  .panel_top = xterm->panel_top,
                  .repeatable = xterm->may_repeat ? xterm->last_character : 0,
                  .charsets = xterm->charsets,
                  .transient = display->transient,
                  .is_laid_out = display->is_laid_out,
                  .named_last_row = xterm->named_last_row,
                  .autowrap = xterm->autowrap,
                  .wrap_pending = xterm->wrap_pending,
                  .insert = xterm->insert,
                  .new_line_mode = xterm->new_line_mode,
                  .addressed = xterm->addressed,
                  .placed = xterm->placed,
                  .jumped = xterm->jumped,
                  .pastes = xterm->pastes,
                  .backspaced = xterm->backspaced};
}

static void restore_head(Xterm *xterm, const Head *head) {
    Display *display = xterm->text;
    screen_move_to(display, head->x, head->y);
    display->is_laid_out = head->is_laid_out;
    xterm->top = head->top;
    xterm->bottom = head->bottom;
    xterm->line_start = head->line_start;
    xterm->editors_top = head->editors_top;
    xterm->panel_top = head->panel_top;
    xterm->last_character = head->repeatable;
    xterm->may_repeat = head->repeatable != 0;
    xterm->charsets = head->charsets;
    xterm->named_last_row = head->named_last_row;
    xterm->autowrap = head->autowrap;
    xterm->wrap_pending = head->wrap_pending;
    xterm->insert = head->insert;
    xterm->addressed = head->addressed;
    xterm->placed = head->placed;
    xterm->jumped = head->jumped;
    xterm->pastes = head->pastes;
    xterm->backspaced = head->backspaced;
    xterm->erased_row = NULL;
}

// On the main screen, the lines that scroll off must also be whole, as they go to a transcript.
static bool fits_snapshot(const Terminal *terminal, const Xterm *xterm) {
    const Display *display = xterm->text;
    return xterm_is_plain(terminal, xterm) && terminal->command_size == 0 && !xterm->origin &&
           display->pen == 0 && xterm->last_character != KITTY_PLACEHOLDER &&
           (display->transient || (xterm_runs_on(xterm) && !display->top_row_continues));
}

size_t xterm_snapshot_size(const Terminal *terminal) {
    const Xterm *xterm = terminal->state;
    const Grid *grid = &xterm->text->grid;
    size_t size = HEAD_WORDS;
    if (!fits_snapshot(terminal, xterm))
        return 0;
    for (int y = 0; y < grid->height; y++) {
        const Row *row = grid_row(grid, y);
        if (row->styled || row->size != ROW_NORMAL || row->overrun_holds || row->strip.image)
            return 0;
        size += 1 + (size_t)row->length;
    }
    return size;
}

void xterm_take_snapshot(const Terminal *terminal, uint32_t *words) {
    const Xterm *xterm = terminal->state;
    const Grid *grid = &xterm->text->grid;
    const Head head = head_of(xterm);
    memcpy(words, &head, sizeof head);
    words += HEAD_WORDS;
    for (int y = 0; y < grid->height; y++) {
        const Row *row = grid_row(grid, y);
        *words++ = outline_of(row);
        memcpy(words, row->codes, (size_t)row->length * sizeof *words);
        words += row->length;
    }
}

bool xterm_matches_snapshot(const Terminal *terminal, const uint32_t *words) {
    const Xterm *xterm = terminal->state;
    const Grid *grid = &xterm->text->grid;
    const Head head = head_of(xterm);
    if (xterm_snapshot_size(terminal) == 0 || memcmp(words, &head, sizeof head) != 0)
        return false;
    words += HEAD_WORDS;
    for (int y = 0; y < grid->height; y++) {
        const Row *row = grid_row(grid, y);
        if (*words++ != outline_of(row) ||
            memcmp(words, row->codes, (size_t)row->length * sizeof *words) != 0)
            return false;
        words += row->length;
    }
    return true;
}

void xterm_restore_snapshot(Terminal *terminal, const uint32_t *words) {
    Xterm *xterm = terminal->state;
    Display *display = xterm->text;
    Head head;
    memcpy(&head, words, sizeof head);
    restore_head(xterm, &head);
    words += HEAD_WORDS;
    for (int y = 0; y < display->grid.height; y++) {
        Row *row = grid_row(&display->grid, y);
        const uint32_t outline = *words++;
        row_clear(row);
        row->length = min_int((int)(outline >> LENGTH_SHIFT), display->grid.width);
        row->wrapped = (outline & ROW_WRAPPED) != 0;
        row->saved = (outline & ROW_SAVED) != 0;
        memcpy(row->codes, words, (size_t)row->length * sizeof *words);
        words += outline >> LENGTH_SHIFT;
    }
    display->changed = true;
}
