#include "engine/terminals/paper/dot_rows.h"

#include <limits.h>
#include <stdlib.h>

#include "engine/base/numbers.h"
#include "engine/terminals/paper/paper.h"

// Rows more than WIDEST_GAP apart belong to separate pictures. Vertical steps finer than
// FINEST_DOWN are taken for a driver's rounding errors.
enum { WIDEST_GAP = INCH / 2, FINEST_DOWN = INCH / 720, MOST_PASSES = 4 };

static const uint32_t opaque = 0xFF000000;

bool dot_rows_add(DotRows *dots, DotRow row, Bytes bits) {
    bits = bytes_before(bits, ((size_t)row.count + 7) / 8);
    while (bits.size > 0 && bits.data[bits.size - 1] == 0)
        bits.size--;
    row.first = dots->bits.size;
    row.size = bits.size;
    buffer_add(&dots->bits, bits.data, bits.size);
    return !dots->bits.failed && LIST_PUSH(dots->rows, row);
}

static int compare_rows(const void *left, const void *right) {
    const DotRow *a = left;
    const DotRow *b = right;
    if (a->across != b->across)
        return a->across - b->across;
    return a->down != b->down ? a->down - b->down : a->y - b->y;
}

// Where a picture's rows lie, and the size of its pixels.
typedef struct {
    const DotRow *rows;
    size_t count;
    int left, right, top, bottom;
    int down;
    bool has_ink, has_colour;
} Block;

static Block block_at(const DotRow *rows, size_t most) {
    Block block = {
        .rows = rows, .left = INT_MAX, .top = rows->y, .bottom = rows->y, .down = rows->down};
    for (; block.count < most; block.count++) {
        const DotRow *row = &rows[block.count];
        if (row->across != rows->across || row->down != rows->down ||
            row->y > block.bottom + WIDEST_GAP)
            break;
        block.left = min_int(block.left, row->x);
        block.right = max_int(block.right, row->x + row->count * row->across);
        block.bottom = row->y + row->down;
        block.down = greatest_common_divisor(block.down, row->y - block.top);
        block.has_ink |= row->size > 0;
        block.has_colour |= row->size > 0 && row->colour != 0;
    }
    if (block.down < FINEST_DOWN || block.down * MOST_PASSES < rows->down)
        block.down = rows->down;
    return block;
}

// Inks mix subtractively where they overprint.
static void print_row(uint32_t *pixels, int room, const uint8_t *bits, const DotRow *row) {
    const int count = min_int(min_int(row->count, room), (int)row->size * 8);
    for (int x = 0; x < count; x++) {
        if (bits[x / 8] == 0)
            x |= 7;
        else if (bits[x / 8] << x % 8 & 0x80)
            pixels[x] = pixels[x] == 0 ? opaque | row->colour : pixels[x] & (opaque | row->colour);
    }
}

// Interleaved passes put rows between the pins, so a dot's height is the distance to the next row
// if that is less.
static void print_block(Image *image, const Block *block, const uint8_t *bits) {
    const int across = block->rows->across;
    size_t next = 0;
    for (size_t i = 0; i < block->count; i++) {
        const DotRow *row = &block->rows[i];
        while (next < block->count && block->rows[next].y <= row->y)
            next++;
        const int bottom =
            min_int(row->y + row->down, next < block->count ? block->rows[next].y : block->bottom);
        const int x = (row->x - block->left + across / 2) / across;
        const int first = (row->y - block->top + block->down / 2) / block->down;
        const int end = max_int(first + 1, (bottom - block->top + block->down / 2) / block->down);
        for (int y = first; y < min_int(end, image->height) && row->size > 0; y++)
            print_row(image_row(image, y) + x, image->width - x, bits + row->first, row);
    }
}

static Image *image_of(const Block *block, const DotRows *dots, Display *display) {
    Wiring *wiring = display->wiring;
    const int width = divide_up(block->right - block->left, block->rows->across);
    const int height = divide_up(block->bottom - block->top, block->down);
    if (!display_wants_picture(display, "printed") ||
        !limits_allow(wiring->limits, LIMIT_IMAGE, (uint64_t)width * (uint64_t)height,
                      wiring->report))
        return NULL;
    charge_dots(&wiring->meter, (uint64_t)width * (uint64_t)height);
    Image *image = image_make(width, height);
    if (report_allocated(wiring->report, image != NULL))
        print_block(image, block, dots->bits.data);
    return image;
}

void dot_rows_compose(DotRows *dots, Display *display, void (*take)(void *context, Inset picture),
                      void *context) {
    const size_t count = dots->rows.count;
    if (count > 0)
        qsort(dots->rows.items, count, sizeof(DotRow), compare_rows);
    for (size_t first = 0; first < count && !display->wiring->report->failed;) {
        const Block block = block_at(dots->rows.items + first, count - first);
        Image *image = block.has_ink ? image_of(&block, dots, display) : NULL;
        if (image)
            take(context, (Inset){image, block.left, block.top, block.rows->across, block.down,
                                  !block.has_colour});
        image_release(image);
        first += block.count;
    }
    dots->rows.count = dots->bits.size = 0;
}

void dot_rows_free(DotRows *dots) {
    free(dots->rows.items);
    buffer_free(&dots->bits);
}
