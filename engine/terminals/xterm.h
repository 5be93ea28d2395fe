// What the parts of the xterm model share.
#ifndef HARDCOPY_XTERM_H
#define HARDCOPY_XTERM_H

#include "engine/terminals/tek.h"
#include "engine/terminals/vt52_family.h"

typedef enum {
    XTERM_GROUND,
    XTERM_UTF8,
    XTERM_ESCAPE,
    XTERM_SEQUENCE,
    XTERM_STRING,

    XTERM_VT52,
    XTERM_TEK,
} XtermSyntax;

typedef struct {
    bool line_drawing[2]; // G0 and G1
    int shift;            // which of them is in use
} Charsets;

typedef struct {
    int x, y;
    Style pen;
    Charsets charsets;
    bool origin, wrap_pending;
} SavedCursor;

typedef struct {
    uint8_t opener, first;
    size_t size; // counted only at its start
    uint64_t offset;
    Buffer lines; // from its first line end on
} ControlString;

enum { TAB_COLUMNS = 1024 };

typedef struct {
    XtermSyntax syntax;
    Sequence sequence;
    ControlString string;
    uint8_t intermediate; // of an escape sequence
    uint8_t utf8[4];
    size_t utf8_size;
    bool said_latin1;

    Display alternate, plot;
    Display *text;        // the main or the alternate screen
    bool plot_is_latest;  // a plot has ended; it stays the last screen until the text changes
    uint64_t text_digest; // as the text was then
    Tek tek;
    Vt52 vt52;

    int top, bottom; // the scroll region; `bottom` is just outside
    bool autowrap, wrap_pending, origin, insert, new_line_mode;
    int line_start; // the columns of this line that are in earlier rows
    bool returned;  // CR has come, and neither text nor LF since
    Charsets charsets;
    SavedCursor saved[2]; // for each screen
    bool tab_stops[TAB_COLUMNS];
    uint32_t last_character;
} Xterm;

// xterm_text.c
void xterm_type(Terminal *terminal, Xterm *xterm, Bytes text);
void xterm_type_character(Terminal *terminal, Xterm *xterm, uint32_t code);
void xterm_index(Xterm *xterm);
void xterm_reverse_index(Xterm *xterm);
void xterm_tab(Terminal *terminal, Xterm *xterm);
void xterm_move_by_tabs(Xterm *xterm, int count);
// Relative to the scroll region in origin mode.
void xterm_move_to(Xterm *xterm, int x, int y);
void xterm_save_cursor(Xterm *xterm);
void xterm_restore_cursor(Xterm *xterm);
void xterm_reset_modes(Terminal *terminal, Xterm *xterm);

// xterm_strings.c
void xterm_begin_string(Terminal *terminal, Xterm *xterm);
Step xterm_take_string(Terminal *terminal, Xterm *xterm, Bytes input);
// Types the lines that the last string held back.
void xterm_abandon_string(Terminal *terminal, Xterm *xterm);

// xterm_sequences.c
const char *xterm_control_sequence(Terminal *terminal, Xterm *xterm);
void xterm_use_alternate(Terminal *terminal, Xterm *xterm, bool alternate);

#endif
