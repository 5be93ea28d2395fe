// Removes unfinished files when a signal ends the run. A thread waits for the signals, so no
// handler and no global are needed. Most small jobs have only a nameless file, and need no thread.
#ifndef HARDCOPY_SIGNAL_WATCH_H
#define HARDCOPY_SIGNAL_WATCH_H

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>

#include "library/files/files.h"

typedef struct {
    // Held while a list of unfinished files changes, and while files are published.
    pthread_mutex_t lock;
    LIST(const Names *) unfinished;
    pthread_t thread;
    sigset_t signals;
    bool tried, started;
    bool is_patient; // the first signal only asks the run to stop reading
    atomic_bool asked_to_stop;
} SignalWatch;

void signal_watch_open(SignalWatch *watch, bool is_patient);
// Starts the thread that waits for signals. Call it before any other thread starts, and before
// unlocking if an unfinished file has a name on disk. Without the thread, signals act as usual.
void signal_watch_start(SignalWatch *watch);
void signal_watch_close(SignalWatch *watch);

// No signal ends the run between these.
void signal_watch_lock(SignalWatch *watch);
void signal_watch_unlock(SignalWatch *watch);

// Once `paths` is added, a signal removes the files that it lists, including any that are listed
// later. Hold the lock for both calls.
bool signal_watch_add(SignalWatch *watch, const Names *paths);
void signal_watch_remove(SignalWatch *watch, const Names *paths);

#endif
