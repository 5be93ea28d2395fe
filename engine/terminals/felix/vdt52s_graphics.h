// The VECTOR, BLOCK, MARKER and PAINT modes of the VDT 52S.
#ifndef HARDCOPY_VDT52S_GRAPHICS_H
#define HARDCOPY_VDT52S_GRAPHICS_H

#include "engine/terminals/shared/terminal.h"
#include "engine/terminals/tektronix/tek_address.h"

// In the order of their status bytes, from '0'.
typedef enum { VDT_ALPHA, VDT_GIN, VDT_VECTOR, VDT_BLOCK, VDT_MARKER, VDT_PAINT } VdtMode;
typedef enum { VDT_OR, VDT_XOR, VDT_DEL, VDT_PATTERN } VdtAttribute;

typedef struct {
    VdtMode mode;
    VdtAttribute attribute;
    TekAddress address;
    Spot received; // the current graphic position as the host sent it
    Dot position;  // the same position, scaled to the bit plane
    bool dark;     // the next address moves without drawing
    int scale_x, scale_y;
    uint16_t line_pattern;
    uint16_t turned_pattern; // line_pattern, rotated to where the last vector left off
    Tile tile;
    unsigned marker;
} VdtGraphics;

void vdt_graphics_reset(VdtGraphics *graphics, const Settings *settings);
// Acts on a complete address.
const char *vdt_graphics_go(Terminal *terminal, VdtGraphics *graphics);

// The commands that take arguments: ESC s, ESC p, ESC q and ESC m.
void vdt_graphics_set_scale(VdtGraphics *graphics, const uint8_t arguments[2]);
void vdt_graphics_set_line_pattern(VdtGraphics *graphics, const uint8_t arguments[4]);
void vdt_graphics_set_tile(VdtGraphics *graphics, const uint8_t arguments[64]);
void vdt_graphics_set_marker(VdtGraphics *graphics, uint8_t argument);

#endif
