#include "base/hash.h"
#include "gis/shape.h"

#include <geos_c.h>

/* Corners snap to this: under a tenth of a millimetre, and exact in binary. */
static const double PRECISION_M = 1.0 / 16384;

/* Adds the stretches of a grid line inside the unit, a little too long so that they cross its
 * outline. */
static bool add_grid_line(const hg_zone *unit, hg_point from, hg_point direction, double length_m,
                          hg_edge_list *edges, hg_error *error) {
    hg_edge line = {from, hg_point_along(from, direction, length_m)};
    for (hg_stretch inside = {0, 0}; hg_zone_next_stretch(unit, line, &inside);) {
        hg_edge edge = {hg_point_along(from, direction, inside.from * length_m - 0.1),
                        hg_point_along(from, direction, inside.to * length_m + 0.1)};
        if (!HG_APPEND(edges, edge, error)) return false;
    }
    return true;
}

/* All the lines that cut the unit: its own outline, the grid's, and the other outlines. */
static bool list_cuts(const hg_zone *unit, const hg_grid *grid, const hg_edge_list *outlines,
                      hg_edge_list *edges, hg_error *error) {
    if (!hg_zone_list_edges(unit, unit->box, edges, error)) return false;
    hg_box box = hg_box_grow(unit->box, 1);
    const hg_point north = {0, 1}, east = {1, 0};
    for (size_t column = 1; column < grid->columns; column++) {
        hg_point from = {(grid->first_column + (double)column) * grid->cell_m, box.bottom};
        if (!add_grid_line(unit, from, north, box.top - box.bottom, edges, error)) return false;
    }
    for (size_t row = 1; row < grid->rows; row++) {
        hg_point from = {box.left, (grid->first_row + (double)row) * grid->cell_m};
        if (!add_grid_line(unit, from, east, box.right - box.left, edges, error)) return false;
    }
    for (size_t i = 0; i < outlines->count; i++)
        if (!HG_APPEND(edges, outlines->items[i], error)) return false;
    return true;
}

/* The polygons that the edges enclose. GEOS pays dearly for each line, so edges that follow each
 * other make one. It files their corners in an unbalanced tree, so they are shuffled. */
static const hg_shape *faces_between(hg_bench *geos, const hg_edge_list *edges, hg_pool *pool,
                                     hg_error *error) {
    const hg_shape **lines = hg_pool_alloc(pool, edges->count, sizeof(hg_shape *), error);
    if (!lines) return hg_bench_keep(geos, NULL);
    size_t count = 0;
    uint64_t random = 0;
    for (size_t first = 0, end = 1; first < edges->count; first = end++) {
        while (end < edges->count && hg_edge_follows(edges->items[end - 1], edges->items[end]))
            end++;
        size_t place = hg_random_index(&random, count + 1);
        lines[count++] = lines[place];
        lines[place] = hg_shape_line(geos, &edges->items[first], (unsigned)(end - first));
    }
    const hg_shape *all = hg_bench_collect(geos, GEOS_MULTILINESTRING, lines, count);
    const hg_shape *noded =
        all ? hg_bench_keep(geos, GEOSUnaryUnionPrec_r(geos->context, all, PRECISION_M)) : NULL;
    return noded ? hg_bench_keep(geos, GEOSPolygonize_r(geos->context, &noded, 1)) : NULL;
}

/* The coordinates of a point of GEOS's, which is then destroyed. */
static hg_point take_point(hg_bench *geos, hg_shape *point) {
    hg_point at = {NAN, NAN};
    if (point) {
        GEOSGeomGetX_r(geos->context, point, &at.x);
        GEOSGeomGetY_r(geos->context, point, &at.y);
        GEOSGeom_destroy_r(geos->context, point);
    }
    return at;
}

static hg_piece measure(hg_bench *geos, const hg_shape *shape) {
    hg_piece piece = {.box = hg_shape_bounds(geos, shape), .area_m2 = hg_shape_area(geos, shape)};
    piece.at = hg_box_middle(piece.box);
    if (piece.area_m2 >
            0.999 * (piece.box.right - piece.box.left) * (piece.box.top - piece.box.bottom) &&
        GEOSGetNumCoordinates_r(geos->context, shape) == 5)
        return piece;
    hg_shape *centroid = GEOSGetCentroid_r(geos->context, shape);
    bool is_inside = centroid && GEOSContains_r(geos->context, shape, centroid) == 1;
    piece.at = take_point(geos, centroid);
    if (!is_inside) piece.at = take_point(geos, GEOSPointOnSurface_r(geos->context, shape));
    return piece;
}

typedef struct {
    hg_piece piece;
    const hg_shape *shape;
} face;

static int by_place(const void *a, const void *b) {
    hg_point first = ((const face *)a)->piece.at, second = ((const face *)b)->piece.at;
    return first.y != second.y ? HG_ORDER(first.y, second.y) : HG_ORDER(first.x, second.x);
}

/* Sorted, so that the plan does not depend on the order in which GEOS finds the faces. */
static bool keep_inside(hg_mosaic *cut, hg_bench *geos, const hg_shape *faces, const hg_zone *unit,
                        hg_pool *pool, hg_error *error) {
    int all = GEOSGetNumGeometries_r(geos->context, faces);
    if (!HG_POOL_ARRAY(pool, cut->shapes, (size_t)all, error)) return false;
    if (!HG_POOL_ARRAY(pool, cut->pieces, (size_t)all, error)) return false;
    size_t count = 0;
    face *inside = calloc((size_t)all + 1, sizeof *inside);
    if (!inside) return HG_NO_MEMORY(error);
    for (int i = 0; i < all; i++) {
        const hg_shape *shape = GEOSGetGeometryN_r(geos->context, faces, i);
        hg_piece piece = measure(geos, shape);
        if (hg_zone_contains(unit, piece.at)) inside[count++] = (face){piece, shape};
    }
    hg_sort(inside, count, sizeof *inside, by_place);
    cut->count = count;
    for (size_t i = 0; i < count; i++) {
        cut->pieces[i] = inside[i].piece;
        cut->shapes[i] = inside[i].shape;
    }
    free(inside);
    return hg_bench_check(geos, error);
}

bool hg_mosaic_cut(hg_mosaic *cut, hg_bench *geos, const hg_zone *unit, const hg_grid *grid,
                   const hg_edge_list *outlines, hg_pool *pool, hg_error *error) {
    hg_edge_list edges = {0};
    const hg_shape *faces = NULL;
    if (list_cuts(unit, grid, outlines, &edges, error))
        faces = faces_between(geos, &edges, pool, error);
    free(edges.items);
    if (!hg_bench_check(geos, error)) return false;
    if (!faces) return false;
    return keep_inside(cut, geos, faces, unit, pool, error);
}

typedef struct {
    hg_point middle; /* no two edges share theirs */
    uint32_t piece;
} piece_edge;

typedef HG_LIST(piece_edge) piece_edge_list;

static int by_middle(const void *a, const void *b) {
    const piece_edge *first = a, *second = b;
    if (first->middle.x != second->middle.x) return HG_ORDER(first->middle.x, second->middle.x);
    return first->middle.y != second->middle.y ? HG_ORDER(first->middle.y, second->middle.y)
                                               : HG_ORDER(first->piece, second->piece);
}

/* Sorts the edges of all the pieces, so that those which two of them share come together. */
static bool link_pieces(const hg_mosaic *cut, hg_bench *geos, hg_edge_list *edges,
                        piece_edge_list *all, hg_links *links, hg_error *error) {
    for (uint32_t piece = 0; piece < cut->count; piece++) {
        edges->count = 0;
        if (!hg_shape_edges(geos, cut->shapes[piece], edges, error)) return false;
        if (!HG_RESERVE(all, edges->count, error)) return false;
        for (const hg_edge *edge = edges->items; edge < edges->items + edges->count; edge++)
            all->items[all->count++] =
                (piece_edge){{(edge->a.x + edge->b.x) / 2, (edge->a.y + edge->b.y) / 2}, piece};
    }
    hg_sort(all->items, all->count, sizeof *all->items, by_middle);
    for (size_t i = 1; i < all->count; i++) {
        piece_edge a = all->items[i - 1], b = all->items[i];
        if (a.middle.x != b.middle.x || a.middle.y != b.middle.y) continue;
        if (!HG_RESERVE(links, 2, error)) return false;
        links->items[links->count++] = (hg_link){a.piece, b.piece};
        links->items[links->count++] = (hg_link){b.piece, a.piece};
    }
    return true;
}

bool hg_mosaic_borders(const hg_mosaic *cut, hg_bench *geos, hg_links *links, hg_error *error) {
    piece_edge_list all = {0};
    hg_edge_list edges = {0};
    bool ok = link_pieces(cut, geos, &edges, &all, links, error);
    free(all.items);
    free(edges.items);
    return ok;
}

typedef struct {
    hg_vertex_mover *move;
    const void *user;
} outline_mover;

/* NULL after a fault. */
static hg_shape *move_ring(hg_bench *geos, const hg_shape *ring, outline_mover mover) {
    const GEOSCoordSequence *old = GEOSGeom_getCoordSeq_r(geos->context, ring);
    unsigned size = 0, count = 0;
    GEOSCoordSeq_getSize_r(geos->context, old, &size);
    hg_point *points = calloc((size_t)size + 1, sizeof *points);
    if (!points) return NULL;
    for (unsigned i = 1; i < size; i++) {
        GEOSCoordSeq_getXY_r(geos->context, old, i, &points[count].x, &points[count].y);
        count += mover.move(&points[count], mover.user);
    }
    points[count] = points[0];
    GEOSCoordSequence *moved =
        GEOSCoordSeq_copyFromBuffer_r(geos->context, &points->x, count + 1, 0, 0);
    free(points);
    return moved ? GEOSGeom_createLinearRing_r(geos->context, moved) : NULL;
}

static const hg_shape *move_polygon(hg_bench *geos, const hg_shape *polygon, outline_mover mover) {
    int holes = GEOSGetNumInteriorRings_r(geos->context, polygon), made = 0;
    hg_shape **rings = calloc((size_t)holes + 1, sizeof(hg_shape *)), *moved = NULL;
    for (; rings && made <= holes; made++) {
        const hg_shape *ring = made == 0 ? GEOSGetExteriorRing_r(geos->context, polygon)
                                         : GEOSGetInteriorRingN_r(geos->context, polygon, made - 1);
        rings[made] = move_ring(geos, ring, mover);
        if (!rings[made]) break;
    }
    if (rings && made > holes)
        moved = GEOSGeom_createPolygon_r(geos->context, rings[0], rings + 1, (unsigned)holes);
    else
        while (made > 0)
            GEOSGeom_destroy_r(geos->context, rings[--made]);
    free(rings);
    return hg_bench_keep(geos, moved);
}

static const hg_shape *move_outline(hg_bench *geos, const hg_shape *shape, outline_mover mover) {
    int count = GEOSGetNumGeometries_r(geos->context, shape);
    const hg_shape **polygons = calloc((size_t)count + 1, sizeof(hg_shape *));
    if (!polygons) return hg_bench_keep(geos, NULL);
    for (int i = 0; i < count; i++)
        polygons[i] = move_polygon(geos, GEOSGetGeometryN_r(geos->context, shape, i), mover);
    shape = hg_bench_collect(geos, GEOS_MULTIPOLYGON, polygons, (size_t)count);
    free(polygons);
    return shape;
}

const hg_shape *hg_mosaic_join(hg_bench *geos, const hg_shape *const *pieces, size_t count,
                               hg_vertex_mover *move, const void *user) {
    const hg_shape *all = hg_bench_collect(geos, GEOS_MULTIPOLYGON, pieces, count);
    if (!all || geos->fault[0]) return NULL;
    /* The quick union trips over some outlines that touch themselves at a corner. */
    hg_shape *quick = GEOSCoverageUnion_r(geos->context, all);
    geos->fault[0] = '\0';
    const hg_shape *joined = quick ? hg_bench_keep(geos, quick) : NULL;
    double area_m2 = hg_shape_area(geos, all);
    if (!joined || GEOSisValid_r(geos->context, joined) != 1 ||
        fabs(hg_shape_area(geos, joined) - area_m2) > 1e-9 * area_m2)
        joined = hg_shape_union(geos, pieces, count);
    if (joined) joined = move_outline(geos, joined, (outline_mover){move, user});
    if (!joined) return NULL;
    /* A tolerance of 0 drops only the corners in the middle of straight edges. */
    joined = hg_bench_keep(geos, GEOSTopologyPreserveSimplify_r(geos->context, joined, 0));
    return hg_shape_clean(geos, joined, NULL);
}
