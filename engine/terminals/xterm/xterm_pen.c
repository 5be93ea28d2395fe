// How an xterm's characters look: renditions, overstrikes, links and its own colours.
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "engine/terminals/xterm/xterm.h"

void xterm_ready_pen(Terminal *terminal, Xterm *xterm) {
    if (terminal->wiring.events.drops_colours) {
        xterm->text->pen = xterm->rendition & STYLE_PROTECTED;
        return;
    }
    Style pen = xterm_as_dos_shows(&terminal->settings, xterm->rendition) & ~STYLE_BLINKING;
    Decoration decoration = xterm->decoration;
    decoration.link = xterm->link[0] ? xterm->link : NULL;
    report_allocated(terminal->wiring.report,
                     decorate(&terminal->wiring.decorations, &pen, decoration));
    xterm->text->pen = pen;
}

void xterm_set_rendition(Terminal *terminal, Xterm *xterm) {
    if (terminal->wiring.events.drops_colours)
        return;
    xterm->rendition = sequence_rendition(&xterm->sequence, xterm->rendition, &xterm->decoration);
    xterm_ready_pen(terminal, xterm);
}

// nroff sends one BS after a wide character, and other programs two.
bool xterm_overstrike(Terminal *terminal, Xterm *xterm, uint32_t code) {
    Display *display = xterm->text;
    Row *row = screen_cursor_row(display);
    const uint32_t *under = row_character_at(row, display->x);
    if (!under || *under >= FIRST_CLUSTER || xterm->backspaces > character_width(*under) ||
        code == ' ' || *under == ' ' || (*under != code && *under != '_' && code != '_'))
        return false;
    const int column = (int)(under - row->codes);
    const Style added = *under == code ? STYLE_BOLD : STYLE_UNDERLINE;
    const uint32_t shown = code == '_' ? *under : code;
    const Style pen = display->pen;
    display->x = column;
    display->pen = row_style(row, column) | added;
    xterm_place_character(terminal, xterm, shown, character_width(shown));
    display->pen = pen;
    return true;
}

// OSC 8. Only safe schemes become links, as others can run programs or open the reader's own files.
static void set_link(Xterm *xterm, const char *address) {
    const bool is_safe = strncasecmp(address, "http://", 7) == 0 ||
                         strncasecmp(address, "https://", 8) == 0 ||
                         strncasecmp(address, "mailto:", 7) == 0;
    size_t size = 0;
    for (; is_safe && *address && size + 3 <= LONGEST_LINK; address++) {
        const uint8_t byte = (uint8_t)*address;
        if (byte > ' ' && byte < DEL && !is_among(byte, "\"<>\\`"))
            xterm->link[size++] = *address;
        else
            size += (size_t)snprintf(xterm->link + size, 4, "%%%02X", byte);
    }
    xterm->link[*address ? 0 : size] = '\0';
}

static char *take_field(char **rest) {
    char *field = *rest;
    *rest += strcspn(field, ";");
    if (**rest == ';')
        *(*rest)++ = '\0';
    return field;
}

// A question mark in place of a colour is a query, and changes nothing.
static void set_colour(OwnColours *colours, uint64_t index, const char *name) {
    Rgb rgb = 0;
    if (parse_rgb(name, &rgb) && rgb != RGB_NONE)
        colours->of[index] = COLOUR_RGB + rgb;
}

static void change_colours(OwnColours *colours, const OwnColours *first, uint64_t command,
                           char *rest) {
    uint64_t index = 0;
    switch (command) {
    case 4:
        while (parse_number(take_field(&rest), 0, INDEXED_COLOURS - 1, &index))
            set_colour(colours, index, take_field(&rest));
        break;
    case 10:
    case 11:
        for (index = OWN_INK + command - 10; index < OWN_COLOURS; index++)
            set_colour(colours, index, take_field(&rest));
        break;
    case 104:
        if (*rest == '\0')
            memcpy(colours->of, first->of, INDEXED_COLOURS * sizeof *colours->of);
        while (parse_number(take_field(&rest), 0, INDEXED_COLOURS - 1, &index))
            colours->of[index] = first->of[index];
        break;
    case 110: colours->of[OWN_INK] = first->of[OWN_INK]; break;
    default: colours->of[OWN_BACKGROUND] = first->of[OWN_BACKGROUND]; break;
    }
    colours->changes++;
}

// OSC: 8 is a link; 4, 10 and 11 set colours, and 104, 110 and 111 reset them.
const char *xterm_system_command(Terminal *terminal, Xterm *xterm, char *text) {
    uint64_t command = 0;
    parse_number(take_field(&text), 0, UINT32_MAX, &command);
    switch (command) {
    case 8:
        take_field(&text);
        set_link(xterm, text);
        xterm_ready_pen(terminal, xterm);
        return "link";
    case 4:
    case 10:
    case 11:
    case 104:
    case 110:
    case 111:
        // Finished lines keep the colours that they were written in.
        if (!terminal->wiring.events.drops_pictures && !xterm->text->transient)
            terminal_pause(terminal, 0);
        change_colours(&terminal->wiring.colours, &xterm->first_colours, command, text);
        return "colours";
    default: return "string, skipped";
    }
}
