#include "engine/capture/reading/clues.h"

#include "engine/base/simple_text.h"
#include "engine/base/unicode.h"
#include "engine/capture/reading/scan.h"
#include "engine/terminals/adm3a/readback.h"
#include "engine/terminals/dec_graphics/regis_syntax.h"
#include "engine/terminals/dec_graphics/sixel.h"
#include "engine/terminals/shared/commands.h"
#include "engine/terminals/shared/ecma48.h"

enum { REGIS_SAMPLE = 8192, WORTHWHILE_TEXT = 1024, RETRY_DISTANCE = 192, LONGEST_WORD = 24 };

// SGR, and EL and CUU without a parameter, are most of a log's sequences.
static bool skip_common_sequence(Scan *scan) {
    const bool is_csi = ahead(scan, 1) == '[';
    const bool moves = is_csi && ahead(scan, 2) == CUU;
    const size_t size =
        moves || (is_csi && ahead(scan, 2) == EL) ? 3 : sgr_or_ascii_size(scan->rest);
    if (size == 0)
        return false;
    bytes_skip(&scan->rest, size);
    scan->clues.of[CLUE_ESCAPE]++;
    scan->clues.of[CLUE_ANSI]++;
    scan->clues.of[CLUE_CONTROL_SEQUENCE] += is_csi;
    scan->clues.of[CLUE_MOTION] += moves;
    return true;
}

static Clue hazeltine_command(Scan *scan, uint8_t command) {
    if (command != DC1)
        return CLUE_HAZELTINE;
    skip(scan, 2);
    scan->clues.of[CLUE_CURSOR_ADDRESS]++;
    return CLUE_HAZELTINE;
}

// After CAN a Kermit plot is over, while an RG-512 goes on with the ADM-3A's text and commands.
static Clue cancel(Scan *scan) {
    const bool adm3a_follows = ahead(scan, 0) == SUB || ahead(scan, 0) == RS;
    const Bytes next = bytes_after(scan->rest, bytes_span(bytes_before(scan->rest, 8), "\r\n"));
    const bool text_follows =
        !scan->wrapped && !scan->plotting && printable_run(bytes_before(next, 2)).size == 2;
    scan->wrapped = false;
    if (!scan->plotted)
        return CLUE_FELIX_CONTROL;
    if (adm3a_follows)
        return CLUE_RG512;
    return text_follows ? CLUE_TEXT_AFTER_CANCEL : CLUE_NONE;
}

// Looks for nroff's X BS X. A line editor may retype one character that way too, so two in a row
// are needed.
static Clue overstrike(const Scan *scan, uint8_t before) {
    const bool first = (before == '_' || before == ahead(scan, 0)) && ahead(scan, 0) > ' ';
    const bool second = ahead(scan, 2) == BS && ahead(scan, 3) > ' ' &&
                        (ahead(scan, 1) == '_' || ahead(scan, 1) == ahead(scan, 3));
    return first && second ? CLUE_OVERSTRIKE : CLUE_NONE;
}

// DOS and CP/M end a file with SUB, which stays next to a line end when files are joined.
static bool ends_file(const Scan *scan, uint8_t before) {
    const size_t *of = scan->clues.of;
    return of[CLUE_TEXT_OUTSIDE] > 0 && of[CLUE_ADM3A_CLEAR] + of[CLUE_ADM3A_ADDRESS] == 0 &&
           (before == LF || ahead(scan, 0) == CR);
}

static Clue control(Scan *scan, uint8_t byte, uint8_t before) {
    if (before == '~' && !scan->plotting &&
        is_among(byte, "\021\022\023\031\032\034\035\036\037\016"))
        return hazeltine_command(scan, byte);
    switch (byte) {
    case ESC: return scan_escape(scan, before);
    case LF: return before == CR ? CLUE_CRLF : scan->plotting ? CLUE_NONE : CLUE_BARE_LF;
    case CR: scan->plotting = false; return CLUE_CR;
    case BS:
        if (ahead(scan, 0) != BS)
            return overstrike(scan, before);
        skip(scan, run_of(scan->rest, BS));
        return CLUE_NONE;
    case US: scan->plotting = false; return CLUE_NONE;
    case GS:
    case FS: return scan_graphic_mode(scan, CLUE_PLOT);
    case DLE: return scan_graphic_mode(scan, CLUE_VDT52S_GRAPHIC);
    case CAN: return cancel(scan);
    case EM: return scan->plotted ? CLUE_RG512 : CLUE_FELIX_CONTROL;
    case SUB: return before == SUB || ends_file(scan, before) ? CLUE_NONE : CLUE_ADM3A_CLEAR;
    case RS:
        // Incremental plot starts with a pen command; BLOCK mode with a whole address.
        return !is_among(ahead(scan, 0), " P") || is_between(ahead(scan, 1), '`', DEL)
                   ? scan_graphic_mode(scan, CLUE_VDT52S_GRAPHIC)
                   : CLUE_NONE;
    case ETB:
    case NAK: return CLUE_FELIX_CONTROL;
    default: return CLUE_NONE;
    }
}

// 0 unless a row begins here.
static size_t readback_row_size(Bytes line) {
    for (size_t i = 1; i < min_size(line.size, (size_t)2 * LONGEST_READBACK_ROW); i++) {
        if (line.data[i] == ';')
            return i + 1;
        if (line.data[i] == '#')
            i++;
        else if (hex_value(line.data[i]) < 0)
            break;
    }
    return 0;
}

// Skips what is not ASCII, and counts the characters in it that are UTF-8.
static void skip_eighth_bits(Scan *scan) {
    const uint8_t *data = scan->rest.data;
    size_t size = 0;
    size_t characters = 0;
    for (; size < scan->rest.size && data[size] > DEL; size++) {
        if (data[size] < 0xC2 || bytes_at(scan->rest, size + 1) >> 6 != 2)
            continue;
        const size_t repeats =
            data[size] >> 4 == 0xE ? utf8_repeats(bytes_after(scan->rest, size), 3) : 0;
        characters += 1 + repeats;
        size += 3 * repeats + 1;
    }
    scan->clues.of[CLUE_UTF8] += characters;
    skip(scan, size);
}

// Whether a Tek address has a large y. Its high bits are in the first byte of an address, which is
// the byte after the last of the one before.
static bool reaches_high(Bytes addresses) {
    for (size_t i = 0; i < addresses.size; i++)
        if (is_between(addresses.data[i], '4', '8') &&
            (i == 0 || is_between(addresses.data[i - 1], '@', '_')))
            return true;
    return false;
}

static void take_text(Scan *scan, Bytes text) {
    if (!scan->wrapped && (text.data[text.size - 1] != ' ' || run_of(text, ' ') < text.size))
        scan->clues.of[CLUE_TEXT_OUTSIDE]++;
    if (scan->plotting && scan->clues.of[CLUE_TALL_PLOT] == 0 && reaches_high(text))
        scan->clues.of[CLUE_TALL_PLOT]++;
    const size_t row = readback_starts_row(text.data[0]) ? readback_row_size(scan->rest) : 0;
    if (row > 0)
        scan->clues.of[CLUE_READBACK_ROW]++;
    if (text.size > LONG_RUN_SIZE)
        scan->clues.of[CLUE_LONG_LINE]++;
    bytes_skip(&scan->rest, row > text.size ? row : text.size);
}

// Counts the clues of plain lines in bulk, with the vector scanner. Gives the last byte that it has
// skipped.
static uint8_t skip_simple_lines(Scan *scan, uint8_t before, SimpleLines *simple) {
    size_t *of = scan->clues.of;
    if (scan->rest.size > scan->next_try || scan->plotting || scan->wrapped ||
        of[CLUE_READBACK_ROW] > 0)
        return before;
    const SimpleText found = scan_simple_text(scan->rest, true, NULL);
    const Bytes passed = bytes_before(scan->rest, found.size);
    skip(scan, found.size);
    scan->clues.failed |= !simple_lines_add(simple, passed);
    scan->next_try = scan->rest.size -
                     min_size(scan->rest.size, found.size < RETRY_DISTANCE ? RETRY_DISTANCE : 0);
    of[CLUE_TEXT_OUTSIDE] += found.line_feeds;
    of[CLUE_CR] += found.returns;
    of[CLUE_CRLF] += found.returns;
    of[CLUE_BARE_LF] += found.line_feeds - found.returns;
    of[CLUE_ESCAPE] += found.sequences;
    of[CLUE_ANSI] += found.sequences;
    of[CLUE_CONTROL_SEQUENCE] += found.sequences;
    of[CLUE_UTF8] += found.wide_characters;
    of[CLUE_LONG_LINE] += found.long_runs;
    return found.size > 0 ? passed.data[found.size - 1] : before;
}

// 0x90 is DCS, but in DOS text it is É, with a word after it. A picture has parameters or a long
// first word.
static bool begins_eight_bit_picture(Bytes string) {
    const Bytes start = bytes_before(string, LONG_RUN_SIZE);
    const size_t word = min_size(printable_run(start).size, bytes_find(start, " "));
    return begins_picture(string) && (!is_letter(bytes_at(string, 0)) || word > LONGEST_WORD ||
                                      is_among(bytes_at(string, 1), "\"#!~?@$-;\r\n") ||
                                      is_between(bytes_at(string, 1), 'A', 'Z'));
}

Clues gather_clues(Bytes stretch, const Clues *earlier, SimpleLines *simple) {
    Scan scan = {.rest = stretch,
                 .next_try = stretch.size > WORTHWHILE_TEXT ? stretch.size - WORTHWHILE_TEXT : 0,
                 .wrapped = earlier && earlier->ends_wrapped};
    if (earlier && earlier->ends_in_picture)
        skip_picture(&scan);
    if (!earlier && is_bare_regis(bytes_before(stretch, REGIS_SAMPLE))) {
        scan.clues.of[CLUE_BARE_REGIS]++;
        skip_picture(&scan);
    }
    for (uint8_t before = NUL; scan.rest.size > 0;) {
        const uint8_t byte = scan.rest.data[0];
        if (is_printable(byte)) {
            const Bytes text = printable_run(scan.rest);
            before = text.data[text.size - 1];
            take_text(&scan, text);
            continue;
        }
        if (byte == ESC && skip_common_sequence(&scan))
            continue;
        if (byte == ESC && ahead(&scan, 1) == '[') {
            bytes_skip(&scan.rest, 2);
            scan.clues.of[scan_control_sequence(&scan)]++;
            before = ESC;
            continue;
        }
        if (byte == DEVICE_CONTROL_STRING && begins_eight_bit_picture(bytes_after(scan.rest, 1))) {
            skip(&scan, 1);
            scan.clues.of[take_picture(&scan)]++;
            scan.clues.of[CLUE_EIGHT_BIT_STRING]++;
            continue;
        }
        if (byte > DEL) {
            skip_eighth_bits(&scan);
            before = byte;
            continue;
        }
        bytes_skip(&scan.rest, 1);
        const Clue clue = control(&scan, byte, before);
        scan.clues.of[clue]++;
        scan.clues.felix_controls |= clue == CLUE_FELIX_CONTROL ? 1U << (byte & 31) : 0;
        before = byte == NUL && before == CR ? CR : byte;
        if (byte == LF)
            before = skip_simple_lines(&scan, before, simple);
    }
    scan.clues.ends_wrapped = scan.wrapped;
    return scan.clues;
}
