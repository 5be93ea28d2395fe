// Felix VDT 52S: the modes, and the alpha commands that it adds to the VDT 40C's.
#include "engine/terminals/felix/felix.h"
#include "engine/terminals/felix/vdt52s_graphics.h"
#include "engine/terminals/models.h"
#include "engine/terminals/tektronix/tek_input.h"

typedef struct {
    Vt52 alpha;
    VdtGraphics graphics;
    bool in_label;    // US placed the cursor, and only text has come since
    bool label_begun; // that label has at least one character
    bool line_feed_waits;
    int key_bytes_left; // of a function key's definition
} State;

static const DotFace face = {.font = &dots_5x8, .width = 6, .height = 10, .top = 1};
static const Device device = {
    .width_mm = 210,
    .height_mm = 146,
    .columns = 85,
    .rows = 25,
    .face = &face,
    .byte_of = vt52_byte_of,
    .plane_width = 512,
    .plane_height = 256,
    .cell_width = 6,
    .cell_height = 10,
    .text_in_plane = true,
};

static VdtGraphics *graphics_of(Terminal *terminal) {
    State *state = terminal->state;
    return &state->graphics;
}

static const char *enter(Terminal *terminal, VdtMode mode, const char *meaning) {
    VdtGraphics *graphics = graphics_of(terminal);
    tek_abandon_address(terminal, &graphics->address);
    graphics->mode = mode;
    graphics->dark = mode == VDT_VECTOR || mode == VDT_BLOCK;
    return meaning;
}

static const char *set_scale(Terminal *terminal) {
    vdt_graphics_set_scale(graphics_of(terminal), terminal->arguments);
    return "scale";
}

static const char *set_line_pattern(Terminal *terminal) {
    vdt_graphics_set_line_pattern(graphics_of(terminal), terminal->arguments);
    return "line pattern";
}

static const char *set_tile(Terminal *terminal) {
    vdt_graphics_set_tile(graphics_of(terminal), terminal->arguments);
    return "fill pattern";
}

static const char *set_marker(Terminal *terminal) {
    vdt_graphics_set_marker(graphics_of(terminal), terminal->arguments[0]);
    return "marker shape";
}

static const char *define_key(Terminal *terminal) {
    State *state = terminal->state;
    state->key_bytes_left = terminal->arguments[1] & 63;
    return state->key_bytes_left > 0 ? NULL : "define a function key";
}

// MARKER and PAINT ignore the attributes that do not apply to them.
static const char *set_attribute(Terminal *terminal, VdtAttribute attribute, const char *meaning) {
    VdtGraphics *graphics = graphics_of(terminal);
    if ((graphics->mode == VDT_MARKER && attribute == VDT_PATTERN) ||
        (graphics->mode == VDT_PAINT && (attribute == VDT_XOR || attribute == VDT_DEL)))
        return "not used in this mode";
    graphics->attribute = attribute;
    return meaning;
}

static const char *report_position(Terminal *terminal) {
    const VdtGraphics *graphics = graphics_of(terminal);
    const Display *display = terminal->display;
    if (graphics->mode == VDT_GIN)
        return enter(terminal, VDT_ALPHA, send_position(terminal, NUL, 0, 0, "\r"));
    if (graphics->mode != VDT_ALPHA)
        return send_position(terminal, (uint8_t)('0' + graphics->mode), graphics->received.x,
                             graphics->received.y, "\r");
    const int x = display->x * face.width;
    const int y = display->plane.height - (display->y + 1) * face.height;
    return send_position(terminal, '0', x * 64 / graphics->scale_x, y * 64 / graphics->scale_y,
                         "\r");
}

static const char *reshape(Terminal *terminal, int columns, int rows, const char *meaning) {
    screen_clear(terminal->display);
    screen_resize(terminal->display, columns, rows);
    return meaning;
}

static void start(Terminal *terminal) {
    vdt_graphics_reset(graphics_of(terminal), &terminal->settings);
    terminal->printer_on = false;
}

static const char *initialise(Terminal *terminal, Vt52 *vt52) {
    start(terminal);
    return reshape(terminal, terminal->settings.columns, terminal->settings.rows,
                   felix_escape(terminal, vt52, '0'));
}

static const char *alpha_escape(Terminal *terminal, Vt52 *vt52, uint8_t byte) {
    const Grid *grid = &terminal->display->grid;
    switch (byte) {
    case '2': return "key click";
    case '8': return reshape(terminal, grid->width, grid->height == 25 ? 24 : 25, "page length");
    case '9': return reshape(terminal, grid->width == 85 ? 80 : 85, grid->height, "line length");
    case 'P': request_copy(terminal, COPY_ALPHA); return "alphanumeric copy";
    case 'X':
        terminal->printer_on = !terminal->printer_on;
        return terminal->printer_on ? "continuous copy on" : "continuous copy off";
    default: return felix_escape(terminal, vt52, byte);
    }
}

static const char *escape(Terminal *terminal, Vt52 *vt52, uint8_t byte) {
    VdtGraphics *graphics = graphics_of(terminal);
    if (graphics->mode == VDT_GIN && byte != ENQ)
        graphics->mode = VDT_ALPHA;
    switch (byte) {
    case ENQ: return report_position(terminal);
    case FF: screen_clear(terminal->display); return enter(terminal, VDT_ALPHA, "erase screen");
    case DC1: return set_attribute(terminal, VDT_DEL, "attribute DEL");
    case DC2: return set_attribute(terminal, VDT_OR, "attribute OR");
    case DC3: return set_attribute(terminal, VDT_XOR, "attribute XOR");
    case DC4: return set_attribute(terminal, VDT_PATTERN, "attribute PATTERN");
    case ETB: request_copy(terminal, COPY_GRAPHIC); return "graphic copy";
    case SUB: return enter(terminal, VDT_GIN, "GIN mode");
    case '0': return initialise(terminal, vt52);
    case '_': return expect_arguments(terminal, 2, define_key);
    case 'm': return expect_arguments(terminal, 1, set_marker);
    case 'p': return expect_arguments(terminal, 4, set_line_pattern);
    case 'q': return expect_arguments(terminal, 64, set_tile);
    case 's': return expect_arguments(terminal, 2, set_scale);
    default:
        return graphics->mode == VDT_ALPHA ? alpha_escape(terminal, vt52, byte)
                                           : lacks_command(terminal);
    }
}

// On the VDT 52S, autolf adds a carriage return to LF. On the VDT 40C it adds a line feed to CR.
static const char *alpha_control(Terminal *terminal, Vt52 *vt52, uint8_t byte) {
    if (byte == LF)
        return line_feed(terminal, terminal->settings.autolf);
    if (byte != CR)
        return felix_control(terminal, vt52, byte);
    echo_byte(terminal);
    terminal->display->x = left_margin(terminal, terminal->display);
    return "carriage return";
}

static const char *graphic_control(Terminal *terminal, Vt52 *vt52, uint8_t byte) {
    VdtGraphics *graphics = graphics_of(terminal);
    switch (byte) {
    case BEL: graphics->dark = false; return unless_inside(&graphics->address, "bell");
    case CR: return enter(terminal, VDT_ALPHA, alpha_control(terminal, vt52, byte));
    case ESC: vt52->escape = true; return NULL;
    case US:
        screen_move_to(terminal->display, graphics->position.x / face.width,
                       graphics->position.y / face.height);
        return enter(terminal, VDT_ALPHA, "ALPHA mode");
    default: return unless_inside(&graphics->address, "ignored");
    }
}

static const char *control(Terminal *terminal, Vt52 *vt52, uint8_t byte) {
    switch (byte) {
    case GS: return enter(terminal, VDT_VECTOR, "VECTOR mode");
    case RS: return enter(terminal, VDT_BLOCK, "BLOCK mode");
    case FS: return enter(terminal, VDT_MARKER, "MARKER mode");
    case DLE: return enter(terminal, VDT_PAINT, "PAINT mode");
    default:
        return graphics_of(terminal)->mode >= VDT_VECTOR ? graphic_control(terminal, vt52, byte)
                                                         : alpha_control(terminal, vt52, byte);
    }
}

static void finish_line_feed(Terminal *terminal) {
    State *state = terminal->state;
    if (state->line_feed_waits)
        screen_line_feed(terminal->display);
    state->line_feed_waits = false;
}

static bool selects_graphics(uint8_t byte) {
    return byte == GS || byte == RS || byte == FS || byte == DLE;
}

// Plotting programs end each label with LF, which on the last row would scroll the plot out of line
// with what is drawn next. So such an LF is held back, and dropped if a graphic mode is selected
// next.
static bool holds_line_feed(Terminal *terminal, State *state, uint8_t byte) {
    if (selects_graphics(byte))
        state->line_feed_waits = false;
    if (byte != NUL)
        finish_line_feed(terminal);
    const bool ends_label = byte == LF && state->label_begun &&
                            terminal->display->y == screen_last_row(terminal->display);
    state->label_begun =
        state->in_label && (is_printable(byte) || (state->label_begun && byte == CR));
    state->in_label = state->label_begun || (byte == US && state->graphics.mode >= VDT_VECTOR);
    if (ends_label) {
        echo_byte(terminal);
        if (terminal->settings.autolf || terminal->settings.lf_returns)
            terminal->display->x = 0;
        state->line_feed_waits = true;
    }
    return ends_label;
}

static Step step(Terminal *terminal, Bytes input) {
    State *state = terminal->state;
    VdtGraphics *graphics = &state->graphics;
    const uint8_t byte = input.data[0];
    if (state->key_bytes_left > 0)
        return took_byte(--state->key_bytes_left > 0 ? NULL : "define a function key");
    if (holds_line_feed(terminal, state, byte))
        return took_byte("line feed after a label");
    if (terminal->awaiting && selects_graphics(byte)) {
        lacks_command(terminal);
        terminal->awaiting = NULL;
    }
    const bool in_command = state->alpha.escape || terminal->awaiting;
    if (graphics->mode == VDT_GIN && !in_command && byte != ESC && byte != NUL)
        graphics->mode = VDT_ALPHA;
    if (graphics->mode < VDT_VECTOR || in_command || !is_between(byte, ' ', DEL))
        return felix_step(terminal, &state->alpha, input, escape, control);
    const size_t used = tek_read_address(terminal, &graphics->address, input);
    return (Step){used, graphics->address.begun ? NULL : vdt_graphics_go(terminal, graphics)};
}

static bool has_size(int columns, int rows) {
    return (columns == 80 || columns == 85) && (rows == 24 || rows == 25);
}

const Model vdt52s_model = {
    .name = "vdt52s",
    .summary = "Felix VDT 52S: 80 or 85 columns, 24 or 25 rows, 512x256 dots",
    .device = &device,
    .switches = {[SWITCH_WRAP] = "on",
                 [SWITCH_AUTOLF] = "off",
                 [SWITCH_TEST] = "off",
                 [SWITCH_SIZE] = "85x25",
                 [SWITCH_SCALE] = "32,30"},
    .state_size = sizeof(State),
    .has_size = has_size,
    .start = start,
    .step = step,
    .finish = finish_line_feed,
};
