#include "engine/terminals/vt52/vt52_family.h"

// The graphic characters, for codes 136 to 176 octal. The eight bars are Unicode's horizontal
// eighth blocks.
static const uint_least32_t graphics[] =
    U"   █⅟³⁵⁷°±→…÷↓"
    U"▔\U0001FB76\U0001FB77\U0001FB78\U0001FB79\U0001FB7A\U0001FB7B▁"
    U"₀₁₂₃₄₅₆₇₈₉¶";

uint8_t vt52_byte_of(uint32_t code) {
    for (size_t i = 0; code > DEL && graphics[i]; i++)
        if (graphics[i] == code)
            return (uint8_t)('^' + i);
    if (is_between(code, U'␀', U'␟'))
        return (uint8_t)(code - U'␀');
    return code == U'␡' ? DEL : (uint8_t)code;
}

static const char *identify(Terminal *terminal) {
    const char identity = terminal->settings.identity;
    const uint8_t reply[] = {ESC, '/', identity ? (uint8_t)identity : 'K'};
    send_reply(terminal, (Bytes){reply, sizeof reply});
    return "identify";
}

const char *vt52_escape(Terminal *terminal, Vt52 *vt52, uint8_t byte) {
    Display *display = terminal->display;
    switch (byte) {
    case 'A': screen_move_by(display, 0, -1); return "cursor up";
    case 'B': screen_move_by(display, 0, 1); return "cursor down";
    case 'C': screen_move_by(display, 1, 0); return "cursor right";
    case 'D': screen_move_by(display, -1, 0); return "cursor left";
    case 'F': vt52->graphics = true; return "graphics on";
    case 'G': vt52->graphics = false; return "graphics off";
    case 'H': screen_move_to(display, 0, 0); return "home";
    case 'I': screen_reverse_line_feed(display); return "reverse line feed";
    case 'J': screen_erase_to_end(display); return "erase to end of screen";
    case 'K': screen_erase_to_line_end(display); return "erase to end of line";
    case 'Y': return expect_arguments(terminal, 2, address_row_column);
    case 'Z': return identify(terminal);
    case '[': vt52->just_held = true; return "hold screen on";
    case '\\': return "hold screen off";
    case '=': return "alternate keypad on";
    case '>': return "alternate keypad off";
    default: return lacks_command(terminal);
    }
}

static const char *tab(Terminal *terminal) {
    Display *display = terminal->display;
    echo_byte(terminal);
    if (display->x < 72)
        screen_move_to(display, (display->x | 7) + 1, display->y);
    else
        screen_advance(display, terminal->settings.wrap);
    return "tab";
}

const char *vt52_control(Terminal *terminal, Vt52 *vt52, uint8_t byte) {
    switch (byte) {
    case BEL: return "bell";
    case BS:
        echo_byte(terminal);
        screen_move_by(terminal->display, -1, 0);
        return "cursor left";
    case HT: return tab(terminal);
    case LF: return line_feed(terminal, false);
    case FF: echo_byte(terminal); return "form feed, for the printer";
    case CR: return carriage_return(terminal);
    case ESC:
        vt52->escape = true;
        terminal->awaiting = NULL;
        return NULL;
    default: return lacks_control(terminal);
    }
}

Step vt52_text(Terminal *terminal, const Vt52 *vt52, Bytes input) {
    if (!vt52->graphics)
        return type_text(terminal, input);
    const uint8_t byte = input.data[0];
    echo_byte(terminal);
    type_code(terminal, byte < '^' ? byte : graphics[byte - '^']);
    return took_byte(MEANING_TEXT);
}

Step vt52_step(Terminal *terminal, Vt52 *vt52, Bytes input, Vt52Commands *escape,
               Vt52Commands *control) {
    const uint8_t byte = input.data[0];
    vt52_notice_ansi(terminal, vt52, byte);
    if (!is_printable(byte)) {
        const char *meaning = control(terminal, vt52, byte);
        return took_byte(vt52->escape || terminal->awaiting ? NULL : meaning);
    }
    if (terminal->awaiting)
        return took_byte(take_argument(terminal, byte));
    if (!vt52->escape)
        return vt52_text(terminal, vt52, input);
    vt52->escape = false;
    return took_byte(escape(terminal, vt52, byte));
}

void vt52_notice_ansi(Terminal *terminal, Vt52 *vt52, uint8_t byte) {
    // ESC [ is the VT52's hold-screen command, so only the bytes after it show that it was meant as
    // CSI.
    if (vt52->just_held && (is_between(byte, '0', ';') || byte == '?' || byte == 'H' ||
                            byte == 'J' || byte == 'K' || byte == 'm'))
        report_warn(terminal->wiring.report, terminal->offset - 2,
                    "unknown sequence: the %s takes the ANSI ESC [ as hold screen and shows the "
                    "rest as text; try -t xterm",
                    terminal->model->name);
    vt52->just_held = false;
}
