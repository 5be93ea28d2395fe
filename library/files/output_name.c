#include "library/files/output_name.h"

#include <string.h>
#include <strings.h>

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "library/files/files.h"

enum { MOST_DIGITS = 20 };

// Whether this %d begins a word, and is not the sheet's number: it has a letter after it, and
// either follows a digit (100%done.png) or is in a PDF's name (my%data.pdf), which needs no number.
static bool is_word(const char *path, const char *percent) {
    const bool after_figure = percent > path && is_digit((uint8_t)percent[-1]);
    return percent[1] == 'd' && is_letter((uint8_t)percent[2]) &&
           (after_figure || strcasecmp(extension_of(path), ".pdf") == 0);
}

// Finds %d or %0Nd. Any other % stands for itself.
static const char *find_number(const char *path, int *digits, const char **end) {
    for (const char *percent = strchr(path, '%'); percent; percent = strchr(percent + 1, '%')) {
        uint64_t width = 0;
        *end = percent + 1;
        if (**end == '0')
            read_number(end, MOST_DIGITS, &width);
        *digits = (int)width;
        if (*(*end)++ == 'd' && !is_word(path, percent))
            return percent;
    }
    return NULL;
}

bool name_always_numbers(OutputName name) {
    int digits = 0;
    const char *end = NULL;
    return name.is_pattern && find_number(name.path, &digits, &end);
}

char *numbered_name(OutputName name, size_t number, bool several) {
    Buffer path = {0};
    int digits = 0;
    const char *end = NULL;
    const char *start = name.is_pattern ? find_number(name.path, &digits, &end) : NULL;
    const char *extension = extension_of(name.path);
    if (start)
        buffer_printf(&path, "%.*s%0*zu%s", (int)(start - name.path), name.path, digits, number,
                      end);
    else if (several)
        buffer_printf(&path, "%.*s-%03zu%s", (int)(extension - name.path), name.path, number,
                      extension);
    else
        buffer_add_text(&path, name.path);
    return buffer_take_text(&path);
}
