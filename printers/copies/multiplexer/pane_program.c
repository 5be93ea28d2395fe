#include "printers/copies/multiplexer/pane_program.h"

#include "printers/copies/multiplexer/row_signs.h"

enum { MOST_HELD_CELLS = 200000 };

void pane_program_expect(PaneProgram *program, const Row *command, uint64_t frame, Pane pane,
                         int window, RowTaker taker) {
    const int length = prompt_length(&program->prompts, command);
    if ((program->frame != 0 && program->is_known) || length == 0 ||
        length == row_text_length(command))
        return;
    pane_program_leave(program, taker);
    program->frame = frame;
    program->pane = pane;
    program->window = window;
    program->is_known = runs_full_screen_program(command, length);
    program->own = (Prompts){0};
    prompts_learn(&program->own, command);
}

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

void pane_program_leave(PaneProgram *program, RowTaker taker) {
    release_rows(program, program->is_known, taker);
    // Rows that were left out are forgotten, so that they are written if they are painted again.
    if (program->frame != 0 && program->is_known)
        frames_forget(program->frames, program->pane, program->frame);
    program->frame = 0;
}

static bool is_in(const PaneProgram *program, Pane pane) {
    return program->frame != 0 && same_corner(pane, program->pane);
}

void pane_program_take_row(PaneProgram *program, Pane pane, const Row *row, RowTaker taker) {
    if (is_in(program, pane) && known_prompt_length(&program->own, row) > 0)
        pane_program_leave(program, taker);
    if (!is_in(program, pane)) {
        taker.take(taker.context, row);
        return;
    }
    program->failed |= !kept_rows_add(&program->rows, row);
    if (program->rows.codes.count + program->rows.rows.count < MOST_HELD_CELLS)
        return;
    release_rows(program, program->is_known, taker);
    program->frame = program->is_known ? program->frame : 0;
}

// Without a status line we cannot tell a program that has ended from a switch back to another
// window.
void pane_program_see_frame(PaneProgram *program, Pane pane, uint64_t frame, int window,
                            RowTaker taker) {
    if (!is_in(program, pane))
        return;
    const bool is_back = frame == program->frame;
    const bool switched = window != program->window && window != NO_WINDOW;
    if (is_back && window != NO_WINDOW && !switched)
        program->is_known = true;
    if (is_back || switched || (window == NO_WINDOW && frame != 0 && frame < program->frame))
        pane_program_leave(program, taker);
}
