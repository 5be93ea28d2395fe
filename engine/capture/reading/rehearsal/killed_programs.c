// The shell is back at the first command line after the program's last sign of life: an address, or
// a pager's prompt. A file that the program shows may have command lines too, so such a line stays
// in doubt until proves_shell() confirms it.
#include "engine/capture/reading/rehearsal/killed_programs.h"

// The lines of a log that a pager shows may end in these words too, so they have to stand alone.
static bool reports_signal(Bytes text) {
    text.size -= bytes_end_with(text, " ") ? 1 : 0; // as mksh adds
    return bytes_equal(text, bytes_of("Killed")) || bytes_equal(text, bytes_of("Terminated")) ||
           bytes_equal(text, bytes_of("Aborted")) ||
           bytes_equal(text, bytes_of("Segmentation fault")) ||
           bytes_end_with(text, "(core dumped)");
}

// As ssh and telnet word it.
static bool reports_lost_connection(Bytes text) {
    if (bytes_end_with(text, " closed.") || bytes_end_with(text, " closed by remote host."))
        return bytes_contain(text, "onnection to ");
    return bytes_end_with(text, "send disconnect: Broken pipe") ||
           bytes_end_with(text, " closed by foreign host.") ||
           bytes_start_with(text, "Timeout, server ") ||
           bytes_start_with(text, "Read from remote host ");
}

static bool is_death_notice(Bytes text) {
    return reports_signal(text) || reports_lost_connection(text);
}

// Only $ counts, as #, % and > are too common in the files that an editor shows.
static bool has_dollar_prompt(const Prompts *prompts, const Row *row) {
    const bool has_dollar = row_find(row, '$', 0, row->length) < row->length;
    return has_dollar && prompt_sign(row, prompt_length(prompts, row)) == '$';
}

// A multiplexer shows prompts all the time, so there only a death notice counts.
static void read_line_start(KillWatch *watch, const Moment *moment, const Row *row) {
    if (moment->is_multiplexed)
        return;
    const bool is_known = known_prompt_length(moment->prompts, row) > 0;
    watch->is_entered |= is_known || has_dollar_prompt(moment->prompts, row);
    if (watch->is_entered && watch->prompt == 0) {
        watch->prompt = 1 + watch->line;
        watch->is_known = is_known;
    }
}

// After a death notice such as "Killed", any line counts as the prompt, as the shell that comes
// back may not be the one whose prompt we know. If the program has left the tty raw, LF keeps the
// column, so the prompt may begin in mid-row.
static void read_text(KillWatch *watch, const Moment *moment) {
    if (watch->has_died && watch->prompt == 0) {
        watch->prompt = 1 + watch->line;
        watch->is_known = true;
    }
    if (moment->last != ACT_LF)
        return;
    watch->is_entered = false;
    if (moment->column > 0 && moment->codes)
        read_line_start(watch, moment,
                        &(Row){.codes = (uint32_t *)moment->codes, .length = moment->action.count});
}

// A notice is written wherever the program has left the cursor, and then its line ends.
static void read_first_line(KillWatch *watch, const Moment *moment) {
    const uint8_t next = bytes_at(moment->rest, 0);
    watch->has_died |= (next == CR || next == LF) && is_death_notice(moment->tail.bytes);
}

// For EL after text. A pager that waits for a key takes its prompt back next, unless it is killed
// there or the log ends.
static bool ends_pagers_prompt(Bytes rest) {
    return rest.size == 0 || bytes_start_with(rest, "\r\033[K") ||
           is_death_notice(printable_run(rest));
}

// Whether the program is still running. An address shows that, except clear(1)'s, which goes home
// and erases the screen. A pager sends no address, but ends each page with its prompt and EL. Any
// other EL after text may be a command's output, so it counts only against a prompt that was
// guessed from its sign.
static bool shows_life(const KillWatch *watch, const Moment *moment) {
    if (moment->action.kind == ACT_ADDRESS)
        return moment->action.count > 1 || !comes_next(moment, ACT_ERASE_SCREEN);
    if (moment->action.kind != ACT_ERASE_LINE || moment->last != ACT_TEXT)
        return false;
    return (ends_pagers_prompt(moment->rest) || (watch->prompt > 0 && !watch->is_known)) &&
           !has_dollar_prompt(moment->prompts, first_row_of_line(moment->display));
}

// Whether this action proves that the suspected command line is a shell's. A shell's mark after it
// does, and so does a command that begins by clearing or leaving the screen. So does a second
// switch to the alternate screen, which no living program sends. A death notice may be text in a
// file, so it needs a command line after it, or a visible cursor: editors hide theirs to paint.
static bool proves_shell(const KillWatch *watch, const Moment *moment) {
    // A shell in a multiplexer's pane gives the same signs. A living multiplexer soon addresses the
    // cursor, though, and never passes a switch of screens on. So only such a switch, or the end of
    // the log, is proof here.
    if (moment->is_multiplexed && moment->action.kind != ACT_END)
        return moment->action.kind == ACT_ALTERNATE && moment->action.count == 1;
    const bool runs_command = watch->is_known && (watch->is_entered || watch->has_died);
    switch (moment->action.kind) {
    case ACT_LF: return watch->has_died && (watch->is_entered || !moment->hides_cursor);
    case ACT_SHELL_MARK: return watch->is_entered || moment->action.count == 1;
    case ACT_END: return true;
    case ACT_ERASE_SCREEN: return runs_command;
    case ACT_ALTERNATE: return moment->action.count == 1 || runs_command;
    default: return false;
    }
}

uint64_t find_shells_return(KillWatch *watch, const Moment *moment) {
    const ActionKind kind = moment->action.kind;
    uint64_t found = 0;
    if (moment->display->transient && !watch->is_found) {
        if (kind == ACT_TEXT && watch->has_lines)
            read_text(watch, moment);
        else if (kind == ACT_TEXT)
            read_first_line(watch, moment);
        if (kind == ACT_LF && (watch->prompt > 0 || !watch->has_died))
            read_line_start(watch, moment, first_row_of_line(moment->display));
        watch->has_lines |= kind == ACT_LF || (kind == ACT_ERASE_LINE && moment->last == ACT_CR);
        found = watch->prompt > 0 && proves_shell(watch, moment) ? watch->prompt : 0;
        if (found > 0 || shows_life(watch, moment))
            *watch = (KillWatch){.is_found = found > 0, .line = watch->line};
    }
    if (kind == ACT_ALTERNATE)
        *watch = (KillWatch){0};
    // zsh's marks are inside its line.
    if (kind == ACT_LF || kind == ACT_ADDRESS || kind == ACT_ALTERNATE ||
        (kind == ACT_SHELL_MARK && moment->column == 0))
        watch->line = moment->offset + moment->action.bytes.size;
    return found;
}
