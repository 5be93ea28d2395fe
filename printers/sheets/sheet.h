// One page, as a picture format is given it. A sheet is SHEET_WIDTH units wide, with y downward.
// Its patches are painted first, then pictures, bitmaps, strokes and runs.
#ifndef HARDCOPY_SHEET_H
#define HARDCOPY_SHEET_H

#include "engine/base/buffer.h"
#include "engine/display/graphics/drawing.h"
#include "engine/display/graphics/image.h"
#include "engine/display/graphics/plane.h"
#include "printers/sheets/theme.h"

enum { SHEET_WIDTH = DRAWING_WIDTH };

typedef struct {
    double x, y, width, height;
} Box;

typedef struct {
    Box box;
    Paint paint;
    bool round;
} Patch;

typedef struct {
    Box box;
    Plane plane;
    bool printed; // in a matrix printer's round dots
    bool whole;   // it is the device's own raster, with all that the screen showed
} Bitmap;

typedef struct {
    Box box;
    Image *image;
    bool is_strip;  // of a row, to be joined to the one above it
    bool is_shades; // of the ink, by its alpha alone
} Picture;

typedef struct {
    Box box;
    size_t address; // where it begins in the sheet's addresses
} Link;

// Lines through some of the sheet's vertices, whose y goes upward from `floor`.
typedef struct {
    size_t first, count;
    double floor;
    int top; // their greatest y, where that may be more than DRAWING_WIDTH
    double width;
    LineStyle style;
    Paint paint;
    uint8_t pattern, pitch; // as in a Beam
    bool filled;            // they are outlines, and what an odd number of them enclose is painted
} Stroke;

static inline int stroke_reach(const Stroke *stroke) {
    return stroke->top > DRAWING_WIDTH ? stroke->top : DRAWING_WIDTH;
}

typedef enum { FACE_DOTS, FACE_STROKE, FACE_SYSTEM, FACE_BLANK } FaceKind;

typedef struct {
    FaceKind kind;
    const DotFace *dots;
    bool bold, italic;
} Face;

static inline bool same_face(const Face *a, const Face *b) {
    return a->kind == b->kind && a->dots == b->dots && a->bold == b->bold && a->italic == b->italic;
}

typedef enum { SHOW_WHOLE, SHOW_UPPER_HALF, SHOW_LOWER_HALF } Showing;

// Some of the sheet's codes in cells side by side. A wide character is followed by WIDE_TAIL.
typedef struct {
    Box cell; // the first
    size_t first, count;
    Face face;
    Paint paint;
    bool hidden;   // there for searching only, as something else shows it
    bool ornament; // there to be seen only
    Showing showing;
    double angle; // of a hidden run, about the left end of its baseline
} Run;

// The part of the run's cells that shows.
static inline Box run_box(const Run *run) {
    const double height = run->showing == SHOW_WHOLE ? run->cell.height : run->cell.height / 2;
    return (Box){run->cell.x, run->cell.y + (run->showing == SHOW_LOWER_HALF ? height : 0),
                 run->cell.width * (double)run->count, height};
}

// Zero is an empty sheet.
typedef struct {
    Theme theme;
    double height;
    double width_in_points; // its natural size
    int width_in_pixels;    // if the sheet is a raster, which has no margin by default; else 0
    bool is_page;           // it has its paper's shape and margins already
    double repeated_height; // of the rows at its top that the sheet before had too
    double used_height;     // of a page of running text, down to its last line
    double least_height;    // that such a page may be cut to; 0 if it keeps its own
    bool failed;            // memory ran out
    LIST(Patch) patches;
    LIST(Picture) pictures;
    LIST(Bitmap) bitmaps;
    LIST(Spot) vertices;
    LIST(Stroke) strokes;
    LIST(uint32_t) codes;
    LIST(Run) runs;
    LIST(Link) links;
    Buffer addresses; // each ends in NUL
} Sheet;

// Empties it, and keeps its memory for the next.
void sheet_reset(Sheet *sheet);
void sheet_free(Sheet *sheet);

void sheet_add_patch(Sheet *sheet, Patch patch);
// Takes the bitmap's plane over.
void sheet_add_bitmap(Sheet *sheet, Bitmap bitmap);
void sheet_add_stroke(Sheet *sheet, Stroke stroke, const Spot *vertices);
void sheet_add_run(Sheet *sheet, Run run, const uint32_t *codes);
// The sheet becomes one more owner of the image.
void sheet_add_picture(Sheet *sheet, Picture picture);
void sheet_add_link(Sheet *sheet, Box box, const char *address);

static inline const char *link_address(const Sheet *sheet, const Link *link) {
    return (const char *)sheet->addresses.data + link->address;
}

// Makes one picture of each run of strips.
void sheet_join_strips(Sheet *sheet);
// Turns shares of its theme's ink into outright colours, so that it can lie on another background.
void sheet_make_definite(Sheet *sheet);
// Shortens a page of running text.
void sheet_cut(Sheet *sheet, double height);
// Puts `piece` below what is there, less its repeated rows.
void sheet_append(Sheet *sheet, const Sheet *piece);

size_t sheet_marks(const Sheet *sheet);
// The bounds of all that is drawn; the whole sheet when that is nothing.
Box sheet_ink(const Sheet *sheet);

enum { MOST_DASHES = 8 };

// The lengths of a line style's dashes and gaps in turn, and their number: 0 for a solid line.
size_t stroke_dashes(const Stroke *stroke, double dashes[MOST_DASHES]);
// The diameter of a printer's dot in a bitmap.
double bitmap_dot_size(const Bitmap *bitmap);

#endif
