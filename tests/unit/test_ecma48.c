// A control sequence parses the same whether it is read whole or byte by byte.
#include "tests/support/unit.h"

#include "engine/terminals/shared/ecma48.h"

static size_t take_bytes(Sequence *sequence, Bytes input) {
    size_t size = 0;
    sequence_start(sequence);
    while (is_printable(bytes_at(input, size)) && !sequence_take(sequence, input.data[size++]))
        continue;
    return size;
}

TEST(both_readers_agree) {
    static const char bytes[] = "0123456789999;;;:?> $HmC\033\x80";
    Random random = {1, 0};
    for (int i = 0; i < 200000; i++) {
        uint8_t data[2 * VECTOR_SIZE];
        for (size_t at = 0; at < sizeof data; at++)
            data[at] = (uint8_t)bytes[random_below(&random, (int)sizeof bytes - 1)];
        const Bytes input = {data, (size_t)random_below(&random, (int)sizeof data)};
        Sequence whole;
        Sequence taken;
        assert_int_equal(sequence_read(&whole, input), take_bytes(&taken, input));
        assert_int_equal(whole.final, taken.final);
        assert_int_equal(whole.prefix, taken.prefix);
        assert_int_equal(whole.intermediate, taken.intermediate);
        assert_int_equal(whole.joined, taken.joined);
        assert_int_equal(whole.count, taken.count);
        assert_memory_equal(whole.values, taken.values, (size_t)whole.count * sizeof(int));
    }
}

RUN_TESTS(cmocka_unit_test(both_readers_agree))
