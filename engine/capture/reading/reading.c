#include "engine/capture/reading/reading.h"

#include <stdlib.h>
#include <string.h>

#include "engine/base/unicode.h"
#include "engine/capture/reading/rehearsal/rehearsal.h"
#include "engine/terminals/dec_graphics/regis_syntax.h"
#include "engine/terminals/dec_graphics/sixel.h"
#include "engine/terminals/line_printer/asa.h"
#include "engine/terminals/models.h"

void reading_cue(Reading *reading, const Stretch *stretch, size_t at, Cue cue) {
    cue.offset = stretch->offset + at;
    report_allocated(reading->report, LIST_PUSH(reading->cues.list, cue));
}

void reading_begin_session(Reading *reading, const Cue *cue) {
    Session *session = reading->session;
    memcpy(session->term, cue->term, sizeof session->term);
    session->columns = cue->columns;
    session->rows = cue->rows;
    reading->new_session = true;
    reading->on_alternate = reading->inside_line = false;
    reading_end_rehearsal(reading);
}

void reading_end_rehearsal(Reading *reading) {
    rehearsal_close(reading->rehearsal);
    reading->rehearsal = NULL;
}

void reading_free(Reading *reading) {
    reading_end_rehearsal(reading);
    relatives_free(&reading->relatives);
    passages_free(&reading->passages);
    free(reading->cues.list.items);
    reading->cues = (Cues){0};
}

// xterm is also the default when there are no clues, so a later stretch may replace it with another
// terminal. Any other model stays, as it has modes that one stretch does not show.
static bool should_change(const Reading *reading, const Stretch *stretch, Detection found) {
    const Detection *current = &reading->detection;
    if (!current->model || reading->new_session)
        return true;
    return current->model == &xterm_model && !reading->last_clues.ends_wrapped &&
           !found.model->ansi && !found.rival &&
           (current->for_want_of_clues || stretch->clues.of[CLUE_ANSI] == 0);
}

static void judge_content(Reading *reading, const Stretch *stretch) {
    const size_t *of = stretch->clues.of;
    Content *content = &reading->settings.content;
    const char *chosen =
        *content == CONTENT_AUTO ? NULL : reading->options->switches[SWITCH_CONTENT];
    if (chosen) {
        conclude(&reading->verdicts, TOPIC_CONTENT, 0, chosen, "chosen with --set content");
    } else if (of[CLUE_REGIS] > 0 && of[CLUE_TEXT_OUTSIDE] == 0 &&
               regis_counts_upward(stretch->bytes)) {
        reading->settings.regis_from_bottom = true;
        conclude(&reading->verdicts, TOPIC_CONTENT, 0, "regis",
                 "with y upward, as it has no addressing and does not fit the screen");
        report_warn(reading->report, NO_OFFSET,
                    "this ReGIS has no addressing and does not fit the screen, so y is taken to go "
                    "upward; --set content=session draws it downward");
    } else if (of[CLUE_BARE_REGIS] > 0) {
        *content = CONTENT_REGIS;
        conclude(&reading->verdicts, TOPIC_CONTENT, 0, "regis", "it begins with commands of ReGIS");
    } else if (of[CLUE_SIXEL] > 0 && of[CLUE_TEXT_OUTSIDE] == 0 &&
               of[CLUE_REGIS] == of[CLUE_REGIS_SETUP]) {
        *content = CONTENT_SIXEL;
        conclude(&reading->verdicts, TOPIC_CONTENT, 0, "sixel",
                 "there is no text beside the pictures");
    } else if (reading->detection.model == &tek4107_model && of[CLUE_TEK_4100] == 0) {
        *content = CONTENT_TEK;
        conclude(&reading->verdicts, TOPIC_CONTENT, 0, "tek", "nothing selects Tek mode");
    }
}

static Detection find_terminal(Reading *reading, const Stretch *stretch) {
    const Model *before = reading->detection.model;
    const char *term = reading->session->term;
    if (reading->options->model)
        return (Detection){.model = reading->options->model, .reason = "chosen with -t"};
    if (reading->printer)
        return (Detection){.model = reading->printer, .reason = "it is in that printer's language"};
    if (reading->art == ART_SAUCE)
        return (Detection){.model = &xterm_model, .reason = "a SAUCE record"};
    const Detection own = detect_terminal(&stretch->clues, term);
    if (!reading->new_session || reading->art != ART_NONE)
        return own;
    if (own.for_want_of_clues && *term == '\0' && stretch->clues.of[CLUE_ESCAPE] == 0 &&
        is_asa_listing(stretch->bytes))
        return (Detection){.model = &asa_model, .reason = "its first column is carriage control"};
    return detect_relative(&reading->relatives, before, own, stretch->bytes, &stretch->clues, term);
}

static bool judge_terminal(Reading *reading, const Stretch *stretch) {
    const CaptureOptions *options = reading->options;
    const Model *before = reading->detection.model;
    const Detection found = find_terminal(reading, stretch);
    if (!should_change(reading, stretch, found)) {
        reading->detection.for_want_of_clues &= stretch->clues.of[CLUE_ANSI] == 0;
        return true;
    }
    reading->detection = found;
    // If the terminal is the same, keep the Model object that it is running with.
    const bool goes_on = before && strcmp(before->name, found.model->name) == 0;
    if (goes_on)
        reading->detection.model = before;
    conclude(&reading->verdicts, TOPIC_TERMINAL, stretch->offset, found.model->name, "%s",
             found.reason);
    if (found.rival)
        report_warn(reading->report, NO_OFFSET,
                    "a close call: read as %s; if that is wrong, try -t %s", found.model->name,
                    found.rival->name);
    if (goes_on)
        return true;
    Settings *settings = &reading->settings;
    if (!model_settings(found.model, options->switches, settings, reading->report))
        return false;
    settings->art = reading->art;
    settings->encoding = options->encoding;
    if (found.model->switches[SWITCH_CONTENT])
        judge_content(reading, stretch);
    if (!options->switches[SWITCH_ICE])
        settings->ice_colours = reading->ice_colours;
    return true;
}

static void judge_overstrikes(Reading *reading, const Stretch *stretch) {
    Settings *settings = &reading->settings;
    const size_t struck = stretch->clues.of[CLUE_OVERSTRIKE];
    const bool chosen = settings->overstrike != CHOICE_AUTO;
    settings->overstrikes =
        chosen ? settings->overstrike == CHOICE_ON : settings->overstrikes || struck > 0;
    if (chosen || struck > 0)
        conclude(&reading->verdicts, TOPIC_OVERSTRIKE, stretch->offset,
                 settings->overstrikes ? "bold and underline" : "replaces", "%s",
                 chosen ? "chosen with --set overstrike" : "words are struck as nroff does it");
}

bool follow_full_screens(Reading *reading, const Stretch *stretch, const Cues *cues) {
    bool moves_text = false;
    for (size_t i = 0; i < cues->list.count; i++) {
        Cue cue = cues->list.items[i];
        if (cue.offset > stretch->offset + stretch->bytes.size ||
            (is_window_cue(&cue) && knows_window(reading)))
            continue;
        cue.offset = cue.offset > stretch->offset ? cue.offset : stretch->offset;
        cue.on |= cue.kind == CUE_SHELL_RETURNS && reading->options->newline == NEWLINE_AUTO;
        if (cue.kind == CUE_MULTIPLEXER && cue.reason &&
            reading->settings.alternate == ALTERNATE_AUTO)
            conclude(&reading->verdicts, TOPIC_ALTERNATE, cue.offset,
                     cue.on ? "in the transcript" : "not in the transcript", "%s", cue.reason);
        reading_cue(reading, stretch, (size_t)(cue.offset - stretch->offset), cue);
        moves_text = moves_text || cue.kind == CUE_SHELL_RETURNS || is_window_cue(&cue);
    }
    cues_sort(&reading->cues);
    return moves_text;
}

// Without recorded times, sixel pictures would arrive at the baud rate, which is too slow to watch
// unless the user asked for it. So an animation of pictures alone gives each a time, as if it had
// been recorded.
static void time_pictures(Reading *reading, const Stretch *stretch) {
    enum { PICTURES_IN_SECOND = 10 };
    const Bytes bytes = stretch->bytes;
    if (reading->new_session)
        reading_cue(reading, stretch, 0, (Cue){.kind = CUE_TIME});
    for (size_t at = 0; at < bytes.size; at++)
        if (bytes.data[at] == DEVICE_CONTROL_STRING ||
            (bytes.data[at] == ESC && bytes_at(bytes, at + 1) == 'P'))
            reading_cue(reading, stretch, at,
                        (Cue){.kind = CUE_TIME,
                              .seconds = (double)reading->timed_pictures++ / PICTURES_IN_SECOND});
}

// For a build that has no table of widths.
static void warn_of_unknown_widths(Reading *reading, const Stretch *stretch) {
    for (Bytes rest = stretch->bytes; rest.size > 0;) {
        const size_t at = stretch->bytes.size - rest.size;
        uint32_t code = 0;
        const size_t size = utf8_decode(rest, &code);
        if (size > 0 && !is_common_narrow(code)) {
            report_warn(reading->report, stretch->offset + at,
                        "wide characters, combining marks and emoji need utf8proc, which this "
                        "build lacks, so each takes one cell");
            return;
        }
        rest = bytes_after(rest, size > 0 ? size : 1);
    }
}

static bool moves_back(const Clues *clues) {
    const size_t *of = clues->of;
    return of[CLUE_MOTION] > 0 || of[CLUE_CR] > of[CLUE_CRLF];
}

// Decides whether the stretch is rehearsed. One in which the cursor never moves back is skipped,
// unless a full-screen program is running or a redraw may follow.
static void plan_rehearsal(Reading *reading, Stretch *stretch) {
    const Bytes lookahead = bytes_after(stretch->with_lookahead, stretch->bytes.size);
    const Clues ahead = gather_clues(lookahead, &stretch->clues, &stretch->simple);
    report_allocated(reading->report, !ahead.failed);
    cues_sort(&reading->cues);
    stretch->cues = &reading->cues;
    stretch->erases_scrollback =
        stretch->clues.of[CLUE_ERASE_SCROLLBACK] + ahead.of[CLUE_ERASE_SCROLLBACK] > 0;
    stretch->lf_returns = reading->settings.lf_returns;
    stretch->moves =
        moves_back(&stretch->clues) || moves_back(&ahead) || reading->session->paused ||
        reading->on_alternate ||
        (reading->rehearsal && reading->rehearsal->watches.full_screens.is_multiplexed);
}

static void judge_stretch(Reading *reading, Stretch *stretch) {
    if (!judge_terminal(reading, stretch))
        return;
    if (reading->detection.model->entry)
        stretch->clues.of[CLUE_CURSOR_ADDRESS] =
            count_addresses(reading->detection.model, stretch->bytes);
    reading->last_clues = stretch->clues;
    const Settings before = reading->settings;
    judge_line_ends(reading, stretch);
    const bool stamped = judge_stamps(reading, stretch);
    plan_rehearsal(reading, stretch);
    judge_size(reading, stretch, stamped);
    if (reading->detection.model->ansi) {
        const AlternateUse use = reading->settings.alternate;
        if (use != ALTERNATE_AUTO)
            conclude(&reading->verdicts, TOPIC_ALTERNATE, 0,
                     use == ALTERNATE_KEEP ? "in the transcript" : "not in the transcript",
                     "chosen with --set alternate");
        reading->on_alternate = reading->rehearsal && rehearsal_is_on_alternate(reading->rehearsal);
        if (stretch->erases_scrollback)
            judge_reprints(reading, stretch);
        judge_overstrikes(reading, stretch);
        if (!HAVE_UTF8PROC)
            warn_of_unknown_widths(reading, stretch);
        if (reading->settings.content == CONTENT_SIXEL && reading->options->times_pictures &&
            !reading->has_recorded_times)
            time_pictures(reading, stretch);
    }
    cues_sort(&reading->cues);
    reading->begins_session = reading->new_session;
    reading->needs_clear_screen = stretch->clues.of[CLUE_CURSOR_ADDRESS] > 0 ||
                                  before.columns != reading->settings.columns ||
                                  before.rows != reading->settings.rows;
    if (stretch->bytes.size > 0) {
        reading->new_session = false;
        reading->inside_line = stretch->bytes.data[stretch->bytes.size - 1] != '\n';
    }
}

// Nothing is guessed of a printer's job, as its binary data would mislead every rule.
static void judge_job(Reading *reading, const Stretch *stretch) {
    if (reading->new_session && judge_terminal(reading, stretch)) {
        reading->settings.lf_returns = reading->options->newline == NEWLINE_CRLF;
        reading->settings.newline_is_given = reading->options->newline != NEWLINE_AUTO;
    }
    reading->new_session = false;
}

bool reading_judge(Reading *reading, Bytes bytes, size_t size, uint64_t offset) {
    reading->new_session |= !reading->detection.model;
    Stretch stretch = {
        .bytes = bytes_before(bytes, size), .with_lookahead = bytes, .offset = offset};
    if (reading->printer) {
        judge_job(reading, &stretch);
        return !reading->report->failed;
    }
    stretch.clues = gather_clues(stretch.bytes, reading->new_session ? NULL : &reading->last_clues,
                                 &stretch.simple);
    if (report_allocated(reading->report, !stretch.clues.failed))
        judge_stretch(reading, &stretch);
    free(stretch.simple.items);
    return !reading->report->failed;
}
