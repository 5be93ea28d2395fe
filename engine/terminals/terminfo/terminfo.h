// A model of any terminal that terminfo describes.
#ifndef HARDCOPY_TERMINFO_H
#define HARDCOPY_TERMINFO_H

#include "engine/terminals/shared/terminal.h"

#define TERMINFO_PREFIX "terminfo:"

enum { TERMINFO_NAME_SIZE = 64 };

// Storage for one model. A zeroed struct is empty. It must not move once it holds a model, which
// points into it.
typedef struct {
    Model model;
    Device device;
    char name[TERMINFO_NAME_SIZE]; // with the prefix
    char size[24];
    struct Language *language; // for the entry's own screen size; shared by the model's terminals
} TerminfoModel;

// Builds the model in `room`, or reuses the one there if it has this name. `name` may start with
// TERMINFO_PREFIX. Gives NULL if there is no such entry.
const Model *terminfo_model(TerminfoModel *room, const char *name);
// Frees the language. `room->name` stays valid.
void terminfo_model_free(TerminfoModel *room);

// Whether the entry exists and has a cursor address (cup) that is not a CSI sequence.
bool terminfo_has_own_addresses(const char *name);

// The end of an error message, which tells the user where to find terminfo's terminal names.
const char *where_names_are(void);
// Adds up to three names of entries and models that are like `name`, with commas between them.
void add_names_like(Buffer *out, const char *name);

#endif
