#include "engine/terminals/shared/actions.h"

#include "engine/base/byte_masks.h"
#include "engine/terminals/shared/commands.h"
#include "engine/terminals/shared/ecma48.h"

static Action act(ActionKind kind, int count, int column) {
    return (Action){.kind = kind, .count = count, .column = column};
}

static inline Action read_text(Bytes *rest) {
    Bytes text = *rest;
    size_t width = 0;
    for (;;) {
        const size_t run = printable_run(text).size;
        text = bytes_after(text, run);
        width += run;
        if (bytes_at(text, 0) <= DEL)
            break;
        const Bytes start = text;
        const size_t cells = (size_t)character_width(utf8_take(&text));
        const size_t size = start.size - text.size;
        const size_t repeats = size > 1 ? utf8_repeats(start, size) : 0;
        text = bytes_after(text, repeats * size);
        width += cells * (1 + repeats);
    }
    *rest = text;
    return act(ACT_TEXT, (int)width, 0);
}

static inline Action read_mode(Bytes *rest, const Sequence *sequence) {
    const uint8_t final = sequence->final;
    if (sequence->count == 1 && sequence_switches(sequence, 25, final)) // DECTCEM
        return act(ACT_NONE, 0, 0);
    if (sequence_switches(sequence, 38, SM)) {
        *rest = bytes_after(
            *rest, min_size(bytes_find(*rest, "\033\003"), bytes_find(*rest, "\033[?38l")));
        return act(ACT_PICTURE, 0, 0);
    }
    if (sequence_switches(sequence, 1049, final) || sequence_switches(sequence, 1047, final) ||
        sequence_switches(sequence, 47, final))
        return act(ACT_ALTERNATE, final == SM, 0);
    return act(sequence_switches(sequence, 2004, final) ? ACT_SHELL_MARK : ACT_SETTING, final == SM,
               0);
}

INLINE Action read_sequence(Bytes *rest, Sequence *sequence) {
    bytes_skip(rest, sequence_read(sequence, *rest));
    bytes_skip(rest, sequence_join_steps(sequence, *rest));
    if (sequence->final == SM || sequence->final == RM)
        return read_mode(rest, sequence);
    if (sequence->prefix != NUL || sequence->intermediate != NUL)
        return act(ACT_SETTING, 0, 0);
    const int count = sequence_value(sequence, 0, 1);
    switch (sequence->final) {
    case NUL: return act(ACT_NONE, 0, 0);
    case ICH: return act(ACT_SHIFT, count, 0);
    case DCH: return act(ACT_SHIFT, -count, 0);
    case CUU:
    case CPL: return act(ACT_UP, count, sequence->final == CPL);
    case CUD:
    case VPR:
    case CNL: return act(ACT_DOWN, count, sequence->final == CNL);
    case CUF:
    case HPR: return act(ACT_RIGHT, count, 0);
    case CUB: return act(ACT_LEFT, count, 0);
    case CHA:
    case HPA: return act(ACT_COLUMN, 0, count);
    case CUP:
    case HVP: return act(ACT_ADDRESS, count, sequence_value(sequence, 1, 1));
    case VPA: return act(ACT_ADDRESS, count, 0);
    case ED: return act(ACT_ERASE_SCREEN, sequence->values[0], 0);
    case EL: return act(ACT_ERASE_LINE, sequence->values[0], 0);
    case ECH: return act(ACT_ERASE_CELLS, count, 0);
    case REP: return act(ACT_TEXT, count, 0);
    case DECSTBM: return act(ACT_REGION, sequence_value(sequence, 1, 0), count);
    case SCOSC: return act(ACT_SAVE, 0, 0);
    case SCORC: return act(ACT_RESTORE, 0, 0);
    case DSR: return act(count == 6 ? ACT_ASK_POSITION : ACT_SETTING, 0, 0);
    case IL:
    case DL:
    case SU:
    case SD: return act(ACT_OTHER, 0, 0);
    default: return act(ACT_SETTING, 0, 0);
    }
}

// OSC 133 A begins a prompt, and C the command's output.
static Action read_string(Bytes *rest, uint8_t opener) {
    const Bytes text = bytes_before(*rest, control_string_length(*rest, opener != 'P'));
    *rest = bytes_after(*rest, text.size);
    if (opener == ']' && (bytes_start_with(text, "133;A") || bytes_start_with(text, "133;C")))
        return act(ACT_SHELL_MARK, text.data[4] == 'A', 0);
    const bool draws =
        (opener == 'P' && is_among(bytes_at(text, bytes_span(text, "0123456789;")), "pq")) ||
        bytes_start_with(text, opener == '_' ? "G" : "1337;File");
    return act(draws ? ACT_PICTURE : ACT_NONE, 0, 0);
}

static Action read_escape(Bytes *rest) {
    size_t size = 0;
    while (is_between(bytes_at(*rest, size), ' ', '/'))
        size++;
    const uint8_t command = bytes_at(*rest, 0);
    if (!is_printable(bytes_at(*rest, size)))
        return act(ACT_NONE, 0, 0);
    *rest = bytes_after(*rest, size + 1);
    switch (command) {
    case '7': return act(ACT_SAVE, 0, 0);         // DECSC
    case '8': return act(ACT_RESTORE, 0, 0);      // DECRC
    case 'D': return act(ACT_DOWN, 1, 0);         // IND
    case 'E': return act(ACT_DOWN, 1, 1);         // NEL
    case 'M': return act(ACT_UP, 1, 0);           // RI
    case 'c': return act(ACT_ERASE_SCREEN, 2, 0); // RIS
    default:
        return is_among(command, "]PX^_k") ? read_string(rest, command) : act(ACT_SETTING, 0, 0);
    }
}

static inline Action read_one(Bytes *rest, Sequence *sequence) {
    const uint8_t byte = rest->data[0];
    if (byte >= ' ' && byte != DEL)
        return read_text(rest);
    if (byte == ESC && bytes_at(*rest, 1) == '[') {
        const size_t rendition = sgr_size(*rest);
        *rest = bytes_after(*rest, rendition > 0 ? rendition : 2);
        return rendition > 0 ? act(ACT_NONE, 0, 0) : read_sequence(rest, sequence);
    }
    *rest = bytes_after(*rest, 1);
    switch (byte) {
    case BS: return act(ACT_LEFT, 1, 0);
    case HT: return act(ACT_TAB, 0, 0);
    case LF: return act(ACT_LF, 1, 0);
    case CR: return act(ACT_CR, 0, 0);
    case ESC: return read_escape(rest);
    default: return act(ACT_SETTING, 0, 0);
    }
}

static inline void deliver(Action *action, Action found, Bytes *rest, Bytes after) {
    action->kind = found.kind;
    action->count = found.count;
    action->column = found.column;
    action->bytes = (Bytes){rest->data, rest->size - after.size};
    *rest = after;
}

bool read_action(Bytes *rest, Action *action, Sequence *sequence) {
    Bytes after = *rest;
    if (after.size == 0)
        return false;
    const Action found = read_one(&after, sequence);
    deliver(action, found, rest, after);
    return true;
}

void read_sequence_action(Bytes *rest, Action *action, Sequence *sequence) {
    Bytes after = *rest;
    bytes_skip(&after, 2);
    const Action found = read_sequence(&after, sequence);
    deliver(action, found, rest, after);
}
