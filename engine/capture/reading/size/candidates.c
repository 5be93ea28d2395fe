#include "engine/capture/reading/size/candidates.h"

#include <limits.h>
#include <stdlib.h>

Rehearsal *contest_branch(const Contest *contest, const Rehearsal *from, Geometry geometry) {
    const Reading *reading = contest->reading;
    Rehearsal *branch = rehearsal_open(&reading->settings, &reading->options->limits, 0);
    if (report_allocated(reading->report, branch != NULL))
        rehearsal_take_over(branch, from, geometry);
    return branch;
}

Candidate *contest_enter(Contest *contest, Geometry geometry, const char *reason, int entry_cost) {
    const Stretch *stretch = contest->stretch;
    if (contest->count == MOST_CANDIDATES)
        return NULL;
    Rehearsal *rehearsal = contest_branch(contest, contest->reading->rehearsal, geometry);
    if (!rehearsal)
        return NULL;
    Candidate *candidate = &contest->candidates[contest->count++];
    *candidate =
        (Candidate){geometry, reason, entry_cost,
                    .findings = {.wants_all = true, .wants_digest = contest->wants_digests}};
    Findings *findings = &candidate->findings;
    if (contest->count == 1 && !contest->reading->drops_passages)
        rehearsal_keep_passages(rehearsal, &contest->passages, contest->reading->columns);
    rehearsal_play(rehearsal, stretch, stretch->offset + stretch->bytes.size, findings, LONG_MAX);
    rehearsal_end_passages(rehearsal);
    candidate->at_end = contest_branch(contest, rehearsal, geometry);
    rehearsal_play(rehearsal, stretch, stretch->offset + stretch->with_lookahead.size, findings,
                   LONG_MAX);
    rehearsal_end(rehearsal, findings);
    rehearsal_close(rehearsal);
    return report_allocated(contest->reading->report, candidate->at_end &&
                                                          !findings->damages.failed &&
                                                          !contest->passages.failed)
               ? candidate
               : NULL;
}

void contest_play_runs(const Contest *contest, Rehearsal *rehearsal, uint64_t end,
                       Findings *findings) {
    for (size_t i = 0; i < contest->runs.count && rehearsal->offset < end; i++) {
        const uint64_t run_end = min_u64(end, contest_run_end(contest, i));
        if (rehearsal->offset < run_end) {
            rehearsal_resize(rehearsal,
                             contest->candidates[contest->runs.items[i].candidate].geometry);
            rehearsal_play(rehearsal, contest->stretch, run_end, findings, LONG_MAX);
        }
    }
}

void contest_drop_last(Contest *contest) {
    Candidate *last = &contest->candidates[--contest->count];
    findings_free(&last->findings);
    rehearsal_close(last->at_end);
}

size_t candidate_count(const Candidate *candidate, DamageKind kind) {
    const Damages *damages = &candidate->findings.damages;
    size_t count = 0;
    for (size_t i = 0; i < damages->list.count; i++)
        count += damages->list.items[i].kind == kind ? 1 : 0;
    return count;
}

const Damage *candidate_damage_from(const Candidate *candidate, uint64_t offset) {
    const Damages *damages = &candidate->findings.damages;
    size_t low = 0;
    for (size_t high = damages->list.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (damages->list.items[middle].offset < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low < damages->list.count ? &damages->list.items[low] : NULL;
}

const Damage *contest_damage_from(const Contest *contest, uint64_t offset) {
    for (size_t i = 0; i < contest->runs.count; i++) {
        const Run *run = &contest->runs.items[i];
        const uint64_t end = contest_run_end(contest, i);
        const Damage *damage =
            offset < end ? candidate_damage_from(&contest->candidates[run->candidate],
                                                 offset > run->offset ? offset : run->offset)
                         : NULL;
        if (damage && damage->offset < end)
            return damage;
    }
    return NULL;
}

void contest_free(Contest *contest) {
    while (contest->count > 0)
        contest_drop_last(contest);
    free(contest->runs.items);
    passages_free(&contest->passages);
}
