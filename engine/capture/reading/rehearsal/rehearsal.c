#include "engine/capture/reading/rehearsal/rehearsal.h"

#include <stdlib.h>

#include "engine/terminals/models.h"
#include "engine/terminals/xterm/xterm.h"

// Digests the text, so that two widths that give the same text can be recognised. Spaces are left
// out, as a wrap may fall among them.
static void digest_rows(Findings *findings, const Display *display, int end) {
    for (int y = 0; findings && findings->wants_digest && !display->transient && y < end; y++) {
        const Row *row = grid_row(&display->grid, y);
        uint64_t sum = findings->line_digest;
        for (int x = 0; x < row->length; x++)
            sum = row->codes[x] > ' ' ? sum * 31 + row->codes[x] : sum;
        findings->line_digest = row->wrapped ? sum : 0;
        if (!row->wrapped && sum != 0)
            findings->digest = digest(findings->digest, &sum, sizeof sum);
    }
}

static void on_loss(void *listener, Display *display, Loss loss) {
    Rehearsal *rehearsal = listener;
    watch_loss(&rehearsal->passages, display, loss, rehearsal->watches.rows_gone[0],
               rehearsal->offset);
    if (loss.kind == LOSS_SCROLL || loss.kind == LOSS_ALL) {
        digest_rows(rehearsal->findings, display, loss.end_row);
        rehearsal->watches.rows_gone[display->transient] += loss.end_row;
    }
}

Rehearsal *rehearsal_open(const Settings *settings, const Limits *limits, uint64_t offset) {
    Rehearsal *rehearsal = calloc(1, sizeof *rehearsal);
    if (!rehearsal)
        return NULL;
    const Wiring wiring = {.events = {.listener = rehearsal,
                                      .drops_pictures = true,
                                      .drops_colours = true,
                                      .keeps_lines = true,
                                      .losing = on_loss},
                           .report = &rehearsal->report,
                           .limits = limits};
    const Settings text = {.columns = 1,
                           .rows = 1,
                           .wrap = settings->wrap,
                           .art = settings->art,
                           .size_is_given = settings->size_is_given,
                           .edge = EDGE_FOLDS};
    rehearsal->offset = offset;
    rehearsal->terminal = terminal_open(&xterm_model, &text, &wiring, offset);
    if (rehearsal->terminal)
        return rehearsal;
    free(rehearsal);
    return NULL;
}

void rehearsal_resize(Rehearsal *rehearsal, Geometry geometry) {
    Terminal *terminal = rehearsal->terminal;
    rehearsal->findings = NULL;
    rehearsal->is_boundless = geometry.is_boundless;
    rehearsal->watches.damage.shell.last_fitted &= geometry.columns == terminal->screen.grid.width;
    terminal->wiring.meter.work = 0;
    terminal->settings.edge = geometry.edge;
    if (geometry.columns != terminal->screen.grid.width ||
        geometry.rows != terminal->screen.grid.height)
        xterm_resize(terminal, geometry.columns, geometry.rows, RESIZE_GUESSED);
}

void rehearsal_take_over(Rehearsal *rehearsal, const Rehearsal *from, Geometry geometry) {
    rehearsal->findings = NULL;
    xterm_copy_text_state(rehearsal->terminal, from->terminal);
    rehearsal->watches = from->watches;
    rehearsal->offset = rehearsal->terminal->offset = from->offset;
    rehearsal_resize(rehearsal, geometry);
}

void rehearsal_keep_passages(Rehearsal *rehearsal, Passages *passages, int least_columns) {
    const Grid *grid = &rehearsal->terminal->screen.grid;
    passages_free(passages);
    // On a boundless screen, a move as far as FAR_ROW is not played as it was sent.
    const int widest = rehearsal->is_boundless ? min_int(least_columns, FAR_ROW) - 1 : grid->width;
    if (grid->height <= FAR_ROW)
        rehearsal->passages = (PassageWatch){.passages = passages,
                                             .terminal = rehearsal->terminal,
                                             .is_boundless = rehearsal->is_boundless,
                                             .widest = widest};
}

// If the rehearsal has passed a limit, its passages are dropped. The replay that prints then does
// all the work itself, and fails at the same limit.
void rehearsal_end_passages(Rehearsal *rehearsal) {
    interrupt_passage(&rehearsal->passages, rehearsal->offset);
    if (rehearsal->passages.passages && rehearsal->report.failed)
        passages_free(rehearsal->passages.passages);
    rehearsal->passages.passages = NULL;
}

// bash and fish send their mark before the prompt, and zsh after it. The line that was entered
// just before a full-screen program is a command line too.
static void learn_prompts(Watches *watches, const Moment *moment) {
    const Action *action = &moment->action;
    const Display *display = moment->display;
    if (action->kind == ACT_SHELL_MARK)
        watches->prompt_rows = action->count * MOST_PROMPT_ROWS;
    if (action->kind == ACT_ADDRESS || action->kind == ACT_ALTERNATE)
        watches->prompt_rows = 0;
    // A prompt on the right comes between DECSC and DECRC, before the real one.
    watches->is_aside =
        action->kind == ACT_SAVE ||
        (watches->is_aside && moment->last != ACT_RESTORE && action->kind != ACT_SHELL_MARK);
    LineHead head;
    if (action->kind == ACT_ALTERNATE && !display->transient && display->y > 0) {
        prompts_learn(&watches->prompts, line_head(&head, display, display->y - 1));
    } else if (watches->prompt_rows > 0 && action->kind != ACT_TEXT && moment->column > 0 &&
               !watches->is_aside) {
        const Row *row = line_head(&head, display, display->y);
        // A prompt may have a second line. If text follows the CR, the command has wrapped instead.
        // And by CR, LF and CR, readline goes on to the command's own second line.
        const uint8_t next = bytes_at(moment->rest, 0);
        const bool goes_on =
            (is_crlf(action) ? next != CR : action->kind == ACT_CR && next < ' ') &&
            prompt_length(&(Prompts){0}, row) == 0;
        prompts_learn(&watches->prompts, row);
        watches->prompt_rows = goes_on ? watches->prompt_rows - 1 : 0;
    }
}

void rehearsal_tell(Rehearsal *rehearsal, Moment *moment) {
    const Xterm *xterm = moment->xterm;
    Watches *watches = &rehearsal->watches;
    Findings *findings = rehearsal->findings;
    moment->last = watches->last;
    moment->offset = rehearsal->offset;
    moment->display = xterm->text;
    moment->column = xterm_next_column(xterm);
    moment->row = watches->rows_gone[xterm->text->transient] + xterm->text->y;
    moment->is_multiplexed = watches->full_screens.is_multiplexed;
    if (watches->prompt_rows > 0 || moment->action.kind == ACT_SHELL_MARK ||
        moment->action.kind == ACT_ALTERNATE)
        learn_prompts(watches, moment);
    if (rehearsal->passages.passages)
        watch_for_passages(&rehearsal->passages, moment);
    if (leaves_debris_behind(&watches->damage, moment)) {
        const int first = xterm->text->y + (moment->column > 0 ? 1 : 0);
        // The replay that prints keeps the debris, so its text is not that of a clean reading.
        findings->digest += grid_used_rows(&xterm->text->grid) > first ? 1 : 0;
        screen_take_back(xterm->text, first, xterm->text->grid.height);
        interrupt_passage(&rehearsal->passages, moment->offset);
    }
    watch_for_damage(&watches->damage, moment, &findings->damages);
    if (findings->wants_keystrokes && !xterm->text->transient)
        findings->keystrokes += count_keystrokes(&watches->keystrokes, moment);
    if (findings->wants_all) {
        if (moment->action.kind == ACT_REGION)
            moment->repaint = repaint_after(moment);
        measure_extents(&watches->layout, moment, &findings->extents);
        if (concerns_full_screens(&watches->full_screens, moment)) {
            moment->hides_cursor = watches->damage.cursor.is_hidden;
            watch_full_screens(&watches->full_screens, moment, &findings->cues);
        }
    }
    watches->last = moment->action.kind;
}

void rehearsal_end(Rehearsal *rehearsal, Findings *findings) {
    const Display *screen = &rehearsal->terminal->screen;
    rehearsal->findings = findings;
    rehearsal_tell(rehearsal, &(Moment){.action.kind = ACT_END,
                                        .xterm = rehearsal->terminal->state,
                                        .prompts = &rehearsal->watches.prompts});
    findings->damages.failed |= rehearsal->watches.full_screens.failed;
    digest_rows(findings, screen, screen->grid.height);
}

bool rehearsal_is_on_alternate(const Rehearsal *rehearsal) {
    return ((const Xterm *)rehearsal->terminal->state)->text->transient;
}

void rehearsal_close(Rehearsal *rehearsal) {
    if (rehearsal)
        terminal_close(rehearsal->terminal);
    free(rehearsal);
}

void findings_free(Findings *findings) {
    free(findings->damages.list.items);
    free(findings->damages.seams.items);
    free(findings->cues.list.items);
}
