// Escapes that were spelt out: by syslog as #033, by cat -v as ^[, and by languages as \033, \x1b,
// \e or \u001b.
#include <string.h>
#include <strings.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "engine/capture/wrappers/log_text/stamps.h"
#include "engine/capture/wrappers/wrappers.h"

// With fewer spelt-out escapes than this, they may be examples in a text.
enum { MANY_ESCAPES = 6, LONGEST_SPELLING = 16, LONGEST_LINE = 400 };

typedef enum { BY_SYSLOG, BY_CARET, BY_BACKSLASH, NOTATIONS } Notation;

typedef struct {
    const char *text;
    uint8_t code;
    Notation notation;
    const char *followers; // what must come next, where the spelling has other uses; or NULL
} Spelling;

// C:\etc, ^[a-z] and #0330ff are no escapes.
static const Spelling spellings[] = {
    {"#033", ESC, BY_SYSLOG, "[]()\\=>78MPHJKY"},
    {"^[", ESC, BY_CARET, "[]()\\=>78MPHJKY"},
    {"\\033", ESC, BY_BACKSLASH, NULL},
    {"\\x1b", ESC, BY_BACKSLASH, NULL},
    {"\\u001b", ESC, BY_BACKSLASH, NULL},
    {"\\e", ESC, BY_BACKSLASH, "[]()\\"},
    {"#007", BEL, BY_SYSLOG, NULL},
    {"#010", BS, BY_SYSLOG, NULL},
    {"#011", HT, BY_SYSLOG, NULL},
    {"#012", LF, BY_SYSLOG, NULL},
    {"#015", CR, BY_SYSLOG, NULL},
    {"#017", SI, BY_SYSLOG, NULL},
    {"^G", BEL, BY_CARET, NULL},
    {"^H", BS, BY_CARET, NULL},
    {"^M", CR, BY_CARET, NULL},
    {"^O", SI, BY_CARET, NULL},
    {"\\007", BEL, BY_BACKSLASH, NULL},
    {"\\x07", BEL, BY_BACKSLASH, NULL},
    {"\\u0007", BEL, BY_BACKSLASH, NULL},
    {"\\a", BEL, BY_BACKSLASH, NULL},
};

static const Spelling *spelling_at(Bytes bytes) {
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        const Spelling *spelling = &spellings[i];
        const size_t size = strlen(spelling->text);
        const int order = bytes.size < size ? 1
                          : spelling->notation == BY_BACKSLASH
                              ? strncasecmp((const char *)bytes.data, spelling->text, size)
                              : memcmp(bytes.data, spelling->text, size);
        if (order == 0 &&
            (!spelling->followers || is_among(bytes_at(bytes, size), spelling->followers)))
            return spelling;
    }
    return NULL;
}

static size_t find_sign(Bytes bytes) {
    size_t at = 0;
    while (at < bytes.size && bytes.data[at] != '#' && bytes.data[at] != '^' &&
           bytes.data[at] != '\\')
        at++;
    return at;
}

typedef struct {
    bool is_used[NOTATIONS]; // ESC was spelt this way, so other controls may be too
    bool in_string;          // an OSC has begun on this line
} Unescaper;

// A backslash has too many other uses, so \a is read as BEL only where it ends a control string.
static Cut cut_spellings(Stream *stream, Bytes bytes, size_t most) {
    Unescaper *state = stream->state;
    // Text that was quoted twice has two backslashes.
    const size_t doubled = bytes_start_with(bytes, "\\\\") ? 1 : 0;
    const Spelling *spelling = spelling_at(bytes_after(bytes, doubled));
    if (!spelling || (spelling->code != ESC &&
                      !(spelling->notation == BY_BACKSLASH ? state->in_string
                                                           : state->is_used[spelling->notation]))) {
        const Bytes plain =
            bytes_before(bytes, 1 + find_sign(bytes_after(bytes_before(bytes, most), 1)));
        state->in_string = state->in_string && !bytes_contain(plain, "\n");
        return (Cut){plain.size, 0};
    }
    size_t size = doubled + strlen(spelling->text);
    buffer_add_byte(&stream->ahead, spelling->code);
    state->is_used[spelling->notation] = true;
    state->in_string = spelling->code == ESC && bytes_at(bytes, size) == ']';
    // The backslash of ST may be doubled too, and must not be taken for the start of a spelling.
    if (spelling->code == ESC && bytes_at(bytes, size) == '\\') {
        buffer_add_byte(&stream->ahead, '\\');
        size += spelling->notation == BY_BACKSLASH && bytes_at(bytes, size + 1) == '\\' ? 2 : 1;
    }
    return (Cut){0, size};
}

static bool refill(Stream *stream) {
    return stream_cut(stream, cut_spellings, LONGEST_SPELLING);
}

Stream *unescape(Stream *stream) {
    static const Layer layer = {.refill = refill, .state_size = sizeof(Unescaper)};
    Unescaper state = {0};
    for (Bytes rest = stream ? stream_window(stream, STREAM_CHUNK) : (Bytes){0};
         (rest = bytes_after(rest, find_sign(rest))).size > 0; rest = bytes_after(rest, 1)) {
        const Spelling *spelling = spelling_at(rest);
        if (spelling && spelling->code == ESC)
            state.is_used[spelling->notation] = true;
    }
    stream = stream_filter(stream, &layer);
    if (stream)
        *(Unescaper *)stream->state = state;
    return stream;
}

// Source code has its escapes in quotes or assignments. A log in JSON or with time stamps has
// quotes too, and must not be mistaken for it.
static bool is_source_code(Bytes before, const Spelling *spelling) {
    if (stamp_size(before) > 0 || bytes_start_with(before, "{\""))
        return false;
    const uint8_t last =
        bytes_at(before, before.size - (bytes_at(before, before.size - 1) == ' ' ? 2 : 1));
    return last == '=' || bytes_contain(before, "`") || bytes_contain(before, "\"") ||
           (spelling->notation == BY_BACKSLASH &&
            (bytes_contain(before, "'") ||
             is_among(bytes_at(before, bytes_span(before, " \t")), "#/*")));
}

// The spelling of ESC that `text` ends in, or NULL.
static const Spelling *spelling_before(Bytes text, size_t end) {
    for (size_t size = 2; size <= min_size(end, strlen("\\u001b")); size++) {
        const Spelling *spelling = is_among(text.data[end - size], "#^\\")
                                       ? spelling_at(bytes_after(text, end - size))
                                       : NULL;
        if (spelling && spelling->code == ESC && strlen(spelling->text) == size)
            return spelling;
    }
    return NULL;
}

const char *spelling_in_log(Bytes head) {
    const char *found = NULL;
    size_t in_log = 0;
    size_t in_code = 0;
    if (bytes_contain(head, "\033"))
        return NULL;
    for (size_t at = 0; (at += bytes_find(bytes_after(head, at), "[")) < head.size; at++) {
        const uint8_t next = bytes_at(head, at + 1);
        const Spelling *spelling =
            is_digit(next) || is_among(next, "?mK") ? spelling_before(head, at) : NULL;
        if (!spelling)
            continue;
        const size_t start = at - strlen(spelling->text);
        const size_t near = start - min_size(start, LONGEST_LINE);
        const bool is_code =
            is_source_code(after_last_line(bytes_after(bytes_before(head, start), near)), spelling);
        *(is_code ? &in_code : &in_log) += 1;
        found = is_code ? found : spelling->text;
    }
    return in_log >= MANY_ESCAPES && in_log > in_code ? found : NULL;
}
