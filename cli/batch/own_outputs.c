#include "cli/batch/own_outputs.h"

#include <stdlib.h>
#include <string.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include "engine/base/ascii.h"
#include "engine/base/numbers.h"
#include "library/files/input.h"
#include "printers/media/medium.h"
#include "printers/printer.h"

enum { COMPARED_SIZE = 16 << 20 };

#ifdef __linux__
static const char mark[] = "user.hardcopy";

void mark_as_output(int descriptor) {
    (void)fsetxattr(descriptor, mark, "1", 1, 0);
}

static bool is_marked(const char *path) {
    return getxattr(path, mark, NULL, 0) > 0;
}
#else
void mark_as_output(int descriptor) {
    (void)descriptor;
}

static bool is_marked(const char *path) {
    (void)path;
    return false;
}
#endif

typedef struct {
    Source file;
    uint64_t matched;
    bool differs, ended;
} Comparison;

// A sink that compares a conversion with an existing file. It reports a failure as soon as the
// answer is known, since that is how a conversion is stopped.
static bool compare(void *context, Bytes made, Report *report) {
    Comparison *comparison = context;
    uint8_t held[4096];
    while (made.size > 0 && !comparison->differs && !comparison->ended) {
        const size_t size = comparison->file.read(comparison->file.context, held,
                                                  min_size(made.size, sizeof held), report);
        comparison->differs = memcmp(held, made.data, size) != 0;
        comparison->matched += size;
        comparison->ended = size == 0 || comparison->matched >= COMPARED_SIZE;
        made = bytes_after(made, size);
    }
    return !(comparison->differs || comparison->ended) || report_fail(report, "compared");
}

// Whether the file is an earlier text output of this input. The log may have grown since, so the
// file need only match the start of today's output.
static bool is_text_of(const char *path, const char *source, const Options *options) {
    Report report = {0};
    Input inputs[2] = {0};
    InputReader readers[2] = {{.input = &inputs[0]}, {.input = &inputs[1], .looks_ahead = true}};
    Comparison comparison = {0};
    Capture capture = {0};
    Writer writer = {.format = options->conversion.format,
                     .options = &options->conversion.print,
                     .limits = &options->conversion.capture.limits,
                     .sink = {.write = compare, .context = &comparison},
                     .report = &report};
    const PrintJob job = {.writer = &writer,
                          .medium = options->conversion.format->medium,
                          .options = writer.options,
                          .limits = writer.limits,
                          .report = &report,
                          .source = source};
    if (input_open(&inputs[0], path, &report) && input_open(&inputs[1], source, &report) &&
        capture_open(&capture, input_source(&readers[1]), &options->conversion.capture, &report) &&
        writer_open(&writer)) {
        comparison.file = input_source(&readers[0]);
        if (print_capture(&capture, &job, &(Tally){0}) && writer_finish(&writer))
            compare(&comparison, bytes_of("\n"), &report);
    }
    writer_close(&writer);
    capture_close(&capture);
    input_close(&inputs[0]);
    input_close(&inputs[1]);
    return comparison.ended && !comparison.differs && comparison.matched > 0;
}

static int compare_paths(const void *left, const void *right) {
    return strcmp((*(const PlannedInput *const *)left)->path,
                  (*(const PlannedInput *const *)right)->path);
}

typedef struct {
    const Options *options;
    const PlannedInput **sorted;
    size_t count;
} Inputs;

static size_t first_not_before(const Inputs *inputs, const char *path, size_t length) {
    size_t low = 0;
    for (size_t high = inputs->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (strncmp(inputs->sorted[middle]->path, path, length) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

// Whether `planned` is an earlier output of another input. That input's path must be the first
// `length` bytes of planned->path, followed by nothing or by extensions.
static bool has_source(const Inputs *inputs, const PlannedInput *planned, size_t length,
                       const Format *format) {
    const bool is_current = format == inputs->options->conversion.format;
    for (size_t i = first_not_before(inputs, planned->path, length);
         i < inputs->count && strncmp(inputs->sorted[i]->path, planned->path, length) == 0; i++) {
        const char *source = inputs->sorted[i]->path;
        if ((source[length] != '.' && source[length] != '\0') ||
            bytes_start_with(bytes_of(source), planned->path) || is_marked(source))
            continue;
        if (is_marked(planned->path) ||
            (is_current &&
             (format->medium->has_pictures || is_text_of(planned->path, source, inputs->options))))
            return true;
    }
    return false;
}

static bool is_in_place(const PlannedInput *planned, const Options *options) {
    char *mirror = join_path(options->output_dir, planned->path + planned->name_from);
    const bool same = mirror && same_place(mirror, planned->path);
    free(mirror);
    return same;
}

static bool is_own_output(const Inputs *inputs, const PlannedInput *planned) {
    const char *extension = extension_of(planned->path);
    const Format *format = *extension ? format_named(extension + 1) : NULL;
    if (!format || strcmp(extension + 1, format->extension) != 0 || planned->problem ||
        !is_in_place(planned, inputs->options))
        return false;
    if (planned->was_found && format == inputs->options->conversion.format &&
        format->medium->has_pictures)
        return true;
    const size_t stem = (size_t)(extension - planned->path);
    size_t unnumbered = stem;
    while (unnumbered > 0 && is_digit((uint8_t)planned->path[unnumbered - 1]))
        unnumbered--;
    const bool is_numbered = format->file_per_sheet && stem - unnumbered >= 3 && unnumbered > 1 &&
                             planned->path[unnumbered - 1] == '-';
    return has_source(inputs, planned, stem, format) ||
           (is_numbered && has_source(inputs, planned, unnumbered - 1, format));
}

bool drop_own_outputs(Plan *plan, const Options *options) {
    const size_t count = plan->inputs.count;
    Inputs inputs = {options, calloc(count + 1, sizeof(PlannedInput *)), count};
    bool *dropped = calloc(count + 1, sizeof *dropped);
    const bool allocated = inputs.sorted && dropped;
    for (size_t i = 0; allocated && i < count; i++)
        inputs.sorted[i] = &plan->inputs.items[i];
    if (allocated)
        qsort(inputs.sorted, count, sizeof(PlannedInput *), compare_paths);
    for (size_t i = 0; allocated && i < count; i++)
        dropped[i] = is_own_output(&inputs, &plan->inputs.items[i]);
    plan->inputs.count = allocated ? 0 : count;
    for (size_t i = 0; allocated && i < count; i++) {
        if (dropped[i])
            free(plan->inputs.items[i].path);
        else
            plan->inputs.items[plan->inputs.count++] = plan->inputs.items[i];
    }
    free(inputs.sorted);
    free(dropped);
    return allocated;
}
