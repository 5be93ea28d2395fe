// readline always sends the same commands for a given change to its line. On a screen of the wrong
// width, they are not the ones that it would have chosen there.
#include "engine/base/ascii.h"
#include "engine/base/utf8_scans.h"
#include "engine/capture/reading/rehearsal/damage/scene.h"
#include "engine/terminals/shared/commands.h"

// A shorter text may be what one key does, such as Alt-U.
enum { SHORTEST_UPDATE = 12 };

// Whether the cursor moves past the text's end or the edge, or from a full row. A line editor does
// none of these at the true width, as terminals differ in where a full row leaves the cursor.
// prompt_toolkit, which draws with wrap off, does use CUF for spaces, as zsh and fish do to reach a
// prompt on the right.
static bool is_detour(const Moment *moment) {
    const Action *action = &moment->action;
    const Display *display = moment->display;
    if (action->kind == ACT_RIGHT)
        return moment->xterm->autowrap &&
               moment->column + action->count >
                   min_int(screen_cursor_row(display)->length, screen_last_column(display));
    return moment->column == display->grid.width;
}

// Whether the cursor goes into the prompt as readline's never does. It sends no ICH or DCH there,
// except from the second column, to replace all of the prompt but a first bracket. It does not stop
// inside the prompt to step right by CUF, and it never sends BS from the margin.
static bool backs_into_prompt(const Scene *scene) {
    const Moment *moment = scene->moment;
    const int column = scene->display->x - moment->action.count;
    if (moment->action.kind == ACT_SHIFT)
        return (moment->last == ACT_LEFT || (moment->last == ACT_RIGHT && moment->column > 1)) &&
               is_in_prompt(scene, moment->column);
    if (moment->action.kind != ACT_LEFT)
        return false;
    return (column < 0 ? moment->action.bytes.data[0] == BS
                       : column > 0 && bytes_start_with(moment->rest, "\033[C")) &&
           is_in_prompt(scene, column);
}

// To go left, readline sends CR and CUFs only from a full row, or if that takes fewer steps than BS
// would. Some of the CUFs may be the user's presses of Right, so we count only those that must be
// readline's: the ones over the prompt or, in a later row, the ones that lead to a long text.
static bool returns_needlessly(const Scene *scene) {
    const Moment *moment = scene->moment;
    const DamageWatch *watch = scene->watch;
    const int from = watch->return_column;
    if (moment->last != ACT_CR || from <= 1 || from == scene->display->grid.width ||
        !bytes_start_with(moment->action.bytes, "\033[C\033[C") ||
        from > 2 * moment->action.count + 1)
        return false;
    if (continues_line(scene->display))
        return watch->last == AFTER_TEXT_CR &&
               printable_run(moment->rest).size >= SHORTEST_UPDATE && is_on_command_line(scene);
    // rlwrap finds the prompt's end afresh by CR, once readline has given the terminal back.
    return (watch->last == AFTER_TEXT_CR || (watch->is_climbing && watch->last != AFTER_ENTER)) &&
           is_in_prompt(scene, from / 2 - 1);
}

// In (reverse-i-search)`abc': each key is inserted before the closing quote, and the quote and
// colon are sent again. Gives whether such a key lands elsewhere than on the old quote.
static bool misses_search_field(const Scene *scene, Bytes text) {
    return bytes_at(text, 1) == '\'' && bytes_at(text, 2) == ':' &&
           is_readline_message(first_row_of_line(scene->display)) &&
           row_code(screen_cursor_row(scene->display), scene->moment->column) != '\'';
}

bool moves_unlike_readline(const Scene *scene) {
    const Moment *moment = scene->moment;
    return (may_be_readline(scene->watch) &&
            ((is_detour(moment) && is_on_command_line(scene)) || returns_needlessly(scene))) ||
           backs_into_prompt(scene) ||
           (moment->action.kind == ACT_SHIFT && misses_search_field(scene, moment->rest));
}

// readline updates a row by ICH or DCH first, and then text. So ICH or DCH after a long text must
// be for the next row, and come in its second column, after the character that forced the wrap. The
// rule holds only if the text ends in ASCII, and is not old text sent again to move right.
static bool shifts_in_mid_row(const Scene *scene) {
    const Moment *moment = scene->moment;
    const Bytes last =
        bytes_after(moment->action.bytes, moment->action.bytes.size - SHORTEST_UPDATE);
    const int width = scene->display->grid.width;
    const int end = moment->column + moment->action.count;
    if (moment->action.count < SHORTEST_UPDATE || !may_be_readline(scene->watch) ||
        end % width == 1 || !comes_next(moment, ACT_SHIFT))
        return false;
    Stroke stroke;
    read_stroke(&stroke, moment);
    return find_eighth_bit(last) == last.size && is_on_command_line(scene) &&
           !repeats_row(&stroke, screen_cursor_row(scene->display), moment->column, width);
}

bool writes_unlike_readline(const Scene *scene) {
    return scene->watch->last != AFTER_SHIFT &&
           (misses_search_field(scene, scene->moment->action.bytes) || shifts_in_mid_row(scene));
}

// Whether ICH pushes text off the row's end; readline sends it only if the row has room. Text after
// a gap of two spaces is ignored, as it may be a prompt on the right, which readline does not know
// of.
bool pushes_text_off_row(const Moment *moment) {
    const Row *row = screen_cursor_row(moment->display);
    if (moment->action.kind != ACT_SHIFT || row->wrapped)
        return false;
    const int length = row_text_length(row);
    if (length + moment->action.count <= moment->display->grid.width)
        return false;
    int end = moment->column;
    while (end < length && (row->codes[end] != ' ' || row->codes[end + 1] != ' '))
        end++;
    return end >= length;
}

// readline shows a newline inside a command as CR LF CR. It sends the same just to move down, so
// this counts only if it leads to a row that has not been written in.
bool shows_line_end(const Scene *scene) {
    const Moment *moment = scene->moment;
    return scene->watch->editor.is_reading && is_crlf(&moment->action) &&
           bytes_at(moment->rest, 0) == CR && moment->row >= scene->watch->lowest;
}
