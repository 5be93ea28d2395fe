// Characters take the cells that glibc's wcwidth gives them.
#define _GNU_SOURCE // for wcwidth
#include "tests/support/unit.h"

#include <locale.h>
#include <wchar.h>

#include "engine/base/unicode.h"

TEST(every_character_that_the_library_knows) {
    if (!setlocale(LC_CTYPE, "C.UTF-8"))
        skip();
    size_t known = 0;
    size_t different = 0;
    for (uint32_t code = ' '; code <= LAST_CODE_POINT; code++) {
        const int width = wcwidth((wchar_t)code);
        known += width >= 0;
        different += width >= 0 && width != character_width(code);
    }
    assert_true(known > 100000);
    assert_int_equal(different, 0);
}

RUN_TESTS(cmocka_unit_test(every_character_that_the_library_knows))
