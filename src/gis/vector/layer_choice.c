/* Which of a file's layers is meant, and whether it mixes kinds of features. */
#include "gis/vector/layer_steps.h"

#include "gis/outline.h"
#include "gis/vector/osm.h"

#include <ogr_srs_api.h>
#include <string.h>

static const char *const KIND_NAMES[] = {[HG_POINTS] = "points",
                                         [HG_LINES] = "lines",
                                         [HG_POLYGONS] = "polygons",
                                         [HG_LINES_OR_POLYGONS] = "lines or polygons",
                                         [HG_ROWS] = "no geometry"};

/* NULL for a layer that may hold anything. */
static const char *declared_kind(OGRLayerH source) {
    OGRwkbGeometryType type = OGR_GT_Flatten(OGR_L_GetGeomType(source));
    if (type == wkbPoint || type == wkbMultiPoint) return KIND_NAMES[HG_POINTS];
    if (OGR_GT_IsCurve(type) || OGR_GT_IsSubClassOf(type, wkbMultiCurve))
        return KIND_NAMES[HG_LINES];
    if (OGR_GT_IsSurface(type) || OGR_GT_IsSubClassOf(type, wkbMultiSurface))
        return KIND_NAMES[HG_POLYGONS];
    return type == wkbNone ? KIND_NAMES[HG_ROWS] : NULL;
}

static bool has_driver(const hg_layer *layer, const char *name) {
    return hg_word_starts(GDALGetDriverShortName(GDALGetDatasetDriver(layer->dataset)), name);
}

static bool is_cad(const hg_layer *layer) {
    return has_driver(layer, "DXF") || has_driver(layer, "DWG") || has_driver(layer, "CAD");
}

/* A sketch has photos, labels and whatever else was drawn beside the features that are meant. */
static bool is_sketch(const hg_layer *layer) {
    return is_cad(layer) || has_driver(layer, "DGN") || has_driver(layer, "KML") ||
           has_driver(layer, "LIBKML") || has_driver(layer, "GPX") || has_driver(layer, "GeoJSON");
}

bool hg_layer_suits(hg_layer_kind kind, OGRGeometryH geometry, double gap_share) {
    int dimension = OGR_G_GetDimension(geometry);
    if (kind == HG_POLYGONS && dimension == 1) {
        double gap;
        OGRGeometryH polygon = hg_outline_fill(geometry, gap_share, &gap);
        bool closes = polygon != NULL;
        OGR_G_DestroyGeometry(polygon);
        return closes;
    }
    return kind == HG_LINES_OR_POLYGONS ? dimension > 0
                                        : dimension == (kind == HG_POLYGONS ? 2 : kind == HG_LINES);
}

static bool has_suiting_feature(const hg_layer *layer, OGRLayerH source) {
    hg_osm_sieve sieve = hg_osm_sieve_for(source, layer->theme, layer->choice.subset);
    bool found = false;
    hg_osm_rewind(layer->dataset, source);
    for (OGRFeatureH record; !found && (record = OGR_L_GetNextFeature(source));) {
        OGRGeometryH geometry = OGR_F_GetGeometryRef(record);
        found = geometry && !OGR_G_IsEmpty(geometry) && hg_osm_passes(&sieve, record) &&
                hg_layer_suits(layer->kind, geometry, HG_OUTLINE_GAP_SHARE);
        OGR_F_Destroy(record);
    }
    OGR_L_ResetReading(source);
    return found;
}

static bool is_sieved(const hg_layer *layer, OGRLayerH source) {
    return hg_osm_sieve_for(source, layer->theme, layer->choice.subset).theme != HG_ANY_THEME;
}

static bool declares_kind(const hg_layer *layer, OGRLayerH source) {
    const char *holds = declared_kind(source);
    return !holds || holds == KIND_NAMES[layer->kind] ||
           (layer->kind == HG_LINES_OR_POLYGONS &&
            (holds == KIND_NAMES[HG_LINES] || holds == KIND_NAMES[HG_POLYGONS]));
}

/* These only repeat the vertices or the ways of another layer. */
static bool is_derived(const hg_layer *layer, OGRLayerH source) {
    const char *name = OGR_L_GetName(source);
    if (has_driver(layer, "GPX")) return hg_word_ends(name, "_points");
    return hg_word_same(name, "multilinestrings") || hg_word_same(name, "other_relations");
}

static bool may_fit(const hg_layer *layer, OGRLayerH source) {
    return declares_kind(layer, source) && !is_derived(layer, source);
}

static bool fits(const hg_layer *layer, OGRLayerH source) {
    return may_fit(layer, source) && has_suiting_feature(layer, source);
}

static bool has_outlines(const hg_layer *layer, OGRLayerH source) {
    return layer->kind == HG_POLYGONS && declared_kind(source) == KIND_NAMES[HG_LINES] &&
           has_suiting_feature(layer, source);
}

static bool is_named(const hg_layer *layer, OGRLayerH source) {
    if (layer->choice.name) return hg_word_same(layer->choice.name, OGR_L_GetName(source));
    return source == GDALDatasetGetLayer(layer->dataset, layer->choice.number);
}

static bool is_any(const hg_layer *layer, OGRLayerH source) {
    (void)layer;
    return source != NULL;
}

typedef struct {
    hg_source_list sources;
    hg_text names;
} shortlist;

static size_t list_layers(const hg_layer *layer, bool (*test)(const hg_layer *, OGRLayerH),
                          shortlist *list) {
    list->sources.count = 0;
    hg_text_clear(&list->names);
    for (int i = 0; i < GDALDatasetGetLayerCount(layer->dataset); i++) {
        OGRLayerH source = GDALDatasetGetLayer(layer->dataset, i);
        if (!test(layer, source)) continue;
        hg_text_list(&list->names, OGR_L_GetName(source));
        list->names.failed |= !HG_APPEND(&list->sources, source, NULL);
    }
    return list->sources.count;
}

/* An empty layer of the right kind may be the one that was meant. */
static void find_fitting(hg_layer *layer, shortlist *list) {
    if (list_layers(layer, is_any, list) == 1) return;
    size_t declared = list_layers(layer, may_fit, list);
    if (declared == 1 && declared_kind(list->sources.items[0])) return;
    if (list_layers(layer, fits, list) == 0) list_layers(layer, has_outlines, list);
    bool has_fixed_layers = is_sketch(layer) || has_driver(layer, "OSM");
    if (list->sources.count == 1 && declared > 1 && !has_fixed_layers)
        hg_notes_add(&layer->remarks, "%s: its layer %s is used, as the others have no %s",
                     layer->path, hg_text_get(&list->names), KIND_NAMES[layer->kind]);
}

static const char *wanted_things(const hg_layer *layer) {
    if (layer->kind == HG_POLYGONS) return "polygons or closed lines";
    return layer->theme == HG_ANY_THEME    ? KIND_NAMES[layer->kind]
           : layer->theme == HG_ROAD_THEME ? "roads"
                                           : "streams or water";
}

static bool refuse_none(const hg_layer *layer, shortlist *list, hg_error *error) {
    if (list_layers(layer, is_any, list) == 0)
        return HG_REFUSE(
            error, "%s has no layer that can be read; a shapefile needs its .shx file beside it",
            layer->path);
    const char *names = hg_text_get(&list->names);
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
static bool belong_together(const hg_layer *layer, const shortlist *list) {
    for (size_t i = 0; i < list->sources.count; i++) {
        OGRSpatialReferenceH first = OGR_L_GetSpatialRef(list->sources.items[0]),
                             own = OGR_L_GetSpatialRef(list->sources.items[i]);
        if (layer->theme != HG_WATER_THEME || !is_sieved(layer, list->sources.items[i]) || !first ||
            !own || !OSRIsSame(first, own))
            return false;
    }
    return true;
}

static bool take_sources(hg_layer *layer, shortlist *list, hg_error *error) {
    if (layer->choice.name || layer->choice.number >= 0)
        list_layers(layer, is_named, list);
    else
        find_fitting(layer, list);
    if (list->names.failed) return HG_NO_MEMORY(error);
    if (list->sources.count == 0) return refuse_none(layer, list, error);
    if (list->sources.count > 1 && !belong_together(layer, list))
        return HG_REFUSE(
            error, "%s has several layers of %s (%s); choose one as '%s|layername=NAME'",
            layer->path, KIND_NAMES[layer->kind], hg_text_get(&list->names), layer->path);
    layer->source = list->sources.items[0];
    for (size_t i = 1; i < list->sources.count; i++)
        if (!HG_APPEND(&layer->more_sources, list->sources.items[i], error)) return false;
    return true;
}

bool hg_layer_choose(hg_layer *layer, hg_error *error) {
    shortlist list = {0};
    bool ok = take_sources(layer, &list, error);
    free(list.sources.items);
    hg_text_free(&list.names);
    if (!ok) return false;
    if (!declares_kind(layer, layer->source) && !has_outlines(layer, layer->source))
        return HG_REFUSE(error, "%s holds %s; give %s here", layer->name,
                         declared_kind(layer->source), KIND_NAMES[layer->kind]);
    bool may_mix =
        is_sketch(layer) || (layer->theme == HG_ROAD_THEME && !declared_kind(layer->source));
    layer->is_mixed = may_mix && has_suiting_feature(layer, layer->source);
    return true;
}

bool hg_layer_check_cad_layers(const hg_layer *layer, hg_error *error) {
    int field = OGR_FD_GetFieldIndex(OGR_L_GetLayerDefn(layer->source), "Layer");
    if (!is_cad(layer) || field < 0 || layer->choice.subset) return true;
    const hg_feature *features = layer->features.items;
    for (size_t i = 1; i < layer->features.count; i++) {
        const char *first = OGR_F_GetFieldAsString(features[0].record, field),
                   *own = OGR_F_GetFieldAsString(features[i].record, field);
        if (strcmp(first, own) != 0)
            return HG_REFUSE(error,
                             "%s has %s on several CAD layers, such as %s and %s; choose, as in "
                             "\"%s|subset=Layer IN ('%s')\"",
                             layer->name, KIND_NAMES[layer->kind], first, own, layer->path, first);
    }
    return true;
}
