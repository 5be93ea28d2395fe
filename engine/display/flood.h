#ifndef HARDCOPY_FLOOD_H
#define HARDCOPY_FLOOD_H

#include "engine/display/plane.h"

// Lights the dark, 4-connected region around `seed`, through `tile` unless that is NULL. Adds its
// cost in dots to *work. Gives false when memory runs out.
bool plane_flood(Plane *plane, Dot seed, const Tile *tile, uint64_t *work);

#endif
