/* A map's hillshade and contours. */
#ifndef HG_EXPORT_REPORT_MAP_RELIEF_H
#define HG_EXPORT_REPORT_MAP_RELIEF_H

#include "export/report/map_canvas.h"

/* Starts zeroed, and stays so without a DEM. */
typedef struct {
    double contour_m;      /* the interval */
    double dem_mismatch_m; /* the most by which the DEM differs from the plan at a landing */
} hg_relief_facts;

bool hg_map_draw_relief(hg_map *map, hg_relief_facts *facts, hg_error *error);

#endif
