// A Viterbi search for the cheapest way through a stretch. Its states are the candidates: each pays
// for its own damage, and for taking over from another at a seam that both have.
#include <stdlib.h>

#include "engine/capture/reading/size/candidates.h"

// A program that is too wide for its window leaves every frame stale, so only the first few count.
enum { MOST_STALE = 3 };

typedef struct {
    Run run;
    size_t before; // 1 + the index of the link that it follows, or 0
} Link;

typedef struct {
    const Damages *damages;
    bool is_found;
    size_t next_damage, next_seam;
    int stale;
    long cost;
    size_t link; // 1 + the index of its last
} State;

// Of hundreds of widths, one will avoid some damage by chance. So the text that a found width still
// spoils counts twice: it must mend more than it leaves.
static int cost_to(const State *state, const Damage *damage) {
    return damage_cost(damage->kind) * (state->is_found && damage->kind < DAMAGE_PADDING ? 2 : 1);
}

static void pay_up_to(State *state, uint64_t offset) {
    const Damages *damages = state->damages;
    for (; state->next_damage < damages->list.count; state->next_damage++) {
        const Damage *damage = &damages->list.items[state->next_damage];
        if (damage->offset >= offset)
            break;
        if (damage->kind != DAMAGE_STALE || ++state->stale <= MOST_STALE)
            state->cost += cost_to(state, damage);
    }
}

static const Seam *next_seam(const State *state) {
    const Damages *damages = state->damages;
    return state->next_seam < damages->seams.count ? &damages->seams.items[state->next_seam] : NULL;
}

// The next place where one candidate may take over from another, or UINT64_MAX.
static uint64_t first_seam(const State *states, size_t count) {
    uint64_t first = UINT64_MAX;
    if (count < 2)
        return first;
    for (size_t i = 0; i < count; i++)
        if (next_seam(&states[i]) && next_seam(&states[i])->offset < first)
            first = next_seam(&states[i])->offset;
    return first;
}

// The cheapest path so far. At the end every candidate counts; before that, only those that can
// change width at `offset`.
static const State *cheapest(State *states, size_t count, uint64_t offset) {
    const State *best = NULL;
    for (size_t i = 0; i < count; i++) {
        const Seam *seam = next_seam(&states[i]);
        pay_up_to(&states[i], offset);
        if ((offset == UINT64_MAX || (seam && seam->offset == offset)) &&
            (!best || states[i].cost < best->cost))
            best = &states[i];
    }
    return best;
}

// After a resize, the old width is no likelier than another, so a change is nearly free. The width
// that did best at this seam is cheapest, and then the reading that wraps nothing.
static long cost_of_change(const Candidate *candidate, const Seam *seam) {
    const long after_resize = seam->is_best_width ? 0 : candidate->geometry.is_boundless ? 1 : 2;
    return (seam->follows_resize ? after_resize : CHANGE_COST) + candidate->extra_cost;
}

void contest_choose_runs(Contest *contest) {
    State states[MOST_CANDIDATES];
    LIST(Link) links = {0};
    bool allocated = true;
    for (size_t i = 0; i < contest->count; i++) {
        const Candidate *candidate = &contest->candidates[i];
        allocated = allocated && LIST_PUSH(links, (Link){{contest->stretch->offset, i}, 0});
        states[i] = (State){&candidate->findings.damages, candidate->is_found, .link = links.count,
                            .cost = candidate->entry_cost + candidate->extra_cost};
    }
    for (uint64_t at; (at = first_seam(states, contest->count)) != UINT64_MAX;) {
        const State best = *cheapest(states, contest->count, at);
        for (size_t i = 0; i < contest->count; i++) {
            State *state = &states[i];
            const Seam *seam = next_seam(state);
            if (!seam || seam->offset != at)
                continue;
            state->next_seam++;
            state->stale = seam->is_crossed ? state->stale : 0;
            // Among paths of equal cost, prefer the one that changes width last, so that a width
            // stands until it does damage.
            const long cost = best.cost + cost_of_change(&contest->candidates[i], seam);
            if (!seam->is_crossed && (cost <= state->cost || seam->follows_resize)) {
                allocated = allocated && LIST_PUSH(links, (Link){{at, i}, best.link});
                state->link = links.count;
                state->cost = cost;
            }
        }
    }
    const State *last = cheapest(states, contest->count, UINT64_MAX);
    size_t count = 0;
    for (size_t link = allocated && last ? last->link : 0; link > 0; count++)
        link = links.items[link - 1].before;
    contest->runs.count = 0;
    if (report_allocated(contest->reading->report,
                         allocated && LIST_RESERVE(contest->runs, count)) &&
        count > 0) {
        contest->runs.count = count;
        for (size_t link = last->link; link > 0; link = links.items[link - 1].before)
            contest->runs.items[--count] = links.items[link - 1].run;
    }
    free(links.items);
}
