// An xterm, for ANSI and plain logs: its parser, controls and escapes.
#include "engine/terminals/xterm/xterm.h"

void xterm_reset(Terminal *terminal, Xterm *xterm) {
    xterm_reset_modes(terminal, xterm);
    for (int x = 0; x < TAB_COLUMNS; x++)
        xterm->tab_stops[x] = x % 8 == 0;
    xterm->has_own_tab_stops = false;
}

static void move_to_line_start(Xterm *xterm) {
    xterm->text->x = xterm->origin ? xterm->left : xterm_first_column(xterm);
    xterm->line_start = 0;
    xterm->wrap_pending = false;
}

INLINE const char *feed_line(Terminal *terminal, Xterm *xterm) {
    xterm_wrap_as_dos(terminal, xterm, true);
    if (echo_line_feed(terminal, line_feed_returns(terminal) || xterm->new_line_mode))
        move_to_line_start(xterm);
    if (xterm_is_folding(terminal, xterm))
        xterm_go_to_last_fold(xterm);
    if (screen_cursor_row(xterm->text)->wrapped)
        xterm_leave_wrapped_row(xterm);
    if (xterm->panel_top > 0 && !xterm->jumped && screen_cursor_row(xterm->text)->length > 0)
        xterm->panel_top = 0;
    xterm->addressed = xterm->sent_past_edge = false;
    xterm_index(xterm);
    return "line feed";
}

INLINE const char *return_carriage(Terminal *terminal, Xterm *xterm) {
    xterm_wrap_as_dos(terminal, xterm, true);
    move_to_line_start(xterm);
    if (echo_carriage_return(terminal, terminal->settings.autolf)) {
        xterm_index(xterm);
        return "carriage return";
    }
    if (xterm_is_folding(terminal, xterm))
        xterm_go_to_first_fold(xterm);
    xterm->text->x = max_int(xterm->text->x, left_margin(terminal, xterm->text));
    return "carriage return";
}

// An overstrike in the last column must stay there.
static const char *backspace(Terminal *terminal, Xterm *xterm) {
    Display *display = xterm->text;
    echo_byte(terminal);
    const bool stays = xterm->wrap_pending && (xterm_spares_text(terminal, xterm) ||
                                               (xterm->reverse_wrap && xterm->autowrap));
    const bool at_margin = display->x == xterm_first_column(xterm);
    const bool is_fold = display->y > 0 && xterm_is_folding(terminal, xterm) &&
                         grid_row(&display->grid, display->y - 1)->wrapped;
    if (at_margin && !xterm->wrap_pending && (is_fold || (xterm->reverse_wrap && xterm->autowrap)))
        screen_move_to(display, (xterm->right > 0 ? xterm->right : display->grid.width) - 1,
                       display->y > 0 ? display->y - 1 : screen_last_row(display));
    else if (!stays && !at_margin && display->x != left_margin(terminal, display))
        screen_move_by(display, -1, 0);
    xterm->wrap_pending = false;
    return "cursor left";
}

static const char *stray_plot(Terminal *terminal) {
    report_warn(terminal->wiring.report, terminal->command_offset,
                "GS outside Tek mode is ignored; if this is a plot, use -t tek4014");
    return "ignored";
}

static const char *control(Terminal *terminal, Xterm *xterm, uint8_t byte) {
    const bool strikes = byte == BS && terminal->settings.overstrikes &&
                         (xterm->may_repeat || xterm->backspaces == 1);
    xterm->backspaces = strikes ? xterm->backspaces + 1 : 0;
    xterm->may_repeat &= byte == ESC;
    xterm->backspaced = byte == BS || (byte == ESC && xterm->backspaced);
    // An xterm accepts any control, but its programs send few.
    if (byte != ESC && !is_between(byte, BEL, SI))
        terminal->doubt = DOUBT_SLIGHT;
    switch (byte) {
    case BEL: return "bell";
    case BS: return backspace(terminal, xterm);
    case HT:
        echo_byte(terminal);
        xterm_tab(terminal, xterm);
        return "tab";
    case LF:
    case VT:
    case FF: return feed_line(terminal, xterm);
    case CR: return return_carriage(terminal, xterm);
    case SO: xterm->charsets.shift = 1; return "use G1";
    case SI: xterm->charsets.shift = 0; return "use G0";
    case CAN:
    case SUB: xterm->syntax = XTERM_GROUND; return "cancel";
    case ESC:
        xterm->syntax = XTERM_ESCAPE;
        xterm->intermediate = NUL;
        return NULL;
    case GS: return stray_plot(terminal);
    default: return "ignored";
    }
}

static const char *alignment_test(Xterm *xterm) {
    Display *display = xterm->text;
    xterm->top = xterm->left = xterm->right = 0;
    xterm->bottom = display->grid.height;
    xterm->origin = xterm->wrap_pending = false;
    screen_clear(display);
    for (int y = 0; y < display->grid.height; y++)
        row_fill(grid_row(&display->grid, y), 0, display->grid.width, 'E', 0);
    return "alignment test";
}

static const char *set_row_size(Xterm *xterm, uint8_t final) {
    static const RowSize sizes[] = {ROW_UPPER_HALF, ROW_LOWER_HALF, ROW_NORMAL, ROW_WIDE};
    Row *row = screen_cursor_row(xterm->text);
    if (final < '3' || final > '6' || xterm->allows_margins)
        return "ignored";
    row->saved = row->saved && row->size == sizes[final - '3'];
    row->size = sizes[final - '3'];
    xterm->text->x = min_int(xterm->text->x, xterm_end_column(xterm) - 1);
    return "line size";
}

// ESC % ! 0 is a Tektronix 4100's way into Tek mode.
static const char *select_language(Terminal *terminal, Xterm *xterm, uint8_t which) {
    if (which != '0')
        return "ANSI mode";
    xterm_enter_tek_mode(terminal, xterm);
    xterm->tek.colour.is_spoken = xterm->tek.address.keeps_extra = true;
    return "Tek mode";
}

static const char *escape_with_intermediate(Terminal *terminal, Xterm *xterm, uint8_t final) {
    if (xterm->intermediate == '!' && xterm->after_per_cent)
        return select_language(terminal, xterm, final);
    if (xterm->intermediate == '#') // DECALN; or DECDHL, DECSWL and DECDWL
        return final == '8' ? alignment_test(xterm) : set_row_size(xterm, final);
    if (xterm->intermediate == '$')
        report_warn(terminal->wiring.report, terminal->command_offset,
                    "this is ISO 2022 text; name its iconv encoding, as in --encoding iso-2022-jp");
    // Its programs seldom choose a character set other than ASCII or line drawing.
    if (is_among(xterm->intermediate, "()*+&") && !is_among(final, "B0"))
        terminal->doubt = DOUBT_SLIGHT;
    return xterm_designate(&xterm->charsets, xterm->intermediate, final);
}

static const char *full_reset(Terminal *terminal, Xterm *xterm) {
    xterm_use_alternate(terminal, xterm, false);
    xterm_reset(terminal, xterm);
    screen_clear(xterm->text);
    xterm->first_colours.changes = terminal->wiring.colours.changes + 1;
    terminal->wiring.colours = xterm->first_colours;
    return "reset";
}

static const char *set_tab_stop(Xterm *xterm) {
    if (xterm->text->x < TAB_COLUMNS)
        xterm->tab_stops[xterm->text->x] = true;
    xterm->has_own_tab_stops |= xterm->text->x % 8 != 0;
    return "set tab stop";
}

static const char *escape(Terminal *terminal, Xterm *xterm, uint8_t byte) {
    if (byte < '0') {
        xterm->after_per_cent = xterm->intermediate == '%';
        xterm->intermediate = byte;
        return NULL;
    }
    xterm->syntax = XTERM_GROUND;
    if (xterm->intermediate != NUL)
        return escape_with_intermediate(terminal, xterm, byte);
    switch (byte) {
    case '6': return xterm_index_across(xterm, -1);                              // DECBI
    case '9': return xterm_index_across(xterm, 1);                               // DECFI
    case '7': xterm_save_frame_top(terminal, xterm); return "save cursor";       // DECSC
    case '8': xterm_restore_frame_top(terminal, xterm); return "restore cursor"; // DECRC
    case 'D': xterm_index(xterm); return "index";                                // IND
    case 'E':                                                                    // NEL
        move_to_line_start(xterm);
        xterm_index(xterm);
        return "next line";
    case 'H': return set_tab_stop(xterm); // HTS
    case 'M':                             // RI
        xterm->placed = false;
        if (xterm_spend_lift(xterm, 1) == 0)
            xterm_reverse_index(xterm);
        return "reverse index";
    case 'N':                                                                            // SS2
    case 'O': xterm->charsets.single_shift = byte == 'N' ? 2 : 3; return "single shift"; // SS3
    case 'n':                                                                            // LS2
    case 'o': xterm->charsets.shift = byte == 'n' ? 2 : 3; return "locking shift";       // LS3
    case 'Z': send_reply(terminal, bytes_of(xterm_identity(xterm))); return "identify";  // DECID
    case 'c': return full_reset(terminal, xterm);                                        // RIS
    case '[':                                                                            // CSI
        sequence_start(&xterm->sequence);
        xterm->syntax = XTERM_SEQUENCE;
        return NULL;
    case ']':                                                   // OSC
    case 'P':                                                   // DCS
    case 'X':                                                   // SOS
    case '^':                                                   // PM
    case '_':                                                   // APC
    case 'k': xterm_begin_string(terminal, xterm); return NULL; // screen's title
    case '\\': return "end of string";                          // ST
    case '<':
    case '=': // DECKPAM
    case '>': // DECKPNM
    case 'g': // the visual bell of GNU screen and tmux
    case '|':
    case '}':
    case '~': return "does not change the picture";
    default: return lacks_command(terminal);
    }
}

static const char *take_sequence(Terminal *terminal, Xterm *xterm, uint8_t byte) {
    if (!sequence_take(&xterm->sequence, byte))
        return NULL;
    xterm->syntax = XTERM_GROUND;
    const char *meaning = xterm_control_sequence(terminal, xterm);
    return meaning ? meaning : lacks_command(terminal);
}

// Types the bytes gathered so far: one character if they are UTF-8, else each as Latin-1.
const char *xterm_end_character(Terminal *terminal, Xterm *xterm) {
    Bytes bytes = {xterm->utf8, xterm->utf8_size};
    uint32_t code = 0;
    if (utf8_decode(bytes, &code) == 0 && !xterm->said_latin1) {
        report_warn(
            terminal->wiring.report, terminal->command_offset,
            "this is not UTF-8, so it is read as Latin-1; name another of iconv's encodings "
            "with --encoding");
        xterm->said_latin1 = true;
    }
    while (bytes.size > 0) {
        code = utf8_take(&bytes);
        if (code != 0xFEFF)
            xterm_type_character(terminal, xterm, code);
    }
    xterm->syntax = XTERM_GROUND;
    xterm->utf8_size = 0;
    return MEANING_TEXT;
}

static Step take_utf8(Terminal *terminal, Xterm *xterm, uint8_t byte) {
    if (xterm->utf8_size > 0 && !is_between(byte, 0x80, 0xBF))
        return (Step){0, xterm_end_character(terminal, xterm)};
    xterm->syntax = XTERM_UTF8;
    xterm->utf8[xterm->utf8_size++] = byte;
    return took_byte(xterm->utf8_size < utf8_length(xterm->utf8[0])
                         ? NULL
                         : xterm_end_character(terminal, xterm));
}

static const char *vt52_mode_escape(Terminal *terminal, Vt52 *vt52, uint8_t byte) {
    Xterm *xterm = terminal->state;
    if (byte != '<')
        return vt52_escape(terminal, vt52, byte);
    xterm->syntax = XTERM_GROUND;
    xterm->wrap_pending = false;
    return "ANSI mode";
}

Step xterm_take_ground(Terminal *terminal, Xterm *xterm, Bytes input) {
    const uint8_t byte = input.data[0];
    if (byte == DEVICE_CONTROL_STRING || (xterm->is_vt340 && is_between(byte, 0x84, 0x9F))) {
        terminal->byte = byte - 0x40;
        xterm->intermediate = NUL;
        return took_byte(escape(terminal, xterm, terminal->byte));
    }
    if (byte > DEL)
        return take_utf8(terminal, xterm, byte);
    if (!is_printable(byte) && terminal->settings.art == ART_SAUCE && xterm_dos_symbol(byte) != 0) {
        xterm_type_character(terminal, xterm, xterm_dos_symbol(byte));
        return took_byte(MEANING_TEXT);
    }
    if (!is_printable(byte))
        return took_byte(control(terminal, xterm, byte));
    const Bytes text = printable_run(input);
    xterm_type(terminal, xterm, text);
    return (Step){text.size, MEANING_TEXT};
}

static inline void begin_control(Terminal *terminal, Xterm *xterm, uint8_t byte) {
    terminal->byte = byte;
    xterm->backspaces = 0;
    xterm->may_repeat = false;
    xterm->backspaced = byte == BS;
}

void xterm_take_return(Terminal *terminal, Xterm *xterm) {
    begin_control(terminal, xterm, CR);
    return_carriage(terminal, xterm);
}

void xterm_take_line_feed(Terminal *terminal, Xterm *xterm) {
    begin_control(terminal, xterm, LF);
    feed_line(terminal, xterm);
}

void xterm_take_shift_in(Terminal *terminal, Xterm *xterm) {
    begin_control(terminal, xterm, SI);
    xterm->charsets.shift = 0;
}

// A line editor sends a BS for each column that it goes back.
void xterm_take_backspaces(Terminal *terminal, Xterm *xterm, int count) {
    Display *display = xterm->text;
    if (terminal->settings.overstrikes || terminal->wiring.events.printed || xterm->wrap_pending ||
        display->x - count < max_int(xterm->left, terminal->stamp_width)) {
        for (terminal->byte = BS; count > 0; count--)
            control(terminal, xterm, BS);
    } else {
        begin_control(terminal, xterm, BS);
        screen_move_to_column(display, display->x - count);
    }
}

const char *xterm_take_sequence(Terminal *terminal, Xterm *xterm) {
    const char *meaning = xterm_control_sequence(terminal, xterm);
    if (meaning) {
        xterm->backspaces = 0;
        xterm->may_repeat = false;
    }
    return meaning;
}

static Step take_command(Terminal *terminal, Xterm *xterm, uint8_t byte) {
    // One DCS may be ended by the next, as the comments in sixel files are.
    if (xterm->string.lines.size > 0 && byte != '\\' &&
        (byte != 'P' || xterm->string.opener != 'P')) {
        xterm_abandon_string(terminal, xterm);
        if (xterm->syntax == XTERM_UTF8)
            xterm_end_character(terminal, xterm);
        xterm->syntax = XTERM_ESCAPE;
    }
    xterm->string.lines.size = 0;
    if (byte > DEL) {
        xterm->syntax = XTERM_GROUND;
        return (Step){0, lacks_command(terminal)};
    }
    if (!is_printable(byte)) {
        const char *meaning = control(terminal, xterm, byte);
        return took_byte(xterm->syntax == XTERM_GROUND ? meaning : NULL);
    }
    const char *meaning = xterm->syntax == XTERM_ESCAPE ? escape(terminal, xterm, byte)
                                                        : take_sequence(terminal, xterm, byte);
    if (meaning)
        xterm->may_repeat = false;
    return took_byte(meaning);
}

Step xterm_step(Terminal *terminal, Bytes input) {
    Xterm *xterm = terminal->state;
    switch (xterm->syntax) {
    case XTERM_GROUND: return xterm_take_ground(terminal, xterm, input);
    case XTERM_UTF8: return take_utf8(terminal, xterm, input.data[0]);
    case XTERM_ESCAPE:
    case XTERM_SEQUENCE: return take_command(terminal, xterm, input.data[0]);
    case XTERM_VT52:
        return vt52_step(terminal, &xterm->vt52, input, vt52_mode_escape, vt52_control);
    case XTERM_INTRODUCER: return xterm_take_introducer(terminal, xterm, input.data[0]);
    case XTERM_SIXEL:
    case XTERM_REGIS: return xterm_take_graphics(terminal, xterm, input);
    case XTERM_IMAGE: return xterm_take_image(terminal, xterm, input);
    case XTERM_PRINTING: return xterm_pass_to_printer(terminal, xterm, input);
    case XTERM_TEK: return xterm_take_plot(terminal, xterm, input);
    default: return xterm_take_string(terminal, xterm, input);
    }
}
