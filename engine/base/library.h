// Cairo, HarfBuzz and uchardet are loaded when a job needs them, as loading is half of a small job.
#ifndef HARDCOPY_LIBRARY_H
#define HARDCOPY_LIBRARY_H

#include "engine/base/report.h"

// Gives NULL after recording a failure. It stays loaded, for the next input.
void *load_library(const char *file, Report *report);
// The same for one of its functions. `library` may be NULL.
void *load_symbol(void *library, const char *file, const char *name, Report *report);

// The function of that name, whose header has been included.
#define LOAD_FUNCTION(library, file, name, report)                                                 \
    ((__typeof__(&(name)))load_symbol(library, file, #name, report))

#endif
