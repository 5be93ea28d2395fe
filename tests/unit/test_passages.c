// A passage is printed from its rehearsal, without a second replay. These tests check that its
// lines are the same as that replay would give.
#include "tests/support/unit.h"

#include "engine/terminals/models.h"
#include "library/files/input.h"
#include "tests/support/replay.h"

#define TEN "0123456789"
#define LONG_LINE TEN TEN TEN TEN TEN TEN TEN TEN TEN
#define TEN_LINES "0\r\n1\r\n2\r\n3\r\n4\r\n5\r\n6\r\n7\r\n8\r\n9\r\n"
#define WIDE "日本語日本語日本語日本語日本語日本語日本語"

// Each line has an edit, so that it cannot take the fast path for lines that only scroll by.
static void add_edited_lines(Buffer *log, int count) {
    for (int i = 0; i < count; i++)
        buffer_printf(log, "$ ecko\b\b\033[24mho %d\r\n", i);
}

static const CaptureOptions screens[] = {
    {.newline = NEWLINE_AUTO},
    {.newline = NEWLINE_KEEP},
    {.switches[SWITCH_FOLD] = "off"},
    {.switches[SWITCH_SIZE] = "30x5"},
    {.switches = {[SWITCH_SIZE] = "30x5", [SWITCH_FOLD] = "on"}},
    {.switches[SWITCH_SIZE] = "30x5", .model = &xterm_model, .newline = NEWLINE_KEEP},
    {.model = &vt340_model}};

// Compares whole input, which may use passages, with input in small pieces, where the terminal that
// prints replays every byte.
static void assert_replays_agree(const Buffer *log, CaptureOptions screen) {
    Replay replay = replay_of(buffer_bytes(log));
    Buffer once = {0};
    Buffer twice = {0};
    screen.limits = replay.options.capture.limits;
    replay.options.capture = screen;
    replay.drops_replies = true;
    assert_true(run_replay(&replay, NULL, &once));
    replay.split_seed = 1;
    assert_true(run_replay(&replay, NULL, &twice));
    assert_string_equal(buffer_text(&once), buffer_text(&twice));
    buffer_free(&once);
    buffer_free(&twice);
}

typedef struct {
    int lines;         // lines that came from the rehearsal
    int jumps;         // jumps of the cursor that the printing terminal replayed
    uint64_t left_out; // characters left out of the alternate screen, in passages or not
} Counts;

static void count_lines(void *counts, Bytes lines) {
    for (size_t i = 0; i < lines.size; i++)
        ((Counts *)counts)->lines += lines.data[i] == LF;
}

static void count_jump(void *counts, Display *display, Jump jump) {
    (void)display;
    (void)jump;
    ((Counts *)counts)->jumps++;
}

static void count_loss(void *counts, Display *display, Loss loss) {
    if (display->transient)
        ((Counts *)counts)->left_out += display_give_up(display, loss);
}

static bool count_left_out(void *counts, uint64_t characters) {
    ((Counts *)counts)->left_out += characters;
    return true;
}

static bool always(void *listener) {
    return listener != NULL;
}

static bool never(void *listener) {
    return listener == NULL;
}

static Counts count_replay(Bytes log, CaptureOptions screen, bool takes_passages) {
    Counts counts = {0};
    screen.limits = default_options().capture.limits;
    const Events events = {.listener = &counts,
                           .drops_colours = true,
                           .keeps_lines = true,
                           .losing = count_loss,
                           .jumped = count_jump,
                           .lines_passed = count_lines,
                           .takes_lines = takes_passages ? always : never,
                           .leaves_out = count_left_out};
    Input input = input_of_memory(log, "test");
    InputReader reader = {.input = &input, .limits = &screen.limits};
    Report report = {0};
    Capture capture;
    assert_true(capture_open(&capture, input_source(&reader), &screen, &report));
    assert_true(capture_replay(&capture, &events));
    capture_close(&capture);
    input_close(&input);
    return counts;
}

static int lines_from_rehearsal(Bytes log, const char *size) {
    return count_replay(log, (CaptureOptions){.switches[SWITCH_SIZE] = size}, true).lines;
}

// Each log has 201 rows, counting the empty last one. All come from the rehearsal but the first,
// which follows no line feed, and the last 24, which are still on the screen at the end.
TEST(what_shells_and_bars_send_is_replayed_once) {
    static const char *const lines[] = {
        "\033]0;title\a\033[?2004h$ lz\b\033[Ks\033[?2004l",
        "\033]133;A\033\\\033=\033[?1h% \033[1mab\033[D\033[@\033[P\033[X\033[?1l\033>",
        "\033[?25l\033[?2026h1%\r\nbar\033[F\033[J99%\033[G\033[C\t\033[?2026l\033[?25h",
        TEN TEN TEN TEN TEN TEN TEN TEN "\r\n\033[A\033[2Kfull row",
        "\033[1m> \033[m\017\033[?7lab\033[D\033[?7h\033[34h\033[6n",
        "a\b" LONG_LINE,
        "a\b" LONG_LINE "\033[31m\033[Kmatch\033[m\033[K"};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        Buffer log = {0};
        buffer_add_text(&log, "\033[D");
        for (int j = 0; j < 200; j++)
            buffer_printf(&log, "%s\r\n", lines[i]);
        assert_int_equal(lines_from_rehearsal(buffer_bytes(&log), NULL), 201 - 1 - 24);
        assert_replays_agree(&log, screens[0]);
        buffer_free(&log);
    }
}

// The rehearsal skips an EL that erases nothing. These ELs do erase old text: one in the line's
// first row, and one after a wrap.
TEST(an_erase_between_coloured_words_is_not_always_idle) {
    static const char *const lines[] = {"a long line\ra\033[m\033[Kb",
                                        "\r\nold text\033[A\r\033[K" TEN TEN TEN "a\033[m\033[Kb"};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        Buffer log = {0};
        for (int j = 0; j < 50; j++)
            buffer_printf(&log, "%s\r\n", lines[i]);
        assert_replays_agree(
            &log, (CaptureOptions){.switches[SWITCH_SIZE] = "30x5", .model = &xterm_model});
        buffer_free(&log);
    }
}

TEST(the_last_row_stops_the_cursor_sooner_below_a_folded_line) {
    Buffer log = {0};
    buffer_add_text(&log, "\r\n" LONG_LINE TEN "\r\n\033[34Blow\r\n\r\n");
    assert_replays_agree(&log, screens[0]);
    buffer_free(&log);
}

TEST(the_last_row_stops_the_cursor_sooner_below_a_picture) {
    Buffer log = {0};
    buffer_add_text(&log, "\033Pq~-~-~-~-~-~-~-~\033\\a\r\nb\r\nc\r\nd\033[34Blow\r\n" TEN_LINES);
    assert_replays_agree(&log, screens[0]);
    buffer_free(&log);
}

// Each `piece` leaves one line of text. Nearly all must come from the rehearsal, apart from those
// still on the screen at the end.
TEST(shrinking_frames_wrapped_edits_and_erases_after_a_clear_are_replayed_once) {
    static const struct {
        const char *size, *start, *piece;
    } logs[] = {{NULL, "", "a\r\nb\r\nc\r\nd\033[3A\r\033[Jdone\r\n"},
                {"60x24", "", "$ " LONG_LINE "\033[A\033[3Cx\r\n\r\n"},
                {NULL, "\033[H\033[2J\r\n", "\r\033[J% ls\r\n"}};
    for (size_t i = 0; i < COUNT_OF(logs); i++) {
        Buffer log = {0};
        buffer_add_text(&log, logs[i].start);
        for (int j = 0; j < 200; j++)
            buffer_add_text(&log, logs[i].piece);
        assert_in_range(lines_from_rehearsal(buffer_bytes(&log), logs[i].size), 200 - 24 - 1, 200);
        assert_replays_agree(&log, (CaptureOptions){.switches[SWITCH_SIZE] = logs[i].size});
        buffer_free(&log);
    }
}

// Of 2,000 frames or more, only the few around a clear, a change of screen or a snapshot are
// replayed again.
TEST(full_screen_programs_are_replayed_once) {
    static const struct {
        const char *start, *frame;
    } programs[] = {
        {"\033[?1049h", "\033[?25l\033[5;9H\033(0lqk\033(B-\033[9b\033[2;9r\033[L\033[r\033[2J"},
        {"\033[?1049h", "\033[3H" TEN TEN TEN TEN TEN TEN TEN TEN "\033[24H\n\033[?7l\033[4h"
                        "\033[4l\033[?7h\033[22t\033[>4;2m\033[?1002h\016\017"},
        {"\033[H\033[2J", "\033[Htop\033[K\r\n\033[1m1\033(B\033[m\033[K\033[9H\033[J"},
        {TEN_LINES TEN_LINES TEN_LINES, "\033[Hless\033[24H:\r\033[Kmore\r\n"}};
    for (size_t i = 0; i < 2 * COUNT_OF(programs); i++) {
        const CaptureOptions screen = {.switches[SWITCH_SIZE] = i % 2 ? "80x24" : NULL};
        Buffer log = {0};
        buffer_add_text(&log, programs[i / 2].start);
        for (int j = 0; j < 2000; j++)
            buffer_add_text(&log, programs[i / 2].frame);
        buffer_add_text(&log, "\033[?1049l");
        assert_in_range(count_replay(buffer_bytes(&log), screen, false).jumps, 2000, 4001);
        assert_in_range(count_replay(buffer_bytes(&log), screen, true).jumps, 0, 20);
        assert_replays_agree(&log, screen);
        buffer_free(&log);
    }
}

// Each log has 60 edited lines between `start` and `middle`, and 60 more before `end`. Alone they
// would make one passage, but each log adds something that the printing terminal has to replay.
TEST(what_must_be_replayed_in_earnest) {
    static const struct {
        const char *start, *middle, *end;
    } logs[] = {// The cursor goes back over the start of a line.
                {"", "a\r\nb\033[9Ac\033[9B", ""},
                {"", "\033[Hover", ""},
                {"\033[?45h", "", "\b\r\b\r\bx\r\n\r\n\r\n\r\n\r\n\033[H"},
                // Text is lost, or is not what the rehearsal has.
                {"", "\033[2J", ""},
                {"", "\033[1J", ""},
                {"", "a\033[m\033[5b", ""},
                {"", "_\bb_\bo_\bl_\bd x\b_", ""},
                {"", "\033[?2004;7l" LONG_LINE "\033[?2004;7h", ""},
                {"", "\033[?$\033]0;\a\r\nlost?", ""},
                {"", "\033]0;no end\r\nkept", ""},
                {"", "\033]0;title\x9Ctext\a", ""},
                {"", "$ a long command\r\033[3Aover\r\n$ next\r\n\r\n", ""},
                // The input earns a warning.
                {"", "\033[85Gb", ""},
                {"", "\033F", ""},
                {"", "\xFF", ""},
                {"", "\035", ""},
                {"", "\033]1337;MultipartFile=inline=1\a", ""},
                // A guess adds a cue, which the replay must act on.
                {"", "one line of text\ranother\rthe third of them", ""},
                {"\033[?1049h\033[?25h\033[?1000l\033[2Hin tmux\033[?1049l", "", ""},
                // A long line is edited.
                {"", "a\033[999Cb", ""},
                {"", LONG_LINE "\033[1K", ""},
                {"", LONG_LINE "\nstairs", ""},
                {"", TEN TEN TEN TEN TEN TEN TEN "\t\t\ta", ""},
                {"", "a" WIDE WIDE "\r" TEN TEN TEN TEN TEN TEN TEN TEN "abc", ""},
                {"\033[44m", TEN TEN TEN TEN "\r\n\033[2A\033[5P\n\n", ""},
                {"\033[44m", TEN TEN TEN " \r\033[Kx", ""},
                {"\033[44m\033[?2004h", TEN TEN TEN " \033[?2004lx", ""},
                {"", "\033[44m" TEN TEN TEN TEN "\r\n\033[2A\033[5P\n\n\033[m", ""},
                {"", "\033[?2004h" TEN TEN TEN "\033[7m \033[m\033[?2004lx", ""},
                {"\033[Ha\r\nb\r\n\033[44m\033[J\033[m\033[J", "", ""},
                {"", TEN TEN "abcde          ", ""},
                // A mode or other state stays set, and affects later lines.
                {"", "\033(0", "q"},
                {"", "\0337", "\0338end"},
                {"", "\n\n\0337\033[2A" TEN_LINES TEN_LINES "1\r\n2\r\n3\r\n4\r\n\0338", ""},
                {"\033[?2004h\033[20H\033[J", "",
                 TEN_LINES TEN_LINES "\033[20A\033[J" TEN_LINES TEN_LINES
                                     "1\r\n2\r\n3\r\n4\r\n\033[22H\033[Jend"},
                {"", "\033[44m", "\r\n\r\n\033[2H\033[Jend"},
                {"", "\033[?2004h", TEN TEN TEN " \r\033[?2004lx"},
                {"\033[H", "a\r\n\033[A\n", LONG_LINE "\r\033[J"}};
    for (size_t i = 0; i < COUNT_OF(logs); i++) {
        Buffer log = {0};
        buffer_printf(&log, "\033[D%s", logs[i].start);
        add_edited_lines(&log, 60);
        buffer_printf(&log, "%s\r\n", logs[i].middle);
        add_edited_lines(&log, 60);
        buffer_add_text(&log, logs[i].end);
        for (size_t j = 0; j < COUNT_OF(screens); j++)
            assert_replays_agree(&log, screens[j]);
        buffer_free(&log);
    }
}

// Line starts are kept in a ring, by row. A row that NEL begins records none, so once the ring has
// wrapped round, its slot holds an older row's start, which must not be used.
TEST(a_long_passage) {
    Buffer log = {0};
    buffer_add_text(&log, "\033[D");
    add_edited_lines(&log, 300);
    for (int i = 0; i < 30; i++)
        buffer_add_text(&log, "next\033E");
    assert_replays_agree(&log, screens[0]);
    buffer_free(&log);
}

TEST(a_background_from_the_stretch_before) {
    Buffer log = {0};
    buffer_add_text(&log, "\033[44m");
    while (log.size < STRETCH_SIZE + 2 * LOOKAHEAD_SIZE)
        buffer_add_text(&log, "\033[1m");
    buffer_add_text(&log, "a\r\n" LONG_LINE "\r\n\033[2A\033[5P\n\n");
    add_edited_lines(&log, 60);
    assert_replays_agree(&log, (CaptureOptions){.switches[SWITCH_SIZE] = "60x24"});
    buffer_free(&log);
}

// The rehearsal does not follow a recorded resize.
TEST(resizes_before_a_passage_and_in_one) {
    static const char *const sizes[] = {"ROWS=24 COLS=30", "ROWS=5 COLS=80"};
    for (size_t i = 0; i < 2 * COUNT_OF(sizes); i++) {
        Buffer log = {0};
        Buffer timing = {0};
        buffer_add_text(&log, "Script started on x [COLUMNS=\"80\" LINES=\"24\"]\n\033[D");
        const size_t start = log.size - strlen("\033[D");
        add_edited_lines(&log, 60);
        const size_t first = log.size - start;
        buffer_add_text(&log, i % 2 ? "\0337" : "");
        add_edited_lines(&log, 60);
        buffer_add_text(&log, TEN TEN TEN TEN
                        "\rx\r\n1\r\n2\r\n3\r\n4\r\n5\r\n6\r\n\033[6A\033[Cy\033[6B");
        add_edited_lines(&log, 60);
        buffer_printf(&timing, "O 1 %zu\nS 1 SIGWINCH %s\nO 1 %zu\n", first, sizes[i / 2],
                      log.size - start - first);
        assert_replays_agree(&log,
                             (CaptureOptions){.timed = true, .timing = buffer_bytes(&timing)});
        buffer_free(&timing);
        buffer_free(&log);
    }
}

TEST(random_edits) {
    static const char *const usual[] = {"word ", "$ ", "\r\n", "\r\n", "x\r\n", LONG_LINE};
    static const char *const edits[] = {"\r",
                                        "\n",
                                        "\b",
                                        "\t",
                                        WIDE,
                                        "\033[K",
                                        "\033[1K",
                                        "\033[2K",
                                        "\033[J",
                                        "\033[A",
                                        "\033[3F",
                                        "\033[B",
                                        "\033[30C",
                                        "\033[5D",
                                        "\033[35G",
                                        "\033[85G",
                                        "\033[60@",
                                        "\033[3P",
                                        "\033[4X",
                                        "\033[44m",
                                        "\033[m",
                                        "\033[?2004h",
                                        "\033[?2004l",
                                        "\033M",
                                        "\033[7m ",
                                        "\033[H",
                                        "\033[9A\033[J",
                                        "\033[44m\033[J\033[m",
                                        TEN TEN TEN TEN TEN TEN TEN TEN,
                                        "\033[?7l",
                                        "\033[?7h",
                                        "\033[?7lbar\033[?7h",
                                        "\033[6n",
                                        "\033[m\017",
                                        "\033[@"};
    for (uint64_t seed = 1; seed <= 100; seed++) {
        Random random = {seed, 0};
        Buffer log = {0};
        const char *chosen[3];
        for (size_t i = 0; i < COUNT_OF(chosen); i++)
            chosen[i] = edits[random_below(&random, (int)COUNT_OF(edits))];
        buffer_add_text(&log, "\033[D");
        for (int i = 0; i < 500; i++)
            buffer_add_text(&log, random_below(&random, 8) == 0
                                      ? chosen[random_below(&random, (int)COUNT_OF(chosen))]
                                      : usual[random_below(&random, (int)COUNT_OF(usual))]);
        assert_replays_agree(&log, screens[seed % COUNT_OF(screens)]);
        buffer_free(&log);
    }
}

TEST(random_painting) {
    static const char *const usual[] = {"word ",     (TEN TEN), "\r\n",   "x\r\n",      "\033[2;7H",
                                        "\033[4;1H", "\033[H",  "\033[K", "\033[5;20H", "\033[1m"};
    // clang-format off
    static const char *const rare[] = {
        "\033[?1049h", "\033[?1049l", "\033[?47h", "\033[H\033[2J", "\033[2J", "\033[J", "\033[1J",
        "\033[H\033[J", "\033c", "\033[24H\n", "\033[25H", "\033[3;80H", "\033[3;81H", "\033[3;82H",
        "\033[3;31H", "\033[3;32H", "\033[80G", "\033[30G", "\033[32G", "\033[3d", "\033[2;4r",
        "\033[1;3r", "\033[r", "\033[L", "\033[2M", "\033[S", "\033M", "\033[A", "\n", "\b", "\t",
        "\033[70C", "\033[70@", "\033[9P", "\033[5b", "\033[90b", "\033[?25l", "\033(B", "\033(0",
        "\033)0\016", "\017", "\033[4h", "\033[4l", "\033[?7l", "\033[?7h", "\033[?6h", "\033[20h",
        "\0337", "\0338", "\033#6", "\033H", "\033[6n", "\033[?2004h", "\033[?2004l", "\033[1\"q",
        "\033[?2J", "e\u0301", WIDE, ("\r" TEN TEN TEN), ("\r" TEN TEN TEN TEN TEN TEN TEN TEN),
        (LONG_LINE),
    };
    // clang-format on
    for (uint64_t seed = 1; seed <= 300; seed++) {
        CaptureOptions screen = screens[seed % COUNT_OF(screens)];
        screen.switches[SWITCH_ALTERNATE] = seed % 5 == 0 ? "keep" : "skip";
        Random random = {seed, 0};
        Buffer log = {0};
        const char *chosen[5];
        for (size_t i = 0; i < COUNT_OF(chosen); i++)
            chosen[i] = rare[random_below(&random, (int)COUNT_OF(rare))];
        buffer_add_text(&log, seed % 2 ? "\033[?1049h" : "");
        for (int i = 0; i < 600; i++)
            buffer_add_text(&log, random_below(&random, 20) == 0
                                      ? chosen[random_below(&random, (int)COUNT_OF(chosen))]
                                      : usual[random_below(&random, (int)COUNT_OF(usual))]);
        buffer_add_text(&log, "\033[?1049lend");
        assert_replays_agree(&log, screen);
        assert_int_equal(count_replay(buffer_bytes(&log), screen, true).left_out,
                         count_replay(buffer_bytes(&log), screen, false).left_out);
        buffer_free(&log);
    }
}

RUN_TESTS(
    cmocka_unit_test(what_shells_and_bars_send_is_replayed_once),
    cmocka_unit_test(an_erase_between_coloured_words_is_not_always_idle),
    cmocka_unit_test(shrinking_frames_wrapped_edits_and_erases_after_a_clear_are_replayed_once),
    cmocka_unit_test(full_screen_programs_are_replayed_once),
    cmocka_unit_test(what_must_be_replayed_in_earnest), cmocka_unit_test(a_long_passage),
    cmocka_unit_test(the_last_row_stops_the_cursor_sooner_below_a_folded_line),
    cmocka_unit_test(the_last_row_stops_the_cursor_sooner_below_a_picture),
    cmocka_unit_test(a_background_from_the_stretch_before),
    cmocka_unit_test(resizes_before_a_passage_and_in_one), cmocka_unit_test(random_edits),
    cmocka_unit_test(random_painting))
