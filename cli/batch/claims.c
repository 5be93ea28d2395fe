// An output is DIR/STEM.EXT. Inputs that would share one keep more of their names or paths, round
// by round, until they differ.
#include "cli/batch/claims.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "engine/base/numbers.h"
#include "library/files/input.h"

typedef enum { KEEP_STEM, KEEP_EXTENSION, KEEP_ALL } Keeping;

typedef struct {
    PlannedInput *planned;
    Keeping keeping;
    size_t kept_from; // in the input's path
    bool checked;     // it has been found to be a capture
    bool raised;      // it has left its first name
} Claim;

typedef struct {
    const Options *options;
    LIST(Claim) claims;
    bool changed;
    bool failed; // memory ran out
} Naming;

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
        const size_t with_slash = is_last ? length : length + 1;
        if (length == 2 && strncmp(path, "..", 2) == 0)
            buffer_add_text(out, "__/");
        else if (is_last || length > (path[0] == '.' ? 1 : 0))
            buffer_add(out, path, with_slash);
        path += with_slash;
    }
}

static void drop_extension(Buffer *name) {
    const char *text = buffer_text(name);
    name->size = (size_t)(extension_of(text) - text);
}

static void make_name(Naming *naming, Claim *claim) {
    PlannedInput *planned = claim->planned;
    Buffer name = {0};
    add_relative_path(&name,
                      strcmp(planned->path, "-") == 0 ? "stdin" : planned->path + claim->kept_from);
    if (claim->keeping != KEEP_ALL && is_compression(extension_of(buffer_text(&name))))
        drop_extension(&name);
    if (claim->keeping == KEEP_STEM)
        drop_extension(&name);
    buffer_printf(&name, ".%s", naming->options->conversion.format->extension);
    free(planned->output);
    planned->output =
        name.failed ? NULL : join_path(naming->options->output_dir, buffer_text(&name));
    naming->failed |= !planned->output;
    buffer_free(&name);
}

// An input that is no capture, such as a picture beside one, or that is missing, must not compete
// for an output's name.
static void rule_out_if_no_capture(Naming *naming, Claim *claim) {
    PlannedInput *planned = claim->planned;
    if (claim->checked)
        return;
    Report report = {0};
    Input input;
    Capture capture = {0};
    InputReader reader = {.input = &input, .looks_ahead = true};
    if (!input_open(&input, planned->path, &report) ||
        !capture_open(&capture, input_source(&reader), &naming->options->conversion.capture,
                      &report)) {
        planned->problem = strdup(report.error);
        naming->failed |= !planned->problem;
    }
    claim->checked = true;
    capture_close(&capture);
    input_close(&input);
}

static bool stands(const Claim *claim) {
    return !claim->planned->problem && !claim->planned->repeated;
}

static bool are_namesakes(const Claim *a, const Claim *b) {
    return strcmp(base_name(a->planned->path), base_name(b->planned->path)) == 0;
}

// Whether another input that still wants this output name has the same base name. The group is
// sorted by base name, so only neighbours need be looked at.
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
    const char *path = claim->planned->path;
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

// Whether the input has a first right to its output name: it has not been renamed, and its name has
// lost no .xz, .bz2 or .zst. If just one of several rivals has that right, it keeps the name.
static bool has_first_right(const Claim *claim) {
    const char *extension = extension_of(claim->planned->path);
    return !claim->raised && (!is_compression(extension) || strcasecmp(extension, ".gz") == 0);
}

// Neither of two rivals gets the name, so a file that is already there is not overwritten.
static void refuse(Naming *naming, Claim *group, size_t count) {
    const PlannedInput *rivals[2] = {NULL, NULL};
    for (size_t i = 0; i < count && !rivals[1]; i++)
        if (stands(&group[i]))
            rivals[rivals[0] ? 1 : 0] = group[i].planned;
    for (size_t i = 0; i < count && rivals[1]; i++) {
        PlannedInput *planned = group[i].planned;
        if (!stands(&group[i]))
            continue;
        Buffer problem = {0};
        buffer_printf(&problem,
                      "%s would be the output of %s too; rename one of them, or convert them apart",
                      planned->output, (planned == rivals[0] ? rivals[1] : rivals[0])->path);
        planned->problem = buffer_take_text(&problem);
        naming->failed |= !planned->problem;
    }
}

static bool give_way(Naming *naming, Claim *group, size_t count, bool spares_first_right) {
    bool moved = false;
    for (size_t i = 0; i < count; i++) {
        Claim *claim = &group[i];
        if (!stands(claim) || (spares_first_right && has_first_right(claim)) ||
            !keep_more(claim, has_namesake(group, count, i)))
            continue;
        make_name(naming, claim);
        claim->raised = moved = true;
    }
    return moved;
}

static void settle(Naming *naming, Claim *group, size_t count) {
    size_t standing = 0;
    size_t with_first_right = 0;
    const Claim *previous = NULL;
    for (size_t i = 0; i < count; i++) {
        if (stands(&group[i]))
            rule_out_if_no_capture(naming, &group[i]);
        if (!stands(&group[i]))
            continue;
        group[i].planned->repeated =
            previous && same_place(previous->planned->path, group[i].planned->path);
        previous = group[i].planned->repeated ? previous : &group[i];
        if (stands(&group[i]))
            standing++;
        if (stands(&group[i]) && has_first_right(&group[i]))
            with_first_right++;
    }
    // The input with the best claim is renamed too, if none of its rivals can be.
    const bool moved = standing > 1 && (give_way(naming, group, count, with_first_right == 1) ||
                                        give_way(naming, group, count, false));
    if (!moved)
        refuse(naming, group, count);
    naming->changed |= moved;
}

// Within a group, two ways of naming one file end up side by side.
static int compare_claims(const void *left, const void *right) {
    const PlannedInput *a = ((const Claim *)left)->planned;
    const PlannedInput *b = ((const Claim *)right)->planned;
    int order = strcmp(a->output, b->output);
    order = order != 0 ? order : strcmp(base_name(a->path), base_name(b->path));
    order = order != 0 ? order : compare_file_ids(&a->file, &b->file);
    return order != 0 ? order : compare_numbers((uintptr_t)a, (uintptr_t)b);
}

static void hear_round(Naming *naming) {
    Claim *claims = naming->claims.items;
    const size_t count = naming->claims.count;
    qsort(claims, count, sizeof *claims, compare_claims);
    naming->changed = false;
    for (size_t first = 0, end = 0; first < count && !naming->failed; first = end) {
        while (end < count &&
               strcmp(claims[first].planned->output, claims[end].planned->output) == 0)
            end++;
        if (end - first > 1)
            settle(naming, claims + first, end - first);
    }
}

bool name_outputs(Plan *plan, const Options *options) {
    Naming naming = {.options = options};
    for (size_t i = 0; i < plan->inputs.count; i++) {
        PlannedInput *planned = &plan->inputs.items[i];
        Claim claim = {.planned = planned, .kept_from = planned->name_from};
        if (planned->problem)
            continue;
        make_name(&naming, &claim);
        naming.failed |= !LIST_PUSH(naming.claims, claim);
    }
    for (naming.changed = naming.claims.items != NULL; naming.changed && !naming.failed;)
        hear_round(&naming);
    for (size_t i = 0; i < naming.claims.count; i++)
        naming.failed |= !LIST_PUSH(plan->by_output, naming.claims.items[i].planned);
    free(naming.claims.items);
    return !naming.failed;
}
