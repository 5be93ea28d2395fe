// What a row of a pane shows of the program in it. `prompt` is the length of its prompt.
#ifndef HARDCOPY_ROW_SIGNS_H
#define HARDCOPY_ROW_SIGNS_H

#include "engine/display/cells/row.h"

// A prompt that waits for its command.
bool is_bare_prompt(const Row *row, int prompt);
// Whether the last command after the prompt is a well-known editor, pager or monitor.
bool runs_full_screen_program(const Row *row, int prompt);
// Whether a pane's top row is that of tmux's copy mode, or of its chooser of sessions and windows.
bool shows_tmux_mode(const Row *top);

#endif
