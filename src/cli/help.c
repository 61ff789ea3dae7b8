#include "cli/console.h"

#include <stdio.h>
#include <string.h>

enum { HELP_COLUMN = 30, LINE_WIDTH = 100 };

void help_print_commands(void) {
    printf(
        "harvest-gis plans timber harvest layout. Its commands, of which plan is the default:\n\n");
    const hg_command_info *command;
    for (size_t i = 0; (command = hg_command_at(i)); i++)
        printf("  %-8s %s\n", command->name, command->help);
    printf("\n'harvest-gis COMMAND --help' lists a command's options, and --version prints the "
           "version.\n"
           "Exit status: 0 done; 1 the run failed; 2 wrong call or bad input; 3 some units "
           "failed.\n\n");
}

/* The flag, and beside or below it the help, wrapped at the line's width. */
static void print_option(const hg_option_info *option) {
    int column = printf("  --%s %s", option->name, option->value ? option->value : "");
    for (const char *word = option->help; *word; word += *word == ' ') {
        int length = (int)strcspn(word, " ");
        if (column + 1 + length > LINE_WIDTH || (word == option->help && column >= HELP_COLUMN))
            column = printf("\n") - 1;
        column +=
            printf("%*s%.*s", column < HELP_COLUMN ? HELP_COLUMN - column : 1, "", length, word);
        word += length;
    }
    printf("\n");
}

void help_print_command(const hg_command_info *command) {
    printf("Usage: harvest-gis %s %s%s[OPTIONS]\n  %s\n\n", command->name, command->usage,
           *command->usage ? " " : "", command->help);
    const hg_option_info *option;
    for (size_t i = 0; (option = hg_option_at(command->name, i)); i++)
        print_option(option);
    print_option(&(hg_option_info){"progress", NULL,
                                   "report any progress as lines 'progress 0.42' on stderr"});
    print_option(&(hg_option_info){"quiet", NULL, "report no progress"});
}
