// What the 4100 commands do.
#include <math.h>
#include <stdlib.h>

#include "engine/terminals/shared/commands.h"
#include "engine/terminals/tektronix/tek.h"
#include "fonts/path.h"

enum {
    PIXELS_ACROSS = 640,
    PIXELS_DOWN = 480,
    PIXELS_TOP = 3072,
    MARKER_STEP = 5,
    LARGEST_TEXT = 2048,
    PATTERN_SHARE = 110,
    ARC_STEPS = 48
};

#define NAME(first, second) ((first) << 8 | (second))

const char *tek4100_parameters(const char *name) {
    static const struct {
        const char *names, *kinds;
    } commands[] = {
        {"LE LZ SC", ""},
        {"%! ML MT MM MV MW MP MN MQ MF MG RK KN SK SO KA LV RE RF NF KE LL", "i"},
        {"MR MB UG", "ii"},
        {"MC MS TM TB TC RU", "iii"},
        {"LF LG LH RH", "p"},
        {"RS RW", "pp"},
        {"LP", "pi"},
        {"LT", "s"},
        {"RL TF RD NT", "a"},
        {"TG", "ia"},
        {"UC", "ix"},
    };
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (strstr(commands[i].names, name))
            return commands[i].kinds;
    return NULL;
}

static int value_at(const Tek4100 *colour, size_t index, int usual) {
    return index < colour->values.count ? colour->values.items[index] : usual;
}

static Spot point_at(const Tek *tek, size_t index) {
    return (Spot){(uint16_t)value_at(&tek->colour, index, tek->beam_at.x),
                  (uint16_t)value_at(&tek->colour, index + 1, tek->beam_at.y)};
}

static Spot on_screen(double x, double y) {
    return (Spot){(uint16_t)lround(fmax(0, fmin(x, DRAWING_WIDTH - 1))),
                  (uint16_t)lround(fmax(0, fmin(y, DRAWING_WIDTH - 1)))};
}

static Colour mapped(int index) {
    return COLOUR_MAPPED + (Colour)min_int(abs(index), INDEXED_COLOURS - 1);
}

// ESC %!
static const char *select_language(Tek *tek, int which) {
    tek->colour.is_spoken = tek->address.keeps_extra = true;
    tek->active = which == 0;
    tek->mode = TEK_ALPHA;
    return tek->active ? "Tek mode" : "ANSI mode";
}

// ESC MV
static const char *set_line_style(Beam *beam, int style) {
    static const uint8_t patterns[] = {0xEA, 0xFA, 0xC0};
    style = clamp_int(style, 0, 7);
    beam->style = style <= LINE_LONG_DASH ? (LineStyle)style : LINE_SOLID;
    beam->pattern = style <= LINE_LONG_DASH ? 0 : patterns[style - LINE_LONG_DASH - 1];
    beam->pitch = beam->pattern != 0 ? 18 : 0;
    return "line style";
}

// ESC LH. Each marker is a list of polylines, separated by spaces. A vertex is two digits, x and y,
// on a grid whose centre is 44.
static const char *draw_marker(Terminal *terminal, Tek *tek, Spot at) {
#define SQUARE "0008888000 "
#define DIAMOND "0448844004 "
#define CROSS "0088 0880 "
    static const char *const markers[] = {
        "4444", "2464 4246", "0484 4048",   "0484 4048 1177 1771", "041748778471401104", CROSS,
        SQUARE, DIAMOND,     SQUARE "4444", DIAMOND "4444",        SQUARE CROSS};
    const Beam beam = {.colour = tek->beam.colour,
                       .brightness = FULL_BRIGHTNESS,
                       .points = tek->colour.marker == 0};
    Spot last = at;
    bool draws = false;
    for (const char *path = markers[tek->colour.marker]; *path; path++) {
        const bool is_gap = *path == ' ';
        const Spot next = is_gap ? at
                                 : on_screen(at.x + (path[0] - '4') * MARKER_STEP,
                                             at.y + (path[1] - '4') * MARKER_STEP);
        if (draws && !is_gap)
            display_draw_line(terminal->display, last, next, &beam);
        last = next;
        draws = !is_gap;
        if (!is_gap)
            path++;
    }
    tek_move_beam(terminal, tek, at, at, NULL);
    return "marker";
}

// ESC LT
static const char *draw_text(Terminal *terminal, Tek *tek) {
    const Tek4100 *colour = &tek->colour;
    const int pitch = clamp_int(colour->text_width + colour->text_gap, 1, LARGEST_TEXT);
    const double angle = colour->text_angle * M_PI / 180;
    const Spot start = tek->beam_at;
    for (size_t i = 1; i < colour->values.count; i++) {
        display_draw_letter(
            terminal->display,
            (Letter){.at = tek->beam_at,
                     .code = (uint8_t)colour->values.items[i],
                     .width = (uint16_t)pitch,
                     .height = (uint16_t)clamp_int(colour->text_height * 7 / 5, 1, LARGEST_TEXT),
                     .angle = (int16_t)colour->text_angle,
                     .continues = i > 1,
                     .addressed = true,
                     .colour = colour->text_colour});
        tek->beam_at = on_screen(start.x + (double)i * pitch * cos(angle),
                                 start.y + (double)i * pitch * sin(angle));
    }
    return "graphtext";
}

// ESC MC
static const char *set_text_size(Tek4100 *colour) {
    colour->text_width =
        value_at(colour, 0, 0) > 0 ? min_int(value_at(colour, 0, 0), LARGEST_TEXT) : 39;
    colour->text_height =
        value_at(colour, 1, 0) > 0 ? min_int(value_at(colour, 1, 0), LARGEST_TEXT) : 59;
    colour->text_gap = min_int(value_at(colour, 2, colour->text_width * 12 / 39), LARGEST_TEXT);
    return "text size";
}

void tek4100_add_vertex(Terminal *terminal, Tek *tek, Spot vertex) {
    const Wiring *wiring = &terminal->wiring;
    if (limits_allow(wiring->limits, LIMIT_PANEL, tek->colour.panel.count + 1, wiring->report))
        report_allocated(wiring->report, LIST_PUSH(tek->colour.panel, vertex));
}

// ESC LP, BEGIN PANEL. A second one before ESC LE starts another outline of the same panel.
static const char *begin_panel(Terminal *terminal, Tek *tek) {
    Tek4100 *colour = &tek->colour;
    const Spot start = point_at(tek, 0);
    colour->draws_edge = value_at(colour, 2, 0) == 1 || (colour->in_panel && colour->draws_edge);
    colour->in_panel = true;
    tek->beam_at = start;
    tek4100_add_vertex(terminal, tek, (Spot){(uint16_t)(start.x | VERTEX_DARK), start.y});
    return "begin panel";
}

// ESC LE, END PANEL. What the fill patterns look like is not known, so each is drawn as a tint.
void tek4100_end_panel(Terminal *terminal, Tek *tek) {
    Tek4100 *colour = &tek->colour;
    const Spot *vertices = colour->panel.items;
    const size_t count = colour->panel.count;
    const bool is_solid = colour->fill <= 0;
    display_fill_area(
        terminal->display, vertices, count,
        &(Beam){.colour = mapped(is_solid ? colour->fill : 1 + colour->fill % (BASIC_COLOURS - 1)),
                .brightness = is_solid ? FULL_BRIGHTNESS : PATTERN_SHARE});
    for (size_t i = 0, start = 0; colour->draws_edge && i < count; i++) {
        start = vertices[i].x & VERTEX_DARK ? i : start;
        const Spot next =
            vertices[i + 1 == count || vertices[i + 1].x & VERTEX_DARK ? start : i + 1];
        display_draw_line(terminal->display, (Spot){vertex_x(vertices[i]), vertices[i].y},
                          (Spot){vertex_x(next), next.y}, &tek->beam);
    }
    colour->in_panel = false;
    colour->panel.count = 0;
}

// PGPLOT sends RGB percentages without selecting RGB by ESC TM. So until the host selects a model,
// colours are RGB unless a first value has been over 100, which only an HLS hue can be.
static Rgb colour_at(Tek4100 *colour, size_t index) {
    const int values[] = {value_at(colour, index, 0), value_at(colour, index + 1, 0),
                          value_at(colour, index + 2, 0)};
    const bool is_rgb =
        colour->model == 1 || (colour->model == 0 && !colour->has_shown_hls && values[0] <= 100);
    colour->has_shown_hls |= values[0] > 100;
    return (is_rgb ? rgb_of_shares : rgb_of_hls)(values[0], values[1], values[2]);
}

// ESC TG
static const char *set_palette(Tek4100 *colour) {
    for (size_t i = 2; i + 3 < colour->values.count; i += 4) {
        const int index = colour->values.items[i];
        if (index < 0 || index >= INDEXED_COLOURS)
            continue;
        colour->map.of[index] = colour_at(colour, i + 1);
        colour->map.is_own |= index == 0;
    }
    return "palette";
}

// ESC UC: an arc from the beam's position, through a second point, to a third.
static void draw_arc(Terminal *terminal, Tek *tek, Spot through, Spot to) {
    const Point a = {tek->beam_at.x, tek->beam_at.y};
    const Point b = {through.x - a.x, through.y - a.y};
    const Point c = {to.x - a.x, to.y - a.y};
    const double turn = 2 * (b.x * c.y - b.y * c.x);
    const bool is_circle = c.x == 0 && c.y == 0;
    if (turn != 0 || is_circle) {
        const double near = b.x * b.x + b.y * b.y;
        const double far = c.x * c.x + c.y * c.y;
        const Point centre =
            is_circle ? (Point){b.x / 2, b.y / 2}
                      : (Point){(c.y * near - b.y * far) / turn, (b.x * far - c.x * near) / turn};
        const double first = atan2(-centre.y, -centre.x);
        const double anticlockwise =
            fmod(atan2(c.y - centre.y, c.x - centre.x) - first + 4 * M_PI, 2 * M_PI);
        const double sweep = is_circle  ? 2 * M_PI
                             : turn > 0 ? anticlockwise
                                        : anticlockwise - 2 * M_PI;
        const double radius = hypot(centre.x, centre.y);
        for (int i = 1; i < ARC_STEPS; i++) {
            const double angle = first + sweep * i / ARC_STEPS;
            tek_move_beam(terminal, tek, tek->beam_at,
                          on_screen(a.x + centre.x + radius * cos(angle),
                                    a.y + centre.y + radius * sin(angle)),
                          &tek->beam);
        }
    }
    tek_move_beam(terminal, tek, tek->beam_at, to, &tek->beam);
}

// ESC RL. Each value is the run's length times the number of colours, plus its colour.
static const char *draw_pixel_runs(Terminal *terminal, Tek4100 *colour) {
    Display *display = terminal->display;
    const Area view = colour->pixel_view;
    if (!report_allocated(
            display->wiring->report,
            drawing_reserve_dots(&display->drawing, PIXELS_ACROSS, PIXELS_DOWN, PIXELS_TOP)))
        return "pixel runs";
    for (size_t i = 1; i < colour->values.count && terminal_may_go_on(terminal); i++) {
        const int code = abs(colour->values.items[i]);
        const int length = min_int(code >> colour->pixel_bits, PIXELS_ACROSS * PIXELS_DOWN);
        charge_dots(&display->wiring->meter, 4 * (uint64_t)length);
        for (int j = 0; j < length; j++) {
            Dot *at = &colour->pixel;
            if (at->x < PIXELS_ACROSS && at->y < PIXELS_DOWN)
                display->drawing.dots.entries[(PIXELS_DOWN - 1 - at->y) * PIXELS_ACROSS + at->x] =
                    (uint16_t)(1 + (code & ((1 << colour->pixel_bits) - 1)));
            *at = at->x < view.right ? (Dot){at->x + 1, at->y}
                                     : (Dot){view.left, at->y > view.bottom ? at->y - 1 : view.top};
        }
    }
    display_drew(display);
    return "pixel runs";
}

// ESC RS
static const char *set_pixel_view(Tek *tek) {
    const Spot a = point_at(tek, 0);
    const Spot b = point_at(tek, 2);
    Area *view = &tek->colour.pixel_view;
    *view = (Area){min_int(a.x, b.x), max_int(a.y, b.y), max_int(a.x, b.x), min_int(a.y, b.y)};
    tek->colour.pixel = (Dot){view->left, view->top};
    return "pixel viewport";
}

// The drawing commands: LE (end panel), LF (move), LG (draw), LH (marker), LP (begin panel), LT
// (graphtext), RL (pixel runs) and UC (arcs).
static const char *draw_command(Terminal *terminal, Tek *tek, int name) {
    Tek4100 *colour = &tek->colour;
    switch (name) {
    case NAME('L', 'E'): tek4100_end_panel(terminal, tek); return "end panel";
    case NAME('L', 'F'):
        tek_move_beam(terminal, tek, tek->beam_at, point_at(tek, 0), NULL);
        return "move";
    case NAME('L', 'G'):
        tek_move_beam(terminal, tek, tek->beam_at, point_at(tek, 0), &tek->beam);
        return "draw";
    case NAME('L', 'H'): return draw_marker(terminal, tek, point_at(tek, 0));
    case NAME('L', 'P'): return begin_panel(terminal, tek);
    case NAME('L', 'T'): return draw_text(terminal, tek);
    case NAME('R', 'L'): return draw_pixel_runs(terminal, colour);
    case NAME('U', 'C'):
        for (size_t i = 2; i + 3 < colour->values.count; i += 4)
            draw_arc(terminal, tek, point_at(tek, i), point_at(tek, i + 2));
        return "arcs";
    default: break;
    }
    // These are skipped without a warning. They change settings, such as those of the serial line
    // and the dialog area, or manage segments, whose contents we draw as they arrive.
    if (!strstr("LZ LV LL SC SK SO MN MQ MF MG MS MB RK RD RE RF TC TF UG KN KE KT NF NT NC IL IS "
                "IM IK IB JV JG",
                colour->name))
        report_warn(terminal->wiring.report, terminal->command_offset,
                    "the 4100-series command ESC %s is skipped", colour->name);
    return "4100-series command, skipped";
}

// The settings are handled here: %! (language), KA (dialog area), MC, MR and MT (text size, angle
// and colour), ML, MV and MW (line colour, style and width), MM (marker type), MP (fill pattern),
// RH, RS and RU (pixel position, viewport and depth), and TB, TG and TM (background, palette and
// colour model).
const char *tek4100_obey(Terminal *terminal, Tek *tek) {
    Tek4100 *colour = &tek->colour;
    const int name = NAME(colour->name[0], colour->name[1]);
    const int first = value_at(colour, 0, 0);
    terminal->display->drawing.map = &colour->map;
    switch (name) {
    case NAME('%', '!'): return select_language(tek, first);
    case NAME('K', 'A'): colour->has_dialog = first != 0; return "dialog area";
    case NAME('M', 'C'): return set_text_size(colour);
    case NAME('M', 'L'): tek->beam.colour = mapped(first); return "line colour";
    case NAME('M', 'M'): colour->marker = clamp_int(first, 0, 10); return "marker type";
    case NAME('M', 'P'): colour->fill = first; return "fill pattern";
    case NAME('M', 'R'):
        colour->text_angle =
            (int)lround(fmod(ldexp(first, clamp_int(value_at(colour, 1, 0), -30, 30)), 360));
        return "text angle";
    case NAME('M', 'T'): colour->text_colour = mapped(first); return "text colour";
    case NAME('M', 'V'): return set_line_style(&tek->beam, first);
    case NAME('M', 'W'): tek->beam.width = (uint8_t)clamp_int(first, 1, 16); return "line width";
    case NAME('R', 'H'):
        colour->pixel = (Dot){colour->pixel_view.left + first,
                              colour->pixel_view.bottom + value_at(colour, 1, 0)};
        return "pixel position";
    case NAME('R', 'S'): return set_pixel_view(tek);
    case NAME('R', 'U'):
        colour->pixel_bits =
            value_at(colour, 2, 0) > 0 ? min_int(value_at(colour, 2, 0), 8) : colour->pixel_bits;
        return "begin pixel operations";
    case NAME('T', 'B'):
        colour->map.of[0] = colour_at(colour, 0);
        colour->map.is_own = true;
        return "background colour";
    case NAME('T', 'G'): return set_palette(colour);
    case NAME('T', 'M'): colour->model = first != 0 ? first : colour->model; return "colour model";
    default: return draw_command(terminal, tek, name);
    }
}
