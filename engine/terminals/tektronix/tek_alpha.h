// The Tektronix's alpha cursor, with its four character sizes and two margins.
#ifndef HARDCOPY_TEK_ALPHA_H
#define HARDCOPY_TEK_ALPHA_H

#include "engine/terminals/shared/terminal.h"

typedef struct {
    int x, y;
    int size; // 0 to 3, for ESC 8 to ESC ;
    bool second_margin;
    bool addressed;      // a graphic address placed the current line
    int running_lines;   // lines on this page that no address placed
    bool crosses_middle; // one of those lines runs from the first margin past the second
    bool overprints;     // the next character would land on a full page of text
} TekCursor;

// Resets the cursor for a new page. The character size is kept.
void tek_cursor_home(TekCursor *cursor);
void tek_cursor_resize(TekCursor *cursor, int size);
void tek_cursor_place(TekCursor *cursor, Spot spot);
void tek_cursor_return(TekCursor *cursor);
void tek_cursor_left(TekCursor *cursor);
void tek_cursor_right(TekCursor *cursor);
void tek_cursor_up(TekCursor *cursor);
void tek_cursor_down(TekCursor *cursor);

void tek_erase_page(Display *display, TekCursor *cursor);
void tek_write(Display *display, TekCursor *cursor, uint8_t code, Colour colour);

#endif
