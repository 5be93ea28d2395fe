#include "engine/capture/reading/actions.h"

#include "engine/base/byte_masks.h"
#include "engine/terminals/shared/commands.h"
#include "engine/terminals/shared/ecma48.h"

static bool act(Action *action, ActionKind kind, int count, int column) {
    action->kind = kind;
    action->count = count;
    action->column = column;
    return true;
}

static bool take_text(Bytes *rest, Action *action) {
    size_t width = 0;
    while (bytes_at(*rest, 0) >= ' ' && rest->data[0] != DEL) {
        const size_t run = printable_run(*rest).size;
        *rest = bytes_after(*rest, run);
        width += run > 0 ? run : (size_t)character_width(utf8_take(rest));
    }
    return act(action, ACT_TEXT, (int)width, 0);
}

static bool take_mode(Bytes *rest, const Sequence *sequence, Action *action) {
    const uint8_t final = sequence->final;
    if (sequence_switches(sequence, 38, 'h'))
        *rest = bytes_after(
            *rest, min_size(bytes_find(*rest, "\033\003"), bytes_find(*rest, "\033[?38l")));
    if (sequence_switches(sequence, 1049, final) || sequence_switches(sequence, 1047, final) ||
        sequence_switches(sequence, 47, final))
        return act(action, ACT_ALTERNATE, final == 'h', 0);
    return sequence_switches(sequence, 2004, final) && act(action, ACT_PASTE_MODE, final == 'h', 0);
}

static bool take_sequence(Bytes *rest, Action *action) {
    const size_t size = rest->size >= VECTOR_SIZE ? leading_between(rest->data, '0', ';') : 0;
    if (bytes_at(*rest, size) == 'm') {
        *rest = bytes_after(*rest, size + 1);
        return false;
    }
    Sequence sequence;
    sequence_start(&sequence);
    for (; is_printable(bytes_at(*rest, 0)) && sequence.final == NUL; *rest = bytes_after(*rest, 1))
        sequence_take(&sequence, rest->data[0]);
    if (sequence.final == 'h' || sequence.final == 'l')
        return take_mode(rest, &sequence, action);
    if (sequence.prefix != NUL || sequence.intermediate != NUL)
        return false;
    const int count = sequence_value(&sequence, 0, 1);
    switch (sequence.final) {
    case '@': return act(action, ACT_SHIFT, count, 0);
    case 'A': return act(action, ACT_UP, count, 0);
    case 'B': return act(action, ACT_DOWN, count, 0);
    case 'C': return act(action, ACT_RIGHT, count, 0);
    case 'D': return act(action, ACT_LEFT, count, 0);
    case 'E': return act(action, ACT_DOWN, count, 1);
    case 'F': return act(action, ACT_UP, count, 1);
    case '`':
    case 'G': return act(action, ACT_COLUMN, 0, count);
    case 'f':
    case 'H': return act(action, ACT_ADDRESS, count, sequence_value(&sequence, 1, 1));
    case 'J': return act(action, ACT_ERASE_SCREEN, sequence.values[0], 0);
    case 'K': return act(action, ACT_ERASE_LINE, sequence.values[0], 0);
    case 'P': return act(action, ACT_SHIFT, -count, 0);
    case 'X': return act(action, ACT_ERASE_CELLS, count, 0);
    case 'b': return act(action, ACT_TEXT, count, 0);
    case 'd': return act(action, ACT_ADDRESS, count, 0);
    case 'r': return act(action, ACT_REGION, sequence_value(&sequence, 1, 0), count);
    case 's': return act(action, ACT_SAVE, 0, 0);
    case 'u': return act(action, ACT_RESTORE, 0, 0);
    default: return is_among(sequence.final, "LMST") && act(action, ACT_OTHER, 0, 0);
    }
}

static bool take_escape(Bytes *rest, Action *action) {
    const uint8_t command = bytes_at(*rest, 0);
    if (!is_printable(command))
        return false;
    *rest = bytes_after(*rest, command < '0' ? 2 : 1);
    if (command == '[')
        return take_sequence(rest, action);
    if (is_among(command, "]PX^_k"))
        *rest = bytes_after(*rest, control_string_length(*rest, command != 'P'));
    switch (command) {
    case '7': return act(action, ACT_SAVE, 0, 0);
    case '8': return act(action, ACT_RESTORE, 0, 0);
    case 'D': return act(action, ACT_DOWN, 1, 0);
    case 'E': return act(action, ACT_DOWN, 1, 1);
    case 'M': return act(action, ACT_UP, 1, 0);
    case 'c': return act(action, ACT_ERASE_SCREEN, 2, 0);
    default: return false;
    }
}

static bool take_action(Bytes *rest, Action *action) {
    const uint8_t byte = rest->data[0];
    if (byte >= ' ' && byte != DEL)
        return take_text(rest, action);
    *rest = bytes_after(*rest, 1);
    switch (byte) {
    case BS: return act(action, ACT_LEFT, 1, 0);
    case HT: return act(action, ACT_TAB, 0, 0);
    case LF: return act(action, ACT_LF, 1, 0);
    case CR: return act(action, ACT_CR, 0, 0);
    case ESC: return take_escape(rest, action);
    default: return false;
    }
}

bool next_action(Bytes *rest, Action *action) {
    while (rest->size > 0) {
        const Bytes start = *rest;
        if (take_action(rest, action)) {
            action->bytes = bytes_before(start, start.size - rest->size);
            return true;
        }
    }
    return false;
}
