// A libFuzzer target for the terminal or the wrapper that $FUZZ_TARGET names. Besides the
// sanitizers' checks, a terminal must give the same result however its input is split.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "engine/base/numbers.h"
#include "engine/terminals/models.h"
#include "printers/formats/encodings.h"
#include "printers/media/medium.h"
#include "tests/support/replay.h"

#define OPENING(text) text, sizeof(text) - 1

enum { LONGEST_FOR_PICTURE = 200 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const struct {
    const char *name, *opening;
    size_t size;
} wrappers[] = {
    {"gzip", OPENING("\x1F\x8B\x08\0\0\0\0\0\0\3")},
    {"ttyrec",
     OPENING("\0\0\0\x60\0\0\0\0\1\0\0\0a\0\0\0\x60\0\0\0\0\1\0\0\0b\0\0\0\x60\0\0\0\0\1\0\0\0c")},
    {"xz", OPENING("\3757zXZ\0")},
    {"bzip2", OPENING("BZh91AY&SY")},
    {"zstd", OPENING("\x28\xB5\x2F\xFD")},
    {"ttyrec-big",
     OPENING("\x60\0\0\0\0\0\0\0\0\0\0\1a\x60\0\0\0\0\0\0\0\0\0\0\1b\x60\0\0\0\0\0\0\0\0\0\0\1c")},
    {"bsd-script", OPENING("\0\0\0\0\0\0\0\0\0\0\0\x60\0\0\0\0\0\0\0\0s\0\0\0"
                           "\0\0\0\0\0\0\0\0\0\0\0\x60\0\0\0\0\0\0\0\0i\0\0\0"
                           "\1\0\0\0\0\0\0\0\0\0\0\x60\0\0\0\0\0\0\0\0o\0\0\0a")},
    {"tlog", OPENING("{\"ver\": \"2\", \"pos\": 0, \"timing\": \"")},
    {"docker-json",
     OPENING("{\"log\":\"a\",\"stream\":\"stdout\",\"time\":\"2026-01-02T03:04:05Z\"}\n")},
    {"docker-stream", OPENING("\1\0\0\0\0\0\0\1a\2\0\0\0\0\0\0\1b")},
    {"cri", OPENING("2026-01-02T03:04:05.6Z stdout P ")},
    {"gitlab", OPENING("2026-01-02T03:04:05.6Z 00O ")},
    {"eight-bit", OPENING("\xCF\xF0\xEE\xE2\xE5\xF0\xEA\xE0 ")},
    {"telnet", OPENING("\xFF\xFB\1\xFF\xFD\3")},
    {"tmux", OPENING("$ tmux\r\n\033[?1049h\033[1;5r")},
    {"asciicast", OPENING("{\"width\": 9, \"height\": 4, \"version\": ")},
    {"unicode", OPENING("\xFF\xFE")},
    {"script", OPENING("Script started on ")},
    {"putty", OPENING("=~=~=~=~=~=~=~=~=~=~=~= PuTTY log ")},
    {"sixel", OPENING("\033Pq")},
    {"kitty", OPENING("\033_Ga=")},
    {"iterm2", OPENING("")},
    {"regis", OPENING("\033P1p")},
    {"passed-job", OPENING("\033[H\033[5i\033@a\033[4i\033[5i")},
    {"auto", OPENING("")}, // tests the removal of padding and parity, and detection
};

static const char *target(void) {
    const char *name = getenv("FUZZ_TARGET");
    return name ? name : "auto";
}

static bool is_target(const char *name) {
    return strcmp(target(), name) == 0;
}

// The last two bytes choose the options. Pictures are slow, so most runs make text.
static void choose_options(Replay *replay, unsigned first, unsigned second) {
    replay->options.print.copy = (CopyKind)(first % 8);
    replay->options.print.at = (PrintTime)(first / 8 % 4 % 3);
    replay->options.print.layout.paper = (Paper)(first / 32 % PAPER_COUNT);
    replay->options.print.layout.crop = second & 128;
    replay->options.print.layout.width = 64;
    replay->options.print.font = "dots";
    replay->drops_replies = second & 1;
    replay->options.print.layout.has_window = second % 3 == 0;
    if (is_target("kitty") || is_target("iterm2")) {
        replay->options.capture.model = &xterm_model;
        replay->options.format = &html_format;
    }
    if (format_at(second % 64) && replay->input.size < LONGEST_FOR_PICTURE)
        replay->options.format = format_at(second % 64);
    if (replay->options.format == &raw_format)
        replay->options.print.copy = first & 1 ? COPY_ALPHA : COPY_CONTINUOUS;
    replay->options.print.time = (TimeOptions){
        .animates = replay->options.format->film && replay->options.print.copy == COPY_SCREEN,
        .speed = 1,
        .frame_rate = 30,
        .stamps_lines = first % 8 == COPY_TRANSCRIPT};
    replay->options.capture.limits.most[LIMIT_FRAMES] = 8;
    replay->options.capture.switches[SWITCH_WRAP] = second & 64 ? "off" : NULL;
    replay->options.capture.limits.most[LIMIT_SHEETS] = 4;
    replay->options.capture.limits.most[LIMIT_FILL] = 10000000;
    replay->options.capture.limits.most[LIMIT_IMAGE] = 1000000;
    replay->options.capture.limits.most[LIMIT_SCREEN] = 100;
}

// Sets up the wrappers that no opening bytes announce: those that an option selects, and SAUCE,
// whose record ends the file. The wrappers of container logs are sometimes named by option too.
static void add_other_wrappers(Replay *replay, Buffer *input, unsigned choice) {
    static const char *const encodings[] = {"GBK", "UTF-16", "ISO-2022-JP", "CP1255", "SHIFT_JIS"};
    if (is_target("iconv"))
        replay->options.capture.encoding = encodings[choice % COUNT_OF(encodings)];
    static const char *const records[WRAPPER_COUNT] = {
        "", "", "docker-json", "docker-stream", "cri", "gitlab"};
    for (WrapperChoice kind = 0; kind < WRAPPER_COUNT && choice & 2; kind++)
        if (is_target(records[kind]))
            replay->options.capture.wrapper = kind;
    replay->options.capture.unescapes = is_target("unescape");
    if (is_target("sauce")) {
        buffer_add_text(input, "\032SAUCE00");
        buffer_repeat(input, 0, 87);
        buffer_add(input, (const uint8_t[]){1, 1, (uint8_t)choice, 0}, 4);
        buffer_repeat(input, (uint8_t)(choice & 1), 30);
    }
    replay->input = buffer_bytes(input);
    // The timing file is what comes before the first form feed.
    if (is_target("timing")) {
        replay->options.capture.timed = true;
        replay->options.capture.timing =
            bytes_before(replay->input, bytes_find(replay->input, "\f"));
        replay->input = bytes_after(replay->input, replay->options.capture.timing.size + 1);
    }
    replay->options.capture.stamps = choice % 5 == 1 ? STAMPS_STRIP : STAMPS_KEEP;
}

// Builds iTerm2's command for an inline image. The first line of `bytes` is its arguments, and the
// rest is the image file. That is put into base64 here, so that mutations reach the image decoder.
static void add_inline_image(Buffer *input, Bytes bytes) {
    const size_t line = bytes_find(bytes, "\n");
    buffer_add_text(input, "\033]1337;File=inline=1;");
    buffer_add(input, bytes.data, line);
    buffer_add_byte(input, ':');
    add_base64(input, bytes_after(bytes, line + 1));
    buffer_add_byte(input, '\a');
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < 2)
        return 0;
    Buffer input = {0};
    for (size_t i = 0; i < COUNT_OF(wrappers); i++)
        if (is_target(wrappers[i].name))
            buffer_add(&input, wrappers[i].opening, wrappers[i].size);
    if (is_target("iterm2"))
        add_inline_image(&input, (Bytes){data, size - 2});
    else
        buffer_add(&input, data, size - 2);
    Replay replay = replay_of(buffer_bytes(&input));
    replay.options.capture.model = model_named(target());
    static const char *const entries[] = {"wy60",  "tvi950", "h19",   "hz1500",
                                          "dg200", "linux",  "hp2621"};
    TerminfoModel described = {0};
    if (is_target("terminfo"))
        replay.options.capture.model =
            terminfo_model(&described, entries[size % COUNT_OF(entries)]);
    add_other_wrappers(&replay, &input, data[size - 2]);
    choose_options(&replay, data[size - 2], data[size - 1]);
    Lettering *lettering = lettering_open(replay.options.print.font);
    Buffer whole = {0};
    Buffer split = {0};
    if (lettering && run_replay(&replay, lettering, &whole) &&
        !replay.options.format->medium->has_pictures) {
        replay.split_seed = size;
        if (run_replay(&replay, lettering, &split) &&
            !bytes_equal(buffer_bytes(&whole), buffer_bytes(&split))) {
            (void)fprintf(stderr, "Whole:\n%s\nSplit:\n%s\n", buffer_text(&whole),
                          buffer_text(&split));
            abort();
        }
    }
    lettering_close(lettering);
    terminfo_model_free(&described);
    buffer_free(&input);
    buffer_free(&whole);
    buffer_free(&split);
    return 0;
}
