// Detects ASA carriage control, which must be told from a diff and from numbers in column 1.
#include "engine/base/ascii.h"
#include "engine/terminals/line_printer/asa.h"

enum {
    SAMPLE_SIZE = 64 * 1024,
    FEWEST_LINES = 8,     // with a leading space; fewer could be any indented list
    FEWEST_CONTROLS = 2,  // if one of them starts a page; otherwise one more is needed
    FAR_INDENT = 8,       // a 0 or 1 before this many spaces is not a number in a table
    LINES_FOR_STRAY = 32, // 1 line in this many may lack a control, as system messages do
    CONTROLS_FOR_FIGURE = 4,
};

typedef struct {
    size_t lines, spaced, strays;
    size_t controls, pages; // a 0 or 1 in column 1 that cannot start a number; pages are the 1s
    size_t figures;         // a 0 or 1 that probably starts a number
    size_t signs;           // + and -, which a diff has many of
} Census;

static void count_line(Census *census, Bytes line) {
    const uint8_t first = bytes_at(line, 0);
    const Bytes rest = bytes_after(line, 1);
    const uint8_t next = bytes_at(rest, 0);
    const size_t indent = bytes_span(rest, " \r");
    census->lines++;
    if (first == ' ') {
        census->spaced++;
    } else if (is_among(first, "+-")) {
        census->signs++;
    } else if (!is_among(first, "01")) {
        census->strays += line.size > 0 && !is_among(first, "\r\f\032") ? 1 : 0;
    } else if (indent == rest.size || indent >= FAR_INDENT || is_between(next, 'A', 'Z') ||
               next == '*' || (is_letter(next) && next != 'x')) {
        census->controls++;
        census->pages += first == '1' ? 1 : 0;
    } else if (indent == 0) {
        census->figures++;
    }
}

bool is_asa_listing(Bytes text) {
    Census census = {0};
    for (text = bytes_before(text, SAMPLE_SIZE);
         text.size > 0 && census.strays < LINES_FOR_STRAY;) {
        const size_t size = bytes_find(text, "\n");
        count_line(&census, bytes_before(text, size));
        text = bytes_after(text, size + 1);
    }
    return census.spaced >= FEWEST_LINES && census.strays * LINES_FOR_STRAY <= census.lines &&
           census.controls >= FEWEST_CONTROLS + (census.pages > 0 ? 0U : 1U) &&
           census.controls >= CONTROLS_FOR_FIGURE * census.figures &&
           census.controls > census.strays && census.signs <= census.spaced + census.controls;
}
