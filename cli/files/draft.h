// A file that nobody sees until it is whole. Each function gives 0, or an errno.
#ifndef HARDCOPY_DRAFT_H
#define HARDCOPY_DRAFT_H

#include <stdbool.h>

typedef struct {
    int descriptor;
    bool nameless; // the system forgets it if we die, even by SIGKILL
} Draft;

// Opens one in the directory of `hidden`, which becomes its name if it needs one.
int draft_open(Draft *draft, const char *hidden);
// Closes it under the name `hidden`.
int draft_park(Draft *draft, const char *hidden);
// Gives it the name `path` in one step, with the permissions of any file that it replaces.
int draft_publish(Draft *draft, const char *hidden, const char *path);
void draft_discard(Draft *draft, const char *hidden);

#endif
