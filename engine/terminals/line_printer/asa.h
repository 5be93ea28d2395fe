// FORTRAN's listings, whose first column controls a line printer's carriage.
#ifndef HARDCOPY_ASA_H
#define HARDCOPY_ASA_H

#include "engine/base/buffer.h"

// Whether plain text looks like such a listing.
bool is_asa_listing(Bytes text);

#endif
