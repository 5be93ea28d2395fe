// Suggests similar terminal names when the user's is not known.
#include <dirent.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "engine/base/numbers.h"
#include "engine/terminals/models.h"
#include "engine/terminals/terminfo/entry.h"
#include "engine/terminals/terminfo/terminfo.h"

enum { SUGGESTIONS = 3, FARTHEST = 2 };

typedef struct {
    const char *wanted;
    struct {
        char name[TERMINFO_NAME_SIZE];
        int distance;
    } best[SUGGESTIONS];
} Search;

const char *where_names_are(void) {
    return terminfo_has_own_addresses("wy50") ? "toe -a terminfo's"
                                              : "the package ncurses-term has terminfo's";
}

// The Levenshtein distance, ignoring case. `b` must be shorter than TERMINFO_NAME_SIZE.
static int distance_between(const char *a, const char *b) {
    const size_t length = strlen(b);
    int row[TERMINFO_NAME_SIZE] = {0};
    for (size_t j = 0; j <= length; j++)
        row[j] = (int)j;
    for (; *a; a++) {
        int diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            const int changed = diagonal + (strncasecmp(a, b + j - 1, 1) == 0 ? 0 : 1);
            diagonal = row[j];
            row[j] = min_int(changed, min_int(row[j], row[j - 1]) + 1);
        }
    }
    return row[length];
}

static void consider(Search *search, const char *name) {
    if (strlen(name) >= TERMINFO_NAME_SIZE || name[0] == '.')
        return;
    const int distance = distance_between(search->wanted, name);
    for (size_t i = 0; i < SUGGESTIONS && distance <= FARTHEST; i++) {
        const int order = strcmp(name, search->best[i].name);
        if (order == 0)
            return;
        if (search->best[i].name[0] == '\0' || distance < search->best[i].distance ||
            (distance == search->best[i].distance && order < 0)) {
            memmove(search->best + i + 1, search->best + i,
                    (SUGGESTIONS - 1 - i) * sizeof *search->best);
            (void)snprintf(search->best[i].name, TERMINFO_NAME_SIZE, "%s", name);
            search->best[i].distance = distance;
            return;
        }
    }
}

// Entries lie in a folder named after their first character.
static bool search_folder(void *search, const char *parent) {
    for (int first = '0'; first <= 'z'; first++) {
        char path[PATH_SIZE + 2];
        (void)snprintf(path, sizeof path, "%s/%c", parent, first);
        DIR *folder = opendir(path);
        for (const struct dirent *file; folder && (file = readdir(folder));)
            consider(search, file->d_name);
        if (folder)
            closedir(folder);
    }
    return false;
}

void add_names_like(Buffer *out, const char *name) {
    const size_t prefix = strlen(TERMINFO_PREFIX);
    Search search = {.wanted = name + (strncmp(name, TERMINFO_PREFIX, prefix) == 0 ? prefix : 0)};
    for (size_t i = 0; model_at(i); i++)
        consider(&search, model_at(i)->name);
    entry_search(search_folder, &search);
    for (size_t i = 0; i < SUGGESTIONS && search.best[i].name[0]; i++)
        buffer_printf(out, "%s%s", i > 0 ? ", " : "", search.best[i].name);
}
