#include "gis/mosaic.h"

#include "base/random.h"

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

static bool add_grid(const hg_zone *unit, const hg_grid *grid, hg_edge_list *edges,
                     hg_error *error) {
    hg_box box = hg_box_grow(unit->box, 1);
    bool ok = true;
    for (size_t column = 1; ok && column < grid->columns; column++) {
        hg_point from = {(grid->first_column + (double)column) * grid->cell_m, box.bottom};
        ok = add_grid_line(unit, from, (hg_point){0, 1}, box.top - box.bottom, edges, error);
    }
    for (size_t row = 1; ok && row < grid->rows; row++) {
        hg_point from = {box.left, (grid->first_row + (double)row) * grid->cell_m};
        ok = add_grid_line(unit, from, (hg_point){1, 0}, box.right - box.left, edges, error);
    }
    return ok;
}

/* GEOS pays dearly for each line, so edges that follow each other make one. It files their corners
 * in a tree that it does not balance, so the lines are shuffled. */
static const hg_shape *faces_between(hg_bench *bench, const hg_edge_list *edges, hg_pool *pool,
                                     hg_error *error) {
    const hg_shape **lines = hg_pool_alloc(pool, edges->count, sizeof(hg_shape *), error);
    if (!lines) return hg_bench_keep(bench, NULL);
    size_t count = 0;
    uint64_t random = 0;
    for (size_t first = 0, end = 1; first < edges->count; first = end++) {
        while (end < edges->count && hg_edge_follows(edges->items[end - 1], edges->items[end]))
            end++;
        size_t place = hg_random_index(&random, count + 1);
        lines[count++] = lines[place];
        lines[place] = hg_shape_line(bench, &edges->items[first], (unsigned)(end - first));
    }
    const hg_shape *all = hg_bench_collect(bench, GEOS_MULTILINESTRING, lines, count);
    const hg_shape *noded =
        all ? hg_bench_keep(bench, GEOSUnaryUnionPrec_r(bench->geos, all, PRECISION_M)) : NULL;
    return noded ? hg_bench_keep(bench, GEOSPolygonize_r(bench->geos, &noded, 1)) : NULL;
}

static hg_point take_point(hg_bench *bench, hg_shape *point) {
    hg_point at = {NAN, NAN};
    if (point) {
        GEOSGeomGetX_r(bench->geos, point, &at.x);
        GEOSGeomGetY_r(bench->geos, point, &at.y);
        GEOSGeom_destroy_r(bench->geos, point);
    }
    return at;
}

static hg_piece measure(hg_bench *bench, const hg_shape *face) {
    hg_piece piece = {.box = hg_shape_bounds(bench, face), .area_m2 = hg_shape_area(bench, face)};
    piece.at = hg_box_middle(piece.box);
    if (piece.area_m2 >
            0.999 * (piece.box.right - piece.box.left) * (piece.box.top - piece.box.bottom) &&
        GEOSGetNumCoordinates_r(bench->geos, face) == 5)
        return piece;
    hg_shape *centroid = GEOSGetCentroid_r(bench->geos, face);
    bool is_inside = centroid && GEOSContains_r(bench->geos, face, centroid) == 1;
    piece.at = take_point(bench, centroid);
    if (!is_inside) piece.at = take_point(bench, GEOSPointOnSurface_r(bench->geos, face));
    return piece;
}

typedef struct {
    hg_piece piece;
    const hg_shape *shape;
} tile;

static int by_place(const void *a, const void *b) {
    hg_point first = ((const tile *)a)->piece.at, second = ((const tile *)b)->piece.at;
    return first.y != second.y ? HG_ORDER(first.y, second.y) : HG_ORDER(first.x, second.x);
}

/* Sorted, so that the plan does not depend on the order in which GEOS finds the faces. */
static bool keep_inside(hg_mosaic *mosaic, hg_bench *bench, const hg_shape *faces,
                        const hg_zone *unit, hg_pool *pool, hg_error *error) {
    HG_LIST(tile) tiles = {0};
    bool ok = true;
    for (int i = 0; ok && i < GEOSGetNumGeometries_r(bench->geos, faces); i++) {
        const hg_shape *face = GEOSGetGeometryN_r(bench->geos, faces, i);
        tile found = {measure(bench, face), face};
        ok = !hg_zone_contains(unit, found.piece.at) || HG_APPEND(&tiles, found, error);
    }
    hg_sort(tiles.items, tiles.count, sizeof *tiles.items, by_place);
    mosaic->count = tiles.count;
    mosaic->shapes = hg_pool_alloc(pool, tiles.count, sizeof(hg_shape *), error);
    ok = ok && mosaic->shapes && HG_POOL_ARRAY(pool, mosaic->pieces, tiles.count, error);
    for (size_t i = 0; ok && i < tiles.count; i++) {
        mosaic->pieces[i] = tiles.items[i].piece;
        mosaic->shapes[i] = tiles.items[i].shape;
    }
    free(tiles.items);
    return ok && hg_bench_check(bench, error);
}

bool hg_mosaic_cut(hg_mosaic *mosaic, hg_bench *bench, const hg_zone *unit, const hg_grid *grid,
                   const hg_edge_list *outlines, hg_pool *pool, hg_error *error) {
    hg_edge_list edges = {0};
    bool ok =
        hg_zone_list_edges(unit, unit->box, &edges, error) && add_grid(unit, grid, &edges, error);
    for (size_t i = 0; ok && i < outlines->count; i++)
        ok = HG_APPEND(&edges, outlines->items[i], error);
    const hg_shape *faces = ok ? faces_between(bench, &edges, pool, error) : NULL;
    free(edges.items);
    return ok && hg_bench_check(bench, error) &&
           keep_inside(mosaic, bench, faces, unit, pool, error);
}

typedef struct {
    hg_point middle; /* no two edges share theirs */
    uint32_t piece;
} side;

static int by_middle(const void *a, const void *b) {
    const side *first = a, *second = b;
    if (first->middle.x != second->middle.x) return HG_ORDER(first->middle.x, second->middle.x);
    return first->middle.y != second->middle.y ? HG_ORDER(first->middle.y, second->middle.y)
                                               : HG_ORDER(first->piece, second->piece);
}

bool hg_mosaic_borders(const hg_mosaic *mosaic, hg_bench *bench, hg_links *links, hg_error *error) {
    HG_LIST(side) sides = {0};
    hg_edge_list edges = {0};
    bool ok = true;
    for (uint32_t piece = 0; ok && piece < mosaic->count; piece++) {
        edges.count = 0;
        ok = hg_shape_edges(bench, mosaic->shapes[piece], &edges, error) &&
             HG_RESERVE(&sides, edges.count, error);
        for (const hg_edge *edge = edges.items; ok && edge < edges.items + edges.count; edge++)
            sides.items[sides.count++] =
                (side){{(edge->a.x + edge->b.x) / 2, (edge->a.y + edge->b.y) / 2}, piece};
    }
    hg_sort(sides.items, sides.count, sizeof *sides.items, by_middle);
    for (size_t i = 1; ok && i < sides.count; i++) {
        side a = sides.items[i - 1], b = sides.items[i];
        hg_link forth = {a.piece, b.piece}, back = {b.piece, a.piece};
        if (a.middle.x == b.middle.x && a.middle.y == b.middle.y)
            ok = HG_APPEND(links, forth, error) && HG_APPEND(links, back, error);
    }
    free(sides.items);
    free(edges.items);
    return ok;
}

const hg_shape *hg_mosaic_join(hg_bench *bench, const hg_shape *const *pieces, size_t count) {
    const hg_shape *all = hg_bench_collect(bench, GEOS_MULTIPOLYGON, pieces, count);
    if (!all || bench->fault[0]) return NULL;
    /* The quick union trips over some outlines that touch themselves at a corner. */
    hg_shape *quick = GEOSCoverageUnion_r(bench->geos, all);
    bench->fault[0] = '\0';
    const hg_shape *joined = quick ? hg_bench_keep(bench, quick) : NULL;
    double area_m2 = hg_shape_area(bench, all);
    if (!joined || GEOSisValid_r(bench->geos, joined) != 1 ||
        fabs(hg_shape_area(bench, joined) - area_m2) > 1e-9 * area_m2)
        joined = hg_shape_union(bench, pieces, count);
    /* A tolerance of 0 drops only the corners in the middle of straight edges. */
    return hg_shape_clean(
        bench,
        joined ? hg_bench_keep(bench, GEOSTopologyPreserveSimplify_r(bench->geos, joined, 0))
               : NULL,
        NULL);
}
