// What a storage tube holds: vectors and lettering, in Tektronix units with y upward.
#ifndef HARDCOPY_DRAWING_H
#define HARDCOPY_DRAWING_H

#include "engine/base/list.h"
#include "engine/display/style.h"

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
} Beam;

// The vertices from `first` up to the next trace's were drawn with this beam.
typedef struct {
    size_t first;
    Beam beam;
} Trace;

// One character, placed by the left end of its baseline.
typedef struct {
    Spot at;
    uint8_t code;
    uint8_t width, height; // of its cell
    bool addressed;        // part of a label that an address placed, not of running text
    bool second_margin;
    bool ends_line; // the text wrapped after it
    Colour colour;
} Letter;

// Zero is an empty drawing.
typedef struct {
    LIST(Spot) vertices;
    LIST(Trace) traces;
    LIST(Letter) letters;
} Drawing;

// A line of no length is a dot. Gives false when memory runs out.
bool drawing_line(Drawing *drawing, Spot from, Spot to, const Beam *beam);
// Removes a recent letter with this place and code.
void drawing_remove_letter(Drawing *drawing, Spot at, uint8_t code);
void drawing_clear(Drawing *drawing);
bool drawing_has_text(const Drawing *drawing);
uint64_t drawing_digest(const Drawing *drawing, uint64_t seed);
void drawing_free(Drawing *drawing);

static inline size_t drawing_marks(const Drawing *drawing) {
    return drawing->vertices.count + drawing->letters.count;
}

static inline size_t drawing_trace_end(const Drawing *drawing, size_t trace) {
    return trace + 1 < drawing->traces.count ? drawing->traces.items[trace + 1].first
                                             : drawing->vertices.count;
}

// Whether `next` goes on where `letter` ended, in the same size.
static inline bool letter_follows(const Letter *letter, const Letter *next) {
    return next->at.y == letter->at.y && next->at.x == letter->at.x + letter->width &&
           next->width == letter->width;
}

#endif
