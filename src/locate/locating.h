/* The `locate` command: the best landings in the open plane for each unit of a file. */
#ifndef HG_LOCATE_LOCATING_H
#define HG_LOCATE_LOCATING_H

#include "base/monitor.h"
#include "gis/raster/dem.h"
#include "gis/vector/gpkg.h"
#include "input/reading.h"
#include "input/road_networks.h"
#include "locate/model/locate.h"

/* A partition, or without a feature a load. */
typedef struct {
    const hg_feature *feature;
    hg_point at;
    hg_weights weights;
} hg_member;

typedef struct {
    const char *id;
    const char *fault; /* NULL unless it is known to fail */
    HG_LIST(hg_member) members;
} hg_member_group;

typedef struct {
    const char *unit_id;
    const char *message; /* why its unit failed; then all figures are NaN */
    const char *landing_id;
    hg_spot spot;
    hg_spot best; /* the optimum, where --at gives the spot; else NaN */
    double ayd_m, turns, area_m2;
    hg_point gradient; /* of the inclined model's plane; else NaN */
    hg_wkb area;       /* that it serves, for a file to be written */
} hg_located;

/* Starts zeroed. */
typedef struct {
    const hg_options *options;
    const char *source; /* the file of the units or points */
    hg_model model;
    hg_frame frame;
    hg_projection projection; /* from the units' system, in which X,Y is given and printed */
    hg_dem dem;
    hg_layer layer;
    HG_LIST(hg_member_group) groups;
    hg_siting siting;
    hg_layer road_layer;
    hg_roads roads;
    hg_point at; /* NaN without --at */

    HG_LIST(hg_located) results;
    size_t failed; /* groups */
    hg_notes warnings, assumptions;
    hg_pool pool;
} hg_locating;

bool hg_locating_open(hg_locating *locating, const hg_options *options, hg_error *error);

/* Refuses a run whose units all fail. */
bool hg_locating_run(hg_locating *locating, hg_monitor *monitor, hg_error *error);

/* Creates and publishes a started GeoPackage. */
bool hg_locating_write(const hg_locating *locating, hg_gpkg *gpkg, hg_error *error);
void hg_locating_free(hg_locating *locating);

enum { HG_FIGURE_COUNT = 17 };

/* A result's figures by name, for the JSON and the file alike; NaN for those it lacks. */
typedef struct {
    struct {
        const char *name;
        double value;
    } items[HG_FIGURE_COUNT];
} hg_figures;

hg_figures hg_located_figures(const hg_locating *locating, const hg_located *located);

/* A step of hg_locating_open: reads the groups, with loads in the source's own coordinates. */
bool hg_locating_read_members(hg_locating *locating, hg_error *error);

/* One landing's share of a group's partitions. */
typedef struct {
    hg_catchment catchment;
    const hg_shape *outline;
} hg_share;

/* A step of hg_locating_run: parts a group's polygons among `count` landings, each load to its
 * nearest. */
bool hg_locating_share_out(const hg_member_group *group, hg_metric metric, const hg_spot *spots,
                           hg_share *shares, size_t count, hg_bench *bench, hg_pool *pool,
                           hg_error *error);

#endif
