#include "printers/copies/multiplexer/row_signs.h"

#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/display/cells/prompts.h"

enum { LONGEST_NAME = 12 };

// Markup and labels end in symbols too, but have no space after them.
bool is_bare_prompt(const Row *row, int prompt) {
    const uint32_t sign = prompt_sign(row, prompt);
    return prompt > 0 && prompt >= row_text_length(row) &&
           (row->length == prompt || sign > DEL || is_among(sign, "$#%"));
}

static bool has_text_at(const Row *row, int x, const char *text) {
    while (*text && row_code(row, x++) == (uint8_t)*text)
        text++;
    return *text == '\0';
}

// Oh My Zsh's usual prompt goes on after its sign: ➜  src git:(main) ✗
static int start_of_command(const Row *row, int prompt) {
    if (prompt_sign(row, prompt) != U'➜' || row_code(row, prompt) != ' ')
        return prompt;
    int x = row_find(row, ' ', min_int(prompt + 1, row->length), row->length);
    if (has_text_at(row, x, " git:("))
        x = row_find(row, ' ', x + 1, row->length);
    return row_code(row, x + 1) == U'✗' ? x + 2 : x;
}

bool runs_full_screen_program(const Row *row, int prompt) {
    static const char programs[] =
        " vi vim nvim view vimdiff vimtutor nano pico emacs joe micro hx "
        "mcedit sudoedit visudo less most man info mc top htop btop ";
    int words = 0; // of this command
    bool found = false;
    for (int x = start_of_command(row, prompt); x < row->length; x++) {
        char word[LONGEST_NAME + 3] = " ";
        size_t size = 1;
        for (; x < row->length && row->codes[x] != ' '; x++) {
            const uint32_t code = row->codes[x];
            size = code == '/' || code == '|' ? 1 : size;
            words = is_among(code, "|;&") ? 0 : words;
            if (size <= LONGEST_NAME && !is_among(code, "/|;&"))
                word[size++] = (char)(is_printable(code) ? code : '?');
        }
        if (size == 1)
            continue;
        word[size++] = ' ';
        word[size] = '\0';
        if (words == 0)
            found = strstr(programs, word) != NULL;
        if (strcmp(word, " sudo ") != 0)
            words++;
    }
    return found;
}

// The first row of tmux's chooser looks like "(0) + work: 2 windows".
static bool shows_chooser(const Row *row) {
    if (!has_text_at(row, 0, "(0) "))
        return false;
    for (int x = 0; x < row->length; x++)
        if (has_text_at(row, x, " windows"))
            return true;
    return false;
}

// Copy mode shows its position, such as [3/120], highlighted at the end of the top row.
static bool shows_copy_mode(const Row *row) {
    int x = row_text_length(row) - 1;
    if (x < 4 || row->codes[x] != ']' || row_style(row, x) == 0)
        return false;
    int slashes = 0;
    for (x--; x > 0 && (is_digit(row->codes[x]) || row->codes[x] == '/'); x--)
        if (row->codes[x] == '/')
            slashes++;
    return slashes == 1 && row->codes[x] == '[';
}

bool shows_tmux_mode(const Row *top) {
    return shows_copy_mode(top) || shows_chooser(top);
}
