#include "engine/terminals/shared/ecma48.h"

#include "engine/base/numbers.h"

void sequence_start(Sequence *sequence) {
    sequence->count = 1;
    sequence->values[0] = 0;
    sequence->joined = 0;
    sequence->prefix = sequence->intermediate = sequence->final = NUL;
}

bool sequence_take(Sequence *sequence, uint8_t byte) {
    // A `count` of MOST_PARAMETERS + 1 means that there are too many, and the rest are dropped.
    if (is_between(byte, '0', '9')) {
        if (sequence->count <= MOST_PARAMETERS) {
            int *value = &sequence->values[sequence->count - 1];
            *value = min_int(*value * 10 + (byte - '0'), LARGEST_PARAMETER);
        }
    } else if (byte == ';' || byte == ':') {
        if (sequence->count < MOST_PARAMETERS) {
            sequence->joined |= (uint32_t)(byte == ':') << sequence->count;
            sequence->values[sequence->count] = 0;
        }
        sequence->count = min_int(sequence->count + 1, MOST_PARAMETERS + 1);
    } else if (byte < '0') {
        sequence->intermediate = byte;
    } else if (byte < '@') {
        sequence->prefix = byte;
    } else {
        sequence->final = byte;
        sequence->count = min_int(sequence->count, MOST_PARAMETERS);
    }
    return sequence->final != NUL;
}

// Most sequences have only numeric parameters, which are quicker to gather in local variables than
// in the struct. Any other syntax is left to sequence_take().
size_t sequence_read_any(Sequence *sequence, Bytes input) {
    size_t size = 0;
    int value = 0;
    int index = 0;
    uint8_t byte = NUL;
    sequence_start(sequence);
    for (;; size++) {
        byte = bytes_at(input, size);
        if (is_digit(byte)) {
            value = min_int(value * 10 + (byte - '0'), LARGEST_PARAMETER);
        } else if (byte == ';' && index + 1 < MOST_PARAMETERS) {
            sequence->values[index++] = value;
            value = 0;
        } else if (byte == '?') {
            sequence->prefix = byte;
        } else {
            break;
        }
    }
    sequence->values[index] = value;
    sequence->count = index + 1;
    if (is_between(byte, '@', '~')) {
        sequence->final = byte;
        return size + 1;
    }
    while (is_printable(bytes_at(input, size)) && !sequence_take(sequence, input.data[size++]))
        continue;
    return size;
}

size_t sequence_join_any_steps(Sequence *sequence, Bytes rest) {
    // A larger count would look like a search for the screen's edge.
    enum { MOST_STEPS = 200, STEP_SIZE = 3, GROUP_SIZE = 8 * STEP_SIZE };
    const Bytes steps = bytes_before(rest, (size_t)(MOST_STEPS - 1) * STEP_SIZE);
    size_t size = 0;
    while (bytes_start_with(bytes_after(steps, size),
                            "\033[C\033[C\033[C\033[C\033[C\033[C\033[C\033[C"))
        size += GROUP_SIZE;
    while (bytes_start_with(bytes_after(steps, size), "\033[C"))
        size += STEP_SIZE;
    sequence->values[0] = 1 + (int)(size / STEP_SIZE);
    return size;
}

size_t sgr_size_any(Bytes input) {
    if (!bytes_start_with(input, "\033["))
        return 0;
    size_t size = 2;
    while (is_between(bytes_at(input, size), '0', ';'))
        size++;
    return bytes_at(input, size) == SGR ? size + 1 : 0;
}

bool sequence_switches(const Sequence *sequence, int mode, uint8_t final) {
    for (int i = 0; sequence->prefix == '?' && sequence->final == final && i < sequence->count; i++)
        if (sequence->values[i] == mode)
            return true;
    return false;
}

static int subparameters_after(const Sequence *sequence, int index) {
    int count = 0;
    while (index + count + 1 < sequence->count && sequence->joined >> (index + count + 1) & 1)
        count++;
    return count;
}

// Reads 5;N or 2;R;G;B after *index, with semicolons or colons, and moves *index to its last value.
static Colour extended_colour(const Sequence *sequence, int *index) {
    const int joined = subparameters_after(sequence, *index);
    const int kind = sequence_value(sequence, *index + 1, 0);
    // The form with colons may have a colour space before the red.
    const int first = *index + (kind == 2 && joined > 4 ? 3 : 2);
    const int values = kind == 2 ? 3 : 1;
    *index = joined > 0 ? *index + joined : first + values - 1;
    Colour colour = 0;
    for (int i = 0; i < values; i++)
        colour = colour << 8 | (Colour)min_int(sequence_value(sequence, first + i, 0), 255);
    return kind == 2 ? COLOUR_RGB + colour : kind == 5 ? COLOUR_INDEXED + colour : COLOUR_DEFAULT;
}

static Style with_attribute(Style style, int value) {
    switch (value) {
    case 0: return style & STYLE_PROTECTED;
    case 1: return style | STYLE_BOLD;
    case 2: return style | STYLE_DIM;
    case 3: return style | STYLE_ITALIC;
    case 4:
    case 21: return style | STYLE_UNDERLINE;
    case 5:
    case 6: return style | STYLE_BLINKING;
    case 7: return style | STYLE_REVERSE;
    case 8: return style | STYLE_CONCEALED;
    case 9: return style | STYLE_STRUCK;
    case 22: return style & ~(Style)(STYLE_BOLD | STYLE_DIM);
    case 23: return style & ~(Style)STYLE_ITALIC;
    case 24: return style & ~(Style)STYLE_UNDERLINE;
    case 25: return style & ~STYLE_BLINKING;
    case 27: return style & ~(Style)STYLE_REVERSE;
    case 28: return style & ~(Style)STYLE_CONCEALED;
    case 29: return style & ~(Style)STYLE_STRUCK;
    default: return style;
    }
}

static void change_decoration(Decoration *decoration, int value, int kind) {
    switch (value) {
    case 0: *decoration = (Decoration){.link = decoration->link}; break;
    case 4:
        decoration->underline = kind >= 1 && kind <= 5 ? (Underline)(kind - 1) : UNDERLINE_SINGLE;
        break;
    case 21: decoration->underline = UNDERLINE_DOUBLE; break;
    case 53: decoration->overline = true; break;
    case 55: decoration->overline = false; break;
    case 59: decoration->underline_colour = COLOUR_DEFAULT; break;
    default: break;
    }
}

Style sequence_rendition(const Sequence *sequence, Style style, Decoration *decoration) {
    for (int i = 0; i < sequence->count; i++) {
        const int value = sequence->values[i];
        const int decade = value / 10;
        const Colour digit = (Colour)(value % 10);
        const int shift = decade == 3 || decade == 9 ? FOREGROUND_SHIFT : BACKGROUND_SHIFT;
        if (value == 38 || value == 48) {
            style = style_with_colour(style, shift, extended_colour(sequence, &i));
        } else if (value == 58) {
            decoration->underline_colour = extended_colour(sequence, &i);
        } else if (decade == 3 || decade == 4) {
            style = style_with_colour(style, shift,
                                      digit < 8 ? COLOUR_INDEXED + digit : COLOUR_DEFAULT);
        } else if ((decade == 9 || decade == 10) && digit < 8) {
            style = style_with_colour(style, shift, COLOUR_INDEXED + 8 + digit);
        } else {
            const int joined = subparameters_after(sequence, i);
            const int kind = joined > 0 ? sequence->values[i + 1] : 1;
            style = with_attribute(style, value == 4 && kind == 0 ? 24 : value);
            change_decoration(decoration, value, kind);
            i += joined;
        }
    }
    return style;
}

size_t control_string_length(Bytes input, bool bell_ends) {
    size_t length = 0;
    for (; length < input.size; length++) {
        const uint8_t byte = input.data[length];
        if (byte == ESC || byte == CAN || byte == SUB || (byte == BEL && bell_ends))
            break;
    }
    return length;
}
