#include "printers/copies/multiplexer/prompts.h"

#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"

enum { LONGEST_PROMPT = 100, LONGEST_NAME = 12 };

int prompt_length(const Row *row) {
    for (int x = 0; x < min_int(row->length, LONGEST_PROMPT); x++) {
        const uint32_t code = row->codes[x];
        const uint32_t before = x > 0 ? row->codes[x - 1] : ' ';
        const bool is_sign = is_among(code, "$#>") || code == U'❯' || code == U'➜' ||
                             (code == '%' && !is_digit(before));
        if (is_sign && before != code && row_code(row, x + 1) == ' ')
            return x + 1;
    }
    return 0;
}

// Markup ends in > too, but has no space after that.
bool is_bare_prompt(const Row *row) {
    const int length = prompt_length(row);
    return length > 0 && length == row_text_length(row) &&
           (row->codes[length - 1] != '>' || row->length == length + 1);
}

bool runs_full_screen_program(const Row *row) {
    static const char programs[] =
        " vi vim nvim view vimdiff vimtutor nano pico emacs joe micro hx "
        "mcedit sudoedit visudo less most man info mc top htop btop ";
    int words = 0; // of this command
    bool found = false;
    for (int x = prompt_length(row); x < row->length; x++) {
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

bool shows_copy_mode(const Row *row) {
    int x = row_text_length(row) - 1;
    if (x < 4 || row->codes[x] != ']' || row_style(row, x) == 0)
        return false;
    int slashes = 0;
    for (x--; x > 0 && (is_digit(row->codes[x]) || row->codes[x] == '/'); x--)
        if (row->codes[x] == '/')
            slashes++;
    return slashes == 1 && row->codes[x] == '[';
}
