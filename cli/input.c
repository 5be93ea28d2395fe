#include "cli/input.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "cli/files.h"
#include "engine/base/numbers.h"

bool input_open(Input *input, const char *path, Report *report) {
    const bool standard = strcmp(path, "-") == 0;
    *input = (Input){.descriptor =
                         standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY)};
    struct stat status;
    input->owned = !standard && input->descriptor >= 0;
    if (input->descriptor < 0 || fstat(input->descriptor, &status) != 0)
        return report_fail(report, "cannot open it: %s", strerror(errno));
    input->start = S_ISREG(status.st_mode) ? lseek(input->descriptor, 0, SEEK_CUR) : -1;
    input->seekable = input->start >= 0;
    return true;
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

static bool cannot_keep(Report *report, int error) {
    return report_fail(report, "cannot keep a temporary copy of it: %s; name a file instead",
                       strerror(error));
}

bool input_keep(Input *input, uint64_t most, bool needed, Report *report) {
    if (input->seekable)
        return true;
    input->copy = tmpfile();
    if (!input->copy)
        return !needed || cannot_keep(report, errno);
    while (input->copied < most && !input->copied_all && input->spilled.size == 0) {
        uint8_t chunk[STREAM_CHUNK];
        const Bytes bytes = {chunk, read_some(input->descriptor, chunk, sizeof chunk, -1, report)};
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

static size_t read_input(void *context, uint8_t *into, size_t room, Report *report) {
    InputReader *reader = context;
    const Input *input = reader->input;
    const uint64_t offset = reader->offset;
    size_t size = 0;
    if (input->seekable) {
        size = read_some(input->descriptor, into, room, input->start + (int64_t)offset, report);
    } else if (offset < input->copied) {
        size = read_some(fileno(input->copy), into, min_size(room, input->copied - offset),
                         (int64_t)offset, report);
    } else if (offset - input->copied < input->spilled.size) {
        const Bytes rest = bytes_after(buffer_bytes(&input->spilled), offset - input->copied);
        size = min_size(room, rest.size);
        memcpy(into, rest.data, size);
    } else if (!reader->looks_ahead && !input->copied_all) {
        size = read_some(input->descriptor, into, room, -1, report);
    }
    reader->offset += size;
    return size;
}

Source input_source(InputReader *reader) {
    return (Source){read_input, reader};
}
