// How a capture is to be read. All guessing about its unwrapped bytes is done here, a stretch at a
// time, just before that stretch is replayed.
#ifndef HARDCOPY_READING_H
#define HARDCOPY_READING_H

#include "engine/capture/capture_options.h"
#include "engine/capture/reading/passages/passages.h"
#include "engine/capture/reading/relatives.h"
#include "engine/capture/reading/stretch.h"
#include "engine/capture/reading/verdicts.h"
#include "engine/capture/stream.h"

typedef struct Rehearsal Rehearsal;

// Set the first three members and zero the rest; reading_free() frees it.
typedef struct {
    const CaptureOptions *options;
    Report *report;
    Session *session;

    Verdicts verdicts;
    Detection detection;
    Relatives relatives;
    Settings settings;    // at the start of the stretch in hand
    Cues cues;            // what changes inside it
    Passages passages;    // of it, which need no second replay
    bool drops_passages;  // the copy has no use for them
    const Model *printer; // if the capture is a printer's job, about which nothing is guessed
    DosArt art;
    bool ice_colours;
    bool has_recorded_times;
    uint64_t timed_pictures; // how many have been given a time, as none was recorded
    bool begins_session;     // the stretch in hand does
    bool needs_clear_screen; // that session would disturb what the last one left
    int reach;               // the most rows that a redraw has gone back over

    // What one stretch leaves for the next.
    bool new_session;  // nothing of this session has been judged
    int columns, rows; // the size so far
    bool width_is_known;
    bool has_line_feeds, inside_line;
    bool on_alternate;
    Rehearsal *rehearsal; // as the last stretch ended; NULL if that moved nothing
    int64_t credit;       // the bytes that the search for a width may still rehearse
    int64_t wasted;       // the credit spent since a search last removed its damage
    Clues last_clues;
} Reading;

// Judges the first `size` bytes; the rest are lookahead. Gives false after recording a failure.
bool reading_judge(Reading *reading, Bytes bytes, size_t size, uint64_t offset);
void reading_free(Reading *reading);
// The next stretch begins the session that the cue tells of.
void reading_begin_session(Reading *reading, const Cue *cue);

// A recording has changed its size.
void reading_resize(Reading *reading, const Cue *cue);

// The rest is for the parts, which each judge one topic.
// Whether an option or the recording gives the size throughout, so that nothing may change it.
static inline bool has_fixed_size(const Reading *reading) {
    return reading->options->switches[SWITCH_SIZE] || reading->session->records_resizes;
}

// The same, unless the recorder is one that may have left resizes out.
static inline bool knows_window(const Reading *reading) {
    return reading->options->switches[SWITCH_SIZE] ||
           (reading->session->records_resizes && !reading->session->may_omit_resizes);
}

void reading_cue(Reading *reading, const Stretch *stretch, size_t at, Cue cue);
void judge_line_ends(Reading *reading, const Stretch *stretch);
// Gives whether lines are edited or redrawn behind a logger's stamps, which hide the true width.
// That is not so where a session merely shows a log with stamps.
bool judge_stamps(Reading *reading, const Stretch *stretch);
void judge_size(Reading *reading, const Stretch *stretch, bool stamped);
void judge_reprints(Reading *reading, const Stretch *stretch);
// Takes over a rehearsal's cues. Gives whether they change what a rehearsal shows.
bool follow_full_screens(Reading *reading, const Stretch *stretch, const Cues *cues);
void reading_end_rehearsal(Reading *reading);

#endif
