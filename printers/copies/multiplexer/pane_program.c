#include "printers/copies/multiplexer/pane_program.h"

#include "printers/copies/multiplexer/row_signs.h"

enum { MOST_HELD_CELLS = 200000 };

static void release_rows(PaneProgram *program, bool was_full_screen, RowTaker taker) {
    for (size_t i = 0; i < program->rows.rows.count; i++) {
        const Row row = kept_row(&program->rows, i);
        if (was_full_screen)
            program->left_out += (uint64_t)row_text_length(&row);
        else
            taker.take(taker.context, &row);
    }
    kept_rows_clear(&program->rows);
}

static void leave(PaneProgram *program, RowTaker taker) {
    release_rows(program, program->shown.is_known, taker);
    // Rows that were left out are forgotten, so that they are written if they are painted again.
    if (program->shown.frame != 0 && program->shown.is_known)
        frames_forget(program->frames, program->shown.pane, program->shown.since);
    program->shown.frame = 0;
}

void pane_program_leave_all(PaneProgram *program, RowTaker taker) {
    leave(program, taker);
    for (size_t i = 0; i < MOST_HIDDEN; i++)
        program->hidden[i].frame = 0;
}

void pane_program_expect(PaneProgram *program, const Row *command, uint64_t frame, Pane pane,
                         int window, RowTaker taker) {
    const int length = prompt_length(&program->prompts, command);
    if ((program->shown.frame != 0 && program->shown.is_known) || length == 0 ||
        length >= row_text_length(command))
        return;
    leave(program, taker);
    program->shown = (PaneCommand){.frame = frame,
                                   .since = frame,
                                   .pane = pane,
                                   .window = window,
                                   .is_known = runs_full_screen_program(command, length)};
    prompts_learn(&program->shown.own, command);
}

static bool is_in(const PaneProgram *program, Pane pane) {
    return program->shown.frame != 0 && same_corner(pane, program->shown.pane);
}

void pane_program_take_row(PaneProgram *program, Pane pane, const Row *row, RowTaker taker) {
    if (is_in(program, pane) && known_prompt_length(&program->shown.own, row) > 0)
        leave(program, taker);
    if (!is_in(program, pane)) {
        taker.take(taker.context, row);
        return;
    }
    program->failed |= !kept_rows_add(&program->rows, row);
    if (program->rows.codes.count + program->rows.rows.count < MOST_HELD_CELLS)
        return;
    release_rows(program, program->shown.is_known, taker);
    program->shown.frame = program->shown.is_known ? program->shown.frame : 0;
}

// An editor goes on running while another window is shown.
static void switch_window(PaneProgram *program, int window, RowTaker taker) {
    const PaneCommand old = program->shown;
    leave(program, taker);
    if (old.frame != 0 && old.is_known && old.window != NO_WINDOW)
        program->hidden[old.window % MOST_HIDDEN] = old;
    PaneCommand *hidden = &program->hidden[window % MOST_HIDDEN];
    if (hidden->frame != 0 && hidden->window == window) {
        program->shown = *hidden;
        program->shown.since = program->frames->serial;
        hidden->frame = 0;
    }
    program->shown.window = window;
}

// Without a status line we cannot tell a program that has ended from a switch back to another
// window.
void pane_program_see_frame(PaneProgram *program, Pane pane, uint64_t frame, int window,
                            RowTaker taker) {
    PaneCommand *shown = &program->shown;
    if (window != NO_WINDOW && window != shown->window)
        switch_window(program, window, taker);
    if (!is_in(program, pane))
        return;
    const bool is_back = frame == shown->frame;
    shown->is_known |= is_back && window != NO_WINDOW;
    if (is_back || (window == NO_WINDOW && frame != 0 && frame < shown->frame))
        leave(program, taker);
}
