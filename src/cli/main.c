/* The program: turns arguments into a job, runs it and prints. */
#include "cli/console.h"
#include "cli/help.h"
#include "cli/signals.h"

#include <stdio.h>
#include <string.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

typedef struct {
    const hg_command_info *command;
    bool command_is_named, has_operand;
    enum { RUN, SHOW_HELP, SHOW_VERSION } action;
    progress_style progress;
    hg_job *job;
} invocation;

static const hg_command_info *find_command(const char *name) {
    const hg_command_info *command;
    for (size_t i = 0; (command = hg_command_at(i)) && strcmp(command->name, name) != 0;)
        i++;
    return command;
}

static bool takes_value(const invocation *call, const char *name) {
    const hg_option_info *option;
    for (size_t i = 0; (option = hg_option_at(call->command->name, i)); i++)
        if (strcmp(option->name, name) == 0) return option->value != NULL;
    return false;
}

static bool set(const invocation *call, const char *name, const char *value) {
    if (hg_job_set(call->job, name, value) == HG_OK) return true;
    console_complain("%s", hg_job_error(call->job));
    return false;
}

static bool take_own_switch(invocation *call, const char *word) {
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
        call->action = SHOW_HELP;
    else if (strcmp(word, "--version") == 0)
        call->action = SHOW_VERSION;
    else if (strcmp(word, "--progress") == 0)
        call->progress = PROGRESS_LINES;
    else if (strcmp(word, "--quiet") == 0)
        call->progress = PROGRESS_NONE;
    else
        return false;
    return true;
}

static bool take_operand(invocation *call, const char *word) {
    const char *name = takes_value(call, "plan") ? "plan" : "problem";
    if (*word != '-' && takes_value(call, "part")) return set(call, "part", word);
    if (*word != '-' && !call->has_operand && takes_value(call, name)) {
        call->has_operand = true;
        return set(call, name, word);
    }
    console_complain("unexpected '%s'; options start with --, and a value with spaces needs quotes",
                     word);
    return false;
}

/* Takes --name VALUE, --name=VALUE or -o VALUE, and returns the words that are left; NULL after a
 * complaint. */
static char **take_option(invocation *call, char **words) {
    char *word = *words++;
    bool is_short = strcmp(word, "-o") == 0;
    if (!is_short && strncmp(word, "--", 2) != 0) return take_operand(call, word) ? words : NULL;
    const char *name = is_short ? "output" : word + 2;
    char *value = strchr(word, '=');
    if (value)
        *value++ = '\0';
    else if (takes_value(call, name) && *words && strncmp(*words, "--", 2) != 0)
        value = *words++;
    return set(call, name, value) ? words : NULL;
}

static hg_status run(const invocation *call) {
    console c;
    console_attach(&c, call->job, call->progress);
    signals_watch();
    hg_status status = hg_job_run(call->job);
    console_clear(&c);
    if (fputs(hg_job_output(call->job), stdout) == EOF || fflush(stdout) == EOF) {
        console_complain("the result cannot be printed; check where stdout goes");
        return HG_FAILED;
    }
    if (status != HG_OK) console_complain("%s", hg_job_error(call->job));
    return status;
}

static hg_status act(invocation *call, char **words) {
    while (words && *words && call->action == RUN)
        words = take_own_switch(call, *words) ? words + 1 : take_option(call, words);
    if (!words) return HG_BAD_INPUT;
    if (call->action == RUN) return run(call);
    if (call->action == SHOW_VERSION) {
        printf("harvest-gis %s\n", hg_version());
        return HG_OK;
    }
    if (!call->command_is_named) help_print_commands();
    help_print_command(call->command);
    return HG_OK;
}

/* The search has many large arrays of which it touches little. Fresh from the system, the rest
 * takes no memory; left to itself, glibc soon takes them from the heap and clears them whole. */
static void tune_allocator(void) {
#ifdef __GLIBC__
    (void)mallopt(M_MMAP_THRESHOLD, 1 << 20);
    (void)mallopt(M_TRIM_THRESHOLD, 32 << 20);
#endif
}

int main(int argc, char **argv) {
    tune_allocator();
    if (argc < 2) {
        console_complain(
            "call 'harvest-gis --dem DEM --units FILE' to plan, or see 'harvest-gis --help'");
        return HG_BAD_INPUT;
    }
    invocation call = {.command_is_named = argv[1][0] != '-'};
    call.command = find_command(call.command_is_named ? argv[1] : "plan");
    if (!call.command) {
        console_complain("there is no command '%s'; see 'harvest-gis --help'", argv[1]);
        return HG_BAD_INPUT;
    }
    call.job = hg_job_new(call.command->name);
    if (!call.job) {
        console_complain("out of memory");
        return HG_FAILED;
    }
    hg_status status = act(&call, argv + 1 + call.command_is_named);
    hg_job_free(call.job);
    return (int)status;
}
