#include "cli/batch/signal_watch.h"

#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "engine/base/numbers.h"

enum { STACK_SIZE = 256 * 1024, STOP_SIGNAL = SIGURG };

// A signal that the parent ignores, as nohup does, stays ignored.
static sigset_t watched_signals(void) {
    static const int ending[] = {SIGINT, SIGTERM, SIGHUP};
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, STOP_SIGNAL);
    for (size_t i = 0; i < COUNT_OF(ending); i++) {
        struct sigaction action;
        if (sigaction(ending[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(&signals, ending[i]);
    }
    return signals;
}

static void *wait_for_signal(void *context) {
    SignalWatch *watch = context;
    int received = 0;
    // A signal that is sent both to a process and to its group arrives twice, and must count once.
    for (time_t first = 0;;) {
        if (sigwait(&watch->signals, &received) != 0 || received == STOP_SIGNAL)
            return NULL;
        first = atomic_exchange(&watch->asked_to_stop, true) ? first : time(NULL);
        if (!watch->is_patient || time(NULL) - first > 1)
            break;
    }
    pthread_mutex_lock(&watch->lock);
    for (size_t i = 0; i < watch->unfinished.count; i++)
        for (size_t j = 0; j < watch->unfinished.items[i]->count; j++)
            unlink(watch->unfinished.items[i]->items[j]);
    pthread_sigmask(SIG_UNBLOCK, &watch->signals, NULL);
    (void)raise(received);
    _exit(128 + received);
}

void signal_watch_open(SignalWatch *watch, bool is_patient) {
    *watch = (SignalWatch){
        .lock = PTHREAD_MUTEX_INITIALIZER, .signals = watched_signals(), .is_patient = is_patient};
    // With these signals ignored, a write fails with EPIPE or EFBIG, and gets the same cleanup as
    // any other failure.
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    // The first process of a container ignores any signal that it does not wait for.
    if (is_patient || getpid() == 1)
        signal_watch_start(watch);
}

void signal_watch_start(SignalWatch *watch) {
    pthread_attr_t attributes;
    if (watch->tried)
        return;
    watch->tried = true;
    if (pthread_attr_init(&attributes) != 0)
        return;
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    pthread_sigmask(SIG_BLOCK, &watch->signals, NULL);
    watch->started = pthread_create(&watch->thread, &attributes, wait_for_signal, watch) == 0;
    if (!watch->started)
        pthread_sigmask(SIG_UNBLOCK, &watch->signals, NULL);
    pthread_attr_destroy(&attributes);
}

void signal_watch_lock(SignalWatch *watch) {
    if (!watch->started)
        pthread_sigmask(SIG_BLOCK, &watch->signals, NULL);
    pthread_mutex_lock(&watch->lock);
}

void signal_watch_unlock(SignalWatch *watch) {
    pthread_mutex_unlock(&watch->lock);
    if (!watch->started)
        pthread_sigmask(SIG_UNBLOCK, &watch->signals, NULL);
}

void signal_watch_close(SignalWatch *watch) {
    if (watch->started && pthread_kill(watch->thread, STOP_SIGNAL) == 0)
        pthread_join(watch->thread, NULL);
    free(watch->unfinished.items);
}

bool signal_watch_add(SignalWatch *watch, const Names *paths) {
    return LIST_PUSH(watch->unfinished, paths);
}

void signal_watch_remove(SignalWatch *watch, const Names *paths) {
    for (size_t i = 0; i < watch->unfinished.count; i++)
        if (watch->unfinished.items[i] == paths)
            watch->unfinished.items[i] = watch->unfinished.items[--watch->unfinished.count];
}
