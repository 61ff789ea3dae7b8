/* Every key of the configuration: its meaning, its range and where its value goes. */
#ifndef HG_CONFIG_SCHEMA_H
#define HG_CONFIG_SCHEMA_H

#include "config/config.h"

#define HG_TYPES_PREFIX "timber.types."
#define HG_STREAMS_PREFIX "stream_classes."
#define HG_MAX_LOGS_PREFIX "max_logs_"
#define HG_LOG_LIMIT_KEY                                                                           \
    HG_TYPES_PREFIX "%s." HG_MAX_LOGS_PREFIX "%s" /* of a type and a machine                       \
                                                   */

enum { HG_MAX_TYPES = 20000 };

typedef enum {
    HG_KEY_QUANTITY,
    HG_KEY_COUNT,
    HG_KEY_SWITCH,
    HG_KEY_WORD,
    HG_KEY_CHOICE
} hg_key_kind;

typedef struct {
    const char *name;
    size_t offset;
    /* The value where none is given, or NULL if one must be. A key whose fallback is "none" or
     * "auto" accepts that word, which reads as NaN. */
    const char *fallback;
    hg_quantity quantity;
    double least, most; /* in SI */
    unsigned traits;    /* a machine has the key if it has any of these; 0 for all */
    hg_key_kind kind;
    const char *const *choices; /* in the order of the member's enum */
    int choice_count;
    bool may_be_auto; /* it accepts "auto" whatever its fallback */
    const char *help;
} hg_key;

typedef struct {
    const hg_key *keys;
    size_t count;
    const char *prefix; /* of its keys, before the name of a record */
    size_t most_records;
} hg_schema;

/* The values of these go into an hg_machine, an hg_timber and an hg_stream_class. */
typedef enum {
    HG_MACHINE_RECORD,
    HG_TIMBER_RECORD,
    HG_STREAM_RECORD,
    HG_RECORD_KINDS
} hg_record_kind;
extern const hg_schema hg_record_schemas[HG_RECORD_KINDS];
extern const hg_schema hg_general_schema; /* into the hg_config itself */

const hg_key *hg_schema_find(const hg_schema *schema, const char *name);

/* That of a choice lists its words, in `scratch`. May be NULL. */
const char *hg_key_help(const hg_key *key, char *scratch, size_t size);

/* Refuses a number outside the key's range; `written` is how the user gave it. */
bool hg_key_check(const hg_key *key, double si, const char *written, hg_error *error);

/* Reads `text` into the key's member of `record`. A word is borrowed. */
bool hg_key_read(const hg_key *key, const char *text, hg_measures measures, void *record,
                 hg_error *error);

#endif
