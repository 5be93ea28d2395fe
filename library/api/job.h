// What is behind the library's handle.
#ifndef HARDCOPY_JOB_H
#define HARDCOPY_JOB_H

#include <locale.h>

#include "library/conversion.h"
#include "library/files/files.h"
#include "library/hardcopy.h"

typedef struct {
    const OptionRow *option;
    char *value;
} JobOption;

// A file, unless it has a reader or is in memory.
typedef struct {
    char *name;
    bool is_in_memory;
    Buffer bytes;
    hardcopy_reader *reader;
    void *context;
} JobInput;

// Of the last conversion. Zero is none.
typedef struct {
    LIST(hardcopy_output) outputs;
    LIST(Buffer) files; // in memory
    LIST(hardcopy_warning) warnings;
    LIST(hardcopy_guess) guesses;
    Names strings; // owns the strings that the lists above point to
    uint64_t sheets;
} Results;

struct hardcopy_job {
    LIST(JobOption) options;
    LIST(JobInput) inputs;
    hardcopy_writer *reply_writer;
    void *reply_context;
    atomic_bool is_cancelled;
    locale_t c_locale; // the caller's may write a comma for a decimal point
    Report report;
    Results results;
};

void job_forget_inputs(hardcopy_job *job);

// These two give false when memory runs out.
bool results_note(Results *results, size_t input, const Report *report, const Verdicts *verdicts);
bool results_list_outputs(Results *results, const Names *paths);
void results_free(Results *results);

#endif
