// Hazeltine 2000.
#include "engine/terminals/hazeltine/hz2000_readout.h"
#include "engine/terminals/models.h"
#include "engine/terminals/shared/commands.h"

enum { LEAD_IN = '~' };
// A host that knows this terminal sends only capitals. A few small letters may slip through, but
// two rows of them mean another terminal.
enum { MANY_SMALL_LETTERS = 2 * 74 };

static const DotFace face = {
    .font = &dots_5x7, .width = 7, .height = 11, .left = 1, .top = 2, .arrows = true};
static const Device device = {.width_mm = 228.6,
                              .height_mm = 152.4,
                              .columns = 74,
                              .rows = 27,
                              .face = &face,
                              .byte_of = hz2000_byte_of,
                              .two_intensities = true};

// Address Cursor (~ DC1 X Y), with the codes of the manual's table 4-3.
static const char *address(Terminal *terminal) {
    Hazeltine *state = terminal->state;
    const int column = terminal->arguments[0] % 96;
    state->addressed = true;
    if (column >= device.columns)
        terminal->doubt = DOUBT_SLIGHT;
    return place_cursor(terminal, column, terminal->arguments[1] % 32);
}

static void clear_foreground(Display *display) {
    bool announced = false;
    for (int y = 0; y < display->grid.height; y++) {
        Row *row = grid_row(&display->grid, y);
        for (int x = 0; row->styled && x < row->length; x++) {
            if (!(row->styles[x] & STYLE_FOREGROUND) ||
                (row->styles[x] == STYLE_FOREGROUND && row->codes[x] == ' '))
                continue;
            if (!announced)
                display_announce_all(display, LOSS_ALL);
            announced = display->changed = true;
            row_erase(row, x, x + 1, STYLE_FOREGROUND);
        }
    }
    screen_move_to(display, 0, 0);
}

static void new_line(Terminal *terminal) {
    echo_to(terminal, bytes_of("\r\n"), PRINT_PAPER);
    screen_new_line(terminal->display);
}

static const char *remote_command(Terminal *terminal, Hazeltine *state, uint8_t byte) {
    Display *display = terminal->display;
    switch (byte) {
    case CR:
        echo_to(terminal, bytes_of("\r"), PRINT_PORT);
        new_line(terminal);
        return "carriage return without erase";
    case EM: display->pen = BACKGROUND_PEN; return "set background";
    case US: display->pen = STYLE_FOREGROUND; return "set foreground";
    case DC1: return expect_arguments(terminal, 2, address);
    case '/': terminal->printer_on = true; return "printer on line";
    case '?': terminal->printer_on = false; return "printer off line";
    case SUB:
        display->x = 0;
        screen_insert_line(display);
        return "insert line";
    case DC3:
        display->x = 0;
        screen_delete_line(display);
        return "delete line";
    case SO: return hz2000_transmit(terminal);
    case RS: return hz2000_print(terminal);
    case DC2: screen_move_to(display, 0, 0); return "home";
    case FS:
        screen_clear(display);
        state->cleared = true;
        return "clear display";
    case GS: clear_foreground(display); return "clear foreground";
    default: return lacks_command(terminal);
    }
}

// A stored control code shows as a blank.
static void store_control(Display *display, uint8_t byte) {
    const Style pen = display->pen;
    display->pen = style_with_control(pen, byte);
    screen_put(display, ' ', 1);
    display->pen = pen;
}

static const char *return_with_mark(Terminal *terminal) {
    store_control(terminal->display, CR);
    new_line(terminal);
    return "carriage return";
}

static const char *unused_control(Terminal *terminal, uint8_t byte) {
    if (byte == HT || byte == FF)
        echo_byte(terminal);
    store_control(terminal->display, byte);
    screen_advance(terminal->display, true);
    return lacks_command(terminal);
}

static const char *bare_line_feed(Terminal *terminal) {
    if (terminal->settings.lf_returns)
        return return_with_mark(terminal);
    echo_to(terminal, bytes_of("\n"), PRINT_PAPER);
    return "line feed, for the printer";
}

static const char *control(Terminal *terminal, const Hazeltine *state, uint8_t byte) {
    if (byte == CR || byte == LF)
        echo_to(terminal, (Bytes){&byte, 1}, PRINT_PORT);
    switch (byte) {
    case CR: return return_with_mark(terminal);
    case LF:
        // On paper, a CR just before this LF has already fed the line.
        return state->returned ? "no action" : bare_line_feed(terminal);
    case BEL: return "buzzer";
    case BS:
        echo_byte(terminal);
        screen_move_by(terminal->display, -1, 0);
        return "backspace";
    case NUL:
    case EOT:
    case DEL: return "no action";
    default: return unused_control(terminal, byte);
    }
}

static const char *character(Terminal *terminal, Hazeltine *state, uint8_t byte) {
    const uint8_t upper = byte > '`' ? byte - 0x20 : byte;
    if (upper != byte && state->addressed && ++state->small_letters == MANY_SMALL_LETTERS)
        terminal->doubt = DOUBT_STRONG;
    echo_to(terminal, (Bytes){&byte, 1}, PRINT_PORT);
    echo_to(terminal, (Bytes){&upper, 1}, PRINT_PAPER);
    screen_type_code(terminal->display, byte == '`' ? TRANSMIT_SYMBOL : upper, true);
    return MEANING_TEXT;
}

static Step step(Terminal *terminal, Bytes input) {
    Hazeltine *state = terminal->state;
    // curses sends a coordinate of 0 as 0x80.
    if (terminal->awaiting)
        return took_byte(take_argument(terminal, input.data[0] & DEL));
    const uint8_t byte = seven_bits(terminal, input.data[0]);
    terminal->byte = byte;
    if (state->lead_in) {
        state->lead_in = false;
        state->returned |= byte == CR;
        return took_byte(remote_command(terminal, state, byte));
    }
    state->lead_in = byte == LEAD_IN;
    if (state->lead_in)
        return took_byte(NULL);
    const char *meaning =
        is_printable(byte) ? character(terminal, state, byte) : control(terminal, state, byte);
    state->returned = byte == CR || (state->returned && (byte == NUL || byte == DEL));
    return took_byte(meaning);
}

static void start(Terminal *terminal) {
    terminal->screen.pen = BACKGROUND_PEN;
}

const Model hz2000_model = {
    .name = "hz2000",
    .summary = "Hazeltine 2000",
    .device = &device,
    .switches = {[SWITCH_END] = "eot"},
    .eight_bit = true,
    .start = start,
    .state_size = sizeof(Hazeltine),
    .step = step,
};
