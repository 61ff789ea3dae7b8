#include "gis/layer.h"

#include "gis/session.h"

#include <gdal.h>
#include <ogr_api.h>
#include <string.h>

/* Chords of this angle lose 0.005 % of a circle's area. */
static const double ARC_STEP_DEG = 1;

enum { MAX_SEARCHED = 20000 };

static const size_t MAX_VERTICES = 2000000;
static const char TOO_MANY_VERTICES[] =
    "has more vertices than the limit of 2,000,000; simplify it, or cut it into pieces";

static const char *const KIND_NAMES[] = {[HG_POINTS] = "points",
                                         [HG_LINES] = "lines",
                                         [HG_POLYGONS] = "polygons",
                                         [HG_LINES_OR_POLYGONS] = "lines or polygons",
                                         [HG_ROWS] = "no geometry"};

static const char *name_of_type(OGRwkbGeometryType type) {
    type = OGR_GT_Flatten(type);
    if (type == wkbPoint || type == wkbMultiPoint)
        return KIND_NAMES[HG_POINTS];
    if (OGR_GT_IsCurve(type) || OGR_GT_IsSubClassOf(type, wkbMultiCurve))
        return KIND_NAMES[HG_LINES];
    if (OGR_GT_IsSurface(type) || OGR_GT_IsSubClassOf(type, wkbMultiSurface))
        return KIND_NAMES[HG_POLYGONS];
    return type == wkbNone ? KIND_NAMES[HG_ROWS] : NULL;
}

static bool fits(OGRLayerH source, hg_layer_kind kind) {
    const char *holds = name_of_type(OGR_L_GetGeomType(source));
    return !holds || holds == KIND_NAMES[kind] ||
           (kind == HG_LINES_OR_POLYGONS &&
            (holds == KIND_NAMES[HG_LINES] || holds == KIND_NAMES[HG_POLYGONS]));
}

static bool choose_layer(hg_layer *layer, const char *wanted, hg_error *error) {
    hg_text all = {0}, fitting = {0};
    int matches = 0, count = GDALDatasetGetLayerCount(layer->dataset);
    for (int i = 0; i < count; i++) {
        OGRLayerH source = GDALDatasetGetLayer(layer->dataset, i);
        hg_text_list(&all, OGR_L_GetName(source));
        if (wanted ? hg_word_same(wanted, OGR_L_GetName(source))
                   : count == 1 || fits(source, layer->kind)) {
            hg_text_list(&fitting, OGR_L_GetName(source));
            layer->source = source;
            matches++;
        }
    }
    const char *kind = KIND_NAMES[layer->kind];
    if (count == 0)
        hg_error_set(error, HG_BAD_INPUT,
                     "%s has no layer that can be read; a shapefile needs its .shx file beside it",
                     layer->path);
    else if (matches > 1)
        hg_error_set(error, HG_BAD_INPUT,
                     "%s has several layers of %s (%s); choose one as '%s|layername=NAME'",
                     layer->path, kind, hg_text_get(&fitting), layer->path);
    else if (matches == 0)
        hg_error_set(error, HG_BAD_INPUT, "%s has no layer %s %s; its layers are: %s", layer->path,
                     wanted ? "named" : "of", wanted ? wanted : kind, hg_text_get(&all));
    hg_text_free(&all);
    hg_text_free(&fitting);
    if (matches == 1 && !fits(layer->source, layer->kind))
        return HG_REFUSE(error, "%s holds %s; give %s here", layer->name,
                         name_of_type(OGR_L_GetGeomType(layer->source)), kind);
    return matches == 1;
}

bool hg_layer_open(hg_layer *layer, const char *name, hg_layer_kind kind, hg_error *error) {
    static const char KEY[] = "layername=";
    *layer = (hg_layer){.name = name, .kind = kind};
    char *path = hg_pool_text(&layer->pool, name, error);
    if (!path)
        return false;
    char *wanted = strchr(path, '|');
    if (wanted) {
        *wanted++ = '\0';
        if (!hg_word_starts(wanted, KEY) || strchr(wanted, '|'))
            return HG_REFUSE(error, "%s: only '|layername=NAME' may follow a path", name);
        wanted += strlen(KEY);
    }
    layer->path = path;
    layer->dataset = hg_gis_open(path, HG_GIS_VECTOR, error);
    if (!layer->dataset || !choose_layer(layer, wanted, error))
        return false;
    layer->crs = hg_crs_adopt(OGR_L_GetSpatialRef(layer->source));
    return true;
}

static hg_feature feature_of(OGRFeatureH record) {
    hg_feature feature = {.id = OGR_F_GetFID(record), .box = HG_NO_BOX, .record = record};
    OGRGeometryH geometry = OGR_F_GetGeometryRef(record);
    if (!geometry || OGR_G_IsEmpty(geometry)) {
        feature.fault = "has no geometry; draw it or delete it";
        feature.is_blank = true;
        return feature;
    }
    OGREnvelope envelope;
    OGR_G_GetEnvelope(geometry, &envelope);
    feature.box = (hg_box){envelope.MinX, envelope.MinY, envelope.MaxX, envelope.MaxY};
    return feature;
}

static int by_id(const void *a, const void *b) {
    return HG_ORDER(((const hg_feature *)a)->id, ((const hg_feature *)b)->id);
}

/* A spatial filter hides features without a shape, of which the user should hear. In a large layer
 * the search would take longer than the rest of the reading. */
static bool add_first_blank(hg_layer *layer, hg_error *error) {
    GIntBig count = OGR_L_GetFeatureCount(layer->source, FALSE);
    bool ok = true;
    for (GIntBig i = 0; ok && count <= MAX_SEARCHED && i < count && !layer->features.count; i++) {
        OGRFeatureH record = OGR_L_GetNextFeature(layer->source);
        if (!record)
            break;
        hg_feature feature = feature_of(record);
        ok = !feature.is_blank || HG_APPEND(&layer->features, feature, error);
        if (!ok || !feature.is_blank)
            OGR_F_Destroy(record);
    }
    OGR_L_ResetReading(layer->source);
    return ok;
}

bool hg_layer_read(hg_layer *layer, const char *where, hg_box box, hg_error *error) {
    if (!where && !hg_box_is_empty(box) && !add_first_blank(layer, error))
        return false;
    CPLErrorReset();
    bool ok = !where || hg_layer_filter(layer, where);
    if (!hg_box_is_empty(box))
        OGR_L_SetSpatialFilterRect(layer->source, box.left, box.bottom, box.right, box.top);
    for (OGRFeatureH record; ok && (record = OGR_L_GetNextFeature(layer->source));) {
        ok = CPLGetLastErrorType() < CE_Failure;
        if (!HG_APPEND(&layer->features, feature_of(record), error)) {
            OGR_F_Destroy(record);
            return false;
        }
    }
    /* A spatial index gives its own order, and where features overlap the first counts. */
    if (!hg_box_is_empty(box))
        hg_sort(layer->features.items, layer->features.count, sizeof(hg_feature), by_id);
    if (ok && CPLGetLastErrorType() < CE_Failure)
        return true;
    if (where && layer->features.count == 0)
        return HG_REFUSE(error,
                         "%s: --where \"%s\" cannot be applied (%s); check its fields and quotes",
                         layer->name, where, hg_gis_complaint());
    return HG_REFUSE(error, "%s is damaged (%s); export it again", layer->name, hg_gis_complaint());
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the geometry
static bool project_points(OGRGeometryH geometry, const hg_projection *projection) {
    for (int i = 0; i < OGR_G_GetGeometryCount(geometry); i++)
        if (!project_points(OGR_G_GetGeometryRef(geometry, i), projection))
            return false;
    OGRwkbGeometryType type = OGR_G_GetGeometryType(geometry);
    for (int i = 0;
         (type == wkbPoint || type == wkbLineString) && i < OGR_G_GetPointCount(geometry); i++) {
        hg_point at = hg_projection_to_plane(
            projection, (hg_point){OGR_G_GetX(geometry, i), OGR_G_GetY(geometry, i)});
        if (!(fabs(at.x) + fabs(at.y) < 1e9))
            return false;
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
        if (!list_edges(OGR_G_GetGeometryRef(geometry, i), edges, error))
            return false;
    for (int i = 1;
         OGR_G_GetGeometryType(geometry) == wkbLineString && i < OGR_G_GetPointCount(geometry);
         i++) {
        hg_edge edge = {{OGR_G_GetX(geometry, i - 1), OGR_G_GetY(geometry, i - 1)},
                        {OGR_G_GetX(geometry, i), OGR_G_GetY(geometry, i)}};
        if (!HG_APPEND(edges, edge, error))
            return false;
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
    if (!clean_polygons(layer, &polygons, geometry, error))
        return false;
    feature->wkb = polygons.wkb;
    feature->area_m2 = polygons.area_m2;
    feature->repaired = polygons.repaired;
    feature->fault = polygons.is_blank ? NULL : polygons.fault;
    return true;
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the geometry
static size_t count_vertices(OGRGeometryH geometry) {
    OGRwkbGeometryType type = OGR_G_GetGeometryType(geometry);
    if (type == wkbPoint || type == wkbLineString)
        return (size_t)OGR_G_GetPointCount(geometry);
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
    if (!geometry)
        return NULL;
    OGR_G_FlattenTo2D(geometry);
    OGR_G_CloseRings(geometry);
    OGRwkbGeometryType type = OGR_G_GetGeometryType(geometry);
    return type == wkbTIN || type == wkbPolyhedralSurface || type == wkbTriangle
               ? OGR_G_ForceTo(geometry, wkbMultiPolygon, NULL)
               : geometry;
}

static bool project_feature(hg_layer *layer, hg_feature *feature, const hg_projection *projection,
                            hg_error *error) {
    OGRGeometryH geometry = take_geometry(feature->record);
    if (!geometry)
        return HG_NO_MEMORY(error);
    feature->vertex_count = count_vertices(geometry);
    if (projection->forth)
        subdivide(geometry, feature->box, projection);
    feature->box = HG_NO_BOX;
    bool ok = true;
    if (feature->vertex_count > MAX_VERTICES) {
        feature->fault = TOO_MANY_VERTICES;
    } else if (layer->kind == HG_POLYGONS && OGR_G_GetDimension(geometry) != 2) {
        feature->fault = OGR_G_GetDimension(geometry) ? "is a line; give polygons here"
                                                      : "is a point; give polygons here";
    } else if (layer->kind == HG_POINTS &&
               (OGR_G_GetDimension(geometry) != 0 || OGR_G_GetGeometryCount(geometry) > 1)) {
        feature->fault = "is not a single point; give one point a feature";
    } else if (layer->kind == HG_LINES && OGR_G_GetDimension(geometry) != 1) {
        feature->fault = "is not a line; give lines here";
    } else if (layer->kind == HG_LINES_OR_POLYGONS && least_dimension(geometry) == 0) {
        feature->fault = "is a point; give lines or polygons here";
    } else if (!project_points(geometry, projection)) {
        feature->fault = "has coordinates that do not fit its coordinate system; check that system";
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
    return true;
}

bool hg_layer_join_parts(hg_layer *layer, hg_error *error) {
    for (hg_layer *part = layer->parts; part < layer->parts + layer->part_count; part++) {
        layer->kind = part->kind;
        layer->name =
            layer->name ? hg_pool_format(&layer->pool, error, "%s and %s", layer->name, part->name)
                        : part->name;
        if (!layer->name || !HG_RESERVE(&layer->features, part->features.count, error))
            return false;
        for (size_t i = 0; i < part->features.count; i++) {
            part->features.items[i].part = part;
            layer->features.items[layer->features.count++] = part->features.items[i];
        }
        part->features.count = 0;
    }
    return true;
}

const hg_layer *hg_layer_of(const hg_layer *layer, const hg_feature *feature) {
    return feature->part ? feature->part : layer;
}

hg_box hg_layer_extent(const hg_layer *layer) {
    hg_box box = HG_NO_BOX;
    for (size_t i = 0; i < layer->features.count; i++)
        box = hg_box_join(box, layer->features.items[i].box);
    return box;
}

bool hg_layer_has_false_degrees(const hg_layer *layer) {
    if (!isnan(hg_crs_unit_m(layer->crs)))
        return false;
    OGREnvelope all;
    OGR_L_SetSpatialFilter(layer->source, NULL);
    return OGR_L_GetExtent(layer->source, &all, TRUE) == OGRERR_NONE &&
           hg_max(hg_max(-all.MinX, all.MaxX), hg_max(-all.MinY, all.MaxY)) > 400;
}

// NOLINTNEXTLINE(misc-no-recursion): a part has no parts
void hg_layer_free(hg_layer *layer) {
    for (size_t i = 0; i < layer->features.count; i++) {
        OGR_F_Destroy(layer->features.items[i].record);
        free(layer->features.items[i].edges.items);
    }
    free(layer->features.items);
    for (size_t i = 0; i < layer->part_count; i++)
        hg_layer_free(&layer->parts[i]);
    hg_crs_free(layer->crs);
    hg_gis_close(layer->dataset);
    hg_pool_free(&layer->pool);
    *layer = (hg_layer){0};
}

bool hg_layer_blame(const hg_layer *layer, const hg_feature *feature, hg_error *error) {
    return HG_BLAME(error, "%s, feature %lld", hg_layer_of(layer, feature)->name, feature->id);
}
