// What a storage tube or a graphics screen holds: vectors, areas, lettering and pictures, in
// Tektronix units with y upward.
#ifndef HARDCOPY_DRAWING_H
#define HARDCOPY_DRAWING_H

#include "engine/base/list.h"
#include "engine/display/colours.h"
#include "engine/display/graphics/image.h"

enum { DRAWING_WIDTH = 4096, DRAWING_HEIGHT = 3120, FULL_BRIGHTNESS = 255 };

typedef enum { LINE_SOLID, LINE_DOTTED, LINE_DOT_DASH, LINE_SHORT_DASH, LINE_LONG_DASH } LineStyle;

typedef struct {
    uint16_t x, y;
} Spot;

// Set in the x of a vertex that the beam reached dark.
enum { VERTEX_DARK = 0x8000 };

static inline uint16_t vertex_x(Spot vertex) {
    return vertex.x & (VERTEX_DARK - 1);
}

typedef struct {
    Colour colour;
    LineStyle style;
    uint8_t brightness;
    bool defocused;
    bool points;
    bool modulated;  // its points are those of a photograph
    bool filled;     // its lines are closed outlines, and the area is what an odd number enclose
    uint8_t pattern; // unless 0, its dashes in place of `style`, top bit first
    uint8_t pitch;   // the length of each of those bits
    uint8_t width;   // a multiple of the usual line width; 0 counts as 1
} Beam;

// The vertices from `first` up to the next trace's were drawn with this beam.
typedef struct {
    size_t first;
    Beam beam;
} Trace;

// One character, placed by the left end of its baseline.
typedef struct {
    Spot at;
    uint32_t code;
    uint16_t width, height; // of its cell
    uint16_t leading;       // from a printer's line to the next; 0 is the height
    int16_t rise;           // of a superscript above the line
    int16_t angle;          // in degrees, anticlockwise
    bool continues;         // it is in the same string as the letter before
    bool abuts;             // it adjoins the letter before, even if rounding has parted them
    bool bold, italic, underlined;
    bool hidden;    // the drawing's dots show it
    bool addressed; // part of a label that an address placed, not of running text
    bool second_margin;
    bool ends_line; // the text wrapped after it
    Colour colour;
} Letter;

typedef struct {
    Image *image;
    double left, top;    // from the sheet's top left, downward
    double across, down; // the size of a pixel
    bool is_ink;         // it is black or transparent, and takes the colour of the theme's ink
} Inset;

// Pixels as entries of the colour map, across the whole width. 0 is none, and 1 the first entry.
typedef struct {
    int width, height;
    int top; // its y
    uint16_t *entries;
} MappedDots;

// Zero is an empty drawing. Insets lie under the dots, those under the traces, and those under the
// letters.
typedef struct {
    LIST(Spot) vertices;
    int highest; // y of those, if there are any
    LIST(Trace) traces;
    LIST(Letter) letters;
    LIST(Inset) insets;
    size_t inset_marks; // one for every four of their pixels
    MappedDots dots;
    const ColourMap *map; // or NULL
    // A page hangs from the y of `top`. Both are 0 on a tube, whose picture stands on y = 0.
    int top;
    double height;
    // Of a page that is made of pixels: its width in those, and in points. Else 0.
    int width_in_pixels;
    double width_in_points;
    double pen_width; // of a plotter's lines; 0 is the usual
    int left;         // where a printer's lines begin
    int dump_pixels;  // if the page is only a screen dump, its sharpest width in pixels; else 0
} Drawing;

// A line of no length is a dot. Gives false when memory runs out.
bool drawing_line(Drawing *drawing, Spot from, Spot to, const Beam *beam);
// Goes on from the line that was drawn last.
bool drawing_go_on(Drawing *drawing, const Spot *vertices, size_t count);
// The outlines begin at dark vertices, and are closed here. Letters that it covers become blanks.
bool drawing_fill(Drawing *drawing, const Spot *vertices, size_t count, const Beam *beam);
// An inset with the same corner and pixel size as the last one is painted onto that one. The
// drawing becomes one more owner of the image.
bool drawing_add_inset(Drawing *drawing, Inset inset);
// Allocates `dots`, unless the drawing has them already.
bool drawing_reserve_dots(Drawing *drawing, int width, int height, int top);
// Removes a recent letter with this place and code.
void drawing_remove_letter(Drawing *drawing, Spot at, uint32_t code);
void drawing_clear(Drawing *drawing);
bool drawing_has_text(const Drawing *drawing);
uint64_t drawing_digest(const Drawing *drawing, uint64_t seed);
void drawing_free(Drawing *drawing);

static inline bool drawing_has_picture(const Drawing *drawing) {
    return drawing->vertices.count > 0 || drawing->insets.count > 0 || drawing->dots.entries;
}

static inline size_t drawing_marks(const Drawing *drawing) {
    return drawing->vertices.count + drawing->letters.count + drawing->inset_marks;
}

static inline size_t drawing_trace_end(const Drawing *drawing, size_t trace) {
    return trace + 1 < drawing->traces.count ? drawing->traces.items[trace + 1].first
                                             : drawing->vertices.count;
}

// Whether `next` goes on where `letter` ended, in the same size.
static inline bool letter_follows(const Letter *letter, const Letter *next) {
    if (letter->angle != 0 || next->angle != 0)
        return next->continues;
    return next->abuts ||
           (next->at.y == letter->at.y && next->at.x == letter->at.x + letter->width &&
            next->width == letter->width);
}

#endif
