// What most logs are made of: whole lines of printable UTF-8, tabs and colours, with the SI or
// ESC ( B that terminfo's sgr0 adds. It is found 64 bytes at a time.
#ifndef HARDCOPY_SIMPLE_TEXT_H
#define HARDCOPY_SIMPLE_TEXT_H

#include "engine/base/buffer.h"

typedef struct {
    size_t size;
    size_t line_feeds, returns;
    size_t sequences;       // renditions, and erases to the end of the line
    size_t wide_characters; // of several bytes
    size_t long_runs;       // of more than LONG_RUN_SIZE printable ASCII characters
    bool is_untidy;         // it has tabs, or spaces that may end a line
} SimpleText;

enum { LONG_RUN_SIZE = 85 };

// Measures the simple text at the start of `input`, which may end inside a line. With `text`, it
// also copies the lines there without their sequences and CRs, and leaves the spare room that
// tidy_lines() reads. The counts are then not kept, except for whether there are sequences.
SimpleText scan_simple_text(Bytes input, bool takes_bare_lf, Buffer *text);
// The same without vector instructions.
SimpleText scan_simple_text_portably(Bytes input, bool takes_bare_lf, Buffer *text);

#endif
