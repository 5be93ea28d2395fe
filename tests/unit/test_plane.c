// Tests the bit plane on seeded random drawings, each operation against a simpler way to get the
// same result.
#include "tests/support/unit.h"

#include "engine/display/graphics/flood.h"
#include "engine/terminals/adm3a/readback.h"

enum { WIDTH = READBACK_WIDTH, HEIGHT = READBACK_HEIGHT, ROUNDS = 60, SOLID = 0xFFFF };

static Dot any_dot(Random *random) {
    const int x = random_below(random, WIDTH);
    return (Dot){x, random_below(random, HEIGHT)};
}

static Area any_area(Random *random) {
    const Dot a = any_dot(random);
    const Dot b = any_dot(random);
    return (Area){min_int(a.x, b.x), min_int(a.y, b.y), max_int(a.x, b.x) + 1,
                  max_int(a.y, b.y) + 1};
}

static Tile any_tile(Random *random) {
    Tile tile;
    for (int y = 0; y < 16; y++)
        tile.rows[y] = (uint16_t)random_below(random, 0x10000);
    return tile;
}

static void scribble(Plane *plane, uint64_t seed, DotAction action) {
    Random random = {seed, 0};
    for (int i = 0; i < 30; i++) {
        const Dot from = any_dot(&random);
        plane_line(plane, from, any_dot(&random), action, SOLID);
    }
    const Tile tile = any_tile(&random);
    plane_fill(plane, any_area(&random), action, &tile);
}

static Plane scribbled(uint64_t seed) {
    Plane plane;
    assert_true(plane_init(&plane, WIDTH, HEIGHT));
    if (seed > 0)
        scribble(&plane, seed, DOT_SET);
    return plane;
}

static void assert_same_and_free(Plane *a, Plane *b) {
    assert_memory_equal(a->bits, b->bits, plane_size(a));
    plane_free(a);
    plane_free(b);
}

static bool tile_has(const Tile *tile, Dot dot) {
    return !tile || tile->rows[dot.y % 16] & (0x8000 >> dot.x % 16);
}

TEST(xor_twice_restores_the_plane) {
    for (uint64_t seed = 1; seed <= ROUNDS; seed++) {
        Plane plane = scribbled(seed);
        Plane before = scribbled(seed);
        scribble(&plane, seed + 1000, DOT_FLIP);
        assert_true(memcmp(plane.bits, before.bits, plane_size(&plane)) != 0);
        scribble(&plane, seed + 1000, DOT_FLIP);
        assert_same_and_free(&plane, &before);
    }
}

TEST(del_after_or_leaves_it_empty) {
    for (uint64_t seed = 1; seed <= ROUNDS; seed++) {
        Plane plane = scribbled(seed);
        Plane empty = scribbled(0);
        assert_true(plane_has_ink(&plane, plane_area(&plane)));
        scribble(&plane, seed, DOT_CLEAR);
        assert_same_and_free(&plane, &empty);
    }
}

TEST(a_line_has_the_same_dots_both_ways) {
    Random random = {1, 0};
    for (int round = 0; round < 20 * ROUNDS; round++) {
        Plane forth = scribbled(0);
        Plane back = scribbled(0);
        const Dot a = any_dot(&random);
        const Dot b = any_dot(&random);
        plane_line(&forth, a, b, DOT_SET, SOLID);
        plane_line(&back, b, a, DOT_SET, SOLID);
        int count = 0;
        for (size_t i = 0; i < plane_size(&forth); i++)
            count += __builtin_popcount(forth.bits[i]);
        assert_int_equal(count, max_int(abs(a.x - b.x), abs(a.y - b.y)) + 1);
        assert_true(plane_lit(&forth, a.x, a.y) && plane_lit(&forth, b.x, b.y));
        assert_same_and_free(&forth, &back);
    }
}

TEST(a_fill_equals_its_dots) {
    Random random = {2, 0};
    for (uint64_t seed = 1; seed <= ROUNDS; seed++) {
        Plane filled = scribbled(seed);
        Plane plotted = scribbled(seed);
        const Area area = any_area(&random);
        const Tile tile = any_tile(&random);
        const Tile *used = seed % 2 ? &tile : NULL;
        const DotAction action = (DotAction)(seed % 3);
        plane_fill(&filled, area, action, used);
        for (int y = area.top; y < area.bottom; y++)
            for (int x = area.left; x < area.right; x++)
                if (tile_has(used, (Dot){x, y}))
                    plane_plot(&plotted, (Dot){x, y}, action);
        assert_same_and_free(&filled, &plotted);
    }
}

static void naive_flood(Plane *plane, Dot seed, const Tile *tile) {
    Plane seen;
    Dot *queue = malloc(sizeof(Dot) * (4 * WIDTH * HEIGHT + 1));
    assert_true(plane_copy(&seen, plane) && queue);
    size_t count = 0;
    for (queue[count++] = seed; count > 0;) {
        const Dot dot = queue[--count];
        if (dot.x < 0 || dot.y < 0 || dot.x >= WIDTH || dot.y >= HEIGHT ||
            plane_lit(&seen, dot.x, dot.y))
            continue;
        plane_plot(&seen, dot, DOT_SET);
        if (tile_has(tile, dot))
            plane_plot(plane, dot, DOT_SET);
        queue[count++] = (Dot){dot.x - 1, dot.y};
        queue[count++] = (Dot){dot.x + 1, dot.y};
        queue[count++] = (Dot){dot.x, dot.y - 1};
        queue[count++] = (Dot){dot.x, dot.y + 1};
    }
    free(queue);
    plane_free(&seen);
}

TEST(paint_equals_a_naive_flood_fill) {
    Random random = {3, 0};
    for (uint64_t seed = 0; seed <= ROUNDS; seed++) {
        Plane painted = scribbled(seed);
        Plane naive = scribbled(seed);
        for (int i = 0; i < 4; i++) {
            const Tile tile = any_tile(&random);
            const Dot start = any_dot(&random);
            assert_true(plane_flood(&painted, start, i < 3 ? &tile : NULL));
            naive_flood(&naive, start, i < 3 ? &tile : NULL);
        }
        assert_same_and_free(&painted, &naive);
    }
}

TEST(decoded_rows_equal_the_plane) {
    for (uint64_t seed = 0; seed <= ROUNDS; seed++) {
        Plane plane = scribbled(seed);
        Plane decoded = scribbled(0);
        for (int number = 0; number < READBACK_ROWS; number++) {
            uint8_t row[LONGEST_READBACK_ROW];
            const size_t size =
                readback_encode(readback_half_line(&plane, number, false), seed % 2, row);
            ReadbackDecoder decoder = {0};
            for (size_t i = 1; i < size; i++)
                assert_int_equal(readback_decode(&decoder, row[i]), i == size - 1);
            assert_false(decoder.bad);
            memcpy(readback_half_line(&decoded, number, false), decoder.dots, sizeof decoder.dots);
        }
        assert_same_and_free(&plane, &decoded);
    }
}

RUN_TESTS(cmocka_unit_test(xor_twice_restores_the_plane),
          cmocka_unit_test(del_after_or_leaves_it_empty),
          cmocka_unit_test(a_line_has_the_same_dots_both_ways),
          cmocka_unit_test(a_fill_equals_its_dots),
          cmocka_unit_test(paint_equals_a_naive_flood_fill),
          cmocka_unit_test(decoded_rows_equal_the_plane))
