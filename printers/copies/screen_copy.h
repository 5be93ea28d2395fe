// The copies that show a display as it stands: screen and alpha.
#ifndef HARDCOPY_SCREEN_COPY_H
#define HARDCOPY_SCREEN_COPY_H

#include "engine/display/display.h"
#include "printers/press.h"

// Sets the sheet's size for this display.
void size_sheet(Sheet *sheet, const Display *display);
// Adds the display's characters, unseen, so that a picture of dots can be searched.
void add_hidden_text(Sheet *sheet, const Display *display, const Theme *theme);

// Adds the display's text as the printer port gets it in an alpha copy.
void add_port_lines(Buffer *out, const Display *display);

// Each fills the sheet that the press has begun. Alpha has the characters alone.
void copy_screen(Press *press, const Display *display);
void copy_alpha(Press *press, const Display *display);

#endif
