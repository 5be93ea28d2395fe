// Any split of the input gives the same output, replies and warnings.
#include "tests/support/unit.h"

#include <glob.h>
#include <stdio.h>

#include "engine/terminals/models.h"
#include "tests/support/replay.h"

static void assert_splits_agree(Replay replay, Lettering *lettering, uint64_t seed) {
    Buffer whole = {0};
    Buffer split = {0};
    const bool succeeds = run_replay(&replay, lettering, &whole);
    assert_true(succeeds || bytes_contain(buffer_bytes(&whole), "nothing to print"));
    replay.split_seed = seed;
    assert_int_equal(run_replay(&replay, lettering, &split), succeeds);
    assert_int_equal(whole.size, split.size);
    assert_memory_equal(whole.data, split.data, whole.size);
    buffer_free(&whole);
    buffer_free(&split);
}

static Buffer read_file(const char *path) {
    Buffer bytes = {0};
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    for (int byte; (byte = getc(file)) != EOF;)
        buffer_add_byte(&bytes, (uint8_t)byte);
    assert_int_equal(fclose(file), 0);
    return bytes;
}

TEST(samples_in_every_format) {
    Lettering *lettering = lettering_open(NULL);
    glob_t found;
    assert_int_equal(glob("samples/*.*", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        Buffer bytes = read_file(found.gl_pathv[i]);
        Replay replay = replay_of(buffer_bytes(&bytes));
        for (size_t f = 0; (replay.options.format = format_at(f)) != NULL; f++)
            if (!replay.options.format->absent_library)
                assert_splits_agree(replay, lettering, i * 10 + f + 1);
        buffer_free(&bytes);
    }
    globfree(&found);
    lettering_close(lettering);
}

static Buffer random_stream(Random *random) {
    static const char *const words[] = {
        "\033",           "\033[",    "\033Y",        "\033=",     "~",
        "\r\n",           "\035#d#D", "\037",         "\033[?38h", "\033\003",
        "\033]0;title\a", "1;2H",     "\xE4\xB8\xAD", "e\xCC\x81", "a few words of text ",
        "=F#C1;",         "\033[4h",  "\033[?7l",     "\033\027"};
    Buffer bytes = {0};
    for (int i = 0; i < 500; i++)
        if (random_below(random, 2))
            buffer_add_text(&bytes, words[random_below(random, (int)COUNT_OF(words))]);
        else
            buffer_add_byte(&bytes, (uint8_t)random_below(random, 128));
    return bytes;
}

TEST(random_streams_on_every_terminal) {
    Lettering *lettering = lettering_open(NULL);
    for (uint64_t seed = 1; seed <= 60; seed++) {
        Buffer bytes = random_stream(&(Random){seed, 0});
        Replay replay = replay_of(buffer_bytes(&bytes));
        replay.options.print.copy = (CopyKind)(seed % COPY_READBACK);
        replay.options.print.at = (PrintTime)(seed / COPY_READBACK % 3);
        for (size_t m = 0; (replay.options.capture.model = model_at(m)) != NULL; m++)
            assert_splits_agree(replay, lettering, seed);
        buffer_free(&bytes);
    }
    lettering_close(lettering);
}

// Whole input takes the fast path that skips the cells. In small pieces, every line goes through
// them.
TEST(lines_that_only_scroll_by) {
    static const char *const words[] = {"word ",
                                        "a longer word ",
                                        " ",
                                        "\r\n",
                                        "\r\n",
                                        "x\r\n",
                                        "\033[0m",
                                        "\033[1;41m",
                                        "\033[K",
                                        "\033(B\033[m",
                                        "\033[m\017",
                                        "\033[38;5;200m",
                                        "\xD0\xB6",
                                        "\xE2\x94\x80",
                                        "\xE4\xB8\xAD",
                                        "\xF0\x9F\x98\x80",
                                        "\t",
                                        "\n",
                                        "e\xCC\x81",
                                        "\r",
                                        "\b",
                                        "\033[2K",
                                        "\033[3A",
                                        "\xE2\x80\x8B",
                                        "\xD0",
                                        "\xC2\x85",
                                        "\033[?7l",
                                        "\033(0",
                                        "\033[4h",
                                        "\033[5",
                                        "\016",
                                        "\033)0",
                                        "\033c"};
    Lettering *lettering = lettering_open(NULL);
    for (uint64_t seed = 1; seed <= 120; seed++) {
        Random random = {seed, 0};
        Buffer bytes = {0};
        const int usual = 5 + (int)seed % 14;
        for (int i = 0; i < 12000; i++)
            buffer_add_text(
                &bytes, words[random_below(
                            &random, random_below(&random, 700) ? usual : (int)COUNT_OF(words))]);
        Replay replay = replay_of(buffer_bytes(&bytes));
        replay.options.capture.model = &xterm_model;
        assert_splits_agree(replay, lettering, seed);
        replay.options.format = &html_format;
        assert_splits_agree(replay, lettering, seed);
        buffer_free(&bytes);
    }
    lettering_close(lettering);
}

// The cursor is sent past the right edge, but no text is written there, so neither replay should
// warn.
TEST(lines_that_scroll_by_after_an_address_past_the_edge) {
    Buffer bytes = {0};
    buffer_add_text(&bytes, "\n\n\n\033[85G\r");
    for (int i = 0; i < 500; i++)
        buffer_add_text(&bytes, "\nword\r");
    Replay replay = replay_of(buffer_bytes(&bytes));
    replay.options.capture.switches[SWITCH_SIZE] = "40x4";
    assert_splits_agree(replay, NULL, 1);
    buffer_free(&bytes);
}

// Whole input goes through the model's `run`, and small pieces through its `step`.
TEST(edits_and_redraws) {
    static const char *const words[] = {"word ",
                                        "_\bx",
                                        "x\b\033[mx",
                                        "\b",
                                        "\b\b\b\b\b",
                                        "\r",
                                        "\r\n",
                                        "\t",
                                        "\033[A",
                                        "\033[9C",
                                        "\033[K",
                                        "\033[2@",
                                        "\033[3b",
                                        "\033[4h",
                                        "\033[4l",
                                        "\033[?7l",
                                        "\033[?7h",
                                        "\033[2;5r",
                                        "\033[9;70H",
                                        "\033[1;44m",
                                        "\033(B\033[m",
                                        "\033(0",
                                        "\033)0\016",
                                        "\017",
                                        "\033N",
                                        "\033#6",
                                        "中文",
                                        "é",
                                        "e\xCC\x81",
                                        "━━━━━━━━━━━━━━━━━━━━━━",
                                        "a run of more than sixteen letters"};
    Lettering *lettering = lettering_open(NULL);
    for (uint64_t seed = 1; seed <= 200; seed++) {
        Random random = {seed, 0};
        Buffer bytes = {0};
        for (int i = 0; i < 600; i++)
            buffer_add_text(&bytes, words[random_below(&random, (int)COUNT_OF(words))]);
        Replay replay = replay_of(buffer_bytes(&bytes));
        replay.options.capture.model = &xterm_model;
        replay.options.capture.switches[SWITCH_OVERSTRIKE] = seed % 2 ? "on" : "off";
        replay.options.format = &html_format;
        assert_splits_agree(replay, lettering, seed);
        buffer_free(&bytes);
    }
    lettering_close(lettering);
}

RUN_TESTS(cmocka_unit_test(edits_and_redraws), cmocka_unit_test(lines_that_only_scroll_by),
          cmocka_unit_test(lines_that_scroll_by_after_an_address_past_the_edge),
          cmocka_unit_test(samples_in_every_format),
          cmocka_unit_test(random_streams_on_every_terminal))
