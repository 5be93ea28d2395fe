// The alpha commands that the Felix VDT 40C and VDT 52S share.
#ifndef HARDCOPY_FELIX_H
#define HARDCOPY_FELIX_H

#include "engine/terminals/vt52/vt52_family.h"

Vt52Commands felix_escape, felix_control;
// The Felix terminals take the byte after ESC as the command, whatever it is.
Step felix_step(Terminal *terminal, Vt52 *vt52, Bytes input, Vt52Commands *escape,
                Vt52Commands *control);

#endif
