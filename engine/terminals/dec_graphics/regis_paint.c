// Draws ReGIS's lines, areas and letters. They are kept as vectors until an operation needs the
// pixels under it, such as complement writing. Everything drawn so far is then rasterised, and
// later vectors lie on top.
#include <math.h>
#include <stdlib.h>

#include "engine/display/graphics/plotting.h"
#include "engine/terminals/dec_graphics/regis.h"
#include "engine/terminals/shared/commands.h"

// The page may grow until it is square.
enum { TOP = DRAWING_WIDTH, MOST_ROWS = REGIS_WIDTH, PASS_COST = REGIS_WIDTH * MOST_ROWS / 8 };

static const double units = (double)DRAWING_WIDTH / REGIS_WIDTH;

static Drawing *page_of(Regis *regis) {
    Drawing *drawing = &regis->terminal->display->drawing;
    drawing->map = &regis->map;
    drawing->top = TOP;
    drawing->height = fmax(drawing->height, REGIS_HEIGHT * units);
    return drawing;
}

// Notes that something is being drawn. Gives false if the output leaves pictures out.
static bool begin_mark(Regis *regis) {
    Display *display = regis->terminal->display;
    page_of(regis);
    if (!display->has_graphics)
        regis->is_wanted = display_wants_picture(display, "ReGIS");
    regis->has_drawn = true;
    display_drew(display);
    return regis->is_wanted;
}

void regis_reach(Regis *regis, Point pixel) {
    Drawing *drawing = page_of(regis);
    if (pixel.y < REGIS_HEIGHT + 8 || pixel.y >= MOST_ROWS)
        return;
    if (drawing->height <= REGIS_HEIGHT * units)
        report_warn(
            regis->terminal->wiring.report, regis->terminal->command_offset,
            "this ReGIS draws below the screen, so the page is made longer; if the picture is "
            "upside down, it lacks an S(A[0,767][767,0])");
    drawing->height = fmax(drawing->height, fmin(pixel.y + 8, MOST_ROWS) * units);
}

static Spot spot_of(Point pixel) {
    return (Spot){(uint16_t)clamp_int((int)lround((pixel.x + 0.5) * units), 0, DRAWING_WIDTH - 1),
                  (uint16_t)clamp_int((int)lround(TOP - (pixel.y + 0.5) * units), 0, TOP - 1)};
}

// How far the point is inside an edge of the page: 0 to 3 for left, right, top and bottom.
static double inside(const Drawing *page, Point point, int edge) {
    const double distances[] = {point.x, REGIS_WIDTH - 1 - point.x, point.y,
                                page->height / units - 1 - point.y};
    return distances[edge] + 0.4;
}

static Point crossing(const Drawing *page, Point a, Point b, int edge) {
    const double share = inside(page, a, edge) / (inside(page, a, edge) - inside(page, b, edge));
    return (Point){a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share};
}

static bool clip_line(const Drawing *page, Point *from, Point *to) {
    for (int edge = 0; edge < 4; edge++) {
        const bool from_is_out = inside(page, *from, edge) < 0;
        const bool to_is_out = inside(page, *to, edge) < 0;
        if (from_is_out && to_is_out)
            return false;
        if (from_is_out || to_is_out)
            *(from_is_out ? from : to) = crossing(page, *from, *to, edge);
    }
    return true;
}

// Sutherland-Hodgman clipping against one edge. Gives false when memory runs out.
static bool clip_polygon(const Drawing *page, const Point *vertices, size_t count, int edge,
                         Points *clipped) {
    clipped->count = 0;
    if (!LIST_RESERVE(*clipped, 2 * count + 1))
        return false;
    for (size_t i = 0; i < count; i++) {
        const Point a = vertices[(i + count - 1) % count];
        const bool is_in = inside(page, vertices[i], edge) >= 0;
        if (is_in != (inside(page, a, edge) >= 0))
            clipped->items[clipped->count++] = crossing(page, a, vertices[i], edge);
        if (is_in)
            clipped->items[clipped->count++] = vertices[i];
    }
    return true;
}

typedef struct {
    WritingStyle style;
    uint8_t entry, planes;
    uint8_t tile[8];
} Brush;

static Brush plain_brush(Colour colour) {
    return (Brush){WRITE_OVERLAY,
                   (uint8_t)(colour - COLOUR_MAPPED),
                   0xFF,
                   {0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF}};
}

// Paints the pixels that are set in `mask`, then clears it. Each row of the brush's tile covers
// `stretch` rows of pixels.
static void brush_through(Regis *regis, Plane *mask, const Brush *brush, int stretch) {
    MappedDots *dots = &page_of(regis)->dots;
    for (int y = 0; y < mask->height; y++)
        for (int x = 0; (x = plane_find(mask, x, mask->width, y, true)) < mask->width; x++) {
            uint16_t *dot = &dots->entries[y * REGIS_WIDTH + x];
            const unsigned under = *dot > 0 ? *dot - 1U : regis->map.background;
            const bool lit = brush->tile[y / stretch % 8] & 0x80 >> x % 8;
            const unsigned entry = brush->style == WRITE_COMPLEMENT ? under ^ 15
                                   : lit                            ? brush->entry
                                                                    : regis->background;
            if (lit || brush->style == WRITE_REPLACE)
                *dot =
                    (uint16_t)(1 + ((entry & brush->planes) | (under & ~(unsigned)brush->planes)));
        }
    plane_clear_rows(mask, 0, mask->height);
    charge_dots(mask->meter, PASS_COST);
}

// Rasterises the drawing onto the page, with `brush`, or in each part's own colour if that is NULL.
static void make_pixels(Regis *regis, Drawing *drawing, const Brush *brush, int stretch) {
    Terminal *terminal = regis->terminal;
    Plane mask = {0};
    bool ok = drawing_reserve_dots(page_of(regis), REGIS_WIDTH, MOST_ROWS, TOP) &&
              plane_init(&mask, REGIS_WIDTH, MOST_ROWS);
    const Plotter plotter = {&mask, units, TOP};
    mask.meter = &terminal->wiring.meter;
    for (size_t i = 0; ok && i < drawing->traces.count && terminal_may_go_on(terminal); i++) {
        const Brush own = plain_brush(drawing->traces.items[i].beam.colour);
        ok = plot_trace(plotter, drawing, i, DOT_SET);
        brush_through(regis, &mask, brush ? brush : &own, stretch);
    }
    for (size_t i = drawing->letters.count;
         ok && i-- > 0 && !drawing->letters.items[i].hidden && terminal_may_go_on(terminal);) {
        Letter *letter = &drawing->letters.items[i];
        const Brush own = plain_brush(letter->colour);
        plot_letter(plotter, letter, DOT_SET);
        brush_through(regis, &mask, brush ? brush : &own, stretch);
        letter->hidden = true;
    }
    report_allocated(terminal->wiring.report, ok);
    drawing->traces.count = drawing->vertices.count = 0;
    plane_free(&mask);
}

static uint8_t pattern_of(const Writing *writing) {
    if (writing->style == WRITE_ERASE)
        return 0xFF;
    return writing->negative ? (uint8_t)~writing->pattern : writing->pattern;
}

static bool needs_pixels(const Writing *writing) {
    return writing->style == WRITE_COMPLEMENT || writing->planes != 15;
}

static Beam beam_of(const Regis *regis) {
    const Writing *writing = &regis->writing;
    const bool erases = writing->style == WRITE_ERASE && !writing->negative;
    return (Beam){.colour =
                      COLOUR_MAPPED + (Colour)(erases ? regis->background : writing->foreground),
                  .brightness = FULL_BRIGHTNESS};
}

// Paints what regis->scratch holds. In an area the pattern runs vertically: each bit is a stripe.
static void paint_scratch(Regis *regis, bool is_area) {
    const Writing *writing = &regis->writing;
    Brush brush = plain_brush(beam_of(regis).colour);
    brush.style = writing->style;
    brush.planes = writing->planes == 15 ? 0xFF : writing->planes;
    for (int y = 0; is_area && y < 8; y++)
        brush.tile[y] = pattern_of(writing) & 0x80 >> y ? 0xFF : 0;
    if (is_area && writing->character != NUL)
        regis_shading_tile(regis, writing->character, brush.tile);
    make_pixels(regis, page_of(regis), NULL, 1);
    make_pixels(regis, &regis->scratch, &brush,
                writing->character != NUL ? 2 : writing->pattern_multiplier);
    drawing_clear(&regis->scratch);
}

void regis_fill(Regis *regis, const Point *vertices, size_t count) {
    if (count < 3 || !begin_mark(regis))
        return;
    const Writing *writing = &regis->writing;
    Points sides[2] = {0};
    bool ok = true;
    for (int edge = 0; ok && edge < 4; edge++) {
        ok = clip_polygon(page_of(regis), vertices, count, edge, &sides[edge % 2]);
        vertices = sides[edge % 2].items;
        count = sides[edge % 2].count;
    }
    Spot *spots = ok ? malloc((count + 1) * sizeof *spots) : NULL;
    for (size_t i = 0; spots && i < count; i++)
        spots[i] = spot_of(vertices[i]);
    const Beam beam = beam_of(regis);
    if (report_allocated(regis->terminal->wiring.report, spots != NULL) && count >= 3) {
        if (!needs_pixels(writing) && pattern_of(writing) == 0xFF && writing->character == NUL)
            display_fill_area(regis->terminal->display, spots, count, &beam);
        else if (report_allocated(regis->terminal->wiring.report,
                                  drawing_fill(&regis->scratch, spots, count, &beam)))
            paint_scratch(regis, true);
    }
    free(spots);
    free(sides[0].items);
    free(sides[1].items);
}

static void shade(Regis *regis, Point from, Point to) {
    const double line = regis->writing.reference;
    const bool across = regis->writing.shades_across;
    const Point vertices[] = {from, to, across ? (Point){line, to.y} : (Point){to.x, line},
                              across ? (Point){line, from.y} : (Point){from.x, line}};
    regis_fill(regis, vertices, COUNT_OF(vertices));
}

void regis_line(Regis *regis, Point from, Point to) {
    const Writing *writing = &regis->writing;
    Display *display = regis->terminal->display;
    if (writing->shades) {
        shade(regis, from, to);
        return;
    }
    if (!begin_mark(regis) || !clip_line(page_of(regis), &from, &to))
        return;
    Beam beam = beam_of(regis);
    const uint8_t pattern = pattern_of(writing);
    if (writing->style == WRITE_REPLACE && pattern != 0xFF && !needs_pixels(writing))
        display_draw_line(display, spot_of(from), spot_of(to),
                          &(Beam){.colour = COLOUR_MAPPED + (Colour)regis->background,
                                  .brightness = FULL_BRIGHTNESS});
    if (pattern != 0xFF) {
        beam.pattern = pattern;
        beam.pitch = (uint8_t)lround(writing->pattern_multiplier * units);
    }
    // An erase is drawn wider, so that it covers the antialiased edges of what it erases.
    beam.width = writing->style == WRITE_ERASE ? 2 : 0;
    if (pattern != 0 && !needs_pixels(writing))
        display_draw_line(display, spot_of(from), spot_of(to), &beam);
    else if (pattern != 0 &&
             report_allocated(display->wiring->report,
                              drawing_line(&regis->scratch, spot_of(from), spot_of(to), &beam)))
        paint_scratch(regis, false);
}

void regis_letter(Regis *regis, Point foot, Letter letter) {
    Display *display = regis->terminal->display;
    begin_mark(regis);
    for (int edge = 0; edge < 4; edge++)
        if (inside(page_of(regis), foot, edge) < -2)
            return;
    letter.at = spot_of(foot);
    letter.colour = beam_of(regis).colour;
    const Letter *last = display->drawing.letters.count > 0
                             ? &display->drawing.letters.items[display->drawing.letters.count - 1]
                             : NULL;
    // Letters of one string must stay adjacent after their places are rounded.
    if (last && letter.continues && letter.angle == 0 &&
        abs(letter.at.x - last->at.x - last->width) <= letter.width / 4 &&
        letter.at.y == last->at.y)
        letter.at.x = (uint16_t)(last->at.x + last->width);
    if (regis->writing.style == WRITE_ERASE && !display->drawing.dots.entries) {
        drawing_remove_letter(&display->drawing, letter.at, letter.code);
        return;
    }
    if (needs_pixels(&regis->writing) &&
        report_allocated(display->wiring->report, LIST_PUSH(regis->scratch.letters, letter))) {
        paint_scratch(regis, false);
        letter.hidden = true;
    }
    display_draw_letter(display, letter);
}

void regis_erase(Regis *regis) {
    Display *display = regis->terminal->display;
    screen_erase_all(display);
    display->drawing.height = 0;
    page_of(regis);
    regis->map.background = regis->background;
}

void regis_scroll(Regis *regis, Point by) {
    if (!regis->terminal->display->has_graphics || !begin_mark(regis))
        return;
    Drawing *page = page_of(regis);
    make_pixels(regis, page, NULL, 1);
    uint16_t *moved = calloc((size_t)REGIS_WIDTH * MOST_ROWS, sizeof *moved);
    if (!report_allocated(regis->terminal->wiring.report, moved && page->dots.entries)) {
        free(moved);
        return;
    }
    const int right =
        clamp_int((int)lround(fmax(-1e4, fmin(by.x, 1e4))), -REGIS_WIDTH, REGIS_WIDTH);
    const int down = clamp_int((int)lround(fmax(-1e4, fmin(by.y, 1e4))), -MOST_ROWS, MOST_ROWS);
    for (int y = max_int(0, -down); y < min_int(MOST_ROWS, MOST_ROWS - down); y++)
        for (int x = max_int(0, -right); x < min_int(REGIS_WIDTH, REGIS_WIDTH - right); x++)
            moved[y * REGIS_WIDTH + x] = page->dots.entries[(y + down) * REGIS_WIDTH + x + right];
    free(page->dots.entries);
    page->dots.entries = moved;
    charge_dots(&regis->terminal->wiring.meter, (uint64_t)REGIS_WIDTH * MOST_ROWS * 8);
}
