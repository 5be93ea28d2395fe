#include "printers/media/stage.h"

#include <math.h>

#include "engine/base/numbers.h"
#include "printers/media/drawing/screen_copy.h"

enum { USUAL_WIDTH = 800, WIDEST_TEXT = 1200, NARROWEST_CELL = 6, WIDEST_CELL = 10 };

void stage_hold(Stage *stage, const Display *display) {
    const bool is_in_use = !display_is_blank(display);
    const int columns = display->grid.width;
    if (stage->is_in_use && (!is_in_use || (stage->columns > 0 && columns == 0)))
        return;
    if (!stage->is_in_use || (stage->columns == 0 && columns > 0))
        *stage = (Stage){.is_in_use = is_in_use};
    Sheet sheet = {0};
    size_sheet(&sheet, display);
    stage->width = fmax(stage->width, sheet.width_in_points);
    stage->height = fmax(stage->height, sheet.height * sheet.width_in_points / SHEET_WIDTH);
    stage->columns = max_int(stage->columns, columns);
    stage->width_in_pixels = max_int(stage->width_in_pixels, sheet.width_in_pixels);
}

// With cells a whole number of pixels wide, a letter has the same pixels in every column, which
// compresses well.
static int usual_width(const Stage *stage, int margin) {
    const int inside =
        stage->columns < 40
            ? USUAL_WIDTH
            : stage->columns * clamp_int(WIDEST_TEXT / stage->columns, NARROWEST_CELL, WIDEST_CELL);
    return inside + 2 * (margin == DEFAULT_MARGIN ? (int)lround(inside / 38.0) : margin);
}

Page stage_page(const Stage *stage, const Layout *layout) {
    const Sheet sheet = {.height = stage->height * SHEET_WIDTH / stage->width,
                         .width_in_points = stage->width,
                         .width_in_pixels = stage->width_in_pixels};
    Layout own = *layout;
    if (own.width == 0 && stage->width_in_pixels == 0)
        own.width = usual_width(stage, layout->margin);
    return page_for(&sheet, 0, &own);
}

// Margins and rounding keep the height from following the width exactly, so it may take some steps.
Page stage_shrink(const Stage *stage, const Layout *layout, Page page, double most_pixels,
                  int longest_side) {
    Layout own = *layout;
    for (;;) {
        const double share = fmin(sqrt(most_pixels / (page.width * page.height)),
                                  longest_side / fmax(page.width, page.height));
        if (share >= 1)
            return page;
        own.width = (int)fmin(page.width * share, page.width - 1);
        if (own.width <= 2 * max_int(layout->margin, 0))
            return page;
        page = stage_page(stage, &own);
    }
}

// Text hangs from the top left corner, and keeps its size. A plot stands in the middle.
Page stage_place(const Stage *stage, Page page, const Sheet *sheet, const Display *display) {
    const double height = stage->height * SHEET_WIDTH / stage->width;
    const bool is_text = display->grid.width > 0;
    const double natural =
        is_text == (stage->columns > 0) ? sheet->width_in_points / stage->width : 1;
    const double share = fmin(fmin(natural, 1), height / sheet->height + 1e-12);
    if (!is_text) {
        page.left += SHEET_WIDTH * (1 - share) / 2 * page.scale;
        page.top += (height - sheet->height * share) * page.scale;
    }
    page.scale *= share;
    return page;
}
