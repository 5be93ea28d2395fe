// An entry of the terminfo database, read by unibilium.
#ifndef HARDCOPY_ENTRY_H
#define HARDCOPY_ENTRY_H

#include <unibilium.h>

#include "engine/terminals/terminfo/expand.h"

enum { PATH_SIZE = 4096 };

typedef struct Entry {
    unibi_term *term;
} Entry;

// Calls `visit` with each folder that may hold entries, in the order of terminfo(5), until it gives
// true.
void entry_search(bool (*visit)(void *context, const char *folder), void *context);
// Gives false, and zeroes `entry`, if there is no such entry.
bool entry_open(Entry *entry, const char *name);
void entry_close(Entry *entry);

bool entry_flag(const Entry *entry, enum unibi_boolean name);
// These give -1 or NULL for what the entry lacks.
int entry_number(const Entry *entry, enum unibi_numeric name);
const char *entry_string(const Entry *entry, enum unibi_string name);
const char *entry_extended_string(const Entry *entry, const char *name);

// A string without arguments, as it is sent. It is empty if the entry lacks it.
Bytes entry_plain_string(const Entry *entry, enum unibi_string name, uint8_t room[LONGEST_STRING]);

#endif
