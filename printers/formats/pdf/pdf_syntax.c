#include "printers/formats/pdf/pdf_syntax.h"

#include <math.h>

enum { PLACES = 5, SCALE = 100000 };

void put_number(Buffer *out, double value) {
    uint8_t digits[32];
    size_t at = sizeof digits;
    uint64_t rest = (uint64_t)(fabs(value) * SCALE + 0.5);
    const bool negative = value < 0 && rest > 0;
    int places = PLACES;
    for (; places > 0 && rest % 10 == 0; places--)
        rest /= 10;
    digits[--at] = ' ';
    for (int written = 0; rest > 0 || written <= places; written++) {
        if (written == places && places > 0)
            digits[--at] = '.';
        digits[--at] = (uint8_t)('0' + rest % 10);
        rest /= 10;
    }
    if (negative)
        digits[--at] = '-';
    buffer_add(out, digits + at, sizeof digits - at);
}

void put_operation(Buffer *out, const char *name, const double *operands, size_t count) {
    for (size_t i = 0; i < count; i++)
        put_number(out, operands[i]);
    buffer_add_text(out, name);
    buffer_add_byte(out, '\n');
}
