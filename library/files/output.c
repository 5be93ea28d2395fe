#include "library/files/output.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "engine/base/numbers.h"

enum { MOST_HELD = 8 << 20 };

static bool cannot_write(const char *path, int error, Report *report) {
    return report_fail(report, "cannot write %s: %s",
                       strcmp(path, "-") == 0 ? "to standard output" : path, strerror(error));
}

static void hold(const Output *output) {
    if (output->guard.hold)
        output->guard.hold(output->guard.context);
}

static void release(const Output *output, bool has_named_file) {
    if (output->guard.release)
        output->guard.release(output->guard.context, has_named_file);
}

static bool note_unfinished(const Output *output, bool are_unfinished) {
    return !output->guard.note_unfinished ||
           output->guard.note_unfinished(output->guard.context, &output->hidden, are_unfinished);
}

static bool is_input(const Output *output, const struct stat *file) {
    return output->guard.is_input && output->guard.is_input(output->guard.context, file);
}

// A descriptor that the name stands for, or -1.
static int descriptor_named(const char *path) {
    static const char *const directories[] = {"/dev/fd/", "/proc/self/fd/"};
    uint64_t number = 0;
    for (size_t i = 0; i < COUNT_OF(directories); i++)
        if (bytes_start_with(bytes_of(path), directories[i]) &&
            parse_number(path + strlen(directories[i]), 0, INT32_MAX, &number))
            return (int)number;
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0)
        return STDOUT_FILENO;
    return strcmp(path, "/dev/stderr") == 0 ? STDERR_FILENO : -1;
}

// Writing goes through a symbolic link, as the shell's > does.
static char *final_name(const Output *output, size_t number, bool several) {
    return follow_links(numbered_name(output->name, number, several));
}

// The name is the same from run to run, so a resumed run clears what a killed one left.
static char *hidden_name(const char *path, size_t number) {
    Buffer hidden = {0};
    const char *name = base_name(path);
    buffer_printf(&hidden, "%.*s.hardcopy-%016" PRIx64 "-%zu.part", (int)(name - path), path,
                  digest(0, name, strlen(name)), number);
    return buffer_take_text(&hidden);
}

static bool begin_file(Output *output, Report *report) {
    const size_t count = output->pending.count;
    char *path = final_name(output, count + 1, count > 0);
    hold(output);
    int error =
        count > output->most_nameless || (count > 0 && !output->pending.items[count - 1].nameless)
            ? pending_file_park(&output->pending.items[count - 1], output->hidden.items[count - 1])
            : 0;
    if (!path || !LIST_RESERVE(output->pending, 1) ||
        !names_add(&output->hidden, hidden_name(path, count + 1)))
        error = ENOMEM;
    if (error == 0)
        error = pending_file_open(&output->pending.items[count], output->hidden.items[count]);
    if (error == 0 && output->guard.opened)
        output->guard.opened(output->pending.items[count].descriptor);
    if (error == 0)
        output->pending.count++;
    release(output, count > output->most_nameless ||
                        (error == 0 && !output->pending.items[count].nameless));
    free(path);
    return error == 0 || cannot_write(output->name.path, error, report);
}

// Checks in advance all that could stop the file from being renamed into place.
static bool may_take(const Output *output, const char *path, Report *report) {
    struct stat status;
    if (strcmp(path, output->name.path) != 0 && output->guard.is_other_output &&
        output->guard.is_other_output(output->guard.context, path))
        return report_fail(report, "%s is the output of another input too; rename one of them",
                           path);
    if (stat(path, &status) != 0)
        return errno == ENOENT || cannot_write(path, errno, report);
    if (is_input(output, &status))
        return report_fail(report, "%s is an input, and is not overwritten; choose another output",
                           path);
    if (!S_ISREG(status.st_mode))
        return cannot_write(path, S_ISDIR(status.st_mode) ? EISDIR : EEXIST, report);
    return access(path, W_OK) == 0 || cannot_write(path, errno, report);
}

static bool open_stream(Output *output, int descriptor, Report *report) {
    const char *path = output->name.path;
    struct stat status;
    output->stream = descriptor >= 0 ? fcntl(descriptor, F_DUPFD_CLOEXEC, 3)
                                     : open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    if (output->stream < 0 || fstat(output->stream, &status) != 0)
        return cannot_write(path, errno, report);
    if (is_input(output, &status))
        return report_fail(report, "the output is an input too; choose another");
    return !output->binary || !isatty(output->stream) ||
           report_fail(report, "binary output is not sent to a terminal; name a file");
}

bool output_open(Output *output, bool file_per_sheet, Report *report) {
    const int descriptor = descriptor_named(output->name.path);
    struct stat status;
    output->is_open = true;
    output->stream = -1;
    const bool exists = descriptor < 0 && stat(output->name.path, &status) == 0;
    if (descriptor >= 0 || (exists && !S_ISREG(status.st_mode))) {
        output->holds_back = file_per_sheet;
        return open_stream(output, descriptor, report);
    }
    hold(output);
    const bool watched = note_unfinished(output, true);
    release(output, false);
    return report_allocated(report, watched) &&
           (!exists || may_take(output, output->name.path, report)) && begin_file(output, report);
}

// Moves the bytes that are held back to a temporary file, once they reach MOST_HELD. If that file
// cannot be written, they stay in memory.
static void spill(Output *output) {
    Spool *spilled = &output->spilled;
    if (output->held.size < MOST_HELD ||
        !spool_replace(spilled, spilled->size, buffer_bytes(&output->held), &(Report){0}))
        return;
    spilled->size += output->held.size;
    output->held.size = 0;
}

bool output_write(Output *output, Bytes bytes, Report *report) {
    if (output->holds_back) {
        buffer_add(&output->held, bytes.data, bytes.size);
        spill(output);
        return report_allocated(report, !output->held.failed);
    }
    const int descriptor = output->stream >= 0
                               ? output->stream
                               : output->pending.items[output->pending.count - 1].descriptor;
    const int error = write_all(descriptor, bytes);
    output->broken |= error != 0;
    output->pipe_closed |= error == EPIPE;
    return error == 0 || cannot_write(output->name.path, error, report);
}

static bool sink_write(void *output, Bytes bytes, Report *report) {
    return output_write(output, bytes, report);
}

static bool sink_next_file(void *context, Report *report) {
    Output *output = context;
    if (output->stream < 0)
        return begin_file(output, report);
    // Nobody reads what goes to /dev/null, so it may take any number.
    output->spilled.size = output->held.size = 0;
    return strcmp(output->name.path, "/dev/null") == 0 ||
           report_fail(report, "there are several sheets, and a stream takes one image; choose one "
                               "with --pages, or use -o FILE");
}

ByteSink output_sink(Output *output) {
    return (ByteSink){sink_write, sink_next_file, output};
}

bool output_would_replace(const Output *output) {
    char *path = output->stream < 0 ? final_name(output, 1, output->pending.count > 1) : NULL;
    const bool exists = path && access(path, F_OK) == 0;
    free(path);
    return exists;
}

// The files are renamed last to first, so --update can take the first as proof that all are there.
static bool publish_files(Output *output, const Names *paths, Report *report) {
    int error = 0;
    hold(output);
    while (error == 0 && output->pending.count > 0) {
        const size_t last = output->pending.count - 1;
        error = pending_file_publish(&output->pending.items[last], output->hidden.items[last],
                                     paths->items[last]);
        if (error == 0)
            output->pending.count--;
    }
    release(output, error != 0);
    return error == 0 || cannot_write(paths->items[output->pending.count - 1], error, report);
}

// Removes pending files that a killed run left behind, if it had more sheets than this one.
static void remove_stale_parts(const Output *output, size_t count) {
    bool removed = true;
    const size_t nameless = output->most_nameless;
    for (size_t number = (count > nameless ? count : nameless) + 1; removed; number++) {
        char *path = numbered_name(output->name, number, true);
        char *hidden = path ? hidden_name(path, number) : NULL;
        removed = hidden && unlink(hidden) == 0;
        free(hidden);
        free(path);
    }
}

static bool release_held(Output *output, Report *report) {
    uint8_t chunk[1 << 16];
    output->holds_back = false;
    for (uint64_t at = 0; at < output->spilled.size; at += sizeof chunk) {
        const Bytes bytes = {chunk, (size_t)min_u64(output->spilled.size - at, sizeof chunk)};
        if (!spool_read(&output->spilled, at, chunk, bytes.size, report) ||
            !output_write(output, bytes, report))
            return false;
    }
    return output_write(output, buffer_bytes(&output->held), report);
}

bool output_publish(Output *output, Report *report) {
    if (output->stream >= 0) {
        return release_held(output, report) &&
               report_allocated(report, names_add(&output->published, strdup(output->name.path)));
    }
    Names paths = {0};
    const size_t count = output->pending.count;
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = report_allocated(report,
                              names_add(&paths, final_name(output, i + 1, count > 1)) &&
                                  names_add(&output->published,
                                            numbered_name(output->name, i + 1, count > 1))) &&
             may_take(output, paths.items[i], report);
    ok = ok && (paths.count == 0 || publish_files(output, &paths, report));
    names_free(&paths);
    remove_stale_parts(output, count);
    if (!ok)
        names_free(&output->published);
    return ok;
}

void output_close(Output *output) {
    if (!output->is_open)
        return;
    hold(output);
    for (size_t i = 0; i < output->pending.count; i++)
        pending_file_discard(&output->pending.items[i], output->hidden.items[i]);
    note_unfinished(output, false);
    release(output, false);
    if (output->stream >= 0)
        close(output->stream);
    free(output->pending.items);
    names_free(&output->hidden);
    names_free(&output->published);
    buffer_free(&output->held);
    spool_close(&output->spilled);
    *output = (Output){0};
}
