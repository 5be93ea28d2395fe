// The readings of a stretch that are tried, and the choice among them.
#ifndef HARDCOPY_CANDIDATES_H
#define HARDCOPY_CANDIDATES_H

#include "engine/capture/reading/reading.h"
#include "engine/capture/reading/rehearsal/rehearsal.h"

enum { MOST_CANDIDATES = 12 };

typedef struct {
    Geometry geometry;
    const char *reason;
    int entry_cost; // of beginning the stretch with it
    int extra_cost; // of using it at all
    Findings findings;
    bool is_found;     // by the trial of every width, and shown by nothing else
    Rehearsal *at_end; // of the stretch, before its lookahead
} Candidate;

// From `offset` on, a candidate holds.
typedef struct {
    uint64_t offset;
    size_t candidate;
} Run;

// The candidates that compete for one stretch. Set the first two members and zero the rest.
typedef struct {
    Reading *reading;
    const Stretch *stretch;
    Candidate candidates[MOST_CANDIDATES];
    size_t count;
    Passages passages;  // of the first candidate
    bool wants_digests; // of the candidates that are entered from now on
    bool is_harmless;   // a reading with less damage gave the same text as that which wraps nothing
    LIST(Run) runs;     // the least damaged way through them
} Contest;

// Whether the shell tells its width at each prompt. Stale frames are then no cause to look for
// another.
static inline bool candidate_has_padding(const Candidate *candidate) {
    return candidate->at_end->watches.damage.shell.has_padded &&
           !candidate->findings.damages.hides_width;
}

// Some programs show damage at any width. Once searches have rehearsed this many bytes in vain,
// damage starts another only if it spoils text or names a width. That saves time, and keeps the
// credit for such damage.
enum { MOST_WASTED = 3 * 1024 * 1024 };

static inline bool has_searched_in_vain(const Reading *reading) {
    return reading->wasted >= MOST_WASTED;
}

static inline bool is_worth_a_search(const Reading *reading, const Damage *damage) {
    return damage->kind < DAMAGE_PADDING || damage->width > 0 || !has_searched_in_vain(reading);
}

static inline uint64_t contest_run_end(const Contest *contest, size_t run) {
    return run + 1 < contest->runs.count ? contest->runs.items[run + 1].offset : UINT64_MAX;
}

static inline int largest_side(const Reading *reading) {
    const uint64_t most = reading->options->limits.most[LIMIT_SCREEN];
    return most < LARGEST_SIDE ? (int)most : LARGEST_SIDE;
}

// candidates.c
// Rehearses the stretch, and gives the new candidate; NULL if there is no room, or on a failure.
Candidate *contest_enter(Contest *contest, Geometry geometry, const char *reason, int entry_cost);
void contest_drop_last(Contest *contest);
size_t candidate_count(const Candidate *candidate, DamageKind kind);
// The first damage from `offset` on that a candidate shows, or that the runs do; or NULL.
const Damage *candidate_damage_from(const Candidate *candidate, uint64_t offset);
const Damage *contest_damage_from(const Contest *contest, uint64_t offset);
// A rehearsal of that geometry, which goes on from `from`; NULL on a failure. Close it.
Rehearsal *contest_branch(const Contest *contest, const Rehearsal *from, Geometry geometry);
// Plays on up to the offset `end`, with each run at its own width.
void contest_play_runs(const Contest *contest, Rehearsal *rehearsal, uint64_t end,
                       Findings *findings);
void contest_free(Contest *contest);

// height.c
// Both set the number of rows, and give the reason if it has changed, or else NULL. The first is
// for a log that records a height.
const char *correct_rows(Reading *reading, const Extents *extents);
const char *choose_rows(Reading *reading, const Extents *extents);

// warnings.c
// For the part of a run that is before the offset `end`.
void warn_of_damage(const Contest *contest, const Run *run, uint64_t end);
void warn_of_tall_frames(const Reading *reading, const Extents *extents);

// viterbi.c
void contest_choose_runs(Contest *contest);

// width_search.c
// Enters the widths that remove damage. `unwrapped` is the candidate that wraps nothing.
void search_widths(Contest *contest, const Candidate *unwrapped, Edge edge);

#endif
