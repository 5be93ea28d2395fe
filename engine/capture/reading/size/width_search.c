// Where the runs show damage, the widths are tried on the bytes around it. The best of those then
// has to hold its own over the whole stretch.
#include "engine/capture/reading/size/width_trials.h"

// The cost of choosing a width that nothing records. It is less than that of the slightest damage.
enum { FOUND_COST = 2 };

typedef struct {
    Contest *contest;
    Trials trials;
    uint64_t unwrapped_digest; // 0 until it is needed
    size_t next_seam;          // of the reading that wraps nothing
    bool is_done;              // a width without damage has given the same text as that reading
} Search;

static Candidate *enter(const Search *search, int width, const char *reason) {
    Contest *contest = search->contest;
    for (size_t i = 0; i < contest->count; i++)
        if (contest->candidates[i].geometry.columns == width)
            return NULL;
    const Geometry geometry = {.columns = width,
                               .rows = search->trials.unwrapped->geometry.rows,
                               .edge = search->trials.edge};
    const int first_cost = contest->reading->new_session && contest->reading->session->columns == 0
                               ? FOUND_COST
                               : CHANGE_COST;
    Candidate *candidate = contest_enter(contest, geometry, reason, first_cost);
    if (candidate) {
        candidate->extra_cost = narrowness(width);
        contest->reading->credit -= candidate->findings.played;
    }
    return candidate;
}

// A program that counts rows shows only a range of widths. A usual one among them is preferred.
static void prefer_usual_width(const Search *search, Candidate *found) {
    static const int usual[] = {80, 120, 132, 100, 160, 200};
    size_t i = 0;
    while (i < COUNT_OF(usual) && !search->trials.is_best[usual[i]])
        i++;
    Candidate *other = i < COUNT_OF(usual) ? enter(search, usual[i], found->reason) : NULL;
    if (other && other->findings.digest == found->findings.digest) {
        const Candidate first = *found;
        *found = *other;
        *other = first;
    }
    if (other)
        contest_drop_last(search->contest);
}

// Few logs need a digest, so the first candidates are rehearsed without one.
static uint64_t unwrapped_digest(Search *search) {
    Contest *contest = search->contest;
    const Candidate *again =
        search->unwrapped_digest == 0
            ? contest_enter(contest, search->trials.unwrapped->geometry, NULL, 0)
            : NULL;
    if (again) {
        search->unwrapped_digest = again->findings.digest;
        contest_drop_last(contest);
    }
    return search->unwrapped_digest;
}

// At the seam of the resize that the last trials began from, marks which candidates have one of the
// best widths. Gives whether any mark has changed.
static bool favour_best_after_resize(const Search *search) {
    bool changes = false;
    for (size_t i = 0; i < search->contest->count && search->trials.resize > 0; i++) {
        const Candidate *candidate = &search->contest->candidates[i];
        const Damages *damages = &candidate->findings.damages;
        const bool is_best =
            search->trials.is_best[min_int(candidate->geometry.columns, TOO_WIDE_TO_WRAP)];
        for (size_t j = 0; j < damages->seams.count; j++) {
            Seam *seam = &damages->seams.items[j];
            if (seam->offset == search->trials.resize) {
                changes |= seam->is_best_width != is_best;
                seam->is_best_width = is_best;
            }
        }
    }
    return changes;
}

static void search_around(Search *search, const Damage *damage) {
    const int best = try_widths(&search->trials, damage);
    const size_t candidates = search->contest->count;
    if (best == 0)
        return;
    Candidate *found = best != TOO_WIDE_TO_WRAP
                           ? enter(search, best, "redraws and edits do least damage there")
                           : NULL;
    // Two readings also give the same text if later damage wipes the screen in both.
    if (found && found->findings.damages.cost < GRAVE_COST &&
        found->findings.digest == unwrapped_digest(search)) {
        search->contest->is_harmless = true;
        search->is_done = found->findings.damages.cost == 0;
        contest_drop_last(search->contest);
    } else if (found) {
        prefer_usual_width(search, found);
        found->is_found = true;
    }
    if (favour_best_after_resize(search) || search->contest->count > candidates)
        contest_choose_runs(search->contest);
}

// The next damage in the runs. After a resize the old width may show none and yet be wrong, so
// there the first damage without wrapping counts too.
static const Damage *next_damage(Search *search, uint64_t from) {
    const Candidate *unwrapped = search->trials.unwrapped;
    const Damages *damages = &unwrapped->findings.damages;
    const Damage *next = contest_damage_from(search->contest, from);
    for (; damages->hides_width && search->next_seam < damages->seams.count; search->next_seam++) {
        const Seam *seam = &damages->seams.items[search->next_seam];
        if (seam->follows_resize && seam->offset >= from) {
            const Damage *first = candidate_damage_from(unwrapped, seam->offset);
            return first && (!next || first->offset < next->offset) ? first : next;
        }
    }
    return next;
}

static bool starts_search(const Search *search, const Damage *damage) {
    const Candidate *unwrapped = search->trials.unwrapped;
    if (search->is_done)
        return false;
    if (unwrapped->findings.damages.hides_width)
        return true;
    return is_worth_a_search(search->contest->reading, damage) &&
           (damage->kind != DAMAGE_STALE || !candidate_has_padding(unwrapped));
}

void search_widths(Contest *contest, const Candidate *unwrapped, Edge edge) {
    Reading *reading = contest->reading;
    Search search = {.contest = contest};
    uint64_t from = 0;
    trials_open(&search.trials, contest, unwrapped, edge);
    contest->wants_digests = true;
    for (const Damage *damage; !reading->report->failed && reading->credit > 0 &&
                               (damage = next_damage(&search, from));) {
        from = damage->offset + 1;
        if (damage->width > 0 && damage->width < unwrapped->geometry.columns) {
            if (enter(&search, damage->width, "a prompt or a row is padded to that width"))
                contest_choose_runs(contest);
        } else if (starts_search(&search, damage)) {
            const int64_t credit = reading->credit;
            search_around(&search, damage);
            const bool remains = contest_damage_from(contest, damage->offset) == damage;
            reading->wasted = remains ? reading->wasted + credit - reading->credit : 0;
            from = search.trials.near.end - 1 > from ? search.trials.near.end - 1 : from;
        }
        reading->credit -= SETUP_BYTES;
    }
    trials_close(&search.trials);
}
