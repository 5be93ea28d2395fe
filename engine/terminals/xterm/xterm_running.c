// The xterm's Model.run: text, its colours and the commonest commands, each taken whole.
#include "engine/terminals/xterm/xterm_running.h"

#include <string.h>

enum { LONGEST_KNOWN = 2 + VECTOR_SIZE + 1, LONGEST_RUN = 256 };

static bool is_undecorated(const Xterm *xterm) {
    const Decoration *decoration = &xterm->decoration;
    return decoration->underline_colour == COLOUR_DEFAULT &&
           decoration->underline == UNDERLINE_SINGLE && !decoration->overline && !xterm->link[0];
}

static bool has_usual_pen(const Terminal *terminal, const Xterm *xterm) {
    return terminal->settings.art == ART_NONE && is_undecorated(xterm);
}

// Gives the cache's slot for this SGR and pen, and copies the SGR's `count` bytes of parameters to
// `parameters`. LONGEST_KNOWN bytes must be readable at `sequence`.
INLINE KnownRendition *place_for(Xterm *xterm, const uint8_t *sequence, size_t count,
                                 uint64_t parameters[2]) {
    static const uint64_t window[4] = {UINT64_MAX, UINT64_MAX};
    uint64_t masks[2];
    memcpy(masks, (const uint8_t *)window + VECTOR_SIZE - count, sizeof masks);
    memcpy(parameters, sequence + 2, sizeof masks);
    parameters[0] &= masks[0];
    parameters[1] &= masks[1];
    const uint64_t mixed =
        (parameters[0] + 31 * parameters[1] + 257 * xterm->rendition) * 0x9E3779B97F4A7C15U;
    return &xterm->known[(mixed >> 55) % KNOWN_RENDITIONS];
}

// Applies an SGR from the cache, for a pen without decorations. Gives 0 if this SGR has not been
// seen with this pen.
INLINE size_t take_known_rendition(Xterm *xterm, const uint8_t *sequence) {
    const size_t count = leading_between(sequence + 2, '0', ';');
    uint64_t parameters[2];
    const KnownRendition *known = place_for(xterm, sequence, count, parameters);
    if (sequence[1] != '[' || sequence[2 + count] != SGR || known->parameters[0] != parameters[0] ||
        known->parameters[1] != parameters[1] || known->before != xterm->rendition)
        return 0;
    xterm->rendition = known->after;
    xterm->text->pen = known->after & ~STYLE_BLINKING;
    xterm->may_repeat = false;
    return 3 + count;
}

// Applies an SGR, and caches it if `is_usual`.
static size_t learn_rendition(Terminal *terminal, Xterm *xterm, Bytes input, bool is_usual) {
    const size_t size = sgr_size(input);
    KnownRendition learnt = {.before = xterm->rendition};
    KnownRendition *place = is_usual && size <= LONGEST_KNOWN
                                ? place_for(xterm, input.data, size - 3, learnt.parameters)
                                : NULL;
    xterm->may_repeat = false;
    sequence_read_any(&xterm->sequence, bytes_after(input, 2));
    xterm_set_rendition(terminal, xterm);
    learnt.after = xterm->rendition;
    if (place && is_undecorated(xterm))
        *place = learnt;
    return size;
}

// Gives the size of the SGR that `input` begins with, or 0.
INLINE size_t drop_rendition(Xterm *xterm, Bytes input) {
    const size_t size = sgr_size(input);
    xterm->may_repeat &= size == 0;
    return size;
}

// `input` begins with an SGR. Gives its size.
INLINE size_t take_rendition(Terminal *terminal, Xterm *xterm, Bytes input) {
    if (terminal->wiring.events.drops_colours)
        return drop_rendition(xterm, input);
    const bool is_usual = input.size >= LONGEST_KNOWN && has_usual_pen(terminal, xterm);
    const size_t size = is_usual ? take_known_rendition(xterm, input.data) : 0;
    return size > 0 ? size : learn_rendition(terminal, xterm, input, is_usual);
}

INLINE size_t take_idle_erase(Xterm *xterm, const Row *row, const uint8_t *sequence) {
    if (sequence[1] != '[' || !xterm_erase_is_idle(xterm, row))
        return 0;
    xterm->may_repeat = false;
    return 3;
}

// terminfo's sgr0 has ESC ( B, which puts ASCII in G0.
INLINE size_t take_ascii_set(Xterm *xterm, const uint8_t *sequence) {
    if (sequence[2] != 'B')
        return 0;
    xterm->charsets.sets[0] = SET_ASCII;
    xterm->may_repeat = false;
    return 3;
}

// Appends words and SGRs to the row in one loop. They alternate so often that the general steps
// would cost more than the writing.
INLINE void append_words(Xterm *xterm, Bytes *input, bool drops_colours) {
    Display *display = xterm->text;
    Row *row = screen_cursor_row(display);
    const int last = display->x + xterm_plain_room(xterm);
    Bytes rest = *input;
    for (size_t size = 1; size > 0; bytes_skip(&rest, size)) {
        if (bytes_at(rest, 0) >= ' ') {
            const int count = read_cells(&rest, row->codes + row->length, last - row->length);
            row_extend(row, count, display->pen);
            xterm->may_repeat |= count > 0;
        }
        size = rest.size < LONGEST_KNOWN || rest.data[0] != ESC ? 0
               : rest.data[1] == '('                            ? take_ascii_set(xterm, rest.data)
               : rest.data[2] == EL ? take_idle_erase(xterm, row, rest.data)
               : drops_colours      ? drop_rendition(xterm, rest)
                                    : take_known_rendition(xterm, rest.data);
    }
    if (row->length > display->x)
        xterm_appended(xterm, row);
    *input = rest;
}

// Types what fits before the row's last column.
static void type_within_row(Terminal *terminal, Xterm *xterm, Bytes *input) {
    uint32_t codes[LONGEST_RUN + ROW_SLACK];
    const int count = read_cells(input, codes, min_int(LONGEST_RUN, xterm_plain_room(xterm)));
    if (count > 0)
        xterm_type_cells(terminal, xterm, codes, count);
}

// Gives the number of bytes taken. It takes none if text must be echoed to a printer.
INLINE size_t take_running_text(Terminal *terminal, Xterm *xterm, Bytes input) {
    Bytes rest = input;
    if (terminal->wiring.events.printed)
        return 0;
    if (xterm_appends(xterm) && has_usual_pen(terminal, xterm))
        append_words(xterm, &rest, terminal->wiring.events.drops_colours);
    else
        type_within_row(terminal, xterm, &rest);
    return input.size - rest.size;
}

INLINE size_t take_sequence(Terminal *terminal, Xterm *xterm, Bytes input) {
    Bytes rest = input;
    if (sgr_size(input) > 0)
        return take_rendition(terminal, xterm, input);
    bytes_skip(&rest, 2);
    bytes_skip(&rest, sequence_read(&xterm->sequence, rest));
    bytes_skip(&rest, sequence_join_steps(&xterm->sequence, rest));
    return xterm->sequence.final && xterm_take_sequence(terminal, xterm) ? input.size - rest.size
                                                                         : 0;
}

// Gives the command's size, or 0 to leave it to xterm_step(). That goes byte by byte, so a warning
// can quote a sequence that we lack.
INLINE size_t take_whole_command(Terminal *terminal, Xterm *xterm, Bytes input) {
    const uint8_t byte = input.data[0];
    if (byte >= ' ')
        return take_running_text(terminal, xterm, input);
    if (byte == ESC) {
        xterm->backspaces = 0;
        if (bytes_at(input, 1) == '[')
            return take_sequence(terminal, xterm, input);
        if (bytes_at(input, 1) != '(' || !is_between(bytes_at(input, 2), '0', '~'))
            return 0;
        xterm_designate(&xterm->charsets, '(', input.data[2]);
        xterm->may_repeat = false;
        return 3;
    }
    if (byte == CR) {
        xterm_take_return(terminal, xterm);
        return 1;
    }
    if (byte == LF) {
        xterm_take_line_feed(terminal, xterm);
        return 1;
    }
    if (byte == SI && terminal->settings.art == ART_NONE) {
        xterm_take_shift_in(terminal, xterm);
        return 1;
    }
    const size_t count = run_of(bytes_before(input, LARGEST_PARAMETER), BS);
    if (count > 0)
        xterm_take_backspaces(terminal, xterm, (int)count);
    return count;
}

void xterm_run(Terminal *terminal, Bytes *input) {
    Xterm *xterm = terminal->state;
    const bool passes = terminal->wiring.events.lines_passed != NULL;
    Bytes rest = *input;
    if (xterm->string.lines.size > 0)
        return;
    while (rest.size > 0 && xterm->syntax == XTERM_GROUND) {
        size_t size = passes && terminal->offset >= xterm->scanned_to && xterm->text->x == 0
                          ? xterm_pass_lines(terminal, xterm, rest)
                          : 0;
        size = size > 0 ? size : take_whole_command(terminal, xterm, rest);
        bytes_skip(&rest, size);
        terminal->command_offset = terminal->offset += size;
        if (size == 0 || !terminal_may_go_on(terminal))
            break;
    }
    *input = rest;
}
