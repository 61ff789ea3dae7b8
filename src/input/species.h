/* The timber type of a stand or a unit, by its fields. A stand of several species gets a type of
 * its own, which is mixed from theirs. */
#ifndef HG_INPUT_SPECIES_H
#define HG_INPUT_SPECIES_H

#include "config/config.h"
#include "gis/vector/layer.h"

enum { HG_MAX_SPECIES = 64 };

/* Starts zeroed but for the first two. */
typedef struct {
    hg_config *config;
    hg_notes *warnings;
    const hg_layer *layer;           /* NULL until it has found its fields */
    size_t count;                    /* of the species that a feature can have */
    int code_fields[HG_MAX_SPECIES]; /* HG_NO_FIELD where a share's field is named after its type */
    int share_fields[HG_MAX_SPECIES]; /* HG_NO_FIELD for a single code */
    int named_types[HG_MAX_SPECIES];
    hg_names mixes; /* the type of each that was met */
    hg_pool pool;
} hg_species_reader;

/* Takes --vegetation-field and --share-field, of which one may be NULL. */
bool hg_species_find_fields(hg_species_reader *reader, const hg_layer *layer, const char *codes,
                            const char *shares, hg_error *error);

/* HG_NO_TYPE if the feature names none. */
bool hg_species_read(hg_species_reader *reader, const hg_feature *feature, int *type,
                     hg_error *error);
void hg_species_reader_free(hg_species_reader *reader);

#endif
