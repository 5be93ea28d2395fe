#include "engine/capture/reading/rehearsal/killed_programs.h"

// The other usual signs are too common in the files that an editor shows.
static bool has_dollar_prompt(const Prompts *prompts, const Row *row) {
    const bool has_dollar = row_find(row, '$', 0, row->length) < row->length;
    return has_dollar && prompt_sign(row, prompt_length(prompts, row)) == '$';
}

static void read_line_start(KillWatch *watch, const Moment *moment, const Row *row) {
    const bool is_known = known_prompt_length(moment->prompts, row) > 0;
    watch->is_entered |= is_known || has_dollar_prompt(moment->prompts, row);
    if (watch->is_entered && watch->prompt == 0) {
        watch->prompt = 1 + watch->line;
        watch->is_known = is_known;
    }
}

// The program may have left the tty raw. LF then keeps the column, and the prompt is in mid-row.
static void read_text(KillWatch *watch, const Moment *moment) {
    if (moment->last != ACT_LF)
        return;
    watch->is_entered = false;
    if (moment->column > 0 && moment->codes)
        read_line_start(watch, moment,
                        &(Row){.codes = (uint32_t *)moment->codes, .length = moment->action.count});
}

// clear(1) goes home too, but then erases the screen. A pager needs no address, and ends each page
// with its own prompt and EL. A command's output may have that too, so it outweighs only a guess.
static bool shows_life(const KillWatch *watch, const Moment *moment) {
    if (moment->action.kind == ACT_ADDRESS)
        return moment->action.count > 1 || !comes_next(moment, ACT_ERASE_SCREEN);
    return moment->action.kind == ACT_ERASE_LINE && !watch->is_known && moment->last == ACT_TEXT &&
           !has_dollar_prompt(moment->prompts, first_row_of_line(moment->display));
}

// A file may have command lines too. But only a real one has the shell's mark after it, or a
// command that begins by clearing the screen. Nor does a living program enter that screen again.
static bool proves_shell(const KillWatch *watch, const Moment *moment) {
    switch (moment->action.kind) {
    case ACT_SHELL_MARK: return watch->is_entered || moment->action.count == 1;
    case ACT_END: return true;
    case ACT_ERASE_SCREEN: return watch->is_entered && watch->is_known;
    case ACT_ALTERNATE: return moment->action.count == 1;
    default: return false;
    }
}

uint64_t find_shells_return(KillWatch *watch, const Moment *moment) {
    const ActionKind kind = moment->action.kind;
    const bool looks = moment->display->transient && !moment->is_multiplexed && !watch->is_found;
    if (looks && kind == ACT_TEXT)
        read_text(watch, moment);
    if (looks && kind == ACT_LF)
        read_line_start(watch, moment, first_row_of_line(moment->display));
    const uint64_t found = watch->prompt > 0 && proves_shell(watch, moment) ? watch->prompt : 0;
    if (watch->prompt > 0 && (found > 0 || shows_life(watch, moment)))
        *watch = (KillWatch){.is_found = found > 0};
    if (kind == ACT_ALTERNATE)
        *watch = (KillWatch){0};
    // zsh's marks are inside its line.
    if (kind == ACT_LF || kind == ACT_ADDRESS || kind == ACT_ALTERNATE ||
        (kind == ACT_SHELL_MARK && moment->column == 0))
        watch->line = moment->offset + moment->action.bytes.size;
    return found;
}
