// Recognises a shell's prompt, for the guesses and the transcript. A row is a command line if it
// begins like one that the shell marked, or one that was seen twice. Failing that, a usual sign
// such as $ makes it likely.
#ifndef HARDCOPY_PROMPTS_H
#define HARDCOPY_PROMPTS_H

#include "engine/base/ascii.h"
#include "engine/display/cells/row.h"

enum { PROMPT_SAMPLE = 8, KNOWN_PROMPTS = 4, MOST_PROMPT_ROWS = 2 };
// In columns. A prompt that shows the path of a deep folder can be wider than its window.
enum { LONGEST_PROMPT = 200 };

// The middle of a prompt changes with the directory, so only its start and its end are kept.
typedef struct {
    uint32_t start[PROMPT_SAMPLE];
    int size;
    uint32_t end;
    bool is_tight; // no space follows it, as in C:\>dir or Router#show
} Prompt;

// Zero knows none.
typedef struct {
    Prompt known[KNOWN_PROMPTS];
    size_t learnt;
} Prompts;

// For a row that is sure to be a command line.
void prompts_learn(Prompts *prompts, const Row *row);
// Learns the prompt of `row` if both rows begin with the same text, up to what could end a prompt.
// Gives whether they do.
bool prompts_learn_if_repeated(Prompts *prompts, const Row *row, const Row *earlier);

// The column at which the row's command begins, after its prompt and any space; 0 for no prompt.
int prompt_length(const Prompts *prompts, const Row *row);
int known_prompt_length(const Prompts *prompts, const Row *row);
// Whether the sign of a prompt of that length could as well be a command's, as in `ls > list`.
bool prompt_may_be_operator(const Row *row, int length);

// For these two, `length` comes from prompt_length() or known_prompt_length(). The first gives the
// prompt's length without the space after it.
static inline int prompt_text_length(const Row *row, int length) {
    return length > 1 && row_code(row, length - 1) == ' ' ? length - 1 : length;
}

// The prompt's last character, or NUL.
static inline uint32_t prompt_sign(const Row *row, int length) {
    return length > 0 ? row_code(row, prompt_text_length(row, length) - 1) : NUL;
}

#endif
