#include "fonts/shape_glyphs.h"

#include <stdbool.h>
#include <stdlib.h>

// Each is a path of M, L, C and Z as in SVG, and may be turned over either way.
static const char corner[] =
    "M264 1000 L264 733 C264 585 406 464 580 464 L600 464 L600 536 L580 536 "
    "C446 536 336 625 336 733 L336 1000 Z";
static const char rising[] = "M-40 1000 L560 0 L640 0 L40 1000 Z";
static const char cross[] = "M-40 1000 L560 0 L640 0 L40 1000 Z M640 1000 L560 1000 L-40 0 L40 0 Z";
// A flat side reaches under its neighbour, or a PDF viewer would show a seam.
static const char arrow[] = "M-20 0 L0 0 L600 500 L0 1000 L-20 1000 Z";
static const char thin_arrow[] = "M0 0 L45 0 L600 500 L45 1000 L0 1000 L0 960 L510 500 L0 40 Z";
static const char bow[] = "M-20 0 L0 0 C331 0 600 224 600 500 C600 776 331 1000 0 1000 L-20 1000 Z";
static const char thin_bow[] = "M0 0 C331 0 600 224 600 500 C600 776 331 1000 0 1000 L0 945 "
                               "C295 945 534 746 534 500 C534 254 295 55 0 55 Z";
static const char wedge[] = "M-20 0 L0 0 L600 1000 L-20 1000 Z";
static const char branch[] =
    "M170 120 L170 880 M170 720 C170 560 430 600 430 420 L430 250 M330 340 L430 240 L530 340";
static const char line_number[] = "M120 120 L120 440 L310 440 M290 880 L290 560 L490 880 L490 560";
static const char column_number[] =
    "M310 150 C60 20 60 540 310 410 M290 880 L290 560 L490 880 L490 560";
static const char padlock[] =
    "M110 450 L490 450 L490 790 L110 790 Z M180 450 L180 340 C180 170 420 170 420 340 "
    "L420 450 M300 570 L300 670";
static const char wave[] = "M0 880 C110 775 190 775 300 880 C410 985 490 985 600 880 L600 935 "
                           "C490 1040 410 1040 300 935 C190 830 110 830 0 935 Z";

enum { AS_IT_IS, ACROSS, DOWN, BOTH };

static const struct {
    uint32_t code;
    ShapeKind kind;
    const char *path;
    unsigned turned;
} shapes[] = {
    {U'╭', SHAPE_CORNER, corner, AS_IT_IS},
    {U'╮', SHAPE_CORNER, corner, ACROSS},
    {U'╯', SHAPE_CORNER, corner, BOTH},
    {U'╰', SHAPE_CORNER, corner, DOWN},
    {U'╱', SHAPE_FILLED, rising, AS_IT_IS},
    {U'╲', SHAPE_FILLED, rising, ACROSS},
    {U'╳', SHAPE_FILLED, cross, AS_IT_IS},
    {0xE0A0, SHAPE_STROKED, branch, AS_IT_IS},
    {0xE0A1, SHAPE_STROKED, line_number, AS_IT_IS},
    {0xE0A2, SHAPE_STROKED, padlock, AS_IT_IS},
    {0xE0A3, SHAPE_STROKED, column_number, AS_IT_IS},
    {0xE0B0, SHAPE_FILLED, arrow, AS_IT_IS},
    {0xE0B1, SHAPE_FILLED, thin_arrow, AS_IT_IS},
    {0xE0B2, SHAPE_FILLED, arrow, ACROSS},
    {0xE0B3, SHAPE_FILLED, thin_arrow, ACROSS},
    {0xE0B4, SHAPE_FILLED, bow, AS_IT_IS},
    {0xE0B5, SHAPE_FILLED, thin_bow, AS_IT_IS},
    {0xE0B6, SHAPE_FILLED, bow, ACROSS},
    {0xE0B7, SHAPE_FILLED, thin_bow, ACROSS},
    {0xE0B8, SHAPE_FILLED, wedge, AS_IT_IS},
    {0xE0B9, SHAPE_FILLED, rising, ACROSS},
    {0xE0BA, SHAPE_FILLED, wedge, ACROSS},
    {0xE0BB, SHAPE_FILLED, rising, AS_IT_IS},
    {0xE0BC, SHAPE_FILLED, wedge, DOWN},
    {0xE0BD, SHAPE_FILLED, rising, AS_IT_IS},
    {0xE0BE, SHAPE_FILLED, wedge, BOTH},
    {0xE0BF, SHAPE_FILLED, rising, ACROSS},
    {CURLY_UNDERLINE, SHAPE_FILLED, wave, AS_IT_IS},
};

static Point take_point(const char **path, unsigned turned) {
    char *end = NULL;
    const long x = strtol(*path, &end, 10);
    const long y = strtol(end, &end, 10);
    *path = end;
    return (Point){(double)(turned & ACROSS ? CELL_WIDTH - x : x),
                   (double)(turned & DOWN ? CELL_HEIGHT - y : y)};
}

static void trace(Shape *shape, const char *path, unsigned turned) {
    Point start = {0};
    while (*path) {
        const char verb = *path++;
        if (verb == ' ')
            continue;
        PathStep *step = &shape->steps[shape->count++];
        step->verb = verb == 'M'   ? PATH_MOVE
                     : verb == 'L' ? PATH_LINE
                     : verb == 'C' ? PATH_CURVE
                                   : PATH_CLOSE;
        for (int i = 0; i < 2 && verb == 'C'; i++)
            step->controls[i] = take_point(&path, turned);
        step->to = verb == 'Z' ? start : take_point(&path, turned);
        start = verb == 'M' ? step->to : start;
    }
}

Shape shape_glyph(uint32_t code) {
    Shape shape = {0};
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++)
        if (shapes[i].code == code) {
            shape.kind = shapes[i].kind;
            trace(&shape, shapes[i].path, shapes[i].turned);
        }
    return shape;
}
