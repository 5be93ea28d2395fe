#include "printers/copies/multiplexer/painted_text.h"

#include <stdlib.h>

#include "engine/base/ascii.h"
#include "engine/display/cells/screen.h"
#include "printers/copies/multiplexer/row_signs.h"

// One loss, and what it is being judged with.
typedef struct {
    PaintedText *text;
    Display *display;
    const Grid *grid;
    Tiling tiling;
    bool has_shell; // a multiplexer is drawing, and its editors and pagers are to be left out
    RowTaker taker;
} Scene;

static bool is_full_width(const Scene *scene, Pane pane) {
    return pane.right - pane.left == scene->grid->width;
}

static bool is_scrolling(const PaintedText *text, Pane pane) {
    for (size_t i = 0; i < text->scrolling.count; i++)
        if (text->scrolling.items[i] == pane.top)
            return true;
    return false;
}

static void give_row(const Scene *scene, Pane pane, const Row *row) {
    frames_note_row(&scene->text->frames, row);
    pane_program_take_row(&scene->text->program, pane, row, scene->taker);
}

// Finds which rows of a newly painted pane are in the transcript already.
static Overlap see_frame(const Scene *scene, Pane pane) {
    PaintedText *text = scene->text;
    if (is_full_width(scene, pane) && is_scrolling(text, pane))
        return (Overlap){pane.top, 0};
    const Row top = pane_row(scene->grid, pane, pane.top);
    const bool is_new = text->clearing == CLEARED && same_corner(pane, text->cleared);
    const Overlap overlap =
        is_new ? (Overlap){pane.top, 0} : frames_overlap(&text->frames, scene->grid, pane);
    text->in_mode = scene->text->is_multiplexed && shows_tmux_mode(&top);
    charge_cells(scene->grid->meter,
                 (int)text->frames.current.codes.count * 4 + scene->grid->height);
    pane_program_see_frame(&text->program, pane, overlap.serial, scene->tiling.window,
                           scene->taker);
    for (int y = pane.top; y < overlap.end && is_full_width(scene, pane); y++)
        grid_row(scene->grid, y)->saved = true;
    return overlap;
}

static int start_of_line(const Scene *scene, Pane pane, int y) {
    while (y > pane.top && pane_row(scene->grid, pane, y - 1).wrapped)
        y--;
    return y;
}

// Writes each last line that was held back, if its pane has gone or the painting `ends`. Otherwise
// the held copy is dropped, as the line will be read from its pane again.
static void settle_unfinished(const Scene *scene, bool ends) {
    PaintedText *text = scene->text;
    for (size_t i = 0; i < text->unfinished.rows.count; i++) {
        const Pane pane = text->unfinished_panes[i];
        const Row row = kept_row(&text->unfinished, i);
        if (ends || !tiling_has(&scene->tiling, pane))
            give_row(scene, pane, &row);
    }
    kept_rows_clear(&text->unfinished);
}

static int put_off_last_line(const Scene *scene, Pane pane, int first, int end) {
    PaintedText *text = scene->text;
    Row last = pane_row(scene->grid, pane, end - 1);
    if (end <= first || last.saved || start_of_line(scene, pane, end - 1) < end - 1)
        return end;
    last.wrapped = false;
    text->unfinished_panes[text->unfinished.rows.count] = pane;
    text->frames.failed |= !kept_rows_add(&text->unfinished, &last);
    return end - 1;
}

// Writes the pane's rows that are not in the transcript yet. `stays` means that another pane is the
// one being painted over.
static void take_pane(const Scene *scene, Pane pane, bool stays) {
    PaintedText *text = scene->text;
    int end = pane_text_end(scene->grid, pane);
    const bool is_stale =
        text->laid_out && !is_full_width(scene, pane) && !tiling_has(&text->painted, pane);
    if (end == pane.top || is_stale)
        return;
    const Overlap overlap = see_frame(scene, pane);
    if (!stays && text->clearing == CLEARED && same_corner(pane, text->cleared))
        text->clearing = NOT_CLEARED;
    if (text->in_mode)
        return;
    const Row last = pane_row(scene->grid, pane, end - 1);
    Prompts *prompts = &text->program.prompts;
    for (int y = pane.top; y < end - 1 && prompt_length(prompts, &last) == 0; y++) {
        const Row earlier = pane_row(scene->grid, pane, y);
        prompts_learn_if_repeated(prompts, &last, &earlier);
    }
    const bool waits = scene->has_shell && is_bare_prompt(&last, prompt_length(prompts, &last));
    if (stays && !waits)
        end = put_off_last_line(scene, pane, overlap.end, end);
    const int given_end = waits ? end - 1 : end;
    for (int y = overlap.end; y < given_end; y++) {
        Row row = pane_row(scene->grid, pane, y);
        row.wrapped = row.wrapped && y + 1 < given_end;
        if (!row.saved)
            give_row(scene, pane, &row);
        grid_row(scene->grid, y)->saved |= is_full_width(scene, pane);
    }
    // A frame that has only a prompt in common with an old one may be another window's.
    uint64_t frame = overlap.serial;
    if (frame == 0 || overlap.end < end)
        frame = frames_remember(&text->frames, scene->grid, pane, end,
                                overlap.end > pane.top + MOST_PROMPT_ROWS ? frame : 0,
                                text->program.shown.frame);
    if (scene->has_shell && !stays) {
        const Row command = pane_row(scene->grid, pane, start_of_line(scene, pane, end - 1));
        pane_program_expect(&text->program, &command, frame, pane, scene->tiling.window,
                            scene->taker);
    }
}

// `painted` is the pane that is being painted over, or NULL for all of them.
static void take_panes(const Scene *scene, const Pane *painted) {
    settle_unfinished(scene, false);
    for (size_t i = 0; i < scene->tiling.count; i++)
        take_pane(scene, scene->tiling.panes[i], painted && painted != &scene->tiling.panes[i]);
    scene->text->scrolling.count = 0;
}

static void take_scroll(const Scene *scene, Pane pane) {
    PaintedText *text = scene->text;
    see_frame(scene, pane);
    if (!is_scrolling(text, pane))
        text->frames.failed |= !LIST_PUSH(text->scrolling, pane.top);
    const Row *row = grid_row(scene->grid, pane.top);
    // When output comes too fast to send, tmux scrolls blank rows by in its place.
    const bool is_skipped =
        scene->text->is_multiplexed && pane_text_end(scene->grid, pane) == pane.top;
    if (!row->saved && !text->in_mode && !is_skipped)
        give_row(scene, pane, row);
}

static const Pane *pane_at(const Scene *scene, int x, int y) {
    for (size_t i = 0; i < scene->tiling.count; i++) {
        const Pane *pane = &scene->tiling.panes[i];
        if (x >= pane->left && x < pane->right && y >= pane->top && y < pane->bottom)
            return pane;
    }
    return NULL;
}

static bool ends_clear(const Scene *scene, Pane pane) {
    return scene->text->clearing == BEING_CLEARED && same_corner(pane, scene->text->cleared) &&
           pane_text_end(scene->grid, pane) <= pane.top + 1;
}

// A pane is painted from its top. Elsewhere, and in a first line that is also the last, a change is
// an edit. In copy mode, newer versions of tmux add the position to the top row after painting.
static bool begins_painting(const Scene *scene, Pane pane) {
    const Display *display = scene->display;
    return display->y == pane.top &&
           (display->x == pane.left ||
            (!scene->text->in_mode &&
             start_of_line(scene, pane, pane_text_end(scene->grid, pane) - 1) > pane.top));
}

static void take_repaint(const Scene *scene) {
    const Display *display = scene->display;
    const Pane *pane = pane_at(scene, display->x, display->y);
    if (pane && ends_clear(scene, *pane)) {
        if (!grid_row(scene->grid, pane->top)->saved)
            take_panes(scene, pane);
        scene->text->clearing = CLEARED;
    } else if (pane && begins_painting(scene, *pane))
        take_panes(scene, pane);
    Tiling *painted = &scene->text->painted;
    if (pane && !tiling_has(painted, *pane) && painted->count < MOST_PANES)
        painted->panes[painted->count++] = *pane;
}

// tmux clears a pane in two steps. All but its first row is scrolled away or, where nothing is
// below the pane, erased by ED. The first row is erased after that.
static void take_lost_rows(const Scene *scene, Loss loss) {
    const Display *display = scene->display;
    const bool is_erased = loss.scrolled_rows == 0 && loss.end_row == display->grid.height;
    // The loss of an ED leaves out the cursor's row.
    if (is_erased && display->x == 0 && display->y == loss.first_row - 1)
        loss.first_row--;
    const Pane *pane = pane_at(scene, 0, loss.first_row);
    if (!pane)
        return;
    if (loss.first_row == pane->top && loss.end_row == pane->top + 1 && is_full_width(scene, *pane))
        take_scroll(scene, *pane);
    else if ((loss.first_row <= pane->top + 1 || !scene->text->is_multiplexed) &&
             display_would_lose(display, loss))
        take_panes(scene, is_full_width(scene, *pane) ? pane : NULL);
    if (scene->text->is_multiplexed && loss.first_row == pane->top + 1 &&
        (is_erased || loss.scrolled_rows == pane->bottom - loss.first_row)) {
        scene->text->clearing = BEING_CLEARED;
        scene->text->cleared = *pane;
    }
}

// Panes side by side cannot scroll with the whole screen.
static void note_decor(PaneDecor *decor, const Grid *grid, Loss loss) {
    if (loss.kind == LOSS_SCROLL && loss.scrolled_rows >= grid->height - 1)
        *decor =
            (PaneDecor){.bottom_is_status = loss.scrolled_rows < grid->height &&
                                            row_text_length(grid_row(grid, grid->height - 1)) > 0};
}

// The part of the screen that the multiplexer's window covers. If the cursor is below the window,
// the guess of its height was wrong, and the whole screen is used.
static Grid covered_part(PaintedText *text, const Display *display) {
    Grid window = display->grid;
    if (display->y >= text->rows || text->rows > window.height)
        text->rows = 0;
    if (text->rows > 0)
        window.height = text->rows;
    return window;
}

void painted_text_set_window(PaintedText *text, int rows, bool has_top_status) {
    text->decor.bottom_is_status &= rows == text->rows;
    // Only the first painting is sure to be of the whole window.
    text->decor.top_is_status |= has_top_status && text->rows == 0;
    text->rows = rows;
}

// A new session's pane is empty, so text below it is a status line, whatever it looks like.
static bool has_only_last_row(const Grid *grid) {
    const Pane above = {0, 0, grid->width, grid->height - 1};
    return row_text_length(grid_row(grid, above.bottom)) > 0 && pane_text_end(grid, above) == 0;
}

static Scene scene_of(PaintedText *text, Display *display, const Grid *grid, RowTaker taker) {
    const Tiling whole = {
        .panes = {{0, 0, grid->width, grid->height}}, .count = 1, .window = NO_WINDOW};
    text->program.frames = &text->frames;
    text->decor.bottom_is_status |= text->is_multiplexed && has_only_last_row(grid);
    const Tiling tiling = text->is_multiplexed ? tiling_of(grid, text->decor) : whole;
    return (Scene){text, display, grid, tiling, text->is_multiplexed && !text->keeps_all, taker};
}

void painted_text_take_loss(PaintedText *text, Display *display, Loss loss, RowTaker taker) {
    // A multiplexer wipes rows in the midst of painting, when its borders are half gone.
    if (loss.is_by_wipe && text->is_multiplexed)
        return;
    const Grid window = covered_part(text, display);
    note_decor(&text->decor, &window, loss);
    const Scene scene = scene_of(text, display, &window, taker);
    if (loss.kind == LOSS_SCROLL || loss.kind == LOSS_PART)
        take_lost_rows(&scene, loss);
    else
        take_panes(&scene, NULL);
    if (loss.kind == LOSS_END) {
        settle_unfinished(&scene, true);
        pane_program_leave_all(&text->program, taker);
        text->decor = (PaneDecor){0};
        text->laid_out = text->in_mode = false;
        text->rows = 0;
    }
    report_allocated(display->wiring->report, !text->frames.failed && !text->program.failed);
}

static bool is_box_line(uint32_t code) {
    return is_between(code, U'─', U'╬');
}

// A new border means that the whole screen is being laid out again.
void painted_text_take_jump(PaintedText *text, Display *display, Jump jump, RowTaker taker) {
    const Grid window = covered_part(text, display);
    const bool is_border = text->is_multiplexed && is_box_line(jump.code);
    const bool is_new = is_border && !is_box_line(row_code(screen_cursor_row(display), display->x));
    if (is_new && !text->drawing_border) {
        const Scene scene = scene_of(text, display, &window, taker);
        take_panes(&scene, NULL);
        text->painted = scene.tiling;
        text->laid_out = text->decor.has_borders = true;
    } else if (!is_border && !jump.follows_erase) {
        const Scene scene = scene_of(text, display, &window, taker);
        take_repaint(&scene);
    }
    text->drawing_border = is_new || (is_border && text->drawing_border);
    report_allocated(display->wiring->report, !text->frames.failed && !text->program.failed);
}

void painted_text_free(PaintedText *text) {
    frames_free(&text->frames);
    kept_rows_free(&text->program.rows);
    kept_rows_free(&text->unfinished);
    free(text->scrolling.items);
}
