// PCL's raster graphics: rows in planes of ink, and compression methods 0 to 3.
#include <stdlib.h>
#include <string.h>

#include "engine/base/numbers.h"
#include "engine/terminals/pcl/pcl.h"

enum { UNENCODED, RUN_LENGTH, PACKBITS, DELTA_ROW };
enum { USUAL_RESOLUTION = 75, THINKJET_RESOLUTION = 96, THINKJET_DOTS = 640, RGB_PLANES = 3 };

static void clear_seed(SeedRow *seed) {
    memset(seed->bytes, 0, seed->size);
    seed->size = 0;
}

// put_bytes() and put_run() give the offset just after what they wrote.
static size_t put_bytes(SeedRow *seed, size_t at, Bytes bytes) {
    bytes = bytes_before(bytes, LONGEST_RASTER_ROW - min_size(at, LONGEST_RASTER_ROW));
    if (bytes.size > 0) {
        memcpy(seed->bytes + at, bytes.data, bytes.size);
        seed->size = at + bytes.size > seed->size ? at + bytes.size : seed->size;
    }
    return at + bytes.size;
}

static size_t put_run(SeedRow *seed, size_t at, uint8_t byte, size_t count) {
    uint8_t run[256];
    memset(run, byte, count);
    return put_bytes(seed, at, (Bytes){run, count});
}

// Delta row compression (method 3). Each command byte has a count of 1 to 8 replacement bytes, and
// their offset from the end of the last replacement. An offset of 31 continues in further bytes.
static void apply_deltas(SeedRow *seed, Bytes data) {
    for (size_t at = 0, i = 0; i < data.size;) {
        const size_t count = (data.data[i] >> 5) + 1U;
        const size_t offset = data.data[i++] & 31U;
        at += offset;
        for (size_t more = offset == 31 ? 255 : 0; more == 255; at += more)
            more = bytes_at(data, i++);
        at = put_bytes(seed, at, bytes_before(bytes_after(data, i), count));
        i += count;
    }
}

static void decode_row(SeedRow *seed, int compression, Bytes data) {
    if (compression == DELTA_ROW) {
        apply_deltas(seed, data);
        return;
    }
    clear_seed(seed);
    if (compression == UNENCODED)
        put_bytes(seed, 0, data);
    for (size_t at = 0, i = 0; compression != UNENCODED && i + 1 < data.size;) {
        const uint8_t counter = data.data[i++];
        if (compression == RUN_LENGTH) {
            at = put_run(seed, at, data.data[i++], counter + 1U);
        } else if (counter > 128) {
            at = put_run(seed, at, data.data[i++], 257U - counter);
        } else if (counter < 128) {
            at = put_bytes(seed, at, bytes_before(bytes_after(data, i), counter + 1U));
            i += counter + 1U;
        }
    }
}

static bool is_turned(const Pcl *printer) {
    return printer->page.is_landscape && !printer->raster.follows_page;
}

static void clear_seeds(Pcl *printer) {
    for (size_t i = 0; i < MOST_PLANES; i++)
        clear_seed(&printer->seeds[i]);
    printer->raster.plane = 0;
}

// ESC * r # A
static const char *start_raster(Pcl *printer, bool is_at_cursor) {
    PclRaster *raster = &printer->raster;
    if (!raster->is_started) {
        raster->margin = !is_at_cursor ? 0 : is_turned(printer) ? printer->head.y : printer->head.x;
        raster->across = raster->down = 0;
        clear_seeds(printer);
    }
    raster->is_started = true;
    return "start of raster";
}

// A ThinkJet has no command for the resolution, so it is known by its rows: 640 dots, or 1,280 at
// double density. Those would not fit the paper at a LaserJet's default of 75 dots per inch.
static void choose_dots(PclRaster *raster, size_t row_size) {
    const int dots = raster->width > 0 ? raster->width : (int)row_size * 8;
    const bool is_thinkjet =
        raster->resolution == 0 && (dots == THINKJET_DOTS || raster->width == 2 * THINKJET_DOTS);
    raster->down = INCH / (raster->resolution > 0 ? raster->resolution
                           : is_thinkjet          ? THINKJET_RESOLUTION
                                                  : USUAL_RESOLUTION);
    raster->across = is_thinkjet ? raster->down * THINKJET_DOTS / dots : raster->down;
}

static void advance(Pcl *printer, double rows) {
    PrintHead *head = &printer->head;
    if (is_turned(printer))
        head->x = on_paper(head->x - rows * printer->raster.down);
    else
        head->y = on_paper(head->y + rows * printer->raster.down);
    printer->page.is_home = false;
}

// Red, green and blue planes are inverted, and printed as cyan, magenta and yellow ink.
static void print_plane(Terminal *terminal, Pcl *printer, size_t plane, size_t size) {
    static const Rgb inks[MOST_PLANES] = {0, 0x00FFFF, 0xFF00FF, 0xFFFF00};
    const PclRaster *raster = &printer->raster;
    uint8_t inverse[LONGEST_RASTER_ROW];
    const uint8_t *bits = printer->seeds[plane].bytes;
    for (size_t i = 0; raster->planes == RGB_PLANES && i < size; i++)
        inverse[i] = (uint8_t)~bits[i];
    // Some drivers declare a raster width far beyond the paper's. Such a width is ignored.
    const bool has_width =
        raster->width > 0 && raster->width <= printer->head.length / raster->across;
    const DotRow row = {.across = raster->across,
                        .down = raster->down,
                        .count = has_width ? raster->width : max_int(1, (int)size * 8),
                        .colour = inks[plane + (abs(raster->planes) == 3 ? 1 : 0)]};
    (is_turned(printer) ? head_print_turned_dots : head_print_dots)(
        terminal, &printer->head, row,
        (Bytes){raster->planes == RGB_PLANES ? inverse : bits, size});
}

static void print_row(Terminal *terminal, Pcl *printer) {
    PclRaster *raster = &printer->raster;
    const size_t planes = (size_t)max_int(1, abs(raster->planes));
    size_t size = 0;
    for (size_t i = 0; i < planes; i++) {
        if (i >= raster->plane && raster->compression != DELTA_ROW)
            clear_seed(&printer->seeds[i]);
        size = printer->seeds[i].size > size ? printer->seeds[i].size : size;
    }
    if (raster->down == 0)
        choose_dots(raster, size);
    *(is_turned(printer) ? &printer->head.y : &printer->head.x) = raster->margin;
    for (size_t i = 0; i < planes; i++)
        print_plane(terminal, printer, i, size);
    charge_dots(&terminal->wiring.meter, planes * size);
    advance(printer, 1);
    raster->plane = 0;
}

// ESC * b # V transfers a plane of a row, and ESC * b # W the row's last or only plane.
static const char *take_plane(Terminal *terminal, Pcl *printer, Bytes data, bool ends_row) {
    PclRaster *raster = &printer->raster;
    start_raster(printer, false);
    if (raster->compression > DELTA_ROW || raster->is_unreadable)
        return "raster row, skipped";
    if (raster->plane < MOST_PLANES)
        decode_row(&printer->seeds[raster->plane++], raster->compression, data);
    if (ends_row)
        print_row(terminal, printer);
    return ends_row ? "raster row" : "raster plane";
}

// ESC * b # Y
static const char *skip_rows(Pcl *printer, double count) {
    start_raster(printer, false);
    clear_seeds(printer);
    if (printer->raster.down == 0)
        choose_dots(&printer->raster, 0);
    advance(printer, count);
    return "blank rows";
}

const char *pcl_raster_command(Terminal *terminal, Pcl *printer, const PclCommand *command) {
    PclRaster *raster = &printer->raster;
    const int value = (int)command->value;
    switch (pcl_key(command)) {
    case PCL('*', 'b', 'M'):
        raster->compression = abs(value);
        return raster->compression <= DELTA_ROW ? "compression" : NULL;
    case PCL('*', 'b', 'V'): return take_plane(terminal, printer, command->data, false);
    case PCL('*', 'b', 'W'): return take_plane(terminal, printer, command->data, true);
    case PCL('*', 'b', 'Y'): return skip_rows(printer, abs(value));
    case PCL('*', 'r', 'A'): return start_raster(printer, value & 1);
    case PCL('*', 'r', 'B'):
    case PCL('*', 'r', 'C'):
        raster->compression = command->letter == 'C' ? UNENCODED : raster->compression;
        raster->is_started = false;
        return "end of raster";
    case PCL('*', 'r', 'F'): raster->follows_page = value == 0; return "raster presentation";
    case PCL('*', 'r', 'S'):
        raster->width = clamp_int(value, 0, 8 * LONGEST_RASTER_ROW);
        return "raster width";
    case PCL('*', 'r', 'U'):
        raster->is_unreadable = abs(value) != 1 && abs(value) != 3 && value != -MOST_PLANES;
        raster->planes = raster->is_unreadable ? 1 : value;
        return raster->is_unreadable ? NULL : "simple colour";
    case PCL('*', 't', 'R'):
        raster->resolution = clamp_int(value, USUAL_RESOLUTION, 1200);
        raster->down = 0;
        return "raster resolution";
    case PCL('*', 'v', 'W'):
        // ESC * v # W, Configure Image Data. The printer ignores it if the colour space is invalid.
        if (command->data.size < 6 || command->data.data[0] > 4)
            return "colour space, ignored";
        raster->is_unreadable = true;
        return NULL;
    default: return NULL;
    }
}
