#include "library/files/input.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "engine/base/numbers.h"
#include "engine/base/temporary.h"
#include "library/files/files.h"

// In milliseconds: the quiet that makes a pause, and the longest wait for one.
enum { PAUSE = 40, LONGEST_WAIT = 250 };
enum { READS_AFTER_STOP = 16 };

bool input_open(Input *input, const char *path, Report *report) {
    const bool standard = strcmp(path, "-") == 0;
    *input = (Input){.path = path,
                     .descriptor =
                         standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY)};
    struct stat status;
    input->owned = !standard && input->descriptor >= 0;
    if (input->descriptor < 0 || fstat(input->descriptor, &status) != 0)
        return report_fail(report, "cannot open it: %s", strerror(errno));
    input->start = S_ISREG(status.st_mode) ? lseek(input->descriptor, 0, SEEK_CUR) : -1;
    input->seekable = input->start >= 0;
    return true;
}

double seconds_now(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

Input input_of_memory(Bytes bytes, const char *name) {
    return (Input){.path = name, .descriptor = -1, .memory = bytes, .seekable = true};
}

Input input_of_source(Source source) {
    return (Input){.path = source.name, .descriptor = -1, .source = source};
}

// Reads at `offset`, or onward where that is negative.
static size_t read_some(int descriptor, uint8_t *into, size_t room, int64_t offset,
                        Report *report) {
    for (;;) {
        const ssize_t size =
            offset < 0 ? read(descriptor, into, room) : pread(descriptor, into, room, offset);
        if (size >= 0)
            return (size_t)size;
        if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, -1);
        else if (errno != EINTR)
            return report_fail(report, "cannot read it: %s", strerror(errno));
    }
}

static size_t read_onward(const Input *input, uint8_t *into, size_t room, Report *report) {
    return input->source.read ? input->source.read(input->source.context, into, room, report)
                              : read_some(input->descriptor, into, room, -1, report);
}

static size_t read_memory(Bytes bytes, uint64_t offset, uint8_t *into, size_t room) {
    const Bytes rest = bytes_before(bytes_after(bytes, (size_t)offset), room);
    if (rest.size > 0)
        memcpy(into, rest.data, rest.size);
    return rest.size;
}

static bool cannot_keep(Report *report, int error) {
    return temporary_fail(report, error, ", or name a file instead of the pipe");
}

bool input_keep(Input *input, uint64_t most, bool needed, Report *report) {
    if (input->seekable)
        return true;
    input->copy = temporary_open();
    if (!input->copy)
        return !needed || cannot_keep(report, errno);
    while (input->copied < most && !input->copied_all && input->spilled.size == 0) {
        uint8_t chunk[STREAM_CHUNK];
        const Bytes bytes = {chunk, read_onward(input, chunk, sizeof chunk, report)};
        const int error = write_all(fileno(input->copy), bytes);
        if (error != 0 && needed)
            return cannot_keep(report, error);
        if (error != 0)
            buffer_add(&input->spilled, bytes.data, bytes.size);
        else
            input->copied += bytes.size;
        input->copied_all = bytes.size == 0 || !report_allocated(report, !input->spilled.failed);
    }
    return !report->failed;
}

void input_close(Input *input) {
    if (input->copy)
        (void)fclose(input->copy);
    if (input->owned)
        close(input->descriptor);
    buffer_free(&input->spilled);
    *input = (Input){0};
}

static bool is_ready(const Input *input, int milliseconds) {
    return poll(&(struct pollfd){.fd = input->descriptor, .events = POLLIN}, 1, milliseconds) != 0;
}

// Whether a live input has gone quiet. A steady trickle never does, so it counts as pausing after
// each LONGEST_WAIT.
static bool input_pauses(void *context) {
    InputReader *reader = context;
    const Input *input = reader->input;
    const bool pauses =
        !input->seekable && !input->copy &&
        (seconds_now() - reader->busy_since > LONGEST_WAIT / 1000.0 || !is_ready(input, PAUSE));
    reader->busy_since = pauses ? 0 : reader->busy_since;
    return pauses;
}

// Once `stop` is set, what is in the pipe is still read, but only for about READS_AFTER_STOP reads,
// so that an endless writer cannot keep the run alive.
static size_t read_live(InputReader *reader, uint8_t *into, size_t room, Report *report) {
    while (!is_ready(reader->input, PAUSE))
        if (atomic_load(reader->stop))
            return 0;
    if (atomic_load(reader->stop) && reader->reads_since_stop++ > READS_AFTER_STOP)
        return 0;
    if (reader->busy_since == 0)
        reader->busy_since = seconds_now();
    return read_some(reader->input->descriptor, into, room, -1, report);
}

static size_t read_input(void *context, uint8_t *into, size_t room, Report *report) {
    InputReader *reader = context;
    const Input *input = reader->input;
    const uint64_t offset = reader->offset;
    size_t size = 0;
    if (reader->most > 0)
        room = min_size(room, (size_t)(reader->most - offset));
    if (reader->limits && !limits_may_go_on(reader->limits, report))
        return 0;
    if (input->seekable && input->descriptor < 0) {
        size = read_memory(input->memory, offset, into, room);
    } else if (input->seekable) {
        size = read_some(input->descriptor, into, room, input->start + (int64_t)offset, report);
    } else if (offset < input->copied) {
        size = read_some(fileno(input->copy), into, (size_t)min_u64(room, input->copied - offset),
                         (int64_t)offset, report);
    } else if (offset - input->copied < input->spilled.size) {
        size = read_memory(buffer_bytes(&input->spilled), offset - input->copied, into, room);
    } else if (!reader->looks_ahead && !input->copied_all) {
        size = reader->stop ? read_live(reader, into, room, report)
                            : read_onward(input, into, room, report);
    }
    reader->offset += size;
    return size;
}

Source input_source(InputReader *reader) {
    return (Source){read_input, reader, reader->stop ? input_pauses : NULL, reader->input->path};
}

bool input_read_whole(const char *path, Buffer *contents, Report *report) {
    Input input;
    for (size_t size = input_open(&input, path, report); size > 0; contents->size += size) {
        uint8_t *room = buffer_room(contents, STREAM_CHUNK);
        size = report_allocated(report, room != NULL)
                   ? read_some(input.descriptor, room, STREAM_CHUNK, -1, report)
                   : 0;
    }
    input_close(&input);
    return !report->failed;
}
