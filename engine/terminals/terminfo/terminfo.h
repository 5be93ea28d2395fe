// A model of any terminal that terminfo describes.
#ifndef HARDCOPY_TERMINFO_H
#define HARDCOPY_TERMINFO_H

#include "engine/terminals/shared/terminal.h"

#define TERMINFO_PREFIX "terminfo:"

enum { TERMINFO_NAME_SIZE = 64 };

// It holds nothing to free, and must not move once it is made.
typedef struct {
    Model model;
    Device device;
    char name[TERMINFO_NAME_SIZE]; // with the prefix
    char size[24];
    bool has_own_addresses; // it can address the cursor, and not as an xterm does
} TerminfoModel;

// `name` may have the prefix. Gives NULL if there is no such entry.
const Model *terminfo_model(TerminfoModel *room, const char *name);

// Advice on how to come by the names of terminfo's terminals.
const char *where_names_are(void);
// Adds up to three names of entries and models that are like `name`, with commas between them.
void add_names_like(Buffer *out, const char *name);

#endif
