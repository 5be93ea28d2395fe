// Our rasteriser against cairo's, on seeded lines.
#include "tests/support/unit.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "printers/raster/cairo_paths.h"
#include "printers/raster/thin_lines.h"

enum { SIDE = 128, PIXELS = SIDE * SIDE, ROUNDS = 200 };

typedef struct {
    double ours, cairos, difference; // sums of coverage
    int worst;
} Comparison;

static void compare(Comparison *total, const Stroke *stroke, const Spot *vertices) {
    // The lines run off all four edges.
    const Page page = {.scale = 0.25, .left = -10, .top = -10};
    uint8_t pixels[PIXELS] = {0};
    Canvas canvas = {.width = SIDE, .bottom = SIDE, .stride = SIDE, .pixels = pixels};
    assert_true(is_thin_stroke(&page, stroke, vertices));
    draw_thin_stroke(&canvas, &page, stroke, vertices);

    uint8_t reference[PIXELS] = {0};
    Report report = {0};
    Cairo cairo = {.report = &report};
    canvas.pixels = reference;
    assert_true(paint_stroke(&cairo, &canvas, &page, stroke, vertices));
    free(cairo.calls);
    for (int i = 0; i < PIXELS; i++) {
        total->ours += pixels[i];
        total->cairos += reference[i];
        total->difference += abs(pixels[i] - reference[i]);
        total->worst = max_int(total->worst, abs(pixels[i] - reference[i]));
    }
}

// The total coverage must be within 3% of cairo's. The differences between pixels, summed, must be
// less than the fraction `misplaced` of that total.
static void assert_like_cairo(double pixels_wide, LineStyle style, double misplaced) {
    Random random = {7, 0};
    Comparison total = {0};
    for (int round = 0; round < ROUNDS; round++) {
        Spot vertices[2];
        for (int i = 0; i < 2; i++) {
            vertices[i].x = (uint16_t)random_below(&random, 600);
            vertices[i].y = (uint16_t)random_below(&random, 600);
        }
        vertices[0].x |= VERTEX_DARK;
        compare(&total,
                &(Stroke){.count = 2,
                          .floor = 600,
                          .width = 4 * pixels_wide,
                          .style = style,
                          .paint = PAINT_INK},
                vertices);
    }
    assert_true(total.cairos > 255.0 * ROUNDS);
    assert_true(fabs(total.ours / total.cairos - 1) < 0.03);
    assert_true(total.difference / total.cairos < misplaced);
    assert_in_range(total.worst, 0, 127);
}

TEST(hairlines) {
    assert_like_cairo(0.8, LINE_SOLID, 0.12);
    assert_like_cairo(1.2, LINE_SOLID, 0.08);
}

TEST(lines_with_round_ends) {
    assert_like_cairo(2.4, LINE_SOLID, 0.05);
    assert_like_cairo(7, LINE_SOLID, 0.02);
}

TEST(broken_lines) {
    assert_like_cairo(1.2, LINE_LONG_DASH, 0.1);
    assert_like_cairo(2.4, LINE_DOT_DASH, 0.1);
}

RUN_TESTS(cmocka_unit_test(hairlines), cmocka_unit_test(lines_with_round_ends),
          cmocka_unit_test(broken_lines))
