// One line of character cells.
#ifndef HARDCOPY_ROW_H
#define HARDCOPY_ROW_H

#include <stdbool.h>
#include <stddef.h>

#include "engine/base/list.h"
#include "engine/display/cells/style.h"
#include "engine/display/graphics/image.h"
#include "engine/display/meter.h"

// In the cell after a wide character.
enum { WIDE_TAIL = 0 };
// A grid's rows have room for this many cells past their width.
enum { ROW_SLACK = 16 };

typedef struct {
    uint32_t code;
    Style style;
} Cell;

// With wrap off, the cells from `column` on as they would be if the row had no end.
typedef struct {
    int column;
    LIST(Cell) cells;
} Overrun;

// A VT100 can double the width of a row's characters, and show half of their doubled height.
typedef enum { ROW_NORMAL, ROW_WIDE, ROW_UPPER_HALF, ROW_LOWER_HALF } RowSize;

// The part of a picture that lies on one row, from its first column. Its cells are twice as high as
// wide.
typedef struct {
    Image *image;    // or NULL; the row is one of its owners
    int cell_width;  // in its pixels
    int rows_below;  // that have more of the picture
    uint64_t owners; // a bit for each placement on it that the host can delete by name
} Strip;

// Most rows are short and plain, so neither the cells past `length` nor the styles of an unstyled
// row are stored. That makes clearing and scrolling cost nothing per cell.
typedef struct {
    uint32_t *codes;
    Style *styles;
    int length;
    RowSize size;
    uint32_t second; // 1 + the second of the replay in which the row was begun; 0 until stamped
    bool styled;
    bool wrapped;       // the line goes on in the next row
    bool saved;         // a sheet has this row as it is now
    bool overrun_holds; // `overrun` is valid: its columns have not been edited since
    Overrun *overrun;   // or NULL; the grid owns it
    Strip strip;
    Meter *meter;
} Row;

static inline uint32_t row_code(const Row *row, int column) {
    return column < row->length ? row->codes[column] : ' ';
}

static inline Style row_style(const Row *row, int column) {
    return row->styled && column < row->length ? row->styles[column] : 0;
}

// The code of the character that covers `column`, for a combining mark to join; NULL if none does.
static inline uint32_t *row_character_at(Row *row, int column) {
    if (column < 0 || column >= row->length)
        return NULL;
    if (column > 0 && row->codes[column] == WIDE_TAIL)
        column--;
    return &row->codes[column];
}

// Takes the picture off these columns. The row has one.
void row_erase_strip(Row *row, int first, int end);

static inline void row_drop_strip(Row *row) {
    if (row->strip.image) {
        image_release(row->strip.image);
        row->strip.image = NULL;
    }
}

static inline void row_clear(Row *row) {
    row_drop_strip(row);
    row->length = 0;
    row->size = ROW_NORMAL;
    row->second = 0;
    row->styled = row->wrapped = row->saved = row->overrun_holds = false;
}

// The columns up to the last that shows anything, counting colour and reverse video.
int row_visible_length(const Row *row);

static inline bool row_is_blank(const Row *row) {
    return row->length == 0 || row_visible_length(row) == 0;
}

// The columns up to the last that is not a space.
int row_text_length(const Row *row);

// The first column from `first` up to `end` that holds `code`, or else `end`. Both are within the
// row's length.
int row_find(const Row *row, uint32_t code, int first, int end);

// The caller keeps all columns inside the row's width.
void row_write(Row *row, int column, const uint8_t *text, int count, Style style);
// The same for any codes. A wide character has its WIDE_TAIL among them.
void row_write_codes(Row *row, int column, const uint32_t *codes, int count, Style style);
// Makes it a styled row.
void row_keep_styles(Row *row);

// Lengthens a row of a grid by `count` cells, whose codes are there already. Styles are written in
// fours, which needs fewer branches.
static inline void row_extend(Row *row, int count, Style style) {
    if (style != 0 && !row->styled)
        row_keep_styles(row);
    Style *styles = row->styles + row->length;
    for (int x = 0; row->styled && x < count; x += 4)
        styles[x] = styles[x + 1] = styles[x + 2] = styles[x + 3] = style;
    row->length += count;
}

void row_fill(Row *row, int column, int count, uint32_t code, Style style);
void row_put(Row *row, int column, uint32_t code, int width, Style style);
void row_erase(Row *row, int first, int end, Style style);
// Copies `count` cells, which may be of the same row.
void row_copy_cells(Row *to, int column, const Row *from, int first, int count);
// Drops the cells that do not fit `width`.
void row_cut(Row *row, int width);
// Copies the cells that fit `width`.
void row_copy(Row *to, const Row *from, int width);
// Moves the cells from `column` to `width` right (count > 0) or left, and blanks what they leave.
void row_shift(Row *row, int column, int width, int count, Style style);

#endif
