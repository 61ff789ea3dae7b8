/* The commands and their options, declared once for the parser, the help and the library. */
#ifndef HG_CONFIG_OPTIONS_H
#define HG_CONFIG_OPTIONS_H

#include "base/plane.h"
#include "base/text.h"

typedef enum {
    HG_PLAN,
    HG_EVALUATE,
    HG_LINE,
    HG_LOCATE,
    HG_SOLVE,
    HG_MERGE,
    HG_REPORT,
    HG_CONFIG,
    HG_COMMAND_COUNT
} hg_command;

enum { HG_MAX_OPTIONS = 100 };

/* Starts zeroed but for the command. */
typedef struct {
    hg_command command;
    /* By row of the table. Only an option that adds up has several, and a switch's is empty. */
    HG_LIST(const char *) values[HG_MAX_OPTIONS];
    bool is_new[HG_MAX_OPTIONS]; /* set since the job was last run */
    const char *stored_yaml; /* a plan's configuration, which stands in for the default preset */
    hg_pool pool;
} hg_options;

/* HG_COMMAND_COUNT for an unknown name. */
hg_command hg_command_find(const char *name);

/* Checks what can be told from the value alone: choices, and the ranges of numbers. Refuses a
 * second file where only one can be used. */
bool hg_options_set(hg_options *options, const char *name, const char *value, hg_error *error);

/* Lets the files be replaced for another run. */
void hg_options_end_run(hg_options *options);

/* The last value of an option; NULL if it is not given, or if `name` is NULL. */
const char *hg_options_get(const hg_options *options, const char *name);

/* Adds all values to `copy`, whatever its command. */
bool hg_options_copy(hg_options *copy, const hg_options *options, hg_error *error);

void hg_options_free(hg_options *options);

#endif
