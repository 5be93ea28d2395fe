#include "printers/formats/pdf/pdf_syntax.h"

#include "printers/formats/encodings.h"

void put_number(Buffer *out, double value) {
    add_decimal(out, value, 5);
    buffer_add_byte(out, ' ');
}

void put_operation(Buffer *out, const char *name, const double *operands, size_t count) {
    for (size_t i = 0; i < count; i++)
        put_number(out, operands[i]);
    buffer_add_text(out, name);
    buffer_add_byte(out, '\n');
}
