// The clues in escapes, strings and graphic modes.
#include "engine/capture/reading/scan.h"
#include "engine/terminals/dec_graphics/regis_syntax.h"
#include "engine/terminals/shared/ecma48.h"
#include "engine/terminals/tektronix/tek_input.h"

// In bytes: how far we look for Tek addresses, and how many good ones prove a plot.
enum { ADDRESS_SAMPLE = 48, ENOUGH_ADDRESSES = 16 };
// These bound the search for a picture's command letter, and for its ST.
enum { LONGEST_PARAMETERS = 32, STRING_SAMPLE = 4096 };

// Whether valid Tek addresses come next. Plain letters would pass for short addresses, so at least
// one must have all its bytes.
static bool addresses_ahead(const Scan *scan) {
    TekAddress address = {0};
    bool full = false;
    for (size_t i = 0; i < ADDRESS_SAMPLE && i < scan->rest.size; i++) {
        const uint8_t byte = scan->rest.data[i];
        // The bytes after an ESC may be its arguments, so they do not count against a plot.
        if (byte == ESC && full && !address.begun)
            return true;
        if (byte == ESC) {
            i++;
        } else if (is_between(byte, ' ', DEL)) {
            const bool complete = tek_address_take(&address, byte);
            if (address.damaged)
                return false;
            full = full || (complete && address.after_high_x);
        } else if (!is_padding(byte) && byte != BEL && byte != LF) {
            break;
        }
        if (full && i >= ENOUGH_ADDRESSES)
            return true;
    }
    return full && (!address.begun || scan->rest.size <= ADDRESS_SAMPLE);
}

static Clue plot_begins(Scan *scan, Clue clue) {
    scan->plotting = scan->plotted = true;
    return scan->wrapped ? CLUE_NONE : clue;
}

Clue scan_graphic_mode(Scan *scan, Clue clue) {
    return addresses_ahead(scan) ? plot_begins(scan, clue) : CLUE_NONE;
}

// DECSET and DECRST, and the other sequences with a question mark.
static Clue private_sequence(Scan *scan, const Sequence *sequence) {
    // Progress displays and shells use DECTCEM and bracketed paste.
    if (sequence->count == 1 && (sequence->values[0] == 25 || sequence->values[0] == 2004))
        return CLUE_ANSI;
    if (sequence_switches(sequence, 38, SM) || sequence_switches(sequence, 38, RM)) { // DECTEK
        scan->wrapped = sequence->final == SM;
        scan->plotting = false;
        return scan->wrapped ? CLUE_WRAPPED_PLOT : CLUE_NONE;
    }
    if (!is_among(sequence->final, "JK"))
        scan->clues.of[CLUE_FULL_SCREEN]++;
    return sequence_switches(sequence, 2, RM) ? CLUE_VT52_MODE // DECANM
           : sequence->final                  ? CLUE_ANSI
                                              : CLUE_NONE;
}

// Starts after CSI.
INLINE Clue control_sequence(Scan *scan) {
    // Alone, ESC [ is the VT52's hold screen.
    if (!is_between(ahead(scan, 0), '0', '?') && !is_among(ahead(scan, 0), "ABCDFGHJKLMPmrsu!"))
        return CLUE_NONE;
    scan->clues.of[CLUE_MOTION]++;
    scan->clues.of[CLUE_CONTROL_SEQUENCE]++;
    Sequence sequence;
    bytes_skip(&scan->rest, sequence_read(&sequence, scan->rest));
    bytes_skip(&scan->rest, sequence_join_steps(&sequence, scan->rest));
    if (sequence.prefix == '?')
        return private_sequence(scan, &sequence);
    if (is_among(sequence.final, "Hfdr")) { // CUP, HVP, VPA and DECSTBM
        scan->clues.of[CLUE_FULL_SCREEN]++;
        scan->clues.of[CLUE_CURSOR_ADDRESS] += sequence.values[0] > 1;
    }
    scan->clues.of[CLUE_ERASE_SCROLLBACK] += sequence.final == ED && sequence.values[0] == 3;
    // SSU with the LN03's pixels for its unit.
    if (sequence.intermediate == ' ' && sequence.final == 'I' && sequence.values[0] == 7)
        scan->clues.of[CLUE_PRINTED_PAGE]++;
    return sequence.final ? CLUE_ANSI : CLUE_NONE;
}

// Skips a control string if one is there, ended as it should be.
static bool skip_string(Scan *scan, bool bell_ends) {
    const size_t length = control_string_length(scan->rest, bell_ends);
    const bool ended = ahead(scan, length) == BEL ||
                       (!bell_ends && ahead(scan, length) == ESC &&
                        ahead(scan, length + 1) == 'P' && ahead(scan, 0) == '/') ||
                       (ahead(scan, length) == ESC && ahead(scan, length + 1) == '\\');
    if (ended)
        skip(scan, length + (ahead(scan, length) == BEL        ? 1
                             : ahead(scan, length + 1) == '\\' ? 2
                                                               : 0));
    return ended;
}

bool begins_picture(Bytes string) {
    const size_t parameters = bytes_span(bytes_before(string, LONGEST_PARAMETERS), "0123456789;");
    const uint8_t next = bytes_at(string, parameters + 1);
    // A VDT 52S's ESC P may have a word after it.
    return is_among(bytes_at(string, parameters), "pq") &&
           (parameters > 0 || !is_between(next, 'a', 'z') ||
            !is_letter(bytes_at(string, parameters + 2)) ||
            bytes_contain(bytes_before(string, STRING_SAMPLE), "\033\\"));
}

void skip_picture(Scan *scan) {
    const Bytes text = bytes_before(scan->rest, bytes_find(scan->rest, "\033"));
    skip(scan, bytes_find(text, "\x9C"));
    scan->clues.ends_in_picture = scan->rest.size == 0;
    if (ahead(scan, 0) != ESC || ahead(scan, 1) == '\\')
        skip(scan, ahead(scan, 0) == ESC ? 2 : 1);
}

Clue take_picture(Scan *scan) {
    const bool is_sixel = ahead(scan, bytes_span(scan->rest, "0123456789;")) == 'q';
    const Bytes string = bytes_after(scan->rest, bytes_span(scan->rest, "0123456789;") + 1);
    skip_picture(scan);
    if (!is_sixel && regis_only_sets_up((Bytes){
                         string.data, string.size - min_size(string.size, scan->rest.size)}))
        scan->clues.of[CLUE_REGIS_SETUP]++;
    if (is_sixel && ahead(scan, bytes_span(bytes_before(scan->rest, 4), "\r\n")) == FF)
        scan->clues.of[CLUE_PRINTED_PAGE]++;
    return is_sixel ? CLUE_SIXEL : CLUE_REGIS;
}

// Inside tmux's pass-through ESC is doubled, so skip_string() would not see the end of one.
static bool begins_kitty_picture(uint8_t opener, Bytes string) {
    return opener == '_' && bytes_at(string, 0) == 'G' && bytes_at(string, 2) == '=';
}

static Clue select_language(Scan *scan) {
    skip(scan, bytes_span(bytes_before(scan->rest, 1), "%"));
    if (ahead(scan, 0) != '!')
        return CLUE_ANSI;
    scan->wrapped = ahead(scan, 1) == '0';
    skip(scan, 2);
    return CLUE_TEK_4100;
}

static Clue cursor_address(Scan *scan, uint8_t last_first, uint8_t last_second, Clue clue) {
    if (!is_between(ahead(scan, 0), ' ', last_first) ||
        !is_between(ahead(scan, 1), ' ', last_second))
        return CLUE_NONE;
    skip(scan, 2);
    scan->clues.of[CLUE_CURSOR_ADDRESS]++;
    return clue;
}

// The Tektronix has ESC p, q and s for write-through, but with no arguments after them.
static bool has_vdt52s_arguments(const Scan *scan, uint8_t command) {
    const size_t count = command == 'm' ? 1 : command == 'p' ? 4 : command == 'q' ? 64 : 2;
    return all_ahead(scan, count, '@', DEL) &&
           (ahead(scan, count) < ' ' || command != 'p' || scan->plotting) &&
           (command != 'p' || ahead(scan, count) != ESC || ahead(scan, count + 1) != 'q');
}

static Clue lower_case_escape(Scan *scan, uint8_t command) {
    if (is_among(command, "mpqs") && has_vdt52s_arguments(scan, command)) {
        // After ESC s has set a scale, high addresses fit the VDT 52S's screen, so they no longer
        // speak against it.
        if (command == 's')
            scan->clues.of[CLUE_VDT52S_GRAPHIC]++;
        return CLUE_VDT52S_GRAPHIC;
    }
    if (scan->plotted)
        return CLUE_NONE;
    // ESC c alone is ANSI's reset.
    if (command == 'b' || command == 'c') {
        const uint8_t colour = ahead(scan, 0);
        const bool in_company =
            scan->clues.of[CLUE_ATARI] + scan->clues.of[CLUE_VT52] + scan->clues.of[CLUE_EDITING] >
                0 ||
            ahead(scan, 1) == ESC;
        const bool likely =
            command == 'b' ? colour != GS
                           : is_between(colour, SOH, ETX) ||
                                 (in_company && (colour == NUL || is_between(colour, '0', '3')));
        if (likely)
            skip(scan, 1);
        return likely ? CLUE_ATARI : CLUE_NONE;
    }
    return is_among(command, "defjklopqvw") ? CLUE_ATARI : CLUE_NONE;
}

static Clue plain_escape(uint8_t command) {
    return is_among(command, "ABCDFGHIJKZ") ? CLUE_VT52
           : is_among(command, "ELM")       ? CLUE_EDITING
           : is_among(command, "NORS0")     ? CLUE_FELIX
           : is_among(command, "PX2")       ? CLUE_VDT52S_ALPHA
           : is_among(command, "^WV")       ? CLUE_VT52_PRINTER
                                            : CLUE_NONE;
}

// For ESC DC1. The RG-512's readback request has two bytes after it, and the VDT 52S's attribute
// command has none.
static Clue delete_or_readback(const Scan *scan) {
    if (is_between(ahead(scan, 0), DLE, US))
        return CLUE_VDT52S_GRAPHIC;
    return all_ahead(scan, 2, ' ', DEL) && !is_between(ahead(scan, 2), ' ', DEL)
               ? CLUE_RG512
               : CLUE_DELETE_OR_READBACK;
}

static Clue control_escape(Scan *scan, uint8_t command) {
    switch (command) {
    case ETX: scan->wrapped = scan->plotting = false; return CLUE_NONE;
    case FF:
        scan->plotting = false;
        scan->plotted = true;
        return scan->wrapped ? CLUE_NONE : CLUE_TEK_COMMAND;
    case ETB: return scan->wrapped ? CLUE_NONE : CLUE_TEK_COMMAND;
    case FS: return all_ahead(scan, 5, ' ', DEL) ? plot_begins(scan, CLUE_PLOT) : CLUE_NONE;
    case GS: return scan_graphic_mode(scan, CLUE_PLOT);
    case DC1: return delete_or_readback(scan);
    case DC2:
    case DC4: return CLUE_VDT52S_GRAPHIC;
    case DC3: return ahead(scan, 0) == DC1 ? CLUE_NONE : CLUE_VDT52S_GRAPHIC;
    case DEL: return CLUE_RG512;
    default: return CLUE_NONE;
    }
}

static Clue vt52_address(Scan *scan) {
    const bool on_felix =
        is_between(ahead(scan, 0), ' ', ' ' + 24) && is_between(ahead(scan, 1), ' ', ' ' + 84);
    if (on_felix && (ahead(scan, 0) == ' ' + 24 || ahead(scan, 1) >= ' ' + 80))
        scan->clues.of[CLUE_OFF_VT52]++;
    return cursor_address(scan, '~', '~', CLUE_VT52);
}

static bool ends_line(uint8_t byte) {
    return byte == NUL || byte == CR || byte == LF || byte == FF;
}

Clue scan_control_sequence(Scan *scan) {
    scan->clues.of[CLUE_ESCAPE]++;
    return control_sequence(scan);
}

Clue scan_escape(Scan *scan, uint8_t before) {
    scan->clues.of[CLUE_ESCAPE]++;
    while (ahead(scan, 0) == NUL || ahead(scan, 0) == SYN || ahead(scan, 0) == ESC)
        skip(scan, 1);
    const uint8_t command = ahead(scan, 0);
    skip(scan, 1);
    if (command == '[')
        return control_sequence(scan);
    if (command == 'P' && begins_picture(scan->rest))
        return take_picture(scan);
    if (begins_kitty_picture(command, scan->rest)) {
        skip(scan, control_string_length(scan->rest, true));
        return CLUE_ANSI;
    }
    if (is_among(command, "]PX^_k") && skip_string(scan, command != 'P'))
        return CLUE_ANSI;
    if (!is_printable(command))
        return control_escape(scan, command);
    if (command == '%')
        return select_language(scan);
    if (scan->wrapped)
        return CLUE_NONE;
    if (is_among(command, "PX^]VW") && (ends_line(before) || ends_line(bytes_at(scan->rest, 0))))
        scan->clues.of[CLUE_COPY_COMMAND]++;
    if (scan->plotted && is_among(command, "89:;`bcdhijkl"))
        scan->clues.of[CLUE_TEK_4014]++;
    if (is_among(command, "DH"))
        scan->clues.of[CLUE_SHARED]++;
    if (command == 'M')
        scan->clues.of[CLUE_MOTION]++;
    switch (command) {
    case '(':
    case ')':
    case '7': return CLUE_ANSI;
    case ']':
        return is_between(ahead(scan, 0), '0', '9') || is_among(ahead(scan, 0), "PR")
                   ? CLUE_ANSI
                   : CLUE_VT52_PRINTER;
    case 'Y': return vt52_address(scan);
    case '=': return cursor_address(scan, '7', 'o', CLUE_ADM3A_ADDRESS);
    case '1': return cursor_address(scan, 't', '8', CLUE_FELIX);
    case ':':
    case ';': return CLUE_TEK_COMMAND;
    case '8':
    case '9': return scan->plotted ? CLUE_NONE : CLUE_VDT52S_ALPHA;
    case '_':
        return is_between(ahead(scan, 0), '`', DEL) && is_between(ahead(scan, 1), '@', DEL)
                   ? CLUE_VDT52S_ALPHA
                   : CLUE_NONE;
    default: return command >= '`' ? lower_case_escape(scan, command) : plain_escape(command);
    }
}
