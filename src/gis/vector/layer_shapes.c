/* The shapes of a layer's features, in the working plane. */
#include "gis/vector/layer.h"

#include "gis/outline.h"

/* Chords of this angle lose 0.005 % of a circle's area. */
static const double ARC_STEP_DEG = 1;

static const size_t MAX_VERTICES = 2000000;
static const char TOO_MANY_VERTICES[] =
    "has more vertices than the limit of 2,000,000; simplify it, or cut it into pieces";

/* A walk with a GPS under trees ends about this near its start. */
static const double MAX_GAP_M = 25;

// NOLINTNEXTLINE(misc-no-recursion): as deep as the geometry
static bool project_points(OGRGeometryH geometry, const hg_projection *projection) {
    for (int i = 0; i < OGR_G_GetGeometryCount(geometry); i++)
        if (!project_points(OGR_G_GetGeometryRef(geometry, i), projection)) return false;
    OGRwkbGeometryType type = OGR_G_GetGeometryType(geometry);
    for (int i = 0;
         (type == wkbPoint || type == wkbLineString) && i < OGR_G_GetPointCount(geometry); i++) {
        hg_point at = hg_projection_to_plane(
            projection, (hg_point){OGR_G_GetX(geometry, i), OGR_G_GetY(geometry, i)});
        if (!(fabs(at.x) + fabs(at.y) < 1e9)) return false;
        OGR_G_SetPoint_2D(geometry, i, at.x, at.y);
    }
    return true;
}

static bool clean_polygons(hg_layer *layer, hg_feature *feature, OGRGeometryH geometry,
                           hg_error *error) {
    hg_bench bench;
    hg_pool scratch = {0};
    hg_wkb raw = {.size = OGR_G_WkbSizeEx(geometry)};
    bool ok = hg_bench_start(&bench, error) && HG_POOL_ARRAY(&scratch, raw.bytes, raw.size, error);
    if (ok) {
        OGR_G_ExportToWkb(geometry, wkbNDR, raw.bytes);
        const hg_shape *shape =
            hg_shape_clean(&bench, hg_shape_read(&bench, raw), &feature->repaired);
        feature->box = hg_shape_bounds(&bench, shape);
        feature->area_m2 = hg_shape_area(&bench, shape);
        feature->is_blank = shape && feature->area_m2 == 0;
        if (feature->area_m2 > 0)
            ok = hg_shape_write(&bench, shape, 1, &layer->pool, &feature->wkb, error);
        else
            feature->fault = shape ? "has no area; redraw it or delete it"
                                   : "is broken beyond repair; redraw it";
    }
    hg_pool_free(&scratch);
    hg_bench_free(&bench);
    return ok;
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the geometry
static bool list_edges(OGRGeometryH geometry, hg_edge_list *edges, hg_error *error) {
    for (int i = 0; i < OGR_G_GetGeometryCount(geometry); i++)
        if (!list_edges(OGR_G_GetGeometryRef(geometry, i), edges, error)) return false;
    for (int i = 1;
         OGR_G_GetGeometryType(geometry) == wkbLineString && i < OGR_G_GetPointCount(geometry);
         i++) {
        hg_edge edge = {{OGR_G_GetX(geometry, i - 1), OGR_G_GetY(geometry, i - 1)},
                        {OGR_G_GetX(geometry, i), OGR_G_GetY(geometry, i)}};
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
    for (int i = 0; OGR_G_GetGeometryType(geometry) == wkbGeometryCollection &&
                    i < OGR_G_GetGeometryCount(geometry);
         i++)
        if (OGR_G_GetDimension(OGR_G_GetGeometryRef(geometry, i)) < least)
            least = OGR_G_GetDimension(OGR_G_GetGeometryRef(geometry, i));
    return least;
}

/* The feature keeps its edges and their box, even if its polygons have no area. */
static bool add_polygons(hg_layer *layer, hg_feature *feature, OGRGeometryH geometry,
                         hg_error *error) {
    hg_feature polygons = {0};
    if (!clean_polygons(layer, &polygons, geometry, error)) return false;
    feature->wkb = polygons.wkb;
    feature->area_m2 = polygons.area_m2;
    feature->repaired = polygons.repaired;
    feature->fault = polygons.is_blank ? NULL : polygons.fault;
    return true;
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the geometry
static size_t count_vertices(OGRGeometryH geometry) {
    OGRwkbGeometryType type = OGR_G_GetGeometryType(geometry);
    if (type == wkbPoint || type == wkbLineString) return (size_t)OGR_G_GetPointCount(geometry);
    size_t count = 0;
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
    return type == wkbTIN || type == wkbPolyhedralSurface || type == wkbTriangle
               ? OGR_G_ForceTo(geometry, wkbMultiPolygon, NULL)
               : geometry;
}

static bool fill_outline(hg_layer *layer, hg_feature *feature, OGRGeometryH line, hg_error *error) {
    double gap_m;
    OGRGeometryH polygon = hg_outline_fill(line, HG_OUTLINE_GAP_SHARE, &gap_m);
    bool ok = true;
    if (polygon && gap_m <= MAX_GAP_M) {
        feature->is_outline = true;
        feature->repaired = gap_m > 1;
        ok = clean_polygons(layer, feature, polygon, error);
    } else {
        feature->fault = "is a line that does not close; join its ends, or give polygons here";
    }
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
    bool is_within = shapes[0] && shapes[1] && OGR_G_Within(shapes[0], shapes[1]);
    OGR_G_DestroyGeometry(shapes[0]);
    OGR_G_DestroyGeometry(shapes[1]);
    return is_within;
}

/* Lines do not tell a hole, such as a reserve in a unit, from an area of its own. */
static bool refuse_nested_outlines(const hg_layer *layer, hg_error *error) {
    const hg_feature *features = layer->features.items;
    size_t count = layer->features.count;
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; features[i].is_outline && !features[i].fault && k < count; k++)
            if (features[k].is_outline && lies_within(&features[i], &features[k]))
                return HG_REFUSE(error,
                                 "%s: the closed line of feature %lld lies within that of feature "
                                 "%lld, and may be a hole or an area; give polygons",
                                 layer->name, features[i].id, features[k].id);
    return true;
}

static bool project_feature(hg_layer *layer, hg_feature *feature, const hg_projection *projection,
                            hg_error *error) {
    OGRGeometryH geometry = take_geometry(feature->record);
    if (!geometry) return HG_NO_MEMORY(error);
    feature->vertex_count = count_vertices(geometry);
    if (projection->forth) subdivide(geometry, feature->box, projection);
    feature->box = HG_NO_BOX;
    bool ok = true;
    if (feature->vertex_count > MAX_VERTICES) {
        feature->fault = TOO_MANY_VERTICES;
    } else if (layer->kind == HG_POLYGONS && OGR_G_GetDimension(geometry) == 0) {
        feature->fault = "is a point; give polygons here";
    } else if (layer->kind == HG_POINTS &&
               (OGR_G_GetDimension(geometry) != 0 || OGR_G_GetGeometryCount(geometry) > 1)) {
        feature->fault = "is not a single point; give one point a feature";
    } else if (layer->kind == HG_LINES && OGR_G_GetDimension(geometry) != 1) {
        feature->fault = "is not a line; give lines here";
    } else if (layer->kind == HG_LINES_OR_POLYGONS && least_dimension(geometry) == 0) {
        feature->fault = "is a point; give lines or polygons here";
    } else if (!project_points(geometry, projection)) {
        feature->fault = "has coordinates that do not fit its coordinate system; check that system";
    } else if (layer->kind == HG_POLYGONS && OGR_G_GetDimension(geometry) == 1) {
        ok = fill_outline(layer, feature, geometry, error);
    } else if (layer->kind == HG_POLYGONS) {
        feature->repaired = least_dimension(geometry) < 2;
        ok = clean_polygons(layer, feature, geometry, error);
    } else {
        OGREnvelope at;
        OGR_G_GetEnvelope(geometry, &at);
        feature->box = (hg_box){at.MinX, at.MinY, at.MaxX, at.MaxY};
        ok = list_edges(geometry, &feature->edges, error) &&
             (OGR_G_GetDimension(geometry) < 2 || add_polygons(layer, feature, geometry, error));
    }
    OGR_G_DestroyGeometry(geometry);
    return ok;
}

bool hg_layer_project(hg_layer *layer, const hg_projection *projection, hg_error *error) {
    for (size_t i = 0; i < layer->features.count; i++) {
        hg_feature *feature = &layer->features.items[i];
        if (!feature->fault && !project_feature(layer, feature, projection, error))
            return hg_layer_blame(layer, feature, error);
    }
    return refuse_nested_outlines(layer, error);
}
