// What the parts that look for damage share.
#ifndef HARDCOPY_SCENE_H
#define HARDCOPY_SCENE_H

#include "engine/capture/reading/rehearsal/damage/damage.h"

// A row's key is a hash of its first KEY_LETTERS letters. A redrawn line is recognised by its key,
// as figures, bars and spinners change with each frame.
enum { KEY_LETTERS = 6, LOOKED_AHEAD = LONGEST_PROMPT + 1 };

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

// scene.c
// `width` is as Damage.width.
void note_damage(const Scene *scene, DamageKind kind, int width);
void add_seam(Damages *damages, const Moment *moment, const DamageWatch *watch,
              bool follows_resize);
// Marks the seams below `row` as crossed.
void cross_seams(Damages *damages, int64_t row);
void read_stroke(Stroke *stroke, const Moment *moment);
uint64_t key_of(const Row *row);
bool repeats_row(const Stroke *stroke, const Row *row, int from, int end);
bool is_readline_message(const Row *row);
// The length of the row's prompt, or 0.
int prompt_of(const Scene *scene, const Row *row);
// These three are for the cursor's line, over all its rows.
int prompt_of_line(const Scene *scene);
void learn_prompt_of_line(const Scene *scene);
bool is_on_command_line(const Scene *scene);
// Whether the text draws a prompt on the cursor's line. Commands have signs such as > too, so a
// prompt that has not been learnt must be like the one that the line has.
bool begins_with_prompt(const Scene *scene, const Stroke *stroke);
// Whether `column` is in the prompt, where a line editor goes only to write the prompt again.
bool is_in_prompt(const Scene *scene, int column);
// Whether the next action is text that begins with a prompt.
bool prompt_follows(const Moment *moment);

// redraws.c
// Keeps the keys of `count` rows from the cursor's down, which are about to be erased.
void remember_rows(const Scene *scene, int count);
// Whether the row `up` rows above the cursor is the one just above row `top`, and has never had
// text. Textual prints a blank line before its frame, and climbs to it at the end, which loses
// nothing.
bool is_blank_line_above(const Scene *scene, int up, int64_t top);
bool leaves_stale_rows(const Scene *scene, const Stroke *stroke);
// For the first text after DECTCEM, if it is in the first column.
void begin_frame(const Scene *scene);
// Whether a redraw goes over text from before its program hid the cursor.
bool passes_first_frame(const Scene *scene);
void judge_frame(const Scene *scene, const Stroke *stroke);
// For the CR or CUU after text, by which a frame's erasing begins.
void judge_padded_frame(const Scene *scene);

// For CUU: whether CR and EL 2 follow, as when indicatif erases its frame.
static inline bool erases_whole_row(const Moment *moment) {
    return bytes_start_with(moment->rest, "\r\033[2K");
}

// Whether zsh or fish is reading a command.
static inline bool padding_shell_reads(const DamageWatch *watch) {
    return watch->shell.has_terminal && watch->editor.is_reading;
}

// Whether the cursor's row may be the rest of a command that its editor has wrapped by CR LF.
static inline bool may_continue_command(const Scene *scene) {
    return scene->moment->row + 1 == scene->watch->editor.continued_row;
}

// Whether the line editor is readline, as far as we can tell.
static inline bool may_be_readline(const DamageWatch *watch) {
    return !watch->shell.has_terminal && !watch->editor.is_zsh && !watch->editor.uses_cha;
}

// Whether zsh or fish is reading a command, and its last padding ended just at our edge, with no
// sign of a resize since. The width is then right, so nothing that it does counts as damage.
static inline bool is_beyond_doubt(const DamageWatch *watch) {
    return padding_shell_reads(watch) && watch->shell.last_fitted && !watch->shell.may_be_resized;
}

// shells.c
// For text.
void judge_padding(const Scene *scene);
void judge_highlight(const Scene *scene);
// For text, or a full-screen program, that begins in the first column.
void note_start_of_row(const Scene *scene);
// For such text: whether it is a prompt that is drawn again, as after SIGWINCH.
bool follows_resize(const DamageWatch *watch, const Moment *moment);
// For ED.
Aftermath judge_erase_below(const Scene *scene);

// edits.c
bool may_be_wrap_mark(const Scene *scene);
// For text after a CR: whether it is the row again with a key inserted before it, or with its
// first two characters swapped, as by Ctrl-T.
bool edits_start_of_row(const Stroke *stroke, const Row *row);
// For text that goes over other text. Gives the length of the line's prompt, or 0 if there is no
// edit to judge.
int prompt_under_edit(const Scene *scene);
// `prompt` is the result of prompt_under_edit().
void judge_edit(const Scene *scene, const Stroke *stroke, int prompt);
// Whether Node's text, or its CHA, goes where it would not at this width.
bool misses_line_end(const Scene *scene);
bool returns_elsewhere(const Scene *scene);

// readline.c
// For what judge_move() takes.
bool moves_unlike_readline(const Scene *scene);
bool pushes_text_off_row(const Moment *moment);
// For text that goes over other text.
bool writes_unlike_readline(const Scene *scene);
// For CR and CR LF.
bool shows_line_end(const Scene *scene);

// moves.c
void judge_climb(const Scene *scene);
// For CUU, CUB, CUF, BS, ICH and DCH.
void judge_move(const Scene *scene);
void judge_return(const Scene *scene);
void judge_erase(const Scene *scene);

#endif
