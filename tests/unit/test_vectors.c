// Each function that uses SIMD instructions must give the same result as its portable version.
#include "tests/support/unit.h"

#include "engine/base/byte_masks.h"
#include "engine/base/simple_text.h"
#include "engine/base/tidy_lines.h"
#include "printers/formats/png/png_rows.h"
#include "printers/formats/web/html_spans.h"
#include "printers/raster/round_lines.h"
#include "printers/raster/stamps.h"

enum { SIDE = 40, PIXELS = SIDE * SIDE, ROUNDS = 2000 };

static uint32_t random_word(Random *random) {
    return (uint32_t)random_below(random, 1 << 16) << 16 | (uint32_t)random_below(random, 1 << 16);
}

TEST(stamps_on_and_over_the_edges) {
    Random random = {4, 0};
    for (int round = 0; round < ROUNDS; round++) {
        uint32_t pixels[2][PIXELS];
        uint8_t coverage[PIXELS];
        for (size_t i = 0; i < PIXELS; i++) {
            pixels[0][i] = pixels[1][i] = random_word(&random);
            coverage[i] = (uint8_t)random_below(&random, 256);
        }
        const Mask mask = {-2, -3, 8 * (1 + round % 3), 1 + round % 17, SIDE, coverage};
        const int x = random_below(&random, SIDE + 20) - 10;
        const int y = random_below(&random, SIDE + 20);
        const bool coloured = round % 2 == 0;
        const uint32_t value = coloured ? random_word(&random) : PAINT_INK;
        for (int i = 0; i < 2; i++) {
            Canvas canvas = {.coloured = coloured,
                             .width = SIDE,
                             .top = 10,
                             .bottom = 10 + SIDE,
                             .stride = (size_t)4 * SIDE,
                             .pixels = (uint8_t *)pixels[i]};
            (i == 0 ? stamp_mask : stamp_mask_portably)(&canvas, &mask, x, y, value);
        }
        assert_memory_equal(pixels[0], pixels[1], sizeof pixels[0]);
    }
}

static void assert_indexed(const uint32_t *pixels, size_t count, Palette palettes[2]) {
    uint8_t indices[2][PIXELS];
    const bool fits = palette_index(&palettes[0], pixels, count, indices[0]);
    assert_int_equal(fits, palette_index_portably(&palettes[1], pixels, count, indices[1]));
    for (size_t i = 0; fits && i < count; i++) {
        assert_int_equal(indices[0][i], indices[1][i]);
        assert_int_equal(palettes[0].colours[indices[0][i]], pixels[i]);
    }
}

TEST(palettes_up_to_and_past_their_size) {
    Random random = {5, 0};
    for (int round = 0; round < ROUNDS / 4; round++) {
        uint32_t colours[300] = {0xFFFFFFFF, 0xFF000000, 0xFF000001, 0};
        for (size_t i = 4; i < 300; i++)
            colours[i] = random_word(&random) | (i % 16 == 0 ? 0 : 0xFF000000);
        Palette palettes[2] = {0};
        for (int row = 0; row < 4; row++) {
            uint32_t pixels[PIXELS];
            for (size_t i = 0; i < PIXELS; i++)
                pixels[i] = i > 0 && random_below(&random, 1 + 20 * row) > 0
                                ? pixels[i - 1]
                                : colours[random_below(&random, 1 + round % 300)];
            assert_indexed(pixels, (size_t)random_below(&random, PIXELS), palettes);
        }
    }
}

TEST(rows_of_every_length_as_rgb) {
    Random random = {6, 0};
    for (size_t count = 0; count < SIDE; count++) {
        uint32_t pixels[SIDE];
        uint8_t packed[2][4 * SIDE] = {0};
        for (size_t i = 0; i < SIDE; i++)
            pixels[i] = random_word(&random);
        pack_rgb(packed[0], pixels, count);
        pack_rgb_portably(packed[1], pixels, count);
        assert_memory_equal(packed[0], packed[1], sizeof packed[0]);
    }
}

TEST(spans_of_a_row) {
    static const uint32_t rare[] = {WIDE_TAIL, '<', '>', '&', 0x7F, 0xE9, 0x141, 0x8041, 0x10041};
    Random random = {7, 0};
    for (int round = 0; round < ROUNDS; round++) {
        enum { MOST = 200 };
        uint32_t codes[MOST];
        Style styles[MOST];
        for (int x = 0; x < MOST; x++) {
            codes[x] = random_below(&random, 100) > 0 ? (uint32_t)('?' + x % 64) : rare[round % 9];
            styles[x] = (x > 0 ? styles[x - 1] : 0) ^
                        (Style)(random_below(&random, 1 + round % 11) == 0 ? 1 : 0) << x % 64;
        }
        const Row row = {
            .codes = codes, .styles = styles, .length = round % MOST, .styled = round % 7 > 0};
        uint8_t text[2][MOST];
        int ends[2][MOST + 1] = {0};
        assert_int_equal(find_spans(&row, row.length, text[0], ends[0]),
                         find_spans_portably(&row, row.length, text[1], ends[1]));
        assert_memory_equal(ends[0], ends[1], sizeof ends[0]);
        for (int x = 0; x < row.length; x++)
            assert_true(codes[x] > DEL || (text[0][x] == codes[x] && text[1][x] == codes[x]));
    }
}

static void assert_same_scan(Bytes input, bool takes_bare_lf, bool copies) {
    Buffer texts[2] = {0};
    const SimpleText ours = scan_simple_text(input, takes_bare_lf, copies ? &texts[0] : NULL);
    const SimpleText twins =
        scan_simple_text_portably(input, takes_bare_lf, copies ? &texts[1] : NULL);
    assert_memory_equal(&ours, &twins, offsetof(SimpleText, is_untidy));
    assert_int_equal(ours.is_untidy, twins.is_untidy);
    assert_string_equal(buffer_text(&texts[0]), buffer_text(&texts[1]));
    Buffer tidied = {0};
    texts[0].size -= after_last_line(buffer_bytes(&texts[0])).size;
    tidy_lines(buffer_bytes(&texts[0]), &tidied);
    tidy_lines_portably(buffer_bytes(&texts[0]), &texts[1]);
    assert_string_equal(buffer_text(&tidied), buffer_text(&texts[1]));
    assert_true(ours.is_untidy || tidied.size == texts[0].size);
    buffer_free(&tidied);
    buffer_free(&texts[0]);
    buffer_free(&texts[1]);
}

TEST(lines_of_simple_text) {
    static const char *const words[] = {
        "a few words",      "\r\n", "\033[1;31m", "\033[K", "\xD0\xB6", "\xE2\x94\x80",
        "\xF0\x9F\x98\x80", " ",    "\t",         "\n",     "\033(B",   "\033[m\017"};
    Random random = {3, 0};
    for (int round = 0; round < ROUNDS; round++) {
        Buffer input = {0};
        for (int i = 0; i < 200; i++)
            if (random_below(&random, 100) > 0)
                buffer_add_text(&input,
                                words[random_below(&random, 1 + round / 4 % (int)COUNT_OF(words))]);
            else
                buffer_add_byte(&input, (uint8_t)random_below(&random, 256));
        assert_same_scan(buffer_bytes(&input), round % 2 == 0, round % 4 < 2);
        for (size_t i = 0; i + VECTOR_SIZE <= input.size; i += 7)
            assert_int_equal(leading_between(input.data + i, '0', ';'),
                             bytes_span((Bytes){input.data + i, VECTOR_SIZE}, "0123456789:;"));
        buffer_free(&input);
    }
}

TEST(round_lines) {
    enum { WIDTH = 128, STRIDE = 4 * (WIDTH + 8) };
    static uint32_t pixels[2][STRIDE / 4 * WIDTH];
    Random random = {9, 0};
    for (int round = 0; round < ROUNDS; round++) {
        float ends[4];
        for (int i = 0; i < 4; i++)
            ends[i] = i > 1 && round % 5 == i ? ends[i - 2]
                      : i > 1 && round % 3 == 0
                          ? ends[i - 2] + (float)random_below(&random, 240) / 10 - 12
                          : (float)random_below(&random, 1500) / 10 - 10;
        const bool coloured = round % 2 == 0;
        const RoundLine line = {ends[0],
                                ends[1],
                                ends[2],
                                ends[3],
                                (float)random_below(&random, 80) / 10,
                                0,
                                (uint32_t)random_below(&random, 256) *
                                    (coloured ? 0x01030507U : 1)};
        memset(pixels, round % 100, sizeof pixels);
        for (int i = 0; i < 2; i++) {
            Canvas canvas = {.coloured = coloured,
                             .width = WIDTH,
                             .bottom = WIDTH,
                             .stride = STRIDE,
                             .pixels = (uint8_t *)pixels[i]};
            (i == 0 ? cover_round_line : cover_round_line_portably)(&canvas, &line);
        }
        for (size_t y = 0; y < WIDTH; y++)
            assert_memory_equal(pixels[0] + y * STRIDE / 4, pixels[1] + y * STRIDE / 4,
                                coloured ? 4 * WIDTH : WIDTH);
    }
}

RUN_TESTS(cmocka_unit_test(round_lines), cmocka_unit_test(lines_of_simple_text),
          cmocka_unit_test(spans_of_a_row), cmocka_unit_test(rows_of_every_length_as_rgb),
          cmocka_unit_test(stamps_on_and_over_the_edges),
          cmocka_unit_test(palettes_up_to_and_past_their_size))
