#include "engine/capture/wrappers/log_text/stamps.h"

#include <string.h>

#include "engine/base/ascii.h"
#include "engine/capture/wrappers/containers/records.h"

enum { LONGEST_STAMP = 64, LONGEST_LABEL = 160 };

static const char months[] = "JanFebMarAprMayJunJulAugSepOctNovDec";
static const char digits[] = "0123456789";

// Moves past `pattern`, in which 9 stands for a digit.
static bool take(Bytes *text, const char *pattern) {
    size_t size = 0;
    for (; pattern[size]; size++)
        if (pattern[size] == '9' ? !is_digit(bytes_at(*text, size))
                                 : bytes_at(*text, size) != (uint8_t)pattern[size])
            return false;
    *text = bytes_after(*text, size);
    return true;
}

static bool take_name(Bytes *text, const char *names) {
    if (text->size < 4 || text->data[3] != ' ')
        return false;
    for (; *names; names += 3) {
        if (memcmp(text->data, names, 3) == 0) {
            *text = bytes_after(*text, 4);
            return true;
        }
    }
    return false;
}

static bool take_fraction(Bytes *text) {
    const bool found = take(text, ".9") || take(text, ",9");
    if (found)
        *text = bytes_after(*text, bytes_span(*text, digits));
    return found;
}

static bool take_date(Bytes *text) {
    take_name(text, "MonTueWedThuFriSatSun");
    if (take_name(text, months))
        return take(text, "99 ") || take(text, " 9 ") || take(text, "9 ");
    if (bytes_at(*text, 3) == ',' && is_letter(text->data[0])) {
        Bytes rest = bytes_after(*text, 4);
        if (take(&rest, " 99 ") && take_name(&rest, months) && take(&rest, "9999 "))
            *text = rest;
        return text->data == rest.data;
    }
    return take(text, "9999-99-99T") || take(text, "9999-99-99 ") || take(text, "9999/99/99 ") ||
           take(text, "9999-99-99_") || take(text, "99/99/9999 ") || take(text, "99.99.9999 ") ||
           take(text, "99-99-9999 ") || take(text, "99/99/99 ") || take(text, "99999999_");
}

static bool take_time(Bytes *text) {
    if (!take(text, "99:99:99") && !take(text, "9:99:99"))
        return false;
    (void)(take_fraction(text) || take(text, ":999"));
    (void)(take(text, "Z") || take(text, "+99:99") || take(text, "-99:99") || take(text, "+9999") ||
           take(text, "-9999"));
    return true;
}

// The kernel's seconds since it started.
static bool take_uptime(Bytes *text) {
    Bytes rest = bytes_after(*text, bytes_span(*text, " "));
    const size_t figures = bytes_span(rest, digits);
    rest = bytes_after(rest, figures);
    if (figures == 0 || !take(&rest, ".999999]"))
        return false;
    *text = rest;
    return true;
}

// Tera Term may count days, and end in the year.
static bool take_bracketed(Bytes *text) {
    if (take_uptime(text))
        return true;
    (void)(take_date(text) || take(text, "9 ") || take(text, "99 "));
    if (!take_time(text) && !(take(text, "9999999999") && take_fraction(text)))
        return false;
    (void)(take(text, " 9999") || take(text, " AM") || take(text, " PM") || take(text, " UTC") ||
           take(text, " +9999") || take(text, " -9999"));
    return take(text, "]");
}

static bool take_bare(Bytes *text) {
    if (take(text, "9999999999"))
        return take_fraction(text) && take(text, " ");
    take_date(text);
    return take_time(text) && (take(text, " GMT ") || take(text, " ") || text->size == 0 ||
                               is_among(text->data[0], "\r\n"));
}

static size_t bare_stamp_size(Bytes line) {
    const size_t prefix = bytes_at(line, 4) == '-' ? record_prefix_size(line) : 0;
    if (prefix > 0)
        return prefix;
    line = bytes_before(line, LONGEST_STAMP);
    Bytes rest = line;
    const bool bracketed = take(&rest, "[");
    if (bracketed ? !take_bracketed(&rest) : !take_bare(&rest))
        return 0;
    if (bracketed)
        take(&rest, " ");
    return line.size - rest.size;
}

// GitHub's job and step, or Compose's service, may come before an ISO time.
static size_t label_size(Bytes line) {
    line = bytes_before(line, LONGEST_LABEL);
    if (!bytes_contain(line, "T"))
        return 0;
    for (size_t at = 2; at < line.size && (line.data[at - 1] >= ' ' || line.data[at - 1] == HT);
         at++) {
        Bytes rest = bytes_after(line, at);
        if ((line.data[at - 1] == HT || (line.data[at - 2] == '|' && line.data[at - 1] == ' ')) &&
            take(&rest, "9999-99-99T"))
            return at;
    }
    return 0;
}

size_t stamp_size(Bytes line) {
    const size_t bare = bare_stamp_size(line);
    const size_t label = bare > 0 ? 0 : label_size(line);
    const size_t labelled = label > 0 ? bare_stamp_size(bytes_after(line, label)) : 0;
    return labelled > 0 ? label + labelled : bare;
}

typedef struct {
    bool inside_line;
} Stripper;

static Cut cut_stamps(Stream *stream, Bytes bytes, size_t most) {
    Stripper *stripper = stream->state;
    const size_t stamp = stripper->inside_line ? 0 : stamp_size(bytes);
    stripper->inside_line = true;
    if (stamp > 0) {
        const size_t label = bare_stamp_size(bytes) > 0 ? 0 : label_size(bytes);
        return (Cut){label, stamp - label};
    }
    size_t size = 0;
    while (size < most && stripper->inside_line) {
        stripper->inside_line = bytes.data[size] != LF && bytes.data[size] != CR;
        size++;
    }
    return (Cut){size, 0};
}

static bool refill(Stream *stream) {
    return stream_cut(stream, cut_stamps, LONGEST_LABEL + LONGEST_STAMP);
}

Stream *strip_stamps(Stream *stream) {
    static const Layer layer = {.refill = refill, .state_size = sizeof(Stripper)};
    return stream_filter(stream, &layer);
}
