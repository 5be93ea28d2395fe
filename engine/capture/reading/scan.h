// A stretch while its clues are being gathered.
#ifndef HARDCOPY_SCAN_H
#define HARDCOPY_SCAN_H

#include "engine/base/ascii.h"
#include "engine/capture/reading/clues.h"

typedef struct {
    Bytes rest;
    Clues clues;
    bool wrapped;    // between ESC [ ? 38 h and its end
    bool plotting;   // in a graphic mode
    size_t next_try; // simple text is not looked for again until `rest` is down to this size
    bool plotted;    // there has been a plot or a Tek erase
} Scan;

// Past the end it gives a byte that matches nothing.
static inline uint8_t ahead(const Scan *scan, size_t index) {
    return index < scan->rest.size ? scan->rest.data[index] : 0xFF;
}

static inline void skip(Scan *scan, size_t size) {
    scan->rest = bytes_after(scan->rest, size);
}

static inline bool all_ahead(const Scan *scan, size_t count, uint8_t first, uint8_t last) {
    for (size_t i = 0; i < count; i++)
        if (!is_between(ahead(scan, i), first, last))
            return false;
    return true;
}

// escape_clues.c: each starts after the byte that opens its kind.
Clue scan_graphic_mode(Scan *scan, Clue clue);
bool begins_picture(Bytes string);
void skip_picture(Scan *scan);
Clue take_picture(Scan *scan);
Clue scan_control_sequence(Scan *scan);
Clue scan_escape(Scan *scan, uint8_t before);

#endif
