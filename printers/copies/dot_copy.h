// The copies that are made of dots: graphic and readback. Each fills the sheet that the press has
// begun.
#ifndef HARDCOPY_DOT_COPY_H
#define HARDCOPY_DOT_COPY_H

#include "engine/display/display.h"
#include "printers/press.h"

void copy_graphic(Press *press, const Display *display);
void copy_readback(Press *press, const Display *display, bool from_bottom);

#endif
