/* A unit cut into pieces by the planning grid and by outlines, and pieces joined again.
 * All the lines are noded at once, so neighbouring pieces share their edges exactly. */
#ifndef HG_GIS_MOSAIC_H
#define HG_GIS_MOSAIC_H

#include "base/groups.h"
#include "geometry/grid.h"
#include "gis/shape.h"

typedef struct {
    hg_piece *pieces;
    const hg_shape **shapes; /* of each piece; GEOS's context owns them */
    size_t count;
} hg_mosaic;

bool hg_mosaic_cut(hg_mosaic *cut, hg_bench *geos, const hg_zone *unit, const hg_grid *grid,
                   const hg_edge_list *outlines, hg_pool *pool, hg_error *error);

/* Lists each two pieces that share an edge, both ways round, once for each edge. */
bool hg_mosaic_borders(const hg_mosaic *cut, hg_bench *geos, hg_links *links, hg_error *error);

/* The multipolygon that some pieces of one unit make up. */
const hg_shape *hg_mosaic_join(hg_bench *geos, const hg_shape *const *pieces, size_t count);

#endif
