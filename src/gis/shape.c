#include "gis/shape.h"

#include <geos_c.h>
#include <stdio.h>

static void note_fault(const char *message, void *user) {
    hg_bench *geos = user;
    if (!geos->fault[0]) (void)snprintf(geos->fault, sizeof geos->fault, "%s", message);
}

bool hg_bench_start(hg_bench *geos, hg_error *error) {
    *geos = (hg_bench){.context = GEOS_init_r()};
    if (!geos->context) return HG_NO_MEMORY(error);
    GEOSContext_setErrorMessageHandler_r(geos->context, note_fault, geos);
    return true;
}

bool hg_bench_check(const hg_bench *geos, hg_error *error) {
    if (!geos->fault[0]) return true;
    return HG_FAIL(error, "GEOS cannot work with the polygons (%s); check their geometry",
                   geos->fault);
}

void hg_bench_free(hg_bench *geos) {
    for (size_t i = 0; i < geos->shapes.count; i++)
        GEOSGeom_destroy_r(geos->context, geos->shapes.items[i]);
    free(geos->shapes.items);
    if (geos->context) GEOS_finish_r(geos->context);
    *geos = (hg_bench){0};
}

const hg_shape *hg_bench_keep(hg_bench *geos, hg_shape *shape) {
    if (shape && HG_APPEND(&geos->shapes, shape, NULL)) return shape;
    GEOSGeom_destroy_r(geos->context, shape);
    note_fault("out of memory", geos);
    return NULL;
}

const hg_shape *hg_bench_collect(hg_bench *geos, int type, const hg_shape *const *shapes,
                                 size_t count) {
    hg_shape **copies = calloc(count + 1, sizeof(hg_shape *)), *collection = NULL;
    if (!copies) return hg_bench_keep(geos, NULL);
    size_t made = 0;
    for (; made < count; made++) {
        copies[made] = shapes[made] ? GEOSGeom_clone_r(geos->context, shapes[made]) : NULL;
        if (!copies[made]) break;
    }
    if (made == count)
        collection = GEOSGeom_createCollection_r(geos->context, type, copies, (unsigned)count);
    else
        while (made > 0)
            GEOSGeom_destroy_r(geos->context, copies[--made]);
    free(copies);
    return hg_bench_keep(geos, collection);
}

/* Goes through the collections within a shape level by level, with `queue` for its parts. */
static bool list_polygons(hg_bench *geos, const hg_shape *shape, hg_shape_list *queue,
                          hg_shape_list *polygons) {
    if (!HG_APPEND(queue, shape, NULL)) return false;
    for (size_t i = 0; i < queue->count; i++) {
        const hg_shape *part = queue->items[i];
        int type = GEOSGeomTypeId_r(geos->context, part);
        if (type == GEOS_POLYGON && GEOSisEmpty_r(geos->context, part) == 0) {
            if (!HG_APPEND(polygons, part, NULL)) return false;
        } else if (type == GEOS_MULTIPOLYGON || type == GEOS_GEOMETRYCOLLECTION) {
            for (int k = 0; k < GEOSGetNumGeometries_r(geos->context, part); k++)
                if (!HG_APPEND(queue, GEOSGetGeometryN_r(geos->context, part, k), NULL))
                    return false;
        }
    }
    return true;
}

/* A shape's polygons as one multipolygon. Overlays and repairs also give lines and points. */
static const hg_shape *polygons_of(hg_bench *geos, const hg_shape *shape) {
    if (!shape || GEOSGeomTypeId_r(geos->context, shape) == GEOS_MULTIPOLYGON) return shape;
    hg_shape_list queue = {0}, polygons = {0};
    shape = list_polygons(geos, shape, &queue, &polygons)
                ? hg_bench_collect(geos, GEOS_MULTIPOLYGON, polygons.items, polygons.count)
                : hg_bench_keep(geos, NULL);
    free(queue.items);
    free(polygons.items);
    return shape;
}

static const hg_shape *keep_polygons(hg_bench *geos, hg_shape *shape) {
    return polygons_of(geos, hg_bench_keep(geos, shape));
}

const hg_shape *hg_shape_read(hg_bench *geos, hg_wkb wkb) {
    return hg_bench_keep(geos, GEOSGeomFromWKB_buf_r(geos->context, wkb.bytes, wkb.size));
}

const hg_shape *hg_shape_clean(hg_bench *geos, const hg_shape *shape, bool *repaired) {
    shape = polygons_of(geos, shape);
    if (!shape || GEOSisValid_r(geos->context, shape) == 1) return shape;
    if (repaired) *repaired = true;
    GEOSMakeValidParams *how = GEOSMakeValidParams_create_r(geos->context);
    GEOSMakeValidParams_setMethod_r(geos->context, how, GEOS_MAKE_VALID_STRUCTURE);
    GEOSMakeValidParams_setKeepCollapsed_r(geos->context, how, 0);
    shape = hg_bench_keep(geos, GEOSMakeValidWithParams_r(geos->context, shape, how));
    GEOSMakeValidParams_destroy_r(geos->context, how);
    return polygons_of(geos, shape);
}

static int divide(double *x, double *y, void *unit_m) {
    *x /= *(double *)unit_m;
    *y /= *(double *)unit_m;
    return 1;
}

bool hg_shape_write(hg_bench *geos, const hg_shape *shape, double unit_m, hg_pool *pool,
                    hg_wkb *wkb, hg_error *error) {
    if (shape && unit_m != 1) {
        hg_shape *scaled = GEOSGeom_transformXY_r(geos->context, shape, divide, &unit_m);
        shape = hg_shape_clean(geos, hg_bench_keep(geos, scaled), NULL);
    }
    unsigned char *bytes = shape ? GEOSGeomToWKB_buf_r(geos->context, shape, &wkb->size) : NULL;
    wkb->bytes = bytes ? hg_pool_copy(pool, bytes, wkb->size, 1, error) : NULL;
    GEOSFree_r(geos->context, bytes);
    if (!hg_bench_check(geos, error)) return false;
    return wkb->bytes != NULL;
}

const hg_shape *hg_shape_union(hg_bench *geos, const hg_shape *const *shapes, size_t count) {
    const hg_shape *all = hg_bench_collect(geos, GEOS_GEOMETRYCOLLECTION, shapes, count);
    return all ? keep_polygons(geos, GEOSUnaryUnion_r(geos->context, all)) : NULL;
}

const hg_shape *hg_shape_intersection(hg_bench *geos, const hg_shape *a, const hg_shape *b) {
    return a && b ? keep_polygons(geos, GEOSIntersection_r(geos->context, a, b)) : NULL;
}

const hg_shape *hg_shape_difference(hg_bench *geos, const hg_shape *a, const hg_shape *b) {
    return a && b ? keep_polygons(geos, GEOSDifference_r(geos->context, a, b)) : NULL;
}

const hg_shape *hg_shape_clip(hg_bench *geos, const hg_shape *shape, hg_box box) {
    if (hg_box_is_within(hg_shape_bounds(geos, shape), box)) return polygons_of(geos, shape);
    return hg_shape_intersection(geos, shape, hg_shape_of_box(geos, box));
}

const hg_shape *hg_shape_of_box(hg_bench *geos, hg_box box) {
    return keep_polygons(
        geos, GEOSGeom_createRectangle_r(geos->context, box.left, box.bottom, box.right, box.top));
}

const hg_shape *hg_shape_of_corners(hg_bench *geos, const hg_point *corners, size_t count) {
    GEOSCoordSequence *points = GEOSCoordSeq_create_r(geos->context, (unsigned)count + 1, 2);
    if (!points) return hg_bench_keep(geos, NULL);
    for (unsigned i = 0; i <= count; i++)
        GEOSCoordSeq_setXY_r(geos->context, points, i, corners[i % count].x, corners[i % count].y);
    hg_shape *ring = GEOSGeom_createLinearRing_r(geos->context, points);
    hg_shape *polygon = ring ? GEOSGeom_createPolygon_r(geos->context, ring, NULL, 0) : NULL;
    return hg_shape_clean(geos, hg_bench_keep(geos, polygon), NULL);
}

const hg_shape *hg_shape_line(hg_bench *geos, const hg_edge *edges, unsigned count) {
    GEOSCoordSequence *points = GEOSCoordSeq_create_r(geos->context, count + 1, 2);
    if (!points) return hg_bench_keep(geos, NULL);
    for (unsigned i = 0; i <= count; i++) {
        hg_point at = i < count ? edges[i].a : edges[count - 1].b;
        GEOSCoordSeq_setXY_r(geos->context, points, i, at.x, at.y);
    }
    return hg_bench_keep(geos, GEOSGeom_createLineString_r(geos->context, points));
}

double hg_shape_area(hg_bench *geos, const hg_shape *shape) {
    double area = 0;
    if (shape) GEOSArea_r(geos->context, shape, &area);
    return area;
}

hg_box hg_shape_bounds(hg_bench *geos, const hg_shape *shape) {
    hg_box box = HG_NO_BOX;
    if (shape && GEOSisEmpty_r(geos->context, shape) == 0)
        GEOSGeom_getExtent_r(geos->context, shape, &box.left, &box.bottom, &box.right, &box.top);
    return box;
}

double hg_shape_distance(hg_bench *geos, const hg_shape *shape, hg_point from) {
    const hg_shape *point =
        hg_bench_keep(geos, GEOSGeom_createPointFromXY_r(geos->context, from.x, from.y));
    double distance = INFINITY;
    if (shape && point) GEOSDistance_r(geos->context, shape, point, &distance);
    return distance;
}

/* The indexed distance is quick on long outlines, but blind to one shape within the other. */
bool hg_shapes_come_near(hg_bench *geos, const hg_shape *a, const hg_shape *b, double distance) {
    double apart = INFINITY;
    if (!a || !b) return false;
    GEOSDistanceIndexed_r(geos->context, a, b, &apart);
    return apart <= distance || GEOSIntersects_r(geos->context, a, b) == 1;
}

static bool add_ring(hg_bench *geos, const hg_shape *ring, bool is_hole, hg_edge_list *edges,
                     hg_error *error) {
    const GEOSCoordSequence *points = GEOSGeom_getCoordSeq_r(geos->context, ring);
    unsigned count = 0;
    char anticlockwise = 0;
    GEOSCoordSeq_getSize_r(geos->context, points, &count);
    GEOSCoordSeq_isCCW_r(geos->context, points, &anticlockwise);
    hg_edge edge = {{0, 0}, {0, 0}};
    for (unsigned i = 0; i < count; i++) {
        edge.a = edge.b;
        GEOSCoordSeq_getXY_r(geos->context, points, !anticlockwise == is_hole ? i : count - 1 - i,
                             &edge.b.x, &edge.b.y);
        if (i == 0 || hg_point_distance(edge.a, edge.b) == 0) continue;
        if (!HG_APPEND(edges, edge, error)) return false;
    }
    return true;
}

bool hg_shape_edges(hg_bench *geos, const hg_shape *shape, hg_edge_list *edges, hg_error *error) {
    if (!hg_bench_check(geos, error)) return false;
    for (int i = 0; i < GEOSGetNumGeometries_r(geos->context, shape); i++) {
        const hg_shape *polygon = GEOSGetGeometryN_r(geos->context, shape, i);
        const hg_shape *shell = GEOSGetExteriorRing_r(geos->context, polygon);
        if (!add_ring(geos, shell, false, edges, error)) return false;
        for (int k = 0; k < GEOSGetNumInteriorRings_r(geos->context, polygon); k++) {
            const hg_shape *hole = GEOSGetInteriorRingN_r(geos->context, polygon, k);
            if (!add_ring(geos, hole, true, edges, error)) return false;
        }
    }
    return true;
}

bool hg_shape_zone(hg_bench *geos, const hg_shape *shape, hg_zone *zone, hg_pool *pool,
                   hg_error *error) {
    hg_edge_list edges = {0};
    if (!hg_shape_edges(geos, shape, &edges, error)) {
        free(edges.items);
        return false;
    }
    bool is_built = hg_zone_build(zone, edges.items, edges.count, pool, error);
    free(edges.items);
    return is_built;
}
