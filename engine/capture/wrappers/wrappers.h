// The wrappers that a capture may come in. Each function looks at the start of *stream. If it
// finds its wrapper, it takes that off and gives its name; else it gives NULL. *stream becomes
// NULL when memory runs out.
#ifndef HARDCOPY_WRAPPERS_H
#define HARDCOPY_WRAPPERS_H

#include "engine/capture/stream.h"

typedef const char *Unwrapper(Stream **stream);

Unwrapper unwrap_compressed, unwrap_frames, unwrap_telnet, unwrap_unicode, unwrap_asciicast,
    unwrap_tlog, unwrap_log_header, unwrap_screen_strings;

// `script`'s header holds the command, which Linux lets be 128 KiB.
enum { LONGEST_SCRIPT_HEADER = 160 * 1024 };

// The sizes of the line with which `script` begins a session, and of those with which it ends one,
// at the start of `bytes`; or 0.
size_t script_header_size(Bytes bytes);
size_t script_footer_size(Bytes bytes);

bool is_timing_file(Bytes entries);
// Gives a `script` log its times, and leaves out typed input. The log's `name` may be NULL.
Stream *apply_timing(Stream *stream, Bytes entries, const char *name);

// These three give NULL if `stream` is NULL. The first leaves out the ^Z that pad a CP/M file to
// its last block; `keep_lone` keeps a single one, which may be an ADM-3A's command to clear.
Stream *strip_padding(Stream *stream, bool keep_lone);
Stream *strip_hidden_notes(Stream *stream);
Stream *strip_binary(Stream *stream);

// Reads escapes that were spelt out. Gives NULL if `stream` is NULL.
Stream *unescape(Stream *stream);
// The spelling of ESC, such as ^[ or \033, in a log that has many of those and no real ESC. Gives
// NULL for any other text, and for source code.
const char *spelling_in_log(Bytes head);

// Whether a file that is mostly binary is a log all the same.
bool has_lines_of_text(Bytes head);
// Whether a printer's job follows MC 5, which has an xterm pass it on.
bool passes_job(Bytes head);
// Hides such jobs from the layers above and from the guesses, if the first stretch has one.
Stream *quote_passed_jobs(Stream *stream);

#endif
