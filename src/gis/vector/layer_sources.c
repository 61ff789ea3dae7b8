/* Which of a file's layers is meant. */
#include "gis/vector/layer_steps.h"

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

/* A sketch has photos, labels and whatever else was drawn beside the features that are meant. */
static bool is_sketch(const hg_layer *layer) {
    return hg_gis_has_driver(layer->dataset,
                             HG_CAD_DRIVERS " DGN DGNv8 KML LIBKML GPX GeoJSON GeoJSONSeq");
}

static bool has_suiting_feature(const hg_layer *layer, OGRLayerH source) {
    hg_osm_filter osm = hg_osm_filter_for(layer, source);
    bool found = false;
    hg_osm_rewind(layer->dataset, source);
    for (OGRFeatureH record; !found && (record = OGR_L_GetNextFeature(source));) {
        OGRGeometryH geometry = OGR_F_GetGeometryRef(record);
        if (geometry && !OGR_G_IsEmpty(geometry) && hg_osm_passes(&osm, record))
            found = hg_layer_kind_suits(layer->kind, geometry, HG_CLOSED_LINE_GAP_SHARE);
        OGR_F_Destroy(record);
    }
    OGR_L_ResetReading(source);
    return found;
}

static bool declares_kind(const hg_layer *layer, OGRLayerH source) {
    int holds = declared_kind(source);
    if (holds == ANY_KIND) return true;
    if (layer->kind == HG_LINES_OR_POLYGONS) return holds == HG_LINES || holds == HG_POLYGONS;
    return holds == (int)layer->kind;
}

/* These only repeat the vertices or the ways of another layer. */
static bool is_derived(const hg_layer *layer, OGRLayerH source) {
    const char *name = OGR_L_GetName(source);
    if (hg_gis_has_driver(layer->dataset, "GPX")) return hg_word_ends(name, "_points");
    return hg_gis_is_among(name, "multilinestrings other_relations");
}

static bool may_fit(const hg_layer *layer, OGRLayerH source) {
    return declares_kind(layer, source) && !is_derived(layer, source);
}

static bool fits(const hg_layer *layer, OGRLayerH source) {
    return may_fit(layer, source) && has_suiting_feature(layer, source);
}

static bool has_closed_lines(const hg_layer *layer, OGRLayerH source) {
    if (layer->kind != HG_POLYGONS || declared_kind(source) != HG_LINES) return false;
    return has_suiting_feature(layer, source);
}

static bool is_named(const hg_layer *layer, OGRLayerH source) {
    const hg_layer_choice *choice = &layer->choice;
    if (choice->name) return hg_word_same(choice->name, OGR_L_GetName(source));
    return source == GDALDatasetGetLayer(layer->dataset, choice->number);
}

/* Makes the layers that pass the test, or all if that is NULL, the sources, and counts them. */
static size_t list_layers(hg_layer *layer, bool (*test)(const hg_layer *, OGRLayerH)) {
    layer->sources.count = 0;
    for (int i = 0; i < GDALDatasetGetLayerCount(layer->dataset); i++) {
        OGRLayerH source = GDALDatasetGetLayer(layer->dataset, i);
        if (!source) continue;
        if (!test || test(layer, source)) layer->sources.items[layer->sources.count++] = source;
    }
    return layer->sources.count;
}

/* For a message. */
static const char *source_names(hg_layer *layer) {
    hg_text names = {0};
    for (size_t i = 0; i < layer->sources.count; i++)
        hg_text_list(&names, OGR_L_GetName(layer->sources.items[i]));
    const char *kept = hg_pool_text(&layer->pool, hg_text_get(&names), NULL);
    hg_text_free(&names);
    return kept ? kept : "";
}

/* An empty layer of the right kind may be the one that was meant, hence the remark. */
static void find_fitting(hg_layer *layer) {
    if (list_layers(layer, NULL) == 1) return;
    size_t declared = list_layers(layer, may_fit);
    if (declared == 1 && declared_kind(layer->sources.items[0]) != ANY_KIND) return;
    if (list_layers(layer, fits) == 0) list_layers(layer, has_closed_lines);
    if (is_sketch(layer) || hg_gis_has_driver(layer->dataset, "OSM"))
        return; /* their layers are fixed */
    if (layer->sources.count == 1 && declared > 1)
        hg_notes_add(&layer->remarks, "%s: its layer %s is used, as the others have no %s",
                     layer->path, source_names(layer), hg_layer_kind_name(layer->kind));
}

static const char *wanted_things(const hg_layer *layer) {
    if (layer->kind == HG_POLYGONS) return "polygons or closed lines";
    return layer->theme == HG_ANY_THEME    ? hg_layer_kind_name(layer->kind)
           : layer->theme == HG_ROAD_THEME ? "roads"
                                           : "streams or water";
}

static bool refuse_none(hg_layer *layer, hg_error *error) {
    if (list_layers(layer, NULL) == 0)
        return HG_REFUSE(
            error, "%s has no layer that can be read; a shapefile needs its .shx file beside it",
            layer->path);
    const char *names = source_names(layer);
    if (layer->choice.name)
        return HG_REFUSE(error, "%s has no layer named %s; its layers are: %s", layer->path,
                         layer->choice.name, names);
    if (layer->choice.number >= 0)
        return HG_REFUSE(error, "%s has no layer number %d; its layers are, from 0: %s",
                         layer->path, layer->choice.number, names);
    return HG_REFUSE(error, "%s has no layer with %s; its layers are: %s", layer->path,
                     wanted_things(layer), names);
}

/* OpenStreetMap keeps streams and lakes in two layers, and its tags tell that both are meant. */
static bool belong_together(const hg_layer *layer) {
    if (layer->theme != HG_WATER_THEME) return false;
    OGRSpatialReferenceH first = OGR_L_GetSpatialRef(layer->sources.items[0]);
    for (size_t i = 0; i < layer->sources.count; i++) {
        OGRLayerH source = layer->sources.items[i];
        if (hg_osm_filter_for(layer, source).theme == HG_ANY_THEME) return false;
        OGRSpatialReferenceH own = OGR_L_GetSpatialRef(source);
        if (!own || !OSRIsSame(first, own)) return false;
    }
    return true;
}

bool hg_layer_choose_sources(hg_layer *layer, hg_error *error) {
    if (!HG_RESERVE(&layer->sources, (size_t)GDALDatasetGetLayerCount(layer->dataset), error))
        return false;
    const char *wanted = hg_layer_kind_name(layer->kind);
    if (layer->choice.name || layer->choice.number >= 0)
        list_layers(layer, is_named);
    else
        find_fitting(layer);
    if (layer->sources.count == 0) return refuse_none(layer, error);
    if (layer->sources.count > 1 && !belong_together(layer))
        return HG_REFUSE(error,
                         "%s has several layers of %s (%s); choose one as '%s|layername=NAME'",
                         layer->path, wanted, source_names(layer), layer->path);
    OGRLayerH source = layer->sources.items[0];
    int holds = declared_kind(source);
    if (holds != ANY_KIND && !declares_kind(layer, source) && !has_closed_lines(layer, source))
        return HG_REFUSE(error, "%s holds %s; give %s here", layer->name,
                         hg_layer_kind_name((hg_layer_kind)holds), wanted);
    if (is_sketch(layer) || (layer->theme == HG_ROAD_THEME && holds == ANY_KIND))
        layer->is_mixed = has_suiting_feature(layer, source);
    return true;
}
