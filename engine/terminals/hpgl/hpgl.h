// What the parts of the HP-GL model share. Points are in plotter units, in the coordinate system as
// rotated by RO, unless a comment says user units.
#ifndef HARDCOPY_HPGL_H
#define HARDCOPY_HPGL_H

#include "engine/terminals/hpgl/hpgl_syntax.h"
#include "engine/terminals/hpgl/plot_sheet.h"
#include "engine/terminals/paper/jobs.h"
#include "engine/terminals/pcl/pcl_syntax.h"

enum { MOST_PARAMETERS = 1024, LONGEST_LABEL = 1024 };

typedef struct {
    double left, bottom, right, top;
} Window;

// The coordinate system: scaling, rotation and clipping.
typedef struct {
    Point p1, p2;     // the scaling points
    Point hard_limit; // the far corner of the plotting area, before it is turned
    bool is_a3;
    bool is_scaled;
    double range[5];     // SC's parameters
    Point scale, offset; // from the user's units
    int quarter_turns;   // anticlockwise
    bool has_window;
    Window window;
} HpglFrame;

typedef struct {
    Point at;
    uint8_t number; // 0 when it has been put away
    bool is_down, is_relative;
    bool owes_dot; // it was lowered and has not moved, so lifting it leaves a dot
    bool is_dashed;
    int line_type;
    double pattern_length; // in per cent of the diagonal from P1 to P2
    double phase;          // how much of the pattern has been drawn, from 0 to 1
    bool chords_deviate;   // CT1: chord tolerance is a distance, not an angle
    double ticks[2];       // TL: lengths on the positive and the negative side, in per cent
    int fill_type;
    double fill_spacing, fill_angle; // 0 is the usual spacing
} HpglPen;

typedef struct {
    Point at;
    bool starts; // it is the first of an outline
    bool is_drawn;
} Corner;

typedef LIST(Corner) Corners;

typedef struct {
    Corners corners;
    Point start;      // of the last outline
    bool is_open;     // polygon mode (PM): moves add corners, and draw nothing
    bool has_outline; // an outline has been started, and not closed
} HpglPolygon;

typedef struct {
    Point size; // of a capital: in per cent of P2 - P1 if relative, else in plotter units
    Point direction;
    bool has_relative_size, has_relative_direction;
    double slant;
    Point extra_space; // in cells
    bool prints_terminator;
    int origin;
    Point carriage; // the carriage-return point: CR moves back level with it
    int sets[2];
    size_t shift;
    uint8_t symbol; // drawn at each point; or NUL
} HpglLettering;

typedef struct {
    uint8_t bytes[LONGEST_LABEL];
    size_t size;
} Label;

typedef struct {
    Terminal *terminal;
    HpglSyntax syntax;
    PclSyntax pcl;
    bool is_in_pcl;
    HeldCommand held;
    int mnemonic; // of the instruction being read, or 0
    double parameters[MOST_PARAMETERS];
    size_t count;

    HpglFrame frame;
    HpglPen pen;
    HpglPolygon polygon;
    HpglLettering lettering;
    Label label, buffered_label;
    CodePage code_page;
    PlotSheet sheet;
} Hpgl;

static inline double parameter_or(const Hpgl *plotter, size_t index, double usual) {
    return index < plotter->count ? plotter->parameters[index] : usual;
}

// Each carries out the instruction that has been read and gives its meaning, or NULL if it does not
// handle that instruction.
const char *hpgl_frame_instruction(Hpgl *plotter);
const char *hpgl_shape_instruction(Hpgl *plotter);
const char *hpgl_label_instruction(Hpgl *plotter);

// hpgl_frame.c
void hpgl_reset_frame(Hpgl *plotter, bool is_whole);
// Converts from user units: an absolute point, or one relative to the pen.
Point hpgl_point(const Hpgl *plotter, double x, double y, bool is_relative);
double hpgl_diagonal(const HpglFrame *frame);
Point hpgl_on_sheet(const HpglFrame *frame, Point point);
// Where the pen may draw.
Window hpgl_window(const Hpgl *plotter);
// Clamps a point to the range of the plotter's numbers.
Point hpgl_within_reach(Point point);

// hpgl_lines.c
// Whether a pen is selected. Warns if not.
bool hpgl_has_pen(const Hpgl *plotter);
void hpgl_draw_solid(Hpgl *plotter, Point from, Point to);
void hpgl_draw_in_type(Hpgl *plotter, Point from, Point to);
// Moves the pen, and draws if it is down. In polygon mode it adds a corner instead.
void hpgl_move(Hpgl *plotter, Point to);
void hpgl_lift(Hpgl *plotter);
void hpgl_add_corner(Hpgl *plotter, Corner corner);

// hpgl_fill.c
void hpgl_fill_polygon(Hpgl *plotter);

// hpgl_labels.c
void hpgl_reset_lettering(Hpgl *plotter);
void hpgl_take_text(Hpgl *plotter, Bytes text);
void hpgl_draw_symbol(Hpgl *plotter);

#endif
