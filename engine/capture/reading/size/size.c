// The screen's size, and whether its edge means anything to the log. The recorded size, or else the
// reading that wraps nothing, stands until a rehearsal shows damage that another reading removes.
#include <stdio.h>

#include "engine/capture/reading/size/candidates.h"

enum { ART_ROWS = 25, WIDEST_REHEARSED = 4096, MOST_HEIGHTS = 3 };
// A log with more than one address in this many lines is laid out, and relies on the edge.
enum { LINES_TO_ADDRESS = 4 };
// The search for a width may rehearse this many bytes at first, and earns more as the log goes on.
// It earns a byte for each of the log's, or for every VAIN_DIVISOR once it has been in vain.
enum { FIRST_CREDIT = 12 * 1024 * 1024, VAIN_DIVISOR = 8 };

static void conclude_size(Reading *reading, uint64_t offset, const char *reason, const char *more) {
    char value[32];
    (void)snprintf(value, sizeof value, "%dx%d", reading->columns, reading->rows);
    conclude(&reading->verdicts, TOPIC_SIZE, offset, value, "%s%s%s", reason ? reason : "",
             reason && more ? "; " : "", more ? more : "");
}

// Gives why the session starts with this size.
static const char *begin_session(Reading *reading) {
    const Session *session = reading->session;
    const bool recorded = session->columns > 0 && reading->detection.model->resize;
    Settings defaults = reading->settings;
    const char *chosen = reading->options->switches[SWITCH_SIZE];
    const char *size = reading->detection.model->switches[SWITCH_SIZE];
    if (size)
        settings_apply(&defaults, SWITCH_SIZE, chosen ? chosen : size);
    reading->columns = recorded && !chosen ? session->columns : defaults.columns;
    reading->rows = chosen                                                       ? defaults.rows
                    : recorded && session->rows > 0                              ? session->rows
                    : reading->art != ART_NONE && reading->detection.model->ansi ? ART_ROWS
                                                                                 : defaults.rows;
    reading->width_is_known =
        chosen || recorded || session->records_resizes || reading->art != ART_NONE;
    reading->settings.size_is_given = chosen || recorded;
    reading->reach = 0;
    reading->credit = FIRST_CREDIT;
    reading->wasted = 0;
    return chosen                                  ? "chosen with --set size"
           : recorded && reading->art == ART_SAUCE ? "the SAUCE record"
           : recorded                              ? "the recording"
                                                   : "the usual size, as nothing shows another";
}

// Chooses what the right edge does. If the log never relies on it, long lines are folded for
// display but edited whole. The alternate screen never folds, so addresses there are no reason
// against folding on the main one.
static Edge edge_of(const Reading *reading, const Stretch *stretch, bool wraps,
                    size_t alternate_addresses, const char **why) {
    const size_t *of = stretch->clues.of;
    const size_t elsewhere = wraps ? 0 : alternate_addresses;
    const size_t addresses = of[CLUE_CURSOR_ADDRESS] - min_size(of[CLUE_CURSOR_ADDRESS], elsewhere);
    const Choice fold = reading->settings.fold;
    if (fold != CHOICE_AUTO) {
        *why = "chosen with --set fold";
        return fold == CHOICE_ON ? EDGE_FOLDS : EDGE_WRAPS;
    }
    if (reading->art != ART_NONE ||
        addresses * LINES_TO_ADDRESS > of[CLUE_CRLF] + of[CLUE_BARE_LF]) {
        *why = reading->art != ART_NONE ? "ANSI art" : "the cursor is often addressed";
        return EDGE_WRAPS;
    }
    if (reading->options->model && reading->options->switches[SWITCH_SIZE]) {
        *why = "the terminal and its size are given";
        return EDGE_WRAPS;
    }
    *why = wraps ? "the width is known" : "nothing shows that they wrapped";
    return !wraps ? EDGE_FOLDS : addresses == 0 ? EDGE_SPARES_TEXT : EDGE_WRAPS;
}

static Geometry geometry_of(const Contest *contest, int columns) {
    const Reading *reading = contest->reading;
    const char *why = NULL;
    const int most = largest_side(reading);
    return (Geometry){columns > 0 ? min_int(columns, most) : min_int(most, WIDEST_REHEARSED),
                      min_int(reading->rows, most),
                      edge_of(reading, contest->stretch, columns > 0, 0, &why), columns == 0};
}

// A size that starts with the stretch goes into the settings. A later one becomes a cue.
static void set_size(Reading *reading, const Stretch *stretch, uint64_t offset, bool wraps,
                     size_t alternate_addresses) {
    const char *why = NULL;
    const Edge edge = edge_of(reading, stretch, wraps, alternate_addresses, &why);
    if (offset > stretch->offset) {
        reading_cue(reading, stretch, (size_t)(offset - stretch->offset),
                    (Cue){.kind = CUE_SIZE,
                          .columns = reading->columns,
                          .rows = reading->rows,
                          .edge = edge});
    } else {
        reading->settings.columns = reading->columns;
        reading->settings.rows = reading->rows;
        reading->settings.edge = edge;
    }
    conclude(&reading->verdicts, TOPIC_LONG_LINES, offset,
             edge == EDGE_FOLDS ? "folded, but edited whole" : "wrapped", "%s", why);
}

// Makes the screen as wide as it takes to wrap nothing that matters. Gives why, or NULL.
static const char *widen(Reading *reading, const Stretch *stretch, const Extents *extents) {
    const char *why = NULL;
    const bool cannot_fold =
        reading->settings.fold == CHOICE_AUTO &&
        edge_of(reading, stretch, false, extents->alternate_addresses, &why) != EDGE_FOLDS;
    bool is_exact = false;
    const struct {
        int columns;
        const char *reason;
    } needs[] = {
        {laid_out_columns(extents, &is_exact), "full rows end there"},
        {extents->least_columns, "addressed text reaches that column"},
        {cannot_fold ? extents->widest_folded : 0, "lines so long have a CR, BS or tab in them"},
        {extents->widest, "lines so long are edited, and nothing shows that they wrapped"},
    };
    const char *reason = NULL;
    for (size_t i = 0; i < COUNT_OF(needs); i++) {
        if (needs[i].columns > reading->columns) {
            // With a column to spare, the cursor is after the text and not on it.
            const int spare = i + 1 == COUNT_OF(needs) ? 1 : 0;
            reading->columns = min_int(needs[i].columns + spare, largest_side(reading));
            reading->width_is_known = false;
            reason = needs[i].reason;
        }
    }
    return reason;
}

// widen() for a run that wraps nothing. Its candidate's extents cover the whole stretch, where the
// runs of other widths came out as very long, garbled lines. So if there are other runs, this one
// is measured again by `*lead`, a rehearsal that plays each run at its own width. `*lead` is NULL
// at first; close it.
static const char *widen_run(const Contest *contest, size_t index, Rehearsal **lead) {
    Reading *reading = contest->reading;
    const Run *run = &contest->runs.items[index];
    const Candidate *candidate = &contest->candidates[run->candidate];
    if (contest->runs.count > 1 && !*lead)
        *lead = contest_branch(contest, reading->rehearsal, candidate->geometry);
    if (!*lead)
        return widen(reading, contest->stretch, &candidate->findings.extents);
    Findings findings = {.wants_all = true};
    contest_play_runs(contest, *lead, run->offset, &findings);
    findings.extents = (Extents){0};
    contest_play_runs(contest, *lead, contest_run_end(contest, index), &findings);
    findings.extents.alternate_addresses = candidate->findings.extents.alternate_addresses;
    const char *reason = widen(reading, contest->stretch, &findings.extents);
    findings_free(&findings);
    return reason;
}

// Enters the first candidate, at the size that stands. Its rehearsal finds the height, and where
// the shell comes back from a killed program. Either changes how the stretch plays, so it is then
// rehearsed again. Gives why the height has changed, or NULL.
static const char *rehearse_standing(Contest *contest, bool is_fixed) {
    Reading *reading = contest->reading;
    const int columns = reading->width_is_known ? reading->columns : 0;
    const Candidate *first = contest_enter(contest, geometry_of(contest, columns), NULL, 0);
    if (!first)
        return NULL;
    const char *why = NULL;
    for (int round = 0; round < MOST_HEIGHTS && first && !is_fixed; round++) {
        const Extents *extents = &first->findings.extents;
        // Once the top has stopped the cursor, it is lower than it should be. So the screen may
        // prove too short again.
        const char *reason = round > 0 && !extents->climbs_off_screen ? NULL
                             : reading->session->rows > 0 ? correct_rows(reading, extents)
                                                          : choose_rows(reading, extents);
        if (!reason)
            break;
        why = reason;
        contest_drop_last(contest);
        first = contest_enter(contest, geometry_of(contest, columns), NULL, 0);
    }
    if (first && follow_full_screens(reading, contest->stretch, &first->findings.cues)) {
        contest_drop_last(contest);
        contest_enter(contest, geometry_of(contest, columns), NULL, 0);
    }
    return why;
}

// Whether anything speaks against the width that stands.
static bool is_in_doubt(const Reading *reading, const Candidate *standing) {
    const Damages *damages = &standing->findings.damages;
    const bool excuses_stale = candidate_has_padding(standing) && !reading->new_session;
    for (size_t i = 0; i < damages->list.count; i++)
        if (is_worth_a_search(reading, &damages->list.items[i]) &&
            !(excuses_stale && damages->list.items[i].kind == DAMAGE_STALE))
            return true;
    return damages->hides_width;
}

// Adds the other widths that are worth rehearsing. A recorded width may be wrong, as the window can
// have been resized. One stale frame is enough to show that, if the reading that wraps nothing has
// no damage. A log with no escape at all was written for no width, so it is left unwrapped unless
// wrapping does less damage.
static void enter_rivals(Contest *contest, bool may_search) {
    Reading *reading = contest->reading;
    Candidate *standing = &contest->candidates[0];
    const bool is_plain = contest->stretch->clues.of[CLUE_ESCAPE] == 0;
    const Candidate *unwrapped = standing;
    if (reading->width_is_known) {
        if (!is_plain && !is_in_doubt(reading, standing))
            return;
        const size_t stale = candidate_count(standing, DAMAGE_STALE);
        standing->entry_cost = is_plain ? 1 : 0;
        Candidate *rival = contest_enter(contest, geometry_of(contest, 0), NULL, CHANGE_COST);
        if (rival &&
            (is_plain || (reading->new_session && rival->findings.damages.cost == 0 && stale > 0)))
            rival->entry_cost = 0;
        unwrapped = rival;
    }
    bool is_exact = false;
    const int laid_out = unwrapped ? laid_out_columns(&unwrapped->findings.extents, &is_exact) : 0;
    const bool is_first = reading->new_session && !reading->width_is_known;
    if (is_exact && (laid_out > reading->columns || unwrapped->findings.extents.region_rows > 0 ||
                     exact_columns(&unwrapped->findings.extents) > 0)) {
        contest_enter(contest, geometry_of(contest, laid_out), "full rows end there",
                      is_first ? 0 : CHANGE_COST);
        standing->entry_cost += is_first ? 1 : 0;
    }
    contest_choose_runs(contest);
    if (unwrapped && may_search &&
        (contest_damage_from(contest, 0) || unwrapped->findings.damages.hides_width))
        search_widths(contest, unwrapped, geometry_of(contest, USUAL_COLUMNS).edge);
}

static void follow_runs(Contest *contest, const char *why, const char *why_rows, bool is_fixed) {
    Reading *reading = contest->reading;
    const Stretch *stretch = contest->stretch;
    const uint64_t end = stretch->offset + stretch->bytes.size;
    Candidate *last = NULL;
    Rehearsal *lead = NULL;
    for (size_t i = 0; i < contest->runs.count && contest->runs.items[i].offset < end; i++) {
        const Run *run = &contest->runs.items[i];
        last = &contest->candidates[run->candidate];
        const bool wraps = !last->geometry.is_boundless;
        const char *reason = wraps ? last->reason : widen_run(contest, i, &lead);
        reading->columns = wraps && !is_fixed ? last->geometry.columns : reading->columns;
        reading->width_is_known |= wraps;
        reading->reach = max_int(reading->reach, last->findings.extents.reach);
        set_size(reading, stretch, run->offset, wraps, last->findings.extents.alternate_addresses);
        reason = reason ? reason : i > 0 ? "the width from before fits again" : why;
        if (reason || why_rows)
            conclude_size(reading, run->offset, reason, why_rows);
        if (!is_fixed)
            warn_of_tall_frames(reading, &last->findings.extents);
        if (!is_fixed && (wraps || !contest->is_harmless))
            warn_of_damage(contest, run, min_u64(end, contest_run_end(contest, i)));
    }
    rehearsal_close(lead);
    if (last) {
        Rehearsal *old = reading->rehearsal;
        reading->rehearsal = last->at_end;
        last->at_end = old;
    }
}

// The standing candidate's passages hold if it is chosen for the whole stretch.
static void adopt_passages(Contest *contest) {
    Reading *reading = contest->reading;
    const Geometry *geometry = &contest->candidates[0].geometry;
    if (contest->runs.count != 1 || contest->runs.items[0].candidate != 0)
        return;
    reading->passages = contest->passages;
    contest->passages = (Passages){0};
    reading->passages.columns = geometry->is_boundless ? reading->columns : geometry->columns;
    reading->passages.rows = geometry->rows;
}

// asciinema once recorded no resizes. Gives whether this recording is such a one: its window has
// become taller, or it shows damage and its shell has drawn a prompt again or pads it to another
// width.
static bool omits_resizes(const Contest *contest, bool is_taller) {
    const Reading *reading = contest->reading;
    if (!reading->session->may_omit_resizes || reading->options->switches[SWITCH_SIZE])
        return false;
    const Damages *damages = &contest->candidates[0].findings.damages;
    for (size_t i = 0; i < damages->list.count; i++)
        if (damages->hides_width || damages->list.items[i].width > 0)
            return true;
    return is_taller;
}

static void work_out_size(Reading *reading, const Stretch *stretch, bool stamped, const char *why) {
    bool is_fixed = has_fixed_size(reading) || reading->art != ART_NONE;
    Contest contest = {.reading = reading, .stretch = stretch};
    if (!reading->rehearsal)
        reading->rehearsal =
            rehearsal_open(&reading->settings, &reading->options->limits, stretch->offset);
    if (!report_allocated(reading->report, reading->rehearsal != NULL))
        return;
    const char *why_rows =
        rehearse_standing(&contest, knows_window(reading) && reading->art == ART_NONE);
    if (is_fixed && !reading->report->failed && omits_resizes(&contest, why_rows != NULL))
        is_fixed = reading->session->records_resizes = false;
    if (!is_fixed && !reading->report->failed)
        enter_rivals(&contest, !stamped);
    if (contest.runs.count == 0 && !reading->report->failed)
        contest_choose_runs(&contest);
    if (!reading->report->failed) {
        follow_runs(&contest, why_rows ? NULL : why, why_rows, is_fixed);
        adopt_passages(&contest);
    }
    contest_free(&contest);
}

void reading_resize(Reading *reading, const Cue *cue) {
    const bool is_first = reading->session->columns == 0;
    reading->columns = reading->session->columns = cue->columns;
    reading->rows = reading->session->rows = cue->rows;
    reading->width_is_known = true;
    if (is_first && cue->offset == 0)
        reading->verdicts.counts[TOPIC_SIZE] = 0;
    conclude_size(reading, cue->offset, "the recording", NULL);
}

void judge_size(Reading *reading, const Stretch *stretch, bool stamped) {
    const char *reason = NULL;
    const bool is_ansi = reading->detection.model->ansi;
    passages_free(&reading->passages);
    if (reading->new_session || reading->columns == 0 || !is_ansi)
        reason = begin_session(reading);
    if (reading->credit < FIRST_CREDIT)
        reading->credit +=
            (int64_t)stretch->bytes.size / (has_searched_in_vain(reading) ? VAIN_DIVISOR : 1);
    if (is_ansi && stretch->moves) {
        work_out_size(reading, stretch, stamped, reason);
        return;
    }
    reading_end_rehearsal(reading);
    if (is_ansi)
        set_size(reading, stretch, stretch->offset,
                 reading->width_is_known && stretch->clues.of[CLUE_ESCAPE] > 0, 0);
    if (reason && reading->columns > 0)
        conclude_size(reading, stretch->offset, reason, NULL);
}
