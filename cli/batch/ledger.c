#include "cli/batch/ledger.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/json_output.h"
#include "cli/messages.h"

bool ledger_open(Ledger *ledger, const Options *options, const Plan *plan) {
    *ledger = (Ledger){
        .options = options,
        .plan = plan,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .shows_progress = plan->tasks.count > 1 && !options->quiet && isatty(STDERR_FILENO) &&
                          (options->output || options->output_dir || !isatty(STDOUT_FILENO)),
        .lines = options->report ? calloc(plan->tasks.count + 1, sizeof(Buffer)) : NULL};
    // Seeding here keeps threads from racing to do it.
    if (options->report)
        json_object_seed(0);
    return !options->report || ledger->lines;
}

void ledger_close(Ledger *ledger) {
    for (size_t i = 0; ledger->lines && i < ledger->plan->tasks.count; i++)
        buffer_free(&ledger->lines[i]);
    free(ledger->lines);
}

static size_t noted(const Ledger *ledger) {
    return ledger->counts[OUTCOME_CONVERTED] + ledger->counts[OUTCOME_SKIPPED] +
           ledger->counts[OUTCOME_FAILED];
}

void ledger_show_progress(const Ledger *ledger, size_t done) {
    if (ledger->shows_progress)
        (void)fprintf(stderr, "\rhardcopy: %zu/%zu files", done, ledger->plan->tasks.count);
}

void ledger_hide_progress(const Ledger *ledger) {
    if (ledger->shows_progress)
        (void)fputs("\r\033[K", stderr);
}

static void add_report_line(Buffer *line, const Task *task, Outcome outcome,
                            const Conversion *conversion, char *const *outputs,
                            size_t output_count) {
    static const char *const statuses[] = {"converted", "skipped", "failed"};
    json_t *names = json_array();
    for (size_t i = 0; i < output_count; i++)
        line->failed |= json_array_append_new(names, json_of_text(outputs[i])) != 0;
    add_json_line(
        line,
        json_pack(
            "{so ss so sI so so so}", "input", json_of_text(task->path), "status",
            statuses[outcome], "terminal",
            json_of_text(conversion && conversion->model ? conversion->model->name : NULL), "pages",
            (json_int_t)(outcome == OUTCOME_CONVERTED ? conversion->tally.selected : 0), "outputs",
            names, "warnings", conversion ? json_of_warnings(&conversion->report) : json_array(),
            "error", json_of_text(outcome == OUTCOME_FAILED ? conversion->report.error : NULL)));
}

void ledger_note(Ledger *ledger, size_t task, const Conversion *conversion, char *const *outputs,
                 size_t output_count) {
    const Options *options = ledger->options;
    const char *name = task_name(&ledger->plan->tasks.items[task]);
    const Outcome outcome = !conversion                 ? OUTCOME_SKIPPED
                            : conversion->report.failed ? OUTCOME_FAILED
                                                        : OUTCOME_CONVERTED;
    pthread_mutex_lock(&ledger->lock);
    if (ledger->lines)
        add_report_line(&ledger->lines[task], &ledger->plan->tasks.items[task], outcome, conversion,
                        outputs, output_count);
    ledger_hide_progress(ledger);
    if (conversion && (!options->quiet || options->strict))
        say_warnings(name, &conversion->report);
    if (outcome == OUTCOME_FAILED && !conversion->error_said)
        say("%s: %s", name, conversion->report.error);
    if (options->verbose && outcome == OUTCOME_SKIPPED)
        say("%s: up to date", name);
    if (options->verbose && outcome == OUTCOME_CONVERTED)
        say("%s: %s, %" PRIu64 " sheet%s%s%s%s", name, conversion->model->name,
            conversion->tally.selected, conversion->tally.selected == 1 ? "" : "s",
            output_count > 0 ? " to " : "", output_count > 0 ? outputs[0] : "",
            output_count > 1 ? " and on" : "");
    ledger->counts[outcome]++;
    ledger->with_warnings += outcome == OUTCOME_CONVERTED && conversion->report.warning_count > 0;
    ledger_show_progress(ledger, noted(ledger));
    pthread_mutex_unlock(&ledger->lock);
}

void ledger_summarise(Ledger *ledger) {
    const Options *options = ledger->options;
    const size_t *counts = ledger->counts;
    ledger_hide_progress(ledger);
    // A script hears nothing of a run that went well.
    if (noted(ledger) < 2 || options->quiet ||
        (counts[OUTCOME_FAILED] == 0 && !options->verbose && !ledger->shows_progress))
        return;
    say("%zu files: %zu converted (%zu with warnings), %zu up to date, %zu failed", noted(ledger),
        counts[OUTCOME_CONVERTED], ledger->with_warnings, counts[OUTCOME_SKIPPED],
        counts[OUTCOME_FAILED]);
}
