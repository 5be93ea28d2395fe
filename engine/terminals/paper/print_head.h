// The print head that all the printers share. A model moves it and prints characters and rows of
// dots; the page reaches the display when it is ejected.
#ifndef HARDCOPY_PRINT_HEAD_H
#define HARDCOPY_PRINT_HEAD_H

#include "engine/terminals/paper/dot_rows.h"
#include "engine/terminals/paper/paper.h"
#include "fonts/path.h"

// The size and style of a printed character.
typedef struct {
    int width, height; // of its cell
    int baseline;      // distance below the head
    int rise;          // above the baseline, for a superscript
    int leading;       // from line to line; 0 is the cell's height
    bool bold, italic, underlined;
    Rgb colour; // 0 is black
} Type;

// Where the baseline is in a cell whose top is at the head.
static inline int baseline_in(int height) {
    return height * CELL_BASELINE / CELL_HEIGHT;
}

// Rounds a length and clamps it to the largest paper, as a job's numbers may be anything.
static inline int on_paper(double length) {
    return length >= LARGEST_PAPER    ? LARGEST_PAPER
           : length <= -LARGEST_PAPER ? -LARGEST_PAPER
                                      : (int)(length + (length < 0 ? -0.5 : 0.5));
}

typedef struct {
    int x, y; // of its baseline's left end
    uint32_t code;
    Type type;
} Struck;

// head_load() starts it, and head_free() frees it.
typedef struct {
    int width, length; // of the paper, held as it is read; it grows to fit what is printed
    int left, top;     // where on the paper the head is when x and y are 0
    int spare_top;     // how much of `top` may be given up to make a full page fit
    int x, y;          // of the head, rightward and downward
    bool keeps_paper;  // show the whole page even if the job is a single picture (a screen dump)

    LIST(Struck) characters;
    DotRows dots;
    DotRows turned_dots; // in the frame of a page that is turned a quarter clockwise
    int dots_end;        // the y just below the lowest dot
    bool has_text;
    LIST(Inset) pictures; // in the head's units
    bool is_ejected;      // the lists above hold a page that has been ejected
    int ejected_width, ejected_length;
    uint64_t pages;
} PrintHead;

// Letter paper, with the head a quarter of an inch from its left edge.
void head_load(PrintHead *head);
// Prints at the head, and moves it right by the cell's width.
void head_print(Terminal *terminal, PrintHead *head, uint32_t code, const Type *type);
// Prints a row of dots. `row.x` and `row.y` are relative to the head, which does not move. Blank
// dots count towards the picture's size.
void head_print_dots(Terminal *terminal, PrintHead *head, DotRow row, Bytes bits);
// Prints a row that runs down the page from the head; `row.x` and `row.y` are ignored. The next
// such row belongs to its left.
void head_print_turned_dots(Terminal *terminal, PrintHead *head, DotRow row, Bytes bits);
// Prints a whole picture, relative to the head. Its position and pixel size are in paper units.
void head_print_picture(Terminal *terminal, PrintHead *head, Inset picture);
// Gives the y just below the lowest dot if the current page has no text; else 0.
int head_lone_dots_end(const PrintHead *head);
// Ends the page, and puts the head at the top of the next. x stays.
void head_eject(PrintHead *head);
// For Model.finish: shows the last page.
void head_finish(Terminal *terminal, PrintHead *head);
void head_free(PrintHead *head);

#endif
