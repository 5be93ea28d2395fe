// ReGIS's commands that move and draw: P (position), V (vector), C (curve) and F (polygon fill).
// Also the dispatch of all commands.
#include <math.h>

#include "engine/terminals/dec_graphics/regis.h"
#include "engine/terminals/dec_graphics/regis_syntax.h"
#include "engine/terminals/dec_graphics/sixel.h"
#include "engine/terminals/shared/commands.h"

enum { DEGREES_IN_STEP = 3, STEPS_IN_SPAN = 12, STEP_COST = 256 };

void regis_reset(Regis *regis) {
    const double share = (double)REGIS_HEIGHT / REGIS_TALL_HEIGHT;
    const bool from_bottom = regis->terminal->settings.regis_from_bottom;
    regis->scale = from_bottom ? (Point){share, -share} : (Point){1, 1};
    regis->corner = (Point){0, from_bottom ? REGIS_TALL_HEIGHT - 1 : 0};
    regis->lasting = (Writing){
        .foreground = 7, .planes = 15, .pattern = 0xFF, .pattern_multiplier = 2, .multiplier = 1};
    regis->map.is_own = true;
    for (int i = 0; i < INDEXED_COLOURS; i++)
        regis->map.of[i] = vt340_colour(i);
    regis->loading = 1;
    regis_reset_text(&regis->text);
    regis->saved_text = regis->text;
}

static void push(Regis *regis, Points *points, Point point) {
    const Wiring *wiring = &regis->terminal->wiring;
    if (limits_allow(wiring->limits, LIMIT_PANEL, points->count + 1, wiring->report))
        report_allocated(wiring->report, LIST_PUSH(*points, point));
}

// Draws a line between two screen addresses. Inside a polygon fill (F) it only adds to the outline.
static void draw(Regis *regis, Point from, Point to) {
    charge_dots(&regis->terminal->wiring.meter, STEP_COST);
    if (!regis->filling) {
        regis_line(regis, regis_pixel(regis, from), regis_pixel(regis, to));
        return;
    }
    if (regis->polygon.count == 0)
        push(regis, &regis->polygon, regis_pixel(regis, from));
    push(regis, &regis->polygon, regis_pixel(regis, to));
}

static void go_to(Regis *regis, Point to, bool draws) {
    if (draws)
        draw(regis, regis->at, to);
    regis->at = to;
}

static Point after_vector(const Regis *regis, uint8_t digit) {
    const Point step = regis_direction(digit - '0');
    const double length = regis->writing.multiplier;
    return (Point){regis->at.x + step.x * copysign(length, regis->scale.x),
                   regis->at.y + step.y * copysign(length, regis->scale.y)};
}

// The options of P and V: B and S begin a bounded and an unbounded position stack, and E ends one.
static void take_path_options(Regis *regis, Bytes options, bool draws) {
    for (Token token; (token = next_token(&options)).kind != TOKEN_END;) {
        if (token.letter == 'W') {
            regis_take_temporary_writing(regis, &options);
        } else if ((token.letter == 'B' || token.letter == 'S') && regis->stacked < REGIS_STACK) {
            regis->returns[regis->stacked] = token.letter == 'B';
            regis->stack[regis->stacked++] = regis->at;
            if (draws && regis->filling)
                draw(regis, regis->at, regis->at);
        } else if (token.letter == 'E' && regis->stacked > 0 && regis->returns[--regis->stacked]) {
            go_to(regis, regis->stack[regis->stacked], draws);
        }
    }
}

static void follow_path(Regis *regis, Bytes arguments, bool draws) {
    for (Token token; (token = next_token(&arguments)).kind != TOKEN_END &&
                      terminal_may_go_on(regis->terminal);) {
        if (token.kind == TOKEN_OPTIONS)
            take_path_options(regis, token.text, draws);
        if (token.kind == TOKEN_POSITION) {
            const Point to = regis_position(token.text, regis->at);
            if (draws && !bytes_contain(token.text, "+") && !bytes_contain(token.text, "-"))
                regis_reach(regis, regis_pixel(regis, to));
            go_to(regis, to, draws);
        }
        for (size_t i = 0; token.kind == TOKEN_NUMBER && i < token.text.size; i++)
            if (is_between(token.text.data[i], '0', '7'))
                go_to(regis, after_vector(regis, token.text.data[i]), draws);
    }
}

// Positive degrees are anticlockwise on the screen, whichever way the addresses run. Gives the
// arc's end.
static Point draw_arc(Regis *regis, Point centre, Point start, double degrees) {
    const double turn = fmax(-360, fmin(round(degrees), 360)) * M_PI / 180 *
                        (regis->scale.x * regis->scale.y > 0 ? -1 : 1);
    const int steps = max_int(1, (int)ceil(fabs(turn) * 180 / M_PI / DEGREES_IN_STEP));
    const Point arm = {start.x - centre.x, start.y - centre.y};
    for (int i = 1; i <= steps; i++) {
        const double angle = turn * i / steps;
        const Point next = {centre.x + arm.x * cos(angle) - arm.y * sin(angle),
                            centre.y + arm.x * sin(angle) + arm.y * cos(angle)};
        draw(regis, start, next);
        start = next;
    }
    return start;
}

// The Catmull-Rom spline, between the second and third points.
static double interpolated(double a, double b, double c, double d, double t) {
    return b + t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a))) / 2;
}

// An open curve's first and last points only give its ends their direction.
static void end_curve(Regis *regis) {
    const Point *points = regis->curve.items;
    const size_t count = regis->curve.count;
    const size_t spans = regis->curve_closes ? count : count > 3 ? count - 3 : 0;
    for (size_t i = 0; i < spans && terminal_may_go_on(regis->terminal); i++) {
        const Point a = points[i], b = points[(i + 1) % count], c = points[(i + 2) % count],
                    d = points[(i + 3) % count];
        Point from = b;
        for (int step = 1; step <= STEPS_IN_SPAN && (b.x != c.x || b.y != c.y); step++) {
            const double t = (double)step / STEPS_IN_SPAN;
            const Point to = {interpolated(a.x, b.x, c.x, d.x, t),
                              interpolated(a.y, b.y, c.y, d.y, t)};
            draw(regis, from, to);
            from = to;
        }
    }
    if (regis->curve_closes && count > 0)
        regis->at = points[0];
    regis->in_curve = false;
    regis->curve.count = 0;
}

typedef struct {
    double degrees;
    bool names_centre;
} Arc;

// The options of C: A is an arc's angle, and C makes the position the centre. B and S begin a
// closed and an open curve, and E ends one.
static void take_curve_options(Regis *regis, Bytes options, Arc *arc) {
    for (Token token; (token = next_token(&options)).kind != TOKEN_END;) {
        switch (token.kind == TOKEN_LETTER ? token.letter : NUL) {
        case 'A': arc->degrees = take_number(&options, 360); break;
        case 'C': arc->names_centre = true; break;
        case 'E': end_curve(regis); break;
        case 'W': regis_take_temporary_writing(regis, &options); break;
        case 'B':
        case 'S':
            regis->in_curve = true;
            regis->curve_closes = token.letter == 'B';
            regis->curve.count = 0;
            push(regis, &regis->curve, regis->at);
            break;
        default: break;
        }
    }
}

static void take_curve_point(Regis *regis, Point point, const Arc *arc) {
    if (regis->in_curve) {
        push(regis, &regis->curve, point);
        regis->at = point;
    } else if (arc->names_centre) {
        regis->at = draw_arc(regis, point, regis->at, arc->degrees);
    } else {
        draw_arc(regis, regis->at, point, arc->degrees);
    }
}

static void curve_command(Regis *regis, Bytes arguments) {
    Arc arc = {360, false};
    for (Token token; (token = next_token(&arguments)).kind != TOKEN_END &&
                      terminal_may_go_on(regis->terminal);) {
        if (token.kind == TOKEN_OPTIONS)
            take_curve_options(regis, token.text, &arc);
        if (token.kind == TOKEN_POSITION)
            take_curve_point(regis, regis_position(token.text, regis->at), &arc);
        for (size_t i = 0; token.kind == TOKEN_NUMBER && i < token.text.size; i++)
            if (is_between(token.text.data[i], '0', '7'))
                take_curve_point(regis, after_vector(regis, token.text.data[i]), &arc);
    }
}

// Takes one command: stores its letter, and gives its arguments, which run up to the next letter.
static Bytes take_command(Bytes *rest, uint8_t *letter) {
    const Token token = next_token(rest);
    *letter = token.kind == TOKEN_LETTER ? token.letter : NUL;
    const Bytes start = *rest;
    for (Bytes after = *rest; next_token(&after).kind > TOKEN_LETTER;)
        *rest = after;
    return bytes_before(start, start.size - rest->size);
}

static void write_command(Regis *regis, Writing *writing, Bytes arguments) {
    for (Token token; (token = next_token(&arguments)).kind != TOKEN_END;)
        if (token.kind == TOKEN_OPTIONS)
            regis_set_writing(regis, writing, token.text);
}

static void draw_command(Regis *regis, uint8_t letter, Bytes arguments) {
    if (letter == 'P' || letter == 'V')
        follow_path(regis, arguments, letter == 'V');
    else if (letter == 'C')
        curve_command(regis, arguments);
}

static void fill_command(Regis *regis, Bytes arguments) {
    for (Token token; take_token(&arguments, TOKEN_OPTIONS, &token);) {
        const Point start = regis->at;
        regis->filling = true;
        regis->polygon.count = 0;
        for (uint8_t letter = NUL; token.text.size > 0;) {
            const Bytes part = take_command(&token.text, &letter);
            if (letter == 'W')
                write_command(regis, &regis->writing, part);
            else
                draw_command(regis, letter, part);
        }
        regis->filling = false;
        regis_fill(regis, regis->polygon.items, regis->polygon.count);
        regis->at = start;
    }
}

static void screen_command(Regis *regis, Bytes arguments) {
    for (Token token; (token = next_token(&arguments)).kind != TOKEN_END &&
                      terminal_may_go_on(regis->terminal);) {
        if (token.kind == TOKEN_OPTIONS)
            regis_control_screen(regis, token.text);
        Point by = token.kind == TOKEN_POSITION ? regis_position(token.text, (Point){0, 0})
                                                : (Point){0, 0};
        for (size_t i = 0; token.kind == TOKEN_NUMBER && i < token.text.size; i++) {
            const Point step = regis_direction(token.text.data[i] & 7);
            by = (Point){by.x + step.x * regis->writing.multiplier,
                         by.y + step.y * regis->writing.multiplier};
        }
        if (by.x != 0 || by.y != 0)
            regis_scroll(regis, (Point){by.x * fabs(regis->scale.x), by.y * fabs(regis->scale.y)});
    }
}

// R, report. Only R(P), the cursor position, has content; any other gets a bare CR.
static void report_command(Regis *regis, Bytes arguments) {
    Token token;
    Buffer reply = {0};
    if (take_token(&arguments, TOKEN_OPTIONS, &token) && next_token(&token.text).letter == 'P')
        buffer_printf(&reply, "[%.0f,%.0f]", regis->at.x, regis->at.y);
    buffer_add_byte(&reply, CR);
    if (report_allocated(regis->terminal->wiring.report, !reply.failed))
        send_reply(regis->terminal, buffer_bytes(&reply));
    buffer_free(&reply);
}

void regis_run(Regis *regis, Bytes text) {
    if (text.size < 2 || !is_letter(text.data[0]))
        return;
    const uint8_t letter = text.data[0] & (uint8_t)~0x20U;
    const Bytes arguments = bytes_after(text, 1);
    regis->writing = regis->lasting;
    switch (letter) {
    case 'F': fill_command(regis, arguments); break;
    case 'L': regis_load_command(regis, arguments); break;
    case 'R': report_command(regis, arguments); break;
    case 'S': screen_command(regis, arguments); break;
    case 'T': regis_text_command(regis, arguments); break;
    case 'W': write_command(regis, &regis->lasting, arguments); break;
    default: draw_command(regis, letter, arguments); break;
    }
}
