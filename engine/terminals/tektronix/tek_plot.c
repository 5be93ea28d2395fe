// What the Tektronix draws in its vector, point and incremental modes.
#include <math.h>
#include <string.h>

#include "engine/terminals/shared/commands.h"
#include "engine/terminals/tektronix/tek.h"

enum { VECTORS_AT_ONCE = 256 };

void tek_move_beam(Terminal *terminal, Tek *tek, Spot from, Spot to, const Beam *beam) {
    if (tek->colour.in_panel)
        tek4100_add_vertex(terminal, tek, to);
    else if (beam && !tek->write_through)
        display_draw_line(terminal->display, from, to, beam);
    tek->beam_at = to;
    tek_cursor_place(&tek->cursor, to);
}

// Special point plot (ESC FS): the brightness that an intensity byte stands for.
static uint8_t brightness_of(int code) {
    const double share =
        (code & 0x38) == 0x38 ? 0.56 * exp2((code & 7) / 8.0) : exp2(((code | 0x40) - 0x77) / 8.0);
    return (uint8_t)lround(FULL_BRIGHTNESS * fmin(share, 1));
}

static Beam point_beam(Tek *tek) {
    Beam beam = tek->beam;
    beam.style = LINE_SOLID;
    beam.points = true;
    if (tek->mode == TEK_SPECIAL_POINT) {
        const int code = tek->intensity;
        if (tek->brightnesses[code & DEL] == 0)
            tek->brightnesses[code & DEL] = brightness_of(code);
        beam.brightness = tek->brightnesses[code & DEL];
        beam.defocused = code < 0x40;
        beam.modulated = true;
    }
    return beam;
}

const char *tek_go_to_address(Terminal *terminal, Tek *tek) {
    const Spot to = tek_address_12_bits(&tek->address, !tek->ten_bits);
    const char *action = "point at";
    if (tek->mode == TEK_VECTOR) {
        action = tek->dark ? "move to" : "draw to";
        tek_move_beam(terminal, tek, tek->beam_at, to, tek->dark ? NULL : &tek->beam);
    } else {
        const Beam beam = point_beam(tek);
        tek_move_beam(terminal, tek, to, to, &beam);
    }
    tek->dark = false;
    tek->wants_intensity = true;
    return describe(terminal, "%s (%d,%d)", action, to.x, to.y);
}

size_t tek_take_vectors(Terminal *terminal, Tek *tek, Bytes input) {
    Spot spots[VECTORS_AT_ONCE];
    size_t count = 0;
    size_t used = 0;
    TekAddress address = tek->address;
    const bool with_extra = !tek->ten_bits;
    if (tek->colour.in_panel || tek->write_through || terminal->wiring.events.traced ||
        terminal->wiring.report->failed)
        return 0;
    for (size_t at = 0;
         at < input.size && count < VECTORS_AT_ONCE && is_between(input.data[at], ' ', DEL);) {
        if (!tek_address_take(&address, input.data[at++]))
            continue;
        if (address.damaged)
            break;
        spots[count++] = tek_address_12_bits(&address, with_extra);
        tek->address = address;
        used = at;
    }
    if (count > 0) {
        display_draw_on(terminal->display, spots, count);
        tek->beam_at = spots[count - 1];
        tek_cursor_place(&tek->cursor, tek->beam_at);
    }
    return used;
}

const char *tek_increment(Terminal *terminal, Tek *tek, uint8_t byte) {
    if (byte == ' ' || byte == 'P') {
        tek->pen_down = byte == 'P';
        return tek->pen_down ? "pen down" : "pen up";
    }
    if (!strchr("AEDFBJHI", byte))
        return lacks_command(terminal);
    // The four low bits are east, west, north and south.
    const int x = tek->beam_at.x + (byte & 1) - (byte >> 1 & 1);
    const int y = tek->beam_at.y + (byte >> 2 & 1) - (byte >> 3 & 1);
    const Spot to = {(uint16_t)clamp_int(x, 0, DRAWING_WIDTH - 1),
                     (uint16_t)clamp_int(y, 0, DRAWING_WIDTH - 1)};
    Beam beam = tek->beam;
    beam.style = LINE_SOLID;
    tek_move_beam(terminal, tek, tek->beam_at, to, tek->pen_down ? &beam : NULL);
    return describe(terminal, "step to (%d,%d)", to.x, to.y);
}
