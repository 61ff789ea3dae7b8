/* Prints the manual page, from the library's own tables of commands and options. */
#include "harvest_gis.h"

#include <stdio.h>

static void print_text(const char *before, const char *text, const char *after) {
    printf("%s", before);
    for (; *text; text++)
        if (*text == '-' || *text == '\\')
            printf("\\%c", *text == '-' ? '-' : 'e');
        else
            putchar(*text);
    printf("%s", after);
}

static void print_command(const hg_command_info *command) {
    print_text(".SS ", command->name, "\n");
    print_text("\\&", command->help, ".\n");
    const hg_option_info *option;
    for (size_t i = 0; (option = hg_option_at(command->name, i)); i++) {
        print_text(".TP\n\\fB\\-\\-", option->name, "\\fR");
        print_text(" \\fI", option->value ? option->value : "", "\\fR\n");
        print_text("\\&", option->help, "\n");
    }
}

int main(void) {
    const hg_command_info *command;
    printf(".TH HARVEST-GIS 1 \"\" \"harvest-gis %s\"\n.SH NAME\n"
           "harvest\\-gis \\- plan timber harvest layout\n.SH SYNOPSIS\n",
           hg_version());
    for (size_t i = 0; (command = hg_command_at(i)); i++) {
        print_text("\\fBharvest\\-gis ", command->name, "\\fR");
        print_text(" ", command->usage, " [OPTIONS]\n.br\n");
    }
    printf(
        ".SH DESCRIPTION\n"
        "From an elevation model and the outlines of harvest units, it chooses landings, "
        "machines,\n"
        "cableways and spur roads, and writes them as a GeoPackage. The command \\fBplan\\fR is "
        "the\n"
        "default. A plan is a desk study, for the engineer to check on site.\n.PP\n"
        "Results go to stdout, and warnings and progress to stderr. \\fB\\-\\-progress\\fR prints\n"
        "progress as plain lines, and \\fB\\-\\-quiet\\fR prints none.\n.SH COMMANDS\n");
    for (size_t i = 0; (command = hg_command_at(i)); i++)
        print_command(command);
    printf(
        ".SH EXIT STATUS\n"
        "0 done; 1 the run failed; 2 a wrong call or bad input; 3 some units failed.\n"
        ".SH SEE ALSO\nThe manual in share/doc/harvest\\-gis under the installation's prefix.\n");
    return ferror(stdout) != 0;
}
