// What the models have in common when they carry out commands. A function that gives a string
// gives a Step's meaning.
#ifndef HARDCOPY_COMMANDS_H
#define HARDCOPY_COMMANDS_H

#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/byte_masks.h"
#include "engine/display/cells/screen.h"
#include "engine/terminals/shared/echo.h"

#define MEANING_TEXT "text"

static inline Step took_byte(const char *meaning) {
    return (Step){1, meaning};
}

// How many bytes at the start of `input` are from `first` to `last`.
INLINE size_t run_between(Bytes input, uint8_t first, uint8_t last) {
    size_t size = 0;
    for (; size + VECTOR_SIZE <= input.size; size += VECTOR_SIZE) {
        const size_t count = leading_between(input.data + size, first, last);
        if (count < VECTOR_SIZE)
            return size + count;
    }
    while (size < input.size && is_between(input.data[size], first, last))
        size++;
    return size;
}

// The printable ASCII at the start of `input`.
static inline Bytes printable_run(Bytes input) {
    return (Bytes){input.data, run_between(input, ' ', '~')};
}

// How often `byte` comes at the start.
static inline size_t run_of(Bytes input, uint8_t byte) {
    return run_between(input, byte, byte);
}

// Awaits `count` argument bytes, at least one. The model passes each to take_argument(), which
// calls `command` after the last.
const char *expect_arguments(Terminal *terminal, size_t count, Command *command);
const char *take_argument(Terminal *terminal, uint8_t byte);

// A meaning with figures in it. It is formatted only for a trace.
const char *describe(Terminal *terminal, const char *format, ...) PRINTF_LIKE(2);
// Warns that the terminal has no such command as the one in hand.
const char *lacks_command(Terminal *terminal);
// The same for a control code, which the terminal passes over. It gives no warning.
const char *lacks_control(Terminal *terminal);
// Spells bytes as the manuals do: ESC [ 2 J.
void spell_bytes(Buffer *buffer, Bytes bytes);

void send_reply(Terminal *terminal, Bytes reply);
// `status` unless it is NUL, then HiX, LoX, HiY, LoY of a 10-bit position, then `trailer`.
const char *send_position(Terminal *terminal, uint8_t status, int x, int y, const char *trailer);
void request_copy(Terminal *terminal, CopyKind kind);

// Where CR puts the cursor.
static inline int left_margin(const Terminal *terminal, const Display *display) {
    return min_int(terminal->stamp_width, screen_last_column(display));
}

// Whether LF goes to the start of the line too, as it does after a line with a time stamp.
static inline bool line_feed_returns(Terminal *terminal) {
    const bool stamped = terminal->stamp_width > 0;
    terminal->stamp_width = 0;
    return stamped || terminal->settings.lf_returns;
}

// Text, CR and LF on a character terminal, as its switches have them.
Step type_text(Terminal *terminal, Bytes input);
void type_code(Terminal *terminal, uint32_t code);
// Says that text was lost in the last column, if --set wrap=on would have kept it.
void warn_of_overwriting(Terminal *terminal);
// Strips the eighth bit, and warns the first time that it is set. It is for a model that takes
// eight bits in some places only.
uint8_t seven_bits(Terminal *terminal, uint8_t byte);
const char *carriage_return(Terminal *terminal);
const char *line_feed(Terminal *terminal, bool also_returns);
// Stops at the edges.
const char *place_cursor(Terminal *terminal, int x, int y);
// Cursor addressing as on the VT52 and the ADM-3A, where a space means 0. If the row is out of
// range the cursor stays in its row; a column out of range means the last.
const char *address_cursor(Terminal *terminal, uint8_t row, uint8_t column);
Command address_row_column;

#endif
