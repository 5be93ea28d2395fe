#include "cli/plan.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "cli/input.h"
#include "cli/messages.h"

typedef struct {
    Plan *plan;
    const Options *options;
    struct stat output_dir;
    bool has_output_dir;
    bool failed; // memory ran out
} Planner;

const char *task_name(const Task *task) {
    return strcmp(task->path, "-") == 0 ? "stdin" : task->path;
}

// DIR/STEM.EXT, where the stem has lost .gz and one more extension.
static char *output_for(const Options *options, const char *relative) {
    char *path = join_path(options->output_dir, strcmp(relative, "-") == 0 ? "stdin" : relative);
    if (!path)
        return NULL;
    if (strcasecmp(extension_of(path), ".gz") == 0)
        path[extension_of(path) - path] = '\0';
    Buffer output = {0};
    buffer_printf(&output, "%.*s.%s", (int)(extension_of(path) - path), path,
                  options->format->extension);
    free(path);
    return buffer_take_text(&output);
}

static void remember_input(Planner *planner, const struct stat *status) {
    if (S_ISREG(status->st_mode))
        planner->failed |=
            !LIST_PUSH(planner->plan->inputs, (FileId){status->st_dev, status->st_ino});
}

static void add_task(Planner *planner, const char *path, const char *relative,
                     const char *problem) {
    const bool with_output = planner->options->output_dir && !problem;
    const Task task = {.path = strdup(path),
                       .output = with_output ? output_for(planner->options, relative) : NULL,
                       .problem = problem ? strdup(problem) : NULL};
    if (task.path && (task.output || !with_output) && (task.problem || !problem) &&
        LIST_PUSH(planner->plan->tasks, task))
        return;
    free(task.path);
    free(task.output);
    free(task.problem);
    planner->failed = true;
}

static int is_shown(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

static int by_name(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

// Pushes the entries last first, so that they come off the stack in order.
static void push_entries(Planner *planner, Names *stack, const char *directory) {
    struct dirent **entries = NULL;
    int count = scandir(directory, &entries, is_shown, by_name);
    if (count < 0)
        add_task(planner, directory, "", strerror(errno));
    while (count-- > 0) {
        planner->failed |= !names_add(stack, join_path(directory, entries[count]->d_name));
        free(entries[count]);
    }
    free(entries);
}

// Hidden files, links to directories and the output directory are passed over. So are the
// pictures of an earlier run, in a tree that is converted in place.
static void walk(Planner *planner, const char *root, const struct stat *root_status) {
    const Format *format = planner->options->format;
    const bool holds_pictures = planner->has_output_dir &&
                                same_file(root_status, &planner->output_dir) &&
                                format->medium == MEDIUM_PICTURE;
    Names stack = {0};
    push_entries(planner, &stack, root);
    while (stack.count > 0 && !planner->failed) {
        char *path = stack.items[--stack.count];
        struct stat status;
        if (lstat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
            if (!planner->has_output_dir || !same_file(&status, &planner->output_dir))
                push_entries(planner, &stack, path);
        } else if (stat(path, &status) != 0) {
            add_task(planner, path, "", strerror(errno));
        } else if (S_ISREG(status.st_mode) &&
                   !(holds_pictures && *extension_of(path) &&
                     strcmp(extension_of(path) + 1, format->extension) == 0)) {
            remember_input(planner, &status);
            add_task(planner, path, path + strlen(root) + (path[strlen(root)] == '/'), NULL);
        }
        free(path);
    }
    names_free(&stack);
}

static void add_argument(Planner *planner, const char *path) {
    struct stat status;
    const bool known =
        (strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &status) : stat(path, &status)) == 0;
    if (known && S_ISDIR(status.st_mode)) {
        walk(planner, path, &status);
        return;
    }
    if (known)
        remember_input(planner, &status);
    add_task(planner, path, base_name(path), NULL);
}

static bool add_listed(Planner *planner) {
    const Options *options = planner->options;
    FILE *list = strcmp(options->files_from, "-") == 0 ? stdin : fopen(options->files_from, "r");
    const int separator = options->nul_separated ? '\0' : '\n';
    char *line = NULL;
    size_t room = 0;
    struct stat status;
    if (list && fstat(fileno(list), &status) == 0)
        remember_input(planner, &status);
    for (bool first = true; list; first = false) {
        ssize_t length = getdelim(&line, &room, separator, list);
        if (length <= 0)
            break;
        length -= line[length - 1] == separator;
        length -= length > 0 && !options->nul_separated && line[length - 1] == '\r';
        line[length] = '\0';
        const char *path =
            line + (first && bytes_start_with(bytes_of(line), "\xEF\xBB\xBF") ? 3 : 0);
        if (*path)
            add_argument(planner, path);
    }
    const bool read = list && !ferror(list);
    if (!read)
        say("%s: cannot read the list of files: %s", options->files_from, strerror(errno));
    free(line);
    if (list && list != stdin)
        (void)fclose(list);
    return read;
}

static int compare_ids(const void *left, const void *right) {
    const FileId *a = left;
    const FileId *b = right;
    return a->device != b->device ? (a->device > b->device) - (a->device < b->device)
                                  : (a->inode > b->inode) - (a->inode < b->inode);
}

static int compare_outputs(const void *left, const void *right) {
    return strcmp((*(Task *const *)left)->output, (*(Task *const *)right)->output);
}

// A picture beside its capture, or a missing file, has no claim on a name.
static void rule_out_if_no_capture(Planner *planner, Task *task) {
    Report report = {0};
    Input input;
    Capture capture = {0};
    InputReader reader = {.input = &input, .looks_ahead = true};
    if (!input_open(&input, task->path, &report) ||
        !capture_open(&capture, input_source(&reader), &planner->options->capture, &report)) {
        task->problem = strdup(report.error);
        planner->failed |= !task->problem;
    }
    capture_close(&capture);
    input_close(&input);
}

// Neither of two claimants gets the name, so that what is there already stays as it is.
static void settle_claims(Planner *planner, Task **claimants, size_t count) {
    const Task *sound[2] = {NULL, NULL};
    for (size_t i = 0; i < count; i++) {
        rule_out_if_no_capture(planner, claimants[i]);
        claimants[i]->repeated = sound[0] && same_place(sound[0]->path, claimants[i]->path);
        if (!claimants[i]->problem && !claimants[i]->repeated)
            sound[sound[0] != NULL] = claimants[i];
    }
    for (size_t i = 0; i < count && sound[1]; i++) {
        Task *task = claimants[i];
        if (task->problem || task->repeated)
            continue;
        Buffer problem = {0};
        buffer_printf(&problem,
                      "%s would be the output of %s too; rename one of them, or convert them apart",
                      task->output, sound[task == sound[0]]->path);
        task->problem = buffer_take_text(&problem);
        planner->failed |= !task->problem;
    }
}

static void find_shared_outputs(Planner *planner) {
    Plan *plan = planner->plan;
    for (size_t i = 0; i < plan->tasks.count; i++)
        if (plan->tasks.items[i].output)
            planner->failed |= !LIST_PUSH(plan->by_output, &plan->tasks.items[i]);
    Task **sorted = plan->by_output.items;
    if (!sorted)
        return;
    qsort(sorted, plan->by_output.count, sizeof(Task *), compare_outputs);
    for (size_t first = 0, end = 0; first < plan->by_output.count; first = end) {
        while (end < plan->by_output.count && compare_outputs(&sorted[first], &sorted[end]) == 0)
            end++;
        if (end - first > 1)
            settle_claims(planner, sorted + first, end - first);
    }
}

bool plan_make(Plan *plan, const Options *options) {
    *plan = (Plan){0};
    Planner planner = {.plan = plan, .options = options};
    planner.has_output_dir =
        options->output_dir && stat(options->output_dir, &planner.output_dir) == 0;
    for (size_t i = 0; i < options->input_count; i++)
        add_argument(&planner, options->inputs[i]);
    if (options->files_from && !add_listed(&planner))
        return false;
    if (options->input_count == 0 && !options->files_from)
        add_argument(&planner, "-");
    if (plan->inputs.items)
        qsort(plan->inputs.items, plan->inputs.count, sizeof(FileId), compare_ids);
    find_shared_outputs(&planner);
    if (planner.failed)
        say("out of memory");
    return !planner.failed;
}

void plan_free(Plan *plan) {
    for (size_t i = 0; i < plan->tasks.count; i++) {
        free(plan->tasks.items[i].path);
        free(plan->tasks.items[i].output);
        free(plan->tasks.items[i].problem);
    }
    free(plan->tasks.items);
    free(plan->inputs.items);
    free(plan->by_output.items);
}

bool plan_has_input(const Plan *plan, const struct stat *file) {
    const FileId id = {file->st_dev, file->st_ino};
    return plan->inputs.items &&
           bsearch(&id, plan->inputs.items, plan->inputs.count, sizeof id, compare_ids);
}

static int compare_path(const void *path, const void *task) {
    return strcmp(path, (*(Task *const *)task)->output);
}

bool plan_has_output(const Plan *plan, const char *path) {
    return plan->by_output.items && bsearch(path, plan->by_output.items, plan->by_output.count,
                                            sizeof(Task *), compare_path);
}
