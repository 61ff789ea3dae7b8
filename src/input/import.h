/* Reads vector files into the working plane, and warns of what is odd about them. */
#ifndef HG_INPUT_IMPORT_H
#define HG_INPUT_IMPORT_H

#include "config/settings.h"
#include "gis/raster/raster_file.h"
#include "gis/vector/layer.h"
#include "input/existing_roads.h"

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

/* Opens a raster that is read beside the DEM, and refuses one that is nowhere near. */
bool hg_import_raster(const hg_importer *importer, const char *path, const hg_crs *dem_crs,
                      hg_raster_file *file, hg_error *error);

/* Warns of the features that were passed over, and if the text's encoding had to be guessed. */
void hg_import_warn(const hg_layer *layer, hg_notes *warnings);

typedef struct {
    hg_files files;
    bool whole;   /* else only the roads in and just beyond the surroundings are read */
    double gap_m; /* a line that ends this near another joins it */
    const hg_raster_file *dem; /* a road is taken to go on past its edge; may be NULL */
} hg_road_request;

/* Reads --roads as networks. The stray scraps that road maps collect are named in a warning, give
 * no access, and are taken out of the layer's edges. The networks' names last as long as the layer.
 */
bool hg_road_networks_import(const hg_importer *importer, hg_road_request request, hg_layer *layer,
                             hg_roads *roads, hg_error *error);

/* For a place where timber enters the roads: warns if no way out of the road there is known. */
void hg_road_networks_note_use(const hg_roads *roads, hg_point at, hg_notes *warnings);

/* Reads those areas or points of `plan` or `locate` that meet `where`, without projecting them.
 * `crs` replaces the file's system. Both may be NULL. */
bool hg_unit_layer_open(hg_layer *layer, const char *name, hg_layer_kind kind, const char *where,
                        const char *crs, hg_error *error);

typedef struct {
    const char *id;
    const char *remark; /* a warning if the id had to be changed, else NULL */
} hg_unit_name;

/* A name of its own for each feature: its value in either field, or its feature id if both are
 * NULL. */
hg_unit_name *hg_unit_layer_name(const hg_layer *layer, const char *group_field,
                                 const char *id_field, hg_pool *pool, hg_error *error);

/* Sets the error of a run whose units all failed, by the first one's id and fault, and is false. */
bool hg_unit_layer_refuse_all(const char *file, size_t count, const char *id, const char *fault,
                              hg_error *error);

/* A figure of a line's rig, which the planner may give in a metric or an imperial field. */
typedef enum {
    HG_FIGURE_TAIL_HEIGHT,
    HG_FIGURE_SUPPORT_HEIGHT,
    HG_FIGURE_PRETENSION
} hg_rig_figure;

/* In the metric field's unit, or NaN if both are empty. Of two that disagree, the one that was
 * edited holds; where no plan shows which that is, the metric one does, with a warning. */
bool hg_rig_figure_read(const hg_layer *layer, const hg_feature *feature, hg_rig_figure figure,
                        double *value, hg_notes *warnings, hg_error *error);

#endif
