// HP-GL's lettering. A capital fills two thirds of its cell's width and half of its height.
#include <math.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/display/graphics/plotting.h"
#include "engine/terminals/hpgl/hpgl.h"
#include "fonts/stroke_font.h"

enum { UNITS_IN_CM = 10 * UNITS_IN_MM, PEN_CONTROL = 99, OFFSET_ORIGINS = 10 };

static const double cell_width = 1.5, cell_height = 2;

// How the present size, direction and slant lay a character out.
typedef struct {
    Hpgl *plotter;
    Point size;      // of a capital; a negative side mirrors it
    Point direction; // of length 1
    Point origin;    // of the character being drawn
} Layout;

static Layout layout_of(Hpgl *plotter) {
    const HpglLettering *lettering = &plotter->lettering;
    const Point span = {(plotter->frame.p2.x - plotter->frame.p1.x) / 100,
                        (plotter->frame.p2.y - plotter->frame.p1.y) / 100};
    Point size = lettering->size;
    Point run = lettering->direction;
    if (lettering->has_relative_size)
        size = hpgl_within_reach((Point){size.x * span.x, size.y * span.y});
    if (lettering->has_relative_direction)
        run = (Point){run.x * span.x, run.y * span.y};
    const double length = hypot(run.x, run.y);
    return (Layout){plotter, size,
                    length > 0 ? (Point){run.x / length, run.y / length} : (Point){1, 0},
                    plotter->pen.at};
}

// `across` and `up` are in widths and heights of a capital.
static Point offset(const Layout *layout, Point from, double across, double up) {
    const Point run = layout->direction;
    across *= layout->size.x;
    up *= layout->size.y;
    return hpgl_within_reach(
        (Point){from.x + across * run.x - up * run.y, from.y + across * run.y + up * run.x});
}

static Point slanted(const Layout *layout, Point point) {
    const double shift = layout->plotter->lettering.slant * point.y * layout->size.y;
    return offset(layout, layout->origin,
                  point.x + (layout->size.x != 0 ? shift / layout->size.x : 0), point.y);
}

static double pitch_of(const HpglLettering *lettering) {
    return cell_width * (1 + lettering->extra_space.x);
}

static void move_by_cells(const Layout *layout, double spaces, double lines) {
    HpglPen *pen = &layout->plotter->pen;
    const HpglLettering *lettering = &layout->plotter->lettering;
    pen->at = offset(layout, pen->at, spaces * pitch_of(lettering),
                     lines * cell_height * (1 + lettering->extra_space.y));
}

// Moves the pen along the label's direction, until it is level with `mark`.
static void return_to(const Layout *layout, Point mark) {
    Point *at = &layout->plotter->pen.at;
    const Point run = layout->direction;
    const double back = (at->x - mark.x) * run.x + (at->y - mark.y) * run.y;
    *at = (Point){at->x - back * run.x, at->y - back * run.y};
}

static void return_carriage(const Layout *layout) {
    return_to(layout, layout->plotter->lettering.carriage);
}

// From the font's cell, with y upward from the baseline, to widths and heights of a capital.
static Point from_font(Point point) {
    return (Point){(point.x - CELL_WIDTH / 2.0) / STROKE_CAPITAL_WIDTH + 0.5,
                   point.y / STROKE_CAPITAL_HEIGHT};
}

static void draw_stroke(void *context, Point from, Point to) {
    const Layout *layout = context;
    hpgl_draw_solid(layout->plotter, slanted(layout, from_font(from)),
                    slanted(layout, from_font(to)));
}

static bool is_in_window(const Hpgl *plotter, Point point) {
    const Window window = hpgl_window(plotter);
    return point.x >= window.left && point.x <= window.right && point.y >= window.bottom &&
           point.y <= window.top;
}

// A small upright character is set in the output's font, which is finer than the drawing's grid.
// Any other is drawn as pen strokes, plus a hidden letter so that the text can be searched. The
// stroke font has only ASCII.
static void draw_character(Layout *layout, uint32_t code, bool continues) {
    Hpgl *plotter = layout->plotter;
    const Point size = layout->size;
    const Point corner = offset(layout, layout->origin, (1 - cell_width) / 2, 0);
    const bool is_whole = is_in_window(plotter, layout->origin) &&
                          is_in_window(plotter, offset(layout, layout->origin, 1, 1));
    const double degrees = atan2(layout->direction.y, layout->direction.x) * 180 / M_PI;
    const long angle = lround(remainder(degrees + 90 * plotter->frame.quarter_turns, 360));
    const bool is_plain = is_whole && size.x > 0 && size.y > 0 && plotter->lettering.slant == 0 &&
                          plotter->lettering.extra_space.x == 0 &&
                          size.x * cell_width * STROKE_PEN / CELL_WIDTH <= PEN_WIDTH * 1.2 &&
                          size.y < 3 * size.x && size.y > size.x;
    const bool is_set = angle == 0 && (is_plain || (code > DEL && is_whole));
    if (!hpgl_has_pen(plotter))
        return;
    if (!is_set)
        trace_letter(
            &(Letter){.code = code > DEL ? '?' : code, .width = CELL_WIDTH, .height = CELL_HEIGHT},
            draw_stroke, layout);
    if (!is_whole && !is_in_window(plotter, offset(layout, layout->origin, 0.5, 0.5)))
        return;
    sheet_plot_letter(plotter->terminal, &plotter->sheet,
                      (PlotLetter){.at = hpgl_on_sheet(&plotter->frame, corner),
                                   .width = fabs(size.x) * cell_width,
                                   .height = fabs(size.y) * CELL_HEIGHT / STROKE_CAPITAL_HEIGHT,
                                   .pen = plotter->pen.number,
                                   .letter = {.code = code,
                                              .angle = (int16_t)angle,
                                              .continues = continues,
                                              .abuts = continues,
                                              .hidden = !is_set,
                                              .addressed = true}});
}

// Most character sets differ from ASCII in a few places. Sets 5, 7 and 8, their variants 15, 17 and
// 18, and the downloaded set -1 share nothing with it.
static uint32_t character_of(Hpgl *plotter, uint8_t byte) {
    const int set = plotter->lettering.sets[plotter->lettering.shift];
    const bool is_unlike = set < 0 || (set < 20 && is_among((uint32_t)(set % 10), "\5\7\10"));
    if (byte > DEL || (set == 7 && byte > ' '))
        return code_page_character(plotter->terminal, &plotter->code_page, "HP-ROMAN8", byte);
    if (set != 0 && set != 10 && (is_unlike ? byte != ' ' : is_among(byte, "#$'@[\\]^`{|}~")))
        report_warn(plotter->terminal->wiring.report, plotter->terminal->command_offset,
                    "a label in character set %d is drawn as ASCII", set);
    return byte;
}

// LO places each line of a label separately. Origins 1 to 3 are at its left, 4 to 6 at its centre,
// and 7 to 9 at its right, each from the bottom up. 11 to 19 are the same, offset by half a
// character.
static Point origin_shift(const HpglLettering *lettering, Bytes line) {
    double cells = 0;
    for (size_t i = 0; i < line.size; i++)
        cells += line.data[i] == BS ? -1 : line.data[i] >= ' ';
    const int column = (lettering->origin % OFFSET_ORIGINS - 1) / 3;
    const int row = (lettering->origin % OFFSET_ORIGINS - 1) % 3;
    const double gap = lettering->origin > OFFSET_ORIGINS ? 0.5 : 0;
    const double width = (cells - 1) * pitch_of(lettering) + 1;
    return (Point){-width * column / 2 + gap * (1 - column), -row / 2.0 + gap * (1 - row)};
}

static void draw_line(Layout *layout, Bytes line) {
    Hpgl *plotter = layout->plotter;
    const Point shift = origin_shift(&plotter->lettering, line);
    for (size_t i = 0; i < line.size; i++) {
        const uint8_t byte = line.data[i];
        if (byte >= ' ' && byte != DEL) {
            layout->origin = offset(layout, plotter->pen.at, shift.x, shift.y);
            draw_character(layout, character_of(plotter, byte), i > 0 && line.data[i - 1] >= SO);
            move_by_cells(layout, 1, 0);
        } else if (byte == SO || byte == SI) {
            plotter->lettering.shift = byte == SO ? 1 : 0;
        } else {
            move_by_cells(layout,
                          byte == BS   ? -1
                          : byte == HT ? -0.5
                                       : 0,
                          byte == LF ? -1 : byte == VT);
        }
    }
}

static void draw_label(Hpgl *plotter, const Label *label) {
    Layout layout = layout_of(plotter);
    const Point start = plotter->pen.at;
    for (Bytes rest = {label->bytes, label->size}; rest.size > 0;) {
        const size_t size = bytes_find(rest, "\r");
        draw_line(&layout, bytes_before(rest, size));
        if (size < rest.size)
            return_carriage(&layout);
        rest = bytes_after(rest, size + 1);
    }
    // Only a left-aligned label (LO 1 to 3, or 11 to 13) leaves the pen at its end.
    if (plotter->lettering.origin % OFFSET_ORIGINS > 3)
        return_to(&layout, start);
}

// Collects the text of LB or BL, or the character of DT or SM. An LB label that overflows the
// buffer is drawn in pieces.
void hpgl_take_text(Hpgl *plotter, Bytes text) {
    const bool is_buffered = plotter->mnemonic == HPGL('B', 'L');
    Label *label = &plotter->label;
    for (size_t i = 0; i < text.size && plotter->mnemonic != HPGL('W', 'D'); i++) {
        if (label->size == LONGEST_LABEL && !is_buffered) {
            draw_label(plotter, label);
            label->size = 0;
        }
        if (label->size < LONGEST_LABEL)
            label->bytes[label->size++] = text.data[i];
    }
}

void hpgl_draw_symbol(Hpgl *plotter) {
    Layout layout = layout_of(plotter);
    const uint8_t symbol = plotter->lettering.symbol;
    const bool is_small = is_between(symbol, 'a', 'z') || symbol == '.';
    layout.origin = offset(&layout, plotter->pen.at, -0.5,
                           symbol == '.' ? 0
                           : is_small    ? -0.35
                                         : -0.5);
    trace_letter(&(Letter){.code = symbol, .width = CELL_WIDTH, .height = CELL_HEIGHT}, draw_stroke,
                 &layout);
}

// UC. Its steps are on a grid where a capital is 4 by 8. A number of 99 or more lowers the pen, and
// one of -99 or less lifts it.
static const char *draw_user_character(Hpgl *plotter) {
    const Layout layout = layout_of(plotter);
    const double *given = plotter->parameters;
    Point at = {0, 0};
    bool is_down = false;
    for (size_t i = 0; i < plotter->count; i++) {
        Point to = at;
        if (fabs(given[i]) >= PEN_CONTROL) {
            is_down = given[i] > 0;
        } else if (++i < plotter->count) {
            to = (Point){at.x + given[i - 1] / 4, at.y + given[i] / 8};
        }
        if (is_down)
            hpgl_draw_solid(plotter, slanted(&layout, at), slanted(&layout, to));
        at = to;
    }
    if (plotter->count == 0)
        return_carriage(&layout);
    else
        move_by_cells(&layout, 1, 0);
    return "UC: user character";
}

static const char *character_plot(Hpgl *plotter) {
    const Layout layout = layout_of(plotter);
    if (plotter->count == 0)
        return_carriage(&layout);
    move_by_cells(&layout, parameter_or(plotter, 0, 0), parameter_or(plotter, 1, -1));
    return "CP: move by characters";
}

static Point pair_or(const Hpgl *plotter, Point usual) {
    return plotter->count >= 2 ? (Point){plotter->parameters[0], plotter->parameters[1]} : usual;
}

static const char *set_size(Hpgl *plotter, bool is_relative) {
    const Point usual_cm = plotter->frame.is_a3 ? (Point){0.285, 0.375} : (Point){0.187, 0.269};
    const Point size = pair_or(plotter, is_relative ? (Point){0.75, 1.5} : usual_cm);
    const double unit = is_relative ? 1 : UNITS_IN_CM;
    plotter->lettering.has_relative_size = is_relative;
    plotter->lettering.size = hpgl_within_reach((Point){size.x * unit, size.y * unit});
    return is_relative ? "SR: character size, relative" : "SI: character size";
}

static const char *set_direction(Hpgl *plotter, bool is_relative) {
    plotter->lettering.has_relative_direction = is_relative;
    plotter->lettering.direction = pair_or(plotter, (Point){1, 0});
    plotter->lettering.carriage = plotter->pen.at;
    return is_relative ? "DR: direction, relative" : "DI: direction";
}

void hpgl_reset_lettering(Hpgl *plotter) {
    plotter->lettering = (HpglLettering){.size = {0.75, 1.5},
                                         .has_relative_size = true,
                                         .direction = {1, 0},
                                         .origin = 1,
                                         .carriage = plotter->pen.at};
}

const char *hpgl_label_instruction(Hpgl *plotter) {
    HpglLettering *lettering = &plotter->lettering;
    const double first = parameter_or(plotter, 0, 0);
    switch (plotter->mnemonic) {
    case HPGL('B', 'L'): plotter->buffered_label = plotter->label; return "BL: buffer a label";
    case HPGL('C', 'A'): lettering->sets[1] = (int)first; return "CA: alternate set";
    case HPGL('C', 'P'): return character_plot(plotter);
    case HPGL('C', 'S'): lettering->sets[0] = (int)first; return "CS: standard set";
    case HPGL('D', 'I'): return set_direction(plotter, false);
    case HPGL('D', 'R'): return set_direction(plotter, true);
    case HPGL('D', 'T'):
        lettering->prints_terminator = parameter_or(plotter, 0, 1) == 0;
        return "DT: label terminator";
    case HPGL('E', 'S'):
        lettering->extra_space = (Point){first, parameter_or(plotter, 1, 0)};
        return "ES: extra space";
    case HPGL('L', 'B'): draw_label(plotter, &plotter->label); return "LB: label";
    case HPGL('L', 'O'):
        lettering->origin =
            first >= 1 && first < 20 && (int)first != OFFSET_ORIGINS ? (int)first : 1;
        lettering->carriage = plotter->pen.at;
        return "LO: label origin";
    case HPGL('P', 'B'): draw_label(plotter, &plotter->buffered_label); return "PB: buffered label";
    case HPGL('S', 'A'): lettering->shift = 1; return "SA: select the alternate set";
    case HPGL('S', 'I'): return set_size(plotter, false);
    case HPGL('S', 'L'): lettering->slant = first; return "SL: slant";
    case HPGL('S', 'M'):
        lettering->symbol = plotter->label.size > 0 && plotter->label.bytes[0] > ' '
                                ? plotter->label.bytes[0]
                                : NUL;
        return "SM: symbol mode";
    case HPGL('S', 'R'): return set_size(plotter, true);
    case HPGL('S', 'S'): lettering->shift = 0; return "SS: select the standard set";
    case HPGL('U', 'C'): return draw_user_character(plotter);
    default: return NULL;
    }
}
