// Where one output goes: a stream, or files that appear together and whole, or not at all.
#ifndef HARDCOPY_OUTPUT_H
#define HARDCOPY_OUTPUT_H

#include "library/files/files.h"
#include "library/files/output_name.h"
#include "library/files/pending_file.h"
#include "printers/formats/format.h"
#include "printers/formats/spool.h"

enum { MOST_NAMELESS = 16 };

// What the caller knows of other files, and does about signals. Each function is optional.
typedef struct {
    void *context;
    bool (*is_input)(void *context, const struct stat *file);
    bool (*is_other_output)(void *context, const char *path);
    // From `hold` to `release`, no signal may end the process. `has_named_file` says that an
    // unfinished file has a name on disk, and would be left behind if the process ended.
    void (*hold)(void *context);
    void (*release)(void *context, bool has_named_file);
    // Called between `hold` and `release`. Says whether the files that `paths` lists, now or later,
    // are unfinished, and so must be removed if a signal comes.
    bool (*note_unfinished)(void *context, const Names *paths, bool are_unfinished);
    void (*opened)(int descriptor);
} OutputGuard;

typedef struct {
    OutputName name; // "-" is standard output
    bool binary;
    OutputGuard guard;
    // How many pending files may stay nameless. Each of those holds a descriptor, so later ones are
    // closed under hidden names.
    size_t most_nameless;

    bool is_open;
    int stream;      // or -1 for files
    bool holds_back; // a stream takes only one image, so it is held until no second can come
    Buffer held;
    Spool spilled;            // the earlier part of what is held, once it outgrows memory
    bool broken, pipe_closed; // a write has failed, and why
    LIST(PendingFile) pending;
    Names hidden; // a name for each pending file
    Names published;
} Output;

// The caller has set the members down to `most_nameless`, and zeroed the rest. Call output_close()
// in any case.
bool output_open(Output *output, bool file_per_sheet, Report *report);
bool output_write(Output *output, Bytes bytes, Report *report);
ByteSink output_sink(Output *output);
// Whether publishing would replace a file.
bool output_would_replace(const Output *output);
bool output_publish(Output *output, Report *report);
// Discards what was not published.
void output_close(Output *output);

#endif
