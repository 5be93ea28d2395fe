#include "engine/display/cells/grid.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/numbers.h"

static void free_cells(Grid *grid) {
    for (int y = 0; grid->rows && y < grid->height; y++) {
        row_drop_strip(&grid->rows[y]);
        if (grid->rows[y].overrun)
            free(grid->rows[y].overrun->cells.items);
        free(grid->rows[y].overrun);
    }
    free(grid->rows);
    free(grid->order);
    free(grid->codes);
    free(grid->styles);
}

static void move_row(Row *to, Row *from, int width) {
    row_copy(to, from, width);
    to->overrun = from->overrun;
    to->overrun_holds = from->overrun_holds && from->length <= width;
    from->overrun = NULL;
}

// The search for a log's width resizes one grid hundreds of times.
static void resize_in_place(Grid *grid, int width) {
    for (int y = 0; y < grid->height; y++) {
        charge_cells(grid->meter, width);
        row_cut(grid_row(grid, y), width);
    }
    grid->width = width;
}

bool grid_resize(Grid *grid, int width, int height) {
    if (height == grid->height && width <= grid->widest && grid->rows) {
        resize_in_place(grid, width);
        return true;
    }
    const size_t pitch = (size_t)width + ROW_SLACK;
    const size_t cells = pitch * (size_t)height;
    Grid resized = {.width = width,
                    .height = height,
                    .widest = width,
                    .rows = calloc((size_t)height, sizeof(Row)),
                    .order = calloc(2 * (size_t)height, sizeof(Row *)),
                    .codes = malloc(cells * sizeof(uint32_t)),
                    .styles = malloc(cells * sizeof(Style)),
                    .clusters = grid->clusters,
                    .meter = grid->meter};
    if (!resized.rows || !resized.order || !resized.codes || !resized.styles) {
        free_cells(&resized);
        return false;
    }
    resized.view = resized.order;
    for (int y = 0; y < height; y++) {
        resized.view[y] = &resized.rows[y];
        resized.rows[y].codes = resized.codes + (size_t)y * pitch;
        resized.rows[y].styles = resized.styles + (size_t)y * pitch;
        resized.rows[y].meter = grid->meter;
        charge_cells(grid->meter, width);
        if (y < grid->height)
            move_row(&resized.rows[y], grid_row(grid, y), width);
    }
    free_cells(grid);
    *grid = resized;
    return true;
}

void grid_clear_rows(Grid *grid, int first, int end) {
    charge_cells(grid->meter, end - first);
    for (int y = first; y < end; y++)
        row_clear(grid_row(grid, y));
}

static void move_rows(Grid *grid, Row **to, Row *const *from, int count) {
    charge_cells(grid->meter, count + 1);
    memmove(to, from, (size_t)count * sizeof(Row *));
}

void grid_scroll_up(Grid *grid, int first, int end) {
    Row *leaving = grid_row(grid, first);
    row_clear(leaving);
    if (end - first < grid->height) {
        move_rows(grid, grid->view + first, grid->view + first + 1, end - first - 1);
    } else if (++grid->view == grid->order + grid->height) {
        memcpy(grid->order, grid->view, (size_t)(grid->height - 1) * sizeof(Row *));
        grid->view = grid->order;
    }
    grid->view[end - 1] = leaving;
}

void grid_scroll_down(Grid *grid, int first, int end) {
    Row *leaving = grid_row(grid, end - 1);
    row_clear(leaving);
    move_rows(grid, grid->view + first + 1, grid->view + first, end - first - 1);
    grid->view[first] = leaving;
}

int grid_used_rows(const Grid *grid) {
    int used = grid->height;
    while (used > 0 && row_is_blank(grid_row(grid, used - 1)))
        used--;
    return used;
}

bool grid_is_clear(const Grid *grid, int first, int end) {
    for (int y = first; y < end; y++) {
        const Row *row = grid_row(grid, y);
        if (row->length > 0 || row->size != ROW_NORMAL || row->wrapped || row->saved)
            return false;
    }
    return true;
}

uint64_t grid_digest(const Grid *grid, uint64_t seed) {
    for (int y = 0; y < grid->height; y++) {
        const Row *row = grid_row(grid, y);
        const int length = row_visible_length(row);
        seed = digest(seed + row->size, row->codes, (size_t)length * sizeof *row->codes);
        if (row->strip.image)
            seed = digest(seed, row->strip.image->pixels,
                          image_size(row->strip.image) * sizeof(uint32_t));
        // Only the changes of style count, so a row that stores plain ones equals one that has
        // none.
        for (int x = 0; row->styled && x < length; x++)
            if (row->styles[x] != (x > 0 ? row->styles[x - 1] : 0))
                seed = digest(seed + (uint64_t)x, &row->styles[x], sizeof(Style));
    }
    return seed;
}

void grid_free(Grid *grid) {
    free_cells(grid);
    clusters_free(&grid->clusters);
    *grid = (Grid){0};
}
