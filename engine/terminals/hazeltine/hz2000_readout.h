// The Hazeltine's print and transmit, which read its memory back up to a symbol that they leave.
#ifndef HARDCOPY_HZ2000_READOUT_H
#define HARDCOPY_HZ2000_READOUT_H

#include "engine/terminals/shared/terminal.h"

#define TRANSMIT_SYMBOL U'■'

Command hz2000_print, hz2000_transmit;

#endif
