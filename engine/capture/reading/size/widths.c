#include "engine/capture/reading/size/widths.h"

#include <stdlib.h>

#include "engine/base/numbers.h"

// A change costs less than one padded prompt gives. To believe in any wrap takes more than a
// coincidence or two.
enum { PRICE_OF_CHANGE = 16, PRICE_OF_WRAPPING = 2, CLOSE_CALL = 1 };

void widths_start(Widths *widths, int presumed) {
    *widths = (Widths){0};
    if (presumed >= NARROWEST)
        widths->best.of[min_int(presumed, UNWRAPPED)] = PRICE_OF_CHANGE - 1;
    else
        widths->best.of[UNWRAPPED] = PRICE_OF_WRAPPING;
}

static WidthRun leader_of(const Widths *widths) {
    static const int usual[] = {UNWRAPPED, 80, 132, 120, 100, 160, 200};
    const int *best = widths->best.of;
    int chosen = NARROWEST;
    for (int width = NARROWEST; width <= UNWRAPPED; width++)
        chosen = best[width] >= best[chosen] ? width : chosen;
    for (size_t i = COUNT_OF(usual); i-- > 0;)
        chosen = best[usual[i]] == best[chosen] ? usual[i] : chosen;
    WidthRun run = widths->runs[chosen];
    run.width = chosen;
    for (int width = NARROWEST; width <= UNWRAPPED; width++)
        if (best[width] + CLOSE_CALL >= best[chosen] &&
            widths->best.outcomes[width] != widths->best.outcomes[chosen] &&
            (run.rival == 0 || best[width] >= best[run.rival]))
            run.rival = width;
    return run;
}

void widths_add(Widths *widths, const Scores *scores, size_t offset, const char *reason) {
    const WidthRun *leader = widths_last_run(widths);
    const int changed = leader ? widths->best.of[leader->width] - PRICE_OF_CHANGE : 0;
    const uint32_t outcome = leader ? widths->best.outcomes[leader->width] : 0;
    for (int width = NARROWEST; width <= UNWRAPPED; width++) {
        if (leader && changed >= widths->best.of[width]) {
            widths->best.of[width] = changed;
            widths->best.outcomes[width] = outcome;
            widths->runs[width] = (WidthRun){.offset = offset, .previous = widths->leaders.count};
        }
        widths->best.of[width] += scores->of[width];
        widths->best.outcomes[width] = widths->best.outcomes[width] * 31 + scores->outcomes[width];
        if (!widths->runs[width].reason && scores->of[width] > scores->of[UNWRAPPED])
            widths->runs[width].reason = reason;
    }
    widths->failed |= !LIST_PUSH(widths->leaders, leader_of(widths));
}

void widths_free(Widths *widths) {
    free(widths->leaders.items);
}

static const WidthRun *leader_after(const Widths *widths, size_t episodes) {
    return episodes > 0 ? &widths->leaders.items[episodes - 1] : NULL;
}

const WidthRun *widths_last_run(const Widths *widths) {
    return leader_after(widths, widths->leaders.count);
}

const WidthRun *widths_run_before(const Widths *widths, const WidthRun *run) {
    return leader_after(widths, run->previous);
}
