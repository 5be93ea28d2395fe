// What the parts of the xterm model share.
#ifndef HARDCOPY_XTERM_H
#define HARDCOPY_XTERM_H

#include "engine/terminals/tektronix/tek.h"
#include "engine/terminals/vt52/vt52_family.h"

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
    Buffer start; // before that, in the kinds of string that no program sends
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
    bool addressed; // an address has placed the cursor, and no LF has come since
    bool placed;    // the same, but it lasts until the cursor moves up or is restored
    bool jumped;    // nothing has been written or erased since the cursor was addressed or moved up
    bool drawing_border;
    const Row *erased_row; // if the last jump was to erase there
    bool sent_past_edge;   // by the address at `address_offset`
    uint64_t address_offset;
    bool has_own_tab_stops;
    Style rendition; // of ANSI art, before bold and blinking become bright colours
    Charsets charsets;
    SavedCursor saved_on_main, saved_on_alternate;
    bool tab_stops[TAB_COLUMNS];
    uint32_t last_character;
} Xterm;

// Where the next character would go if the row had room.
static inline int xterm_next_column(const Xterm *xterm) {
    return xterm->wrap_pending ? xterm->text->x + 1 : xterm->text->x;
}

// xterm_edge.c: running text at the right edge
// Whether the line in hand is one that we folded, and its program takes for a single row.
bool xterm_is_folding(const Terminal *terminal, const Xterm *xterm);
// Whether tabs and overstrikes go on over the edge.
bool xterm_spares_text(const Terminal *terminal, const Xterm *xterm);
void xterm_go_to_first_fold(Xterm *xterm);
void xterm_go_to_last_fold(Xterm *xterm);
// Erases the rows in which the cursor's line goes on.
void xterm_erase_folds(Xterm *xterm);
// Keeps a character that has no room, as wrap is off. Gives the row, for overrun_holds to be set
// once the character is written; or NULL.
Row *xterm_overrun(Terminal *terminal, Xterm *xterm, uint32_t code, int width);

// xterm_art.c
// Wraps now if DOS would have when the row was filled.
void xterm_wrap_as_dos(const Terminal *terminal, Xterm *xterm, bool at_line_end);
void xterm_set_rendition(const Terminal *terminal, Xterm *xterm);
// The picture that DOS shows for a control code, or 0.
uint32_t xterm_dos_symbol(uint8_t byte);

// xterm_text.c
// Says that what the cursor has jumped to is about to change: to `code`, or by an erase if that is
// 0.
void xterm_touch(Terminal *terminal, Xterm *xterm, uint32_t code);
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
