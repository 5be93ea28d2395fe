// Images, scaled onto a canvas. A canvas without colour takes only their alpha, as its ink.
#ifndef HARDCOPY_PICTURES_H
#define HARDCOPY_PICTURES_H

#include "printers/raster/canvas.h"
#include "printers/sheets/sheet.h"

// `box` is in pixels, and is taken to the nearest. Each pixel gets the mean of what it covers.
// Gives false when memory runs out.
bool paint_image(Canvas *canvas, const Image *image, Box box);

#endif
