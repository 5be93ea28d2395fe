// The list of warnings has a fixed size.
#include "tests/support/unit.h"

#include "engine/base/report.h"

TEST(warnings_that_do_not_fit_are_not_counted_as_another) {
    enum { EACH = 8, KINDS = 7 };
    Report report = {0};
    for (int i = 0; i < EACH; i++) {
        report_warn(&report, 0, "a %d", i);
        report_warn(&report, 0, "b %d", i);
        report_warn(&report, 0, "c %d", i);
        report_warn(&report, 0, "d %d", i);
        report_warn(&report, 0, "e %d", i);
        report_warn(&report, 0, "f %d", i);
        report_warn(&report, 0, "g %d", i);
    }
    const Warning *last = &report.warnings[MOST_WARNINGS - 1];
    assert_int_equal(report.warning_count, MOST_WARNINGS);
    assert_string_equal(last->text, "there are more warnings than can be listed");
    assert_int_equal(last->count, EACH * KINDS - (MOST_WARNINGS - 1));
}

RUN_TESTS(cmocka_unit_test(warnings_that_do_not_fit_are_not_counted_as_another))
