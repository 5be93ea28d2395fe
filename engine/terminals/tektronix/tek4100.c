// How a 4100 command's parameters are read.
#include <stdlib.h>

#include "engine/terminals/shared/commands.h"
#include "engine/terminals/tektronix/tek.h"

enum { LARGEST_INTEGER = 1 << 24, MOST_VALUES = 1 << 18 };

void tek4100_start(Tek4100 *colour) {
    static const Rgb usual[BASIC_COLOURS] = {
        0x000000, 0xFFFFFF, 0xFF0000, 0x00FF00, 0x0000FF, 0x00FFFF, 0xFF00FF, 0xFFFF00,
        0xFF8000, 0x80FF00, 0x00FF80, 0x0080FF, 0x8000FF, 0xFF0080, 0x545454, 0xC0C0C0};
    *colour = (Tek4100){.has_dialog = true,
                        .text_colour = COLOUR_DEFAULT,
                        .text_width = 39,
                        .text_height = 59,
                        .text_gap = 12,
                        .fill = -1,
                        .pixel_bits = 4,
                        .pixel = {0, 479},
                        .pixel_view = {0, 479, 639, 0}};
    for (int i = 0; i < INDEXED_COLOURS; i++)
        colour->map.of[i] = usual[i < BASIC_COLOURS ? i : 1 + i % (BASIC_COLOURS - 1)];
}

void tek4100_free(Tek4100 *colour) {
    free(colour->values.items);
    free(colour->panel.items);
}

void tek4100_begin_command(Tek *tek, uint8_t first) {
    Tek4100 *colour = &tek->colour;
    tek->syntax = TEK_4100;
    colour->name[0] = (char)first;
    colour->name[1] = '\0';
    colour->values.count = 0;
    colour->integer = 0;
    colour->items_left = -1;
}

static void add_value(Terminal *terminal, Tek4100 *colour, int value) {
    if (colour->values.count < MOST_VALUES)
        report_allocated(terminal->wiring.report, LIST_PUSH(colour->values, value));
}

// Each take_ function gives true when the byte completes its integer, point or parameter.
static bool take_integer(Terminal *terminal, Tek4100 *colour, uint8_t byte) {
    if (byte >= '@') {
        colour->integer = min_int(colour->integer << 6 | (byte & 63), LARGEST_INTEGER);
        return false;
    }
    const int size = colour->integer << 4 | (byte & 15);
    colour->integer = 0;
    add_value(terminal, colour, byte & 16 ? size : -size);
    return true;
}

static bool take_point(Terminal *terminal, Tek *tek, uint8_t byte) {
    if (!tek_address_take(&tek->address, byte))
        return false;
    const Spot spot = tek_address_12_bits(&tek->address, true);
    add_value(terminal, &tek->colour, spot.x);
    add_value(terminal, &tek->colour, spot.y);
    return true;
}

static bool take_parameter(Terminal *terminal, Tek *tek, uint8_t byte) {
    Tek4100 *colour = &tek->colour;
    const char kind = *colour->wanted;
    if (kind == 'i')
        return take_integer(terminal, colour, byte);
    if (kind == 'p')
        return take_point(terminal, tek, byte);
    if (colour->items_left < 0) {
        if (take_integer(terminal, colour, byte) && colour->values.count > 0)
            colour->items_left = max_int(0, colour->values.items[colour->values.count - 1]);
    } else if (kind == 's') {
        add_value(terminal, colour, byte);
        colour->items_left--;
    } else if (kind == 'a' ? take_integer(terminal, colour, byte)
                           : take_point(terminal, tek, byte)) {
        colour->items_left--;
    }
    if (colour->items_left != 0)
        return false;
    colour->items_left = -1;
    return true;
}

static const char *end_command(Terminal *terminal, Tek *tek) {
    tek->syntax = TEK_GROUND;
    tek_address_restart(&tek->address);
    return tek4100_obey(terminal, tek);
}

// gnuplot sends ESC %%! for ESC %!, so a second % is ignored. A command may leave out its last
// parameters, and a control code then ends it.
Step tek4100_take(Terminal *terminal, Tek *tek, uint8_t byte) {
    Tek4100 *colour = &tek->colour;
    const bool has_name = colour->name[1] != '\0';
    if (is_padding(byte) || (!has_name && byte == '%') ||
        ((byte == CR || byte == LF) && has_name && colour->wanted))
        return took_byte(NULL);
    if (!has_name && !(colour->name[0] == '%' ? byte == '!' : is_between(byte, 'A', 'Z'))) {
        tek->syntax = TEK_GROUND;
        return (Step){0, lacks_command(terminal)};
    }
    if (byte < ' ')
        return (Step){0, end_command(terminal, tek)};
    if (!has_name) {
        colour->name[1] = (char)byte;
        colour->wanted = tek4100_parameters(colour->name);
    } else if (colour->wanted && take_parameter(terminal, tek, byte & DEL)) {
        colour->wanted++;
    }
    return took_byte(colour->wanted && *colour->wanted == '\0' ? end_command(terminal, tek) : NULL);
}
