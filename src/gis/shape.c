#include "gis/shape.h"

#include <geos_c.h>
#include <stdio.h>

static void note_fault(const char *message, void *user) {
    hg_bench *bench = user;
    if (!bench->fault[0]) (void)snprintf(bench->fault, sizeof bench->fault, "%s", message);
}

bool hg_bench_start(hg_bench *bench, hg_error *error) {
    *bench = (hg_bench){.geos = GEOS_init_r()};
    if (!bench->geos) return HG_NO_MEMORY(error);
    GEOSContext_setErrorMessageHandler_r(bench->geos, note_fault, bench);
    return true;
}

bool hg_bench_check(const hg_bench *bench, hg_error *error) {
    return !bench->fault[0] ||
           HG_FAIL(error, "GEOS cannot work with the polygons (%s); check their geometry",
                   bench->fault);
}

void hg_bench_free(hg_bench *bench) {
    for (size_t i = 0; i < bench->shapes.count; i++)
        GEOSGeom_destroy_r(bench->geos, bench->shapes.items[i]);
    free(bench->shapes.items);
    if (bench->geos) GEOS_finish_r(bench->geos);
    *bench = (hg_bench){0};
}

const hg_shape *hg_bench_keep(hg_bench *bench, hg_shape *shape) {
    hg_error error;
    if (shape && HG_APPEND(&bench->shapes, shape, &error)) return shape;
    if (shape) GEOSGeom_destroy_r(bench->geos, shape);
    note_fault("out of memory", bench);
    return NULL;
}

const hg_shape *hg_bench_collect(hg_bench *bench, int type, const hg_shape *const *shapes,
                                 size_t count) {
    hg_shape **copies = calloc(count + 1, sizeof(hg_shape *));
    size_t made = 0;
    while (copies && made < count && shapes[made] &&
           (copies[made] = GEOSGeom_clone_r(bench->geos, shapes[made])))
        made++;
    hg_shape *collection = NULL;
    if (copies && made == count)
        collection = GEOSGeom_createCollection_r(bench->geos, type, copies, (unsigned)count);
    else
        while (made > 0)
            GEOSGeom_destroy_r(bench->geos, copies[--made]);
    free(copies);
    return hg_bench_keep(bench, collection);
}

/* Overlays and repairs also give lines, points and collections of collections. */
static const hg_shape *polygons_of(hg_bench *bench, const hg_shape *shape) {
    if (!shape || GEOSGeomTypeId_r(bench->geos, shape) == GEOS_MULTIPOLYGON) return shape;
    hg_shape_list queue = {0}, polygons = {0};
    hg_error error;
    bool ok = HG_APPEND(&queue, shape, &error);
    for (size_t i = 0; ok && i < queue.count; i++) {
        const hg_shape *part = queue.items[i];
        int type = GEOSGeomTypeId_r(bench->geos, part);
        if (type == GEOS_POLYGON && GEOSisEmpty_r(bench->geos, part) == 0)
            ok = HG_APPEND(&polygons, part, &error);
        if (type == GEOS_MULTIPOLYGON || type == GEOS_GEOMETRYCOLLECTION)
            for (int k = 0; ok && k < GEOSGetNumGeometries_r(bench->geos, part); k++)
                ok = HG_APPEND(&queue, GEOSGetGeometryN_r(bench->geos, part, k), &error);
    }
    shape = ok ? hg_bench_collect(bench, GEOS_MULTIPOLYGON, polygons.items, polygons.count)
               : hg_bench_keep(bench, NULL);
    free(queue.items);
    free(polygons.items);
    return shape;
}

const hg_shape *hg_shape_read(hg_bench *bench, hg_wkb wkb) {
    return hg_bench_keep(bench, GEOSGeomFromWKB_buf_r(bench->geos, wkb.bytes, wkb.size));
}

const hg_shape *hg_shape_clean(hg_bench *bench, const hg_shape *shape, bool *repaired) {
    shape = polygons_of(bench, shape);
    if (!shape || GEOSisValid_r(bench->geos, shape) == 1) return shape;
    if (repaired) *repaired = true;
    GEOSMakeValidParams *how = GEOSMakeValidParams_create_r(bench->geos);
    GEOSMakeValidParams_setMethod_r(bench->geos, how, GEOS_MAKE_VALID_STRUCTURE);
    GEOSMakeValidParams_setKeepCollapsed_r(bench->geos, how, 0);
    shape = hg_bench_keep(bench, GEOSMakeValidWithParams_r(bench->geos, shape, how));
    GEOSMakeValidParams_destroy_r(bench->geos, how);
    return polygons_of(bench, shape);
}

static int divide(double *x, double *y, void *unit_m) {
    *x /= *(double *)unit_m;
    *y /= *(double *)unit_m;
    return 1;
}

bool hg_shape_write(hg_bench *bench, const hg_shape *shape, double unit_m, hg_pool *pool,
                    hg_wkb *wkb, hg_error *error) {
    if (shape && unit_m != 1)
        shape = hg_shape_clean(
            bench,
            hg_bench_keep(bench, GEOSGeom_transformXY_r(bench->geos, shape, divide, &unit_m)),
            NULL);
    unsigned char *bytes = shape ? GEOSGeomToWKB_buf_r(bench->geos, shape, &wkb->size) : NULL;
    wkb->bytes = bytes ? hg_pool_copy(pool, bytes, wkb->size, 1, error) : NULL;
    GEOSFree_r(bench->geos, bytes);
    return hg_bench_check(bench, error) && wkb->bytes;
}

const hg_shape *hg_shape_union(hg_bench *bench, const hg_shape *const *shapes, size_t count) {
    const hg_shape *all = hg_bench_collect(bench, GEOS_GEOMETRYCOLLECTION, shapes, count);
    return all ? polygons_of(bench, hg_bench_keep(bench, GEOSUnaryUnion_r(bench->geos, all)))
               : NULL;
}

const hg_shape *hg_shape_intersection(hg_bench *bench, const hg_shape *a, const hg_shape *b) {
    return a && b ? polygons_of(bench, hg_bench_keep(bench, GEOSIntersection_r(bench->geos, a, b)))
                  : NULL;
}

const hg_shape *hg_shape_difference(hg_bench *bench, const hg_shape *a, const hg_shape *b) {
    return a && b ? polygons_of(bench, hg_bench_keep(bench, GEOSDifference_r(bench->geos, a, b)))
                  : NULL;
}

const hg_shape *hg_shape_clip(hg_bench *bench, const hg_shape *shape, hg_box box) {
    if (hg_box_is_within(hg_shape_bounds(bench, shape), box)) return polygons_of(bench, shape);
    return hg_shape_intersection(bench, shape, hg_shape_of_box(bench, box));
}

const hg_shape *hg_shape_of_box(hg_bench *bench, hg_box box) {
    return polygons_of(
        bench, hg_bench_keep(bench, GEOSGeom_createRectangle_r(bench->geos, box.left, box.bottom,
                                                               box.right, box.top)));
}

const hg_shape *hg_shape_of_corners(hg_bench *bench, const hg_point *corners, size_t count) {
    GEOSCoordSequence *points = GEOSCoordSeq_create_r(bench->geos, (unsigned)count + 1, 2);
    for (unsigned i = 0; points && i <= count; i++)
        GEOSCoordSeq_setXY_r(bench->geos, points, i, corners[i < count ? i : 0].x,
                             corners[i < count ? i : 0].y);
    hg_shape *ring = points ? GEOSGeom_createLinearRing_r(bench->geos, points) : NULL;
    return hg_shape_clean(
        bench,
        hg_bench_keep(bench, ring ? GEOSGeom_createPolygon_r(bench->geos, ring, NULL, 0) : NULL),
        NULL);
}

const hg_shape *hg_shape_line(hg_bench *bench, const hg_edge *edges, unsigned count) {
    GEOSCoordSequence *points = GEOSCoordSeq_create_r(bench->geos, count + 1, 2);
    for (unsigned i = 0; points && i <= count; i++) {
        hg_point at = i < count ? edges[i].a : edges[count - 1].b;
        GEOSCoordSeq_setXY_r(bench->geos, points, i, at.x, at.y);
    }
    return hg_bench_keep(bench, points ? GEOSGeom_createLineString_r(bench->geos, points) : NULL);
}

double hg_shape_area(hg_bench *bench, const hg_shape *shape) {
    double area = 0;
    return shape && GEOSArea_r(bench->geos, shape, &area) ? area : 0;
}

hg_box hg_shape_bounds(hg_bench *bench, const hg_shape *shape) {
    hg_box box;
    bool found =
        shape && GEOSisEmpty_r(bench->geos, shape) == 0 &&
        GEOSGeom_getExtent_r(bench->geos, shape, &box.left, &box.bottom, &box.right, &box.top);
    return found ? box : HG_NO_BOX;
}

double hg_shape_distance(hg_bench *bench, const hg_shape *shape, hg_point from) {
    const hg_shape *point =
        hg_bench_keep(bench, GEOSGeom_createPointFromXY_r(bench->geos, from.x, from.y));
    double distance;
    return shape && point && GEOSDistance_r(bench->geos, shape, point, &distance) ? distance
                                                                                  : INFINITY;
}

static bool add_ring(hg_bench *bench, const hg_shape *ring, bool is_hole, hg_edge_list *edges,
                     hg_error *error) {
    const GEOSCoordSequence *points = GEOSGeom_getCoordSeq_r(bench->geos, ring);
    unsigned count = 0;
    char anticlockwise = 0;
    GEOSCoordSeq_getSize_r(bench->geos, points, &count);
    GEOSCoordSeq_isCCW_r(bench->geos, points, &anticlockwise);
    hg_edge edge = {{0, 0}, {0, 0}};
    for (unsigned i = 0; i < count; i++) {
        edge.a = edge.b;
        GEOSCoordSeq_getXY_r(bench->geos, points, !anticlockwise == is_hole ? i : count - 1 - i,
                             &edge.b.x, &edge.b.y);
        if (i > 0 && hg_point_distance(edge.a, edge.b) > 0 && !HG_APPEND(edges, edge, error))
            return false;
    }
    return true;
}

bool hg_shape_edges(hg_bench *bench, const hg_shape *shape, hg_edge_list *edges, hg_error *error) {
    bool ok = hg_bench_check(bench, error);
    for (int i = 0; ok && i < GEOSGetNumGeometries_r(bench->geos, shape); i++) {
        const hg_shape *polygon = GEOSGetGeometryN_r(bench->geos, shape, i);
        ok = add_ring(bench, GEOSGetExteriorRing_r(bench->geos, polygon), false, edges, error);
        for (int hole = 0; ok && hole < GEOSGetNumInteriorRings_r(bench->geos, polygon); hole++)
            ok = add_ring(bench, GEOSGetInteriorRingN_r(bench->geos, polygon, hole), true, edges,
                          error);
    }
    return ok;
}

bool hg_shape_zone(hg_bench *bench, const hg_shape *shape, hg_zone *zone, hg_pool *pool,
                   hg_error *error) {
    hg_edge_list edges = {0};
    bool ok = hg_shape_edges(bench, shape, &edges, error) &&
              hg_zone_build(zone, edges.items, edges.count, pool, error);
    free(edges.items);
    return ok;
}
