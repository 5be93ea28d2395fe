#include "engine/terminals/felix/felix.h"

static void cursor_vertical(Display *display, int down, bool wrap) {
    const int rows = display->grid.height;
    screen_move_to(display, display->x,
                   wrap ? (display->y + down + rows) % rows : display->y + down);
}

static void cursor_left(Display *display, bool wrap) {
    if (display->x > 0) {
        display->x--;
    } else if (wrap) {
        display->x = screen_last_column(display);
        screen_reverse_line_feed(display);
    }
}

static const char *address_column_row(Terminal *terminal) {
    return address_cursor(terminal, terminal->arguments[1], terminal->arguments[0]);
}

static void initialise(Display *display, Vt52 *vt52) {
    *vt52 = (Vt52){0};
    display->pen = 0;
    screen_clear(display);
}

const char *felix_escape(Terminal *terminal, Vt52 *vt52, uint8_t byte) {
    Display *display = terminal->display;
    const bool wrap = terminal->settings.wrap;
    switch (byte) {
    case 'A': cursor_vertical(display, -1, wrap); return "cursor up";
    case 'B': cursor_vertical(display, 1, wrap); return "cursor down";
    case 'C': screen_advance(display, wrap); return "cursor right";
    case 'D': cursor_left(display, wrap); return "cursor left";
    case 'E': screen_clear(display); return "erase screen";
    case 'L': screen_insert_line(display); return "insert line";
    case 'M': screen_delete_line(display); return "delete line";
    case 'N': display->pen = STYLE_REVERSE; return "reverse video on";
    case 'O': display->pen = 0; return "reverse video off";
    case 'R': screen_shift_cells(display, 1); return "insert character";
    case 'S': screen_shift_cells(display, -1); return "delete character";
    case '0': initialise(display, vt52); return "initialise";
    case '1': return expect_arguments(terminal, 2, address_column_row);
    default: return vt52_escape(terminal, vt52, byte);
    }
}

const char *felix_control(Terminal *terminal, Vt52 *vt52, uint8_t byte) {
    static const uint8_t same_as_escape[DEL + 1] = {
        [SUB] = 'A', [NAK] = 'C', [BS] = 'D', [CAN] = 'E', [EM] = 'H',  [ETB] = 'J', [SYN] = 'K',
        [ACK] = 'L', [ENQ] = 'M', [SO] = 'N', [SI] = 'O',  [DC2] = 'R', [DEL] = 'S',
    };
    return byte <= DEL && same_as_escape[byte] ? felix_escape(terminal, vt52, same_as_escape[byte])
                                               : vt52_control(terminal, vt52, byte);
}

static Step show_in_test_mode(Terminal *terminal, uint8_t byte) {
    const uint32_t symbol = byte < ' ' ? U'␀' + byte : byte == DEL ? U'␡' : byte;
    echo_byte(terminal);
    type_code(terminal, symbol);
    return took_byte("shown in test mode");
}

// SI ESC 0 is how a host sets up an ADDS Viewpoint, so it suggests that this is the wrong model. A
// Felix host has no reason to send the SI, as ESC 0 (initialise) ends reverse video by itself.
static void notice_viewpoint(Terminal *terminal, Vt52 *vt52, uint8_t byte) {
    if (vt52->after_si && vt52->escape && byte == '0')
        terminal->doubt = DOUBT_STRONG;
    vt52->after_si = byte == SI || (vt52->after_si && byte == ESC);
}

Step felix_step(Terminal *terminal, Vt52 *vt52, Bytes input, Vt52Commands *escape,
                Vt52Commands *control) {
    const uint8_t byte = input.data[0];
    vt52_notice_ansi(terminal, vt52, byte);
    notice_viewpoint(terminal, vt52, byte);
    if (terminal->settings.test)
        return show_in_test_mode(terminal, byte);
    if (byte == NUL)
        return took_byte(terminal->command_size > 0 ? NULL : "padding");
    if (terminal->awaiting)
        return took_byte(take_argument(terminal, byte));
    if (vt52->escape) {
        vt52->escape = byte == ESC;
        return took_byte(vt52->escape ? NULL : escape(terminal, vt52, byte));
    }
    return is_printable(byte) ? vt52_text(terminal, vt52, input)
                              : took_byte(control(terminal, vt52, byte));
}
