#include "engine/capture/reading/rehearsal/rehearsal.h"

#include <stdlib.h>

#include "engine/display/cells/text_cells.h"
#include "engine/terminals/models.h"
#include "engine/terminals/xterm/xterm.h"

enum { USUAL_LAST_COLUMN = 79, MOST_PROMPT_ROWS = 2, LONGEST_TEXT = 1024 };

// Digests the text, so that two widths that give the same text can be recognised. Spaces are left
// out, as a wrap may fall among them.
static void digest_rows(Findings *findings, const Display *display, int end) {
    for (int y = 0; findings && findings->wants_digest && !display->transient && y < end; y++) {
        const Row *row = grid_row(&display->grid, y);
        uint64_t sum = findings->digest;
        for (int x = 0; x < row->length; x++)
            sum = row->codes[x] > ' ' ? sum * 31 + row->codes[x] : sum;
        findings->digest = row->wrapped ? sum : sum | 1;
    }
}

static void on_loss(void *listener, Display *display, Loss loss) {
    Rehearsal *rehearsal = listener;
    if (loss.kind == LOSS_SCROLL || loss.kind == LOSS_ALL) {
        digest_rows(rehearsal->findings, display, loss.end_row);
        rehearsal->watches.rows_gone[display->transient] += loss.end_row;
    }
}

Rehearsal *rehearsal_open(const Settings *settings, const Limits *limits, uint64_t offset) {
    Rehearsal *rehearsal = calloc(1, sizeof *rehearsal);
    if (!rehearsal)
        return NULL;
    const Wiring wiring = {
        .events = {.listener = rehearsal, .drops_pictures = true, .losing = on_loss},
        .report = &rehearsal->report,
        .limits = limits};
    const Settings text = {
        .columns = 1, .rows = 1, .wrap = settings->wrap, .art = settings->art, .edge = EDGE_FOLDS};
    rehearsal->offset = offset;
    rehearsal->terminal = terminal_open(&xterm_model, &text, &wiring, offset);
    if (rehearsal->terminal)
        return rehearsal;
    free(rehearsal);
    return NULL;
}

void rehearsal_take_over(Rehearsal *rehearsal, const Rehearsal *from, Geometry geometry) {
    Terminal *terminal = rehearsal->terminal;
    rehearsal->findings = NULL;
    xterm_copy_text_state(terminal, from->terminal);
    rehearsal->watches = from->watches;
    rehearsal->offset = terminal->offset = from->offset;
    rehearsal->is_boundless = geometry.is_boundless;
    terminal->wiring.meter.work = 0;
    terminal->settings.edge = geometry.edge;
    if (geometry.columns != terminal->screen.grid.width ||
        geometry.rows != terminal->screen.grid.height)
        xterm_resize(terminal, geometry.columns, geometry.rows);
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
    if (action->kind == ACT_ALTERNATE && !display->transient && display->y > 0) {
        prompts_learn(&watches->prompts,
                      grid_row(&display->grid, grid_line_top(&display->grid, display->y - 1)));
    } else if (watches->prompt_rows > 0 && action->kind != ACT_TEXT && moment->column > 0) {
        const Row *row = first_row_of_line(display);
        const bool has_sign = prompt_length(&(Prompts){0}, row) > 0;
        prompts_learn(&watches->prompts, row);
        watches->prompt_rows = action->kind == ACT_CR && !has_sign ? watches->prompt_rows - 1 : 0;
    }
}

// `moment` has its action, and what follows that. The rest is filled in here.
static void tell_listeners(Rehearsal *rehearsal, Moment *moment) {
    const Xterm *xterm = rehearsal->terminal->state;
    Watches *watches = &rehearsal->watches;
    Findings *findings = rehearsal->findings;
    moment->last = watches->last;
    moment->offset = rehearsal->offset;
    moment->display = xterm->text;
    moment->column = xterm_next_column(xterm);
    moment->row = watches->rows_gone[xterm->text->transient] + xterm->text->y;
    moment->is_placed = xterm->placed;
    moment->autowrap = xterm->autowrap;
    moment->prompts = &watches->prompts;
    learn_prompts(watches, moment);
    if (leaves_debris_behind(&watches->damage, moment))
        screen_take_back(xterm->text, xterm->text->y + (moment->column > 0 ? 1 : 0),
                         xterm->text->grid.height);
    watch_for_damage(&watches->damage, moment, &findings->damages);
    if (findings->wants_all) {
        measure_extents(&watches->layout, moment, &findings->extents);
        findings->damages.failed |=
            !watch_full_screens(&watches->full_screens, moment, &findings->cues);
    }
    watches->last = moment->action.kind;
}

// Colours say nothing of the size.
static inline Bytes after_renditions(const Xterm *xterm, Bytes rest) {
    const bool is_ascii = xterm->charsets.sets[0] == SET_ASCII;
    for (size_t size = 1; size > 0 && bytes_at(rest, 0) == ESC; rest = bytes_after(rest, size))
        size = is_ascii ? sgr_or_ascii_size(rest) : sgr_size(rest);
    return rest;
}

// Reads text and the SGRs in it as one action.
static bool read_coloured_text(Moment *moment, const Xterm *xterm, uint32_t *codes) {
    const Bytes start = moment->rest;
    int count = 0;
    for (Bytes rest = start; bytes_at(rest, 0) >= ' '; rest = after_renditions(xterm, rest)) {
        const Bytes piece = rest;
        const int cells = read_cells(&rest, codes + count, LONGEST_TEXT - count);
        if (cells == 0)
            break;
        count += cells;
        moment->tail = (Action){ACT_TEXT, cells, 0, {piece.data, piece.size - rest.size}};
        moment->rest = rest;
    }
    moment->action = (Action){ACT_TEXT, count, 0, {start.data, start.size - moment->rest.size}};
    return count > 0;
}

// A run of BS is one action too, as far as the margin does not stop it.
static void read_moment(Moment *moment, Xterm *xterm, uint32_t *codes) {
    Action *action = &moment->action;
    const uint8_t first = moment->rest.data[0];
    moment->codes = first >= ' ' && read_coloured_text(moment, xterm, codes) ? codes : NULL;
    if (moment->codes)
        return;
    read_action(&moment->rest, action, &xterm->sequence);
    if (action->kind == ACT_TEXT) {
        moment->tail = *action;
    } else if (first == BS && xterm->text->x > 1) {
        const int most = min_int(xterm->text->x, FAR_ROW - 1) - 1;
        const size_t more = bytes_span(bytes_before(moment->rest, (size_t)most), "\b");
        action->count += (int)more;
        action->bytes.size += more;
        moment->rest = bytes_after(moment->rest, more);
    }
}

// What has been decoded already goes straight to the model's handler. SGRs are left out.
static void carry_out(Terminal *terminal, const Moment *moment, uint32_t *codes) {
    Xterm *xterm = terminal->state;
    const Action *action = &moment->action;
    const uint8_t first = action->bytes.data[0];
    const bool is_ready = xterm->syntax == XTERM_GROUND && terminal->command_size == 0;
    if (is_ready && moment->codes && action->count <= xterm_plain_room(xterm)) {
        xterm_type_cells(terminal, xterm, codes, action->count);
    } else if (moment->codes) {
        Bytes rest = action->bytes;
        for (Action piece; next_action(&rest, &piece);)
            terminal_feed(terminal, piece.bytes);
    } else if (is_ready && is_among(first, "\r\n\b")) {
        xterm_take_controls(terminal, xterm, first, (int)action->bytes.size);
    } else if (is_ready && first == ESC && bytes_at(action->bytes, 1) == '[' &&
               xterm->sequence.final) {
        xterm_take_sequence(terminal, xterm);
    } else {
        terminal_feed(terminal, action->bytes);
    }
}

// A program may right-align by moving to column 999. On a screen too wide to wrap, that is taken as
// column 80.
static void play_action(Rehearsal *rehearsal, Moment *moment, uint32_t *codes) {
    Terminal *terminal = rehearsal->terminal;
    Xterm *xterm = terminal->state;
    const Action *action = &moment->action;
    const int before = action->kind == ACT_RIGHT ? xterm->text->x : 0;
    terminal->offset = rehearsal->offset;
    if (action->kind >= ACT_TEXT || action->kind == ACT_PICTURE)
        tell_listeners(rehearsal, moment);
    if (action->kind >= ACT_SETTING)
        carry_out(terminal, moment, codes);
    if (rehearsal->is_boundless && action->kind != ACT_LEFT && seeks_edge(action))
        xterm->text->x = min_int(xterm->text->x, max_int(before, USUAL_LAST_COLUMN));
}

static void follow_cue(Terminal *terminal, const Cue *cue) {
    if (cue->kind == CUE_LF_RETURNS)
        terminal->settings.lf_returns = cue->on;
    else if (cue->kind == CUE_LINE_END)
        terminal_supply_line_feed(terminal);
    else if (cue->kind == CUE_STAMP)
        terminal->stamp_width = cue->columns;
    else if (cue->kind == CUE_SHELL_RETURNS)
        terminal_begin_session(terminal, false);
}

// How many bytes of plain lines can be skipped. Their last screenful is played, as a program can
// move back over that much.
static size_t size_to_pass(const Rehearsal *rehearsal, Bytes simple, uint64_t end) {
    const Display *display = rehearsal->terminal->display;
    if (simple.size == 0 || display->transient || rehearsal->watches.layout.in_frame ||
        grid_used_rows(&display->grid) > display->y)
        return 0;
    simple = bytes_before(simple, (size_t)(end - rehearsal->offset));
    return without_last_lines(simple, display->grid.height).size;
}

void rehearsal_play(Rehearsal *rehearsal, const Stretch *stretch, uint64_t end, Findings *findings,
                    long most) {
    Cues cues = *stretch->cues;
    Xterm *xterm = rehearsal->terminal->state;
    size_t next_simple = 0;
    uint32_t codes[LONGEST_TEXT + ROW_SLACK];
    Moment moment = {.rest = bytes_after(stretch->with_lookahead,
                                         (size_t)(rehearsal->offset - stretch->offset))};
    rehearsal->findings = findings;
    if (rehearsal->offset == stretch->offset)
        rehearsal->terminal->settings.lf_returns = stretch->lf_returns;
    for (Cue cue; rehearsal->offset > 0 && cues_take(&cues, rehearsal->offset - 1, &cue);)
        continue;
    while (rehearsal->offset < end && moment.rest.size > 0 && findings->damages.cost <= most &&
           terminal_may_go_on(rehearsal->terminal)) {
        for (Cue cue; cues_first(&cues) && cues_take(&cues, rehearsal->offset, &cue);)
            follow_cue(rehearsal->terminal, &cue);
        const Bytes next = after_renditions(xterm, moment.rest);
        if (next.size < moment.rest.size) {
            rehearsal->offset += moment.rest.size - next.size;
            moment.rest = next;
            continue;
        }
        read_moment(&moment, xterm, codes);
        if (moment.action.kind != ACT_NONE)
            play_action(rehearsal, &moment, codes);
        rehearsal->offset += moment.action.bytes.size;
        if (moment.action.kind == ACT_LF && rehearsal->offset < end) {
            const size_t passed = size_to_pass(
                rehearsal, simple_lines_ahead(&stretch->simple, &next_simple, moment.rest), end);
            moment.rest = bytes_after(moment.rest, passed);
            rehearsal->offset += passed;
        }
    }
}

void rehearsal_end(Rehearsal *rehearsal, Findings *findings) {
    const Display *screen = &rehearsal->terminal->screen;
    rehearsal->findings = findings;
    tell_listeners(rehearsal, &(Moment){.action.kind = ACT_END});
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
