#include "engine/capture/reading/rehearsal/keystrokes.h"

#include "engine/base/ascii.h"

// The cost, in keys, of text that replaces other text or lengthens the line. It is fixed, as the
// text may be a recalled line that the log does not show, whose length says nothing. Any insertion
// costs less, being likelier.
enum { NEW_TEXT_KEYS = 64 };
// Added to NEW_TEXT_KEYS if the text begins inside a word and is longer than WORD_SIZE. Commands
// mostly differ by whole words, and a typist mends only a word's end.
enum { MID_WORD_KEYS = 32, WORD_SIZE = 8 };
// An editor seldom sends an update that changes nothing, so that counts for more than a deletion.
enum { IDLE_KEYS = 2 };
// The cost of a cursor that does not rest where its edit ends. A wrong width can save one key, by
// taking the space before an insertion for the space at its end, so this must be more than one.
enum { MOVE_KEYS = 2 };

static bool is_in_history(const KeystrokeWatch *watch) {
    for (size_t i = 0; i < HISTORY_SIZE; i++)
        if (watch->history[i] == watch->command)
            return true;
    return false;
}

// Paths and options are completed and varied after their punctuation.
static bool is_in_word(uint32_t code) {
    return code > DEL || is_letter(code) || is_digit(code);
}

static int keys_between(const EditedLine *old, const EditedLine *new) {
    const int shorter = min_int(old->length, new->length);
    int head = 0;
    int tail = 0;
    while (head < shorter && old->codes[head] == new->codes[head])
        head++;
    while (tail < shorter &&
           old->codes[old->length - 1 - tail] == new->codes[new->length - 1 - tail])
        tail++;
    const int same = min_int(head + tail, shorter);
    const int inserted = new->length - same;
    const int after_cursor = max_int(0, new->length - new->cursor);
    const bool splits_word =
        inserted > WORD_SIZE && same < old->length && head > 0 && is_in_word(old->codes[head - 1]);
    if (inserted > 0 && (same < old->length || head == old->length))
        return NEW_TEXT_KEYS + (splits_word ? MID_WORD_KEYS : 0) +
               (after_cursor > 0 ? MOVE_KEYS : 0);
    // After a deletion, the BS of the next one has already come.
    const int slack = inserted == 0 ? 1 : 0;
    const int move = after_cursor <= tail + slack ? 0 : MOVE_KEYS;
    return move + (inserted > 0         ? min_int(inserted, NEW_TEXT_KEYS - MOVE_KEYS - 1)
                   : same < old->length ? 1
                                        : IDLE_KEYS);
}

// Gives the keys that lead to the line's present state.
static int take_state(KeystrokeWatch *watch, const Moment *moment) {
    const int64_t top = watch->top - moment->row + moment->display->y;
    EditedLine line;
    watch->has_changed = watch->is_whole = false;
    if (top < 0 || top > screen_last_row(moment->display))
        return 0;
    read_line(&line, moment, (int)top);
    const Row text = {.codes = line.codes, .length = line.length};
    const int prompt = prompt_text_length(&text, prompt_length(moment->prompts, &text));
    line.length = max_int(prompt, row_text_length(&text));
    watch->command =
        digest(1, line.codes + prompt, (size_t)(line.length - prompt) * sizeof *line.codes);
    const int keys = !is_in_history(watch)       ? keys_between(&watch->line, &line)
                     : line.cursor < line.length ? MOVE_KEYS
                                                 : 0;
    memcpy(watch->line.codes, line.codes, (size_t)line.length * sizeof *line.codes);
    watch->line.length = line.length;
    watch->line.cursor = line.cursor;
    return watch->is_edited ? keys : 0;
}

// One step left from a row's start is CUU, and CUF to the last column. Any other column is a jump.
static bool jumps_up(const Moment *moment) {
    Bytes rest = moment->rest;
    Action next;
    return moment->action.kind == ACT_UP && moment->last == ACT_CR && next_action(&rest, &next) &&
           next.kind == ACT_RIGHT && next.count != screen_last_column(moment->display);
}

// Steps to the right go from the last column to the next row by CR, LF and CR. From any other
// column that is a jump.
static bool jumps_down(const Moment *moment) {
    return moment->last == ACT_RIGHT && is_crlf(&moment->action) &&
           bytes_start_with(moment->rest, "\r\033[C") &&
           moment->column != screen_last_column(moment->display);
}

// readline erases the rows that a shorter line leaves over, and goes back by CUU and CUF. After a
// recall or a cut, that brings it to the end of the line. Gives whether it lands elsewhere, which
// is charged as one more recall.
static bool misses_new_end(const Moment *moment) {
    if (moment->action.kind != ACT_UP || moment->last != ACT_ERASE_LINE || moment->column > 0)
        return false;
    Bytes rest = moment->rest;
    Action next = moment->action;
    int y = moment->display->y;
    int column = 0;
    bool more = true;
    for (; more && next.kind == ACT_UP && y >= 0; more = next_action(&rest, &next))
        y -= next.count;
    for (; more && bytes_start_with(next.bytes, "\033[C") && column < FAR_COLUMN;
         more = next_action(&rest, &next))
        column += next.count;
    return column > 0 && y >= 0 && column != grid_row(&moment->display->grid, y)->length;
}

// While a line is typed, an editor forces every wrap by a character and CR. Gives whether typing
// goes on after such a CR, though the text before it crossed an earlier edge without one.
static bool marks_only_last_wrap(const KeystrokeWatch *watch, const Moment *moment) {
    return moment->action.kind == ACT_CR && moment->last == ACT_TEXT && moment->column == 1 &&
           watch->last_cells > moment->display->grid.width + 1 && bytes_at(moment->rest, 0) >= ' ';
}

// An editor updates its rows from the top down, so the line is whole once the cursor turns back.
// readline goes on to the next row by LF and CR. If it erases that row, the line has been cut
// above.
static bool turns_back(const Moment *moment) {
    const ActionKind kind = moment->action.kind;
    return kind == ACT_UP || kind == ACT_LEFT ||
           (kind == ACT_CR && (moment->last != ACT_LF || bytes_start_with(moment->rest, "\033[K")));
}

// The line's state is taken as late as possible, when the cursor has come to rest.
int count_keystrokes(KeystrokeWatch *watch, const Moment *moment) {
    const ActionKind kind = moment->action.kind;
    const bool changes = kind == ACT_TEXT || (kind >= ACT_ERASE_LINE && kind <= ACT_SHIFT);
    const bool descends = kind == ACT_LF;
    // A progress display moves by neither.
    watch->is_edited |= kind == ACT_LEFT || kind == ACT_RIGHT;
    if (!changes && !descends) {
        watch->is_whole |= watch->has_changed && turns_back(moment);
        return misses_new_end(moment) || marks_only_last_wrap(watch, moment) ? NEW_TEXT_KEYS
               : jumps_up(moment)                                            ? 1
                                                                             : 0;
    }
    watch->last_cells = moment->action.count;
    const int64_t top = line_top_row(moment);
    const bool enters = descends && !screen_cursor_row(moment->display)->wrapped;
    const int keys =
        watch->is_whole || (watch->has_changed && enters) ? take_state(watch, moment) : 0;
    const bool is_new_line = top != watch->top;
    if (is_new_line) {
        watch->top = top;
        take_state(watch, moment);
    }
    if (enters)
        watch->history[watch->entered++ % HISTORY_SIZE] = watch->command;
    // After a cut, readline erases the rows that are left over. They are no line of their own.
    watch->has_changed |= changes && !(is_new_line && kind == ACT_ERASE_LINE);
    watch->is_edited &= !enters;
    return keys + (jumps_down(moment) ? 1 : 0);
}
