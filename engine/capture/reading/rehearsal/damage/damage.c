// Hands each action to the part that judges it, and keeps what the parts remember.
#include "engine/base/ascii.h"
#include "engine/capture/reading/rehearsal/damage/scene.h"
#include "engine/capture/reading/rehearsal/full_screens.h"

// After a search, readline puts the prompt back in the place of its message, and not below that.
static bool leaves_message(const Scene *scene, const Stroke *stroke) {
    return continues_line(scene->display) &&
           is_readline_message(first_row_of_line(scene->display)) &&
           known_prompt_length(scene->moment->prompts, &stroke->row) > 0;
}

// Whether this text follows other text and a CR, in a later row of a wrapped line. The program then
// meant to go back to the line's start. The exception is a line editor that edits the start of this
// row, provided that the text before the CR did not end in a space, as a forced wrap does.
static bool returns_into_line(const Scene *scene, const Stroke *stroke) {
    return scene->watch->last == AFTER_TEXT_CR &&
           (scene->watch->last_byte == ' ' || !is_on_command_line(scene) ||
            !edits_start_of_row(stroke, screen_cursor_row(scene->display)));
}

// Whether a frame is drawn again below its own top, as its lines have wrapped. Only an editor
// climbs to the middle of a line.
static bool redraws_too_low(const Scene *scene, const Stroke *stroke) {
    return (scene->watch->is_climbing && continues_line(scene->display) &&
            !is_on_command_line(scene)) ||
           leaves_stale_rows(scene, stroke) || leaves_message(scene, stroke) ||
           scene->watch->cuts_line || returns_into_line(scene, stroke);
}

// Whether the text after a climb should be the frame's first line. A program that steps down over
// its frame may draw the rows in any order, but Node always begins with its prompt.
static bool draws_from_top(const Scene *scene, const Stroke *stroke) {
    return !scene->watch->paints || (scene->watch->editor.drew_whole_line &&
                                     prompt_length(scene->moment->prompts, &stroke->row) > 0);
}

static void judge_redraw(const Scene *scene, const Stroke *stroke) {
    if (redraws_too_low(scene, stroke))
        note_damage(scene, DAMAGE_STALE, 0);
    scene->watch->wrapped_rows = 0;
    if (passes_first_frame(scene))
        note_damage(scene, DAMAGE_OVERSHOOT, 0);
    else if (scene->watch->is_climbing && draws_from_top(scene, stroke))
        judge_frame(scene, stroke);
}

static void judge_stroke(const Scene *scene) {
    const Moment *moment = scene->moment;
    DamageWatch *watch = scene->watch;
    const Row *row = screen_cursor_row(scene->display);
    const bool redraws =
        moment->column == 0 && (watch->is_climbing || watch->came_back || watch->cuts_line);
    const bool overwrites = moment->column < row->length;
    const int prompt = overwrites ? prompt_under_edit(scene) : 0;
    if (overwrites && writes_unlike_readline(scene))
        note_damage(scene, DAMAGE_DETOUR, 0);
    if (!redraws && prompt == 0 && !may_be_wrap_mark(scene))
        return;
    Stroke stroke;
    read_stroke(&stroke, moment);
    if (redraws)
        judge_redraw(scene, &stroke);
    // With wrap off, as prompt_toolkit draws, no width can misplace an edit.
    if (moment->xterm->autowrap)
        judge_edit(scene, &stroke, prompt);
}

static void begin_stroke(const Scene *scene) {
    const Moment *moment = scene->moment;
    DamageWatch *watch = scene->watch;
    if (moment->column == 0)
        note_start_of_row(scene);
    watch->is_afresh = false;
    watch->paints = watch->paints && (moment->row <= watch->lowest || moment->last == ACT_DOWN);
    watch->stroke_width = 0;
    if (!watch->is_laid_out && !is_beyond_doubt(watch))
        judge_stroke(scene);
    // A line editor may hide the cursor to draw any of its rows.
    if (watch->cursor.has_switched && moment->column == 0 && !watch->editor.is_reading)
        begin_frame(scene);
    watch->came_back = watch->cuts_line = watch->cursor.has_switched = false;
    if (moment->column == 0 && !continues_line(scene->display)) {
        watch->began_by_return = moment->last == ACT_CR && watch->last != AFTER_ENTER;
        watch->began_by_erase = moment->last == ACT_ERASE_LINE;
        watch->is_status =
            watch->began_by_return && (watch->is_status || moment->row > watch->lowest);
    }
}

// Whether text that passes the edge lands on another line. A program that places its text by
// address may mean that. So does readline in a command of several lines, and libedit after CHA to
// the last column. At the end of a scroll region, the text gets a new row.
static bool wraps_into_other_line(const Scene *scene) {
    const Moment *moment = scene->moment;
    const Display *display = moment->display;
    return !screen_cursor_row(display)->wrapped && moment->xterm->autowrap &&
           !scene->watch->is_laid_out && !scene->watch->editor.has_lines &&
           !(moment->last == ACT_COLUMN && moment->column + SLACK >= display->grid.width) &&
           display->y != moment->xterm->bottom - 1 && moment->row < scene->watch->lowest &&
           xterm_text_below(display);
}

// Whether a wrap into the row below may be intended. A line editor lets its line grow into that
// row, and then draws the row again. So may a program that ends each row with EL, or whose text
// ends just at the edge.
static bool may_mean_to_grow(const Scene *scene) {
    const Moment *moment = scene->moment;
    return scene->watch->editor.is_reading || scene->watch->editor.readline_climbs ||
           is_on_command_line(scene) || comes_next(moment, ACT_ERASE_LINE) ||
           (moment->column + moment->action.count) % scene->display->grid.width == 0;
}

// Whether the next row is addressed and written over, as by pv -c, or by less after its LF.
static bool paints_next_row(const Moment *moment) {
    Bytes rest = moment->rest;
    Action next = {0};
    while (next_action(&rest, &next) && (next.kind == ACT_CR || next.kind == ACT_LF))
        continue;
    return next.kind == ACT_ADDRESS && next.count == moment->display->y + 2 && next.column == 1 &&
           next_action(&rest, &next) && next.kind <= ACT_LF;
}

// For text that passes the edge in a program that paints by address, and may have meant it to fit
// one row. top pads each row to its width and sends EL, so the padding gives that width. vim sends
// one character too many on purpose, to make a row wrap, so SLACK is allowed.
static void judge_painted_row(const Scene *scene, int end, bool is_padded) {
    const Moment *moment = scene->moment;
    if (is_padded && comes_next(moment, ACT_ERASE_LINE))
        note_damage(scene, DAMAGE_PADDING, end);
    else if (end > scene->display->grid.width + SLACK && paints_next_row(moment))
        note_damage(scene, DAMAGE_PADDING, 0);
}

static void judge_text(const Scene *scene) {
    const Moment *moment = scene->moment;
    DamageWatch *watch = scene->watch;
    const int width = scene->display->grid.width;
    const int end = min_int(moment->column + moment->action.count, FAR_COLUMN * 2);
    const Bytes text = moment->tail.bytes;
    const bool is_padded = bytes_span(bytes_after(text, text.size - 3), " ") == 3;
    judge_padding(scene);
    if (watch->editor.is_reading && moment->tail.count < moment->action.count)
        judge_highlight(scene);
    if (watch->left_line && moment->column > 0)
        note_damage(scene, DAMAGE_LEFT_LINE, 0);
    if (watch->editor.node_reads && misses_line_end(scene))
        note_damage(scene, DAMAGE_DETOUR, 0);
    if (moment->last != ACT_TEXT)
        begin_stroke(scene);
    watch->widest = max_int(watch->widest, end);
    if (end > width) {
        if (wraps_into_other_line(scene))
            note_damage(scene, may_mean_to_grow(scene) ? DAMAGE_DETOUR : DAMAGE_GLUED, 0);
        if (moment->xterm->placed && moment->xterm->autowrap)
            judge_painted_row(scene, end, is_padded);
        watch->wrapped_rows = min_int(watch->wrapped_rows + (end - 1) / width, FAR_ROW);
    }
    watch->lowest = moment->row > watch->lowest ? moment->row : watch->lowest;
    // Without ICH, readline opens a gap by a space in insert mode, and goes back over it.
    watch->stroke_width =
        moment->xterm->insert
            ? 0
            : min_int(watch->stroke_width + moment->action.count, FAR_ROW * FAR_COLUMN);
    // A program that is interrupted may never show the cursor again.
    if (watch->cursor.is_hidden && bytes_end_with(text, "^C"))
        note_cursor_mode(&watch->cursor, false);
    watch->last_byte = is_padded ? NUL : text.data[text.size - 1];
    scene->damages->widest = max_int(scene->damages->widest, end);
}

static void end_climb(const Scene *scene) {
    DamageWatch *watch = scene->watch;
    if (watch->is_climbing) {
        watch->frame_top = line_top_row(scene->moment) + 1;
        watch->is_climbing = watch->left_line = false;
        watch->has_floor = true;
    }
}

// For a CR after text. A line editor wraps by one character on the new row and then CR. That is a
// space, or the character that it then sends again, which may be a wide one.
static bool is_editors_wrap(const Moment *moment, uint8_t last_byte) {
    if (last_byte > DEL)
        return moment->column <= SLACK;
    return moment->column <= 1 && (last_byte == ' ' || last_byte == bytes_at(moment->rest, 0));
}

// For CR, and CHA to the first column.
static inline Aftermath note_return(const Scene *scene) {
    const Moment *moment = scene->moment;
    DamageWatch *watch = scene->watch;
    watch->came_back |= continues_line(scene->display);
    watch->return_column = moment->column;
    switch (moment->last) {
    case ACT_TEXT: return is_editors_wrap(moment, watch->last_byte) ? AFTER_NOTHING : AFTER_TEXT_CR;
    case ACT_CR: return AFTER_TWO_CRS;
    case ACT_SHELL_MARK: return AFTER_ENTER;
    case ACT_ERASE_LINE:
        return moment->column == 0 && moment->action.kind == ACT_CR ? AFTER_CLEAR : AFTER_NOTHING;
    default: return AFTER_NOTHING;
    }
}

// The cursor may go just past the last column, where a full row leaves it.
static bool passes_edge(const Moment *moment) {
    const Action *action = &moment->action;
    const int column =
        action->kind == ACT_RIGHT ? moment->column + action->count : action->column - 1;
    return column > moment->display->grid.width && !seeks_edge(action);
}

// For the end of bracketed paste. fish 4 turns it off and on again around each function that it
// runs, such as its prompt's.
static bool resumes_reading(const Moment *moment) {
    Bytes rest = moment->rest;
    Action next;
    return next_action(&rest, &next) && next.kind == ACT_SHELL_MARK && !is_osc_mark(&next);
}

static void judge_shell_mark(const Scene *scene) {
    const Moment *moment = scene->moment;
    scene->watch->widest = moment->column;
    scene->watch->paints = scene->watch->editor.uses_cha = scene->watch->editor.node_reads = false;
    scene->watch->is_laid_out = scene->watch->editor.has_lines = false;
    scene->watch->has_floor = true;
    if (!is_osc_mark(&moment->action)) {
        scene->watch->editor.is_reading = moment->action.count == 1;
        // zsh ends its prompt with EL, or comes back from one on the right by CUB or by CR and CUF.
        scene->watch->editor.is_zsh = scene->watch->editor.is_reading && moment->column > 0 &&
                                      (moment->last == ACT_ERASE_LINE || moment->last == ACT_LEFT ||
                                       moment->last == ACT_RIGHT);
        scene->watch->editor.is_displaced = moment->column > 0 && prompt_follows(moment);
        // A shell turns bracketed paste off to run a command, which may be another line editor.
        scene->watch->shell.has_terminal &=
            scene->watch->editor.is_reading || resumes_reading(moment);
    }
    if (moment->column == 0)
        scene->watch->floor = moment->row - (moment->action.count == 0 ? 1 : 0);
}

// For CHA and HPA.
static Aftermath judge_column(const Scene *scene) {
    DamageWatch *watch = scene->watch;
    if (returns_elsewhere(scene))
        note_damage(scene, DAMAGE_DETOUR, 0);
    if (scene->moment->action.column == 1)
        return note_return(scene);
    watch->editor.uses_cha = true;
    // Node draws its prompt by CHA 1, ED, the text and CHA.
    watch->editor.node_reads |= watch->editor.drew_whole_line;
    // Node does not mark its prompts, but it never draws above one, so the command begins here.
    if (watch->editor.drew_whole_line && is_on_command_line(scene)) {
        watch->floor = line_top_row(scene->moment);
        watch->has_floor = true;
    }
    if (!passes_edge(scene->moment))
        return AFTER_NOTHING;
    note_damage(scene, DAMAGE_DETOUR, 0);
    return AFTER_STOP;
}

static Aftermath judge_address(const Scene *scene) {
    const Moment *moment = scene->moment;
    const int y = moment->action.count - 1;
    // clear(1) and Ctrl-L go home only to erase the screen, which works at any width.
    if (y > 0 || !comes_next(moment, ACT_ERASE_SCREEN))
        cross_seams(scene->damages, moment->row - scene->display->y + y);
    scene->watch->floor = scene->watch->frame_top = scene->watch->cursor.top = 0;
    scene->watch->is_laid_out = true;
    return passes_edge(moment) ? AFTER_STOP : AFTER_NOTHING;
}

// For CUD. indicatif erases its frame from the top down, and goes up again to draw the next. All of
// that is one climb.
static bool only_erases(const Scene *scene) {
    if (!scene->watch->is_climbing || scene->moment->last != ACT_ERASE_LINE)
        return false;
    Bytes rest = scene->moment->rest;
    Action next = {0};
    while (next_action(&rest, &next) && next.kind == ACT_CR)
        continue;
    return next.kind == ACT_ERASE_LINE || next.kind == ACT_UP;
}

// A display may change one of its rows by DECSC, CUU, text and DECRC, in any order of rows.
static bool restores_downward(const Moment *moment) {
    return moment->xterm->saved_on_main.y > moment->display->y;
}

static void judge_line_feed(const Scene *scene) {
    const Moment *moment = scene->moment;
    DamageWatch *watch = scene->watch;
    // BusyBox wraps by CR and CR LF, so each row of its command is a line of its own.
    if (watch->last == AFTER_TEXT_CR && watch->return_column >= NARROW)
        watch->editor.continued_row = moment->row + 2;
    if (is_crlf(&moment->action)) {
        judge_return(scene);
        watch->return_column = moment->column;
    }
    watch->came_back = watch->editor.drew_whole_line = false;
    end_climb(scene);
}

// For ED and DL.
static void remember_rows_below(const Scene *scene) {
    remember_rows(scene, min_int(scene->display->grid.height - scene->display->y, FAR_ROW));
}

static Aftermath judge_running_text(const Scene *scene) {
    const Moment *moment = scene->moment;
    const Action *action = &moment->action;
    DamageWatch *watch = scene->watch;
    switch (action->kind) {
    case ACT_TEXT:
        judge_text(scene);
        end_climb(scene);
        break;
    case ACT_CR:
        if (moment->last == ACT_TEXT && bytes_start_with(moment->rest, "\033[2K"))
            judge_padded_frame(scene);
        judge_return(scene);
        return note_return(scene);
    case ACT_LF: judge_line_feed(scene); break;
    case ACT_UP:
        if (moment->last == ACT_TEXT && erases_whole_row(moment))
            judge_padded_frame(scene);
        judge_move(scene);
        judge_climb(scene);
        return watch->last == AFTER_TWO_CRS ? AFTER_TWO_CRS : AFTER_NOTHING;
    case ACT_DOWN:
        // A program may save its frame's top, step down and restore the cursor, which paints
        // nothing.
        if (comes_next(moment, ACT_RESTORE) || only_erases(scene))
            break;
        watch->paints = true;
        end_climb(scene);
        break;
    case ACT_LEFT: judge_move(scene); break;
    case ACT_RIGHT:
        watch->editor.uses_cha &= action->bytes.data[2] != CUF;
        judge_move(scene);
        return passes_edge(moment)          ? AFTER_STOP
               : watch->last == AFTER_SHIFT ? AFTER_SHIFT
                                            : AFTER_NOTHING;
    case ACT_SHIFT: judge_move(scene); return AFTER_SHIFT;
    case ACT_COLUMN: return judge_column(scene);
    case ACT_ADDRESS: return judge_address(scene);
    case ACT_SAVE:
        // bash's users place a prompt on the right by DECSC and CUF.
        watch->was_laid_out = watch->is_laid_out;
        watch->is_laid_out |= comes_next(moment, ACT_RIGHT);
        break;
    case ACT_RESTORE:
        watch->is_laid_out = watch->was_laid_out;
        watch->paints |= restores_downward(moment);
        break;
    case ACT_ERASE_LINE:
        judge_erase(scene);
        if (moment->column == 0 || action->count > 0)
            remember_rows(scene, 1);
        break;
    case ACT_ERASE_SCREEN: remember_rows_below(scene); return judge_erase_below(scene);
    case ACT_OTHER:
        if (bytes_at(action->bytes, action->bytes.size - 1) == DL)
            remember_rows_below(scene);
        break;
    case ACT_ALTERNATE:
        // The window may be resized while the program runs. A seam here lets the width change
        // without spoiling the command line that started it.
        if (moment->column == 0)
            note_start_of_row(scene);
        // dialog draws on the main screen, and then restores the cursor to a row above its box.
        watch->lowest = 0;
        break;
    case ACT_PICTURE: watch->floor = INT64_MIN; break;
    case ACT_SHELL_MARK:
        judge_shell_mark(scene);
        return is_osc_mark(action) ? watch->last : AFTER_NOTHING;
    default: break;
    }
    return AFTER_NOTHING;
}

// Whether a shell draws its command line again after a resize, over the old copy. How many rows of
// that copy remain depends on the width. Once they are cleared, every width has a seam here.
static bool draws_over_old_copy(const DamageWatch *watch, const Moment *moment) {
    return moment->column == 0 && moment->action.kind == ACT_TEXT &&
           grid_used_rows(&moment->display->grid) > moment->display->y &&
           follows_resize(watch, moment);
}

static bool ends_damaged_command(const Moment *moment) {
    Stroke stroke;
    if (moment->action.kind != ACT_TEXT || moment->last != ACT_LF)
        return moment->action.kind == ACT_SHELL_MARK && moment->action.count == 0;
    read_stroke(&stroke, moment);
    return prompt_length(moment->prompts, &stroke.row) > 0;
}

bool leaves_debris_behind(DamageWatch *watch, const Moment *moment) {
    const bool may_leave =
        watch->has_debris || watch->last == AFTER_CLEAR || watch->last == AFTER_TWO_CRS;
    if (!may_leave || moment->display->transient)
        return false;
    const bool leaves =
        (watch->has_debris && ends_damaged_command(moment)) || draws_over_old_copy(watch, moment);
    watch->has_debris &= !leaves;
    watch->is_afresh |= leaves;
    return leaves;
}

void watch_for_damage(DamageWatch *watch, const Moment *moment, Damages *damages) {
    const Scene scene = {watch, moment, damages, moment->display};
    const ActionKind kind = moment->action.kind;
    if (watch->last == AFTER_STOP && kind == ACT_TEXT)
        note_damage(&scene, DAMAGE_EDGE, 0);
    // An edit that was meant for a column beyond the edge erases too much.
    if (watch->last == AFTER_STOP && kind == ACT_ERASE_LINE && moment->last == ACT_RIGHT)
        note_damage(&scene, DAMAGE_DETOUR, 0);
    if (!moment->display->transient) {
        watch->last = judge_running_text(&scene);
    } else {
        // A full-screen program redraws at will, so only the edge can damage its text.
        if (kind == ACT_TEXT && moment->action.count > moment->display->grid.width &&
            is_status_line(moment->action.bytes))
            note_damage(&scene, DAMAGE_PADDING, moment->action.count);
        watch->last = passes_edge(moment) ? AFTER_STOP : AFTER_NOTHING;
        watch->is_climbing = watch->left_line = watch->came_back = false;
    }
}
