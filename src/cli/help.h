/* --help, from the library's table of options. */
#ifndef HG_CLI_HELP_H
#define HG_CLI_HELP_H

#include "harvest_gis.h"

void help_print_commands(void);
void help_print_command(const hg_command_info *command);

#endif
