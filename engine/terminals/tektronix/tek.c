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
    if (tek->address.begun)
        return (Step){used, NULL};
    const bool draws = tek->mode == TEK_VECTOR && !tek->dark;
    const char *meaning = tek_go_to_address(terminal, tek);
    return (Step){used + (draws ? tek_take_vectors(terminal, tek, bytes_after(input, used)) : 0),
                  meaning};
}

// Cursor motion inside a plot must not disturb the beam, or an address that is half received.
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
    if (tek->colour.in_panel)
        tek4100_end_panel(terminal, tek);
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
    tek->beam.pattern = tek->beam.pitch = 0;
    tek->beam.defocused = is_between(byte, 'h', 'o');
    tek->write_through = byte >= 'p';
    return names[tek->beam.style];
}

static const char *begin_syntax(Tek *tek, TekSyntax syntax) {
    sequence_start(&tek->sequence);
    tek->plotter_has_letter = false;
    tek->syntax = syntax;
    return NULL;
}

static const char *shift_to_apl(Terminal *terminal) {
    report_warn(terminal->wiring.report, terminal->command_offset,
                "the APL character set is not drawn; its codes show as ASCII");
    return "APL character set";
}

static const char *other_escape(Terminal *terminal, Tek *tek, uint8_t byte) {
    if (byte < ' ')
        return control(terminal, tek, byte);
    if (is_between(byte, 'A', 'D'))
        return begin_syntax(tek, TEK_PLOTTER);
    if (byte == '%' || is_between(byte, 'I', 'U')) {
        tek4100_begin_command(tek, byte);
        return NULL;
    }
    return is_between(byte, '`', 'w') ? set_line(tek, byte) : lacks_command(terminal);
}

static const char *escape(Terminal *terminal, Tek *tek, uint8_t byte) {
    if (is_padding(byte) || byte == ESC || byte == LF || byte == CR || byte == DEL)
        return NULL;
    const bool gin = tek->gin;
    tek->gin = false;
    tek->syntax = TEK_GROUND;
    if (!tek->active && is_printable(byte) && !strchr("[]P%", byte))
        return "outside Tek mode";
    switch (byte) {
    case ETX: return leave(terminal, tek);
    case ENQ: return report_position(terminal, tek, gin);
    case FF: return erase(terminal, tek);
    case SO: return shift_to_apl(terminal);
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
    case '[': return begin_syntax(tek, TEK_SEQUENCE);
    case '/': return begin_syntax(tek, TEK_KERMIT);
    case ']': return begin_syntax(tek, TEK_BELL_STRING);
    case 'P': return begin_syntax(tek, TEK_INTRODUCER);
    case '\\': return "end of string";
    default: return other_escape(terminal, tek, byte);
    }
}

// The first CSI ? 38 h shows that any text before it was meant for the ANSI screen. That text is
// dropped, unless vectors have been drawn already.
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

static const char *end_sequence(Terminal *terminal, Tek *tek) {
    if (tek->syntax == TEK_SEQUENCE)
        return control_sequence(terminal, tek);
    if (tek->syntax == TEK_KERMIT)
        return tek_kermit_sequence(terminal, tek);
    const bool is_sixel = tek->sequence.final == 'q' && tek->sequence.intermediate == NUL;
    tek->syntax = is_sixel ? TEK_SIXEL : TEK_STRING;
    if (is_sixel)
        sixel_begin(&tek->sixel, &tek->sequence, true);
    else if (tek->active)
        report_warn(terminal->wiring.report, terminal->command_offset,
                    "a device control string is left out of the plot");
    return NULL;
}

static Step take_sixel(Terminal *terminal, Tek *tek, Bytes input) {
    const size_t used = sixel_take(terminal, &tek->sixel, input);
    return (Step){used, used > 0 ? NULL : tek_place_sixel(terminal, tek)};
}

static Step take_sequence(Terminal *terminal, Tek *tek, uint8_t byte) {
    if (is_padding(byte))
        return took_byte(NULL);
    if (is_printable(byte))
        return took_byte(sequence_take(&tek->sequence, byte) ? end_sequence(terminal, tek) : NULL);
    tek->syntax = TEK_GROUND;
    return (Step){0, "broken sequence"};
}

// A control string never holds GS. If one comes, line noise opened the string, and the plot goes
// on.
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
    tek4100_start(&tek->colour);
}

void tek_finish(Terminal *terminal, Tek *tek) {
    if (tek->syntax == TEK_SIXEL)
        tek_place_sixel(terminal, tek);
    if (tek->syntax == TEK_PLOTTER)
        terminal->command_size = 0;
    if (tek->colour.in_panel)
        tek4100_end_panel(terminal, tek);
}

void tek_free(Tek *tek) {
    tek4100_free(&tek->colour);
    sixel_free(&tek->sixel);
}

Step tek_step(Terminal *terminal, Tek *tek, Bytes input) {
    const uint8_t byte = input.data[0];
    switch (tek->syntax) {
    case TEK_GROUND:
        tek->gin = tek->gin && (byte == ESC || is_padding(byte));
        return byte >= ' ' ? take_data(terminal, tek, input)
                           : took_byte(control(terminal, tek, byte));
    case TEK_ESCAPE: return took_byte(escape(terminal, tek, byte));
    case TEK_4100: return tek4100_take(terminal, tek, byte);
    case TEK_PLOTTER: return tek_take_plotter_command(tek, byte);
    case TEK_SIXEL: return take_sixel(terminal, tek, input);
    case TEK_INTRODUCER:
    case TEK_KERMIT:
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

static void finish(Terminal *terminal) {
    tek_finish(terminal, terminal->state);
}

static void stop(Terminal *terminal) {
    tek_free(terminal->state);
}

const Model tek4014_model = {
    .name = "tek4014",
    .summary = "Tektronix 4014",
    .device = &tek_device,
    .switches = {[SWITCH_AUTOLF] = "off"},
    .state_size = sizeof(Tek),
    .start = start,
    .step = step,
    .finish = finish,
    .stop = stop,
};

const Model tek4010_model = {
    .name = "tek4010",
    .summary = "Tektronix 4010: 10-bit addresses",
    .device = &tek_device,
    .switches = {[SWITCH_AUTOLF] = "off"},
    .state_size = sizeof(Tek),
    .start = start_4010,
    .step = step,
    .finish = finish,
    .stop = stop,
};
