// Where the runs show damage, the bytes around it are rehearsed at every width. The best of those
// then has to hold its own over the whole stretch.
#include <limits.h>
#include <string.h>

#include "engine/capture/reading/size/candidates.h"

// The bytes before and after a piece of damage that are replayed at each width.
enum { MOST_BEFORE = 16 * 1024, MOST_AFTER = 8 * 1024 };
// The cost of setting up a rehearsal, as the number of bytes that could be replayed in that time.
enum { SETUP_BYTES = 512 };
// The cost of choosing a width that nothing records. It is less than that of the slightest damage.
enum { FOUND_COST = 2 };
// This place among the widths stands for the reading that wraps nothing.
enum { TOO_WIDE_TO_WRAP = WIDTHS - 1 };

typedef struct {
    Contest *contest;
    const Candidate *unwrapped;
    uint64_t unwrapped_digest; // 0 until it is needed
    Geometry geometry;
    Rehearsal *lead;     // it wraps nothing, and goes ahead to the start of each window
    Rehearsal *trial;    // it goes on from there
    uint64_t start, end; // of the window
    long costs[WIDTHS];  // in this window; LONG_MAX where it is more than the least
    int misfits[WIDTHS]; // in how many earlier windows it was, since the last resize
} Search;

// Chooses the bytes to try widths on: from the last place before the damage where the width may
// change, to the first such place below it.
static void place_window(Search *search, const Damage *damage) {
    const Damages *damages = &search->unwrapped->findings.damages;
    search->start = search->lead->offset;
    search->end = damage->offset + MOST_AFTER;
    int64_t row = INT64_MAX;
    for (size_t i = 0; i < damages->seams.count; i++) {
        const Seam *seam = &damages->seams.items[i];
        if (seam->offset < damage->offset) {
            row = seam->row;
            if (seam->follows_resize && seam->offset > search->lead->offset)
                memset(search->misfits, 0, sizeof search->misfits);
            if (seam->offset > search->start &&
                (!seam->is_crossed || seam->offset + MOST_BEFORE < damage->offset))
                search->start = seam->offset;
        } else if (seam->offset > damage->offset &&
                   (seam->is_afresh || (!seam->is_crossed && seam->row > row)) &&
                   seam->offset < search->end) {
            search->end = seam->offset;
        }
    }
}

static long cost_at(Search *search, Geometry geometry, long most, int *widest) {
    Findings findings = {0};
    rehearsal_take_over(search->trial, search->lead, geometry);
    rehearsal_play(search->trial, search->contest->stretch, search->end, &findings, most);
    search->contest->reading->credit -=
        SETUP_BYTES + (int64_t)(search->trial->offset - search->start);
    if (widest)
        *widest = findings.damages.widest;
    report_allocated(search->contest->reading->report, !findings.damages.failed);
    const long cost = findings.damages.cost;
    findings_free(&findings);
    return cost;
}

// A penalty for narrow widths, so that one edit cannot make us believe in a tiny window.
static int narrowness(int width) {
    return width < NARROW ? GRAVE_COST : 0;
}

static Candidate *enter(Search *search, int width, const char *reason) {
    Contest *contest = search->contest;
    for (size_t i = 0; i < contest->count; i++)
        if (contest->candidates[i].geometry.columns == width)
            return NULL;
    search->geometry.columns = width;
    contest->reading->credit -= (int64_t)contest->stretch->with_lookahead.size;
    const int first_cost = contest->reading->new_session && contest->reading->session->columns == 0
                               ? FOUND_COST
                               : CHANGE_COST;
    Candidate *candidate = contest_enter(contest, search->geometry, reason, first_cost);
    if (candidate)
        candidate->extra_cost = narrowness(width);
    return candidate;
}

// A program that counts rows shows only a range of widths. A usual one among them is preferred.
static void prefer_usual_width(Search *search, Candidate *found, long least) {
    static const int usual[] = {80, 120, 132, 100, 160, 200};
    Contest *contest = search->contest;
    size_t i = 0;
    while (i < COUNT_OF(usual) && search->costs[usual[i]] != least)
        i++;
    Candidate *other = i < COUNT_OF(usual) ? enter(search, usual[i], found->reason) : NULL;
    if (other && other->findings.digest == found->findings.digest &&
        other->findings.damages.cost <= found->findings.damages.cost) {
        const Candidate first = *found;
        *found = *other;
        *other = first;
    }
    if (other)
        contest_drop_last(contest);
}

// Few logs need a digest, so the first candidates are rehearsed without one.
static uint64_t unwrapped_digest(Search *search) {
    Contest *contest = search->contest;
    const Candidate *again = search->unwrapped_digest == 0
                                 ? contest_enter(contest, search->unwrapped->geometry, NULL, 0)
                                 : NULL;
    if (again) {
        search->unwrapped_digest = again->findings.digest;
        contest_drop_last(contest);
    }
    return search->unwrapped_digest;
}

// Tries each width on the window's bytes. Of those that do equally well it takes the one that
// fitted earlier windows best, and then the widest, which wraps least.
static void search_window(Search *search) {
    int widest = 0;
    const long unwrapped = cost_at(search, search->unwrapped->geometry, LONG_MAX, &widest);
    long least = unwrapped;
    int best = TOO_WIDE_TO_WRAP;
    search->costs[best] = unwrapped;
    for (int width = best - 1; width >= NARROWEST; width--) {
        search->geometry.columns = width;
        const bool wraps = width <= widest && width < search->unwrapped->geometry.columns;
        const long cost = !wraps ? unwrapped
                          : search->contest->reading->credit > 0
                              ? cost_at(search, search->geometry, least, NULL) + narrowness(width)
                              : LONG_MAX;
        search->costs[width] = cost;
        if (cost < least || (cost == least && search->misfits[width] < search->misfits[best]))
            best = width;
        least = cost < least ? cost : least;
    }
    for (int width = NARROWEST; width < WIDTHS; width++)
        search->misfits[width] += search->costs[width] > least ? 1 : 0;
    Candidate *found = best != TOO_WIDE_TO_WRAP
                           ? enter(search, best, "redraws and edits do least damage there")
                           : NULL;
    if (found && found->findings.digest == unwrapped_digest(search)) {
        search->contest->is_harmless = true;
        contest_drop_last(search->contest);
    } else if (found) {
        prefer_usual_width(search, found, least);
    }
}

void search_widths(Contest *contest, const Candidate *unwrapped, Edge edge) {
    Reading *reading = contest->reading;
    Search search = {.contest = contest,
                     .unwrapped = unwrapped,
                     .geometry = {.rows = unwrapped->geometry.rows, .edge = edge},
                     .lead = contest_branch(contest, reading->rehearsal, unwrapped->geometry),
                     .trial = contest_branch(contest, reading->rehearsal, unwrapped->geometry)};
    uint64_t from = 0;
    contest->wants_digests = true;
    for (const Damage *damage; !reading->report->failed && reading->credit > 0 &&
                               (damage = contest_damage_from(contest, from));) {
        const size_t count = contest->count;
        from = damage->offset + 1;
        if (damage->width > 0 && damage->width < unwrapped->geometry.columns) {
            enter(&search, damage->width, "the shell pads its prompt to that width");
        } else if (damage->kind != DAMAGE_STALE || !candidate_has_padding(unwrapped)) {
            Findings passed = {0};
            place_window(&search, damage);
            rehearsal_play(search.lead, contest->stretch, search.start, &passed, LONG_MAX);
            findings_free(&passed);
            search_window(&search);
            from = search.end - 1 > from ? search.end - 1 : from;
        }
        reading->credit -= SETUP_BYTES;
        if (contest->count > count)
            contest_choose_runs(contest);
    }
    rehearsal_close(search.lead);
    rehearsal_close(search.trial);
}
