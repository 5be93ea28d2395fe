// An output is DIR/STEM.EXT. Inputs that would share one keep more of their names or paths, round
// by round, until they differ.
#include "cli/batch/claims.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli/files/input.h"
#include "engine/base/numbers.h"

typedef enum { KEEP_STEM, KEEP_EXTENSION, KEEP_ALL } Keeping;

typedef struct {
    Task *task;
    Keeping keeping;
    size_t kept_from; // in the task's path
    bool checked;     // it has been found to be a capture
    bool raised;      // it has left its first name
} Claim;

typedef struct {
    const Options *options;
    LIST(Claim) claims;
    bool changed;
    bool failed; // memory ran out
} Court;

static bool is_compression(const char *extension) {
    static const char *const extensions[] = {".gz", ".xz", ".bz2", ".zst"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++)
        if (strcasecmp(extension, extensions[i]) == 0)
            return true;
    return false;
}

// No part of a path may lead out of the output directory.
static void add_relative_path(Buffer *out, const char *path) {
    while (*path) {
        const size_t length = strcspn(path, "/");
        const bool is_last = path[length] == '\0';
        if (length == 2 && strncmp(path, "..", 2) == 0)
            buffer_add_text(out, "__/");
        else if (is_last || length > (path[0] == '.' ? 1 : 0))
            buffer_add(out, path, length + !is_last);
        path += length + !is_last;
    }
}

static void drop_extension(Buffer *name) {
    const char *text = buffer_text(name);
    name->size = (size_t)(extension_of(text) - text);
}

static void make_name(Court *court, Claim *claim) {
    Task *task = claim->task;
    Buffer name = {0};
    add_relative_path(&name,
                      strcmp(task->path, "-") == 0 ? "stdin" : task->path + claim->kept_from);
    if (claim->keeping != KEEP_ALL && is_compression(extension_of(buffer_text(&name))))
        drop_extension(&name);
    if (claim->keeping == KEEP_STEM)
        drop_extension(&name);
    buffer_printf(&name, ".%s", court->options->format->extension);
    free(task->output);
    task->output = name.failed ? NULL : join_path(court->options->output_dir, buffer_text(&name));
    court->failed |= !task->output;
    buffer_free(&name);
}

// A picture beside its capture, or a missing file, has no claim on a name.
static void rule_out_if_no_capture(Court *court, Claim *claim) {
    Task *task = claim->task;
    if (claim->checked)
        return;
    Report report = {0};
    Input input;
    Capture capture = {0};
    InputReader reader = {.input = &input, .looks_ahead = true};
    if (!input_open(&input, task->path, &report) ||
        !capture_open(&capture, input_source(&reader), &court->options->capture, &report)) {
        task->problem = strdup(report.error);
        court->failed |= !task->problem;
    }
    claim->checked = true;
    capture_close(&capture);
    input_close(&input);
}

static bool stands(const Claim *claim) {
    return !claim->task->problem && !claim->task->repeated;
}

static bool are_namesakes(const Claim *a, const Claim *b) {
    return strcmp(base_name(a->task->path), base_name(b->task->path)) == 0;
}

// A group is in the order of its names.
static bool has_namesake(const Claim *group, size_t count, size_t index) {
    for (size_t i = index; i-- > 0 && are_namesakes(&group[i], &group[index]);)
        if (stands(&group[i]))
            return true;
    for (size_t i = index + 1; i < count && are_namesakes(&group[i], &group[index]); i++)
        if (stands(&group[i]))
            return true;
    return false;
}

static bool keep_more(Claim *claim, bool of_path) {
    const char *path = claim->task->path;
    if (of_path && claim->kept_from > 0) {
        do
            claim->kept_from--;
        while (claim->kept_from > 0 && path[claim->kept_from - 1] != '/');
        return true;
    }
    if (of_path || claim->keeping == KEEP_ALL)
        return false;
    claim->keeping++;
    return true;
}

// An input keeps the name that it would have alone if the others have come to it in giving way, or
// only by losing .xz, .bz2 or .zst.
static bool has_first_right(const Claim *claim) {
    const char *extension = extension_of(claim->task->path);
    return !claim->raised && (!is_compression(extension) || strcasecmp(extension, ".gz") == 0);
}

// Neither gets the name, so that what is there already stays as it is.
static void refuse(Court *court, Claim *group, size_t count) {
    const Task *rivals[2] = {NULL, NULL};
    for (size_t i = 0; i < count && !rivals[1]; i++)
        if (stands(&group[i]))
            rivals[rivals[0] ? 1 : 0] = group[i].task;
    for (size_t i = 0; i < count && rivals[1]; i++) {
        Task *task = group[i].task;
        if (!stands(&group[i]))
            continue;
        Buffer problem = {0};
        buffer_printf(&problem,
                      "%s would be the output of %s too; rename one of them, or convert them apart",
                      task->output, (task == rivals[0] ? rivals[1] : rivals[0])->path);
        task->problem = buffer_take_text(&problem);
        court->failed |= !task->problem;
    }
}

static void settle(Court *court, Claim *group, size_t count) {
    size_t standing = 0;
    size_t with_first_right = 0;
    const Claim *previous = NULL;
    for (size_t i = 0; i < count; i++) {
        if (stands(&group[i]))
            rule_out_if_no_capture(court, &group[i]);
        if (!stands(&group[i]))
            continue;
        group[i].task->repeated = previous && same_place(previous->task->path, group[i].task->path);
        previous = group[i].task->repeated ? previous : &group[i];
        standing += stands(&group[i]);
        with_first_right += stands(&group[i]) && has_first_right(&group[i]);
    }
    bool moved = false;
    for (size_t i = 0; i < count && standing > 1; i++) {
        Claim *claim = &group[i];
        if (!stands(claim) || (with_first_right == 1 && has_first_right(claim)) ||
            !keep_more(claim, has_namesake(group, count, i)))
            continue;
        make_name(court, claim);
        claim->raised = moved = true;
    }
    if (!moved)
        refuse(court, group, count);
    court->changed |= moved;
}

// Within a group, two ways of naming one file end up side by side.
static int compare_claims(const void *left, const void *right) {
    const Task *a = ((const Claim *)left)->task;
    const Task *b = ((const Claim *)right)->task;
    int order = strcmp(a->output, b->output);
    order = order != 0 ? order : strcmp(base_name(a->path), base_name(b->path));
    order = order != 0 ? order : compare_file_ids(&a->file, &b->file);
    return order != 0 ? order : (a > b) - (a < b);
}

static void hear_round(Court *court) {
    Claim *claims = court->claims.items;
    const size_t count = court->claims.count;
    qsort(claims, count, sizeof *claims, compare_claims);
    court->changed = false;
    for (size_t first = 0, end = 0; first < count && !court->failed; first = end) {
        while (end < count && strcmp(claims[first].task->output, claims[end].task->output) == 0)
            end++;
        if (end - first > 1)
            settle(court, claims + first, end - first);
    }
}

bool name_outputs(Plan *plan, const Options *options) {
    Court court = {.options = options};
    for (size_t i = 0; i < plan->tasks.count; i++) {
        Task *task = &plan->tasks.items[i];
        Claim claim = {.task = task, .kept_from = task->name_from};
        if (task->problem)
            continue;
        make_name(&court, &claim);
        court.failed |= !LIST_PUSH(court.claims, claim);
    }
    for (court.changed = court.claims.items != NULL; court.changed && !court.failed;)
        hear_round(&court);
    for (size_t i = 0; i < court.claims.count; i++)
        court.failed |= !LIST_PUSH(plan->by_output, court.claims.items[i].task);
    free(court.claims.items);
    return !court.failed;
}
