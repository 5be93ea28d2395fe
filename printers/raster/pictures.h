// Images, scaled onto a canvas in colour.
#ifndef HARDCOPY_PICTURES_H
#define HARDCOPY_PICTURES_H

#include "printers/raster/canvas.h"
#include "printers/sheet.h"

// `box` is in pixels, and is taken to the nearest. Each pixel gets the mean of what it covers.
void paint_image(Canvas *canvas, const Image *image, Box box);

#endif
