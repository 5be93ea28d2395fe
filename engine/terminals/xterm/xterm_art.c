// Where the DOS console, for which ANSI art is made, differs from an xterm.
#include "engine/terminals/xterm/xterm.h"

void xterm_wrap_as_dos(const Terminal *terminal, Xterm *xterm, bool at_line_end) {
    const DosArt art = terminal->settings.art;
    if (art == ART_NONE || !xterm->wrap_pending || !xterm->autowrap ||
        (at_line_end && art == ART_UNMARKED))
        return;
    xterm->text->x = 0;
    xterm_index(xterm);
}

static Style brightened(Style style, int shift, Colour usual) {
    const Colour set = style_colour(style, shift);
    const Colour colour = set == COLOUR_DEFAULT ? usual : set;
    return is_between(colour, COLOUR_INDEXED, COLOUR_INDEXED + 7)
               ? style_with_colour(style, shift, colour + 8)
               : style;
}

Style xterm_as_dos_shows(const Settings *settings, Style rendition) {
    Style pen = rendition;
    if (settings->art != ART_NONE && pen & STYLE_BOLD)
        pen = brightened(pen, FOREGROUND_SHIFT, COLOUR_INDEXED + 7) & ~(Style)STYLE_BOLD;
    if (settings->ice_colours && pen & STYLE_BLINKING)
        pen = brightened(pen, BACKGROUND_SHIFT, COLOUR_INDEXED);
    return pen;
}

uint32_t xterm_dos_symbol(uint8_t byte) {
    static const uint_least16_t symbols[] = u"\0☺☻♥♦♣♠\0\0\0\0♂♀\0♫☼►◄↕‼¶§▬↨↑↓\0\0∟↔▲▼";
    return byte < ' ' ? symbols[byte] : U'⌂';
}
