#include "engine/terminals/tektronix/tek.h"

#include <string.h>

#include "engine/terminals/models.h"
#include "engine/terminals/tektronix/tek_input.h"

const Device tek_device = {.width_mm = 279.4, .height_mm = 279.4 * DRAWING_HEIGHT / DRAWING_WIDTH};

static const char *enter(Terminal *terminal, Tek *tek, TekMode mode, const char *meaning) {
    tek_abandon_address(terminal, &tek->address);
    tek->mode = mode;
    tek->active = tek->active || mode == TEK_VECTOR || mode == TEK_POINT;
    tek->dark = tek->wants_intensity = true;
    tek->pen_down = false;
    return meaning;
}

static void leave_text_out(Terminal *terminal, Tek *tek) {
    if (!tek->said_text_left_out)
        report_warn(terminal->wiring.report, terminal->command_offset,
                    "text outside Tek mode is left out; -t xterm keeps it");
    tek->said_text_left_out = true;
}

static Step take_text(Terminal *terminal, Tek *tek, Bytes input) {
    if (input.data[0] >= DEL)
        return took_byte("ignored");
    const Bytes text = printable_run(input);
    if (tek->bypass)
        return (Step){text.size, "bypassed"};
    if (!tek->active) {
        if (input.data[0] != ' ')
            leave_text_out(terminal, tek);
        return took_byte("outside Tek mode");
    }
    echo(terminal, text);
    for (size_t i = 0; i < text.size && !tek->write_through; i++)
        tek_write(terminal->display, &tek->cursor, text.data[i], tek->beam.colour);
    tek->beam_at = (Spot){(uint16_t)tek->cursor.x, (uint16_t)tek->cursor.y};
    return (Step){text.size, MEANING_TEXT};
}

static Step take_data(Terminal *terminal, Tek *tek, Bytes input) {
    const uint8_t byte = input.data[0];
    if (tek->mode == TEK_ALPHA || byte > DEL)
        return take_text(terminal, tek, input);
    if (tek->mode == TEK_INCREMENTAL)
        return took_byte(byte == DEL ? "ignored" : tek_increment(terminal, tek, byte));
    if (tek->mode == TEK_SPECIAL_POINT && tek->wants_intensity) {
        tek->intensity = byte;
        tek->wants_intensity = false;
        return took_byte(NULL);
    }
    const size_t used = tek_read_address(terminal, &tek->address, input);
    return (Step){used, tek->address.begun ? NULL : tek_go_to_address(terminal, tek)};
}

// In a plot these must not disturb the beam or the address in hand.
static const char *move_cursor(Terminal *terminal, Tek *tek, void (*move)(TekCursor *),
                               const char *meaning) {
    if (tek->mode != TEK_ALPHA || !tek->active)
        return unless_inside(&tek->address, "ignored");
    if (terminal->byte == BS || terminal->byte == HT)
        echo_byte(terminal);
    if (terminal->byte == LF && echo_line_feed(terminal, terminal->settings.lf_returns))
        tek_cursor_return(&tek->cursor);
    move(&tek->cursor);
    return meaning;
}

static const char *return_to_margin(Terminal *terminal, Tek *tek) {
    if (!tek->active)
        return "outside Tek mode";
    enter(terminal, tek, TEK_ALPHA, NULL);
    tek_cursor_return(&tek->cursor);
    if (echo_carriage_return(terminal, terminal->settings.autolf))
        tek_cursor_down(&tek->cursor);
    return "carriage return";
}

static const char *leave(Terminal *terminal, Tek *tek) {
    tek->active = false;
    return enter(terminal, tek, TEK_ALPHA, "leave Tek mode");
}

static const char *control(Terminal *terminal, Tek *tek, uint8_t byte) {
    if (is_padding(byte))
        return unless_inside(&tek->address, "padding");
    tek->bypass = false;
    switch (byte) {
    case BEL: tek->dark = false; return unless_inside(&tek->address, "bell");
    case BS: return move_cursor(terminal, tek, tek_cursor_left, "cursor left");
    case HT: return move_cursor(terminal, tek, tek_cursor_right, "cursor right");
    case LF: return move_cursor(terminal, tek, tek_cursor_down, "line feed");
    case VT: return move_cursor(terminal, tek, tek_cursor_up, "cursor up");
    case CR: return return_to_margin(terminal, tek);
    case CAN: return leave(terminal, tek);
    case ESC: tek->syntax = TEK_ESCAPE; return NULL;
    case FS: return enter(terminal, tek, TEK_POINT, "point plot");
    case GS: return enter(terminal, tek, TEK_VECTOR, "vector mode");
    case RS:
        return tek->active ? enter(terminal, tek, TEK_INCREMENTAL, "incremental plot") : "ignored";
    case US: return enter(terminal, tek, TEK_ALPHA, "alpha mode");
    default: return unless_inside(&tek->address, "ignored");
    }
}

static const char *erase(Terminal *terminal, Tek *tek) {
    echo_byte(terminal);
    tek_erase_page(terminal->display, &tek->cursor);
    tek->active = true;
    return enter(terminal, tek, TEK_ALPHA, "erase");
}

static const char *report_position(Terminal *terminal, Tek *tek, bool gin) {
    if (gin)
        return send_position(terminal, NUL, 0, 0, "\r");
    const uint8_t status = tek_status(tek->mode == TEK_ALPHA, tek->cursor.second_margin);
    return send_position(terminal, status, tek->cursor.x / 4, tek->cursor.y / 4, "\r");
}

// ESC ` to ESC w: three groups of eight, for normal, defocused and write-through.
static const char *set_line(Tek *tek, uint8_t byte) {
    static const char *const names[] = {"solid lines", "dotted lines", "dot-dash lines",
                                        "short dashes", "long dashes"};
    tek->beam.style = (byte & 7) <= LINE_LONG_DASH ? (LineStyle)(byte & 7) : LINE_SOLID;
    tek->beam.defocused = is_between(byte, 'h', 'o');
    tek->write_through = byte >= 'p';
    return names[tek->beam.style];
}

static const char *other_language(Terminal *terminal) {
    report_warn(terminal->wiring.report, terminal->command_offset,
                "this is a Tektronix 4100-series command, of another language than the 4014's; "
                "make the plot again for a 4010 or 4014");
    return "4100-series command";
}

static const char *skip_string(Terminal *terminal, Tek *tek, uint8_t opener) {
    tek->syntax = opener == ']' ? TEK_BELL_STRING : TEK_STRING;
    if (opener == 'P' && tek->active) {
        report_warn(terminal->wiring.report, terminal->command_offset,
                    "a device control string, such as a sixel image, is left out of the plot");
        terminal->display->always_a_page = true;
        display_drew(terminal->display);
    }
    return NULL;
}

static const char *escape(Terminal *terminal, Tek *tek, uint8_t byte) {
    if (is_padding(byte) || byte == ESC || byte == LF || byte == CR || byte == DEL)
        return NULL;
    const bool gin = tek->gin;
    tek->gin = false;
    tek->syntax = TEK_GROUND;
    if (!tek->active && is_printable(byte) && !strchr("[]P", byte))
        return "outside Tek mode";
    switch (byte) {
    case ETX: return leave(terminal, tek);
    case ENQ: return report_position(terminal, tek, gin);
    case FF: return erase(terminal, tek);
    case SO:
    case SI: return "character set";
    case ETB: request_copy(terminal, COPY_SCREEN); return "make a copy";
    case CAN: tek->bypass = true; return "bypass";
    case SUB: tek->gin = true; return enter(terminal, tek, TEK_ALPHA, "graphic input");
    case FS: return enter(terminal, tek, TEK_SPECIAL_POINT, "special point plot");
    case '8':
    case '9':
    case ':':
    case ';': tek_cursor_resize(&tek->cursor, byte - '8'); return "character size";
    case '?': return take_data(terminal, tek, bytes_of("\177")).meaning;
    case '[':
        sequence_start(&tek->sequence);
        tek->syntax = TEK_SEQUENCE;
        return NULL;
    case ']':
    case 'P': return skip_string(terminal, tek, byte);
    case '\\': return "end of string";
    case '%':
    case 'L':
    case 'M': return other_language(terminal);
    default:
        return byte < ' '                   ? control(terminal, tek, byte)
               : is_between(byte, '`', 'w') ? set_line(tek, byte)
                                            : lacks_command(terminal);
    }
}

// Only now is it known that what came before was not in Tek mode.
static void drop_text_before_wrapper(Terminal *terminal, Tek *tek) {
    Display *display = terminal->display;
    if (tek->wrapped || display->drawing.vertices.count > 0)
        return;
    if (drawing_has_text(&display->drawing))
        leave_text_out(terminal, tek);
    display_clear_graphics(display);
    tek_cursor_home(&tek->cursor);
    set_line(tek, '`');
}

static const char *control_sequence(Terminal *terminal, Tek *tek) {
    const Sequence *sequence = &tek->sequence;
    tek->syntax = TEK_GROUND;
    if (sequence_switches(sequence, 38, 'l'))
        return leave(terminal, tek);
    if (sequence_switches(sequence, 38, 'h')) {
        drop_text_before_wrapper(terminal, tek);
        tek->active = tek->wrapped = true;
        return "enter Tek mode";
    }
    if (sequence->final != 'm' || sequence->prefix != NUL || !tek->active)
        return "skipped";
    tek->rendition = sequence_rendition(sequence, tek->rendition, &(Decoration){0});
    const Colour colour = style_colour(tek->rendition, FOREGROUND_SHIFT);
    const bool bright =
        tek->rendition & STYLE_BOLD && is_between(colour, COLOUR_INDEXED, COLOUR_INDEXED + 7);
    tek->beam.colour = bright ? colour + 8 : colour;
    return "colour";
}

static Step take_sequence(Terminal *terminal, Tek *tek, uint8_t byte) {
    if (is_padding(byte))
        return took_byte(NULL);
    if (is_printable(byte))
        return took_byte(sequence_take(&tek->sequence, byte) ? control_sequence(terminal, tek)
                                                             : NULL);
    tek->syntax = TEK_GROUND;
    return (Step){0, "broken sequence"};
}

// A string does not hold GS, so one that a line error opened gives way to the plot.
static Step take_string(Tek *tek, Bytes input) {
    size_t length = control_string_length(input, tek->syntax == TEK_BELL_STRING);
    const uint8_t *plot = memchr(input.data, GS, length);
    length = plot ? (size_t)(plot - input.data) : length;
    if (length > 0)
        return (Step){length, NULL};
    tek->syntax = TEK_GROUND;
    const bool begins_command = input.data[0] == ESC || input.data[0] == GS;
    return (Step){begins_command ? 0 : 1, "string, skipped"};
}

void tek_start(Tek *tek) {
    *tek = (Tek){.active = true, .beam.brightness = FULL_BRIGHTNESS};
    tek_cursor_home(&tek->cursor);
}

Step tek_step(Terminal *terminal, Tek *tek, Bytes input) {
    const uint8_t byte = input.data[0];
    switch (tek->syntax) {
    case TEK_GROUND:
        tek->gin = tek->gin && (byte == ESC || is_padding(byte));
        return byte >= ' ' ? take_data(terminal, tek, input)
                           : took_byte(control(terminal, tek, byte));
    case TEK_ESCAPE: return took_byte(escape(terminal, tek, byte));
    case TEK_SEQUENCE: return take_sequence(terminal, tek, byte);
    default: return take_string(tek, input);
    }
}

static void start(Terminal *terminal) {
    tek_start(terminal->state);
}

static void start_4010(Terminal *terminal) {
    Tek *tek = terminal->state;
    tek_start(tek);
    tek->ten_bits = true;
}

static Step step(Terminal *terminal, Bytes input) {
    return tek_step(terminal, terminal->state, input);
}

const Model tek4014_model = {
    .name = "tek4014",
    .summary = "Tektronix 4014",
    .device = &tek_device,
    .switches = {[SWITCH_AUTOLF] = "off"},
    .state_size = sizeof(Tek),
    .start = start,
    .step = step,
};

const Model tek4010_model = {
    .name = "tek4010",
    .summary = "Tektronix 4010: 10-bit addresses",
    .device = &tek_device,
    .switches = {[SWITCH_AUTOLF] = "off"},
    .state_size = sizeof(Tek),
    .start = start_4010,
    .step = step,
};
