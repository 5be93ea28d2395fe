#include "engine/capture/reading/rehearsal/full_screens.h"

#include "engine/base/ascii.h"

enum { NEARBY = 400, LONGEST_SESSION_NAME = 40 };

bool is_status_line(Bytes text) {
    const size_t name = bytes_find(bytes_before(text, LONGEST_SESSION_NAME), "] ");
    const size_t digits = bytes_span(bytes_after(text, name + 2), "0123456789");
    return name < LONGEST_SESSION_NAME && digits > 0 && bytes_at(text, name + 2 + digits) == ':' &&
           bytes_contain(text, "*") && bytes_contain(text, "    ");
}

static bool names_multiplexer(const Prompts *prompts, const Row *row) {
    static const char *const commands[] = {"tmux ", "screen ", "byobu ", "tmate "};
    const int prompt = prompt_length(prompts, row);
    uint8_t command[PROMPT_SAMPLE];
    // In `tmux list-keys | less`, the screen is the pager's.
    if (prompt == 0 || row_find(row, '|', prompt, row->length) < row->length)
        return false;
    for (int x = 0; x < PROMPT_SAMPLE; x++)
        command[x] = (uint8_t)row_code(row, prompt + x);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (bytes_start_with((Bytes){command, sizeof command}, commands[i]))
            return true;
    return false;
}

// tmux and GNU screen each send a recognisable set-up when they start. Gives the reason, or NULL.
static const char *sign_at_start(const Moment *moment) {
    const Bytes opening = bytes_before(moment->rest, NEARBY / 2);
    // Many programs turn the mouse off. Only tmux has just shown the cursor, or knows mode 1005.
    if (bytes_contain(opening, "\033[?25h\033[?1000l") ||
        bytes_contain(opening, "\033[?1006l\033[?1005l"))
        return "it is set up as tmux does it";
    if (bytes_contain(opening, "\033[4l\033[?1h\033=\033[0m"))
        return "it is set up as GNU screen does it";
    LineHead head;
    return names_multiplexer(moment->prompts,
                             line_head(&head, moment->display, moment->display->y - 1))
               ? "the command before it names tmux or screen"
               : NULL;
}

static bool is_farewell(Bytes after) {
    static const char *const farewells[] = {
        "[exited]",   "[detached",      "[screen is terminating]",
        "[lost tty]", "[server exited", "[remote detached"};
    Action action = {.kind = ACT_OTHER};
    for (after = bytes_before(after, NEARBY); action.kind != ACT_TEXT;)
        if (!next_action(&after, &action))
            return false;
    for (size_t i = 0; i < COUNT_OF(farewells); i++)
        if (bytes_start_with(action.bytes, farewells[i]))
            return true;
    return false;
}

static void add_cue(FullScreenWatch *watch, Cues *cues, Cue cue) {
    watch->failed |= !LIST_PUSH(cues->list, cue);
}

// `reason` is NULL where the multiplexer ends.
static void set_multiplexed(FullScreenWatch *watch, Cues *cues, uint64_t at, const char *reason) {
    const bool on = reason != NULL;
    if (watch->is_multiplexed != on)
        add_cue(watch, cues,
                (Cue){.offset = at, .kind = CUE_MULTIPLEXER, .on = on, .reason = reason});
    watch->is_multiplexed = on;
}

static void leave_alternate(FullScreenWatch *watch, const Moment *moment, Cues *cues) {
    if (is_farewell(moment->rest))
        set_multiplexed(watch, cues, watch->start, "tmux or screen says that it has ended");
    if (!watch->is_multiplexed)
        add_cue(watch, cues,
                (Cue){.offset = watch->start,
                      .kind = CUE_MULTIPLEXER,
                      .reason = "there is no sign of tmux or screen"});
}

static void switch_screens(FullScreenWatch *watch, const Moment *moment, Cues *cues) {
    const bool enters = moment->action.count == 1;
    // A program may have died on the alternate screen, and a multiplexer be started after it.
    if (enters && !(moment->display->transient && watch->is_multiplexed)) {
        watch->start = moment->offset;
        set_multiplexed(watch, cues, moment->offset, sign_at_start(moment));
    } else if (!enters) {
        if (moment->display->transient)
            leave_alternate(watch, moment, cues);
        set_multiplexed(watch, cues, moment->offset + moment->action.bytes.size, NULL);
        watch->is_addressed = false;
    }
}

// For text that begins with [. Without an alternate screen, tmux is taken to run from the first
// address to its parting message, such as [exited]. There, a status line followed by CR LF is only
// quoted in some output, and was not drawn by tmux.
static void read_bracketed_text(FullScreenWatch *watch, const Moment *moment, Cues *cues) {
    if (is_status_line(moment->action.bytes) &&
        (moment->display->transient || !bytes_start_with(moment->rest, "\r\n"))) {
        set_multiplexed(watch, cues, watch->start, "it has tmux's status line");
    } else if (!moment->display->transient && is_farewell(moment->action.bytes)) {
        watch->is_addressed = false;
        set_multiplexed(watch, cues, moment->offset, NULL);
    }
}

static void note_address(FullScreenWatch *watch, const Moment *moment) {
    if (!watch->is_addressed && !moment->display->transient)
        watch->start = moment->offset;
    watch->is_addressed = true;
}

static bool blanks_row(const Moment *moment) {
    const Action *action = &moment->action;
    if (action->kind == ACT_ERASE_LINE)
        return action->count == 2 || moment->column == 0;
    return moment->column == 0 && action->count >= NARROWEST &&
           (action->kind == ACT_ERASE_CELLS ||
            bytes_span(action->bytes, " ") == action->bytes.size);
}

// Gives whether the action blanks a row of a full screen.
static inline bool count_blanked_row(FullScreenWatch *watch, const Moment *moment) {
    const bool is_full_screen =
        moment->display->transient || (moment->xterm->placed && !xterm_is_in_panel(moment->xterm));
    if (!is_full_screen || !blanks_row(moment))
        return false;
    if (row_text_length(screen_cursor_row(moment->display)) > 0 && watch->wiped_rows++ == 0)
        watch->wipe = moment->offset;
    return true;
}

// A screen has been cleared row by row if several rows were blanked, and at most a quarter of those
// with text remain. On the alternate screen one row is enough, unless it is the title.
static void judge_wipe(FullScreenWatch *watch, const Moment *moment, Cues *cues) {
    const Display *display = moment->display;
    const int wiped = watch->wiped_rows;
    watch->wiped_rows = 0;
    if (wiped < (display->transient && display->y > 0 ? 1 : 2))
        return;
    int left = 0;
    for (int y = 0; y < display->grid.height && 3 * left <= wiped; y++)
        left += row_text_length(grid_row(&display->grid, y)) > 0 ? 1 : 0;
    if (3 * left <= wiped)
        add_cue(watch, cues, (Cue){.offset = watch->wipe, .kind = CUE_WIPE});
}

void watch_full_screens(FullScreenWatch *watch, const Moment *moment, Cues *cues) {
    const Action *action = &moment->action;
    const uint64_t shell = moment->display->transient || action->kind == ACT_ALTERNATE
                               ? find_shells_return(&watch->kills, moment)
                               : 0;
    Cue cue;
    if (shell > 0) {
        add_cue(watch, cues, (Cue){.offset = shell - 1, .kind = CUE_SHELL_RETURNS});
        set_multiplexed(watch, cues, shell - 1, NULL);
    }
    if (!is_running_text(action->kind) && find_window_cue(&watch->window, moment, &cue))
        add_cue(watch, cues, cue);
    switch (action->kind) {
    case ACT_TEXT:
        if (!count_blanked_row(watch, moment) && watch->wiped_rows > 0)
            judge_wipe(watch, moment, cues);
        if (watch->is_addressed && action->bytes.data[0] == '[')
            read_bracketed_text(watch, moment, cues);
        break;
    case ACT_ADDRESS: note_address(watch, moment); break;
    case ACT_ERASE_LINE:
    case ACT_ERASE_CELLS: count_blanked_row(watch, moment); break;
    case ACT_ERASE_SCREEN:
    case ACT_END: judge_wipe(watch, moment, cues); break;
    case ACT_ALTERNATE:
        judge_wipe(watch, moment, cues);
        switch_screens(watch, moment, cues);
        break;
    default: break;
    }
}
