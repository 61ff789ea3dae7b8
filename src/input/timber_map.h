/* What grows on the ground, from rasters and polygons. */
#ifndef HG_INPUT_TIMBER_MAP_H
#define HG_INPUT_TIMBER_MAP_H

#include "config/config.h"
#include "input/import.h"
#include "input/stocking.h"
#include "input/terrain.h"

/* A raster that is not given has no path, and such a layer no name. */
typedef struct {
    const hg_config *config; /* for its timber types */
    hg_raster_file type_raster, volume_raster;
    hg_layer stand_layer;
    hg_stocking *stands; /* by feature */
    int default_type;    /* HG_NO_TYPE if a map or a field gives the types */
    double volume_unit_m3_m2;
    bool has_volume_field;
} hg_timber_map;

/* `units` is looked at for its fields, which come before those of the stands. */
bool hg_timber_map_load(hg_timber_map *map, const hg_timber_settings *settings,
                        const hg_config *config, const hg_terrain *terrain, const hg_layer *units,
                        const hg_importer *importer, hg_notes *assumptions, hg_error *error);
void hg_timber_map_free(hg_timber_map *map);

/* Each reads a window of its raster: indexes of types, or m3/m2. It adds to `borders`, unless that
 * is NULL, the edges where the type changes or the volume ends. */
typedef bool hg_timber_read_fn(const hg_timber_map *map, hg_box box, hg_raster *window,
                               hg_edge_list *borders, hg_pool *pool, hg_error *error);
hg_timber_read_fn hg_timber_read_types, hg_timber_read_volumes;

/* From a field of a stand or a unit. An empty one gives HG_NO_TYPE or NaN. */
bool hg_timber_field_type(const hg_timber_map *map, const hg_layer *layer,
                          const hg_feature *feature, int field, int *type, hg_error *error);
bool hg_timber_field_volume(const hg_timber_map *map, const hg_layer *layer,
                            const hg_feature *feature, int field, double *volume_m3_m2,
                            hg_error *error);

#endif
