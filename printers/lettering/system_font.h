// Glyphs from the fonts on this machine. Nothing is loaded until a glyph is asked for.
#ifndef HARDCOPY_SYSTEM_FONT_H
#define HARDCOPY_SYSTEM_FONT_H

#include <stdint.h>

#include "engine/base/report.h"
#include "engine/display/graphics/image.h"
#include "printers/lettering/outline.h"

typedef struct SystemFonts SystemFonts;

// `choice` is a font's name or file, or NULL for a monospaced one. Gives NULL without memory.
SystemFonts *system_fonts_open(const char *choice);
void system_fonts_close(SystemFonts *fonts);

// Whether the chosen font exists.
bool system_fonts_available(SystemFonts *fonts);
// Why the chosen font is not available, as the end of a sentence about it.
const char *system_fonts_problem(const SystemFonts *fonts);

typedef enum { FROM_NO_FONT, FROM_CHOSEN_FONT, FROM_OTHER_FONT } FontSource;

// Fits the character to `cells` cells, from the chosen font or else any that has it.
FontSource system_fonts_outline(SystemFonts *fonts, uint32_t code, int cells, bool bold,
                                Outline *outline);
// The one picture that a colour font has for these characters, or NULL. Only joining several
// characters can give a warning, so `report` may be NULL when `count` is 1.
Image *system_fonts_image(SystemFonts *fonts, const uint32_t *codes, size_t count, Report *report);

#endif
