// What a terminal passes to its printer: a job in a printer's language, or else running text.
#ifndef HARDCOPY_PASSED_JOB_H
#define HARDCOPY_PASSED_JOB_H

#include "engine/capture/reading/reading.h"
#include "printers/copies/continuous.h"

// Set the first two, and zero the rest.
typedef struct {
    Continuous *continuous;
    const Reading *reading;

    Buffer raw, text;  // what has come for the port and for the paper, while it may be either
    Terminal *printer; // once it has turned out to be a job
} PassedJob;

// `routes` is a set of PrintRoute.
void passed_job_take(PassedJob *passed, Bytes bytes, unsigned routes);
// Decides whether the bytes so far are a job or running text, and prints them. A job's printer
// stays open for more.
void passed_job_flush(PassedJob *passed);
// The same, and a job's last page is printed.
void passed_job_end(PassedJob *passed);
void passed_job_free(PassedJob *passed);

#endif
