// Removes unfinished files when a signal ends the run. A thread waits for the signals, so no
// handler and no global are needed.
#ifndef HARDCOPY_SIGNAL_WATCH_H
#define HARDCOPY_SIGNAL_WATCH_H

#include <pthread.h>
#include <stdatomic.h>

#include "cli/files/files.h"

typedef struct {
    // Held while a list of unfinished files changes, and while files are published.
    pthread_mutex_t lock;
    LIST(const Names *) unfinished;
    pthread_t thread;
    bool started;
    bool is_patient; // the first signal only asks the run to stop reading
    atomic_bool asked_to_stop;
} SignalWatch;

// Call it before any other thread starts. Without a thread, signals act as usual.
void signal_watch_start(SignalWatch *watch, bool is_patient);
void signal_watch_stop(SignalWatch *watch);

// The files that `paths` names, now or later, go if a signal comes. Hold the lock for both.
bool signal_watch_add(SignalWatch *watch, const Names *paths);
void signal_watch_remove(SignalWatch *watch, const Names *paths);

#endif
