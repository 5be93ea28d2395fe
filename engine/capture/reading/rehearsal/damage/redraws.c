// Damage to the frames of a progress display.
#include "engine/capture/reading/rehearsal/damage/scene.h"

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"

bool is_blank_line_above(const Scene *scene, int up, int64_t top) {
    const int64_t number = scene->moment->row - up;
    return number + 1 == top && up <= scene->display->y &&
           grid_row(&scene->display->grid, scene->display->y - up)->length == 0 &&
           scene->watch->erased[number & FAR_ROW].row != number;
}

// The key of what a row shows or, if it has been erased, of what it showed before.
static uint64_t key_at(const Scene *scene, int down) {
    const Row *row = grid_row(&scene->display->grid, scene->display->y + down);
    const int64_t number = scene->moment->row + down;
    const ErasedRow *erased = &scene->watch->erased[number & FAR_ROW];
    return row->length == 0 && erased->row == number ? erased->key : key_of(row);
}

// How many rows have that key, from `first` to `last` down from the cursor's.
static int count_key(const Scene *scene, uint64_t key, int first, int last) {
    int count = 0;
    for (int down = first; down <= last; down++)
        count += key == key_at(scene, down) ? 1 : 0;
    return count;
}

void remember_rows(const Scene *scene, int count) {
    for (int down = 0; down < count; down++) {
        const int64_t number = scene->moment->row + down;
        const Row *row = grid_row(&scene->display->grid, scene->display->y + down);
        if (row->length > 0)
            scene->watch->erased[number & FAR_ROW] = (ErasedRow){number, key_of(row)};
    }
}

static int common_start(const Stroke *stroke, const Row *row) {
    int x = 0;
    while (x < stroke->row.length && stroke->codes[x] == row_code(row, x))
        x++;
    return x;
}

// Whether the text begins with the whole prompt of the line that the cursor has climbed from. A
// climb from a command's continuation line does not match, as that has a different prompt. A short
// prompt, such as a lone $, proves too little.
static bool repeats_line_left(const Scene *scene, const Stroke *stroke) {
    const Grid *grid = &scene->display->grid;
    const int64_t from = scene->display->y + scene->watch->climb_from - scene->moment->row;
    if (from < 0 || from >= grid->height)
        return false;
    const Row *left = grid_row(grid, grid_line_top(grid, (int)from));
    const int same = common_start(stroke, left);
    return same >= prompt_length(scene->moment->prompts, left) && same >= KEY_LETTERS;
}

// Whether a prompt alone goes over the start of other text. readline 8.3 writes its prompt again to
// get past it, if that is not ASCII.
static bool prompts_over_text(const Scene *scene, const Stroke *stroke) {
    const Row *old = screen_cursor_row(scene->display);
    return stroke->next == ACT_RIGHT && prompt_length(scene->moment->prompts, &stroke->row) > 0 &&
           old->length > 0 && !repeats_row(stroke, old, 0, stroke->width);
}

// Whether a line editor draws its prompt after a climb. Frames have lines that begin with > too,
// but they hide the cursor, or climb from below their last line.
static bool draws_prompt(const Scene *scene, const Stroke *stroke) {
    const DamageWatch *watch = scene->watch;
    return !watch->cursor.is_hidden && (watch->left_line || watch->editor.drew_whole_line) &&
           prompt_length(scene->moment->prompts, &stroke->row) > 0;
}

// Text that has the row's key, or repeats its start, belongs there. The lines of a frame may also
// move up within it, but a prompt has no reason to.
static bool belongs_in_row(const Scene *scene, const Stroke *stroke, uint64_t key) {
    const Row *old = screen_cursor_row(scene->display);
    return key == key_at(scene, 0) ||
           (old->length > 0 && repeats_row(stroke, old, 0, old->length)) ||
           (scene->moment->row + 1 == scene->watch->frame_top && !draws_prompt(scene, stroke));
}

// A long prompt gives all command lines the same key, so a matching key does not prove the row
// right. If an editor has erased two rows with that key, to draw one command that is long enough to
// have wrapped, it has gone up too far.
static bool replaces_two_commands(const Scene *scene, const Stroke *stroke, uint64_t key,
                                  int climbed) {
    return stroke->width > NARROW * climbed && screen_cursor_row(scene->display)->length == 0 &&
           count_key(scene, key, 0, climbed) > 1 &&
           known_prompt_length(scene->moment->prompts, &stroke->row) > 0;
}

// Whether the text shows that an editor has gone up past its own line by mistake. readline's search
// message takes the place of the prompt, so it belongs in that line too.
static bool belongs_in_line_left(const Scene *scene, const Stroke *stroke) {
    return repeats_line_left(scene, stroke) || prompts_over_text(scene, stroke) ||
           is_readline_message(&stroke->row);
}

// A frame that shows the tail of a log scrolls, so its first redraw looks like one that has gone up
// too far. If the next redraw puts yet another line in the same row, the frame is scrolling, and
// the DAMAGE_RISEN is taken back.
static void excuse_scrolling(const Scene *scene, uint64_t key) {
    Damages *damages = scene->damages;
    const Damage *last =
        damages->list.count > 0 ? &damages->list.items[damages->list.count - 1] : NULL;
    if (last && last->kind == DAMAGE_RISEN && last->row == scene->moment->row &&
        key != key_at(scene, 0)) {
        damages->cost -= damage_cost(DAMAGE_RISEN);
        damages->list.count--;
    }
}

// pnpm sends only what has changed in its frame, and so may begin at any row. It then steps down
// over the rows that stay, or writes the old row again below the new one.
static bool changes_part_of_frame(const Scene *scene) {
    const Row *old = screen_cursor_row(scene->display);
    Moment next = *scene->moment;
    Stroke below;
    while (next.action.kind != ACT_LF && next.action.kind != ACT_UP)
        if (!next_action(&next.rest, &next.action))
            return false;
    if (next.action.kind != ACT_LF || !next_action(&next.rest, &next.action))
        return false;
    if (next.action.kind != ACT_TEXT)
        return next.action.kind == ACT_DOWN;
    next.codes = NULL;
    read_stroke(&below, &next);
    return below.width == old->length && repeats_row(&below, old, 0, old->length);
}

// After the cursor has moved up, the first text should be the top line of the old frame. If it
// matches a lower line, the cursor went too far. An editor may put any text in its prompt's row.
void judge_frame(const Scene *scene, const Stroke *stroke) {
    const DamageWatch *watch = scene->watch;
    const int64_t row = scene->moment->row;
    const uint64_t key = key_of(&stroke->row);
    const int climbed =
        (int)min_size((size_t)(watch->climb_from - row),
                      (size_t)(screen_last_row(scene->display) - scene->display->y));
    if (watch->editor.is_reading && row == watch->floor)
        return;
    if (watch->left_line && belongs_in_line_left(scene, stroke))
        note_damage(scene, DAMAGE_LEFT_LINE, 0);
    if (row + 1 == watch->frame_top)
        excuse_scrolling(scene, key);
    if (belongs_in_row(scene, stroke, key) && !replaces_two_commands(scene, stroke, key, climbed))
        return;
    if (watch->is_settled || is_blank_line_above(scene, 0, watch->frame_top - 1) ||
        changes_part_of_frame(scene))
        return;
    if (row + 1 < watch->frame_top)
        note_damage(scene, DAMAGE_OVERSHOOT, 0);
    else if (key != 0 && count_key(scene, key, 1, climbed) > 0)
        note_damage(scene, DAMAGE_RISEN, 0);
}

void begin_frame(const Scene *scene) {
    DamageWatch *watch = scene->watch;
    watch->frame_top = scene->moment->row + 1;
    if (watch->cursor.is_hidden && watch->cursor.top == 0 &&
        grid_used_rows(&scene->display->grid) <= scene->display->y)
        watch->cursor.top = watch->frame_top;
}

// The frame's top moves up to this row, so each row counts only once. A row without letters does
// not count: nothing is lost there, and fzf draws its list from the bottom up.
bool passes_first_frame(const Scene *scene) {
    CursorMode *cursor = &scene->watch->cursor;
    if (scene->moment->row + 1 >= cursor->top || scene->watch->is_settled)
        return false;
    cursor->top = scene->moment->row + 1;
    return key_at(scene, 0) != 0;
}

// Whether the last run of text, which ends at the cursor, has a space at that index.
static bool stroke_has_space(const Scene *scene, int index) {
    const Display *display = scene->display;
    const int width = display->grid.width;
    const int at = display->y * width + scene->moment->column - scene->watch->stroke_width + index;
    return at >= 0 && row_code(grid_row(&display->grid, at / width), at % width) == ' ';
}

// indicatif sends no line ends: it pads each row to the edge, also the log lines above its bars. So
// the size of every frame is a multiple of the width. On a wider screen, the EL 2 that is meant for
// a bar would erase those lines with it.
void judge_padded_frame(const Scene *scene) {
    DamageWatch *watch = scene->watch;
    const int cells = watch->stroke_width;
    const int width = greatest_common_divisor(cells, watch->frame_cells);
    watch->frame_cells = cells;
    if (width >= NARROW && width < cells && width % scene->display->grid.width != 0 &&
        stroke_has_space(scene, width - 1) && stroke_has_space(scene, width - 2))
        note_damage(scene, DAMAGE_PADDING, width);
}

static bool is_box_corner(uint32_t code, const uint_least32_t *corners) {
    while (*corners && *corners != code)
        corners++;
    return *corners != 0;
}

// Whether a prompt is drawn again on its own first row. The command above may have the same key,
// but is no stale frame. After a search, the row holds readline's message, or what DCH has left of
// it, in place of the prompt.
static bool redraws_own_prompt(const Scene *scene, const Stroke *stroke, uint64_t key) {
    const Row *row = screen_cursor_row(scene->display);
    return !continues_line(scene->display) &&
           (key == key_at(scene, 0) || is_readline_message(row) ||
            scene->watch->last == AFTER_SHIFT) &&
           prompt_length(scene->moment->prompts, &stroke->row) > 0;
}

// Whether a frame is redrawn below the top of the last one, leaving old rows above it. That happens
// when lines wrapped that the program did not expect to.
bool leaves_stale_rows(const Scene *scene, const Stroke *stroke) {
    const Display *display = scene->display;
    const DamageWatch *watch = scene->watch;
    if (watch->wrapped_rows == 0 || scene->moment->row + 1 == watch->frame_top)
        return false;
    const uint64_t key = key_of(&stroke->row);
    if (redraws_own_prompt(scene, stroke, key))
        return false;
    bool is_closed = false;
    for (int y = display->y - 1; y >= max_int(0, display->y - watch->wrapped_rows); y--) {
        const Row *row = grid_row(&display->grid, y);
        const uint32_t first = row_code(row, 0);
        if (grid_line_top(&display->grid, y) != y)
            continue;
        // A line without letters, such as a bar, is known by its first character.
        if (key_of(row) == key && (key != 0 || (first > DEL && repeats_row(stroke, row, 0, 1))))
            return true;
        // Ink prints finished lines before its frame, so the first text may match no old row. A
        // stale box shows all the same: its top border has wrapped, and its bottom border is gone.
        is_closed |= is_box_corner(first, U"└╰┗╚");
        if (row->wrapped && !is_closed && is_box_corner(first, U"┌╭┏╔"))
            return true;
    }
    return false;
}
