// Damage in the text that a line editor writes.
#include <string.h>

#include "engine/capture/reading/rehearsal/damage/scene.h"
#include "engine/capture/reading/rehearsal/edited_line.h"

// To find where an edit's text was in the old line, we skip its first ANCHOR characters, which may
// be new, and search for the rest. That rest must have at least ANCHOR_SIZE characters.
enum { ANCHOR = 24, ANCHOR_SIZE = 12 };

// A line editor forces a wrap by sending a space, or the next row's first character, and then CR.
// Away from the right edge, that shows that our width is wrong.
bool may_be_wrap_mark(const Scene *scene) {
    const DamageWatch *watch = scene->watch;
    return watch->last == AFTER_TEXT_CR &&
           (watch->return_column > NARROWEST || continues_line(scene->display)) &&
           (watch->last_byte == ' ' || watch->last_byte == scene->moment->action.bytes.data[0]);
}

// ksh scrolls a long line sideways, and so never wraps it. It covers the whole row, and backspaces
// to the cursor's place.
static bool scrolls_sideways(const Scene *scene, const Stroke *stroke) {
    return stroke->width >= scene->watch->return_column && stroke->next == ACT_LEFT &&
           !continues_line(scene->display);
}

// readline on a dumb terminal, and zsh with one row, scroll a long line sideways. They put < where
// the prompt was, and the rest of the row moves by no whole insertion.
static bool marks_scrolled_line(const Moment *moment) {
    return moment->column == 0 && moment->action.bytes.data[0] == '<';
}

bool edits_start_of_row(const Stroke *stroke, const Row *row) {
    const uint32_t second = row_code(row, 1);
    return row_code(&stroke->row, 1) == row_code(row, 0) &&
           (row_code(&stroke->row, 2) == second || row_code(&stroke->row, 0) == second);
}

// Whether the text after a CR is meant for the row that it is on: it blanks the row, or draws that
// row or a prompt again. If the row has a prompt, the text must match it throughout, as the first
// two letters could match by chance.
static bool redraws_row(const Scene *scene, const Stroke *stroke, int prompt) {
    const Row *row = screen_cursor_row(scene->display);
    const uint64_t key = key_of(row);
    return row_text_length(&stroke->row) == 0 || (key != 0 && key_of(&stroke->row) == key) ||
           repeats_row(stroke, row, 0, max_int(2, prompt)) || begins_with_prompt(scene, stroke) ||
           is_readline_message(row) || scrolls_sideways(scene, stroke) ||
           marks_scrolled_line(scene->moment) || (prompt == 0 && edits_start_of_row(stroke, row));
}

// Whether words go over the start of the row, and leave its end standing.
static bool leaves_end_of_row(const Scene *scene, const Stroke *stroke) {
    return stroke->width < scene->watch->return_column - 1 && stroke->next != ACT_ERASE_LINE &&
           key_of(&stroke->row) != 0;
}

static bool is_misplaced_wrap_mark(const Scene *scene, const Stroke *stroke) {
    if (!may_be_wrap_mark(scene))
        return false;
    const int prompt = prompt_of(scene, screen_cursor_row(scene->display));
    if (redraws_row(scene, stroke, prompt))
        return false;
    return (is_on_command_line(scene) && scene->watch->return_column > prompt) ||
           leaves_end_of_row(scene, stroke);
}

// Whether the cursor has been sent to one column, as for an edit, and not just to the margin.
static bool was_steered(const Scene *scene) {
    const Moment *moment = scene->moment;
    return moment->last == ACT_RIGHT || (moment->last == ACT_UP && moment->column > 0) ||
           (moment->last == ACT_LEFT && scene->watch->is_climbing);
}

// Whether the text is meant to replace the whole row. It may cover all the old text, or run from
// LF, or from a climb and CR, to EL. Or the old text ended in padding and CR, which makes it a
// status line even if it begins like a prompt.
static bool replaces_row(const Scene *scene, const Stroke *stroke) {
    const DamageWatch *watch = scene->watch;
    const ActionKind last = scene->moment->last;
    const int end = scene->moment->column + stroke->width;
    return (end >= row_text_length(screen_cursor_row(scene->display)) && !was_steered(scene)) ||
           (stroke->next == ACT_ERASE_LINE &&
            (last == ACT_LF || (watch->is_climbing && last == ACT_CR))) ||
           (watch->last == AFTER_TEXT_CR && watch->last_byte == NUL);
}

// Whether the text replaces just the word in brackets that begins a prompt. In vi mode, readline
// changes (ins) to (cmd) so.
static bool replaces_label(const Stroke *stroke, const Row *row, int column, int prompt) {
    const int closer = row_find(row, ')', 0, prompt);
    return row_code(row, 0) == '(' && column <= 1 && closer < prompt &&
           (column + stroke->width == closer || row_code(&stroke->row, closer - column) == ')');
}

// Whether the text leaves a prompt there. It may change the sign of a long one, as irb does inside
// a string.
static bool keeps_prompt(const Scene *scene, const Stroke *stroke, int prompt) {
    const int column = scene->moment->column;
    const Row *row = screen_cursor_row(scene->display);
    const int kept = column == 0 && prompt > KEY_LETTERS + 1 ? prompt - 2 : prompt;
    // With mark-modified-lines, readline puts a star before the prompt.
    const bool is_star = column == 0 && stroke->width == 1 && row_code(&stroke->row, 0) == '*';
    return is_star || repeats_row(stroke, row, column, kept) ||
           replaces_label(stroke, row, column, prompt) ||
           (column <= 1 && begins_with_prompt(scene, stroke));
}

static bool overwrites_prompt(const Scene *scene, const Stroke *stroke, int prompt) {
    return prompt > 0 && !continues_line(scene->display) && !keeps_prompt(scene, stroke, prompt) &&
           !replaces_row(scene, stroke) && (stroke->next != ACT_LEFT || was_steered(scene)) &&
           row_text_length(&stroke->row) > 0;
}

// An editor that inserts or deletes sends the rest of the line again, shifted. Within that text,
// the old line should resume just where the insertion ends. If it resumes elsewhere, the cursor is
// not where the editor meant it to be. But where several new characters replace old ones, the user
// may have recalled a line that differs by a word, so that is let pass.
static bool misplaces_rest_of_line(const EditedLine *line, const Stroke *stroke) {
    const uint32_t *old = line->codes;
    const uint32_t *text = stroke->codes;
    // A last space may only fill a column that a wide character does not fit in.
    const uint32_t *end = text + row_text_length(&stroke->row);
    int at = line->cursor;
    for (; at < line->length && text < end && old[at] == *text; at++)
        text++;
    if (min_int(line->length - at, (int)(end - text)) < ANCHOR + ANCHOR_SIZE)
        return false;
    bool is_found = false;
    for (int from = 0; from + ANCHOR_SIZE <= line->length; from++) {
        const int size = min_int(line->length - from, (int)(end - text) - ANCHOR);
        if (old[from] != text[ANCHOR] ||
            memcmp(old + from, text + ANCHOR, (size_t)size * sizeof *old) != 0)
            continue;
        int resumes = ANCHOR;
        while (resumes > 0 && from - ANCHOR + resumes > 0 &&
               old[from - ANCHOR + resumes - 1] == text[resumes - 1])
            resumes--;
        const int inserted = max_int(0, at + ANCHOR - from);
        if (resumes > inserted ? resumes > 1 : inserted - resumes < KEY_LETTERS)
            return false;
        is_found = true;
    }
    return is_found;
}

// Whether the text ends as the line does, but stops short of the line's end before the cursor moves
// back. An editor that sends the rest of its line again would have covered the old end. Text of
// spaces alone is ignored: zsh erases with spaces, which would match those of an earlier erase.
static bool leaves_old_end(const EditedLine *line, const Stroke *stroke) {
    return stroke->row.length >= stroke->width && row_text_length(&stroke->row) > 0 &&
           (stroke->next == ACT_UP || stroke->next == ACT_LEFT) &&
           line->cursor + stroke->width < line->length &&
           memcmp(line->codes + line->length - ANCHOR_SIZE,
                  stroke->codes + stroke->row.length - ANCHOR_SIZE,
                  ANCHOR_SIZE * sizeof *line->codes) == 0;
}

static bool misfits_line(const Scene *scene, const Stroke *stroke) {
    EditedLine line;
    if (stroke->row.length < ANCHOR_SIZE)
        return false;
    read_line(&line, scene->moment, grid_line_top(&scene->display->grid, scene->display->y));
    return misplaces_rest_of_line(&line, stroke) || leaves_old_end(&line, stroke);
}

// Whether the text is of no use to misfits_line(): after ICH or DCH it is only a piece of an edit,
// and a short text cannot be located in the old line.
static bool is_scrap(const Scene *scene) {
    return scene->watch->last == AFTER_SHIFT || scene->moment->action.count < ANCHOR_SIZE;
}

int prompt_under_edit(const Scene *scene) {
    // A menu repaints its rows from the margin, and its pointer may be the shell's own sign.
    if (scene->watch->paints && scene->moment->column == 0)
        return 0;
    // A space rubs a character out, which spoils no prompt. Looking for one costs time.
    if (scene->moment->action.bytes.size == 1 && scene->moment->action.bytes.data[0] == ' ')
        return 0;
    const Row *row = first_row_of_line(scene->display);
    const int prompt =
        is_readline_message(row) || marks_scrolled_line(scene->moment) ? 0 : prompt_of_line(scene);
    const bool is_past_prompt = column_in_line(scene->display, scene->moment->column) >= prompt;
    return is_past_prompt && is_scrap(scene) ? 0 : prompt;
}

// Whether the text is a message of readline's, such as (reverse-i-search)`' or (arg: 2). If the
// prompt begins with a bracket too, as (venv) does, readline keeps it and writes from the second
// column.
static bool writes_readline_message(const Scene *scene, const Stroke *stroke) {
    const Bytes text = scene->moment->action.bytes;
    return is_readline_message(&stroke->row) ||
           (scene->moment->column == 1 &&
            (bytes_contain(text, ")`") || bytes_start_with(text, "arg: ")));
}

void judge_edit(const Scene *scene, const Stroke *stroke, int prompt) {
    if (!writes_readline_message(scene, stroke)) {
        if (is_misplaced_wrap_mark(scene, stroke))
            note_damage(scene, DAMAGE_WRAP_MARK, 0);
        else if (overwrites_prompt(scene, stroke, prompt))
            note_damage(scene, DAMAGE_PROMPT, 0);
    }
    // Noted last, as the width search tries only the first damage at an offset, and may dismiss
    // DAMAGE_MISPLACED as the recall of a similar line.
    if (prompt > 0 && misfits_line(scene, stroke))
        note_damage(scene, DAMAGE_MISPLACED, 0);
}

// Node only ever adds to the end of its line. For any other change it draws the line again. After
// a full row it adds a space, which the next key goes over.
bool misses_line_end(const Scene *scene) {
    const Moment *moment = scene->moment;
    const Row *row = screen_cursor_row(scene->display);
    return (moment->last == ACT_COLUMN || moment->last == ACT_UP) &&
           (moment->column < row_text_length(row) || moment->column > row->length) &&
           is_on_command_line(scene);
}

// Node shows a preview below its line, and then goes back by CHA and CUU to where it was.
bool returns_elsewhere(const Scene *scene) {
    const Moment *moment = scene->moment;
    return scene->watch->editor.node_reads && !scene->watch->editor.drew_whole_line &&
           moment->action.column - 1 != scene->watch->return_column && comes_next(moment, ACT_UP);
}
