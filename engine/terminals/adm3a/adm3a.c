#include "engine/terminals/adm3a/adm3a.h"

#include "engine/terminals/models.h"

const DotFace adm3a_face = {.font = &dots_5x7, .width = 7, .height = 9, .left = 1, .top = 1};

// The height is that of the 216 scan lines of text, on a screen where the RG-512's 250 lines have
// the proportions of a Tektronix.
static const Device device = {
    .width_mm = 210, .height_mm = 138.2, .columns = 80, .rows = 24, .face = &adm3a_face};

static const char *control(Terminal *terminal, Adm3a *adm3a, uint8_t byte) {
    Display *display = terminal->display;
    switch (byte) {
    case BEL: return "bell";
    case BS:
        echo_byte(terminal);
        screen_move_by(display, -1, 0);
        return "cursor left";
    case HT: echo_byte(terminal); return lacks_command(terminal);
    case LF: return line_feed(terminal, false);
    case VT: screen_move_by(display, 0, -1); return "cursor up";
    case FF: screen_advance(display, terminal->settings.wrap); return "cursor right";
    case CR: return carriage_return(terminal);
    case SO: return "unlock keyboard";
    case SI: return "lock keyboard";
    case SUB: screen_clear(display); return "clear screen";
    case ESC: adm3a->escape = true; return NULL;
    case RS: screen_move_to(display, 0, 0); return "home";
    default: return lacks_control(terminal);
    }
}

Step adm3a_step(Terminal *terminal, Adm3a *adm3a, Bytes input) {
    const uint8_t byte = input.data[0];
    if ((byte == NUL || byte == ESC) && adm3a->escape)
        return took_byte(NULL);
    if (terminal->awaiting)
        return took_byte(byte == NUL ? NULL : take_argument(terminal, byte));
    if (adm3a->escape) {
        adm3a->escape = false;
        return took_byte(byte == '=' ? expect_arguments(terminal, 2, address_row_column)
                                     : lacks_command(terminal));
    }
    return is_printable(byte) ? type_text(terminal, input)
                              : took_byte(control(terminal, adm3a, byte));
}

static Step step(Terminal *terminal, Bytes input) {
    return adm3a_step(terminal, terminal->state, input);
}

const Model adm3a_model = {
    .name = "adm3a",
    .summary = "Lear Siegler ADM-3A",
    .device = &device,
    .switches = {[SWITCH_WRAP] = "on", [SWITCH_AUTOLF] = "off"},
    .state_size = sizeof(Adm3a),
    .step = step,
};
