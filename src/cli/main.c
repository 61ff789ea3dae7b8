/* The program: turns arguments into a job, runs it and prints. */
#include "cli/console.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    const hg_command_info *command;
    bool command_is_named, has_operand;
    enum { RUN, SHOW_HELP, SHOW_VERSION } action;
    progress_style progress;
    hg_job *job;
} invocation;

static const hg_command_info *find_command(const char *name) {
    const hg_command_info *command;
    for (size_t i = 0; (command = hg_command_at(i)); i++)
        if (strcmp(command->name, name) == 0) return command;
    return NULL;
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

/* Takes a switch that is the program's and not the job's; false for any other word. */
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

/* The option that a bare word gives a value to; NULL if the command takes none, or no more. */
static const char *operand_option(const invocation *call) {
    if (takes_value(call, "part")) return "part";
    if (takes_value(call, "plans")) return "plans";
    if (call->has_operand) return NULL;
    if (takes_value(call, "plan")) return "plan";
    return takes_value(call, "problem") ? "problem" : NULL;
}

static bool take_operand(invocation *call, const char *word) {
    const char *name = operand_option(call);
    call->has_operand = true;
    if (name && *word != '-') return set(call, name, word);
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
    /* A signal ends the process, as a job cannot be cancelled within a call of GDAL or GEOS. */
    hg_os_on_stop_signal(hg_abandon, console_say_last);
    hg_status status = hg_job_run(call->job);
    console_clear(&c);
    (void)fputs(hg_job_output(call->job), stdout);
    (void)fflush(stdout);
    if (ferror(stdout)) {
        console_complain("the result cannot be printed; check where stdout goes");
        return HG_FAILED;
    }
    if (status != HG_OK) console_complain("%s", hg_job_error(call->job));
    return status;
}

static hg_status act(invocation *call, char **words) {
    while (*words && call->action == RUN) {
        words = take_own_switch(call, *words) ? words + 1 : take_option(call, words);
        if (!words) return HG_BAD_INPUT;
    }
    if (call->action == RUN) return run(call);
    if (call->action == SHOW_VERSION) {
        printf("harvest-gis %s\n", hg_version());
        return HG_OK;
    }
    if (!call->command_is_named) help_print_commands();
    help_print_command(call->command);
    return HG_OK;
}

int main(int argc, char **argv) {
    argv = hg_os_start_program(argv);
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
