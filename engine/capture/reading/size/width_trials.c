#include "engine/capture/reading/size/width_trials.h"

#include <limits.h>
#include <string.h>

// The bytes before and after a piece of damage that are replayed at each width.
enum { MOST_BEFORE = 16 * 1024, MOST_AFTER = 8 * 1024 };

typedef struct {
    long damage, keystrokes;
    int widest; // of the rows written
    int width;  // of the screen; set only in the best score
} Score;

void trials_open(Trials *trials, Contest *contest, const Candidate *unwrapped, Edge edge) {
    const Rehearsal *from = contest->reading->rehearsal;
    *trials = (Trials){.contest = contest,
                       .unwrapped = unwrapped,
                       .edge = edge,
                       .near.lead = contest_branch(contest, from, unwrapped->geometry),
                       .far.lead = contest_branch(contest, from, unwrapped->geometry),
                       .trial = contest_branch(contest, from, unwrapped->geometry)};
}

// Plays the window's lead up to `start`. It uses the widths that have been chosen so far, so that
// it learns the prompts and the history from lines that are not garbled.
static void move_lead(const Trials *trials, const Window *window, uint64_t start) {
    Findings passed = {.wants_keystrokes = true};
    contest_play_runs(trials->contest, window->lead, start, &passed);
    findings_free(&passed);
}

// The near window goes from the last place before the damage where the width may change, to the
// first such place below it. The far one takes in the commands around those, up to a resize.
// Neither begins more than MOST_BEFORE back, as a live display may go on for long without a seam.
static void place_windows(Trials *trials, const Damage *damage) {
    const Damages *damages = &trials->unwrapped->findings.damages;
    const uint64_t earliest = damage->offset - min_u64(damage->offset, MOST_BEFORE);
    uint64_t near_start = earliest;
    int64_t row = INT64_MAX;
    trials->resize = 0;
    trials->near.end = trials->far.end = damage->offset + MOST_AFTER;
    for (size_t i = 0; i < damages->seams.count; i++) {
        const Seam *seam = &damages->seams.items[i];
        if (seam->offset < damage->offset) {
            row = seam->row;
            if (seam->follows_resize && seam->offset >= earliest)
                trials->resize = seam->offset;
            if (!seam->is_crossed && seam->offset > near_start)
                near_start = seam->offset;
        } else if (seam->offset > damage->offset) {
            if (seam->is_afresh || seam->follows_resize || seam->row > row)
                trials->near.end = min_u64(trials->near.end, seam->offset);
            if (seam->follows_resize)
                trials->far.end = min_u64(trials->far.end, seam->offset);
        }
    }
    move_lead(trials, &trials->near, near_start);
    move_lead(trials, &trials->far, trials->resize > 0 ? trials->resize : earliest);
}

// Stops early once the damage costs more than `most`.
static Score score_at(const Trials *trials, const Window *window, int width, long most,
                      bool counts_keys) {
    Reading *reading = trials->contest->reading;
    const Geometry unwrapped = trials->unwrapped->geometry;
    Findings findings = {.wants_keystrokes = counts_keys};
    rehearsal_take_over(
        trials->trial, window->lead,
        width >= TOO_WIDE_TO_WRAP
            ? unwrapped
            : (Geometry){.columns = width, .rows = unwrapped.rows, .edge = trials->edge});
    rehearsal_play(trials->trial, trials->contest->stretch, window->end, &findings, most);
    reading->credit -= SETUP_BYTES + findings.played;
    report_allocated(reading->report, !findings.damages.failed);
    const Score score = {.damage = findings.damages.cost + narrowness(width),
                         .keystrokes = findings.keystrokes,
                         .widest = findings.damages.widest};
    findings_free(&findings);
    return score;
}

static long compare_scores(Score a, Score b) {
    return a.damage != b.damage ? a.damage - b.damage : a.keystrokes - b.keystrokes;
}

// Tries each width in `is_best` on this window, keeps only those with the best score, and gives
// that score. If none has less damage than `most`, it changes nothing, and gives a width of 0.
static Score keep_best(Trials *trials, const Window *window, bool counts_keys, long most) {
    const Score unwrapped = score_at(trials, window, TOO_WIDE_TO_WRAP, LONG_MAX, counts_keys);
    const int widest = min_int(unwrapped.widest,
                               min_int(TOO_WIDE_TO_WRAP, trials->unwrapped->geometry.columns) - 1);
    Score scores[WIDTHS];
    Score least = {.damage = most};
    for (int width = TOO_WIDE_TO_WRAP; width >= NARROWEST; width--) {
        if (!trials->is_best[width])
            continue;
        // Once the credit is spent, the best so far stands.
        scores[width] = width > widest ? unwrapped
                        : trials->contest->reading->credit > 0 || least.damage == LONG_MAX
                            ? score_at(trials, window, width, least.damage, counts_keys)
                            : (Score){.damage = LONG_MAX};
        if (compare_scores(scores[width], least) < 0) {
            least = scores[width];
            least.width = width;
        }
    }
    for (int width = NARROWEST; width < WIDTHS && least.width > 0; width++)
        trials->is_best[width] =
            trials->is_best[width] && compare_scores(scores[width], least) == 0;
    return least;
}

// Of the damage that the runs show between the starts of the two windows.
static long cost_before(const Trials *trials) {
    long cost = 0;
    for (const Damage *damage = contest_damage_from(trials->contest, trials->far.lead->offset);
         damage && damage->offset < trials->near.lead->offset;
         damage = contest_damage_from(trials->contest, damage->offset + 1))
        cost += damage_cost(damage->kind);
    return cost;
}

static long near_keystrokes(const Trials *trials, int width) {
    return score_at(trials, &trials->near, width, LONG_MAX, true).keystrokes;
}

// One edit or redraw often fits many widths. The commands around it, and then the keys that each
// width needs, decide among those. If all of them would harm those commands more than a change of
// width costs, the window has been resized in between, and the keys alone decide.
int try_widths(Trials *trials, const Damage *damage) {
    place_windows(trials, damage);
    memset(trials->is_best, true, sizeof trials->is_best);
    const Score near = keep_best(trials, &trials->near, false, LONG_MAX);
    int best = near.width;
    if (best != TOO_WIDE_TO_WRAP) {
        const long most = near.damage + cost_before(trials) + CHANGE_COST;
        best = keep_best(trials, &trials->far, true, most).width;
    }
    if (best == 0)
        best = keep_best(trials, &trials->near, true, LONG_MAX).width;
    // An edit that seems misplaced may be the recall of a similar line.
    const bool is_recall =
        damage->kind == DAMAGE_MISPLACED &&
        near_keystrokes(trials, damage->columns) <= near_keystrokes(trials, best);
    return is_recall ? 0 : best;
}

void trials_close(Trials *trials) {
    rehearsal_close(trials->near.lead);
    rehearsal_close(trials->far.lead);
    rehearsal_close(trials->trial);
}
