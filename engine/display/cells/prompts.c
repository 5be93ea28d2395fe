#include "engine/display/cells/prompts.h"

#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"

// The most words that a prompt has before its last, if that ends in what may be an operator, as in
// `me@host ~ #`; in some other symbol; or in a usual sign, as in `me in ~ via Python 3.11 $`.
enum { WORDS_TO_OPERATOR = 2, WORDS_TO_SYMBOL = 3, WORDS_TO_SIGN = 6 };

static inline int is_sign(uint32_t code) {
    return is_between(code, '#', '%') | (code == '>') | (code == U'❯') | (code == U'➜');
}

// Whether the character usually ends a prompt. A doubled sign, as in ##, marks a heading, except in
// Python's >>>. A % after a digit is a percentage, a sign after | begins a bar, and one after a
// quote a string.
static bool is_usual_sign(uint32_t code, uint32_t before) {
    return is_sign(code) && (before != code || code == '>') && !is_among(before, "|\"'`") &&
           (code != '%' || !is_digit(before));
}

// Whether it may end a prompt that has no usual sign. The dots, slashes and quotes of a command do
// not, nor does a word in another alphabet. A single letter such as λ may.
static bool is_symbol(uint32_t code, uint32_t before) {
    const bool is_alphabetic = is_between(code, U'À', 0x1FFF);
    return code <= DEL ? is_among((uint8_t)code, "$#%>:)]}!?~") : !is_alphabetic || before == ' ';
}

// Whether a command begins straight after the sign at `x`. A sign after a space, = or ( belongs to
// the command, as in `echo $HOME`, and one in a word that ends in another is part of a folder's
// name.
static bool is_tight_sign(const Row *row, int x) {
    const uint32_t next = row_code(row, x + 1);
    if (!is_usual_sign(row->codes[x], x > 0 ? row->codes[x - 1] : ' ') ||
        (x > 0 && is_among(row->codes[x - 1], " =(")) ||
        !(is_letter(next) || is_among(next, "./:")))
        return false;
    const int end = row_find(row, ' ', x, row->length);
    return !is_usual_sign(row->codes[end - 1], row->codes[end - 2]);
}

typedef enum { USUAL_SIGN, TIGHT_SIGN, ANY_SYMBOL } Ending;

static inline bool ends_at(const Row *row, int x, Ending ending) {
    if (row_code(row, x + 1) != ' ')
        return ending == TIGHT_SIGN && is_tight_sign(row, x);
    const uint32_t before = x > 0 ? row->codes[x - 1] : ' ';
    return (ending == ANY_SYMBOL ? is_symbol : is_usual_sign)(row->codes[x], before);
}

// The row's length up to the first character that ends a prompt in the way `ending` says, or 0.
// TIGHT_SIGN accepts a usual sign with or without a space after it. An ending inside brackets, like
// the head of a progress bar, does not count.
static inline int length_to(const Row *row, Ending ending) {
    uint32_t closer = NUL;
    for (int x = 0; x < min_int(row->length, LONGEST_PROMPT); x++) {
        const uint32_t code = row->codes[x];
        if (code <= ' ' || is_letter(code) || is_digit(code))
            continue;
        if ((closer == NUL || code == ']') && ends_at(row, x, ending))
            return x + 1;
        if (closer == NUL && (code == '[' || code == '<'))
            closer = code == '[' ? ']' : '>';
        else if (code == closer)
            closer = NUL;
    }
    return 0;
}

// The number of words before the one that ends at `length`.
static int words_before(const Row *row, int length) {
    int words = 0;
    for (int x = 1; x < length; x++)
        words += row->codes[x] == ' ' && row->codes[x - 1] != ' ' ? 1 : 0;
    return words;
}

// Commands have signs too, as in `ls > list`, `2> errors`, `a -> b` and `# a remark`. Gives whether
// the one that ends at `length` may be such.
static bool may_be_operator(const Row *row, int length) {
    const uint32_t sign = length > 1 ? row->codes[length - 1] : NUL;
    if (sign != '>' && sign != '#')
        return false;
    const uint32_t before = row->codes[length - 2];
    return (before == ' ' || is_digit(before) || is_among(before, "-=>")) &&
           words_before(row, length) > 0;
}

// Any digit matches another, as prompts show the time and count the commands.
static bool starts_like(const Prompt *prompt, const Row *row) {
    if (prompt->size == PROMPT_SAMPLE && row->length >= PROMPT_SAMPLE &&
        memcmp(row->codes, prompt->start, sizeof prompt->start) == 0)
        return true;
    for (int x = 0; x < prompt->size; x++)
        if (row_code(row, x) != prompt->start[x] &&
            !(is_digit(row_code(row, x)) && is_digit(prompt->start[x])))
            return false;
    return true;
}

static int match(const Prompt *prompt, const Row *row) {
    const int end = min_int(row->length, LONGEST_PROMPT);
    if (starts_like(prompt, row))
        for (int x = prompt->size - 1; (x = row_find(row, prompt->end, x, end)) < end; x++)
            if (prompt->is_tight || row_code(row, x + 1) == ' ')
                return prompt->is_tight ? x + 1 : x + 2;
    return 0;
}

int known_prompt_length(const Prompts *prompts, const Row *row) {
    int length = 0;
    for (size_t i = 0; length == 0 && i < min_size(prompts->learnt, KNOWN_PROMPTS); i++)
        length = match(&prompts->known[i], row);
    return length;
}

// A first look, which most rows fail: whether a space or the row's end follows any usual sign. The
// compiler vectorises the loop.
static bool may_have_sign(const Row *row) {
    const int last = min_int(row->length, LONGEST_PROMPT) - 1;
    int found = last >= 0 && is_sign(row->codes[last]);
    for (int x = 0; x < last; x++)
        found |= is_sign(row->codes[x]) & (row->codes[x + 1] == ' ');
    return found;
}

int prompt_length(const Prompts *prompts, const Row *row) {
    const int known = known_prompt_length(prompts, row);
    if (known > 0 || !may_have_sign(row))
        return known;
    const int length = length_to(row, USUAL_SIGN);
    const int most = may_be_operator(row, length) ? WORDS_TO_OPERATOR : WORDS_TO_SIGN;
    return length > 0 && words_before(row, length) <= most ? length + 1 : 0;
}

bool prompt_may_be_operator(const Row *row, int length) {
    return may_be_operator(row, prompt_text_length(row, length));
}

// For a row that is sure to be a command line. A usual sign with a space after it ends the prompt,
// unless it may be an operator. Else the first sign or symbol does, if it comes within a few words.
// Failing that, the prompt is taken to be one word.
static int length_to_learn(const Row *row) {
    int length = length_to(row, TIGHT_SIGN);
    if (length > 0 && row_code(row, length) == ' ' && !may_be_operator(row, length))
        return length;
    const int symbol = length_to(row, ANY_SYMBOL);
    length = length > 0 && (symbol == 0 || length < symbol) ? length : symbol;
    return length > 0 && words_before(row, length) <= WORDS_TO_SYMBOL
               ? length
               : row_find(row, ' ', 0, row->length);
}

void prompts_learn(Prompts *prompts, const Row *row) {
    const int length = known_prompt_length(prompts, row) > 0 ? 0 : length_to_learn(row);
    if (length == 0)
        return;
    Prompt *prompt = &prompts->known[prompts->learnt++ % KNOWN_PROMPTS];
    prompt->size = min_int(length, PROMPT_SAMPLE);
    prompt->end = row->codes[length - 1];
    prompt->is_tight = row->length > length ? row->codes[length] != ' ' : is_sign(prompt->end);
    memcpy(prompt->start, row->codes, (size_t)prompt->size * sizeof *row->codes);
}

static bool repeats_up_to(const Row *row, const Row *earlier, Ending ending) {
    const int length = length_to(row, ending);
    return length > 0 && earlier->length > length &&
           (earlier->codes[length] == ' ') == (row_code(row, length) == ' ') &&
           memcmp(row->codes, earlier->codes, (size_t)length * sizeof *row->codes) == 0;
}

bool prompts_learn_if_repeated(Prompts *prompts, const Row *row, const Row *earlier) {
    const bool repeats =
        row_code(row, 0) == row_code(earlier, 0) &&
        (repeats_up_to(row, earlier, ANY_SYMBOL) || repeats_up_to(row, earlier, TIGHT_SIGN));
    if (repeats)
        prompts_learn(prompts, row);
    return repeats;
}
