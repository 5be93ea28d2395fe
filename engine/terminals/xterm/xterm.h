// What the parts of the xterm model share.
#ifndef HARDCOPY_XTERM_H
#define HARDCOPY_XTERM_H

#include "engine/terminals/dec_graphics/regis.h"
#include "engine/terminals/paper/jobs.h"
#include "engine/terminals/tektronix/tek.h"
#include "engine/terminals/vt52/vt52_family.h"
#include "engine/terminals/xterm/xterm_pictures.h"

typedef enum {
    XTERM_GROUND,
    XTERM_UTF8,
    XTERM_ESCAPE,
    XTERM_SEQUENCE,   // after CSI
    XTERM_STRING,     // OSC, APC, PM, SOS, or a DCS that we skip
    XTERM_INTRODUCER, // the parameters of a DCS
    XTERM_SIXEL,
    XTERM_REGIS,
    XTERM_IMAGE,    // a string of kitty's or iTerm2's
    XTERM_PRINTING, // printer controller mode
    XTERM_VT52,
    XTERM_TEK,
} XtermSyntax;

typedef enum { SET_ASCII, SET_BRITISH, SET_LINE_DRAWING, SET_LATIN_1 } Charset;

typedef struct {
    Charset sets[4];  // G0 to G3
    int shift;        // which of them is in use
    int single_shift; // which has the next character, or 0
} Charsets;

typedef struct {
    int x, y;
    Style rendition;
    Decoration decoration;
    Charsets charsets;
    bool origin, wrap_pending;
} SavedCursor;

typedef struct {
    uint8_t opener, first;
    size_t size; // counted only up to LINUX_PALETTE_SIZE, or to the end of an image's prefix
    uint64_t offset;
    Buffer start; // its first line, unless it is of a kind that we skip
    Buffer lines; // from its first line end on
} ControlString;

// A cached SGR: with these parameters, the pen `before` becomes `after`. A zeroed entry is valid
// too, as it says that SGR with no parameters leaves a plain pen plain.
typedef struct {
    uint64_t parameters[2]; // their bytes
    Style before, after;
} KnownRendition;

enum { TAB_COLUMNS = 1024, LONGEST_LINK = 2083, KNOWN_RENDITIONS = 512 };

typedef struct {
    XtermSyntax syntax;
    Sequence sequence;
    ControlString string;
    uint8_t intermediate; // of an escape sequence
    bool after_per_cent;  // the intermediate before that was %, as in ESC % !
    uint8_t utf8[4];
    size_t utf8_size;
    bool said_latin1;

    Display alternate, plot;
    Display *text;        // the main or the alternate screen
    bool has_left_early;  // the alternate screen was left for a new session, and not by the host
    bool plot_is_latest;  // a plot has ended; it stays the last screen until the text changes
    uint64_t text_digest; // as the text was then
    HeldCommand for_printer;
    Tek tek;
    Vt52 vt52;
    Sixel sixel;
    Regis regis;
    Display picture; // for a capture of pictures alone
    LonePictures lone;
    ImageString image_string;
    Kitty kitty;
    Rgb regis_colours[BASIC_COLOURS]; // as its string found them
    double size_unit;                 // 0 unless the stream is for a printer
    bool is_vt340;
    bool has_square_pixels; // unless a picture says otherwise
    bool sixel_stays;       // a picture goes in the top left corner, and does not scroll
    bool ends_picture;      // the cursor is on a picture's last row, and text goes below that

    int top, bottom;     // the scroll region; `bottom` is just outside
    bool named_last_row; // the last DECSTBM gave the screen's last row as its bottom
    int left, right;     // DECSLRM's margins; `right` is just outside, or 0 if there are none
    bool allows_margins, allows_132, reverse_wrap;
    uint32_t saved_modes; // a bit for each
    bool autowrap, wrap_pending, origin, insert, new_line_mode;
    // For tab stops: the columns of a wrapped line in its earlier rows, modulo 8. Moves such as CR,
    // CUP and CUU reset it.
    int line_start;
    bool addressed; // an address has placed the cursor, and no LF has come since
    bool placed;    // an address has placed the cursor, and it has not moved up or been restored
    bool jumped;    // nothing has been written or erased since the cursor was addressed or moved up
    const Row *erased_row; // the row that the last Jump erased in, until text is written
    bool sent_past_edge;   // the address at `address_offset` was beyond the screen
    uint64_t address_offset;
    bool pastes;     // bracketed paste is on, as it is while a line editor reads
    int editors_top; // 1 + the row from which that editor has erased the screen; or 0
    int panel_top;   // 1 + the row that DSR 6 gave, until text runs on from a row; or 0
    int frame_top;   // 1 + the row to which the text at the saved cursor has scrolled; or 0
    int lift;        // the rows by which DECRC has just gone higher on that account
    bool has_own_tab_stops;
    Style rendition; // the pen, before it is decorated or given the bright colours of art
    Decoration decoration;
    char link[LONGEST_LINK + 1];
    OwnColours first_colours;
    int backspaces;  // since the last character
    bool backspaced; // BS is what last moved the cursor, other than text
    Charsets charsets;
    SavedCursor saved_on_main, saved_on_alternate;
    bool tab_stops[TAB_COLUMNS];
    uint32_t last_character;
    bool may_repeat; // nothing has come since that character

    KnownRendition known[KNOWN_RENDITIONS];
    Buffer passing, tidied; // lines that do not go through the cells
    uint64_t scanned_to;    // for such lines
} Xterm;

// Where the next character would go if the row had room.
static inline int xterm_next_column(const Xterm *xterm) {
    return xterm->wrap_pending ? xterm->text->x + 1 : xterm->text->x;
}

static inline bool xterm_types_ascii(const Xterm *xterm) {
    return xterm->charsets.sets[xterm->charsets.shift] == SET_ASCII &&
           xterm->charsets.single_shift == 0;
}

// A program with an inline panel, such as skim or bpython, asks where the cursor is and draws by
// address from there down. The screen's top row never counts as in a panel, as an erase from there
// clears the screen.
static inline bool xterm_is_in_panel(const Xterm *xterm) {
    return xterm->panel_top > 0 && xterm->text->y >= max_int(1, xterm->panel_top - 1);
}

static inline const char *xterm_identity(const Xterm *xterm) {
    return xterm->is_vt340 ? "\033[?63;1;2;3;4c" : "\033[?1;2c";
}

// The first column that the cursor can reach, and the one after the last.
static inline int xterm_first_column(const Xterm *xterm) {
    return xterm->text->x >= xterm->left ? xterm->left : 0;
}

static inline int xterm_end_column(const Xterm *xterm) {
    const Display *display = xterm->text;
    const int end = display->x < xterm->right ? xterm->right : display->grid.width;
    if (screen_cursor_row(display)->size == ROW_NORMAL)
        return end;
    return clamp_int(display->grid.width / 2, 1, end);
}

static inline bool xterm_is_between_margins(const Xterm *xterm) {
    return xterm->right == 0 || (xterm->text->x >= xterm->left && xterm->text->x < xterm->right);
}

// xterm_bottom.c: running text at the bottom edge
// For a CUD of `count` rows. Scrolls, if a taller window would have let it go on.
void xterm_make_room_below(const Terminal *terminal, Xterm *xterm, int count);
// DECSC and DECRC. The saved place scrolls with its text, as long as that is on the screen.
void xterm_save_frame_top(const Terminal *terminal, Xterm *xterm);
void xterm_restore_frame_top(Terminal *terminal, Xterm *xterm);
// For a move up by `count` rows. Both give those that DECRC has gone up already. The second is for
// when the move is made.
int xterm_lifted_rows(const Xterm *xterm, int count);
int xterm_spend_lift(Xterm *xterm, int count);

// xterm_edge.c: running text at the right edge
// Whether CR, BS and erases act on the whole of a wrapped line, as its program takes it for one
// row. The rows of such a line are its "folds".
bool xterm_is_folding(const Terminal *terminal, const Xterm *xterm);
// Whether tabs and overstrikes go on over the edge.
bool xterm_spares_text(const Terminal *terminal, const Xterm *xterm);
void xterm_go_to_first_fold(Xterm *xterm);
void xterm_go_to_last_fold(Xterm *xterm);
// Erases the rows in which the cursor's line goes on.
void xterm_erase_folds(Xterm *xterm);
// Does the part of an EL that concerns the other rows of a folded line. Gives the EL that is left
// to do in the cursor's row.
int xterm_erase_other_folds(Xterm *xterm, int part);
// What is next written on the cursor's row does not continue the line above.
void xterm_part_from_row_above(Display *display);
// The row under the cursor's, or NULL if that is blank or there is none.
const Row *xterm_text_below(const Display *display);
// Before LF. Decides whether the cursor's row, which DCH may have shortened, still runs on.
void xterm_leave_wrapped_row(Xterm *xterm);
// Keeps a character that has no room, as wrap is off. Gives the row, for overrun_holds to be set
// once the character is written; or NULL.
Row *xterm_overrun(Terminal *terminal, Xterm *xterm, uint32_t code, int width);

// xterm_art.c
// Wraps now if DOS would have when the row was filled.
void xterm_wrap_as_dos(const Terminal *terminal, Xterm *xterm, bool at_line_end);
Style xterm_as_dos_shows(const Settings *settings, Style rendition);
// The picture that DOS shows for a control code, or 0.
uint32_t xterm_dos_symbol(uint8_t byte);

// xterm_pen.c
void xterm_set_rendition(Terminal *terminal, Xterm *xterm);
// After a change of the rendition or the decoration.
void xterm_ready_pen(Terminal *terminal, Xterm *xterm);
// Gives whether the character is struck on the last one, and has been dealt with.
bool xterm_overstrike(Terminal *terminal, Xterm *xterm, uint32_t code);
// An operating system command: a link, or colours.
const char *xterm_system_command(Terminal *terminal, Xterm *xterm, char *text);

// xterm_graphics.c
Step xterm_take_introducer(Terminal *terminal, Xterm *xterm, uint8_t byte);
// Of sixel or ReGIS.
Step xterm_take_graphics(Terminal *terminal, Xterm *xterm, Bytes input);
const char *xterm_end_graphics(Terminal *terminal, Xterm *xterm);
void xterm_enter_tek_mode(Terminal *terminal, Xterm *xterm);
Step xterm_take_plot(Terminal *terminal, Xterm *xterm, Bytes input);

// Whether the sixel picture in hand was made for a printer.
bool xterm_is_printing_sixel(const Xterm *xterm);

// xterm_lone_pictures.c
void xterm_show_alone(Terminal *terminal, Xterm *xterm, Image *image);

// xterm_strips.c
int xterm_widest_cell(const Xterm *xterm);
// The columns into which a picture of this many pixels across is squeezed, if it is wider.
int xterm_room_for_picture(const Xterm *xterm, int column, double width);
// Scales an image for the cursor's place. `image` may be NULL; else the caller releases
// laying->image.
Cells xterm_fit_image(Terminal *terminal, const Xterm *xterm, const Image *image, Fitting fitting,
                      Laying *laying);
// Leaves the cursor on the picture's last row.
void xterm_lay_picture(Terminal *terminal, Xterm *xterm, const Laying *laying);
// Puts one of its rows on row `y`.
void xterm_lay_strip(Terminal *terminal, Xterm *xterm, const Laying *laying, int index, int y);
void xterm_move_past_picture(Xterm *xterm, int columns);

// xterm_image_strings.c
// Whether the control string's start, with this byte after it, could be an image's. Enters
// XTERM_IMAGE once it is.
bool xterm_may_begin_image(Xterm *xterm, uint8_t byte);
Step xterm_take_image(Terminal *terminal, Xterm *xterm, Bytes input);
const char *xterm_end_image(Terminal *terminal, Xterm *xterm);
void xterm_finish_images(Terminal *terminal, Xterm *xterm);
void xterm_warn_of_image(Terminal *terminal, const char *protocol, const char *problem,
                         bool has_part);

// xterm_iterm2.c, xterm_kitty.c and xterm_placeholders.c
const char *xterm_iterm2_command(Terminal *terminal, Xterm *xterm);
const char *xterm_kitty_command(Terminal *terminal, Xterm *xterm);
void xterm_free_kitty(Kitty *kitty);
// Takes a placeholder, or a diacritic after one. Gives false for any other character.
bool xterm_take_placeholder(Terminal *terminal, Xterm *xterm, uint32_t code);

// xterm.c
Step xterm_step(Terminal *terminal, Bytes input);
// These five are for a caller that has read a whole command, in the ground state. The last takes
// xterm->sequence, and gives NULL for one that an xterm lacks.
void xterm_take_return(Terminal *terminal, Xterm *xterm);
void xterm_take_line_feed(Terminal *terminal, Xterm *xterm);
void xterm_take_shift_in(Terminal *terminal, Xterm *xterm);
void xterm_take_backspaces(Terminal *terminal, Xterm *xterm, int count);
const char *xterm_take_sequence(Terminal *terminal, Xterm *xterm);
void xterm_reset(Terminal *terminal, Xterm *xterm);
const char *xterm_end_character(Terminal *terminal, Xterm *xterm);
Step xterm_take_ground(Terminal *terminal, Xterm *xterm, Bytes input);

// xterm_models.c
// Makes `to` go on as `from` would, which is between commands. Colours and pictures are left out.
void xterm_copy_text_state(Terminal *to, const Terminal *from);

// xterm_running.c
void xterm_run(Terminal *terminal, Bytes *input);

// xterm_passing.c
// Whether the parser is between commands, with no picture, margin or rare setting that acts on
// text.
bool xterm_is_plain(const Terminal *terminal, const Xterm *xterm);
// Whether text is typed as it comes, wraps, and scrolls the whole screen.
bool xterm_runs_on(const Xterm *xterm);
// Whether xterm_is_plain() and xterm_runs_on() hold, and the cursor is at the start of a blank row
// with nothing below it.
bool xterm_is_at_new_line(const Terminal *terminal, const Xterm *xterm);
// Whether the listener may be given the lines that a rehearsal has kept, in place of a replay.
bool xterm_may_pass_span(const Terminal *terminal, const Xterm *xterm);
// These two go around lines that are passed to the listener. The first scrolls off the rows above
// the cursor. The second puts the cursor in row `y`, below blank rows that will not be printed.
void xterm_scroll_lines_off(Xterm *xterm);
void xterm_begin_line_in(Xterm *xterm, int y);
// Gives lines that would only scroll by straight to the listener, and gives their size.
size_t xterm_pass_lines(Terminal *terminal, Xterm *xterm, Bytes input);

// xterm_charsets.c
const char *xterm_designate(Charsets *charsets, uint8_t intermediate, uint8_t final);
uint32_t xterm_translate(Charsets *charsets, uint8_t byte);

// xterm_margins.c: all that keeps to the left and right margins
// Scrolls the rows from `top` to the region's bottom; up if `down` is negative.
void xterm_scroll(Xterm *xterm, int top, int down);
void xterm_shift_cells(Xterm *xterm, int count);
// ESC 6 and ESC 9.
const char *xterm_index_across(Xterm *xterm, int right);
void xterm_set_margins(Xterm *xterm);
// The sequences with an intermediate. Gives NULL for one that is not among them.
const char *xterm_edit_area(Xterm *xterm);

// xterm_modes.c
const char *xterm_set_modes(Terminal *terminal, Xterm *xterm, bool on);
const char *xterm_save_modes(Terminal *terminal, Xterm *xterm, bool restores);
void xterm_use_alternate(Terminal *terminal, Xterm *xterm, bool alternate);
void xterm_resize(Terminal *terminal, int columns, int rows, Resize kind);
void xterm_reset_modes(Terminal *terminal, Xterm *xterm);

// xterm_text.c
// Call before a change at the cursor. If it is the first since the cursor jumped, the listener gets
// a Jump. `code` is the character to be written, or 0 for an erase.
void xterm_touch(Terminal *terminal, Xterm *xterm, uint32_t code);
void xterm_type(Terminal *terminal, Xterm *xterm, Bytes text);
void xterm_type_character(Terminal *terminal, Xterm *xterm, uint32_t code);
// From 1 to xterm_plain_room() cells, as read_cells() gives them. It translates them in place for
// the character set, and does not echo them.
void xterm_type_cells(Terminal *terminal, Xterm *xterm, uint32_t *codes, int count);
void xterm_place_character(Terminal *terminal, Xterm *xterm, uint32_t code, int width);
void xterm_index(Xterm *xterm);
void xterm_reverse_index(Xterm *xterm);
void xterm_tab(Terminal *terminal, Xterm *xterm);
void xterm_move_by_tabs(Xterm *xterm, int count);
// Relative to the scroll region in origin mode.
void xterm_move_to(Xterm *xterm, int x, int y);
void xterm_save_cursor(Xterm *xterm);
void xterm_restore_cursor(Terminal *terminal, Xterm *xterm);

// xterm_printer.c
// MC with this prefix is our own: its numbers are bytes for the printer.
enum { QUOTED_JOB_PREFIX = '=' };
const char *xterm_media_copy(Terminal *terminal, Xterm *xterm);
Step xterm_pass_to_printer(Terminal *terminal, Xterm *xterm, Bytes input);
void xterm_end_printing(Terminal *terminal, Xterm *xterm);

// xterm_strings.c
void xterm_begin_string(Terminal *terminal, Xterm *xterm);
Step xterm_take_string(Terminal *terminal, Xterm *xterm, Bytes input);
// Types the lines that the last string held back.
void xterm_abandon_string(Terminal *terminal, Xterm *xterm);

// xterm_sequences.c
// Gives NULL, and does nothing, for one that an xterm lacks.
const char *xterm_control_sequence(Terminal *terminal, Xterm *xterm);

#endif
