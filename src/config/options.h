/* The commands and their options, declared once for the parser, the help and the library. */
#ifndef HG_CONFIG_OPTIONS_H
#define HG_CONFIG_OPTIONS_H

#include "config/settings.h"

/* The type of an option's member of hg_settings. */
typedef enum {
    HG_OPTION_SWITCH,
    HG_OPTION_TEXT,
    HG_OPTION_TEXTS,
    HG_OPTION_FILES,
    HG_OPTION_NUMBER,
    HG_OPTION_WHOLE,
    HG_OPTION_POINT,
    HG_OPTION_SHARD,
    HG_OPTION_ENUM
} hg_option_type;

enum {
    HG_REPEATS = 1 << 0,     /* its files add up */
    HG_NAMES_FIELD = 1 << 1, /* of an input */
    HG_NAMES_CRS = 1 << 2,
    HG_OF_CALL = 1 << 3,    /* it is about this call, and leaves the plan as it is */
    HG_OF_CONFIG = 1 << 4,  /* the configuration takes it in */
    HG_OF_SEARCH = 1 << 5,  /* no other solver heeds it */
    HG_UNRECORDED = 1 << 6, /* a plan has no row option.NAME for it */
    HG_OF_CHOICE = 1 << 7   /* it is about choosing a layout, which `evaluate` does with --replan */
};

typedef struct {
    hg_option_info info; /* a choice lists its words in `value`, parted by bars */
    unsigned commands;   /* a bit for each hg_command */
    hg_option_type type;
    size_t offset;       /* of its member of hg_settings */
    size_t given_offset; /* of a member that tells whether it is given; 0 for none */
    unsigned traits;
    double least, most, fallback;
} hg_option_spec;

extern const hg_option_spec hg_option_table[];
extern const size_t hg_option_count;

/* NULL for an unknown name. */
const hg_option_spec *hg_option_find(const char *name);

static inline bool hg_command_takes(hg_command command, const hg_option_spec *option) {
    return option->commands & 1U << command;
}

/* The place of `word` among the option's choices, or -1. */
int hg_option_choice(const hg_option_spec *option, const char *word);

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

/* Refuses options that are missing, or that cannot be used together. */
bool hg_options_check(const hg_options *options, hg_error *error);

/* True if one of the options given cannot be used with the one of this name. */
bool hg_options_rule_out(const hg_options *options, const char *name);

/* Warns of the options that only the search has, if another solver is to run. */
void hg_options_warn(const hg_options *options, hg_notes *warnings);

/* Refuses a point or a shard that cannot be read. The settings last as long as the pool does, and
 * as the options stay unchanged. */
bool hg_settings_parse(hg_settings *settings, const hg_options *options, hg_pool *pool,
                       hg_error *error);

typedef struct {
    const hg_option_spec *option;
    long number; /* 1, or more for a further layer */
    const char *value;
} hg_recorded_option;

/* Starts zeroed but for `plan` and the finder. Borrows its texts; free `rows.items`. */
typedef struct {
    const char *plan, *yaml;
    HG_LIST(hg_recorded_option) rows;
    /* Replaces the recorded name of an input by that of the file today, or refuses it. */
    bool (*find_file)(const char *flag, const char **name, void *finder, hg_error *error);
    void *finder;
} hg_recorded_options;

/* `name` is an option's name, with .2 and so on for its further layers. */
bool hg_recorded_options_add(hg_recorded_options *recorded, const char *name, const char *value,
                             hg_error *error);

/* Fills `merged`, which starts zeroed, with the options given and, for the rest, those recorded.
 * Only `evaluate` needs all the inputs; other commands do without those that are not found. */
bool hg_options_inherit(hg_options *merged, const hg_options *given, hg_recorded_options *recorded,
                        hg_notes *warnings, hg_error *error);

#endif
