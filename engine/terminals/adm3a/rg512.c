// The Retro-Graphics RG-512 card, which sits between the serial line and an ADM-3A.
#include "engine/terminals/adm3a/adm3a.h"
#include "engine/terminals/adm3a/readback.h"
#include "engine/terminals/models.h"
#include "engine/terminals/tektronix/tek_input.h"

typedef enum { ADM_ALPHA, TEK_ALPHA, VECTOR, POINT } Mode;

// The 4010 alpha mode's 73 by 35 characters, on the 1024 by 780 grid.
enum {
    PITCH = 14,
    LEADING = 22,
    LAST_COLUMN = 72 * PITCH,
    TOP_LINE = 34 * LEADING,
    MARGIN_1 = 512
};

typedef struct {
    Adm3a adm3a;
    Mode mode;
    bool escape;
    TekAddress address;
    Dot last;       // the dot that the last address named
    int x, y;       // the 4010 cursor
    bool addressed; // an address placed it
    bool margin_1;
    uint64_t filled_at; // the offset after the last character in the last column
    bool dark;
    bool black; // the data level
    bool bypass, crosshair;
    bool being_read; // there has been a readback since the plane last changed
    int first_read;  // the half line that this readback began with
} State;

static const DotFace tek_face = {.font = &dots_5x6, .width = 7, .height = 6};
static const Device device = {
    .width_mm = 210,
    .height_mm = 160,
    .columns = 80,
    .rows = 24,
    .face = &adm3a_face,
    .plane_width = READBACK_WIDTH,
    .plane_height = READBACK_HEIGHT,
    .cell_width = 6.4,
    .cell_height = 9,
    .text_top = 17,
};

static Dot cursor_dot(const State *state) {
    return (Dot){state->x / 2, READBACK_HEIGHT - 1 - state->y * 82 / 256};
}

static DotAction data_level(const State *state) {
    return state->black ? DOT_CLEAR : DOT_SET;
}

static const char *enter(Terminal *terminal, State *state, Mode mode, const char *meaning) {
    tek_abandon_address(terminal, &state->address);
    state->mode = mode;
    state->dark = mode == VECTOR;
    state->black = state->black && mode != TEK_ALPHA;
    return meaning;
}

static void cursor_return(State *state) {
    state->x = state->margin_1 ? MARGIN_1 : 0;
    state->addressed = false;
}

static void cursor_down(State *state) {
    state->y -= LEADING;
    if (state->y < 0) {
        state->y = TOP_LINE;
        state->margin_1 = !state->margin_1;
        state->x = state->x % MARGIN_1 + (state->margin_1 ? MARGIN_1 : 0);
    }
}

static void cursor_right(State *state, bool wrap) {
    if (state->x < LAST_COLUMN) {
        state->x += PITCH;
    } else if (wrap) {
        cursor_return(state);
        cursor_down(state);
    }
}

static const char *write_character(Terminal *terminal, State *state, uint8_t byte) {
    Display *display = terminal->display;
    const uint8_t code = byte >= '`' ? byte - 0x20 : byte;
    const Dot foot = cursor_dot(state);
    const Spot at = {(uint16_t)(state->x * 4), (uint16_t)(state->y * 4)};
    // Hosts put the top line at y = 767, as on a 4010. A character there would lose its top rows,
    // so it is moved down to fit.
    const int top = foot.y - tek_face.height + 1;
    const Dot corner = {foot.x, foot.y >= 0 ? max_int(top, 0) : top};
    DotCell cell;
    dot_face_cell(&tek_face, code, &cell);
    plane_stamp(&display->plane, corner, &cell, data_level(state));
    state->being_read = false;
    if (state->black) {
        drawing_remove_letter(&display->drawing, at, code);
        display->changed = true;
    } else {
        echo_byte(terminal);
        display_draw_letter(display,
                            (Letter){.at = at,
                                     .code = code,
                                     .width = 4 * PITCH,
                                     .height = 4 * LEADING,
                                     .addressed = state->addressed,
                                     .ends_line = state->x >= LAST_COLUMN,
                                     .second_margin = state->margin_1 && !state->addressed});
    }
    if (state->x >= LAST_COLUMN && state->filled_at == terminal->offset && code != ' ')
        warn_of_overwriting(terminal);
    if (state->x >= LAST_COLUMN)
        state->filled_at = terminal->offset + 1;
    cursor_right(state, terminal->settings.wrap);
    return MEANING_TEXT;
}

static const char *go_to_address(Terminal *terminal, State *state) {
    const Spot spot = tek_address_10_bits(&state->address);
    const char *action = state->dark ? "move to" : state->mode == POINT ? "point at" : "draw to";
    state->x = spot.x;
    state->y = spot.y;
    state->addressed = true;
    const Dot to = cursor_dot(state);
    if (!state->dark) {
        plane_line(&terminal->display->plane, state->mode == POINT ? to : state->last, to,
                   data_level(state), 0xFFFF);
        display_drew(terminal->display);
        state->being_read = false;
    }
    state->last = to;
    state->dark = false;
    return describe(terminal, "%s (%d,%d)", action, spot.x, spot.y);
}

static const char *clear_graphics(Terminal *terminal, State *state) {
    Display *display = terminal->display;
    display_announce(display, (Loss){.kind = LOSS_ALL, .graphics = display->graphics_unsaved});
    display_clear_graphics(display);
    state->black = state->being_read = false;
    return "clear graphics";
}

static void home(State *state) {
    state->margin_1 = false;
    state->y = TOP_LINE;
    cursor_return(state);
}

static const char *clear_all(Terminal *terminal, State *state) {
    display_announce_all(terminal->display, LOSS_ALL);
    display_clear_graphics(terminal->display);
    screen_clear(terminal->display);
    home(state);
    state->being_read = false;
    return enter(terminal, state, TEK_ALPHA, "clear graphics and text");
}

static const char *read_back(Terminal *terminal) {
    State *state = terminal->state;
    const int row = readback_requested_row(terminal->arguments);
    if (row >= READBACK_ROWS) {
        report_warn(terminal->wiring.report, terminal->command_offset,
                    "readback of half line %d gets no reply; the last is 499", row);
        return "read back nothing";
    }
    uint8_t reply[LONGEST_READBACK_ROW];
    const uint8_t *dots =
        readback_half_line(&terminal->display->plane, row, terminal->settings.readback_from_bottom);
    send_reply(terminal, (Bytes){reply, readback_encode(dots, false, reply)});
    send_reply(terminal, bytes_of(terminal->settings.trailer));
    state->bypass = true;
    // A host reads a picture one half line at a time, which should make one copy. The next copy
    // starts when the plane has changed, or the first half line is read again.
    if (!state->being_read || row == state->first_read) {
        state->being_read = true;
        state->first_read = row;
        request_copy(terminal, COPY_READBACK);
    }
    return describe(terminal, "read back half line %d", row);
}

static const char *report_status(Terminal *terminal, State *state, bool crosshair) {
    const uint8_t status = tek_status(state->mode == TEK_ALPHA, state->margin_1);
    state->bypass = true;
    return crosshair
               ? send_position(terminal, NUL, 0, 0, terminal->settings.trailer)
               : send_position(terminal, status, state->x, state->y, terminal->settings.trailer);
}

static const char *escape(Terminal *terminal, State *state, uint8_t byte) {
    if (byte == NUL || byte == ESC)
        return NULL;
    const bool crosshair = state->crosshair;
    state->escape = state->crosshair = false;
    switch (byte) {
    case 'a': state->black = false; return "data level white";
    case DEL: state->black = true; return "data level black";
    case DC1: return expect_arguments(terminal, 2, read_back);
    case FF: return clear_all(terminal, state);
    case ENQ: return report_status(terminal, state, crosshair);
    case SUB: state->crosshair = true; return "cursor mode";
    case '=': return "not used in this mode";
    default: return lacks_command(terminal);
    }
}

static const char *new_line(Terminal *terminal, State *state) {
    if (state->mode == TEK_ALPHA && echo_line_feed(terminal, terminal->settings.lf_returns))
        cursor_return(state);
    cursor_down(state);
    return "cursor down";
}

static const char *return_to_margin(Terminal *terminal, State *state) {
    cursor_return(state);
    if (echo_carriage_return(terminal, terminal->settings.autolf))
        cursor_down(state);
    return enter(terminal, state, TEK_ALPHA, "carriage return");
}

// The manual's control code summary (section 5.1), for the 4010 alpha, vector and point modes.
static const char *control(Terminal *terminal, State *state, uint8_t byte) {
    const bool alpha = state->mode == TEK_ALPHA;
    if (alpha && (byte == BS || byte == HT))
        echo_byte(terminal);
    switch (byte) {
    case BEL: return "bell";
    case BS: state->x -= state->x >= PITCH ? PITCH : 0; return "cursor left";
    case HT: cursor_right(state, terminal->settings.wrap); return "cursor right";
    case LF: return new_line(terminal, state);
    case VT: state->y += state->y + LEADING < 780 ? LEADING : 0; return "cursor up";
    case CR: return return_to_margin(terminal, state);
    case CAN: return alpha ? enter(terminal, state, ADM_ALPHA, "ADM-3A alpha mode") : "ignored";
    case EM: return clear_graphics(terminal, state);
    case SUB: screen_clear(terminal->display); return "clear ADM-3A text";
    case ESC: state->escape = true; return NULL;
    case US: return alpha ? "ignored" : enter(terminal, state, TEK_ALPHA, "4010 alpha mode");
    default: return "ignored";
    }
}

static Step take_data(Terminal *terminal, State *state, Bytes input) {
    const uint8_t byte = input.data[0];
    if (state->bypass)
        return took_byte("bypassed");
    if (state->mode == TEK_ALPHA || byte > DEL)
        return took_byte(byte >= DEL ? "ignored" : write_character(terminal, state, byte));
    const size_t used = tek_read_address(terminal, &state->address, input);
    return (Step){used, state->address.begun ? NULL : go_to_address(terminal, state)};
}

static Step step(Terminal *terminal, Bytes input) {
    State *state = terminal->state;
    const uint8_t byte = input.data[0];
    if (state->escape)
        return took_byte(escape(terminal, state, byte));
    if (terminal->awaiting && state->mode != ADM_ALPHA)
        return took_byte(take_argument(terminal, byte));
    state->bypass = state->bypass && byte >= ' ';
    state->crosshair = state->crosshair && (byte == ESC || byte == NUL);
    if (byte == GS || byte == FS) {
        state->adm3a.escape = false;
        terminal->awaiting = NULL;
        return took_byte(byte == GS ? enter(terminal, state, VECTOR, "vector mode")
                                    : enter(terminal, state, POINT, "point mode"));
    }
    if (state->mode != ADM_ALPHA)
        return byte >= ' '
                   ? take_data(terminal, state, input)
                   : took_byte(unless_inside(&state->address, control(terminal, state, byte)));
    if (state->adm3a.escape &&
        (byte == FF || byte == ENQ || byte == DC1 || byte == DEL || byte == 'a')) {
        state->adm3a.escape = false;
        return took_byte("not used in this mode");
    }
    if (byte == HT && terminal->command_size == 0) {
        echo_byte(terminal);
        return took_byte("not used in this mode");
    }
    return adm3a_step(terminal, &state->adm3a, input);
}

static void start(Terminal *terminal) {
    home(terminal->state);
}

const Model rg512_model = {
    .name = "rg512",
    .summary = "ADM-3A with the Retro-Graphics RG-512: 512x250 dots",
    .device = &device,
    .switches = {[SWITCH_WRAP] = "on",
                 [SWITCH_AUTOLF] = "off",
                 [SWITCH_TRAILER] = "cr",
                 [SWITCH_READBACK_ORIGIN] = "top"},
    .has_readback = true,
    .state_size = sizeof(State),
    .start = start,
    .step = step,
};
