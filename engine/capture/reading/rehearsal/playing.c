// The rehearsal's loop: it reads each action once, for the listeners and for the model.
#include "engine/capture/reading/rehearsal/rehearsal.h"
#include "engine/terminals/xterm/xterm_running.h"

// Colours say nothing of the screen's size, so SGRs are skipped. While ASCII is in use, so is the
// ESC ( B or SI that sgr0 adds. Gives the length of the one that `rest` begins with, or 0.
INLINE size_t rendition_size(const Xterm *xterm, Bytes rest) {
    if (bytes_at(rest, 0) != ESC)
        return 0;
    const bool is_ascii = xterm->charsets.sets[0] == SET_ASCII && xterm->charsets.shift == 0;
    return is_ascii ? sgr_or_ascii_size(rest) : sgr_size(rest);
}

INLINE size_t renditions_size(const Xterm *xterm, Bytes input) {
    Bytes rest = input;
    for (size_t size; (size = rendition_size(xterm, rest)) > 0;)
        bytes_skip(&rest, size);
    return input.size - rest.size;
}

// Whether an EL stands between two words that only lengthen the row, and can be passed over. On the
// alternate screen it may end a pager's prompt, which the listeners have to see.
INLINE bool is_idle_erase(const Xterm *xterm, Bytes rest, int cells_before) {
    return bytes_start_with(rest, "\033[K") && bytes_at(rest, 3) >= ' ' &&
           !xterm->text->transient && xterm_appends(xterm) &&
           cells_before <= xterm_plain_room(xterm) &&
           xterm_erase_is_idle(xterm, screen_cursor_row(xterm->text));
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
        const size_t renditions = renditions_size(xterm, rest);
        bytes_skip(&rest, renditions);
        if (renditions > 0 && is_idle_erase(xterm, rest, count))
            bytes_skip(&rest, 3);
    } while (rest.size < moment->rest.size && bytes_at(rest, 0) >= ' ');
    moment->action = (Action){ACT_TEXT, count, 0, {start, (size_t)(moment->rest.data - start)}};
    return moment->rest.size - rest.size;
}

// Whether the model is between commands, so that one that has been decoded already can go straight
// to its handler.
static bool is_ready(const Terminal *terminal, const Xterm *xterm) {
    return xterm->syntax == XTERM_GROUND && terminal->command_size == 0;
}

// Types as many cells at once as need no wrap, and those at the edge one by one.
static void type_across_rows(Terminal *terminal, Xterm *xterm, uint32_t *codes, int count) {
    for (int size; count > 0; codes += size, count -= size) {
        size = min_int(count, xterm_plain_room(xterm));
        size -= size > 0 && size < count && codes[size] == WIDE_TAIL ? 1 : 0;
        if (size > 0) {
            xterm_type_cells(terminal, xterm, codes, size);
            continue;
        }
        size = character_width(*codes);
        xterm_type_character(terminal, xterm,
                             *codes > DEL ? *codes
                                          : xterm_translate(&xterm->charsets, (uint8_t)*codes));
    }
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
    rehearsal_tell(rehearsal, moment);
    moment->codes = NULL;
    bytes_skip(&moment->rest, renditions);
    const int count = moment->action.count;
    if (!is_ready(terminal, xterm) || xterm->insert) {
        Bytes rest = moment->action.bytes;
        for (Action piece; next_action(&rest, &piece);)
            terminal_feed(terminal, piece.bytes);
    } else if (xterm_appends(xterm) && count <= xterm_plain_room(xterm)) {
        xterm_append_cells(xterm, codes, count);
    } else {
        type_across_rows(terminal, xterm, codes, count);
    }
    xterm->may_repeat &= renditions == 0;
    return true;
}

// CR, LF, CR LF or BS. A run of BS is one action, as far as the margin does not stop it.
INLINE void play_control(Rehearsal *rehearsal, Xterm *xterm, Moment *moment, ActionKind kind) {
    Terminal *terminal = rehearsal->terminal;
    const bool returns = kind != ACT_LEFT && moment->rest.data[0] == CR;
    const int most = kind == ACT_LEFT ? clamp_int(xterm->text->x, 1, FAR_ROW - 1) : 1;
    const size_t count = most > 1 ? run_of(bytes_before(moment->rest, (size_t)most), BS) : 1;
    const size_t size = kind == ACT_LF && returns ? 2 : count;
    moment->action = (Action){kind, (int)count, returns ? 1 : 0, {moment->rest.data, size}};
    bytes_skip(&moment->rest, size);
    // Whether CR wraps a line depends on the letter after it, whatever its colour.
    if (kind == ACT_CR)
        bytes_skip(&moment->rest, renditions_size(xterm, moment->rest));
    rehearsal_tell(rehearsal, moment);
    if (!is_ready(terminal, xterm)) {
        terminal_feed(terminal, moment->action.bytes);
        return;
    }
    if (returns)
        xterm_take_return(terminal, xterm);
    if (kind == ACT_LF)
        xterm_take_line_feed(terminal, xterm);
    if (kind == ACT_LEFT)
        xterm_take_backspaces(terminal, xterm, (int)count);
}

// A program may right-align by moving to column 999. On a screen too wide to wrap, that is taken as
// column 80.
INLINE void play_sequence(Rehearsal *rehearsal, Xterm *xterm, Moment *moment) {
    const Action *action = &moment->action;
    read_sequence_action(&moment->rest, &moment->action, &xterm->sequence);
    if (action->kind <= ACT_SETTING)
        pass_over_setting(&rehearsal->passages, action, moment->rest, rehearsal->offset);
    if (action->kind == ACT_NONE) {
        xterm->may_repeat = false;
        // It is DECTCEM, which is too common to tell each listener of.
        note_cursor_mode(&rehearsal->watches.damage.cursor, xterm->sequence.final == RM);
        return;
    }
    const int before = action->kind == ACT_RIGHT ? xterm->text->x : 0;
    if (action->kind == ACT_TEXT)
        moment->tail = *action;
    if (action->kind != ACT_SETTING)
        rehearsal_tell(rehearsal, moment);
    if (action->kind == ACT_PICTURE)
        return;
    if (is_ready(rehearsal->terminal, xterm) && xterm->sequence.final)
        xterm_take_sequence(rehearsal->terminal, xterm);
    else
        terminal_feed(rehearsal->terminal, action->bytes);
    if (seeks_edge(action) && rehearsal->is_boundless && action->kind != ACT_LEFT)
        xterm->text->x = min_int(xterm->text->x, max_int(before, USUAL_COLUMNS - 1));
}

static void play_other(Rehearsal *rehearsal, Xterm *xterm, Moment *moment) {
    const Action *action = &moment->action;
    read_action(&moment->rest, &moment->action, &xterm->sequence);
    moment->tail = *action;
    if (action->kind <= ACT_SETTING)
        pass_over_setting(&rehearsal->passages, action, moment->rest, rehearsal->offset);
    if (action->kind >= ACT_TEXT || action->kind == ACT_PICTURE)
        rehearsal_tell(rehearsal, moment);
    if (action->kind >= ACT_SETTING)
        terminal_feed(rehearsal->terminal, action->bytes);
}

static void follow_cue(Rehearsal *rehearsal, const Cue *cue) {
    Terminal *terminal = rehearsal->terminal;
    rehearsal->watches.full_screens.is_multiplexed &= cue->kind != CUE_SHELL_RETURNS;
    if (cue->kind == CUE_LF_RETURNS)
        terminal->settings.lf_returns = cue->on;
    else if (cue->kind == CUE_LINE_END)
        terminal_supply_line_feed(terminal);
    else if (cue->kind == CUE_STAMP)
        terminal->stamp_width = cue->columns;
    else if (is_window_cue(cue))
        follow_window_cue(terminal, cue);
    else if (cue->kind == CUE_SHELL_RETURNS)
        follow_shells_return(terminal, cue);
}

// Follows those up to `offset`, and gives the offset of the next.
static uint64_t follow_cues(Rehearsal *rehearsal, Cues *cues, uint64_t offset) {
    for (Cue cue; cues_take(cues, offset, &cue);)
        follow_cue(rehearsal, &cue);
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
        .xterm = xterm,
        .prompts = &rehearsal->watches.prompts};
    const uint64_t start = rehearsal->offset;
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
            next_cue = follow_cues(rehearsal, &cues, rehearsal->offset);
        terminal->offset = rehearsal->offset;
        const uint8_t first = moment.rest.data[0];
        const size_t renditions = renditions_size(xterm, moment.rest);
        if (renditions > 0) {
            bytes_skip(&moment.rest, renditions);
            xterm->may_repeat = false;
        } else if (first == ESC && bytes_at(moment.rest, 1) == '[') {
            play_sequence(rehearsal, xterm, &moment);
        } else if (first == CR && bytes_at(moment.rest, 1) != LF) {
            play_control(rehearsal, xterm, &moment, ACT_CR);
        } else if (first == BS) {
            play_control(rehearsal, xterm, &moment, ACT_LEFT);
        } else if (first == LF || first == CR) {
            play_control(rehearsal, xterm, &moment, ACT_LF);
            const Bytes simple = simple_lines_ahead(&stretch->simple, &next_simple, moment.rest);
            const uint64_t next = offset_of(stretch, moment.rest);
            const size_t passed = size_to_pass(rehearsal, simple, end - min_u64(end, next));
            if (passed > 0)
                interrupt_passage(&rehearsal->passages, rehearsal->offset);
            bytes_skip(&moment.rest, passed);
            findings->played -= (int64_t)passed;
        } else if (first < ' ' || !play_text(rehearsal, xterm, &moment)) {
            play_other(rehearsal, xterm, &moment);
        }
    }
    findings->played += (int64_t)(rehearsal->offset - start);
}
