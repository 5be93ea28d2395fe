// Rehearses standard input on a screen of the given size. Prints how many keystrokes its line edits
// would take and at how many seams its width may change, and then each piece of damage and each
// resize, with its offset. Usage: list_damage COLUMNS ROWS
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "engine/capture/reading/rehearsal/rehearsal.h"
#include "library/files/input.h"

static const char *const names[] = {
    [DAMAGE_EDGE] = "edge",           [DAMAGE_GLUED] = "glued",
    [DAMAGE_PROMPT] = "prompt",       [DAMAGE_WRAP_MARK] = "wrap-mark",
    [DAMAGE_LEFT_LINE] = "left-line", [DAMAGE_OVERSHOOT] = "overshoot",
    [DAMAGE_PADDING] = "padding",     [DAMAGE_MISPLACED] = "misplaced",
    [DAMAGE_STALE] = "stale",         [DAMAGE_RISEN] = "risen",
    [DAMAGE_DETOUR] = "detour"};

static bool rehearse(Bytes input, Geometry geometry, Findings *findings) {
    const Limits limits = default_limits();
    const Cues none = {0};
    const Stretch stretch = {.bytes = input, .with_lookahead = input, .cues = &none};
    Rehearsal *rehearsal = rehearsal_open(&(Settings){.wrap = true}, &limits, 0);
    if (!rehearsal)
        return false;
    rehearsal_resize(rehearsal, geometry);
    rehearsal_play(rehearsal, &stretch, input.size, findings, LONG_MAX);
    rehearsal_close(rehearsal);
    return !findings->damages.failed;
}

static bool print_findings(const Findings *findings) {
    const Damages *damages = &findings->damages;
    size_t seams = 0;
    for (size_t i = 0; i < damages->seams.count; i++)
        seams += damages->seams.items[i].is_crossed ? 0 : 1;
    bool printed = printf("keys %ld\nseams %zu\n", findings->keystrokes, seams) > 0;
    for (size_t i = 0; i < damages->list.count; i++)
        printed &= printf("%s %zu\n", names[damages->list.items[i].kind],
                          (size_t)damages->list.items[i].offset) > 0;
    for (size_t i = 0; i < damages->seams.count; i++)
        if (damages->seams.items[i].follows_resize)
            printed &= printf("resize %zu\n", (size_t)damages->seams.items[i].offset) > 0;
    return printed && fflush(stdout) == 0;
}

static int side_of(const char *digits) {
    return (int)strtol(digits, NULL, 10);
}

int main(int argc, char **argv) {
    Buffer input = {0};
    Findings findings = {.wants_keystrokes = true};
    const bool listed =
        argc == 3 && input_read_whole("-", &input, &(Report){0}) && input.size > 0 &&
        rehearse(
            buffer_bytes(&input),
            (Geometry){.columns = side_of(argv[1]), .rows = side_of(argv[2]), .edge = EDGE_WRAPS},
            &findings) &&
        print_findings(&findings);
    findings_free(&findings);
    buffer_free(&input);
    return listed ? EXIT_SUCCESS : EXIT_FAILURE;
}
