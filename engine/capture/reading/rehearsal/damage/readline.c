// readline always takes the same way from one state of its line to the next. On a screen of the
// wrong width, it seems to take another.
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

// readline goes to the start of its text by BS and then CUF, and inserts or deletes only from there
// on, unless it replaces all of the prompt but a first bracket. It never sends BS from the margin.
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

// To go left, readline sends CR and CUF only from a full row, or if that takes fewer steps than BS
// would. Presses of Right may follow, so only the steps over a prompt count, or those to an update.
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
    return (watch->last == AFTER_TEXT_CR || watch->is_climbing) &&
           is_in_prompt(scene, from / 2 - 1);
}

// Each key of a search goes just before the ': that ends readline's message, which is sent again.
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

// A row is updated by ICH or DCH first, and then text. So these follow a long text only on the next
// row, after the one character that made the terminal wrap. That does not hold unless the text ends
// in ASCII, nor for the old text, which readline may send again to move right.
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

// readline inserts only in a row that has room. It knows nothing of a prompt on the right, which
// comes after a gap.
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

// Into a new row, CR, LF and CR are a line end in the command. Into an old one, they are only a
// move.
bool shows_line_end(const Scene *scene) {
    const Moment *moment = scene->moment;
    return scene->watch->editor.is_reading && is_crlf(&moment->action) &&
           bytes_at(moment->rest, 0) == CR && moment->row >= scene->watch->lowest;
}
