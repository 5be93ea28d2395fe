#include "cli/files/janitor.h"

#include <signal.h>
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
    Janitor *janitor = context;
    const sigset_t signals = watched_signals();
    int received = 0;
    // One that is sent to a process and to its group comes twice at once.
    for (time_t first = 0;;) {
        if (sigwait(&signals, &received) != 0 || received == STOP_SIGNAL)
            return NULL;
        first = atomic_exchange(&janitor->asked_to_stop, true) ? first : time(NULL);
        if (!janitor->is_patient || time(NULL) - first > 1)
            break;
    }
    pthread_mutex_lock(&janitor->lock);
    for (size_t i = 0; i < janitor->litter.count; i++)
        for (size_t j = 0; j < janitor->litter.items[i]->count; j++)
            unlink(janitor->litter.items[i]->items[j]);
    pthread_sigmask(SIG_UNBLOCK, &signals, NULL);
    (void)raise(received);
    _exit(128 + received);
}

void janitor_start(Janitor *janitor, bool is_patient) {
    *janitor = (Janitor){.lock = PTHREAD_MUTEX_INITIALIZER, .is_patient = is_patient};
    // Writes then fail with EPIPE or EFBIG, and are cleaned up after like any other.
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    const sigset_t signals = watched_signals();
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return;
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    janitor->started = pthread_create(&janitor->thread, &attributes, wait_for_signal, janitor) == 0;
    if (!janitor->started)
        pthread_sigmask(SIG_UNBLOCK, &signals, NULL);
    pthread_attr_destroy(&attributes);
}

void janitor_stop(Janitor *janitor) {
    if (janitor->started && pthread_kill(janitor->thread, STOP_SIGNAL) == 0)
        pthread_join(janitor->thread, NULL);
    free(janitor->litter.items);
}

bool janitor_watch(Janitor *janitor, const Names *paths) {
    return LIST_PUSH(janitor->litter, paths);
}

void janitor_forget(Janitor *janitor, const Names *paths) {
    for (size_t i = 0; i < janitor->litter.count; i++)
        if (janitor->litter.items[i] == paths)
            janitor->litter.items[i] = janitor->litter.items[--janitor->litter.count];
}
