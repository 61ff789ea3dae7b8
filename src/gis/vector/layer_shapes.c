/* The shapes of a layer's features, in the working plane. */
#include "gis/vector/layer_steps.h"

/* Chords of this angle lose 0.005 % of a circle's area. */
static const double ARC_STEP_DEG = 1;

static const size_t MAX_VERTICES = 2000000;
static const char TOO_MANY_VERTICES[] =
    "has more vertices than the limit of 2,000,000; simplify it, or cut it into pieces";

/* A walk with a GPS under trees ends about this near its start. */
static const double MAX_GAP_M = 25;

/* The points of a point or a line; other geometries have theirs in their parts. */
static int own_point_count(OGRGeometryH geometry) {
    OGRwkbGeometryType type = OGR_G_GetGeometryType(geometry);
    return type == wkbPoint || type == wkbLineString ? OGR_G_GetPointCount(geometry) : 0;
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the geometry
static bool project_points(OGRGeometryH geometry, const hg_projection *projection) {
    for (int i = 0; i < OGR_G_GetGeometryCount(geometry); i++)
        if (!project_points(OGR_G_GetGeometryRef(geometry, i), projection)) return false;
    for (int i = 0, count = own_point_count(geometry); i < count; i++) {
        hg_point at = hg_projection_to_plane(projection, hg_ogr_point(geometry, i));
        if (!(fabs(at.x) + fabs(at.y) < 1e9)) return false;
        OGR_G_SetPoint_2D(geometry, i, at.x, at.y);
    }
    return true;
}

/* Gives the feature the valid polygons of the geometry, or else a fault. */
static bool keep_polygons(hg_feature *feature, OGRGeometryH geometry, hg_bench *geos, hg_pool *pool,
                          hg_error *error) {
    hg_wkb raw = {.size = OGR_G_WkbSizeEx(geometry)};
    raw.bytes = malloc(raw.size);
    if (!raw.bytes) return HG_NO_MEMORY(error);
    OGR_G_ExportToWkb(geometry, wkbNDR, raw.bytes);
    const hg_shape *shape = hg_shape_clean(geos, hg_shape_read(geos, raw), &feature->repaired);
    free(raw.bytes);
    feature->box = hg_shape_bounds(geos, shape);
    feature->area_m2 = hg_shape_area(geos, shape);
    if (feature->area_m2 > 0) return hg_shape_write(geos, shape, 1, pool, &feature->wkb, error);
    feature->is_blank = shape != NULL;
    feature->fault =
        shape ? "has no area; redraw it or delete it" : "is broken beyond repair; redraw it";
    return true;
}

static bool clean_polygons(hg_layer *layer, hg_feature *feature, OGRGeometryH geometry,
                           hg_error *error) {
    hg_bench geos;
    if (!hg_bench_start(&geos, error)) return false;
    bool ok = keep_polygons(feature, geometry, &geos, &layer->pool, error);
    hg_bench_free(&geos);
    return ok;
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the geometry
static bool list_edges(OGRGeometryH geometry, hg_edge_list *edges, hg_error *error) {
    for (int i = 0; i < OGR_G_GetGeometryCount(geometry); i++)
        if (!list_edges(OGR_G_GetGeometryRef(geometry, i), edges, error)) return false;
    for (int i = 1, count = own_point_count(geometry); i < count; i++) {
        hg_edge edge = {hg_ogr_point(geometry, i - 1), hg_ogr_point(geometry, i)};
        if (!HG_APPEND(edges, edge, error)) return false;
    }
    return true;
}

/* A straight edge bends in another system; cut into pieces this short, it bends by millimetres. */
static void subdivide(OGRGeometryH geometry, hg_box box, const hg_projection *projection) {
    const double piece_m = 200;
    hg_point low = {box.left, box.bottom}, high = {box.right, box.top};
    double diagonal_m = hg_point_distance(hg_projection_to_plane(projection, low),
                                          hg_projection_to_plane(projection, high));
    if (diagonal_m > piece_m && diagonal_m < 1e7)
        OGR_G_Segmentize(geometry, hg_point_distance(low, high) * piece_m / diagonal_m);
}

/* Of a collection, the least dimension among its parts. */
static int least_dimension(OGRGeometryH geometry) {
    int least = OGR_G_GetDimension(geometry);
    if (OGR_G_GetGeometryType(geometry) != wkbGeometryCollection) return least;
    for (int i = 0; i < OGR_G_GetGeometryCount(geometry); i++)
        if (OGR_G_GetDimension(OGR_G_GetGeometryRef(geometry, i)) < least)
            least = OGR_G_GetDimension(OGR_G_GetGeometryRef(geometry, i));
    return least;
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the geometry
static size_t count_vertices(OGRGeometryH geometry) {
    size_t count = (size_t)own_point_count(geometry);
    for (int i = 0; i < OGR_G_GetGeometryCount(geometry); i++)
        count += count_vertices(OGR_G_GetGeometryRef(geometry, i));
    return count;
}

/* Takes the geometry out of the record, as plain points, lines and polygons in two dimensions. */
static OGRGeometryH take_geometry(OGRFeatureH record) {
    OGRGeometryH geometry =
        OGR_G_GetLinearGeometry(OGR_F_GetGeometryRef(record), ARC_STEP_DEG, NULL);
    OGR_F_SetGeometryDirectly(record, NULL);
    if (!geometry) return NULL;
    OGR_G_FlattenTo2D(geometry);
    OGR_G_CloseRings(geometry);
    OGRwkbGeometryType type = OGR_G_GetGeometryType(geometry);
    bool is_mesh = type == wkbTriangle || OGR_GT_IsSubClassOf(type, wkbPolyhedralSurface);
    return is_mesh ? OGR_G_ForceTo(geometry, wkbMultiPolygon, NULL) : geometry;
}

/* Adds the ring that runs through these parts, if they make one. */
static bool add_ring(OGRGeometryH polygon, OGRGeometryH lines, int first, int count,
                     double gap_share, double *widest) {
    OGRGeometryH ring = OGR_G_CreateGeometry(wkbLinearRing);
    double length = 0, gaps = 0;
    for (int i = 0; i < count; i++) {
        OGRGeometryH part = OGR_G_GetGeometryRef(lines, first + i),
                     next = OGR_G_GetGeometryRef(lines, first + (i + 1) % count);
        int points = OGR_G_GetPointCount(part);
        for (int k = 0; k < points; k++)
            OGR_G_AddPoint_2D(ring, OGR_G_GetX(part, k), OGR_G_GetY(part, k));
        double gap = hg_point_distance(hg_ogr_point(part, points - 1), hg_ogr_point(next, 0));
        *widest = hg_max(*widest, gap);
        gaps += gap;
        length += OGR_G_Length(part);
    }
    bool closes = OGR_G_GetPointCount(ring) >= 4 && gaps <= gap_share * length;
    OGR_G_CloseRings(ring);
    if (closes) OGR_G_AddGeometry(polygon, ring);
    OGR_G_DestroyGeometry(ring);
    return closes;
}

/* Adds a ring for each part or, if any does not close by itself, one ring through them all. */
static bool add_rings(OGRGeometryH polygon, OGRGeometryH lines, double gap_share, double *gap) {
    if (!lines || OGR_GT_Flatten(OGR_G_GetGeometryType(lines)) != wkbMultiLineString) return false;
    for (int i = OGR_G_GetGeometryCount(lines) - 1; i >= 0; i--)
        if (OGR_G_IsEmpty(OGR_G_GetGeometryRef(lines, i))) OGR_G_RemoveGeometry(lines, i, TRUE);
    int count = OGR_G_GetGeometryCount(lines);
    *gap = 0;
    for (int i = 0; i < count; i++) {
        if (add_ring(polygon, lines, i, 1, gap_share, gap)) continue;
        OGR_G_Empty(polygon);
        *gap = 0;
        return add_ring(polygon, lines, 0, count, gap_share, gap);
    }
    return count > 0;
}

/* The area inside a boundary that is kept as a line, as by CAD or a GPS, and the widest gap that
 * was bridged; NULL if it does not close. Its parts are rings, or the stretches of one in their
 * order. */
static OGRGeometryH fill_closed_line(OGRGeometryH line, double gap_share, double *gap) {
    OGRGeometryH lines = OGR_G_ForceToMultiLineString(OGR_G_GetLinearGeometry(line, 0, NULL));
    OGRGeometryH polygon = OGR_G_CreateGeometry(wkbPolygon), area = NULL;
    /* Of several rings, MakeValid tells which are holes. */
    if (add_rings(polygon, lines, gap_share, gap))
        area =
            OGR_G_GetGeometryCount(polygon) > 1 ? OGR_G_MakeValid(polygon) : OGR_G_Clone(polygon);
    OGR_G_DestroyGeometry(polygon);
    OGR_G_DestroyGeometry(lines);
    return area;
}

bool hg_layer_kind_suits(hg_layer_kind kind, OGRGeometryH geometry, double gap_share) {
    int dimension = OGR_G_GetDimension(geometry);
    if (kind == HG_POLYGONS && dimension == 1) {
        double gap;
        OGRGeometryH polygon = fill_closed_line(geometry, gap_share, &gap);
        bool closes = polygon != NULL;
        OGR_G_DestroyGeometry(polygon);
        return closes;
    }
    return kind == HG_LINES_OR_POLYGONS ? dimension > 0
                                        : dimension == (kind == HG_POLYGONS ? 2 : kind == HG_LINES);
}

static bool fill_outline(hg_layer *layer, hg_feature *feature, OGRGeometryH line, hg_error *error) {
    double gap_m;
    OGRGeometryH polygon = fill_closed_line(line, HG_CLOSED_LINE_GAP_SHARE, &gap_m);
    if (!polygon || gap_m > MAX_GAP_M) {
        OGR_G_DestroyGeometry(polygon);
        feature->fault = "is a line that does not close; join its ends, or give polygons here";
        return true;
    }
    feature->is_outline = true;
    feature->repaired = gap_m > 1;
    bool ok = clean_polygons(layer, feature, polygon, error);
    OGR_G_DestroyGeometry(polygon);
    return ok;
}

static bool lies_within(const hg_feature *inner, const hg_feature *outer) {
    hg_box a = inner->box, b = outer->box;
    if (!(a.left > b.left && a.right < b.right && a.bottom > b.bottom && a.top < b.top))
        return false;
    OGRGeometryH shapes[2] = {NULL, NULL};
    OGR_G_CreateFromWkbEx(inner->wkb.bytes, NULL, &shapes[0], inner->wkb.size);
    OGR_G_CreateFromWkbEx(outer->wkb.bytes, NULL, &shapes[1], outer->wkb.size);
    bool is_within = OGR_G_Within(shapes[0], shapes[1]); /* false for NULL */
    OGR_G_DestroyGeometry(shapes[0]);
    OGR_G_DestroyGeometry(shapes[1]);
    return is_within;
}

/* Lines do not tell a hole, such as a reserve in a unit, from an area of its own. */
static bool refuse_nested_outlines(const hg_layer *layer, hg_error *error) {
    const hg_feature *features = layer->features.items;
    size_t count = layer->features.count;
    for (size_t i = 0; i < count; i++) {
        if (!features[i].is_outline || features[i].fault) continue;
        for (size_t k = 0; k < count; k++)
            if (features[k].is_outline && lies_within(&features[i], &features[k]))
                return HG_REFUSE(error,
                                 "%s: the closed line of feature %lld lies within that of feature "
                                 "%lld, and may be a hole or an area; give polygons",
                                 layer->name, features[i].id, features[k].id);
    }
    return true;
}

/* What is wrong with a geometry in a layer of this kind; NULL if nothing is. */
static const char *kind_fault(hg_layer_kind kind, OGRGeometryH geometry) {
    int dimension = OGR_G_GetDimension(geometry);
    switch (kind) {
    case HG_POINTS:
        if (dimension == 0 && OGR_G_GetGeometryCount(geometry) <= 1) return NULL;
        return "is not a single point; give one point a feature";
    case HG_LINES:
        return dimension == 1 ? NULL : "is not a line; give lines here";
    case HG_POLYGONS:
        return dimension > 0 ? NULL : "is a point; give polygons here";
    case HG_LINES_OR_POLYGONS:
        return least_dimension(geometry) > 0 ? NULL : "is a point; give lines or polygons here";
    default:
        return NULL;
    }
}

/* Gives the feature its shape in the working plane, or else a fault. */
static bool project_feature(hg_layer *layer, hg_feature *feature, OGRGeometryH geometry,
                            const hg_projection *projection, hg_error *error) {
    if (!geometry) return HG_NO_MEMORY(error);
    feature->vertex_count = count_vertices(geometry);
    if (projection->forth) subdivide(geometry, feature->box, projection);
    feature->box = HG_NO_BOX;
    feature->fault = feature->vertex_count > MAX_VERTICES ? TOO_MANY_VERTICES
                                                          : kind_fault(layer->kind, geometry);
    if (feature->fault) return true;
    if (!project_points(geometry, projection)) {
        feature->fault = "has coordinates that do not fit its coordinate system; check that system";
        return true;
    }
    int dimension = OGR_G_GetDimension(geometry);
    if (layer->kind == HG_POLYGONS) {
        if (dimension == 1) return fill_outline(layer, feature, geometry, error);
        feature->repaired = least_dimension(geometry) < 2;
        return clean_polygons(layer, feature, geometry, error);
    }
    feature->box = hg_ogr_box(geometry);
    if (!list_edges(geometry, &feature->edges, error)) return false;
    if (dimension < 2) return true;
    if (!clean_polygons(layer, feature, geometry, error)) return false;
    /* The feature keeps its edges and their box, even if its polygons have no area. */
    feature->box = hg_ogr_box(geometry);
    if (feature->is_blank) feature->fault = NULL;
    feature->is_blank = false;
    return true;
}

bool hg_layer_project(hg_layer *layer, const hg_projection *projection, hg_error *error) {
    for (size_t i = 0; i < layer->features.count; i++) {
        hg_feature *feature = &layer->features.items[i];
        if (feature->fault) continue;
        OGRGeometryH geometry = take_geometry(feature->record);
        bool ok = project_feature(layer, feature, geometry, projection, error);
        OGR_G_DestroyGeometry(geometry);
        if (!ok) return hg_layer_blame(layer, feature, error);
    }
    return refuse_nested_outlines(layer, error);
}
