// The screen's size, and whether its edge means anything to the log.
#include <stdio.h>
#include <stdlib.h>

#include "engine/base/numbers.h"
#include "engine/capture/reading/reading.h"
#include "engine/capture/reading/size/evidence.h"

enum { USUAL_COLUMNS = 80, USUAL_ROWS = 24, ART_ROWS = 25 };

typedef struct {
    AddressedSize addressed;
    RedrawnSize redrawn;
    const char *why_rows; // NULL if they have not changed
} Evidence;

static void conclude_size(Reading *reading, uint64_t offset, const char *reason, const char *more) {
    char value[32];
    (void)snprintf(value, sizeof value, "%dx%d", reading->columns, reading->rows);
    conclude(&reading->verdicts, TOPIC_SIZE, offset, value, "%s%s%s", reason ? reason : "",
             reason && more ? "; " : "", more ? more : "");
}

// At the start of a stretch, the settings say it.
static void cue_size(Reading *reading, const Stretch *stretch, size_t at) {
    if (at > 0) {
        reading_cue(reading, stretch, at,
                    (Cue){.kind = CUE_SIZE, .columns = reading->columns, .rows = reading->rows});
    } else {
        reading->settings.columns = reading->columns;
        reading->settings.rows = reading->rows;
    }
}

static int largest_side(const Reading *reading) {
    return (int)min_size((size_t)reading->options->limits.most[LIMIT_SCREEN], LARGEST_SIDE);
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
    return chosen                                  ? "chosen with --set size"
           : recorded && reading->art == ART_SAUCE ? "the SAUCE record"
           : recorded                              ? "the recording"
                                                   : "the usual size, as nothing shows another";
}

static void choose_rows(Reading *reading, Evidence *evidence) {
    const AddressedSize *addressed = &evidence->addressed;
    const int before = reading->rows;
    if (addressed->rows > 0 && addressed->rows >= addressed->least_rows && reading->new_session)
        reading->rows = addressed->rows;
    reading->rows = max_int(reading->rows, addressed->least_rows);
    if (reading->rows != before)
        evidence->why_rows = "addresses and scroll regions reach that row";
    if (evidence->redrawn.reach >= reading->rows) {
        reading->rows = evidence->redrawn.reach + 1;
        evidence->why_rows = "cursor-up goes back so far";
    }
    reading->rows = min_int(reading->rows, max_int(before, largest_side(reading)));
}

// Gives why the width has changed, or NULL.
static const char *widen(Reading *reading, const Evidence *evidence, bool may_wrap) {
    const AddressedSize *addressed = &evidence->addressed;
    const char *reason = NULL;
    if (addressed->columns > reading->columns ||
        (addressed->fills_last_row && addressed->rows > 0 && reading->new_session)) {
        reading->columns = addressed->columns;
        reading->width_is_known = addressed->fills_last_row;
        reason = "full rows end there";
    }
    if (addressed->least_columns > reading->columns) {
        reading->columns = addressed->least_columns;
        reason = "addressed text reaches that column";
    }
    if (!(may_wrap && reading->width_is_known) && evidence->redrawn.widest > reading->columns) {
        reading->columns = min_int(evidence->redrawn.widest + 1, largest_side(reading));
        reading->width_is_known = false;
        reason = "lines so long are edited, and nothing shows that they wrapped";
    }
    reading->columns = min_int(reading->columns, max_int(USUAL_COLUMNS, largest_side(reading)));
    return reason;
}

static void follow_run(Reading *reading, const Stretch *stretch, const Evidence *evidence,
                       const WidthRun *run, bool is_first) {
    const char *reason = run->reason;
    if (run->width == UNWRAPPED) {
        reason = widen(reading, evidence, is_first);
    } else {
        reading->columns = run->width;
        reading->width_is_known = true;
    }
    if (run->rival > 0)
        report_warn(reading->report, stretch->offset + run->offset,
                    "the screen's width is unclear, so edited lines may be garbled; give it with "
                    "--set size=COLSxROWS");
    cue_size(reading, stretch, is_first ? 0 : run->offset);
    if (reason || evidence->why_rows)
        conclude_size(reading, stretch->offset + (is_first ? 0 : run->offset), reason,
                      evidence->why_rows);
}

static void follow_widths(Reading *reading, const Stretch *stretch, const Evidence *evidence,
                          const Widths *widths) {
    LIST(const WidthRun *) runs = {0};
    for (const WidthRun *run = widths_last_run(widths); run; run = widths_run_before(widths, run))
        report_allocated(reading->report, LIST_PUSH(runs, run));
    for (size_t i = runs.count; i-- > 0;)
        follow_run(reading, stretch, evidence, runs.items[i], i + 1 == runs.count);
    if (runs.count == 0)
        follow_run(reading, stretch, evidence, &(WidthRun){.width = UNWRAPPED}, true);
    free(runs.items);
}

// A folded line that is redrawn must still be on the screen.
static int width_for_redrawn_lines(const Reading *reading, Bytes rest) {
    const size_t rows = (size_t)max_int(1, reading->rows - 1);
    const size_t room = (size_t)reading->columns * rows;
    size_t longest = 0;
    while (rest.size > room) {
        const Bytes piece = bytes_before(rest, bytes_find(rest, "\r"));
        rest = bytes_after(rest, piece.size + 1);
        size_t size = 0;
        while (piece.size > room && size < piece.size && piece.data[piece.size - 1 - size] >= ' ')
            size++;
        if (size > longest && size > room && bytes_at(rest, 0) >= ' ' && rest.size > 0)
            longest = size;
    }
    return longest == 0 ? 0 : (int)min_size(longest / rows + 1, LARGEST_SIDE);
}

// A `script` log has the size that its window began with, and no word of a change.
static void work_out_size(Reading *reading, const Stretch *stretch, bool stamped) {
    const Session *session = reading->session;
    const bool is_fixed = reading->options->switches[SWITCH_SIZE] ||
                          (session->records_resizes && reading->detection.model->resize);
    const size_t *of = stretch->clues.of;
    const bool is_art = reading->art != ART_NONE;
    const bool weighs = !is_fixed && !stamped && !is_art;
    Widths *widths = malloc(sizeof *widths);
    if (!report_allocated(reading->report, widths != NULL))
        return;
    widths_start(widths, reading->width_is_known ? reading->columns : 0);
    if (weighs)
        weigh_shell_lines(stretch->bytes, &stretch->simple, widths);
    Evidence evidence = {0};
    if (of[CLUE_MOTION] > 0 || of[CLUE_ESCAPE] > of[CLUE_CONTROL_SEQUENCE])
        evidence.redrawn = size_from_redraws(stretch->bytes, &stretch->simple,
                                             weighs && widths->leaders.count == 0 ? widths : NULL);
    if (!reading->width_is_known)
        evidence.redrawn.widest =
            max_int(evidence.redrawn.widest, width_for_redrawn_lines(reading, stretch->bytes));
    reading->reach = max_int(reading->reach, evidence.redrawn.reach);
    if (!is_fixed && session->rows == 0) {
        if (of[CLUE_FULL_SCREEN] > 0)
            evidence.addressed = size_from_addresses(stretch->bytes);
        choose_rows(reading, &evidence);
    }
    if (is_art)
        evidence.addressed = (AddressedSize){0};
    if (!is_fixed && report_allocated(reading->report, !widths->failed))
        follow_widths(reading, stretch, &evidence, widths);
    widths_free(widths);
    free(widths);
}

// Where the log never relies on the edge, a long line is folded only to be shown.
static void judge_long_lines(Reading *reading, const Stretch *stretch, bool has_wrap_marks) {
    const size_t *of = stretch->clues.of;
    Settings *settings = &reading->settings;
    const size_t addresses = of[CLUE_CURSOR_ADDRESS];
    const bool few_addresses = addresses * 4 <= of[CLUE_CRLF] + of[CLUE_BARE_LF];
    const char *reason = "chosen with --set fold";
    if (settings->fold != CHOICE_AUTO) {
        settings->edge = settings->fold == CHOICE_ON ? EDGE_FOLDS : EDGE_WRAPS;
    } else if (reading->art != ART_NONE || !few_addresses) {
        settings->edge = EDGE_WRAPS;
        reason = reading->art != ART_NONE ? "ANSI art" : "the cursor is often addressed";
    } else if (!reading->width_is_known || (of[CLUE_ESCAPE] == 0 && !has_wrap_marks)) {
        settings->edge = EDGE_FOLDS;
        reason = "nothing shows that they wrapped";
    } else {
        settings->edge = addresses == 0 ? EDGE_SPARES_TEXT : EDGE_WRAPS;
        reason = "the width is known";
    }
    conclude(&reading->verdicts, TOPIC_LONG_LINES, stretch->offset,
             settings->edge == EDGE_FOLDS ? "folded, but edited whole" : "wrapped", "%s", reason);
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
    const size_t *of = stretch->clues.of;
    const char *reason = NULL;
    if (reading->new_session || reading->columns == 0 || !reading->detection.model->ansi)
        reason = begin_session(reading);
    if (reading->detection.model->ansi) {
        const bool returns = of[CLUE_CR] > of[CLUE_CRLF];
        cue_size(reading, stretch, 0);
        if (of[CLUE_MOTION] > 0 || returns)
            work_out_size(reading, stretch, stamped);
        judge_long_lines(reading, stretch, of[CLUE_WRAP_MARK] > 0);
    }
    if (reason && reading->columns > 0)
        conclude_size(reading, stretch->offset, reason, NULL);
}
