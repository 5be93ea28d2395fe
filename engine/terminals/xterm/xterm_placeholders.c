// kitty's Unicode placeholders, by which a picture passes through tmux as text. A placeholder's
// colour names the image, and its first diacritic the row.
#include "engine/terminals/xterm/xterm.h"

// The start of kitty's table of diacritics, which number the rows, as ranges. Any other mark is
// taken to mean the row after that of the previous run of placeholders.
static const uint16_t diacritics[][2] = {
    {0x305, 0x305}, {0x30D, 0x30E}, {0x310, 0x310}, {0x312, 0x312}, {0x33D, 0x33F}, {0x346, 0x346},
    {0x34A, 0x34C}, {0x350, 0x352}, {0x357, 0x357}, {0x35B, 0x35B}, {0x363, 0x36F}, {0x483, 0x487},
    {0x592, 0x595}, {0x597, 0x599}, {0x59C, 0x5A1}, {0x5A8, 0x5A9}, {0x5AB, 0x5AC}, {0x5AF, 0x5AF},
    {0x5C4, 0x5C4}, {0x610, 0x617}, {0x657, 0x65B}, {0x65D, 0x65E}, {0x6D6, 0x6DC}};

static int number_of(uint32_t mark, int usual) {
    int number = 0;
    for (size_t i = 0; i < COUNT_OF(diacritics); i++) {
        if (is_between(mark, diacritics[i][0], diacritics[i][1]))
            return number + (int)(mark - diacritics[i][0]);
        number += diacritics[i][1] - diacritics[i][0] + 1;
    }
    return usual;
}

static const KittyImage *image_in_colour(const Xterm *xterm) {
    const Colour colour = style_colour(xterm->rendition, FOREGROUND_SHIFT);
    const uint32_t id = colour - (colour >= COLOUR_RGB ? COLOUR_RGB : COLOUR_INDEXED);
    for (size_t i = xterm->kitty.image_count; i-- > 0;)
        if ((xterm->kitty.images[i].id & 0xFFFFFF) == id && xterm->kitty.images[i].laid.rows > 0)
            return &xterm->kitty.images[i];
    return NULL;
}

// The whole row of the picture is laid where its first placeholder is.
static void lay_row(Terminal *terminal, Xterm *xterm, uint32_t mark) {
    Kitty *kitty = &xterm->kitty;
    const KittyImage *image = image_in_colour(xterm);
    kitty->run_row = number_of(mark, kitty->run_row + 1);
    if (!image)
        xterm_warn_of_image(terminal, "kitty", "has placeholders but was not received", false);
    if (!image || !image->laid.image || kitty->run_row >= image->laid.rows)
        return;
    Laying laying = image->laid;
    laying.column = min_int(kitty->next_x, xterm->text->grid.width) - 1;
    xterm_lay_strip(terminal, xterm, &laying, kitty->run_row, xterm->text->y);
}

bool xterm_take_placeholder(Terminal *terminal, Xterm *xterm, uint32_t code) {
    Kitty *kitty = &xterm->kitty;
    if (code == KITTY_PLACEHOLDER) {
        const bool goes_on =
            xterm->may_repeat && xterm->last_character == code && !xterm->wrap_pending;
        xterm_place_character(terminal, xterm, ' ', 1);
        kitty->next_x = xterm_next_column(xterm);
        kitty->awaits_row = !goes_on;
        xterm->last_character = code;
        xterm->may_repeat = true;
        return true;
    }
    if (character_width(code) != 0)
        return false;
    if (kitty->awaits_row && xterm_next_column(xterm) == kitty->next_x)
        lay_row(terminal, xterm, code);
    kitty->awaits_row = false;
    return true;
}
