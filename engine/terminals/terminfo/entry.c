#include "engine/terminals/terminfo/entry.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    bool (*visit)(void *context, const char *folder);
    void *context;
} Visitor;

// A path that is too long to hold is too long to open.
static bool visit_path(Visitor visitor, const char *start, size_t length, const char *ending) {
    char folder[PATH_SIZE];
    return length > 0 && length + strlen(ending) < sizeof folder &&
           snprintf(folder, sizeof folder, "%.*s%s", (int)length, start, ending) > 0 &&
           visitor.visit(visitor.context, folder);
}

static bool visit_variable(Visitor visitor, const char *name, const char *ending) {
    const char *value = getenv(name);
    return value && visit_path(visitor, value, strlen(value), ending);
}

// An empty name in the list stands for the first of the system's folders.
static bool visit_list(Visitor visitor, const char *list, const char *system) {
    while (list) {
        const size_t length = strcspn(list, ":");
        const char *folder = length > 0 ? list : system;
        if (visit_path(visitor, folder, strcspn(folder, ":"), ""))
            return true;
        list = list[length] ? list + length + 1 : NULL;
    }
    return false;
}

// unibilium's own search leaves out the system's folders when TERMINFO_DIRS is set.
void entry_search(bool (*visit)(void *context, const char *folder), void *context) {
    const char *system = unibi_terminfo_dirs;
    const Visitor visitor = {visit, context};
    if (!visit_variable(visitor, "TERMINFO", "") &&
        !visit_variable(visitor, "HOME", "/.terminfo") &&
        !visit_list(visitor, getenv("TERMINFO_DIRS"), system))
        visit_list(visitor, system, system);
}

typedef struct {
    const char *name;
    Entry found;
} Lookup;

// An entry is in a folder named after its first character, or after that character's hexadecimal
// code on file systems that ignore case.
static bool look_in(void *context, const char *folder) {
    Lookup *lookup = context;
    for (int hexadecimal = 0; hexadecimal < 2; hexadecimal++) {
        char path[PATH_SIZE];
        const int length = snprintf(path, sizeof path, hexadecimal ? "%s/%02x/%s" : "%s/%c/%s",
                                    folder, (uint8_t)lookup->name[0], lookup->name);
        unibi_term *term = length > 0 && length < PATH_SIZE ? unibi_from_file(path) : NULL;
        if (term) {
            lookup->found = (Entry){term};
            return true;
        }
    }
    return false;
}

bool entry_open(Entry *entry, const char *name) {
    Lookup lookup = {.name = name};
    // A name may come from a recording, and must not lead out of the folders.
    if (name[0] != '\0' && name[0] != '.' && !strchr(name, '/'))
        entry_search(look_in, &lookup);
    *entry = lookup.found;
    return entry->term != NULL;
}

void entry_close(Entry *entry) {
    if (entry->term)
        unibi_destroy(entry->term);
    *entry = (Entry){0};
}

bool entry_flag(const Entry *entry, enum unibi_boolean name) {
    return unibi_get_bool(entry->term, name) > 0;
}

int entry_number(const Entry *entry, enum unibi_numeric name) {
    return unibi_get_num(entry->term, name);
}

const char *entry_string(const Entry *entry, enum unibi_string name) {
    return unibi_get_str(entry->term, name);
}

const char *entry_extended_string(const Entry *entry, const char *name) {
    const size_t count = unibi_count_ext_str(entry->term);
    for (size_t i = 0; i < count; i++)
        if (strcmp(unibi_get_ext_str_name(entry->term, i), name) == 0)
            return unibi_get_ext_str(entry->term, i);
    return NULL;
}

Bytes entry_plain_string(const Entry *entry, enum unibi_string name, uint8_t room[LONGEST_STRING]) {
    return expand_string(entry_string(entry, name), (const int[STRING_ARGUMENTS]){0}, room);
}
