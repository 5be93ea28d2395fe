// UTF-8 and the widths of characters, against glibc.
#define _GNU_SOURCE // for wcwidth
#include "tests/support/unit.h"

#include <limits.h>
#include <locale.h>
#include <wchar.h>

#include "engine/base/unicode.h"

TEST(characters_take_the_cells_that_wcwidth_gives) {
    if (!HAVE_UTF8PROC || !setlocale(LC_CTYPE, "C.UTF-8"))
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

TEST(every_character_is_encoded_as_wcrtomb_does_it_and_decoded_again) {
    if (!setlocale(LC_CTYPE, "C.UTF-8"))
        skip();
    for (uint32_t code = 0; code <= LAST_CODE_POINT; code = code == 0xD7FF ? 0xE000 : code + 1) {
        char theirs[MB_LEN_MAX];
        uint8_t ours[4];
        uint32_t decoded = 0;
        const size_t size = utf8_encode(code, ours);
        assert_int_equal(size, wcrtomb(theirs, (wchar_t)code, &(mbstate_t){0}));
        assert_memory_equal(ours, theirs, size);
        assert_int_equal(utf8_decode((Bytes){ours, size}, &decoded), size);
        assert_int_equal(decoded, code);
        assert_int_equal(utf8_decode((Bytes){ours, size - 1}, &decoded), 0);
    }
}

TEST(what_rfc_3629_forbids_is_not_decoded) {
    static const char *const forbidden[] = {
        "\x80",         "\xC1\xBF",     "\xE0\x9F\xBF",     "\xF0\x8F\xBF\xBF",
        "\xED\xA0\x80", "\xED\xBF\xBF", "\xF4\x90\x80\x80", "\xF5\x80\x80\x80",
        "\xC2\xC2",     "\xEF\xBF!",    "\xF0\x9F\x98!"};
    for (size_t i = 0; i < COUNT_OF(forbidden); i++)
        assert_int_equal(utf8_decode(bytes_of(forbidden[i]), &(uint32_t){0}), 0);
}

RUN_TESTS(cmocka_unit_test(characters_take_the_cells_that_wcwidth_gives),
          cmocka_unit_test(every_character_is_encoded_as_wcrtomb_does_it_and_decoded_again),
          cmocka_unit_test(what_rfc_3629_forbids_is_not_decoded))
