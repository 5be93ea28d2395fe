// The operands and operators of a content stream, written without printf for speed.
#ifndef HARDCOPY_PDF_SYNTAX_H
#define HARDCOPY_PDF_SYNTAX_H

#include "engine/base/buffer.h"

// To five decimal places, and followed by a space.
void put_number(Buffer *out, double value);

// The operands, then the operator, which ends the line.
#define PUT(out, operator, ...)                                                                    \
    put_operation(out, operator,(const double[]){__VA_ARGS__},                                     \
                  sizeof((const double[]){__VA_ARGS__}) / sizeof(double))
void put_operation(Buffer *out, const char *name, const double *operands, size_t count);

// Writes a number below 10000 and a space at `at`, and gives the end.
static inline uint8_t *write_small(uint8_t *at, unsigned value) {
    const unsigned hundreds = value / 100;
    const unsigned rest = value % 100;
    if (value >= 1000)
        *at++ = (uint8_t)('0' + hundreds / 10);
    if (value >= 100)
        *at++ = (uint8_t)('0' + hundreds % 10);
    if (value >= 10)
        *at++ = (uint8_t)('0' + rest / 10);
    *at++ = (uint8_t)('0' + rest % 10);
    *at++ = ' ';
    return at;
}

#endif
