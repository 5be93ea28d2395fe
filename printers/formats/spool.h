// A temporary file, for what must wait until the head of an output is known.
#ifndef HARDCOPY_SPOOL_H
#define HARDCOPY_SPOOL_H

#include <stdio.h>

#include "printers/formats/format.h"

// Zero is an empty one. All give false after recording a failure.
typedef struct {
    FILE *file;
    uint64_t size;
} Spool;

bool spool_add(Spool *spool, Bytes bytes, Report *report);
bool spool_replace(Spool *spool, uint64_t offset, Bytes bytes, Report *report);
bool spool_read(Spool *spool, uint64_t offset, void *into, size_t size, Report *report);
// Adds all of it to the output.
bool spool_pass_on(Spool *spool, Writer *writer);
void spool_close(Spool *spool);

#endif
