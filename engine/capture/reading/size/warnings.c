// What the user is told if the chosen size still shows damage.
#include "engine/capture/reading/size/candidates.h"

// A redraw may go too far by its program's own fault, and keys typed during one may garble it. No
// other width would help that if the shell pads to this one throughout.
static bool is_width_certain(const Candidate *candidate) {
    return candidate_has_padding(candidate) && candidate_count(candidate, DAMAGE_PADDING) == 0;
}

void warn_of_damage(const Contest *contest, const Run *run, uint64_t end) {
    const Candidate *candidate = &contest->candidates[run->candidate];
    const Damages *damages = &candidate->findings.damages;
    const bool is_certain = is_width_certain(candidate);
    // If the log ends inside a command such as ssh, the window may have changed unseen.
    if (is_certain && candidate->at_end->watches.damage.shell.has_terminal)
        return;
    for (const Damage *damage = candidate_damage_from(candidate, run->offset);
         damage && damage < damages->list.items + damages->list.count && damage->offset < end;
         damage++) {
        if (damage->kind < DAMAGE_PADDING && damage->widest > NARROW &&
            !(is_certain && damage->kind == DAMAGE_OVERSHOOT)) {
            report_warn(contest->reading->report, damage->offset,
                        "the screen's width is unclear, so edited or redrawn lines may be garbled; "
                        "give it with --set size=COLSxROWS");
            return;
        }
    }
}

void warn_of_tall_frames(const Reading *reading, const Extents *extents) {
    if (reading->session->rows > 0 && extents->climbs_off_screen && extents->reach >= reading->rows)
        report_warn(reading->report, NO_OFFSET,
                    "a redraw goes up %d rows on a screen of %d, so old frames may be left; give a "
                    "taller one with --set size=COLSxROWS",
                    extents->reach, reading->rows);
}
