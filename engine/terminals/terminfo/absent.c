// In a build without unibilium, these stubs replace the rest of the folder.
#include "engine/terminals/terminfo/language.h"
#include "engine/terminals/terminfo/terminfo.h"

const Model *terminfo_model(TerminfoModel *room, const char *name) {
    (void)room;
    (void)name;
    return NULL;
}

void terminfo_model_free(TerminfoModel *room) {
    (void)room;
}

bool terminfo_has_own_addresses(const char *name) {
    (void)name;
    return false;
}

Match language_match(const Language *language, Bytes bytes) {
    (void)language;
    (void)bytes;
    return (Match){0};
}

const char *where_names_are(void) {
    return "terminfo's need unibilium, which this build lacks";
}

void add_names_like(Buffer *out, const char *name) {
    (void)out;
    (void)name;
}
