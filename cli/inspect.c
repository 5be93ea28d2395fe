// hardcopy-inspect: says what a capture is, and how it is read.
#include <inttypes.h>

#include "cli/batch/plan.h"
#include "cli/help.h"
#include "cli/json_output.h"
#include "cli/messages.h"
#include "cli/trace.h"
#include "engine/base/unicode.h"
#include "library/files/input.h"
#include "printers/printer.h"

typedef struct {
    const PlannedInput *planned;
    Report report;
    Capture capture;
    Tally tally;
} Findings;

static void add_container(Buffer *out, const Capture *capture) {
    for (size_t i = 0; i < capture->wrapper_count; i++)
        buffer_printf(out, "%s%s", i > 0 ? ", " : "", capture->wrappers[i]);
    if (capture->wrapper_count == 0)
        buffer_add_text(out, "none");
}

static void add_verdicts(Buffer *out, const Verdicts *verdicts) {
    for (Topic topic = 0; topic < TOPIC_COUNT; topic++) {
        for (size_t i = 0; i < verdicts->counts[topic]; i++) {
            const Verdict *verdict = &verdicts->on[topic][i];
            buffer_printf(out, "  %-10s ", i == 0 ? topic_name(topic) : "");
            if (i > 0)
                buffer_printf(out, "from byte %" PRIu64 ", ", verdict->offset);
            add_printable(out, verdict->value);
            // The parity's name needs no reason beside it.
            if (topic != TOPIC_PARITY)
                buffer_printf(out, topic == TOPIC_TERMINAL ? ": %s" : " (%s)", verdict->reason);
            buffer_add_byte(out, '\n');
        }
    }
}

static void add_summary(Buffer *out, const Findings *findings) {
    const Capture *capture = &findings->capture;
    add_printable(out, input_name(findings->planned));
    buffer_add_text(out, "\n  container  ");
    add_container(out, capture);
    buffer_add_byte(out, '\n');
    add_verdicts(out, &capture->reading.verdicts);
    buffer_printf(out, "  duration   %.3f s", capture_duration(capture));
    if (!capture->clock.is_recorded)
        buffer_printf(out, " (at %d baud, as it has no times)", capture_baud(capture));
    buffer_add_byte(out, '\n');
    buffer_printf(out, "  bytes      %" PRIu64 "\n  pages      %" PRIu64 "\n  warnings   %zu\n",
                  capture->size, findings->tally.made, findings->report.warning_count);
    for (size_t i = 0; i < findings->report.warning_count; i++) {
        buffer_add_text(out, "    ");
        add_warning(out, &findings->report.warnings[i]);
        buffer_add_byte(out, '\n');
    }
}

static void add_json(Buffer *out, const Findings *findings) {
    Buffer container = {0};
    add_container(&container, &findings->capture);
    out->failed |= container.failed;
    add_inspection_json(out, findings->planned->path, buffer_text(&container), &findings->capture,
                        findings->tally.made, &findings->report);
    buffer_free(&container);
}

static bool inspect(const PlannedInput *planned, const Options *options) {
    Findings findings = {.planned = planned};
    Report *report = &findings.report;
    Tracer tracer = {.json = options->json};
    // Counting sheets costs nothing, so their limit is no reason to stop.
    Limits limits = options->conversion.capture.limits;
    limits.most[LIMIT_SHEETS] = UINT64_MAX;
    const PrintJob job = {.medium = &picture_medium,
                          .options = &options->conversion.print,
                          .limits = &limits,
                          .report = report,
                          .context = &tracer,
                          .traced = options->trace ? trace_command : NULL};
    Input input = {0};
    InputReader reader = {.input = &input};
    if (planned->problem)
        report_fail(report, "%s", planned->problem);
    else if (input_open(&input, planned->path, report) &&
             capture_open(&findings.capture, input_source(&reader), &options->conversion.capture,
                          report))
        print_capture(&findings.capture, &job, &findings.tally);
    capture_close(&findings.capture);
    input_close(&input);
    Buffer summary = {0};
    if (options->json)
        add_json(&summary, &findings);
    else if (findings.capture.reading.detection.model)
        add_summary(&summary, &findings);
    const bool written = trace_finish(&tracer) && print_out(&summary);
    buffer_free(&summary);
    if (report->failed)
        say("%s: %s", input_name(planned), report->error);
    return written && !report->failed && !(options->conversion.strict && report->warning_count > 0);
}

int main(int argc, char **argv) {
    Options options;
    if (!parse_options(&options, TOOL_INSPECT, argc, argv))
        return EXIT_USAGE;
    if (options.action != RUN)
        return show_information(&options, TOOL_INSPECT);
    Plan plan;
    const bool planned = plan_make(&plan, &options);
    bool all_read = planned;
    for (size_t i = 0; planned && i < plan.inputs.count; i++)
        all_read = inspect(&plan.inputs.items[i], &options) && all_read;
    plan_free(&plan);
    options_free(&options);
    return all_read ? EXIT_DONE : EXIT_NOT_CONVERTED;
}
