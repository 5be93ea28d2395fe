// What emulators and plotters add to a Tektronix stream.
#include "engine/terminals/shared/commands.h"
#include "engine/terminals/tektronix/tek.h"

// MS-Kermit's screen is 640 pixels wide.
static const double pixel_size = DRAWING_WIDTH / 640.0;

// MS-Kermit's fill patterns are drawn as tints of about the same darkness.
static void fill_rectangle(Terminal *terminal, const Tek *tek, const Spot corners[4]) {
    static const uint8_t shares[] = {255, 255, 128, 64, 64, 64,  64, 112,
                                     112, 128, 32,  64, 64, 128, 128};
    const int pattern = sequence_value(&tek->sequence, 4, 0);
    display_fill_area(terminal->display, corners, 4,
                      &(Beam){.colour = tek->beam.colour,
                              .brightness = shares[pattern < (int)COUNT_OF(shares) ? pattern : 0]});
}

// ESC / x draws a rectangle, ESC / y fills one, and ESC / z does both.
const char *tek_kermit_sequence(Terminal *terminal, Tek *tek) {
    const Sequence *sequence = &tek->sequence;
    tek->syntax = TEK_GROUND;
    if (!is_among(sequence->final, "xyz"))
        return "skipped";
    const int left = min_int(sequence_value(sequence, 0, 0), 1023);
    const int bottom = min_int(sequence_value(sequence, 1, 0), 1023);
    const uint16_t top = (uint16_t)(4 * min_int(bottom + sequence_value(sequence, 2, 0), 1023));
    const uint16_t right = (uint16_t)(4 * min_int(left + sequence_value(sequence, 3, 0), 1023));
    const Spot first = {(uint16_t)(4 * left), (uint16_t)(4 * bottom)};
    const Spot corners[] = {first, {right, first.y}, {right, top}, {first.x, top}};
    if (sequence->final != 'x')
        fill_rectangle(terminal, tek, corners);
    for (int i = 0; i < 4 && sequence->final != 'y'; i++)
        display_draw_line(terminal->display, corners[i], corners[(i + 1) % 4], &tek->beam);
    return "rectangle";
}

// The picture's top is at the top of the cursor's cell. It gets a black background, as on
// MS-Kermit's screen.
const char *tek_place_sixel(Terminal *terminal, Tek *tek) {
    Display *display = terminal->display;
    Image *image = sixel_end(terminal, &tek->sixel, RGB_WHITE);
    tek->syntax = TEK_GROUND;
    if (image && display_wants_picture(display, "sixel")) {
        const double room = DRAWING_WIDTH - tek->cursor.x;
        const double size = image->width * pixel_size > room ? room / image->width : pixel_size;
        display->drawing.map = &tek->colour.map;
        tek->colour.map.is_own = true;
        display_add_inset(display, (Inset){image, tek->cursor.x,
                                           max_int(0, DRAWING_HEIGHT - 128 - tek->cursor.y), size,
                                           size, false});
    }
    image_release(image);
    return "sixel picture";
}

// A command for a 4662 plotter is ESC, the device's address (A to D), a letter, and numbers.
Step tek_take_plotter_command(Tek *tek, uint8_t byte) {
    if (tek->plotter_has_letter ? is_digit(byte) || is_among(byte, ",.+-") : is_printable(byte)) {
        tek->plotter_has_letter = true;
        return took_byte(NULL);
    }
    tek->syntax = TEK_GROUND;
    return (Step){0, "plotter command, skipped"};
}
