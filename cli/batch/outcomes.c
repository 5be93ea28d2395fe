#include "cli/batch/outcomes.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/json_output.h"
#include "cli/messages.h"

enum { MANY_IMAGES = 4 };

bool outcomes_open(Outcomes *outcomes, const Options *options, const Plan *plan) {
    *outcomes = (Outcomes){
        .options = options,
        .plan = plan,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .shows_progress = plan->inputs.count > 1 && !options->quiet && isatty(STDERR_FILENO) &&
                          (options->output || options->output_dir || !isatty(STDOUT_FILENO)),
        .lines = options->report ? calloc(plan->inputs.count + 1, sizeof(Buffer)) : NULL};
    if (options->report)
        prepare_json_for_threads();
    return !options->report || outcomes->lines;
}

void outcomes_close(Outcomes *outcomes) {
    for (size_t i = 0; outcomes->lines && i < outcomes->plan->inputs.count; i++)
        buffer_free(&outcomes->lines[i]);
    free(outcomes->lines);
}

static size_t noted(const Outcomes *outcomes) {
    return outcomes->counts[OUTCOME_CONVERTED] + outcomes->counts[OUTCOME_SKIPPED] +
           outcomes->counts[OUTCOME_FAILED];
}

void outcomes_show_progress(const Outcomes *outcomes, size_t done) {
    if (outcomes->shows_progress)
        (void)fprintf(stderr, "\rhardcopy: %zu/%zu files", done, outcomes->plan->inputs.count);
}

void outcomes_hide_progress(const Outcomes *outcomes) {
    if (outcomes->shows_progress)
        (void)fputs("\r\033[K", stderr);
}

static void add_report_line(Buffer *line, const PlannedInput *planned, Outcome outcome,
                            const Conversion *conversion, char *const *outputs,
                            size_t output_count) {
    static const char *const statuses[] = {"converted", "skipped", "failed"};
    const bool has_terminal = conversion && *conversion->terminal.text;
    add_report_json(
        line, &(ReportEntry){.input = planned->path,
                             .status = statuses[outcome],
                             .terminal = has_terminal ? conversion->terminal.text : NULL,
                             .pages = outcome == OUTCOME_CONVERTED ? conversion->tally.selected : 0,
                             .outputs = outputs,
                             .output_count = output_count,
                             .report = conversion ? &conversion->report : NULL});
}

void outcomes_note(Outcomes *outcomes, size_t planned, const Conversion *conversion,
                   char *const *outputs, size_t output_count) {
    const Options *options = outcomes->options;
    const char *name = input_name(&outcomes->plan->inputs.items[planned]);
    const Outcome outcome = !conversion                 ? OUTCOME_SKIPPED
                            : conversion->report.failed ? OUTCOME_FAILED
                                                        : OUTCOME_CONVERTED;
    pthread_mutex_lock(&outcomes->lock);
    if (outcomes->lines)
        add_report_line(&outcomes->lines[planned], &outcomes->plan->inputs.items[planned], outcome,
                        conversion, outputs, output_count);
    outcomes_hide_progress(outcomes);
    if (conversion && (!options->quiet || options->conversion.strict))
        say_warnings(name, &conversion->report);
    if (outcome == OUTCOME_FAILED && !conversion->is_error_shared)
        say("%s: %s", name, conversion->report.error);
    if (options->verbose && outcome == OUTCOME_SKIPPED)
        say("%s: up to date", name);
    if (options->verbose && outcome == OUTCOME_CONVERTED)
        say("%s: %s, %" PRIu64 " sheet%s%s%s%s", name, conversion->terminal.text,
            conversion->tally.selected, conversion->tally.selected == 1 ? "" : "s",
            output_count > 0 ? " to " : "", output_count > 0 ? outputs[0] : "",
            output_count > 1 ? " and on" : "");
    outcomes->has_many_images |=
        output_count >= MANY_IMAGES && options->conversion.format->file_per_sheet;
    outcomes->counts[outcome]++;
    if (outcome == OUTCOME_CONVERTED && conversion->report.warning_count > 0)
        outcomes->with_warnings++;
    outcomes_show_progress(outcomes, noted(outcomes));
    pthread_mutex_unlock(&outcomes->lock);
}

void outcomes_summarise(Outcomes *outcomes) {
    const Options *options = outcomes->options;
    const size_t *counts = outcomes->counts;
    outcomes_hide_progress(outcomes);
    if (outcomes->has_many_images && !options->quiet && isatty(STDERR_FILENO))
        say("each sheet is an image of its own; --paper roll makes one long image of an input");
    // The summary is for a person at a terminal. A script gets none unless something went wrong.
    if (noted(outcomes) < 2 || options->quiet ||
        (counts[OUTCOME_FAILED] == 0 && !options->verbose && !outcomes->shows_progress))
        return;
    say("%zu files: %zu converted (%zu with warnings), %zu up to date, %zu failed", noted(outcomes),
        counts[OUTCOME_CONVERTED], outcomes->with_warnings, counts[OUTCOME_SKIPPED],
        counts[OUTCOME_FAILED]);
}
