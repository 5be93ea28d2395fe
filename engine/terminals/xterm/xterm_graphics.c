// Pictures on an xterm or a VT340: sixel, ReGIS, and the way to and from Tek mode.
#include <string.h>

#include "engine/terminals/xterm/xterm.h"

enum { LIGHT_INK = 0xCCCCCC };

void xterm_enter_tek_mode(Terminal *terminal, Xterm *xterm) {
    display_announce_all(xterm->text, LOSS_ALL);
    xterm->syntax = XTERM_TEK;
    xterm->tek.active = xterm->tek.wrapped = true;
    terminal->display = &xterm->plot;
}

// A 4107 puts text in its dialog area, unless an address has just placed it.
static bool is_dialog(const Tek *tek, uint8_t byte) {
    return tek->colour.is_spoken && tek->colour.has_dialog && tek->syntax == TEK_GROUND &&
           tek->mode == TEK_ALPHA && !tek->cursor.addressed &&
           (is_printable(byte) || is_between(byte, BS, LF) || byte == CR);
}

Step xterm_take_plot(Terminal *terminal, Xterm *xterm, Bytes input) {
    // Any byte of a label may wrap it, and send the next to the dialog area.
    if (xterm->tek.colour.is_spoken && xterm->tek.mode == TEK_ALPHA &&
        xterm->tek.syntax == TEK_GROUND)
        input.size = 1;
    if (is_dialog(&xterm->tek, input.data[0]))
        return xterm_take_ground(terminal, xterm, input);
    const Step taken = tek_step(terminal, &xterm->tek, input);
    if (!xterm->tek.active) {
        display_announce_all(&xterm->plot, LOSS_ALL);
        xterm->syntax = XTERM_GROUND;
        terminal->display = xterm->text;
        xterm->text_digest = display_digest(xterm->text);
        xterm->plot_is_latest = !display_is_blank(&xterm->plot);
    }
    return taken;
}

// A VT340 has one colour map. On an xterm, ReGIS does not inherit sixel's colours, as today's sixel
// pictures redefine every entry.
static void begin_regis(Terminal *terminal, Xterm *xterm, bool afresh) {
    regis_begin(terminal, &xterm->regis, afresh);
    if (xterm->is_vt340 && xterm->sixel.has_colours)
        memcpy(xterm->regis.map.of, xterm->sixel.colours, sizeof xterm->regis_colours);
    memcpy(xterm->regis_colours, xterm->regis.map.of, sizeof xterm->regis_colours);
}

static void end_regis(const Terminal *terminal, Xterm *xterm) {
    regis_end(&xterm->regis);
    for (int i = 0; i < BASIC_COLOURS && terminal->settings.content != CONTENT_REGIS; i++)
        if (xterm->regis.map.of[i] != xterm->regis_colours[i])
            sixel_set_screen_colour(&xterm->sixel, i, xterm->regis.map.of[i]);
}

Step xterm_take_introducer(Terminal *terminal, Xterm *xterm, uint8_t byte) {
    Sequence *sequence = &xterm->sequence;
    if (is_between(byte, '0', ';') || byte == 'p' || byte == 'q')
        sequence_take(sequence, byte);
    else
        xterm->syntax = XTERM_STRING;
    if (sequence->final == 'q') {
        xterm->syntax = XTERM_SIXEL;
        sixel_begin(&xterm->sixel, sequence,
                    terminal->settings.aspect == ASPECT_AUTO
                        ? xterm->has_square_pixels
                        : terminal->settings.aspect == ASPECT_SQUARE);
    } else if (sequence->final == 'p') {
        xterm->syntax = XTERM_REGIS;
        begin_regis(terminal, xterm, sequence->values[0] % 2 == 1);
    }
    return (Step){xterm->syntax == XTERM_STRING ? 0 : 1, NULL};
}

// SSU marks a stream for a printer. So does P1 = 1 with no raster attributes, which is what a VT340
// sends to its printer.
bool xterm_is_printing_sixel(const Xterm *xterm) {
    return xterm->size_unit > 0 || (xterm->sixel.shape == 1 && xterm->sixel.true_aspect == 0);
}

// A VT340 leaves the cursor on the row where the last sixel band begins, and a picture with tall
// bands relies on that. A picture with more pixels to a column than xterm_widest_cell() allows is
// scaled down first.
static void show_on_screen(Terminal *terminal, Xterm *xterm, Image *image, bool is_wanted) {
    Display *display = xterm->text;
    const bool stays = xterm->sixel_stays;
    if (xterm->ends_picture && !xterm->sixel.transparent)
        xterm_index(xterm);
    const int column = stays ? 0 : display->x;
    const int room = xterm_room_for_picture(xterm, column, image->width);
    const int fitting = max_int(CELL_PIXELS, divide_up(image->width, room));
    const int side = divide_up(fitting, xterm_widest_cell(xterm));
    Laying laying = {.cell = divide_up(fitting, side),
                     .column = column,
                     .stays = stays,
                     .hides_text = !xterm->sixel.transparent};
    const int cell = laying.cell * side;
    laying.rows = divide_up(image->height, 2 * cell);
    if (is_wanted) {
        laying.image = image_resample(image, image_area(image), divide_up(image->width, side),
                                      divide_up(image->height, side));
        if (!report_allocated(terminal->wiring.report, laying.image != NULL))
            return;
        if (xterm->sixel.ground != RGB_NONE && !screen_cursor_row(display)->strip.image)
            image_underlay(laying.image, 0xFF000000 | xterm->sixel.ground);
    }
    xterm_lay_picture(terminal, xterm, &laying);
    image_release(laying.image);
    const int band_row =
        (image->height - 1) / (6 * xterm->sixel.aspect) * 6 * xterm->sixel.aspect / (2 * cell);
    const bool as_vt340 = xterm->is_vt340 || laying.rows - band_row > 2;
    xterm->ends_picture = !stays && !as_vt340;
    if (as_vt340 && !stays && is_wanted)
        screen_move_by(display, 0, band_row + 1 - laying.rows);
}

// Pictures for MS-Kermit begin with a sixel string that only defines colours. Colour 0 is the
// screen's background.
static void set_screen_up(Terminal *terminal, Xterm *xterm) {
    terminal->wiring.colours.of[OWN_BACKGROUND] = COLOUR_RGB + xterm->sixel.colours[0];
    terminal->wiring.colours.changes++;
    sixel_set_screen_colour(&xterm->sixel, 0, xterm->sixel.colours[0]);
    xterm->has_square_pixels = true;
}

static void show_sixel(Terminal *terminal, Xterm *xterm) {
    const Colour ground = terminal->wiring.colours.of[OWN_BACKGROUND];
    const bool is_dark = terminal->wiring.events.is_dark ||
                         (ground != COLOUR_DEFAULT && rgb_is_dark(ground - COLOUR_RGB));
    if (xterm->size_unit == 0)
        sixel_light_up(&xterm->sixel);
    xterm->sixel.is_for_screen = !xterm_is_printing_sixel(xterm);
    Image *image = sixel_end(terminal, &xterm->sixel, is_dark ? LIGHT_INK : 0);
    if (!image && xterm->sixel.sets_first_colour && terminal->settings.content == CONTENT_SIXEL)
        set_screen_up(terminal, xterm);
    if (!image)
        return;
    const bool is_wanted = display_wants_picture(xterm->text, "sixel");
    if (terminal->settings.content != CONTENT_SIXEL)
        show_on_screen(terminal, xterm, image, is_wanted);
    else if (is_wanted)
        xterm_show_alone(terminal, xterm, image);
    image_release(image);
}

const char *xterm_end_graphics(Terminal *terminal, Xterm *xterm) {
    const bool is_sixel = xterm->syntax == XTERM_SIXEL;
    xterm->syntax = XTERM_GROUND;
    if (is_sixel)
        show_sixel(terminal, xterm);
    else
        end_regis(terminal, xterm);
    return is_sixel ? "sixel picture" : "ReGIS";
}

Step xterm_take_graphics(Terminal *terminal, Xterm *xterm, Bytes input) {
    const size_t used = xterm->syntax == XTERM_SIXEL ? sixel_take(terminal, &xterm->sixel, input)
                                                     : regis_take(&xterm->regis, input);
    if (used > 0)
        return (Step){used, NULL};
    return (Step){input.data[0] == ESC ? 0 : 1, xterm_end_graphics(terminal, xterm)};
}
