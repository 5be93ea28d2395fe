// Removes unfinished files when a signal ends the run. A thread waits for the signals, so no
// handler and no global are needed.
#ifndef HARDCOPY_JANITOR_H
#define HARDCOPY_JANITOR_H

#include <pthread.h>
#include <stdatomic.h>

#include "cli/files/files.h"

typedef struct {
    pthread_mutex_t lock; // held while a litter list changes, and while files are published
    LIST(const Names *) litter;
    pthread_t thread;
    bool started;
    bool is_patient; // the first signal only asks the run to stop reading
    atomic_bool asked_to_stop;
} Janitor;

// Call it before any other thread starts. Without a thread, signals act as usual.
void janitor_start(Janitor *janitor, bool is_patient);
void janitor_stop(Janitor *janitor);

// The files that `paths` names, now or later, go if a signal comes. Hold the lock for both.
bool janitor_watch(Janitor *janitor, const Names *paths);
void janitor_forget(Janitor *janitor, const Names *paths);

#endif
