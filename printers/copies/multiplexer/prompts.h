// What can be told of a row from the look of a shell's prompt.
#ifndef HARDCOPY_PROMPTS_H
#define HARDCOPY_PROMPTS_H

#include "engine/display/row.h"

// The columns up to and with the sign that ends a prompt; 0 if the row has none.
int prompt_length(const Row *row);
// A prompt that waits for its command.
bool is_bare_prompt(const Row *row);
// Whether the last command after the prompt is a well-known editor, pager or monitor.
bool runs_full_screen_program(const Row *row);
// Whether it ends in the position that tmux shows while one looks back through a pane.
bool shows_copy_mode(const Row *row);

#endif
