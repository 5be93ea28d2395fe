#define _GNU_SOURCE // for O_TMPFILE, where there is one
#include "cli/files/draft.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/files/files.h"

static int open_nameless(const char *hidden) {
#ifdef O_TMPFILE
    // It gets its name through /proc.
    char *directory = access("/proc/self/fd", X_OK) == 0 ? directory_of(hidden) : NULL;
    const int descriptor = directory ? open(directory, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666) : -1;
    free(directory);
    return descriptor;
#else
    (void)hidden;
    return -1;
#endif
}

int draft_open(Draft *draft, const char *hidden) {
    draft->descriptor = open_nameless(hidden);
    draft->nameless = draft->descriptor >= 0;
    if (!draft->nameless) {
        unlink(hidden);
        draft->descriptor = open(hidden, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
    }
    return draft->descriptor >= 0 ? 0 : errno;
}

static int link_as(const Draft *draft, const char *path) {
    char self[64];
    (void)snprintf(self, sizeof self, "/proc/self/fd/%d", draft->descriptor);
    return linkat(AT_FDCWD, self, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0 ? 0 : errno;
}

static int close_draft(Draft *draft) {
    const int error = draft->descriptor < 0 || close(draft->descriptor) == 0 ? 0 : errno;
    *draft = (Draft){-1, false};
    return error;
}

int draft_park(Draft *draft, const char *hidden) {
    if (draft->nameless)
        unlink(hidden);
    const int error = draft->nameless ? link_as(draft, hidden) : 0;
    const int closed = close_draft(draft);
    return error != 0 ? error : closed;
}

int draft_publish(Draft *draft, const char *hidden, const char *path) {
    if (draft->nameless && link_as(draft, path) == 0) {
        const int error = close_draft(draft);
        if (error != 0)
            unlink(path);
        return error;
    }
    const int error = draft_park(draft, hidden);
    struct stat replaced;
    if (error == 0 && stat(path, &replaced) == 0)
        chmod(hidden, replaced.st_mode & 0777);
    return error != 0 ? error : rename(hidden, path) == 0 ? 0 : errno;
}

void draft_discard(Draft *draft, const char *hidden) {
    if (!draft->nameless)
        unlink(hidden);
    close_draft(draft);
}
