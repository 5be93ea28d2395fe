// How each input fared: messages, the progress line, the closing summary and --report.
#ifndef HARDCOPY_LEDGER_H
#define HARDCOPY_LEDGER_H

#include <pthread.h>

#include "cli/batch/convert.h"

typedef enum { OUTCOME_CONVERTED, OUTCOME_SKIPPED, OUTCOME_FAILED, OUTCOME_COUNT } Outcome;

typedef struct {
    const Options *options;
    const Plan *plan;
    pthread_mutex_t lock;
    size_t counts[OUTCOME_COUNT];
    size_t with_warnings;
    bool shows_progress;
    Buffer *lines; // of --report, one for each task
} Ledger;

bool ledger_open(Ledger *ledger, const Options *options, const Plan *plan);
void ledger_close(Ledger *ledger);

// Any thread may call these. Each task is noted once; `conversion` is NULL if it was skipped.
void ledger_note(Ledger *ledger, size_t task, const Conversion *conversion, char *const *outputs,
                 size_t output_count);
// For inputs that are done, but cannot be noted yet.
void ledger_show_progress(const Ledger *ledger, size_t done);
void ledger_hide_progress(const Ledger *ledger);
void ledger_summarise(Ledger *ledger);

#endif
