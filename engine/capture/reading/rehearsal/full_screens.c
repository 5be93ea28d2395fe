#include "engine/capture/reading/rehearsal/full_screens.h"

#include "engine/base/ascii.h"

enum { NEARBY = 400, LONGEST_SESSION_NAME = 40 };

// tmux's usual status line: [NAME] 0:sh*
static bool is_status_line(Bytes text) {
    const size_t name = bytes_find(bytes_before(text, LONGEST_SESSION_NAME), "] ");
    const size_t digits = bytes_span(bytes_after(text, name + 2), "0123456789");
    return bytes_at(text, 0) == '[' && name < LONGEST_SESSION_NAME && digits > 0 &&
           bytes_at(text, name + 2 + digits) == ':' && bytes_contain(text, "*") &&
           bytes_contain(text, "    ");
}

static bool names_multiplexer(const Prompts *prompts, const Row *row) {
    static const char *const commands[] = {" tmux ", " screen ", " byobu ", " tmate "};
    const int prompt = prompt_length(prompts, row);
    uint8_t command[PROMPT_SAMPLE];
    // In `tmux list-keys | less`, the screen is the pager's.
    if (row_find(row, '|', prompt, row->length) < row->length)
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
    const Display *display = moment->display;
    const Bytes opening = bytes_before(moment->rest, NEARBY / 2);
    // Many programs turn the mouse off. Only tmux has just shown the cursor, or knows mode 1005.
    if (bytes_contain(opening, "\033[?25h\033[?1000l") ||
        bytes_contain(opening, "\033[?1006l\033[?1005l"))
        return "it is set up as tmux does it";
    if (bytes_contain(opening, "\033[4l\033[?1h\033=\033[0m"))
        return "it is set up as GNU screen does it";
    const Row *command =
        grid_row(&display->grid, grid_line_top(&display->grid, max_int(0, display->y - 1)));
    return names_multiplexer(moment->prompts, command)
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

static bool add_cue(Cues *cues, Cue cue) {
    return LIST_PUSH(cues->list, cue);
}

// `reason` is NULL where the multiplexer ends.
static bool set_multiplexed(FullScreenWatch *watch, Cues *cues, uint64_t at, const char *reason) {
    if (watch->is_multiplexed == (reason != NULL))
        return true;
    watch->is_multiplexed = reason != NULL;
    return add_cue(
        cues, (Cue){.offset = at, .kind = CUE_MULTIPLEXER, .on = reason != NULL, .reason = reason});
}

static bool leave_alternate(FullScreenWatch *watch, const Moment *moment, Cues *cues) {
    const uint64_t start = watch->start;
    watch->is_addressed = false;
    if (moment->display->transient && !watch->is_multiplexed && !is_farewell(moment->rest))
        return add_cue(cues, (Cue){.offset = start,
                                   .kind = CUE_MULTIPLEXER,
                                   .reason = "there is no sign of tmux or screen"});
    return (!moment->display->transient ||
            set_multiplexed(watch, cues, start, "tmux or screen says that it has ended")) &&
           set_multiplexed(watch, cues, moment->offset + moment->action.bytes.size, NULL);
}

INLINE bool watch_for_multiplexer(FullScreenWatch *watch, const Moment *moment, Cues *cues) {
    const Action *action = &moment->action;
    const bool on_alternate = moment->display->transient;
    if (action->kind == ACT_ALTERNATE && action->count == 0)
        return leave_alternate(watch, moment, cues);
    if (action->kind == ACT_ALTERNATE && !on_alternate) {
        watch->start = moment->offset;
        return set_multiplexed(watch, cues, moment->offset, sign_at_start(moment));
    }
    if (action->kind == ACT_ADDRESS) {
        watch->start = watch->is_addressed || on_alternate ? watch->start : moment->offset;
        watch->is_addressed = true;
    } else if (action->kind == ACT_TEXT && watch->is_addressed && action->bytes.data[0] == '[') {
        if (is_status_line(action->bytes))
            return set_multiplexed(watch, cues, watch->start, "it has tmux's status line");
        if (!on_alternate && is_farewell(action->bytes)) {
            watch->is_addressed = false;
            return set_multiplexed(watch, cues, moment->offset, NULL);
        }
    }
    return true;
}

// The other usual signs are too common in the files that an editor shows.
static bool is_surely_command_line(const Prompts *prompts, const Row *row) {
    if (known_prompt_length(prompts, row) > 0)
        return true;
    const bool has_dollar = row_find(row, '$', 0, row->length) < row->length;
    const int length = has_dollar ? prompt_length(prompts, row) : 0;
    return length > 0 && row->codes[length - 1] == '$';
}

// A program that is killed leaves its shell on the alternate screen. That is sure only once the
// screen is entered again, or the log ends, with no address since the first command line.
INLINE bool watch_for_shell(FullScreenWatch *watch, const Moment *moment, Cues *cues) {
    const Action *action = &moment->action;
    const ActionKind kind = action->kind;
    const uint64_t prompt = watch->prompt;
    if (kind == ACT_LF && prompt == 0 && moment->display->transient && !watch->is_multiplexed &&
        is_surely_command_line(moment->prompts, first_row_of_line(moment->display)))
        watch->prompt = 1 + watch->line;
    if (kind == ACT_ALTERNATE || (kind == ACT_ADDRESS && action->count > 1))
        watch->prompt = 0;
    if (kind == ACT_LF || kind == ACT_SHELL_MARK || kind == ACT_ADDRESS || kind == ACT_ALTERNATE)
        watch->line = moment->offset + action->bytes.size;
    return prompt == 0 || (kind != ACT_END && (kind != ACT_ALTERNATE || action->count == 0)) ||
           add_cue(cues, (Cue){.offset = prompt - 1, .kind = CUE_SHELL_RETURNS});
}

static bool blanks_row(const Moment *moment) {
    const Action *action = &moment->action;
    if (action->kind == ACT_ERASE_LINE)
        return action->count == 2 || (action->count == 0 && moment->column == 0);
    return moment->column == 0 && action->count >= NARROWEST &&
           (action->kind == ACT_ERASE_CELLS ||
            (action->kind == ACT_TEXT && bytes_span(action->bytes, " ") == action->bytes.size));
}

// Detects a screen that is cleared row by row: several rows are blanked, and at most a quarter of
// those with text remain.
INLINE bool watch_for_wipe(FullScreenWatch *watch, const Moment *moment, Cues *cues) {
    const Grid *grid = &moment->display->grid;
    const ActionKind kind = moment->action.kind;
    if ((moment->is_placed || moment->display->transient) && blanks_row(moment)) {
        if (row_text_length(screen_cursor_row(moment->display)) > 0 && watch->wiped_rows++ == 0)
            watch->wipe = moment->offset;
        return true;
    }
    const int wiped = watch->wiped_rows;
    if (wiped == 0 ||
        (kind != ACT_TEXT && kind != ACT_ALTERNATE && kind != ACT_ERASE_SCREEN && kind != ACT_END))
        return true;
    int left = 0;
    for (int y = 0; y < grid->height && 3 * left <= wiped; y++)
        left += row_text_length(grid_row(grid, y)) > 0 ? 1 : 0;
    watch->wiped_rows = 0;
    return wiped < (moment->display->transient && moment->display->y > 0 ? 1 : 2) ||
           3 * left > wiped || add_cue(cues, (Cue){.offset = watch->wipe, .kind = CUE_WIPE});
}

// apt saves the cursor, sets a region that ends just above the last row, and restores the cursor.
// Below the region nothing would scroll, and each line would overwrite the one before.
static bool watch_for_shorter_window(const FullScreenWatch *watch, const Moment *moment,
                                     Cues *cues) {
    const int rows = moment->action.count + 1;
    return moment->last != ACT_SAVE || rows < FEWEST_ROWS || rows >= moment->display->grid.height ||
           add_cue(cues, (Cue){.offset = watch->save, .kind = CUE_SHORTER, .rows = rows});
}

bool watch_full_screens(FullScreenWatch *watch, const Moment *moment, Cues *cues) {
    switch (moment->action.kind) {
    case ACT_TEXT:
        return watch_for_wipe(watch, moment, cues) && watch_for_multiplexer(watch, moment, cues);
    case ACT_LF:
    case ACT_SHELL_MARK: return watch_for_shell(watch, moment, cues);
    case ACT_ADDRESS:
        return watch_for_shell(watch, moment, cues) && watch_for_multiplexer(watch, moment, cues);
    case ACT_ERASE_LINE:
    case ACT_ERASE_CELLS:
    case ACT_ERASE_SCREEN: return watch_for_wipe(watch, moment, cues);
    case ACT_SAVE: watch->save = moment->offset; return true;
    case ACT_REGION:
        return moment->display->transient || watch_for_shorter_window(watch, moment, cues);
    case ACT_ALTERNATE:
    case ACT_END:
        return watch_for_wipe(watch, moment, cues) && watch_for_shell(watch, moment, cues) &&
               watch_for_multiplexer(watch, moment, cues);
    default: return true;
    }
}
