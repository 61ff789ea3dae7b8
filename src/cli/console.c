#include "cli/console.h"

#include <signal.h>
#include <stdarg.h>
#include <stdio.h>

#ifdef _WIN32
#include <io.h>
#define isatty _isatty
#else
#include <unistd.h>
#endif

enum { BAR_WIDTH = 40 };

static volatile sig_atomic_t caught;

static void catch_signal(int number) {
    caught = number;
    (void)signal(number, SIG_DFL); /* a second one ends the process at once */
}

static void watch(int number) {
    if (signal(number, catch_signal) == SIG_IGN)
        (void)signal(number, SIG_IGN);
}

static void draw_bar(console *c) {
    char bar[BAR_WIDTH + 1] = "";
    for (int i = 0; i < BAR_WIDTH; i++)
        bar[i] = i < c->percent * BAR_WIDTH / 100 ? '#' : '.';
    (void)fprintf(stderr, "\r[%s] %3d %%", bar, c->percent);
    c->bar_is_drawn = true;
}

static int show_progress(double done, void *user) {
    console *c = user;
    int percent = (int)(100 * done);
    if (percent != c->percent) {
        c->percent = percent;
        if (c->style == PROGRESS_LINES)
            (void)fprintf(stderr, "progress %d.%02d\n", percent / 100, percent % 100);
        if (c->style == PROGRESS_BAR)
            draw_bar(c);
        (void)fflush(stderr);
    }
    return caught;
}

static void show_warning(const char *message, void *user) {
    console_clear(user);
    console_complain("warning: %s", message);
}

void console_attach(console *c, hg_job *job, progress_style style) {
    *c = (console){style == PROGRESS_BAR && !isatty(2) ? PROGRESS_NONE : style, -1, false};
    hg_job_on_progress(job, show_progress, c);
    hg_job_on_warning(job, show_warning, c);
    watch(SIGINT);
    watch(SIGTERM);
#ifndef _WIN32
    watch(SIGHUP);
    (void)signal(SIGXFSZ, SIG_IGN); /* so that a file past its quota is an error like a full disk */
#endif
}

void console_clear(console *c) {
    if (c->bar_is_drawn)
        (void)fprintf(stderr, "\r%*s\r", BAR_WIDTH + 8, "");
    c->bar_is_drawn = false;
}

void console_complain(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)fputs("harvest-gis: ", stderr);
    (void)vfprintf(stderr, format, arguments);
    (void)fputc('\n', stderr);
    va_end(arguments);
}

void console_pass_signal_on(void) {
    if (caught)
        (void)raise(caught);
}
