// Damage in the moves of the cursor.
#include "engine/base/ascii.h"
#include "engine/capture/reading/rehearsal/damage/scene.h"
#include "engine/terminals/shared/commands.h"

// Only readline goes on from CUU a column at a time, by CUF without a count.
static bool is_readlines_climb(const Moment *moment) {
    Bytes rest = moment->rest;
    Action next = moment->action;
    while ((next.kind == ACT_UP || next.kind == ACT_CR) && next_action(&rest, &next))
        continue;
    return bytes_start_with(next.bytes, "\033[C");
}

// Learns the start of the line as a prompt, whatever it looks like, if an earlier line starts the
// same. Two other things repeat like that, and are left out: the progress bar of a program that is
// run twice, which is drawn after a CR, and a list's ticks and spinners, which are drawn with the
// cursor hidden, or erased by CR and EL 2.
static bool learns_prompt(const Scene *scene) {
    const Display *display = scene->display;
    const int top = grid_line_top(&display->grid, display->y);
    if (scene->watch->began_by_return || scene->watch->cursor.is_hidden ||
        may_continue_command(scene) || erases_whole_row(scene->moment))
        return false;
    for (int y = top - 2; y >= 0; y--)
        if (prompts_learn_if_repeated(scene->moment->prompts, grid_row(&display->grid, top),
                                      grid_row(&display->grid, y)))
            return true;
    return false;
}

// Whether a climb is a line editor's, and goes above the line that it edits.
static bool leaves_edited_line(const Scene *scene) {
    const Moment *moment = scene->moment;
    const Display *display = scene->display;
    const DamageWatch *watch = scene->watch;
    // While an editor that marks its prompts is reading, we know its prompt already. Any other
    // line, such as the search field of fish, belongs to the same command.
    const bool may_learn = !watch->editor.is_reading;
    // readline's line is a command, whatever its prompt looks like. But after damage, or after an
    // earlier CUU, the cursor's line may be some other text.
    if (may_learn && !watch->has_debris && moment->last != ACT_UP && watch->editor.readline_climbs)
        learn_prompt_of_line(scene);
    // A line too short to have wrapped is left on purpose, for an earlier line of the command.
    if (first_row_of_line(display)->length < NARROWEST)
        return false;
    // zsh steps past its text to a prompt on the right, which a theme may draw in the row above.
    if (watch->editor.is_zsh && moment->column > screen_cursor_row(display)->length)
        return false;
    return display->y - moment->action.count < grid_line_top(&display->grid, display->y) &&
           (is_on_command_line(scene) || (may_learn && learns_prompt(scene)));
}

void judge_climb(const Scene *scene) {
    const Moment *moment = scene->moment;
    DamageWatch *watch = scene->watch;
    const int count = moment->action.count - xterm_lifted_rows(moment->xterm, moment->action.count);
    if (!watch->is_climbing) {
        watch->climb_from = moment->row;
        watch->is_settled = false;
    }
    if (moment->last != ACT_UP)
        watch->editor.readline_climbs = is_readlines_climb(moment);
    watch->cuts_line = false;
    watch->is_climbing = true;
    // A wrong width cannot misplace a climb to the top, one from an address, or one with wrap off.
    const bool counts_rows = count < FAR_ROW && !watch->is_laid_out && moment->xterm->autowrap;
    const bool leaves_line = counts_rows && leaves_edited_line(scene);
    const bool leaves_command =
        counts_rows && watch->has_floor && moment->row - count < watch->floor &&
        (moment->column > 0 || !is_blank_line_above(scene, count, watch->floor));
    // A line that just fills its row gets the space and CR of a wrap, and then the cursor goes
    // back.
    if (leaves_line && watch->last == AFTER_TEXT_CR && watch->return_column > NARROWEST &&
        watch->last_byte == ' ')
        note_damage(scene, DAMAGE_WRAP_MARK, 0);
    // A climb that the top stops was meant to pass the top row too.
    cross_seams(scene->damages, leaves_line ? line_top_row(moment)
                                : leaves_command
                                    ? watch->floor
                                    : moment->row - min_int(count, scene->display->y + 1));
    // The rows above belong to another command, so no other width is to be tried for them on this
    // line's account.
    if (leaves_line || leaves_command)
        scene->damages->last_seam = 0;
    if (leaves_command && !watch->is_settled)
        note_damage(scene, DAMAGE_OVERSHOOT, 0);
    // An overshoot counts once: the row that it reached becomes the command's top, as later redraws
    // there do no more harm. A line editor's do, so each of those counts.
    if (leaves_command && !watch->editor.is_reading && moment->column == 0)
        watch->floor = moment->row - count;
    watch->is_settled |= leaves_command || !moment->xterm->autowrap;
    watch->left_line = !leaves_command && (watch->left_line || leaves_line);
}

// The left edge stops the cursor, though the line goes on in the row above.
static bool stops_at_margin(const Moment *moment) {
    return moment->action.kind == ACT_LEFT && moment->action.count > moment->display->x &&
           continues_line(moment->display) && !seeks_edge(&moment->action);
}

// An editor that draws several lines again, as utop's and Erlang's do, may step back to the margin
// by CUB or BS before it begins.
static bool steps_to_margin(const Moment *moment) {
    return moment->action.kind == ACT_LEFT &&
           (comes_next(moment, ACT_CR) || comes_next(moment, ACT_ERASE_SCREEN)) &&
           moment->action.count == moment->display->x;
}

// Whether DCH deletes more cells than are left in the row. zsh never does, as it gives their exact
// number. ACT_SHIFT's count is negative for DCH, and no other move has a negative one.
static bool deletes_past_edge(const Moment *moment) {
    return moment->column - moment->action.count > moment->display->grid.width;
}

// Whether more text follows the BS, as after a forced wrap. One or two characters and another BS do
// not count: that is the echo of a key inserted before the line's last space.
static bool text_runs_on(const Moment *moment) {
    const Bytes text = printable_run(moment->rest);
    return text.size > 2 || (text.size > 0 && bytes_at(moment->rest, text.size) != BS);
}

// less and libedit make the terminal wrap with a space and BS, after a full row of text.
static bool wraps_short_of_edge(const Scene *scene) {
    const Moment *moment = scene->moment;
    const DamageWatch *watch = scene->watch;
    return moment->action.bytes.data[0] == BS && moment->action.count == 1 &&
           moment->last == ACT_TEXT && watch->last_byte == ' ' && watch->stroke_width > NARROWEST &&
           moment->column > (continues_line(scene->display) ? 1 : NARROWEST) &&
           (!is_on_command_line(scene) || text_runs_on(moment));
}

// linenoise draws its whole line, and then places the cursor by CR and CUF. A progress display has
// no cursor to place, so the line is a command, whatever its prompt looks like.
static bool places_cursor(const Scene *scene) {
    const Moment *moment = scene->moment;
    return moment->action.kind == ACT_RIGHT && scene->watch->last == AFTER_TEXT_CR &&
           scene->watch->began_by_erase && comes_next(moment, ACT_CR);
}

void judge_move(const Scene *scene) {
    const Moment *moment = scene->moment;
    DamageWatch *watch = scene->watch;
    if (places_cursor(scene))
        learn_prompt_of_line(scene);
    if (moment->action.kind != ACT_UP && watch->left_line && !steps_to_margin(moment)) {
        note_damage(scene, DAMAGE_LEFT_LINE, 0);
        watch->left_line = false;
    }
    if (moves_unlike_readline(scene) || (watch->editor.is_zsh && deletes_past_edge(moment)))
        note_damage(scene, DAMAGE_DETOUR, 0);
    // Programs that ask questions send CUB without regard to wraps, so that counts only in a
    // command.
    if (stops_at_margin(moment) &&
        (moment->action.bytes.data[0] == BS || is_on_command_line(scene)))
        note_damage(scene, moment->action.bytes.data[0] == BS ? DAMAGE_MISPLACED : DAMAGE_DETOUR,
                    0);
    if (may_be_readline(watch) && pushes_text_off_row(moment) && is_on_command_line(scene))
        note_damage(scene, DAMAGE_MISPLACED, 0);
    if (wraps_short_of_edge(scene))
        note_damage(scene, DAMAGE_PADDING, 0);
}

// Whether the log begins with a command, and so not inside a frame. ❯ may be a menu's pointer.
static bool begins_with_command(const Scene *scene) {
    const Row *row = screen_cursor_row(scene->display);
    const int prompt = scene->moment->row == 0 ? prompt_of(scene, row) : 0;
    return prompt > 0 && prompt_sign(row, prompt) != U'❯';
}

void judge_return(const Scene *scene) {
    scene->watch->editor.node_reads &= scene->moment->last != ACT_CR;
    scene->watch->has_floor = scene->watch->has_floor || begins_with_command(scene);
    scene->watch->editor.has_lines |= shows_line_end(scene);
    // readline steps left by BS until it is in the second column, and then sends CR.
    if (continues_line(scene->display) && scene->moment->last == ACT_LEFT &&
        scene->moment->column == 0 && may_be_readline(scene->watch) && is_on_command_line(scene))
        note_damage(scene, DAMAGE_DETOUR, 0);
}

// Where a wide character does not fit, readline fills the last column with a space, and erases.
static bool skips_last_column(const Scene *scene) {
    const Moment *moment = scene->moment;
    Bytes rest = moment->rest;
    return moment->last == ACT_TEXT && scene->watch->last_byte == ' ' && bytes_at(rest, 0) > DEL &&
           character_width(utf8_take(&rest)) == 2 && is_on_command_line(scene) &&
           !is_in_prompt(scene, moment->column - 1);
}

// After a resize, readline erases each row of its line from the last up, and draws its prompt
// again. rustyline does so for every key.
static bool redraw_follows(const Moment *moment) {
    Moment last = *moment;
    Action next;
    for (Bytes rest = last.rest;
         next_action(&rest, &next) &&
         (next.kind == ACT_CR || next.kind == ACT_UP || next.kind == ACT_ERASE_LINE);)
        last.rest = rest;
    return prompt_follows(&last);
}

void judge_erase(const Scene *scene) {
    const Moment *moment = scene->moment;
    scene->watch->cuts_line |= moment->action.count == 2 && continues_line(scene->display);
    if (scene->watch->left_line && moment->column > 0)
        note_damage(scene, DAMAGE_LEFT_LINE, 0);
    // zsh and readline may erase the space by which they force a wrap. Text that began at the
    // margin of a later row forces none: that is how fish covers its padding.
    if (may_be_wrap_mark(scene) &&
        (padding_shell_reads(scene->watch) || scene->watch->editor.is_zsh ||
         (continues_line(scene->display) &&
          scene->watch->stroke_width != scene->watch->return_column)) &&
        is_on_command_line(scene) && !redraw_follows(moment))
        note_damage(scene, DAMAGE_WRAP_MARK, 0);
    if (skips_last_column(scene) && moment->column != scene->display->grid.width)
        note_damage(scene, DAMAGE_PADDING, 0);
    if (moment->action.count == 0 && (moment->last == ACT_LEFT || moment->last == ACT_RIGHT) &&
        is_in_prompt(scene, moment->column))
        note_damage(scene, DAMAGE_DETOUR, 0);
}
