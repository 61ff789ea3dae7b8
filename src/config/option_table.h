/* Every option, declared once for the parser, the help and the settings. */
#ifndef HG_CONFIG_OPTION_TABLE_H
#define HG_CONFIG_OPTION_TABLE_H

#include "config/settings.h"

/* The type of an option's member of hg_settings. */
typedef enum {
    HG_AS_SWITCH,
    HG_AS_TEXT,
    HG_AS_TEXTS,
    HG_AS_FILES,
    HG_AS_NUMBER,
    HG_AS_WHOLE,
    HG_AS_POINT,
    HG_AS_SHARD,
    HG_AS_ENUM
} hg_option_type;

enum {
    HG_REPEATS = 1 << 0,     /* its files add up */
    HG_NAMES_FIELD = 1 << 1, /* of an input */
    HG_NAMES_CRS = 1 << 2,
    HG_NAMES_OUTPUT = 1 << 3, /* a file that is written */
    HG_OF_CALL = 1 << 4,      /* it is about this call, and leaves the plan as it is */
    HG_OF_CONFIG = 1 << 5,    /* the configuration takes it in */
    HG_OF_SEARCH = 1 << 6,    /* no other solver heeds it */
    HG_UNRECORDED = 1 << 7    /* a plan has no row option.NAME for it */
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

#endif
