#include "tests/support/unit.h"

#include "fonts/dot_font.h"
#include "fonts/stroke_font.h"

// Each character up to `last` has a glyph that differs from all the others, and fits the matrix.
static void assert_complete(const DotFont *font, int width, int height, uint32_t last) {
    const DotFace face = {.font = font, .width = 16, .height = MOST_DOT_ROWS};
    DotCell cells[128];
    for (uint32_t code = ' '; code <= last; code++) {
        assert_true(dot_face_cell(&face, code, &cells[code]));
        for (int y = 0; y < MOST_DOT_ROWS; y++)
            assert_int_equal(cells[code].rows[y] & (y < height ? 0xFFFF >> width : 0xFFFF), 0);
        for (uint32_t other = ' '; other < code; other++)
            assert_memory_not_equal(cells[code].rows, cells[other].rows, sizeof cells[code].rows);
    }
}

TEST(dot_fonts_keep_to_their_matrix) {
    assert_complete(&dots_7x7, 7, 7, '~');
    assert_complete(&dots_5x8, 5, 8, '~');
    assert_complete(&dots_5x7, 5, 7, '~');
    assert_complete(&dots_5x6, 5, 6, '_');
}

TEST(strokes_stay_in_their_cell) {
    for (uint32_t code = '!'; code <= '~'; code++) {
        PathStep steps[MOST_STROKE_STEPS];
        const size_t count = stroke_glyph(code, steps);
        assert_in_range(count, 2, MOST_STROKE_STEPS - 1);
        assert_int_equal(steps[0].verb, PATH_MOVE);
        for (size_t i = 0; i < count; i++) {
            assert_in_range((long)steps[i].to.x, STROKE_PEN / 2, CELL_WIDTH - STROKE_PEN / 2);
            assert_in_range((long)steps[i].to.y, STROKE_PEN / 2, CELL_HEIGHT - STROKE_PEN / 2);
        }
    }
}

RUN_TESTS(cmocka_unit_test(dot_fonts_keep_to_their_matrix),
          cmocka_unit_test(strokes_stay_in_their_cell))
