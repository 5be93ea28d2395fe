// Pictures on an xterm or a VT340: sixel, ReGIS, and the way to and from Tek mode.
#include <math.h>

#include "engine/terminals/xterm/xterm.h"

// A VT340's cell. A picture that is too wide for the screen gets more pixels in each.
enum { CELL_PIXELS = 10, MOST_STRIP_PIXELS = 4000000, LIGHT_INK = 0xCCCCCC };

static const double points_in_pixel = 0.75;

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

Step xterm_take_introducer(Terminal *terminal, Xterm *xterm, uint8_t byte) {
    Sequence *sequence = &xterm->sequence;
    if (is_between(byte, '0', ';') || byte == 'p' || byte == 'q')
        sequence_take(sequence, byte);
    else
        xterm->syntax = XTERM_STRING;
    if (sequence->final == 'q') {
        xterm->syntax = XTERM_SIXEL;
        sixel_begin(&xterm->sixel, sequence, xterm->has_square_pixels);
    } else if (sequence->final == 'p') {
        xterm->syntax = XTERM_REGIS;
        regis_begin(terminal, &xterm->regis, sequence->values[0] % 2 == 1);
    }
    return (Step){xterm->syntax == XTERM_STRING ? 0 : 1, NULL};
}

// One that leaves what is under it lies over the last, as programs send a picture in bands.
static void show_alone(Xterm *xterm, Image *image) {
    Display *display = &xterm->picture;
    Drawing *drawing = &display->drawing;
    if (!xterm->sixel.transparent || xterm->text->y > xterm->picture_row) {
        display_announce_all(display, LOSS_ALL);
        display_clear_graphics(display);
    }
    xterm->picture_row = xterm->text->y;
    Inset inset = drawing->insets.count > 0 ? drawing->insets.items[0] : (Inset){0};
    inset.image = image;
    display_add_inset(display, inset);
    if (drawing->insets.count == 0)
        return;
    Inset *whole = &drawing->insets.items[0];
    const bool is_printed =
        xterm->size_unit > 0 || (xterm->sixel.shape == 1 && xterm->sixel.true_aspect == 0);
    whole->across = whole->down = (double)DRAWING_WIDTH / whole->image->width;
    drawing->top = DRAWING_WIDTH;
    drawing->height = whole->down * whole->image->height;
    drawing->width_in_pixels = whole->image->width;
    drawing->width_in_points =
        whole->image->width *
        (is_printed ? sixel_printed_width(&xterm->sixel, fmax(xterm->size_unit, size_unit(0)))
                    : points_in_pixel);
}

static bool put_strip(Row *row, const Image *image, int first, int column, int cell,
                      bool hides_text) {
    const int columns = divide_up(image->width, cell);
    const int count = min_int(2 * cell, image->height - first);
    Strip *strip = &row->strip;
    if (strip->cell_width != cell)
        row_drop_strip(row);
    if (!image_reserve(&strip->image, (column + columns) * cell, 2 * cell))
        return false;
    strip->cell_width = cell;
    strip->rows_below = (image->height - first - 1) / (2 * cell);
    image_overlay(strip->image, column * cell, 0, image, first, count);
    const int from = hides_text && count > cell ? column : max_int(column, row->length);
    if (from < column + columns)
        row_fill(row, from, column + columns - from, ' ', 0);
    row->saved = false;
    return true;
}

// A strip grows with the square of its cells' width, so a picture that must be squeezed hard is
// reduced first. Gives by how much.
static int reduction(int cell, int columns) {
    const int widest = max_int(CELL_PIXELS, (int)sqrt(MOST_STRIP_PIXELS / 2.0 / columns));
    return divide_up(cell, widest);
}

// A VT340 leaves the cursor on the row of the last band, and a picture with tall bands counts on
// it.
static void show_on_screen(Terminal *terminal, Xterm *xterm, Image *image, bool is_wanted) {
    Display *display = xterm->text;
    const bool stays = xterm->sixel_stays;
    if (xterm->ends_picture && !xterm->sixel.transparent)
        xterm_index(xterm);
    const int column = stays ? 0 : display->x;
    const int room = display->grid.width - column;
    const int fitting = max_int(CELL_PIXELS, divide_up(image->width, room));
    const int side = reduction(fitting, display->grid.width);
    const int shown_cell = divide_up(fitting, side);
    const int cell = shown_cell * side;
    Image *shown = is_wanted && side > 1 ? image_reduce(image, side) : image_share(image);
    if (!report_allocated(terminal->wiring.report, shown != NULL))
        return;
    const int rows = divide_up(image->height, 2 * cell);
    const int band_row =
        (image->height - 1) / (6 * xterm->sixel.aspect) * 6 * xterm->sixel.aspect / (2 * cell);
    for (int i = 0;
         i < (stays ? min_int(rows, display->grid.height) : rows) && terminal_may_go_on(terminal);
         i++) {
        if (i > 0 && !stays && (is_wanted || xterm->text->is_laid_out))
            xterm_index(xterm);
        Row *row = grid_row(&display->grid, stays ? i : display->y);
        if (is_wanted)
            report_allocated(terminal->wiring.report,
                             put_strip(row, shown, 2 * shown_cell * i, column, shown_cell,
                                       !xterm->sixel.transparent));
    }
    image_release(shown);
    display->changed = true;
    xterm->wrap_pending = false;
    const bool as_vt340 = xterm->is_vt340 || rows - band_row > 2;
    xterm->ends_picture = !stays && !as_vt340;
    if (as_vt340 && !stays && is_wanted)
        screen_move_by(display, 0, band_row + 1 - rows);
}

// Pictures for MS-Kermit begin with a string of colours alone. The first is the screen's.
static void set_screen_up(Terminal *terminal, Xterm *xterm) {
    terminal->wiring.colours.of[OWN_BACKGROUND] = COLOUR_RGB + xterm->sixel.colours[0];
    terminal->wiring.colours.changes++;
    xterm->has_square_pixels = true;
}

static void show_sixel(Terminal *terminal, Xterm *xterm) {
    const Colour ground = terminal->wiring.colours.of[OWN_BACKGROUND];
    const bool is_dark = terminal->wiring.events.is_dark ||
                         (ground != COLOUR_DEFAULT && rgb_is_dark(ground - COLOUR_RGB));
    if (xterm->size_unit == 0)
        sixel_light_up(&xterm->sixel);
    Image *image = sixel_end(terminal, &xterm->sixel, is_dark ? LIGHT_INK : 0);
    if (!image && xterm->sixel.sets_first_colour && terminal->settings.content == CONTENT_SIXEL)
        set_screen_up(terminal, xterm);
    if (!image)
        return;
    const bool is_wanted = display_wants_picture(xterm->text, "sixel");
    if (terminal->settings.content != CONTENT_SIXEL)
        show_on_screen(terminal, xterm, image, is_wanted);
    else if (is_wanted)
        show_alone(xterm, image);
    image_release(image);
}

const char *xterm_end_graphics(Terminal *terminal, Xterm *xterm) {
    const bool is_sixel = xterm->syntax == XTERM_SIXEL;
    xterm->syntax = XTERM_GROUND;
    if (is_sixel)
        show_sixel(terminal, xterm);
    else
        regis_end(&xterm->regis);
    return is_sixel ? "sixel picture" : "ReGIS";
}

Step xterm_take_graphics(Terminal *terminal, Xterm *xterm, Bytes input) {
    const size_t used = xterm->syntax == XTERM_SIXEL ? sixel_take(terminal, &xterm->sixel, input)
                                                     : regis_take(&xterm->regis, input);
    if (used > 0)
        return (Step){used, NULL};
    return (Step){input.data[0] == ESC ? 0 : 1, xterm_end_graphics(terminal, xterm)};
}
