// DEC VT52, with the printer option.
#include "engine/terminals/models.h"
#include "engine/terminals/vt52/vt52_family.h"

typedef struct {
    Vt52 common;
    bool auto_print;
    bool passing_through;
} State;

static const DotFace face = {.font = &dots_7x7, .width = 9, .height = 10, .left = 1, .top = 1};
static const Device device = {.width_mm = 210,
                              .height_mm = 105,
                              .columns = 80,
                              .rows = 24,
                              .face = &face,
                              .byte_of = vt52_byte_of};

static void print_cursor_line(Terminal *terminal) {
    const unsigned routes = PRINT_PAPER | PRINT_PORT | PRINT_ASKED;
    const Row *row = screen_cursor_row(terminal->display);
    const int length = row_text_length(row);
    for (int x = 0; x < length; x++) {
        uint8_t bytes[4];
        print_on(terminal, (Bytes){bytes, utf8_encode(row->codes[x], bytes)},
                 PRINT_PAPER | PRINT_ASKED);
        print_on(terminal, (Bytes){&(uint8_t){vt52_byte_of(row->codes[x])}, 1},
                 PRINT_PORT | PRINT_ASKED);
    }
    print_on(terminal, bytes_of("\r\n"), routes);
}

static const char *escape(Terminal *terminal, Vt52 *vt52, uint8_t byte) {
    State *state = terminal->state;
    switch (byte) {
    case '^': state->auto_print = true; return "auto-print on";
    case '_': state->auto_print = false; return "auto-print off";
    case 'W': state->passing_through = true; return "pass-through on";
    case 'X': return "pass-through off";
    case ']': request_copy(terminal, COPY_ALPHA); return "print the screen";
    case 'V': print_cursor_line(terminal); return "print the cursor's line";
    default: return vt52_escape(terminal, vt52, byte);
    }
}

static const char *control(Terminal *terminal, Vt52 *vt52, uint8_t byte) {
    const State *state = terminal->state;
    if (state->auto_print && (byte == LF || (byte == CR && terminal->settings.autolf)))
        print_cursor_line(terminal);
    return vt52_control(terminal, vt52, byte);
}

static const char *pass_through(Terminal *terminal, State *state, uint8_t byte) {
    const unsigned port = PRINT_PORT | PRINT_ASKED | PRINT_ALWAYS;
    const bool escaped = state->common.escape;
    state->common.escape = byte == ESC;
    if (escaped && byte == 'X') {
        state->passing_through = false;
        return "pass-through off";
    }
    if (escaped)
        print_on(terminal, bytes_of("\033"), port);
    if (byte == ESC)
        return NULL;
    if (byte == LF && terminal->settings.lf_returns)
        print_on(terminal, bytes_of("\r"), PRINT_PAPER | PRINT_ASKED | PRINT_ALWAYS);
    print_on(terminal, (Bytes){&byte, 1}, escaped ? port : port | PRINT_PAPER);
    return "to the printer";
}

static Step step(Terminal *terminal, Bytes input) {
    State *state = terminal->state;
    if (state->passing_through)
        return took_byte(pass_through(terminal, state, input.data[0]));
    return vt52_step(terminal, &state->common, input, escape, control);
}

const Model vt52_model = {
    .name = "vt52",
    .summary = "DEC VT52",
    .device = &device,
    .switches = {[SWITCH_WRAP] = "off", [SWITCH_AUTOLF] = "off", [SWITCH_OPTION] = "none"},
    .state_size = sizeof(State),
    .step = step,
};
