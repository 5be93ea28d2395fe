#include "printers/formats/pdf/srgb_profile.h"

#include <math.h>
#include <string.h>

#include "engine/base/numbers.h"

enum { HEADER_SIZE = 128, TAG_COUNT = 9, TAG_SIZE = 12, CURVE_POINTS = 64 };

static const double d50_white[] = {0.9642, 1.0, 0.8249};

static void add_word(Buffer *out, uint32_t word) {
    for (int shift = 24; shift >= 0; shift -= 8)
        buffer_add_byte(out, (uint8_t)(word >> shift));
}

static void add_xyz(Buffer *out, const double xyz[3]) {
    for (int i = 0; i < 3; i++)
        add_word(out, (uint32_t)lround(xyz[i] * 65536));
}

static size_t begin_data(Buffer *data, const char *type) {
    const size_t start = data->size;
    buffer_add_text(data, type);
    add_word(data, 0);
    return start;
}

// Lists the data from `start` on under `signature`.
static void end_tag(Buffer *table, Buffer *data, const char *signature, size_t start) {
    buffer_add_text(table, signature);
    add_word(table, (uint32_t)(HEADER_SIZE + 4 + TAG_COUNT * TAG_SIZE + start));
    add_word(table, (uint32_t)(data->size - start));
    buffer_repeat(data, 0, -data->size % 4);
}

static void add_tags(Buffer *table, Buffer *data) {
    // The primaries of IEC 61966-2-1, adapted to D50.
    static const double primaries[][3] = {
        {0.4361, 0.2225, 0.0139}, {0.3851, 0.7169, 0.0971}, {0.1430, 0.0606, 0.7139}};
    size_t start = begin_data(data, "desc");
    add_word(data, sizeof "sRGB");
    buffer_add(data, "sRGB", sizeof "sRGB");
    buffer_repeat(data, 0, 78); // no Unicode or Macintosh name
    end_tag(table, data, "desc", start);
    start = begin_data(data, "text");
    buffer_add(data, "No copyright", sizeof "No copyright");
    end_tag(table, data, "cprt", start);
    for (size_t i = 0; i < 4; i++) {
        start = begin_data(data, "XYZ ");
        add_xyz(data, i < 3 ? primaries[i] : d50_white);
        end_tag(table, data, (const char *[]){"rXYZ", "gXYZ", "bXYZ", "wtpt"}[i], start);
    }
    start = begin_data(data, "curv");
    add_word(data, CURVE_POINTS);
    for (int i = 0; i < CURVE_POINTS; i++) {
        const double value = i / (CURVE_POINTS - 1.0);
        const long light =
            lround(65535 * (value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4)));
        buffer_add_byte(data, (uint8_t)(light >> 8));
        buffer_add_byte(data, (uint8_t)light);
    }
    end_tag(table, data, "rTRC", start);
    end_tag(table, data, "gTRC", start);
    end_tag(table, data, "bTRC", start);
}

void add_srgb_profile(Buffer *out) {
    Buffer table = {0};
    Buffer data = {0};
    add_tags(&table, &data);
    add_word(out, (uint32_t)(HEADER_SIZE + 4 + table.size + data.size));
    add_word(out, 0);
    add_word(out, 0x02100000); // version 2.1
    buffer_add_text(out, "mntrRGB XYZ ");
    add_word(out, 2000 << 16 | 1); // made on 1 January 2000
    add_word(out, 1 << 16);
    add_word(out, 0);
    buffer_add_text(out, "acsp");
    buffer_repeat(out, 0, 28);
    add_xyz(out, d50_white);
    buffer_repeat(out, 0, 48);
    add_word(out, TAG_COUNT);
    buffer_add(out, table.data, table.size);
    buffer_add(out, data.data, data.size);
    out->failed |= table.failed || data.failed;
    buffer_free(&table);
    buffer_free(&data);
}
