// How each input fared: messages, the progress line, the closing summary and --report.
#ifndef HARDCOPY_OUTCOMES_H
#define HARDCOPY_OUTCOMES_H

#include <pthread.h>

#include "cli/batch/plan.h"
#include "library/conversion.h"

typedef enum { OUTCOME_CONVERTED, OUTCOME_SKIPPED, OUTCOME_FAILED, OUTCOME_COUNT } Outcome;

typedef struct {
    const Options *options;
    const Plan *plan;
    pthread_mutex_t lock;
    size_t counts[OUTCOME_COUNT];
    size_t with_warnings;
    bool shows_progress;
    bool has_many_images; // of one input
    Buffer *lines;        // of --report, one for each input
} Outcomes;

bool outcomes_open(Outcomes *outcomes, const Options *options, const Plan *plan);
void outcomes_close(Outcomes *outcomes);

// Any thread may call these. Each input is noted once; `conversion` is NULL if it was skipped.
void outcomes_note(Outcomes *outcomes, size_t planned, const Conversion *conversion,
                   char *const *outputs, size_t output_count);
// Redraws the progress line. It is called directly when inputs share one output, since they cannot
// be noted until that output is kept or given up.
void outcomes_show_progress(const Outcomes *outcomes, size_t done);
void outcomes_hide_progress(const Outcomes *outcomes);
void outcomes_summarise(Outcomes *outcomes);

#endif
