#include "engine/terminals/terminfo/expand.h"

#include <stdio.h>
#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"

enum { STACK_DEPTH = 128, LETTERS = 26 };

// Values have 32 bits, and wrap around.
typedef struct {
    const char *next;
    int32_t arguments[STRING_ARGUMENTS], variables[2 * LETTERS];
    int32_t *stack;
    size_t depth;
    uint8_t *out;
    size_t size; // LONGEST_STRING once the output is too long
} Machine;

static void push(Machine *machine, int64_t value) {
    if (machine->depth < STACK_DEPTH)
        machine->stack[machine->depth++] = (int32_t)(uint32_t)value;
}

static int32_t pop(Machine *machine) {
    return machine->depth > 0 ? machine->stack[--machine->depth] : 0;
}

static void put(Machine *machine, int byte) {
    if (machine->size < LONGEST_STRING)
        machine->out[machine->size++] = (uint8_t)byte;
}

// No operation on 32 bits overflows 64. Division by zero gives zero, as in ncurses.
static int64_t combine(char operation, int64_t a, int64_t b) {
    switch (operation) {
    case '+': return a + b;
    case '-': return a - b;
    case '*': return a * b;
    case '/': return b != 0 ? a / b : 0;
    case 'm': return b != 0 ? a % b : 0;
    case '&': return a & b;
    case '|': return a | b;
    case '^': return a ^ b;
    case '=': return a == b;
    case '<': return a < b;
    case '>': return a > b;
    case 'A': return a && b;
    default: return a || b;
    }
}

// A width that would overflow the buffer is cut to the buffer's size.
static int take_width(const char **text) {
    int width = 0;
    for (; is_between((uint8_t) * *text, '0', '9'); ++*text)
        width = min_int(width * 10 + **text - '0', LONGEST_STRING);
    return width;
}

// %[[:]flags][width[.precision]][doxXs]. All our arguments are numbers, so %s prints only padding.
static bool print_field(Machine *machine, const char *field) {
    const char *flags = field + (*field == ':' ? 1 : 0);
    const size_t flag_count = strspn(flags, "-+# 0");
    const char *end = flags + flag_count;
    const int width = take_width(&end);
    int precision = -1;
    if (*end == '.') {
        end++;
        precision = take_width(&end);
    }
    if (*end == '\0' || !strchr("doxXs", *end))
        return false;
    char format[16] = "%";
    size_t length = 1;
    for (const char *flag = *end == 'd' ? "-+ 0" : "-#0"; flag_count > 0 && *flag; flag++)
        if (memchr(flags, *flag, flag_count))
            format[length++] = *flag;
    memcpy(format + length, (const char[]){'*', '.', '*', *end}, 4);
    char text[LONGEST_STRING + 1];
    const int32_t value = pop(machine);
    if ((*end == 's' ? snprintf(text, sizeof text, "%*s", width, "")
                     : snprintf(text, sizeof text, format, width, precision, value)) < 0)
        return false;
    for (const char *letter = text; *letter; letter++)
        put(machine, *letter);
    machine->next = end + 1;
    return true;
}

static bool push_number(Machine *machine) {
    const char *end = machine->next;
    uint32_t number = 0;
    for (; is_between((uint8_t)*end, '0', '9'); end++)
        number = number * 10 + (uint32_t)(*end - '0');
    if (end == machine->next || *end != '}')
        return false;
    push(machine, number);
    machine->next = end + 1;
    return true;
}

static bool push_character(Machine *machine) {
    if (machine->next[0] == '\0' || machine->next[1] != '\'')
        return false;
    push(machine, (uint8_t)machine->next[0]);
    machine->next += 2;
    return true;
}

static bool push_argument(Machine *machine) {
    if (!is_between((uint8_t)*machine->next, '1', '9'))
        return false;
    push(machine, machine->arguments[*machine->next++ - '1']);
    return true;
}

static bool use_variable(Machine *machine, bool sets) {
    const uint8_t name = (uint8_t)*machine->next;
    if (!is_between(name, 'a', 'z') && !is_between(name, 'A', 'Z'))
        return false;
    int32_t *variable = &machine->variables[name >= 'a' ? name - 'a' : LETTERS + name - 'A'];
    if (sets)
        *variable = pop(machine);
    else
        push(machine, *variable);
    machine->next++;
    return true;
}

// Skips past the %; that ends the current conditional, or with `stops_at_else` past its next %e.
static void skip_branch(Machine *machine, bool stops_at_else) {
    for (int depth = 0; depth >= 0 && *machine->next;) {
        if (*machine->next++ != '%' || *machine->next == '\0')
            continue;
        const char code = *machine->next++;
        if (code == '?')
            depth++;
        else if (code == ';' || (code == 'e' && stops_at_else && depth == 0))
            depth--;
    }
}

// Carries out the operation %`code`; `machine->next` is already past it. Gives false if it is not a
// valid one.
static bool obey(Machine *machine, char code) {
    switch (code) {
    case '%': put(machine, '%'); return true;
    case 'c': put(machine, pop(machine)); return true;
    case 'p': return push_argument(machine);
    case 'P':
    case 'g': return use_variable(machine, code == 'P');
    case '\'': return push_character(machine);
    case '{': return push_number(machine);
    case 'l':
        pop(machine);
        push(machine, 0);
        return true;
    case '!': push(machine, !pop(machine)); return true;
    case '~': push(machine, ~pop(machine)); return true;
    case 'i':
        for (int i = 0; i < 2; i++)
            machine->arguments[i] = (int32_t)((uint32_t)machine->arguments[i] + 1);
        return true;
    case 't':
        if (pop(machine) == 0)
            skip_branch(machine, true);
        return true;
    case 'e': skip_branch(machine, false); return true;
    case '?':
    case ';': return true;
    default: break;
    }
    if (!strchr("+-*/m&|^=<>AO", code))
        return print_field(machine, machine->next - 1);
    // With an empty stack, %/ is text: NCR's entries have ESC % / 0 n in strings without arguments,
    // which curses sends unexpanded.
    if (code == '/' && machine->depth == 0)
        return false;
    const int32_t second = pop(machine);
    push(machine, combine(code, pop(machine), second));
    return true;
}

static size_t delay_size(const char *text) {
    const size_t digits = text[0] == '$' && text[1] == '<' ? strspn(text + 2, "0123456789.*/") : 0;
    return digits > 0 && text[2 + digits] == '>' ? digits + 3 : 0;
}

// A % that begins no operation is text, as in the ESC % G of many entries.
static void take_next(Machine *machine) {
    const char *start = machine->next;
    const size_t delay = delay_size(start);
    if (delay > 0) {
        machine->next += delay;
    } else if (start[0] != '%' || start[1] == '\0' || delay_size(start + 1) > 0) {
        put(machine, *machine->next++);
    } else {
        machine->next += 2;
        if (!obey(machine, start[1])) {
            put(machine, '%');
            put(machine, start[1]);
        }
    }
}

Bytes expand_string(const char *string, const int arguments[STRING_ARGUMENTS],
                    uint8_t room[LONGEST_STRING]) {
    int32_t stack[STACK_DEPTH];
    Machine machine = {.next = string ? string : "", .stack = stack};
    machine.out = room;
    for (int i = 0; i < STRING_ARGUMENTS; i++)
        machine.arguments[i] = arguments[i];
    while (*machine.next && machine.size < LONGEST_STRING)
        take_next(&machine);
    return (Bytes){room, machine.size < LONGEST_STRING ? machine.size : 0};
}
