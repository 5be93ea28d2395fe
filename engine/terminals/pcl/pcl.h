// What the parts of the PCL model share.
#ifndef HARDCOPY_PCL_H
#define HARDCOPY_PCL_H

#include "engine/terminals/paper/jobs.h"
#include "engine/terminals/paper/print_head.h"
#include "engine/terminals/pcl/pcl_syntax.h"

enum { MOST_PLANES = 4, LONGEST_RASTER_ROW = 8192, MOST_PUSHED = 20 };

typedef struct {
    int pitch;  // the width of a character
    int height; // 0 leaves it to the pitch
    bool is_bold, is_italic, is_proportional;
    const char *symbol_set; // as iconv names it
} PclFont;

typedef struct {
    PclFont fonts[2]; // the primary and the secondary
    size_t shift;
    int hmi; // the horizontal motion index: how far a character moves the cursor
    bool is_underlined, wraps;
} PclText;

// The head's x counts from the logical page's left edge, and its y from the paper's top.
typedef struct {
    int paper_width, paper_length; // upright
    bool is_landscape;
    int left_offset;        // of the logical page from where it usually is
    int left, right;        // the margins
    int top, bottom;        // where a page's lines start and end
    bool skips_perforation; // else they end at the paper's end
    int vmi;                // the vertical motion index: how far a line moves the cursor
    int unit;               // PCL units in an inch
    int line_termination;
    bool is_home; // the cursor has not moved, so it follows the top margin and the spacing
    struct {
        int x, y;
    } pushed[MOST_PUSHED];
    size_t pushed_count;
} PclPage;

// The previous row of a plane, which delta row compression modifies. Its bytes past `size` are
// zero.
typedef struct {
    uint8_t bytes[LONGEST_RASTER_ROW];
    size_t size;
} SeedRow;

typedef struct {
    int resolution; // 0 until the job sets it
    int width;      // in dots; 0 until the job sets it
    int compression;
    int planes;         // as ESC * r # U has them: negative for inks, and 3 for red, green and blue
    bool follows_page;  // else rows run across the upright paper, whatever the orientation
    bool is_unreadable; // its colour mode is one that we do not decode
    bool is_started;
    int margin;       // where rows start
    int across, down; // the size of a dot; 0 before the first row
    size_t plane;     // the plane that comes next
} PclRaster;

typedef struct {
    PclSyntax syntax;
    HeldCommand held;
    PrintHead head;
    PclText text;
    PclPage page;
    PclRaster raster;
    SeedRow seeds[MOST_PLANES];
    CodePage code_page;
    bool is_in_macro, is_in_plot, has_had_return;
} Pcl;

// Each carries out a command and gives its meaning, or NULL if it does not handle that command.
const char *pcl_text_command(Terminal *terminal, Pcl *printer, const PclCommand *command);
const char *pcl_page_command(Pcl *printer, const PclCommand *command);
const char *pcl_raster_command(Terminal *terminal, Pcl *printer, const PclCommand *command);

void pcl_reset_text(Pcl *printer);
void pcl_shift_font(Pcl *printer, size_t shift);
void pcl_print(Terminal *terminal, Pcl *printer, uint8_t byte);

void pcl_reset_page(Pcl *printer);
void pcl_clear_margins(Pcl *printer);
void pcl_feed(Pcl *printer, int distance);
void pcl_eject(Pcl *printer);

#endif
