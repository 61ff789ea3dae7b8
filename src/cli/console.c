#include "cli/console.h"

#include <stdarg.h>
#include <stdio.h>

enum { BAR_WIDTH = 40, LINE_WIDTH = BAR_WIDTH + 28 };

/* Before this much time and work, the pace is not known. */
static const double SETTLING_S = 1, SETTLING_SHARE = 0.002;

/* Words the time left, at the pace since the first report, which leaves out what a resumed run
 * began with. */
static void write_time_left(const console *c, double done, char *words, size_t size) {
    double spent_s = c->drawn_s - c->first_s, share = done - c->first_done;
    if (spent_s < SETTLING_S || share < SETTLING_SHARE) return;
    long seconds = (long)(spent_s * (1 - done) / share) + 1, minutes = (seconds + 30) / 60;
    if (seconds < 100)
        (void)snprintf(words, size, "%ld s left", seconds);
    else if (minutes < 100)
        (void)snprintf(words, size, "%ld min left", minutes);
    else
        (void)snprintf(words, size, "%ld h %ld min left", minutes / 60, minutes % 60);
}

static void draw_bar(console *c, double done) {
    char bar[BAR_WIDTH + 1] = "", left[64] = "";
    for (int i = 0; i < BAR_WIDTH; i++)
        bar[i] = i < c->percent * BAR_WIDTH / 100 ? '#' : '.';
    c->drawn_s = hg_os_clock_s();
    write_time_left(c, done, left, sizeof left);
    (void)fprintf(stderr, "\r[%s] %3d %%  %-18s", bar, c->percent, left);
    c->bar_is_drawn = true;
}

static int show_progress(double done, void *user) {
    console *c = user;
    int percent = (int)(100 * done);
    bool has_moved = percent != c->percent;
    if (c->percent < 0) {
        c->first_done = done;
        c->first_s = hg_os_clock_s();
    }
    c->percent = percent;
    if (c->style == PROGRESS_LINES && has_moved)
        (void)fprintf(stderr, "progress %d.%02d\n", percent / 100, percent % 100);
    if (c->style == PROGRESS_BAR && (has_moved || hg_os_clock_s() >= c->drawn_s + 1))
        draw_bar(c, done);
    (void)fflush(stderr);
    return 0;
}

static void show_warning(const char *message, void *user) {
    console_clear(user);
    console_complain("warning: %s", message);
}

void console_attach(console *c, hg_job *job, progress_style style) {
    if (style == PROGRESS_BAR && !hg_os_stderr_is_terminal()) style = PROGRESS_NONE;
    *c = (console){style, .percent = -1};
    hg_job_on_progress(job, show_progress, c);
    hg_job_on_warning(job, show_warning, c);
}

void console_clear(console *c) {
    if (c->bar_is_drawn) (void)fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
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

void console_say_last(const char *message) {
    (void)fprintf(stderr, "%sharvest-gis: %s\n", hg_os_stderr_is_terminal() ? "\n" : "", message);
}
