/* The best landings in the open plane for each group, their figures, and their GeoPackage. */
#ifndef HG_LOCATE_LANDINGS_H
#define HG_LOCATE_LANDINGS_H

#include "base/monitor.h"
#include "gis/vector/gpkg.h"
#include "locate/inputs.h"

/* One landing, or a unit that failed. */
typedef struct {
    const char *unit_id;
    const char *message; /* why its unit failed; then all figures are NaN */
    const char *landing_id;
    hg_spot spot;
    hg_spot best; /* the optimum, where --at gives the spot; else NaN */
    double ayd_m, turns, area_m2;
    hg_point gradient; /* of the inclined model's plane; else NaN */
    hg_wkb area;       /* that it serves, if areas are asked for */
} hg_located;

/* Starts zeroed. */
typedef struct {
    HG_LIST(hg_located) rows;
    size_t failed_groups;
    hg_pool pool;
} hg_locate_result;

/* Refuses a run whose groups all fail. */
bool hg_locate_landings(hg_locate_result *result, const hg_locate_inputs *inputs, bool with_areas,
                        hg_monitor *monitor, hg_notes *warnings, hg_error *error);
void hg_locate_result_free(hg_locate_result *result);

enum { HG_LOCATED_FIGURES = 17 };

/* A row's figures by name, for the JSON and the file alike; NaN for those it lacks. */
typedef struct {
    struct {
        const char *name;
        double value;
    } items[HG_LOCATED_FIGURES];
} hg_located_figures;

hg_located_figures hg_located_figures_of(const hg_locate_inputs *inputs, const hg_located *located);

/* Creates and publishes a started GeoPackage. */
bool hg_locate_write(hg_gpkg *gpkg, const hg_locate_inputs *inputs, const hg_locate_result *result,
                     hg_error *error);

#endif
