/* Polygons through GEOS, on one thread.
 *
 * A context owns every shape made in it. An operation that fails gives NULL, and one that gets
 * NULL gives NULL again, so one hg_bench_check after many operations is enough. */
#ifndef HG_GIS_SHAPE_H
#define HG_GIS_SHAPE_H

#include "base/groups.h"
#include "geometry/grid.h"
#include "geometry/zone.h"

typedef struct GEOSGeom_t hg_shape;
typedef HG_LIST(const hg_shape *) hg_shape_list;

/* GEOS's context with its shapes and its first fault. Must not move between start and free. */
typedef struct {
    struct GEOSContextHandle_HS *context;
    HG_LIST(hg_shape *) shapes;
    char fault[256];
} hg_bench;

typedef struct {
    unsigned char *bytes;
    size_t size;
} hg_wkb;

bool hg_bench_start(hg_bench *geos, hg_error *error);
bool hg_bench_check(const hg_bench *geos, hg_error *error);
void hg_bench_free(hg_bench *geos);

/* For src/gis: hands a geometry of GEOS's over to the context. */
const hg_shape *hg_bench_keep(hg_bench *geos, hg_shape *shape);

/* For src/gis: a collection of GEOS's `type` with copies of the shapes. */
const hg_shape *hg_bench_collect(hg_bench *geos, int type, const hg_shape *const *shapes,
                                 size_t count);

/* For src/gis: the line of edges that follow each other. */
const hg_shape *hg_shape_line(hg_bench *geos, const hg_edge *edges, unsigned count);

const hg_shape *hg_shape_read(hg_bench *geos, hg_wkb wkb);

/* A valid multipolygon, with coordinates divided by `unit_m`. */
bool hg_shape_write(hg_bench *geos, const hg_shape *shape, double unit_m, hg_pool *pool,
                    hg_wkb *wkb, hg_error *error);

/* The results are valid multipolygons, possibly empty. `repaired` may be NULL. */
const hg_shape *hg_shape_clean(hg_bench *geos, const hg_shape *shape, bool *repaired);
const hg_shape *hg_shape_union(hg_bench *geos, const hg_shape *const *shapes, size_t count);
const hg_shape *hg_shape_intersection(hg_bench *geos, const hg_shape *a, const hg_shape *b);
const hg_shape *hg_shape_difference(hg_bench *geos, const hg_shape *a, const hg_shape *b);
const hg_shape *hg_shape_clip(hg_bench *geos, const hg_shape *shape, hg_box box);
const hg_shape *hg_shape_of_box(hg_bench *geos, hg_box box);
const hg_shape *hg_shape_of_corners(hg_bench *geos, const hg_point *corners, size_t count);

double hg_shape_area(hg_bench *geos, const hg_shape *shape);
hg_box hg_shape_bounds(hg_bench *geos, const hg_shape *shape);
double hg_shape_distance(hg_bench *geos, const hg_shape *shape, hg_point from);
bool hg_shapes_come_near(hg_bench *geos, const hg_shape *a, const hg_shape *b, double distance);

/* Adds the edges, each with the shape on its left. */
bool hg_shape_edges(hg_bench *geos, const hg_shape *shape, hg_edge_list *edges, hg_error *error);
bool hg_shape_zone(hg_bench *geos, const hg_shape *shape, hg_zone *zone, hg_pool *pool,
                   hg_error *error);

/* The ground inside the window that lies within `radius_m` of the edges. It is nowhere narrower,
 * and on a straight line 0.3 % wider. */
const hg_shape *hg_buffer_edges(hg_bench *geos, const hg_edge_list *edges, double radius_m,
                                hg_box window);

/* A unit cut into pieces by the planning grid and by outlines.
 * All the lines are noded at once, so neighbouring pieces share their edges exactly. */
typedef struct {
    hg_piece *pieces;
    const hg_shape **shapes; /* of each piece; GEOS's context owns them */
    size_t count;
} hg_mosaic;

bool hg_mosaic_cut(hg_mosaic *cut, hg_bench *geos, const hg_zone *unit, const hg_grid *grid,
                   const hg_edge_list *outlines, hg_pool *pool, hg_error *error);

/* Lists each two pieces that share an edge, both ways round, once for each edge. */
bool hg_mosaic_borders(const hg_mosaic *cut, hg_bench *geos, hg_links *links, hg_error *error);

/* Moves a vertex of an outline, or with false leaves it out. */
typedef bool hg_vertex_mover(hg_point *at, const void *user);

/* The multipolygon that some pieces of one unit make up, once their vertices have moved. */
const hg_shape *hg_mosaic_join(hg_bench *geos, const hg_shape *const *pieces, size_t count,
                               hg_vertex_mover *move, const void *user);

#endif
