/* Every key of the configuration: its meaning, its range and where its value goes. */
#ifndef HG_CONFIG_SCHEMA_H
#define HG_CONFIG_SCHEMA_H

#include "config/config.h"

#define HG_MACHINES_PREFIX "machines."
#define HG_TYPES_PREFIX "timber.types."
#define HG_STREAMS_PREFIX "stream_classes."
#define HG_MAX_LOGS_PREFIX "max_logs_"

enum { HG_MAX_MACHINES = 100, HG_MAX_TYPES = 20000, HG_MAX_STREAM_CLASSES = 100 };

typedef enum {
    HG_KEY_QUANTITY,
    HG_KEY_COUNT,
    HG_KEY_SWITCH,
    HG_KEY_WORD,
    HG_KEY_SUSPENSION,
    HG_KEY_SYSTEM
} hg_key_kind;

typedef struct {
    const char *name;
    size_t offset;
    /* The value where none is given, or NULL if one must be. A key whose fallback is "none" or
     * "auto" accepts that word, which reads as NaN. */
    const char *fallback;
    const char *help;
    hg_quantity quantity;
    double least, most; /* in SI */
    unsigned traits;    /* a machine has the key if it has any of these; 0 for all */
    hg_key_kind kind;
} hg_key;

typedef struct {
    const hg_key *keys;
    size_t count;
    const char *prefix; /* of its keys, before the name of a record */
} hg_schema;

/* Their values go into an hg_config, an hg_machine, an hg_timber and an hg_stream_class. */
extern const hg_schema hg_general_schema, hg_machine_schema, hg_timber_schema, hg_stream_schema;

const hg_key *hg_schema_find(const hg_schema *schema, const char *name);

/* May be NULL, or point into `scratch`. */
const char *hg_key_help(const hg_key *key, hg_text *scratch);

/* Refuses a number outside the key's range; `written` is how the user gave it. */
bool hg_key_check(const hg_key *key, double si, const char *written, hg_error *error);

/* Reads `text` into the key's member of `record`. A word is borrowed. */
bool hg_key_read(const hg_key *key, const char *text, hg_measures measures, void *record,
                 hg_error *error);

#endif
