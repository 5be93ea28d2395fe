// The copies that show a display as it stands: screen and alpha.
#ifndef HARDCOPY_SCREEN_COPY_H
#define HARDCOPY_SCREEN_COPY_H

#include "engine/display/display.h"
#include "printers/media/press.h"

// Sets the sheet's size for this display.
void size_sheet(Sheet *sheet, const Display *display);
// Adds the display's characters, unseen, so that a picture of dots can be searched.
void add_hidden_text(Press *press, const Display *display);

// Fills the sheet that the press has begun. An alpha copy is without graphics.
void draw_screen(Press *press, const Display *display, bool with_graphics);
// Draws the cursor as a tint, so that the character in its cell stays legible.
void add_cursor(Sheet *sheet, const Display *display);

#endif
