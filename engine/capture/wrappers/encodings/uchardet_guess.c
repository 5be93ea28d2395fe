#include "engine/capture/wrappers/encodings/uchardet_guess.h"

#if HAVE_UCHARDET
#include <string.h>
#include <uchardet.h>

#include "engine/base/library.h"

// clang-format off
#define EACH_CALL(DO) DO(new) DO(handle_data) DO(data_end) DO(get_charset) DO(delete)
// clang-format on
#define DECLARE(name) __typeof__(uchardet_##name) *(name);
#define LOOK_UP(name) .name = LOAD_FUNCTION(library, UCHARDET_FILE, uchardet_##name, &loading),

// Our own Latin-1 is Windows-1252, which serves for all of these.
static bool is_western(const char *name) {
    return strcmp(name, "ISO-8859-1") == 0 || strcmp(name, "ISO-8859-15") == 0 ||
           strcmp(name, "WINDOWS-1252") == 0 || strcmp(name, "ISO-8859-3") == 0;
}

void ask_uchardet(Converter *converter, Bytes sample, Report *report) {
    Report loading = {0};
    void *library = load_library(UCHARDET_FILE, &loading);
    const struct { EACH_CALL(DECLARE) } call = {EACH_CALL(LOOK_UP)};
    if (loading.failed) {
        report_warn(report, NO_OFFSET, "no encoding is guessed, for want of uchardet: %s",
                    loading.error);
        return;
    }
    uchardet_t detector = call.new();
    if (call.handle_data(detector, (const char *)sample.data, sample.size) == 0) {
        call.data_end(detector);
        const char *name = call.get_charset(detector);
        if (*name && strncmp(name, "UTF", 3) != 0 && !is_western(name) &&
            converter_can_read(name, sample))
            converter_open(converter, name);
    }
    call.delete(detector);
}
#else
void ask_uchardet(Converter *converter, Bytes sample, Report *report) {
    (void)converter, (void)sample;
    report_warn(report, NO_OFFSET, "this build lacks uchardet, so no encoding is guessed");
}
#endif
