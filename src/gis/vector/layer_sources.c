#include "gis/vector/layer_sources.h"

#include "gis/closed_line.h"
#include "gis/dataset.h"
#include "gis/vector/osm.h"

#include <cpl_string.h>
#include <ogr_srs_api.h>

typedef struct {
    GDALDatasetH dataset;
    const hg_layer_request *request;
    hg_layer_sources *found; /* the layers that have passed the last test */
    hg_text names;           /* of those */
} layer_search;

const char *hg_layer_kind_name(hg_layer_kind kind) {
    static const char *const NAMES[] = {[HG_POINTS] = "points",
                                        [HG_LINES] = "lines",
                                        [HG_POLYGONS] = "polygons",
                                        [HG_LINES_OR_POLYGONS] = "lines or polygons",
                                        [HG_ROWS] = "no geometry"};
    return NAMES[kind];
}

/* The kind of a layer that may hold anything. */
enum { ANY_KIND = -1 };

static int declared_kind(OGRLayerH source) {
    OGRwkbGeometryType type = OGR_GT_Flatten(OGR_L_GetGeomType(source));
    if (type == wkbPoint || type == wkbMultiPoint) return HG_POINTS;
    if (OGR_GT_IsCurve(type) || OGR_GT_IsSubClassOf(type, wkbMultiCurve)) return HG_LINES;
    if (OGR_GT_IsSurface(type) || OGR_GT_IsSubClassOf(type, wkbMultiSurface)) return HG_POLYGONS;
    return type == wkbNone ? HG_ROWS : ANY_KIND;
}

static bool has_driver(const layer_search *s, const char *name) {
    return hg_word_same(hg_gis_driver(s->dataset), name);
}

static bool is_cad(const layer_search *s) {
    static const char *const DRIVERS[] = {"DXF", "DWG", "CAD", NULL};
    return CSLFindString((CSLConstList)DRIVERS, hg_gis_driver(s->dataset)) >= 0;
}

/* A sketch has photos, labels and whatever else was drawn beside the features that are meant. */
static bool is_sketch(const layer_search *s) {
    static const char *const DRIVERS[] = {"DGN", "DGNv8",   "KML",        "LIBKML",
                                          "GPX", "GeoJSON", "GeoJSONSeq", NULL};
    return is_cad(s) || CSLFindString((CSLConstList)DRIVERS, hg_gis_driver(s->dataset)) >= 0;
}

bool hg_layer_kind_suits(hg_layer_kind kind, void *geometry, double gap_share) {
    int dimension = OGR_G_GetDimension(geometry);
    if (kind == HG_POLYGONS && dimension == 1) {
        double gap;
        OGRGeometryH polygon = hg_closed_line_fill(geometry, gap_share, &gap);
        bool closes = polygon != NULL;
        OGR_G_DestroyGeometry(polygon);
        return closes;
    }
    return kind == HG_LINES_OR_POLYGONS ? dimension > 0
                                        : dimension == (kind == HG_POLYGONS ? 2 : kind == HG_LINES);
}

static bool is_suiting(const layer_search *s, hg_osm_filter *osm, OGRFeatureH record) {
    OGRGeometryH geometry = OGR_F_GetGeometryRef(record);
    if (!geometry || OGR_G_IsEmpty(geometry)) return false;
    if (!hg_osm_passes(osm, record)) return false;
    return hg_layer_kind_suits(s->request->kind, geometry, HG_CLOSED_LINE_GAP_SHARE);
}

static bool has_suiting_feature(const layer_search *s, OGRLayerH source) {
    hg_osm_filter osm = hg_osm_filter_for(source, s->request->theme, s->request->choice.subset);
    bool found = false;
    hg_osm_rewind(s->dataset, source);
    for (OGRFeatureH record; !found && (record = OGR_L_GetNextFeature(source));) {
        found = is_suiting(s, &osm, record);
        OGR_F_Destroy(record);
    }
    OGR_L_ResetReading(source);
    return found;
}

static bool declares_kind(const layer_search *s, OGRLayerH source) {
    int holds = declared_kind(source);
    if (holds == ANY_KIND) return true;
    if (s->request->kind == HG_LINES_OR_POLYGONS) return holds == HG_LINES || holds == HG_POLYGONS;
    return holds == (int)s->request->kind;
}

/* These only repeat the vertices or the ways of another layer. */
static bool is_derived(const layer_search *s, OGRLayerH source) {
    const char *name = OGR_L_GetName(source);
    if (has_driver(s, "GPX")) return hg_word_ends(name, "_points");
    return hg_word_same(name, "multilinestrings") || hg_word_same(name, "other_relations");
}

static bool may_fit(const layer_search *s, OGRLayerH source) {
    return declares_kind(s, source) && !is_derived(s, source);
}

static bool fits(const layer_search *s, OGRLayerH source) {
    return may_fit(s, source) && has_suiting_feature(s, source);
}

static bool has_closed_lines(const layer_search *s, OGRLayerH source) {
    if (s->request->kind != HG_POLYGONS || declared_kind(source) != HG_LINES) return false;
    return has_suiting_feature(s, source);
}

static bool is_named(const layer_search *s, OGRLayerH source) {
    const hg_layer_choice *choice = &s->request->choice;
    if (choice->name) return hg_word_same(choice->name, OGR_L_GetName(source));
    return source == GDALDatasetGetLayer(s->dataset, choice->number);
}

/* Finds the layers that pass the test, or all if that is NULL, and counts them. */
static size_t list_layers(layer_search *s, bool (*test)(const layer_search *, OGRLayerH)) {
    s->found->layers.count = 0;
    hg_text_clear(&s->names);
    for (int i = 0; i < GDALDatasetGetLayerCount(s->dataset); i++) {
        OGRLayerH source = GDALDatasetGetLayer(s->dataset, i);
        if (!source) continue;
        if (test && !test(s, source)) continue;
        hg_text_list(&s->names, OGR_L_GetName(source));
        s->names.failed |= !HG_APPEND(&s->found->layers, source, NULL);
    }
    return s->found->layers.count;
}

/* An empty layer of the right kind may be the one that was meant, hence the remark. */
static void find_fitting(layer_search *s, hg_notes *remarks) {
    if (list_layers(s, NULL) == 1) return;
    size_t declared = list_layers(s, may_fit);
    if (declared == 1 && declared_kind(s->found->layers.items[0]) != ANY_KIND) return;
    if (list_layers(s, fits) == 0) list_layers(s, has_closed_lines);
    if (is_sketch(s) || has_driver(s, "OSM")) return; /* their layers are fixed */
    if (s->found->layers.count == 1 && declared > 1)
        hg_notes_add(remarks, "%s: its layer %s is used, as the others have no %s",
                     s->request->path, hg_text_get(&s->names),
                     hg_layer_kind_name(s->request->kind));
}

static const char *wanted_things(const hg_layer_request *request) {
    if (request->kind == HG_POLYGONS) return "polygons or closed lines";
    return request->theme == HG_ANY_THEME    ? hg_layer_kind_name(request->kind)
           : request->theme == HG_ROAD_THEME ? "roads"
                                             : "streams or water";
}

static bool refuse_none(layer_search *s, hg_error *error) {
    const hg_layer_request *request = s->request;
    if (list_layers(s, NULL) == 0)
        return HG_REFUSE(
            error, "%s has no layer that can be read; a shapefile needs its .shx file beside it",
            request->path);
    const char *names = hg_text_get(&s->names);
    if (request->choice.name)
        return HG_REFUSE(error, "%s has no layer named %s; its layers are: %s", request->path,
                         request->choice.name, names);
    if (request->choice.number >= 0)
        return HG_REFUSE(error, "%s has no layer number %d; its layers are, from 0: %s",
                         request->path, request->choice.number, names);
    return HG_REFUSE(error, "%s has no layer with %s; its layers are: %s", request->path,
                     wanted_things(request), names);
}

/* OpenStreetMap keeps streams and lakes in two layers, and its tags tell that both are meant. */
static bool belong_together(const layer_search *s) {
    if (s->request->theme != HG_WATER_THEME) return false;
    OGRSpatialReferenceH first = OGR_L_GetSpatialRef(s->found->layers.items[0]);
    for (size_t i = 0; i < s->found->layers.count; i++) {
        OGRLayerH source = s->found->layers.items[i];
        hg_osm_filter osm = hg_osm_filter_for(source, HG_WATER_THEME, s->request->choice.subset);
        if (osm.theme == HG_ANY_THEME) return false;
        OGRSpatialReferenceH own = OGR_L_GetSpatialRef(source);
        if (!own || !OSRIsSame(first, own)) return false;
    }
    return true;
}

static bool choose(layer_search *s, hg_notes *remarks, hg_error *error) {
    const hg_layer_request *request = s->request;
    const char *wanted = hg_layer_kind_name(request->kind);
    if (request->choice.name || request->choice.number >= 0)
        list_layers(s, is_named);
    else
        find_fitting(s, remarks);
    if (s->names.failed) return HG_NO_MEMORY(error);
    if (s->found->layers.count == 0) return refuse_none(s, error);
    if (s->found->layers.count > 1 && !belong_together(s))
        return HG_REFUSE(error,
                         "%s has several layers of %s (%s); choose one as '%s|layername=NAME'",
                         request->path, wanted, hg_text_get(&s->names), request->path);
    OGRLayerH source = s->found->layers.items[0];
    int holds = declared_kind(source);
    if (!declares_kind(s, source) && !has_closed_lines(s, source))
        return HG_REFUSE(error, "%s holds %s; give %s here", request->name,
                         hg_layer_kind_name((hg_layer_kind)holds), wanted);
    if (is_sketch(s) || (request->theme == HG_ROAD_THEME && holds == ANY_KIND))
        s->found->is_mixed = has_suiting_feature(s, source);
    s->found->is_cad = is_cad(s);
    return true;
}

bool hg_layer_sources_choose(hg_layer_sources *sources, void *dataset,
                             const hg_layer_request *request, hg_notes *remarks, hg_error *error) {
    layer_search s = {.dataset = dataset, .request = request, .found = sources};
    bool ok = choose(&s, remarks, error);
    hg_text_free(&s.names);
    return ok;
}
