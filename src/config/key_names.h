/* Checks the keys of a configuration as it is written, before any value is read. */
#ifndef HG_CONFIG_KEY_NAMES_H
#define HG_CONFIG_KEY_NAMES_H

#include "config/entries.h"

typedef HG_LIST(const char *) hg_record_names;

/* What the keys describe, each in the order of its first mention. Starts zeroed. */
typedef struct {
    hg_record_names machines, codes, stream_classes;
} hg_key_names;

/* Lists the names, whose text goes into the entries' pool, and refuses a key that is unknown. A
 * configuration that describes no class of streams gets one. */
bool hg_key_names_read(hg_key_names *names, hg_entries *entries, hg_error *error);
void hg_key_names_free(hg_key_names *names);

/* Refuses the lack of `key` in the record whose keys start with `prefix`. Always false. */
bool hg_key_refuse_missing(const hg_entries *entries, const char *prefix, const char *key,
                           hg_error *error);

#endif
