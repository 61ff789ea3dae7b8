/* Reads vector files into the working plane, and warns of what is odd about them. */
#ifndef HG_INPUT_IMPORT_H
#define HG_INPUT_IMPORT_H

#include "config/settings.h"
#include "gis/vector/layer.h"

typedef struct {
    const hg_frame *frame;
    const hg_crs *units_crs; /* stands in for a file that declares none */
    hg_box surroundings;     /* a file with nothing in here is suspect */
    hg_notes *warnings;
} hg_importer;

typedef struct {
    hg_layer_kind kind;
    hg_theme theme;
    bool whole; /* else only the features in the surroundings are read */
} hg_import_request;

bool hg_import_layer(const hg_importer *importer, const char *name, hg_import_request request,
                     hg_layer *layer, hg_error *error);

/* All files of an option, as the parts of one layer. Without a file, the layer stays closed. */
bool hg_import_layers(const hg_importer *importer, hg_files files, hg_import_request request,
                      hg_layer *layer, hg_error *error);

/* Opens the way from a file's system, which may be NULL, to the working plane. */
bool hg_import_projection(const hg_importer *importer, const char *name, const hg_crs *declared,
                          hg_projection *projection, hg_error *error);

/* Warns of the features that were passed over, and if the text's encoding had to be guessed. */
void hg_import_warn(const hg_layer *layer, hg_notes *warnings);

#endif
