// What a copy is made of for a kind of format: lines of text, the printer port's bytes, or sheets.
// All that depends on that is in one Medium, a file each in this folder.
#ifndef HARDCOPY_MEDIUM_H
#define HARDCOPY_MEDIUM_H

#include "printers/media/flow.h"

struct Medium {
    bool has_pictures;   // graphics show, and a sheet costs more than the input that it is made of
    bool is_port;        // the bytes that a terminal sends to its printer are passed on as they are
    bool has_pages;      // of a set width, which a document must know before it begins
    double longest_roll; // in points, on one page; 0 for any length
    // Why a capture may give nothing, with what to do about it.
    const char *why_empty;
    bool may_be_empty; // having nothing to print is a warning, and not a failure

    CopyKind (*usual_copy)(const PrintOptions *options);
    // The press calls these for each sheet that is to be written.
    bool (*begin_sheet)(Press *press);
    void (*end_sheet)(Press *press);
    // Fills the sheet in hand with a screen, alpha, graphic or readback copy.
    void (*copy)(Press *press, const Copy *copy);
    void (*add_line)(Flow *flow, FlowLine line);
    void (*add_lines)(Flow *flow, Bytes lines); // optional; see Events.lines_passed
    void (*finish)(Press *press);               // optional; after the last sheet of an input
};

#define BLANK_SCREEN "the screen stays blank; hardcopy-inspect says how it was read"

// For a medium that has pictures among other things.
CopyKind document_unless_chosen(const PrintOptions *options);
void draw_copy(Press *press, const Copy *copy);
void print_picture(Press *press, Sheet *sheet, uint64_t number);

// Adds the display's text as the printer port gets it in an alpha copy, or else in UTF-8.
void add_port_lines(Buffer *out, const Display *display, bool as_text);

#endif
