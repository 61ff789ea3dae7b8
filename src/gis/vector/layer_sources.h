/* Which of a file's layers is meant, and whether it mixes kinds of features. The handles are
 * GDAL's. */
#ifndef HG_GIS_VECTOR_LAYER_SOURCES_H
#define HG_GIS_VECTOR_LAYER_SOURCES_H

#include "base/text.h"
#include "gis/vector/layer_request.h"

typedef struct {
    HG_LIST(void *)
    layers;        /* one, but for OpenStreetMap's streams and lakes; the caller frees it */
    bool is_mixed; /* features of other kinds are expected among those that are meant */
    bool is_cad;   /* GDAL gives all the layers of a drawing as one */
} hg_layer_sources;

bool hg_layer_sources_choose(hg_layer_sources *sources, void *dataset,
                             const hg_layer_request *request, hg_notes *remarks, hg_error *error);

/* Lines suit as polygons if their ends lie within this share of their length. */
bool hg_layer_kind_suits(hg_layer_kind kind, void *geometry, double gap_share);

/* Such as "lines or polygons". */
const char *hg_layer_kind_name(hg_layer_kind kind);

#endif
