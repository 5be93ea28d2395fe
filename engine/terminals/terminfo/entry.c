#include "engine/terminals/terminfo/entry.h"

#include <string.h>

#include "engine/base/library.h"

static void *load_unibilium(void) {
    return load_library("libunibilium.so.4", &(Report){0});
}

bool entry_has_library(void) {
    return load_unibilium() != NULL;
}

const char *entry_folders(void) {
    void *library = load_unibilium();
    return library ? *LOADED(library, unibi_terminfo_dirs) : "";
}

bool entry_open(Entry *entry, const char *name) {
    void *library = load_unibilium();
    unibi_term *term = library ? LOADED(library, unibi_from_term)(name) : NULL;
    *entry = term ? (Entry){library, term, LOADED(library, unibi_run),
                            LOADED(library, unibi_var_from_num)}
                  : (Entry){0};
    return term != NULL;
}

void entry_close(Entry *entry) {
    if (entry->term)
        LOADED(entry->library, unibi_destroy)(entry->term);
    *entry = (Entry){0};
}

bool entry_flag(const Entry *entry, enum unibi_boolean name) {
    return LOADED(entry->library, unibi_get_bool)(entry->term, name) > 0;
}

int entry_number(const Entry *entry, enum unibi_numeric name) {
    return LOADED(entry->library, unibi_get_num)(entry->term, name);
}

const char *entry_string(const Entry *entry, enum unibi_string name) {
    return LOADED(entry->library, unibi_get_str)(entry->term, name);
}

const char *entry_extended_string(const Entry *entry, const char *name) {
    const size_t count = LOADED(entry->library, unibi_count_ext_str)(entry->term);
    for (size_t i = 0; i < count; i++)
        if (strcmp(LOADED(entry->library, unibi_get_ext_str_name)(entry->term, i), name) == 0)
            return LOADED(entry->library, unibi_get_ext_str)(entry->term, i);
    return NULL;
}

// unibilium takes a delay such as $<.5*> for text.
static const char *without_delays(const char *string, char *room, size_t room_size) {
    if (!strstr(string, "$<") || strlen(string) >= room_size)
        return string;
    for (char *end = room; (*end = *string) != '\0';) {
        const size_t digits =
            strncmp(string, "$<", 2) == 0 ? strspn(string + 2, "0123456789.*/") : 0;
        const bool is_delay = digits > 0 && string[2 + digits] == '>';
        string += is_delay ? digits + 3 : 1;
        end += is_delay ? 0 : 1;
    }
    return room;
}

Bytes entry_expand(const Entry *entry, const char *string, const int arguments[STRING_ARGUMENTS],
                   uint8_t room[LONGEST_STRING]) {
    unibi_var_t variables[STRING_ARGUMENTS];
    for (int i = 0; i < STRING_ARGUMENTS; i++)
        variables[i] = entry->variable(arguments[i]);
    char bare[4 * LONGEST_STRING];
    const size_t size = string ? entry->run(without_delays(string, bare, sizeof bare), variables,
                                            (char *)room, LONGEST_STRING)
                               : 0;
    return (Bytes){room, size < LONGEST_STRING ? size : 0};
}

Bytes entry_plain_string(const Entry *entry, enum unibi_string name, uint8_t room[LONGEST_STRING]) {
    return entry_expand(entry, entry_string(entry, name), (const int[STRING_ARGUMENTS]){0}, room);
}
