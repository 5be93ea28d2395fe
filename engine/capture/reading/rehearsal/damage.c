#include "engine/capture/reading/rehearsal/damage.h"

#include <string.h>

#include "engine/base/ascii.h"

// A redrawn line is recognised by its first letters, as figures, bars and spinners change with each
// frame.
enum { KEY_LETTERS = 6, LOOKED_AHEAD = LONGEST_PROMPT + 1 };

// To find where an edit's text was on the old line, we look for ANCHOR_SIZE characters from ANCHOR
// characters into it.
enum { ANCHOR = 24, ANCHOR_SIZE = 12, LONGEST_EDITED = 1024 };

typedef struct {
    DamageWatch *watch;
    const Moment *moment;
    Damages *damages;
    const Display *display;
} Scene;

// The run of text that begins with the action in hand, whatever its colours.
typedef struct {
    uint32_t codes[LOOKED_AHEAD];
    Row row;
    int width;
    ActionKind next;
} Stroke;

static void note(const Scene *scene, DamageKind kind, int width) {
    Damages *damages = scene->damages;
    scene->watch->has_debris |= kind < DAMAGE_STALE && kind != DAMAGE_PADDING;
    damages->cost += damage_cost(kind);
    // Stale rows were left before this text began, so a change of width here does not avoid them.
    const uint64_t offset =
        scene->moment->offset - (kind == DAMAGE_STALE && scene->moment->offset > 0 ? 1 : 0);
    damages->failed |= !LIST_PUSH(
        damages->list, (Damage){offset, scene->moment->row, kind, scene->watch->widest, width});
}

static void add_seam(Damages *damages, const Moment *moment, const DamageWatch *watch,
                     bool follows_resize) {
    const Seam seam = {.offset = moment->offset,
                       .row = moment->row,
                       .is_afresh = watch->is_afresh,
                       .follows_resize = follows_resize,
                       .is_redrawn =
                           watch->is_climbing || watch->came_back || moment->row == watch->text_row,
                       .previous = damages->last_seam};
    if (LIST_PUSH(damages->seams, seam))
        damages->last_seam = damages->seams.count;
    else
        damages->failed = true;
}

static void cross_seams(Damages *damages, int64_t row) {
    while (damages->last_seam > 0 && damages->seams.items[damages->last_seam - 1].row > row) {
        Seam *seam = &damages->seams.items[damages->last_seam - 1];
        seam->is_crossed = true;
        damages->last_seam = seam->previous;
    }
}

static void read_stroke(Stroke *stroke, const Moment *moment) {
    Bytes rest = moment->rest;
    Action action = moment->action;
    stroke->row = (Row){.codes = stroke->codes};
    stroke->width = 0;
    while (action.kind == ACT_TEXT) {
        stroke->width += action.count;
        if (moment->codes && action.bytes.data == moment->action.bytes.data) {
            stroke->row.length = min_int(action.count, LOOKED_AHEAD - 1);
            memcpy(stroke->codes, moment->codes, (size_t)stroke->row.length * sizeof(uint32_t));
            action.bytes.size = 0;
        }
        for (Bytes text = action.bytes; text.size > 0 && stroke->row.length < LOOKED_AHEAD - 1;) {
            const uint32_t code = utf8_take(&text);
            const int width = character_width(code);
            stroke->codes[stroke->row.length] = code;
            stroke->codes[stroke->row.length + 1] = WIDE_TAIL;
            stroke->row.length += width;
        }
        if (stroke->width > FAR_COLUMN || !next_action(&rest, &action))
            action.kind = ACT_END;
    }
    stroke->next = action.kind;
}

static uint64_t key_of(const Row *row) {
    uint64_t key = 0;
    for (int x = 0, letters = 0; x < row->length && letters < KEY_LETTERS; x++) {
        // Bars, blocks and spinners are all between U+2000 and U+2FFF.
        if (row->codes[x] >> 12 != 2 && (row->codes[x] > DEL || is_letter(row->codes[x]))) {
            key = key * 1021 + row->codes[x];
            letters++;
        }
    }
    return key;
}

// The key of what a row shows or, if it has been erased, of what it showed before.
static uint64_t key_at(const Scene *scene, int down) {
    const Row *row = grid_row(&scene->display->grid, scene->display->y + down);
    const int64_t number = scene->moment->row + down;
    const ErasedRow *erased = &scene->watch->erased[number & FAR_ROW];
    return row->length == 0 && erased->row == number ? erased->key : key_of(row);
}

static void remember_rows(const Scene *scene, int count) {
    for (int down = 0; down < count; down++) {
        const int64_t number = scene->moment->row + down;
        const Row *row = grid_row(&scene->display->grid, scene->display->y + down);
        if (row->length > 0)
            scene->watch->erased[number & FAR_ROW] = (ErasedRow){number, key_of(row)};
    }
}

// readline puts (reverse-i-search)`' and the like in the prompt's place, and edits them.
static bool is_readline_message(const Row *row) {
    if (row_code(row, 0) != '(')
        return false;
    int x = 0;
    while (x < row->length && x < NARROWEST + KEY_LETTERS && row->codes[x] != ')')
        x++;
    return row_code(row, x + 1) == '`' || row_code(row, 4) == ':';
}

// In a frame that a program paints, a leading > or ❯ is more likely a menu's pointer, so only
// prompts that we have learnt count.
static int prompt_of(const Scene *scene, const Row *row) {
    return (scene->watch->paints ? known_prompt_length : prompt_length)(scene->moment->prompts,
                                                                        row);
}

static bool is_on_command_line(const Scene *scene) {
    const Row *row = first_row_of_line(scene->display);
    return prompt_of(scene, row) > 0 || is_readline_message(row);
}

static bool repeats_row(const Stroke *stroke, const Row *row, int from, int end) {
    for (int x = from; x < min_int(end, from + stroke->row.length); x++)
        if (stroke->codes[x - from] != row_code(row, x))
            return false;
    return true;
}

// After the cursor has moved up, the first text should be the top line of the old frame. If it
// matches a lower line, the cursor went too far.
static void judge_frame(const Scene *scene, const Stroke *stroke) {
    const DamageWatch *watch = scene->watch;
    const int64_t row = scene->moment->row;
    const uint64_t key = key_of(&stroke->row);
    if (key == key_at(scene, 0) || row + 1 == watch->frame_top)
        return;
    bool overshoots = row + 1 < watch->frame_top && watch->frame_top <= watch->climb_from + 1;
    const int climbed =
        (int)min_size((size_t)(watch->climb_from - row),
                      (size_t)(screen_last_row(scene->display) - scene->display->y));
    for (int down = 1; key != 0 && down <= climbed; down++)
        overshoots = overshoots || key == key_at(scene, down);
    if (overshoots && watch->climb_from > row)
        note(scene, DAMAGE_OVERSHOOT, 0);
}

// Whether a frame is redrawn below the top of the last one, leaving old rows above it. That happens
// when lines wrapped that the program did not expect to.
static bool leaves_stale_rows(const Scene *scene, const Stroke *stroke) {
    const Display *display = scene->display;
    const DamageWatch *watch = scene->watch;
    const uint64_t key = key_of(&stroke->row);
    if (watch->wrapped_rows == 0 || scene->moment->row + 1 == watch->frame_top)
        return false;
    for (int y = display->y - 1; y >= max_int(0, display->y - watch->wrapped_rows); y--) {
        const Row *row = grid_row(&display->grid, y);
        // The top of a box has no letters, and is known by its corner.
        if (key_of(row) == key && line_top(display, y) == y &&
            (key != 0 || (row_code(row, 0) > DEL && repeats_row(stroke, row, 0, 1))))
            return true;
    }
    return false;
}

// A line editor forces a wrap by sending a space, or the next row's first character, and then CR.
// Away from the right edge, that shows that our width is wrong.
static bool may_be_wrap_mark(const Scene *scene) {
    const DamageWatch *watch = scene->watch;
    return watch->marked_column > 0 && !watch->mark_is_at_edge &&
           (watch->marked_column > NARROWEST || continues_line(scene->display)) &&
           (watch->last_byte == ' ' || watch->last_byte == scene->moment->action.bytes.data[0]);
}

// ksh scrolls a long line sideways: it covers the whole row, and backspaces to the cursor's place.
static bool scrolls_sideways(const Scene *scene, const Stroke *stroke) {
    return stroke->width >= scene->watch->marked_column && stroke->next == ACT_LEFT;
}

static bool is_misplaced_wrap_mark(const Scene *scene, const Stroke *stroke) {
    const DamageWatch *watch = scene->watch;
    const Row *row = screen_cursor_row(scene->display);
    if (!may_be_wrap_mark(scene) || key_of(&stroke->row) == key_of(row) ||
        repeats_row(stroke, row, 0, 2) || prompt_length(scene->moment->prompts, &stroke->row) > 0 ||
        is_readline_message(row) || scrolls_sideways(scene, stroke))
        return false;
    return (is_on_command_line(scene) &&
            (continues_line(scene->display) || watch->marked_column > prompt_of(scene, row) + 1)) ||
           (stroke->width < watch->marked_column - 1 && stroke->next != ACT_ERASE_LINE &&
            key_of(&stroke->row) != 0);
}

// A prompt may be written again with another sign, as irb's is inside a string.
static bool overwrites_prompt(const Scene *scene, const Stroke *stroke, int prompt) {
    const int column = scene->moment->column;
    const bool replaces_row = scene->moment->last == ACT_CR && stroke->next == ACT_ERASE_LINE &&
                              scene->watch->is_climbing;
    return prompt > 0 && column <= prompt && stroke->next != ACT_LEFT && !replaces_row &&
           row_text_length(&stroke->row) > 0 &&
           column + stroke->width < row_text_length(screen_cursor_row(scene->display)) &&
           !repeats_row(stroke, screen_cursor_row(scene->display), column,
                        column == 0 && prompt > KEY_LETTERS ? prompt - 1 : prompt + 1) &&
           (column > 0 || prompt_length(scene->moment->prompts, &stroke->row) == 0);
}

// Gives its length.
static int copy_line(const Display *display, int top, uint32_t line[LONGEST_EDITED]) {
    int length = 0;
    for (int y = top; y < display->grid.height; y++) {
        const Row *row = grid_row(&display->grid, y);
        for (int x = 0; x < row->length && length < LONGEST_EDITED; x++)
            line[length++] = row->codes[x];
        if (!row->wrapped)
            break;
    }
    return length;
}

// An editor that inserts or deletes sends the rest of the line again, shifted. The old text then
// resumes just where the insertion ends, unless the cursor is not where it was meant to be.
static bool misplaces_rest_of_line(const Scene *scene, const Stroke *stroke) {
    const Display *display = scene->display;
    const int top = line_top(display, display->y);
    uint32_t line[LONGEST_EDITED];
    const int length = stroke->row.length > ANCHOR ? copy_line(display, top, line) : 0;
    const uint32_t *text = stroke->codes;
    const uint32_t *end = text + stroke->row.length;
    int at = (display->y - top) * display->grid.width + scene->moment->column;
    for (; at < length && text < end && line[at] == *text; at++)
        text++;
    if (min_int(length - at, (int)(end - text)) < ANCHOR + ANCHOR_SIZE)
        return false;
    bool is_found = false;
    for (int from = 0; from + ANCHOR_SIZE <= length; from++) {
        const int size = min_int(length - from, (int)(end - text) - ANCHOR);
        if (line[from] != text[ANCHOR] ||
            memcmp(line + from, text + ANCHOR, (size_t)size * sizeof *line) != 0)
            continue;
        int resumes = ANCHOR;
        while (resumes > 0 && from - ANCHOR + resumes > 0 &&
               line[from - ANCHOR + resumes - 1] == text[resumes - 1])
            resumes--;
        const int inserted = max_int(0, at + ANCHOR - from);
        if (resumes <= inserted && inserted - resumes < KEY_LETTERS)
            return false;
        is_found = true;
    }
    return is_found;
}

// An editor that sends the rest of the line again covers its old end before it moves back.
static bool leaves_old_end(const Scene *scene, const Stroke *stroke) {
    const Display *display = scene->display;
    const int top = line_top(display, display->y);
    if (stroke->row.length < ANCHOR_SIZE || stroke->row.length < stroke->width ||
        (stroke->next != ACT_UP && stroke->next != ACT_LEFT))
        return false;
    uint32_t line[LONGEST_EDITED];
    const int length = copy_line(display, top, line);
    const int end =
        (display->y - top) * display->grid.width + scene->moment->column + stroke->width;
    return end < length &&
           memcmp(line + length - ANCHOR_SIZE, stroke->codes + stroke->row.length - ANCHOR_SIZE,
                  ANCHOR_SIZE * sizeof *line) == 0;
}

// Whether the text is only a piece of an edit. zsh pulls scraps of the old text into place with
// DCH, and writes between them.
static bool is_patch(const Scene *scene, const Stroke *stroke) {
    return scene->watch->has_shifted || (scene->watch->shell_pads && stroke->next == ACT_SHIFT);
}

static void judge_stroke(const Scene *scene) {
    const Moment *moment = scene->moment;
    const DamageWatch *watch = scene->watch;
    const Row *row = screen_cursor_row(scene->display);
    const bool is_below = continues_line(scene->display);
    const bool redraws =
        moment->column == 0 && (watch->is_climbing || is_below || watch->came_back);
    const bool edits = moment->column < row->length && is_on_command_line(scene);
    if (!redraws && !edits && !may_be_wrap_mark(scene))
        return;
    const int prompt = !edits || is_below || moment->is_placed || is_readline_message(row)
                           ? 0
                           : prompt_of(scene, row);
    Stroke stroke;
    read_stroke(&stroke, moment);
    if (redraws && (leaves_stale_rows(scene, &stroke) ||
                    (is_below && watch->marked_column > 0 && !watch->mark_is_at_edge)))
        note(scene, DAMAGE_STALE, 0);
    if (redraws)
        scene->watch->wrapped_rows = 0;
    if (edits && !is_patch(scene, &stroke) &&
        !is_readline_message(first_row_of_line(scene->display)) &&
        (misplaces_rest_of_line(scene, &stroke) || leaves_old_end(scene, &stroke)))
        note(scene, DAMAGE_MISPLACED, 0);
    if (!is_readline_message(&stroke.row)) {
        if (is_misplaced_wrap_mark(scene, &stroke))
            note(scene, DAMAGE_WRAP_MARK, 0);
        else if (overwrites_prompt(scene, &stroke, prompt))
            note(scene, DAMAGE_PROMPT, 0);
    }
    if (redraws && watch->is_climbing &&
        (!watch->paints || prompt_length(moment->prompts, &stroke.row) > 0))
        judge_frame(scene, &stroke);
}

// zsh and fish make sure of a fresh line with a mark, spaces up to the width, CR, and a space or
// two over the mark. Gives that width, or 0.
static int padded_width(const Moment *moment) {
    const Action *spaces = &moment->tail;
    if (spaces->count < NARROWEST || bytes_at(moment->rest, 0) != CR ||
        (moment->last != ACT_TEXT && spaces->count == moment->action.count) ||
        bytes_span(spaces->bytes, " ") < spaces->bytes.size)
        return 0;
    const Bytes after = bytes_before(bytes_after(moment->rest, 1), NARROWEST);
    const Bytes cover = bytes_before(after, bytes_find(after, "\r"));
    if (cover.size == after.size || bytes_at(cover, cover.size - 1) != ' ')
        return 0;
    return spaces->count + (int)text_width(cover) - (bytes_span(cover, " ") < cover.size ? 1 : 0);
}

// After SIGWINCH, readline erases its line, sends CR once more, and prints the prompt again.
static bool follows_resize(const Scene *scene) {
    Stroke stroke;
    if (!scene->watch->returned_after_erase || scene->moment->last != ACT_CR)
        return false;
    read_stroke(&stroke, scene->moment);
    return known_prompt_length(scene->moment->prompts, &stroke.row) > 0;
}

static void judge_text(const Scene *scene) {
    const Moment *moment = scene->moment;
    DamageWatch *watch = scene->watch;
    const Display *display = scene->display;
    const Bytes text = moment->tail.bytes;
    const int padded = padded_width(moment);
    watch->shell_pads |= padded > 0;
    if (padded > 0 && padded != display->grid.width)
        note(scene, DAMAGE_PADDING, padded);
    if (watch->left_line && moment->column > 0)
        note(scene, DAMAGE_LEFT_LINE, 0);
    if (moment->last != ACT_TEXT) {
        if (moment->column == 0 && grid_used_rows(&display->grid) <= display->y)
            add_seam(scene->damages, moment, watch, follows_resize(scene));
        watch->is_afresh = false;
        watch->paints = watch->paints && moment->row <= watch->lowest;
        watch->stroke_width = 0;
        judge_stroke(scene);
        watch->came_back = false;
    }
    const int end = min_int(moment->column + moment->action.count, FAR_COLUMN * 2);
    if (end > display->grid.width && !screen_cursor_row(display)->wrapped && moment->autowrap &&
        !moment->is_placed && display->y < screen_last_row(display) &&
        row_text_length(grid_row(&display->grid, display->y + 1)) > 0)
        note(scene, is_on_command_line(scene) ? DAMAGE_DETOUR : DAMAGE_GLUED, 0);
    watch->wrapped_rows =
        min_int(watch->wrapped_rows + max_int(0, end - 1) / display->grid.width, FAR_ROW);
    watch->lowest = moment->row > watch->lowest ? moment->row : watch->lowest;
    watch->text_row = moment->row;
    watch->stroke_width = min_int(watch->stroke_width + moment->action.count, FAR_COLUMN);
    watch->widest = max_int(watch->widest, end);
    scene->damages->widest = max_int(scene->damages->widest, end);
    const bool is_padded = text.size > 2 && bytes_span(bytes_after(text, text.size - 3), " ") == 3;
    watch->last_byte = is_padded ? NUL : text.data[text.size - 1];
}

// Takes the start of the line for a prompt, whatever it looks like, if an earlier line starts the
// same.
static bool learns_prompt(const Scene *scene) {
    const Display *display = scene->display;
    const int top = line_top(display, display->y);
    for (int y = top - 2; y >= 0; y--)
        if (prompts_learn_if_repeated(scene->moment->prompts, grid_row(&display->grid, top),
                                      grid_row(&display->grid, y)))
            return true;
    return false;
}

static void judge_climb(const Scene *scene) {
    const Moment *moment = scene->moment;
    const Display *display = scene->display;
    DamageWatch *watch = scene->watch;
    const int count = moment->action.count;
    if (!watch->is_climbing)
        watch->climb_from = moment->row;
    watch->is_climbing = true;
    const int top = line_top(display, display->y);
    const int64_t target = moment->row - min_int(count, display->y);
    const bool is_judged = count < FAR_ROW && !moment->is_placed && moment->autowrap;
    const bool leaves_line = is_judged && display->y - count < top &&
                             (is_on_command_line(scene) ||
                              (moment->column > 0 && !watch->paints && learns_prompt(scene)));
    // A line that just fills its row gets the space and CR of a wrap, and then the cursor goes
    // back.
    if (leaves_line && watch->marked_column > NARROWEST && watch->last_byte == ' ' &&
        !watch->shell_pads)
        note(scene, DAMAGE_WRAP_MARK, 0);
    const bool leaves_command = is_judged && moment->row - count < watch->floor;
    cross_seams(scene->damages, leaves_line      ? moment->row - display->y + top
                                : leaves_command ? watch->floor
                                                 : target);
    // The rows above belong to another command, so no other width is to be tried for them on this
    // line's account.
    if (leaves_line || leaves_command)
        scene->damages->last_seam = 0;
    if (leaves_command)
        note(scene, DAMAGE_OVERSHOOT, 0);
    watch->left_line = !leaves_command && (watch->left_line || leaves_line);
}

// Whether the cursor moves past the text's end, or from a full row. A line editor does neither at
// the true width, as terminals differ in where a full row leaves the cursor. prompt_toolkit, which
// draws with wrap off, does use CUF for spaces, as zsh and fish do to reach a prompt on the right.
static bool is_detour(const Moment *moment) {
    const Action *action = &moment->action;
    const Display *display = moment->display;
    if (action->kind == ACT_RIGHT)
        return moment->autowrap &&
               moment->column + action->count > screen_cursor_row(display)->length;
    return moment->column == display->grid.width;
}

// Whether `column` is in the prompt, where a line editor goes only to write the prompt again.
static bool is_in_prompt(const Scene *scene, int column) {
    const int prompt = column > LONGEST_PROMPT || continues_line(scene->display)
                           ? 0
                           : prompt_of(scene, screen_cursor_row(scene->display));
    return prompt > 0 && column <= prompt;
}

static bool backs_into_prompt(const Scene *scene) {
    const Moment *moment = scene->moment;
    const int column = scene->display->x - moment->action.count;
    return moment->action.kind == ACT_LEFT && !seeks_edge(&moment->action) &&
           (column < 0 || (column > 0 && bytes_start_with(moment->rest, "\033[C"))) &&
           is_in_prompt(scene, column);
}

static void judge_editing(const Scene *scene) {
    const Moment *moment = scene->moment;
    const Action *action = &moment->action;
    DamageWatch *watch = scene->watch;
    if (action->kind != ACT_UP && watch->left_line) {
        note(scene, DAMAGE_LEFT_LINE, 0);
        watch->left_line = false;
    }
    if ((!watch->shell_pads && is_detour(moment) && is_on_command_line(scene)) ||
        backs_into_prompt(scene))
        note(scene, DAMAGE_DETOUR, 0);
    // The left edge stops the cursor, though the line goes on in the row above.
    if (action->kind == ACT_LEFT && action->count > scene->display->x &&
        continues_line(scene->display) && !seeks_edge(action))
        note(scene, action->bytes.data[0] == BS ? DAMAGE_MISPLACED : DAMAGE_DETOUR, 0);
    const Row *row = screen_cursor_row(scene->display);
    // readline inserts only in the last row of its line, and only if that has room.
    if (action->kind == ACT_SHIFT && action->count > 0 && !watch->shell_pads &&
        (row->wrapped || row_text_length(row) + action->count > scene->display->grid.width) &&
        is_on_command_line(scene))
        note(scene, row->wrapped ? DAMAGE_DETOUR : DAMAGE_MISPLACED, 0);
    // less makes the terminal wrap with a space and BS.
    if (action->bytes.data[0] == BS && moment->last == ACT_TEXT && watch->last_byte == ' ' &&
        moment->column > (continues_line(scene->display) ? 1 : NARROWEST) &&
        watch->stroke_width > NARROWEST && action->count == 1 && !is_on_command_line(scene))
        note(scene, DAMAGE_PADDING, 0);
}

// readline steps left, or rubs out, by BS until it is in the second column, and then sends CR.
static bool is_misplaced_return(const Moment *moment) {
    if (moment->last == ACT_ERASE_LINE)
        return moment->column > 1 && bytes_start_with(moment->rest, "\033[K");
    return moment->last == ACT_LEFT && moment->column == 0;
}

static bool passes_edge(const Moment *moment) {
    const Action *action = &moment->action;
    const int column = action->kind == ACT_RIGHT ? moment->column + action->count : action->column;
    return column > moment->display->grid.width && !seeks_edge(action);
}

static void judge_running_text(const Scene *scene) {
    const Moment *moment = scene->moment;
    const Action *action = &moment->action;
    switch (action->kind) {
    case ACT_TEXT: judge_text(scene); break;
    case ACT_UP:
        judge_editing(scene);
        judge_climb(scene);
        break;
    case ACT_LEFT:
    case ACT_RIGHT:
    case ACT_SHIFT: judge_editing(scene); break;
    case ACT_CR:
        if (continues_line(scene->display) && is_misplaced_return(moment) &&
            is_on_command_line(scene))
            note(scene, DAMAGE_DETOUR, 0);
        break;
    case ACT_COLUMN:
        if (passes_edge(moment))
            note(scene, DAMAGE_DETOUR, 0);
        break;
    case ACT_DOWN: scene->watch->paints = true; break;
    case ACT_ERASE_LINE:
        if (action->count == 0 && (moment->last == ACT_LEFT || moment->last == ACT_RIGHT) &&
            is_in_prompt(scene, moment->column))
            note(scene, DAMAGE_DETOUR, 0);
        remember_rows(scene, 1);
        break;
    case ACT_ERASE_SCREEN:
        remember_rows(scene, min_int(scene->display->grid.height - scene->display->y, FAR_ROW));
        break;
    case ACT_ADDRESS:
        cross_seams(scene->damages, moment->row - scene->display->y + action->count - 1);
        scene->watch->floor = scene->watch->frame_top = 0;
        break;
    case ACT_PICTURE: scene->watch->floor = INT64_MIN; break;
    case ACT_SHELL_MARK:
        scene->watch->widest = moment->column;
        scene->watch->paints = false;
        if (moment->column == 0)
            scene->watch->floor = moment->row - (action->count == 0 ? 1 : 0);
        break;
    default: break;
    }
}

bool leaves_debris_behind(DamageWatch *watch, const Moment *moment) {
    Stroke stroke;
    if (!watch->has_debris || moment->display->transient)
        return false;
    if (moment->action.kind == ACT_TEXT && moment->last == ACT_LF) {
        read_stroke(&stroke, moment);
        watch->has_debris = prompt_length(moment->prompts, &stroke.row) == 0;
    } else {
        watch->has_debris = moment->action.kind != ACT_SHELL_MARK || moment->action.count == 1;
    }
    watch->is_afresh = !watch->has_debris;
    return !watch->has_debris;
}

void watch_for_damage(DamageWatch *watch, const Moment *moment, Damages *damages) {
    const Scene scene = {watch, moment, damages, moment->display};
    const ActionKind kind = moment->action.kind;
    if (kind == ACT_TEXT && watch->is_stopped)
        note(&scene, DAMAGE_EDGE, 0);
    watch->is_stopped = passes_edge(moment);
    if (!moment->display->transient)
        judge_running_text(&scene);
    if (watch->is_climbing && (kind == ACT_TEXT || kind == ACT_LF || kind == ACT_DOWN)) {
        watch->frame_top = moment->row + 1;
        watch->is_climbing = watch->left_line = false;
    }
    const bool returns = kind == ACT_CR || (kind == ACT_COLUMN && moment->action.column == 1);
    watch->came_back =
        kind != ACT_LF && (watch->came_back || (returns && continues_line(moment->display)));
    watch->has_shifted = kind == ACT_SHIFT || (watch->has_shifted && kind == ACT_RIGHT);
    watch->returned_after_erase = returns && moment->last == ACT_ERASE_LINE && moment->column == 0;
    watch->marked_column = returns && moment->last == ACT_TEXT ? moment->column : 0;
    watch->mark_is_at_edge = returns && moment->column <= (watch->last_byte > DEL ? 2 : 1) &&
                             continues_line(moment->display) &&
                             (watch->last_byte == ' ' || watch->last_byte > DEL ||
                              watch->last_byte == bytes_at(moment->rest, 0));
}
