#include "engine/terminals/hpgl/plot_sheet.h"

#include <math.h>
#include <stdlib.h>

#include "engine/base/numbers.h"
#include "engine/terminals/paper/paper.h"

// The plotter's origin lies this far inside the paper's corner.
enum { LEFT_MARGIN = 420, BOTTOM_MARGIN = 340, LEAST_MARGIN = 80, UNITS_IN_INCH = 1016 };
enum { THINNEST_PEN = 2, BATCH = 256 };

typedef struct {
    double left, bottom, right, top;
} Bounds;

void sheet_plot_vertex(Terminal *terminal, PlotSheet *sheet, PlotVertex vertex) {
    Wiring *wiring = &terminal->wiring;
    charge_cells(&wiring->meter, 1);
    if (limits_allow(wiring->limits, LIMIT_MARKS, sheet->vertices.count, wiring->report))
        report_allocated(wiring->report, LIST_PUSH(sheet->vertices, vertex));
}

void sheet_plot_line(Terminal *terminal, PlotSheet *sheet, Point from, Point to, uint8_t pen) {
    const PlotVertex start = {.x = (float)from.x, .y = (float)from.y, .pen = pen};
    const PlotVertex *last =
        sheet->vertices.count > 0 ? &sheet->vertices.items[sheet->vertices.count - 1] : NULL;
    if (!last || last->is_area || last->pen != pen || last->x != start.x || last->y != start.y)
        sheet_plot_vertex(terminal, sheet, start);
    sheet_plot_vertex(
        terminal, sheet,
        (PlotVertex){.x = (float)to.x, .y = (float)to.y, .pen = pen, .is_drawn = true});
}

void sheet_plot_letter(Terminal *terminal, PlotSheet *sheet, PlotLetter letter) {
    Wiring *wiring = &terminal->wiring;
    if (limits_allow(wiring->limits, LIMIT_MARKS, sheet->letters.count, wiring->report))
        report_allocated(wiring->report, LIST_PUSH(sheet->letters, letter));
}

static void extend(Bounds *bounds, double x, double y) {
    bounds->left = x < bounds->left ? x : bounds->left;
    bounds->right = x > bounds->right ? x : bounds->right;
    bounds->bottom = y < bounds->bottom ? y : bounds->bottom;
    bounds->top = y > bounds->top ? y : bounds->top;
}

static Bounds ink_of(const PlotSheet *sheet) {
    Bounds ink = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (size_t i = 0; i < sheet->vertices.count; i++)
        extend(&ink, sheet->vertices.items[i].x, sheet->vertices.items[i].y);
    for (size_t i = 0; i < sheet->letters.count; i++) {
        const PlotLetter *letter = &sheet->letters.items[i];
        const double cosine = cos(letter->letter.angle * M_PI / 180);
        const double sine = sin(letter->letter.angle * M_PI / 180);
        const double up = letter->height * 0.6;
        if (letter->letter.code == ' ')
            continue;
        extend(&ink, letter->at.x, letter->at.y);
        extend(&ink, letter->at.x + letter->width * cosine - up * sine,
               letter->at.y + letter->width * sine + up * cosine);
    }
    return ink;
}

static bool holds(Bounds paper, Bounds ink) {
    return ink.left >= paper.left + LEAST_MARGIN && ink.right <= paper.right - LEAST_MARGIN &&
           ink.bottom >= paper.bottom + LEAST_MARGIN && ink.top <= paper.top - LEAST_MARGIN;
}

static Bounds around(Bounds ink, double width, double height) {
    const double left = (ink.left + ink.right - width) / 2;
    const double bottom = (ink.bottom + ink.top - height) / 2;
    return (Bounds){left, bottom, left + width, bottom + height};
}

// The paper that PS asked for, if it holds the ink, or else the smallest of A4 to A0 that does. The
// ink lies where the plotter would have put it if it fits there. Otherwise it is centred, as large
// plotters have their origin in the middle.
static Bounds choose_paper(const PlotSheet *sheet, Bounds ink) {
    static const int sides[] = {210, 297, 420, 594, 841, 1189};
    const Bounds asked = {-LEFT_MARGIN, -BOTTOM_MARGIN, sheet->size.x + LEFT_MARGIN,
                          sheet->size.y + BOTTOM_MARGIN};
    if (sheet->size.x > 0 && sheet->size.y < sheet->size.x * (LONGEST_IN_WIDTHS - 1) &&
        holds(asked, ink))
        return asked;
    for (size_t i = 0; i + 1 < COUNT_OF(sides); i++) {
        const double longer = sides[i + 1] * UNITS_IN_MM;
        const double shorter = sides[i] * UNITS_IN_MM;
        const Bounds places[] = {
            {-LEFT_MARGIN, -BOTTOM_MARGIN, longer - LEFT_MARGIN, shorter - BOTTOM_MARGIN},
            around(ink, longer, shorter),
            around(ink, shorter, longer)};
        for (size_t place = 0; place < COUNT_OF(places); place++)
            if (holds(places[place], ink))
                return places[place];
    }
    const double height = (ink.top - ink.bottom) * 1.05 + 2 * BOTTOM_MARGIN;
    const double width = fmax((ink.right - ink.left) * 1.05, height / LONGEST_IN_WIDTHS);
    return around(ink, width, fmax(height, width / LONGEST_IN_WIDTHS));
}

// Black, red, green, blue, cyan, magenta, yellow and brown, as inks that can be read on paper.
static Colour colour_of(uint8_t pen) {
    static const Rgb inks[] = {0xD01818, 0x108A28, 0x1840D0, 0x008C9C,
                               0xB818A8, 0xB88A00, 0x7A4A20};
    return pen <= 1 ? COLOUR_DEFAULT : COLOUR_RGB + inks[(pen - 2U) % COUNT_OF(inks)];
}

// From plotter units to the drawing's.
typedef struct {
    double scale;
    Point corner; // the paper's top left
    int top;      // the drawing's
} Frame;

static Spot spot_at(const Frame *frame, double x, double y) {
    return (Spot){on_page((x - frame->corner.x) * frame->scale),
                  on_page(frame->top + (y - frame->corner.y) * frame->scale)};
}

// show_area() and show_line() give the number of vertices that they used.
static size_t show_area(Display *display, const Frame *frame, const PlotVertex *first,
                        size_t most) {
    LIST(Spot) corners = {0};
    for (const PlotVertex *vertex = first;
         corners.count < most && vertex->is_area && (vertex == first || !vertex->starts_area);
         vertex++) {
        Spot spot = spot_at(frame, vertex->x, vertex->y);
        spot.x |= vertex->is_drawn ? 0 : VERTEX_DARK;
        if (!report_allocated(display->wiring->report, LIST_PUSH(corners, spot)))
            break;
    }
    display_fill_area(display, corners.items, corners.count,
                      &(Beam){.colour = colour_of(first->pen), .brightness = FULL_BRIGHTNESS});
    free(corners.items);
    return corners.count;
}

static size_t show_line(Display *display, const Frame *frame, const PlotVertex *first,
                        size_t most) {
    Spot spots[BATCH];
    size_t taken = 1;
    while (taken < most && first[taken].is_drawn) {
        size_t count = 0;
        for (; count < BATCH && taken + count < most && first[taken + count].is_drawn; count++)
            spots[count] = spot_at(frame, first[taken + count].x, first[taken + count].y);
        if (taken == 1)
            display_draw_line(
                display, spot_at(frame, first->x, first->y), spots[0],
                &(Beam){.colour = colour_of(first->pen), .brightness = FULL_BRIGHTNESS});
        const size_t done = taken == 1 ? 1 : 0;
        if (count > done)
            display_draw_on(display, spots + done, count - done);
        taken += count;
    }
    return taken;
}

static void show_letter(Display *display, const Frame *frame, const PlotLetter *plotted) {
    Letter letter = plotted->letter;
    letter.at = spot_at(frame, plotted->at.x, plotted->at.y);
    letter.width = on_page(fmax(1, plotted->width * frame->scale));
    letter.height = on_page(fmax(1, plotted->height * frame->scale));
    letter.colour = colour_of(plotted->pen);
    display_draw_letter(display, letter);
}

void plot_sheet_show(Terminal *terminal, PlotSheet *sheet) {
    Display *display = terminal->display;
    const Report *report = terminal->wiring.report;
    const Bounds ink = ink_of(sheet);
    if (ink.left > ink.right)
        return;
    if (display->has_graphics)
        turn_page(display);
    const Bounds paper = choose_paper(sheet, ink);
    const double unit = (double)INCH / UNITS_IN_INCH;
    const double scale = unit * lay_paper(&display->drawing, (paper.right - paper.left) * unit,
                                          (paper.top - paper.bottom) * unit);
    const Frame frame = {scale, {paper.left, paper.top}, display->drawing.top};
    display->drawing.pen_width = fmax(THINNEST_PEN, PEN_WIDTH * frame.scale);
    for (size_t i = 0; i < sheet->vertices.count && !report->failed;) {
        const PlotVertex *vertex = &sheet->vertices.items[i];
        i += (vertex->is_area ? show_area : show_line)(display, &frame, vertex,
                                                       sheet->vertices.count - i);
    }
    for (size_t i = 0; i < sheet->letters.count && !report->failed; i++)
        show_letter(display, &frame, &sheet->letters.items[i]);
    sheet->vertices.count = sheet->letters.count = 0;
}

void plot_sheet_free(PlotSheet *sheet) {
    free(sheet->vertices.items);
    free(sheet->letters.items);
}
