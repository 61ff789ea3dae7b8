/* Opens a layer, and reads the features that are wanted. */
#include "gis/vector/layer_steps.h"

enum { MAX_SEARCHED = 20000 };

/* A line whose ends lie nearer than this share of its length may be meant as an outline. */
static const double DOUBTFUL_GAP_SHARE = 1.0 / 3;

bool hg_layer_open(hg_layer *layer, const char *name, hg_layer_kind kind, hg_error *error) {
    return hg_layer_open_theme(layer, name, kind, HG_ANY_THEME, error);
}

bool hg_layer_open_theme(hg_layer *layer, const char *name, hg_layer_kind kind, hg_theme theme,
                         hg_error *error) {
    *layer = (hg_layer){.name = name, .kind = kind, .theme = theme};
    if (!HG_POOL_ARRAY(&layer->pool, layer->texts, 1, error)) return false;
    omp_init_lock(&layer->texts->lock);
    if (!hg_layer_parse_name(layer, error)) return false;
    if (hg_point_table_is_meant(layer)) return hg_point_table_read(layer, error);
    /* GDAL's quick index needs the nodes in order, which JOSM and Overpass do not keep. */
    hg_gdal_setting setting =
        hg_gdal_set("OSM_USE_CUSTOM_INDEXING", hg_word_ends(layer->path, ".pbf") ? "YES" : "NO");
    layer->dataset = hg_gis_open(layer->path, HG_GIS_VECTOR, error);
    hg_gdal_restore(setting);
    if (!layer->dataset) return false;
    if (!hg_layer_choose_sources(layer, error)) return false;
    layer->source = layer->sources.items[0];
    layer->crs = hg_crs_adopt(OGR_L_GetSpatialRef(layer->source));
    return true;
}

static hg_feature feature_of(OGRFeatureH record) {
    OGRGeometryH geometry = OGR_F_GetGeometryRef(record);
    hg_feature feature = {.id = OGR_F_GetFID(record), .record = record};
    feature.is_blank = !geometry || OGR_G_IsEmpty(geometry);
    feature.box = feature.is_blank ? HG_NO_BOX : hg_ogr_box(geometry);
    if (feature.is_blank) feature.fault = "has no geometry; draw it or delete it";
    return feature;
}

static int by_id(const void *a, const void *b) {
    return HG_ORDER(((const hg_feature *)a)->id, ((const hg_feature *)b)->id);
}

/* The list takes the record over, even if this fails. */
static bool keep_feature(hg_feature_list *list, hg_feature feature, hg_error *error) {
    if (HG_APPEND(list, feature, error)) return true;
    OGR_F_Destroy(feature.record);
    return false;
}

/* A spatial filter hides features without a shape, of which the user should hear. In a large layer
 * the search would take longer than the rest of the reading. */
static bool add_first_blank(hg_layer *layer, hg_box box, hg_error *error) {
    if (hg_box_is_empty(box)) return true;
    if (layer->choice.subset || layer->choice.dimension >= 0) return true;
    GIntBig count = OGR_L_GetFeatureCount(layer->source, FALSE);
    if (count > MAX_SEARCHED) return true;
    OGR_L_ResetReading(layer->source);
    for (GIntBig i = 0; i < count; i++) {
        OGRFeatureH record = OGR_L_GetNextFeature(layer->source);
        if (!record) break;
        hg_feature feature = feature_of(record);
        if (feature.is_blank) return keep_feature(&layer->features, feature, error);
        OGR_F_Destroy(record);
    }
    return true;
}

typedef struct {
    hg_layer *layer;
    hg_filter subset, where;
    hg_osm_filter osm;
    hg_error *error;
} feature_reader;

static bool is_selected(feature_reader *r, OGRFeatureH record) {
    OGRGeometryH geometry = OGR_F_GetGeometryRef(record);
    int wanted = r->layer->choice.dimension, own = geometry ? OGR_G_GetDimension(geometry) : -1;
    if (wanted >= 0 && own != wanted) return false;
    if (!hg_filter_passes(&r->subset, record)) return false;
    if (!hg_filter_passes(&r->where, record)) return false;
    return hg_osm_passes(&r->osm, record);
}

static bool is_stray(const hg_layer *layer, const hg_feature *feature) {
    if (!layer->is_mixed || feature->is_blank) return false;
    return !hg_layer_kind_suits(layer->kind, OGR_F_GetGeometryRef(feature->record),
                                DOUBTFUL_GAP_SHARE);
}

static bool take_record(feature_reader *r, OGRFeatureH record) {
    hg_feature feature = feature_of(record);
    if (!is_selected(r, record)) {
        OGR_F_Destroy(record);
        return true;
    }
    feature.is_through_road = hg_osm_is_through_road(&r->osm, record);
    hg_feature_list *list = is_stray(r->layer, &feature) ? &r->layer->strays : &r->layer->features;
    return keep_feature(list, feature, r->error);
}

static bool take_records(feature_reader *r, OGRLayerH source, hg_box box) {
    hg_feature_list *features = &r->layer->features;
    size_t first = features->count;
    if (!hg_box_is_empty(box))
        OGR_L_SetSpatialFilterRect(source, box.left, box.bottom, box.right, box.top);
    hg_osm_rewind(r->layer->dataset, source);
    CPLErrorReset();
    for (OGRFeatureH record; (record = OGR_L_GetNextFeature(source));) {
        if (!take_record(r, record)) return false;
        if (CPLGetLastErrorType() >= CE_Failure) break;
    }
    if (CPLGetLastErrorType() >= CE_Failure)
        return HG_REFUSE(r->error, "%s is damaged (%s); export it again", r->layer->name,
                         hg_gis_complaint());
    /* A spatial index gives its own order, and where features overlap the first counts. */
    if (!hg_box_is_empty(box) && features->count > first)
        hg_sort(features->items + first, features->count - first, sizeof(hg_feature), by_id);
    return true;
}

/* A subset takes what QGIS shows for it, and QGIS hands it to SQLite, which treats letter case and
 * NULL otherwise. It has passed as OGR SQL, so it is a plain condition on known fields, unless a
 * backslash ends its text at another place for each of the two. */
static bool hand_subset_to_sqlite(feature_reader *r, OGRLayerH source) {
    const hg_layer *layer = r->layer;
    if (!layer->choice.subset || !hg_gis_has_driver(layer->dataset, "GPKG SQLite")) return true;
    hg_filter_free(&r->subset);
    r->subset = (hg_filter){0};
    if (strchr(layer->choice.subset, '\\'))
        return HG_REFUSE(r->error, "%s: its subset has a backslash; write a quote as ''",
                         layer->name);
    if (OGR_L_SetAttributeFilter(source, layer->choice.subset) == OGRERR_NONE) return true;
    return HG_REFUSE(r->error, "%s: its subset cannot be applied (%s); write it as in QGIS",
                     layer->name, hg_gis_complaint());
}

static bool read_filtered(feature_reader *r, OGRLayerH source, const char *where, hg_box box) {
    const hg_layer *layer = r->layer;
    if (!hg_filter_open(&r->subset, source, layer->choice.subset, r->error))
        return HG_BLAME(r->error, "%s: its subset cannot be applied", layer->name);
    if (!hand_subset_to_sqlite(r, source)) return false;
    if (!hg_filter_open(&r->where, source, where, r->error))
        return HG_BLAME(r->error, "%s: --where \"%s\" cannot be applied", layer->name, where);
    return take_records(r, source, box);
}

static bool read_source(hg_layer *layer, OGRLayerH source, const char *where, hg_box box,
                        hg_error *error) {
    feature_reader r = {layer, .osm = hg_osm_filter_for(layer, source), .error = error};
    bool ok = read_filtered(&r, source, where, box);
    layer->off_theme_count += r.osm.held_back;
    hg_filter_free(&r.subset);
    hg_filter_free(&r.where);
    return ok;
}

/* Refuses features from several layers of a CAD drawing. */
static bool check_cad_layers(const hg_layer *layer, hg_error *error) {
    int field = OGR_FD_GetFieldIndex(OGR_L_GetLayerDefn(layer->source), "Layer");
    if (!hg_gis_has_driver(layer->dataset, HG_CAD_DRIVERS) || field < 0 || layer->choice.subset)
        return true;
    const hg_feature *features = layer->features.items;
    for (size_t i = 1; i < layer->features.count; i++) {
        const char *first = OGR_F_GetFieldAsString(features[0].record, field),
                   *own = OGR_F_GetFieldAsString(features[i].record, field);
        if (strcmp(first, own) != 0)
            return HG_REFUSE(error,
                             "%s has %s on several CAD layers, such as %s and %s; choose, as in "
                             "\"%s|subset=Layer IN ('%s')\"",
                             layer->name, hg_layer_kind_name(layer->kind), first, own, layer->path,
                             first);
    }
    return true;
}

bool hg_layer_read(hg_layer *layer, const char *where, hg_box box, hg_error *error) {
    if (!where && !add_first_blank(layer, box, error)) return false;
    for (size_t i = 0; i < layer->sources.count; i++)
        if (!read_source(layer, layer->sources.items[i], where, box, error)) return false;
    if (where) return true;
    return check_cad_layers(layer, error);
}

bool hg_layer_join_parts(hg_layer *layer, hg_error *error) {
    for (hg_layer *part = layer->parts; part < layer->parts + layer->part_count; part++) {
        layer->kind = part->kind;
        layer->name =
            layer->name ? hg_pool_format(&layer->pool, error, "%s and %s", layer->name, part->name)
                        : part->name;
        if (!layer->name) return false;
        if (!HG_RESERVE(&layer->features, part->features.count, error)) return false;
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
    if (!isnan(hg_crs_unit_m(layer->crs))) return false;
    OGREnvelope all;
    OGR_L_SetSpatialFilter(layer->source, NULL);
    if (OGR_L_GetExtent(layer->source, &all, TRUE) != OGRERR_NONE) return false;
    return hg_max(hg_max(-all.MinX, all.MaxX), hg_max(-all.MinY, all.MaxY)) > 400;
}

static void free_features(hg_feature_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        OGR_F_Destroy(list->items[i].record);
        free(list->items[i].edges.items);
    }
    free(list->items);
}

// NOLINTNEXTLINE(misc-no-recursion): a part has no parts
void hg_layer_free(hg_layer *layer) {
    free_features(&layer->features);
    free_features(&layer->strays);
    free(layer->sources.items);
    if (layer->texts) {
        omp_destroy_lock(&layer->texts->lock);
        hg_pool_free(&layer->texts->pool);
    }
    hg_notes_free(&layer->remarks);
    hg_table_free(&layer->table);
    for (size_t i = 0; i < layer->part_count; i++)
        hg_layer_free(&layer->parts[i]);
    hg_crs_free(layer->crs);
    hg_gis_close(layer->dataset);
    hg_pool_free(&layer->pool);
    *layer = (hg_layer){0};
}

bool hg_layer_blame(const hg_layer *layer, const hg_feature *feature, hg_error *error) {
    layer = hg_layer_of(layer, feature);
    if (layer->table.path) return hg_table_blame(&layer->table, (size_t)feature->id - 1, error);
    return HG_BLAME(error, "%s, feature %lld", layer->name, feature->id);
}
