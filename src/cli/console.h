/* What the program prints of its own: progress and warnings on stderr, and the help. */
#ifndef HG_CLI_CONSOLE_H
#define HG_CLI_CONSOLE_H

#include "base/os.h"
#include "harvest_gis.h"

typedef enum { PROGRESS_BAR, PROGRESS_LINES, PROGRESS_NONE } progress_style;

typedef struct {
    progress_style style;
    int percent; /* the last shown, or -1 */
    bool bar_is_drawn;
    double first_done, first_s, drawn_s; /* of the first report, and when the bar was last drawn */
} console;

/* A bar shows only on a terminal. */
void console_attach(console *c, hg_job *job, progress_style style);
void console_clear(console *c);

/* Prints one line on stderr, after the program's name. */
void console_complain(const char *format, ...) HG_PRINTF(1);

/* The same for the last line before the process ends: from any thread, and below the bar. */
void console_say_last(const char *message);

/* --help, from the library's table of options. */
void help_print_commands(void);
void help_print_command(const hg_command_info *command);

#endif
