// Outlines from the fonts on this machine. Nothing is loaded until a glyph is asked for.
#ifndef HARDCOPY_SYSTEM_FONT_H
#define HARDCOPY_SYSTEM_FONT_H

#include <stdint.h>

#include "printers/lettering/outline.h"

typedef struct SystemFonts SystemFonts;

// `choice` is a font's name or file, or NULL for a monospaced one. Gives NULL without memory.
SystemFonts *system_fonts_open(const char *choice);
void system_fonts_close(SystemFonts *fonts);

// Whether the chosen font exists.
bool system_fonts_available(SystemFonts *fonts);
// Fits the character to `cells` cells, from the chosen font or else any that has it.
bool system_fonts_outline(SystemFonts *fonts, uint32_t code, int cells, bool bold,
                          Outline *outline);

#endif
