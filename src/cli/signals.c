/* A job cannot be asked to stop within a long call of GDAL or GEOS, so it is not asked: a thread of
 * its own takes the signal, and ends the process. */
#ifndef _WIN32
#define _XOPEN_SOURCE 700 // NOLINT: the standard's own name
#endif

#include "cli/signals.h"

#include "cli/console.h"

#include <signal.h>

#ifdef _WIN32

/* Windows calls it in a new thread. */
static void stop(int number) {
    console_say_last(hg_abandon());
    (void)raise(number);
}

void signals_watch(void) {
    (void)signal(SIGINT, stop);
}

#else
#include <errno.h>
#include <pthread.h>
#include <unistd.h>

/* A handler may do next to nothing, so it only hands its number to the waiting thread. */
static int channel[2];

static void catch_signal(int number) {
    int before = errno;
    ssize_t written = write(channel[1], &number, sizeof number);
    (void)written;
    errno = before;
}

static void *await_signal(void *unused) {
    int number;
    if (read(channel[0], &number, sizeof number) != sizeof number) return unused;
    const char *outcome = hg_abandon();
    alarm(1); /* stderr may be a pipe that nobody reads */
    (void)signal(SIGPIPE, SIG_IGN);
    console_say_last(outcome);
    (void)signal(number, SIG_DFL);
    (void)raise(number);
    _exit(128 + number); /* the first process of a container outlives its own signals */
}

/* One that the caller ignores, as nohup does, stays ignored. */
static void watch(int number) {
    struct sigaction action;
    if (sigaction(number, NULL, &action) != 0 || action.sa_handler == SIG_IGN) return;
    action.sa_handler = catch_signal;
    action.sa_flags = SA_RESTART;
    sigaction(number, &action, NULL);
}

void signals_watch(void) {
    (void)signal(SIGXFSZ, SIG_IGN); /* so that a file past its quota is an error like a full disk */
    pthread_t thread;
    if (pipe(channel) != 0 || pthread_create(&thread, NULL, await_signal, NULL) != 0) return;
    pthread_detach(thread);
    watch(SIGINT);
    watch(SIGTERM);
    watch(SIGHUP);
}
#endif
