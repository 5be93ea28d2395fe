// Libraries that few jobs need are loaded when one does, as loading is half of a small job.
#ifndef HARDCOPY_LIBRARY_H
#define HARDCOPY_LIBRARY_H

#include <dlfcn.h>

#include "engine/base/report.h"

// The function of that name, whose header has been included.
#define LOADED(library, name) ((__typeof__(&(name)))dlsym(library, #name))

// Gives NULL after recording a failure. It stays loaded, for the next input.
static inline void *load_library(const char *file, Report *report) {
    void *library = dlopen(file, RTLD_LAZY);
    if (!library)
        report_fail(report, "this needs a library that cannot be loaded: %s", dlerror());
    return library;
}

#endif
