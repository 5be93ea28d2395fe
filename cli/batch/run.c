#include "cli/batch/run.h"

#include <stdlib.h>
#include <string.h>

bool destination_open(Destination *destination, Batch *batch, OutputName name, Lettering *lettering,
                      Report *report) {
    const Options *options = batch->options;
    *destination = (Destination){
        .output = {.name = name,
                   .binary = options->format->binary,
                   .plan = &batch->plan,
                   .watch = &batch->watch,
                   .most_nameless = batch->most_nameless,
                   .is_marked = options->output_dir != NULL},
        .writer = {.format = options->format,
                   .options = &options->print,
                   .limits = &options->capture.limits,
                   .lettering = lettering,
                   .sink = output_sink(&destination->output),
                   .report = report,
                   .has_several_inputs = !options->output_dir && batch->plan.inputs.count > 1,
                   .file_per_sheet = options->format->file_per_sheet ||
                                     (name_always_numbers(name) && !options->format->finish)},
    };
    return output_open(&destination->output, options->format->file_per_sheet, report) &&
           writer_open(&destination->writer);
}

bool destination_publish(Destination *destination, Report *report) {
    destination->writer.report = report;
    return writer_finish(&destination->writer) && output_publish(&destination->output, report);
}

void destination_close(Destination *destination) {
    writer_close(&destination->writer);
    output_close(&destination->output);
}

static bool is_newer(const char *path, const PlannedInput *inputs, size_t count) {
    struct stat output;
    if (!path || stat(path, &output) != 0 || !S_ISREG(output.st_mode))
        return false;
    for (size_t i = 0; i < count; i++) {
        struct stat input;
        if (inputs[i].problem || strcmp(inputs[i].path, "-") == 0 ||
            stat(inputs[i].path, &input) != 0 || same_file(&input, &output))
            return false;
        const struct timespec made = output.st_mtim;
        if (made.tv_sec != input.st_mtim.tv_sec ? made.tv_sec < input.st_mtim.tv_sec
                                                : made.tv_nsec < input.st_mtim.tv_nsec)
            return false;
    }
    return true;
}

char *current_output(const Batch *batch, OutputName name, const PlannedInput *inputs,
                     size_t count) {
    const Options *options = batch->options;
    const int namings = !options->update ? 0 : options->format->file_per_sheet ? 2 : 1;
    for (int several = 0; several < namings; several++) {
        char *path = numbered_name(name, 1, several);
        if (is_newer(path, inputs, count) && !(several && plan_has_output(&batch->plan, path)))
            return path;
        free(path);
    }
    return NULL;
}
