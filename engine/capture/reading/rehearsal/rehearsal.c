#include "engine/capture/reading/rehearsal/rehearsal.h"

#include <stdlib.h>

#include "engine/display/cells/text_cells.h"
#include "engine/terminals/models.h"
#include "engine/terminals/xterm/xterm.h"

enum { USUAL_LAST_COLUMN = 79, MOST_PROMPT_ROWS = 2 };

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
        const bool goes_on = action->kind == ACT_CR && prompt_length(&(Prompts){0}, row) == 0;
        prompts_learn(&watches->prompts, row);
        watches->prompt_rows = goes_on ? watches->prompt_rows - 1 : 0;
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
    if (watches->prompt_rows > 0 || moment->action.kind >= ACT_ALTERNATE)
        learn_prompts(watches, moment);
    if (leaves_debris_behind(&watches->damage, moment))
        screen_take_back(xterm->text, xterm->text->y + (moment->column > 0 ? 1 : 0),
                         xterm->text->grid.height);
    watch_for_damage(&watches->damage, moment, &findings->damages);
    if (findings->wants_all) {
        measure_extents(&watches->layout, moment, &findings->extents);
        if (concerns_full_screens(&watches->full_screens, moment) &&
            !watch_full_screens(&watches->full_screens, moment, &findings->cues))
            findings->damages.failed = true;
    }
    watches->last = moment->action.kind;
}

// Colours say nothing of the size, so SGRs are left out. Gives the size of that at the start, or 0.
INLINE size_t rendition_size(const Xterm *xterm, Bytes rest) {
    if (bytes_at(rest, 0) != ESC)
        return 0;
    return xterm->charsets.sets[0] == SET_ASCII ? sgr_or_ascii_size(rest) : sgr_size(rest);
}

// Reads text and the SGRs in it as one action. Gives the size of the SGRs that follow it.
INLINE size_t read_coloured_text(Moment *moment, const Xterm *xterm, uint32_t *codes) {
    const uint8_t *start = moment->rest.data;
    Bytes rest = moment->rest;
    int count = 0;
    do {
        const uint8_t *piece = rest.data;
        const int cells = read_cells(&rest, codes + count, LONGEST_TEXT - count);
        if (cells == 0)
            break;
        count += cells;
        moment->tail = (Action){ACT_TEXT, cells, 0, {piece, (size_t)(rest.data - piece)}};
        moment->rest = rest;
        for (size_t size; (size = rendition_size(xterm, rest)) > 0;)
            bytes_skip(&rest, size);
    } while (rest.size < moment->rest.size && bytes_at(rest, 0) >= ' ');
    moment->action = (Action){ACT_TEXT, count, 0, {start, (size_t)(moment->rest.data - start)}};
    return moment->rest.size - rest.size;
}

// Whether the model is between commands, so that one that has been decoded already can go straight
// to its handler.
static bool is_ready(const Terminal *terminal, const Xterm *xterm) {
    return xterm->syntax == XTERM_GROUND && terminal->command_size == 0;
}

// The four play_ functions each take an action from moment->rest, tell the listeners of it, and
// carry it out. This one takes nothing, and gives false, if read_cells() cannot read the text.
INLINE bool play_text(Rehearsal *rehearsal, Xterm *xterm, Moment *moment) {
    Terminal *terminal = rehearsal->terminal;
    uint32_t *codes = rehearsal->codes;
    const size_t renditions = read_coloured_text(moment, xterm, codes);
    if (moment->action.count == 0)
        return false;
    moment->codes = codes;
    tell_listeners(rehearsal, moment);
    moment->codes = NULL;
    bytes_skip(&moment->rest, renditions);
    const int count = moment->action.count;
    const bool fits = is_ready(terminal, xterm) && count <= xterm_plain_room(xterm);
    if (fits && xterm_appends(xterm)) {
        xterm_append_cells(xterm, codes, count);
    } else if (fits) {
        xterm_type_cells(terminal, xterm, codes, count);
    } else {
        Bytes rest = moment->action.bytes;
        for (Action piece; next_action(&rest, &piece);)
            terminal_feed(terminal, piece.bytes);
    }
    return true;
}

// CR, LF or BS. A run of BS is one action, as far as the margin does not stop it.
INLINE void play_control(Rehearsal *rehearsal, Xterm *xterm, Moment *moment, ActionKind kind) {
    Terminal *terminal = rehearsal->terminal;
    const int most = kind == ACT_LEFT ? clamp_int(xterm->text->x, 1, FAR_ROW - 1) : 1;
    const size_t size = most > 1 ? bytes_span(bytes_before(moment->rest, (size_t)most), "\b") : 1;
    moment->action = (Action){kind, (int)size, 0, {moment->rest.data, size}};
    bytes_skip(&moment->rest, size);
    tell_listeners(rehearsal, moment);
    if (!is_ready(terminal, xterm))
        terminal_feed(terminal, moment->action.bytes);
    else if (kind == ACT_CR)
        xterm_take_return(terminal, xterm);
    else if (kind == ACT_LF)
        xterm_take_line_feed(terminal, xterm);
    else
        xterm_take_backspaces(terminal, xterm, (int)size);
}

// A program may right-align by moving to column 999. On a screen too wide to wrap, that is taken as
// column 80.
INLINE void play_sequence(Rehearsal *rehearsal, Xterm *xterm, Moment *moment) {
    const Action *action = &moment->action;
    read_sequence_action(&moment->rest, &moment->action, &xterm->sequence);
    if (action->kind == ACT_NONE)
        return;
    const int before = action->kind == ACT_RIGHT ? xterm->text->x : 0;
    if (action->kind == ACT_TEXT)
        moment->tail = *action;
    if (action->kind != ACT_SETTING)
        tell_listeners(rehearsal, moment);
    if (action->kind == ACT_PICTURE)
        return;
    if (is_ready(rehearsal->terminal, xterm) && xterm->sequence.final)
        xterm_take_sequence(rehearsal->terminal, xterm);
    else
        terminal_feed(rehearsal->terminal, action->bytes);
    if (seeks_edge(action) && rehearsal->is_boundless && action->kind != ACT_LEFT)
        xterm->text->x = min_int(xterm->text->x, max_int(before, USUAL_LAST_COLUMN));
}

static void play_other(Rehearsal *rehearsal, Xterm *xterm, Moment *moment) {
    const Action *action = &moment->action;
    read_action(&moment->rest, &moment->action, &xterm->sequence);
    moment->tail = *action;
    if (action->kind >= ACT_TEXT || action->kind == ACT_PICTURE)
        tell_listeners(rehearsal, moment);
    if (action->kind >= ACT_SETTING)
        terminal_feed(rehearsal->terminal, action->bytes);
}

static void follow_cue(Terminal *terminal, const Cue *cue) {
    if (cue->kind == CUE_LF_RETURNS)
        terminal->settings.lf_returns = cue->on;
    else if (cue->kind == CUE_LINE_END)
        terminal_supply_line_feed(terminal);
    else if (cue->kind == CUE_STAMP)
        terminal->stamp_width = cue->columns;
    else if (cue->kind == CUE_SHORTER)
        screen_raise_cursor(terminal->display, cue->rows - 1);
    else if (cue->kind == CUE_SHELL_RETURNS)
        terminal_begin_session(terminal, false);
}

// Follows those up to `offset`, and gives the offset of the next.
static uint64_t follow_cues(Terminal *terminal, Cues *cues, uint64_t offset) {
    for (Cue cue; cues_take(cues, offset, &cue);)
        follow_cue(terminal, &cue);
    return cues_first(cues) ? cues_first(cues)->offset : UINT64_MAX;
}

// How many bytes of plain lines can be skipped. Their last screenful is played, as a program can
// move back over that much.
static size_t size_to_pass(const Rehearsal *rehearsal, Bytes simple, uint64_t most) {
    const Display *display = rehearsal->terminal->display;
    if (simple.size == 0 || display->transient || rehearsal->watches.layout.in_frame ||
        grid_used_rows(&display->grid) > display->y)
        return 0;
    return without_last_lines(bytes_before(simple, (size_t)most), display->grid.height).size;
}

static uint64_t offset_of(const Stretch *stretch, Bytes rest) {
    return stretch->offset + (uint64_t)(rest.data - stretch->with_lookahead.data);
}

void rehearsal_play(Rehearsal *rehearsal, const Stretch *stretch, uint64_t end, Findings *findings,
                    long most) {
    Cues cues = *stretch->cues;
    Terminal *terminal = rehearsal->terminal;
    Xterm *xterm = terminal->state;
    size_t next_simple = 0;
    Moment moment = {
        .rest = bytes_after(stretch->with_lookahead, (size_t)(rehearsal->offset - stretch->offset)),
        .prompts = &rehearsal->watches.prompts};
    rehearsal->findings = findings;
    end = min_u64(end, stretch->offset + stretch->with_lookahead.size);
    if (rehearsal->offset == stretch->offset)
        terminal->settings.lf_returns = stretch->lf_returns;
    for (Cue cue; rehearsal->offset > 0 && cues_take(&cues, rehearsal->offset - 1, &cue);)
        continue;
    for (uint64_t next_cue = 0;
         rehearsal->offset < end && findings->damages.cost <= most && terminal_may_go_on(terminal);
         rehearsal->offset = offset_of(stretch, moment.rest)) {
        if (rehearsal->offset >= next_cue)
            next_cue = follow_cues(terminal, &cues, rehearsal->offset);
        terminal->offset = rehearsal->offset;
        const uint8_t first = moment.rest.data[0];
        const size_t rendition = rendition_size(xterm, moment.rest);
        if (rendition > 0) {
            bytes_skip(&moment.rest, rendition);
        } else if (first == ESC && bytes_at(moment.rest, 1) == '[') {
            play_sequence(rehearsal, xterm, &moment);
        } else if (first == CR) {
            play_control(rehearsal, xterm, &moment, ACT_CR);
        } else if (first == BS) {
            play_control(rehearsal, xterm, &moment, ACT_LEFT);
        } else if (first == LF) {
            play_control(rehearsal, xterm, &moment, ACT_LF);
            const Bytes simple = simple_lines_ahead(&stretch->simple, &next_simple, moment.rest);
            bytes_skip(&moment.rest, size_to_pass(rehearsal, simple, end - rehearsal->offset - 1));
        } else if (first < ' ' || !play_text(rehearsal, xterm, &moment)) {
            play_other(rehearsal, xterm, &moment);
        }
    }
}

void rehearsal_end(Rehearsal *rehearsal, Findings *findings) {
    const Display *screen = &rehearsal->terminal->screen;
    rehearsal->findings = findings;
    tell_listeners(rehearsal,
                   &(Moment){.action.kind = ACT_END, .prompts = &rehearsal->watches.prompts});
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
