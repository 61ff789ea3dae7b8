/* The ground within a distance of lines. */
#ifndef HG_GIS_BUFFER_H
#define HG_GIS_BUFFER_H

#include "gis/shape.h"

/* The part of that ground inside the window. It is nowhere narrower than `radius_m`, and on a
 * straight line 0.3 % wider. */
const hg_shape *hg_buffer_edges(hg_bench *geos, const hg_edge_list *edges, double radius_m,
                                hg_box window);

#endif
