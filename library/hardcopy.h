/* libhardcopy: converts captures of terminals and printers to text, pictures and documents.
 *
 * A job holds options, inputs and one output. It may be used by one thread at a time, and separate
 * jobs by separate threads. The library never prints, exits, or handles a signal. */
#ifndef HARDCOPY_H
#define HARDCOPY_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

typedef struct hardcopy_job hardcopy_job;

/* The first three are the command's exit statuses too. hardcopy_error() says what went wrong. */
typedef enum {
    HARDCOPY_OK,
    HARDCOPY_FAILED,
    HARDCOPY_BAD_OPTION,
    HARDCOPY_CANCELLED
} hardcopy_status;

const char *hardcopy_version(void);

/* Gives NULL when memory runs out. hardcopy_free() takes NULL too. */
hardcopy_job *hardcopy_new(void);
void hardcopy_free(hardcopy_job *job);

/* Sets one of the command's long options, named without its dashes: ("theme", "nord"). `value` is
 * NULL for an option that takes none. Options last from one conversion to the next. */
hardcopy_status hardcopy_set(hardcopy_job *job, const char *name, const char *value);
/* The names that it takes, and the values of those that have a fixed set. NULL past the last. */
const char *hardcopy_option_name(size_t index);
const char *hardcopy_option_value(const char *name, size_t index);

/* Fills up to `room` bytes. Gives how many, 0 at the end, or a negative number for a failure. */
typedef ptrdiff_t hardcopy_reader(void *context, void *into, size_t room);
/* Gives 0, or another number for a failure. `file` counts from 0, and goes up with each sheet in a
 * format such as PNG that has one to a file. */
typedef int hardcopy_writer(void *context, size_t file, const void *bytes, size_t size);

/* Each adds an input to the next conversion. Bytes in memory are copied. `name` is for titles and
 * bookmarks, and may be NULL. */
hardcopy_status hardcopy_add_file(hardcopy_job *job, const char *path);
hardcopy_status hardcopy_add_memory(hardcopy_job *job, const char *name, const void *bytes,
                                    size_t size);
hardcopy_status hardcopy_add_reader(hardcopy_job *job, const char *name, hardcopy_reader *reader,
                                    void *context);

/* Sends `writer` the replies that the terminal would give its host. NULL turns this off. */
void hardcopy_take_replies(hardcopy_job *job, hardcopy_writer *writer, void *context);

/* Each converts the inputs, in order, into one output, and then forgets them. If one input fails,
 * so does the whole.
 *
 * A file is named as by -o: its extension chooses the format unless "format" is set, and several
 * images become a-001.png and so on. It appears whole, or not at all. */
hardcopy_status hardcopy_convert_to_file(hardcopy_job *job, const char *path);
hardcopy_status hardcopy_convert_to_memory(hardcopy_job *job);
hardcopy_status hardcopy_convert_to_writer(hardcopy_job *job, hardcopy_writer *writer,
                                           void *context);

/* Stops the job's conversion, or its next if none is running. Any thread may call it at any time,
 * and so may a callback or a signal handler. */
void hardcopy_cancel(hardcopy_job *job);

/* What follows describes the last conversion, and lasts until the next. A function with an index
 * gives NULL past the last. Later versions may add members at the end of these structs. */

typedef struct {
    const char *path;  /* of a file; else NULL */
    const void *bytes; /* of an output in memory, with a NUL after them; else NULL */
    size_t size;
} hardcopy_output;

typedef struct {
    size_t input; /* counts from 0 */
    const char *message;
    int64_t offset; /* of its first occurrence in the unwrapped input, or -1 */
    uint64_t count;
} hardcopy_warning;

/* As hardcopy-inspect shows them. */
typedef struct {
    size_t input;
    const char *topic, *value, *reason; /* such as "terminal", "vt52", and why */
    const char *option;                 /* that overrules it */
    int64_t offset;                     /* from which it holds */
} hardcopy_guess;

const hardcopy_output *hardcopy_output_at(const hardcopy_job *job, size_t index);
const hardcopy_warning *hardcopy_warning_at(const hardcopy_job *job, size_t index);
const hardcopy_guess *hardcopy_guess_at(const hardcopy_job *job, size_t index);
uint64_t hardcopy_sheet_count(const hardcopy_job *job);
/* Why the last call that gave a status failed, or "". */
const char *hardcopy_error(const hardcopy_job *job);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
