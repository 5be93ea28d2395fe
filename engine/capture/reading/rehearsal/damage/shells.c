// What a shell's prompts and highlights show: its width, and that its window has been resized.
#include <string.h>

#include "engine/base/ascii.h"
#include "engine/capture/reading/rehearsal/damage/scene.h"
#include "engine/terminals/shared/commands.h"

// With PROMPT_EOL_MARK='', zsh has no mark to cover. Two CRs follow its spaces, and then the CR and
// ED that begin its prompt.
static bool has_empty_mark(Bytes rest) {
    Action next = {.kind = ACT_CR};
    if (!bytes_start_with(rest, "\r\r"))
        return false;
    while (next.kind == ACT_CR || next.kind == ACT_SHELL_MARK)
        if (!next_action(&rest, &next))
            return false;
    return next.kind == ACT_ERASE_SCREEN;
}

// To start the prompt on a fresh line, zsh and fish send a mark such as %, spaces up to the width,
// CR, and a space or two to cover the mark. yash erases the mark with ED instead. Gives the width
// that this text pads to, or 0 if it is no padding.
static int padded_width(const Moment *moment) {
    const Action *spaces = &moment->tail;
    if (spaces->count < NARROWEST || bytes_at(moment->rest, 0) != CR ||
        run_of(spaces->bytes, ' ') < spaces->bytes.size)
        return 0;
    if (has_empty_mark(moment->rest))
        return spaces->count;
    if (moment->last != ACT_TEXT && spaces->count == moment->action.count)
        return 0;
    const Bytes after = bytes_before(bytes_after(moment->rest, 1), NARROWEST);
    if (bytes_start_with(after, "\033[J") && moment->action.count == spaces->count + 1)
        return moment->action.count;
    const Bytes cover = bytes_before(after, bytes_find(after, "\r"));
    if (cover.size == after.size || bytes_at(cover, cover.size - 1) != ' ' ||
        bytes_contain(cover, "\033"))
        return 0;
    return spaces->count + (int)text_width(cover) - (bytes_span(cover, " ") < cover.size ? 1 : 0);
}

// On a terminal that wraps as soon as a row is full, such as TERM=ansi, a shell pads one column
// less. Such terminals are rare, so the first short padding counts as slight damage. If the shell
// has padded to the edge before, the window has shrunk instead.
void judge_padding(const Scene *scene) {
    DamageWatch *watch = scene->watch;
    const int width = padded_width(scene->moment);
    if (width == 0)
        return;
    watch->editor.is_reading = watch->shell.may_be_resized = false;
    const int lack = scene->display->grid.width - width;
    watch->shell.ever_fitted |= lack == 0;
    if (lack != 0 && (lack != 1 || watch->shell.ever_fitted))
        note_damage(scene, DAMAGE_PADDING, width);
    else if (lack == 1 && !watch->shell.has_padded)
        note_damage(scene, DAMAGE_DETOUR, 0);
    watch->shell.has_padded = watch->shell.has_terminal = true;
    watch->shell.last_fitted = lack == 0;
}

// readline highlights a paste row by row. At the edge it turns standout off and on, writes one
// character, and turns it off again.
static bool breaks_off_edge(const Moment *moment, const char *off_and_on) {
    const Bytes text = moment->action.bytes;
    const size_t at = bytes_find(text, off_and_on);
    if (at == text.size)
        return false;
    Bytes after =
        bytes_after((Bytes){text.data, text.size + moment->rest.size}, at + strlen(off_and_on));
    utf8_take(&after);
    int column = moment->column;
    int highlighted = 0;
    Action piece;
    for (Bytes before = bytes_before(text, at); next_action(&before, &piece); column += piece.count)
        highlighted = piece.count;
    const int width = moment->display->grid.width;
    return bytes_start_with(after, "\033[2") && (column % width != 0 || highlighted > width);
}

// Standout is SGR 7, or SGR 3 with TERM=screen. Few texts have two SGRs in a row, so one search
// settles most.
void judge_highlight(const Scene *scene) {
    if (bytes_contain(scene->moment->action.bytes, "m\033[") &&
        (breaks_off_edge(scene->moment, "\033[27m\033[7m") ||
         breaks_off_edge(scene->moment, "\033[23m\033[3m")))
        note_damage(scene, DAMAGE_PADDING, 0);
}

// After SIGWINCH a shell clears its line, and prints the prompt again. readline sends CR, EL and
// CR. zsh sends ED while it reads a line. It does that for Ctrl-L too, but after a clear. fish
// sends CR twice, and writes over its old prompt from the first line, whatever that looks like.
bool follows_resize(const DamageWatch *watch, const Moment *moment) {
    const bool is_fishs = watch->last == AFTER_TWO_CRS && padding_shell_reads(watch);
    if (watch->last != AFTER_CLEAR && !is_fishs)
        return false;
    if (is_fishs && !continues_line(moment->display))
        return true;
    Stroke stroke;
    read_stroke(&stroke, moment);
    // A status line may be redrawn in the same way, but its row is begun by CR.
    return (watch->began_by_return ? known_prompt_length : prompt_length)(moment->prompts,
                                                                          &stroke.row) > 0;
}

// A prompt that is drawn again begins its command, as the shell's mark does.
static void begin_fresh_row(const Scene *scene) {
    DamageWatch *watch = scene->watch;
    const bool is_resized = follows_resize(watch, scene->moment);
    watch->is_laid_out = watch->editor.readline_climbs = false;
    add_seam(scene->damages, scene->moment, watch, is_resized);
    watch->shell.may_be_resized |= watch->last == AFTER_CLEAR || is_resized;
    watch->floor = is_resized ? scene->moment->row : watch->floor;
}

// If the window was resized while a command ran, fish still pads to the old width. It then ends its
// prompt by ED instead of EL.
static void note_late_resize(const Scene *scene) {
    const Moment *moment = scene->moment;
    const Damages *damages = scene->damages;
    if (moment->last == ACT_TEXT && moment->column == scene->watch->stroke_width &&
        padding_shell_reads(scene->watch) && damages->seams.count > 0) {
        damages->seams.items[damages->seams.count - 1].follows_resize = true;
        scene->watch->shell.may_be_resized = true;
    }
}

// Node draws its line again for many keys, but a prompt alone over itself only after SIGWINCH.
static bool repeats_bare_prompt(const Scene *scene) {
    const Row *row = screen_cursor_row(scene->display);
    Bytes rest = scene->moment->rest;
    Action next;
    return row->length == prompt_of(scene, row) && next_action(&rest, &next) &&
           next.count == row->length;
}

Aftermath judge_erase_below(const Scene *scene) {
    const Moment *moment = scene->moment;
    const bool is_nodes = moment->last == ACT_COLUMN && moment->column == 0;
    scene->watch->editor.drew_whole_line |= is_nodes;
    note_late_resize(scene);
    const bool clears = padding_shell_reads(scene->watch) ? moment->last != ACT_ERASE_SCREEN
                                                          : is_nodes && repeats_bare_prompt(scene);
    return clears ? AFTER_CLEAR : AFTER_NOTHING;
}

// Whether no text is in the cursor's row or below, but what a full-screen program has left there.
static bool is_fresh_row(const Scene *scene) {
    const Display *display = scene->display;
    return (scene->moment->row >= scene->watch->lowest && !scene->watch->is_climbing &&
            screen_cursor_row(display)->length == 0) ||
           grid_used_rows(&display->grid) <= display->y;
}

void note_start_of_row(const Scene *scene) {
    if (is_fresh_row(scene))
        begin_fresh_row(scene);
}
