// ESC/P's pictures: bit images in columns, ESC/P2's raster rows, and the ribbon's colour.
#include <string.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/terminals/epson/escp.h"
#include "engine/terminals/shared/commands.h"

enum { RASTER_UNIT = INCH / 3600 };

// The horizontal density of an ESC * mode, or 0 if there is no such mode.
static int dots_per_inch(int mode) {
    static const short densities[] = {60,         120,        120,       240, 80,        72,
                                      90,         144,        [32] = 60, 120, [38] = 90, [39] = 180,
                                      [40] = 360, [71] = 180, 360,       360};
    return (size_t)mode < COUNT_OF(densities) ? densities[mode] : 0;
}

// A 24-pin head prints a band of 8 with every third pin.
static int pin_spacing(const Escp *printer, int pins) {
    if (pins >= 24)
        return INCH / (pins == 24 ? 180 : 360);
    return INCH / (printer->syntax.has_24_pins && pins == 8 ? 60 : 72);
}

static uint8_t *blank_rows(Terminal *terminal, Escp *printer, size_t size) {
    uint8_t *rows = buffer_room(&printer->row, size);
    if (report_allocated(terminal->wiring.report, rows != NULL))
        memset(rows, 0, size);
    return rows;
}

static void print_rows(Terminal *terminal, Escp *printer, DotRow row, int count, Bytes bits) {
    const size_t size = (size_t)divide_up(row.count, 8);
    row.colour = printer->ribbon;
    for (int i = 0; i < count; i++, row.y += row.down)
        head_print_dots(terminal, &printer->head, row,
                        bytes_before(bytes_after(bits, (size_t)i * size), size));
    printer->head.x = on_paper(printer->head.x + (double)row.count * row.across);
}

// The bit image commands: ESC K, ESC L, ESC Y, ESC Z, ESC *, ESC ^ and NEC's FS Z.
static const char *print_band(Terminal *terminal, Escp *printer, const EscpCommand *command) {
    const EscpBand band = command->band;
    const size_t column_size = (size_t)divide_up(band.pins, 8);
    const size_t row_size = (band.columns + 7) / 8;
    uint8_t *rows = blank_rows(terminal, printer, row_size * column_size * 8);
    if (dots_per_inch(band.mode) == 0 || !rows)
        return NULL;
    if (band.pins >= 24 && !printer->syntax.has_24_pins)
        report_warn(terminal->wiring.report, terminal->command_offset,
                    "this bit image is for 24 pins, so its bands will not meet; use -t escp24");
    for (size_t i = 0; i < command->data.size; i++) {
        const size_t x = i / column_size;
        uint8_t *dot = rows + i % column_size * 8 * row_size + x / 8;
        for (uint8_t pins = command->data.data[i]; pins != 0;
             pins = (uint8_t)(pins << 1), dot += row_size)
            *dot |= (uint8_t)((pins & 0x80) >> x % 8);
    }
    print_rows(terminal, printer,
               (DotRow){.across = INCH / dots_per_inch(band.mode),
                        .down = pin_spacing(printer, band.pins),
                        .count = (int)band.columns},
               band.pins, (Bytes){rows, row_size * column_size * 8});
    return describe(terminal, "bit image of %zu columns and %d pins", band.columns, band.pins);
}

// ESC . is ESC/P2's raster graphics.
static const char *print_raster(Terminal *terminal, Escp *printer, const EscpCommand *command) {
    const Bytes arguments = command->arguments;
    const uint8_t compression = bytes_at(arguments, 0);
    const int count = bytes_at(arguments, 3);
    const DotRow row = {.down = bytes_at(arguments, 1) * RASTER_UNIT,
                        .across = bytes_at(arguments, 2) * RASTER_UNIT,
                        .count = escp_word(arguments, 4)};
    const size_t size = (size_t)count * (size_t)divide_up(row.count, 8);
    if (compression > 1 || row.down == 0 || row.across == 0)
        return NULL;
    uint8_t *rows = compression == 1 ? blank_rows(terminal, printer, size) : NULL;
    if (rows)
        unpack_runs(command->data, rows, size);
    print_rows(terminal, printer, row, count, rows ? (Bytes){rows, size} : command->data);
    return describe(terminal, "raster of %d rows of %d dots", count, row.count);
}

// ESC r and ESC ( r
static const char *select_colour(Escp *printer, uint8_t number) {
    // Violet, orange and green are two passes of the other inks.
    static const Rgb inks[] = {0, 0xFF00FF, 0x00FFFF, 0x0000FF, 0xFFFF00, 0xFF0000, 0x00FF00};
    if (number >= COUNT_OF(inks))
        return NULL;
    printer->ribbon = inks[number];
    return "colour";
}

const char *escp_dots_command(Terminal *terminal, Escp *printer, const EscpCommand *command) {
    const uint8_t first = bytes_at(command->arguments, 0);
    if (command->band.pins > 0)
        return print_band(terminal, printer, command);
    switch (command->prefix == ESC ? command->code : NUL) {
    case '(': return first == 'r' ? select_colour(printer, bytes_at(command->data, 1)) : NULL;
    case '.': return print_raster(terminal, printer, command);
    case '?': return "density of a bit image command";
    case 'r': return select_colour(printer, first & 15);
    default: return NULL;
    }
}
