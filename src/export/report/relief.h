/* The ground under a map, as a grid of heights. */
#ifndef HG_EXPORT_REPORT_RELIEF_H
#define HG_EXPORT_REPORT_RELIEF_H

#include "export/report/map_canvas.h"
#include "gis/dataset.h"

/* The caller sets the members before `heights`. */
typedef struct {
    const hg_dem *dem;
    const hg_plan *plan; /* only the ground near its units is read */
    hg_point corner;     /* the upper left one, in the working plane */
    double step_m;
    int columns, rows;
    double factor;   /* from metres to the unit that is shown */
    double *heights; /* in that unit; NaN without data */
    int reach;       /* half a cell of the DEM, in steps; slopes over less would show its facets */
    double mismatch_m; /* the most by which the DEM differs from the plan at a landing */
} hg_relief;

bool hg_relief_sample(hg_relief *relief, hg_pool *pool, hg_error *error);

/* Lit from the north-west, and pale enough to write on. NULL after a failure. */
unsigned char *hg_relief_shade(const hg_relief *relief, hg_pool *pool, hg_error *error);

/* A round one that gives at most so many contours; 0 without heights. */
double hg_relief_interval(const hg_relief *relief, double most_contours);

static inline bool hg_contour_is_index(hg_contour contour, double interval) {
    return lrint(contour.level / interval) % 5 == 0;
}

#endif
