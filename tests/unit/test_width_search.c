// The search for a width stops soon after it has spent its credit: the bytes that it may rehearse.
#include "tests/support/unit.h"

#include "engine/capture/reading/reading.h"
#include "library/options/options.h"

// bash wraps a command at 60 columns. The window then grows, and a frame is redrawn whose long line
// takes two rows, as it does at any width from 150 to 299. None of those widths suits the command,
// so each is tried on the whole log.
static void add_resized_session(Buffer *log) {
    for (int i = 0; i < 400; i++)
        buffer_printf(log, "$ ecko\b\bho %d\r\n", i);
    buffer_printf(log, "$ echo %053d \r%020d\r\n", 0, 1);
    buffer_add_text(log, "\033[?2004h$ run\r\n\033[?2004l\r");
    for (int i = 0; i < 6; i++)
        buffer_printf(log, "head\033[K\r\n%0300d\033[K\r\nfoot\033[K\r\033[3A", i);
}

static int64_t credit_left(Bytes log, int64_t credit) {
    const CaptureOptions options = default_options().capture;
    const Bytes start = bytes_of("\033[m\r\n");
    Report report = {0};
    Session session = {0};
    Reading reading = {.options = &options, .report = &report, .session = &session};
    assert_true(reading_judge(&reading, start, start.size, 0));
    reading.credit = credit - (int64_t)log.size;
    assert_true(reading_judge(&reading, log, log.size, start.size));
    const int64_t left = reading.credit;
    reading_free(&reading);
    return left;
}

// When the credit runs out, the search under way may still make ten replays: two widths in each of
// its three rounds of trials, two more to count keystrokes, and two candidates. None costs more
// than the size of this log plus a fixed charge for setting up.
TEST(a_search_ends_soon_after_its_credit) {
    Buffer log = {0};
    add_resized_session(&log);
    const int64_t most = 10 * ((int64_t)log.size + 512);
    int spent = 0;
    for (int64_t credit = 100000; credit < 2000000; credit += 200000) {
        const int64_t left = credit_left(buffer_bytes(&log), credit);
        assert_true(left >= -most);
        spent += left <= 0;
    }
    assert_true(spent > 0);
    buffer_free(&log);
}

RUN_TESTS(cmocka_unit_test(a_search_ends_soon_after_its_credit))
