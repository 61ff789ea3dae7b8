/* The lines of --roads as networks, told apart from the stray scraps that road maps collect. */
#ifndef HG_INPUT_ROAD_NETWORKS_H
#define HG_INPUT_ROAD_NETWORKS_H

#include "gis/raster/raster_file.h"
#include "input/existing_roads.h"
#include "input/import.h"

typedef struct {
    hg_files files;
    bool whole;   /* else only the roads in and just beyond the surroundings are read */
    double gap_m; /* a line that ends this near another joins it */
    const hg_raster_file *dem; /* a road is taken to go on past its edge; may be NULL */
} hg_road_request;

/* Scraps are named in a warning, give no access, and are taken out of the layer's edges. The
 * networks' names last as long as the layer. */
bool hg_road_networks_import(const hg_importer *importer, hg_road_request request, hg_layer *layer,
                             hg_roads *roads, hg_error *error);

/* For a place where timber enters the roads: warns if no way out of the road there is known. */
void hg_road_networks_note_use(const hg_roads *roads, hg_point at, hg_notes *warnings);

#endif
