#include "gis/vector/layer.h"

#include "gis/session.h"
#include "gis/vector/condition.h"
#include "gis/vector/layer_steps.h"
#include "gis/vector/osm.h"

#include <string.h>

enum { MAX_SEARCHED = 20000 };

/* A line whose ends lie nearer than this share of its length may be meant as an outline. */
static const double DOUBTFUL_GAP_SHARE = 1.0 / 3;

bool hg_layer_open(hg_layer *layer, const char *name, hg_layer_kind kind, hg_error *error) {
    return hg_layer_open_theme(layer, name, kind, HG_ANY_THEME, error);
}

bool hg_layer_open_theme(hg_layer *layer, const char *name, hg_layer_kind kind, hg_theme theme,
                         hg_error *error) {
    *layer = (hg_layer){.name = name, .kind = kind, .theme = theme};
    if (!hg_layer_parse_name(layer, error)) return false;
    if (hg_layer_is_point_table(layer)) return hg_layer_open_table(layer, error);
    layer->dataset = hg_osm_open(layer->path, error);
    if (!layer->dataset || !hg_layer_choose(layer, error)) return false;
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
    OGR_L_ResetReading(layer->source);
    bool ok = true;
    for (GIntBig i = 0; ok && count <= MAX_SEARCHED && i < count && !layer->features.count; i++) {
        OGRFeatureH record = OGR_L_GetNextFeature(layer->source);
        if (!record) break;
        hg_feature feature = feature_of(record);
        ok = !feature.is_blank || HG_APPEND(&layer->features, feature, error);
        if (!ok || !feature.is_blank) OGR_F_Destroy(record);
    }
    OGR_L_ResetReading(layer->source);
    return ok;
}

typedef struct {
    hg_layer *layer;
    hg_condition subset, where;
    hg_osm_sieve osm;
    hg_error *error;
} reader;

static bool is_selected(reader *r, OGRFeatureH record) {
    OGRGeometryH geometry = OGR_F_GetGeometryRef(record);
    int dimension = r->layer->choice.dimension;
    if (dimension >= 0 && (!geometry || OGR_G_GetDimension(geometry) != dimension)) return false;
    return hg_condition_holds(&r->subset, record) && hg_condition_holds(&r->where, record) &&
           hg_osm_passes(&r->osm, record);
}

static bool is_stray(const hg_layer *layer, const hg_feature *feature) {
    if (!layer->is_mixed || feature->is_blank) return false;
    return !hg_layer_suits(layer->kind, OGR_F_GetGeometryRef(feature->record), DOUBTFUL_GAP_SHARE);
}

static bool take_record(reader *r, OGRFeatureH record) {
    hg_feature feature = feature_of(record);
    if (!is_selected(r, record)) {
        OGR_F_Destroy(record);
        return true;
    }
    feature.is_through_road = hg_osm_is_through_road(&r->osm, record);
    hg_feature_list *list = is_stray(r->layer, &feature) ? &r->layer->strays : &r->layer->features;
    if (HG_APPEND(list, feature, r->error)) return true;
    OGR_F_Destroy(record);
    return false;
}

static bool take_records(reader *r, OGRLayerH source, hg_box box) {
    hg_feature_list *features = &r->layer->features;
    size_t first = features->count;
    if (!hg_box_is_empty(box))
        OGR_L_SetSpatialFilterRect(source, box.left, box.bottom, box.right, box.top);
    hg_osm_rewind(r->layer->dataset, source);
    CPLErrorReset();
    for (OGRFeatureH record;
         CPLGetLastErrorType() < CE_Failure && (record = OGR_L_GetNextFeature(source));)
        if (!take_record(r, record)) return false;
    if (CPLGetLastErrorType() >= CE_Failure)
        return HG_REFUSE(r->error, "%s is damaged (%s); export it again", r->layer->name,
                         hg_gis_complaint());
    /* A spatial index gives its own order, and where features overlap the first counts. */
    if (!hg_box_is_empty(box) && features->count > first)
        hg_sort(features->items + first, features->count - first, sizeof(hg_feature), by_id);
    return true;
}

static bool is_sqlite(const hg_layer *layer) {
    const char *driver = GDALGetDriverShortName(GDALGetDatasetDriver(layer->dataset));
    return hg_word_same(driver, "GPKG") || hg_word_same(driver, "SQLite");
}

/* A subset takes what QGIS shows for it, and QGIS hands it to SQLite, which treats letter case and
 * NULL otherwise. It has passed as OGR SQL, so it is a plain condition on known fields, unless a
 * backslash ends its text at another place for each of the two. */
static bool hand_subset_to_sqlite(reader *r, OGRLayerH source) {
    const hg_layer *layer = r->layer;
    hg_condition_free(&r->subset);
    r->subset = (hg_condition){0};
    if (strchr(layer->choice.subset, '\\'))
        return HG_REFUSE(r->error, "%s: its subset has a backslash; write a quote as ''",
                         layer->name);
    return OGR_L_SetAttributeFilter(source, layer->choice.subset) == OGRERR_NONE ||
           HG_REFUSE(r->error, "%s: its subset cannot be applied (%s); write it as in QGIS",
                     layer->name, hg_gis_complaint());
}

static bool open_conditions(reader *r, OGRLayerH source, const char *where) {
    const hg_layer *layer = r->layer;
    if (!hg_condition_open(&r->subset, source, layer->choice.subset, r->error))
        return HG_BLAME(r->error, "%s: its subset cannot be applied", layer->name);
    if (layer->choice.subset && is_sqlite(layer) && !hand_subset_to_sqlite(r, source)) return false;
    if (!hg_condition_open(&r->where, source, where, r->error))
        return HG_BLAME(r->error, "%s: --where \"%s\" cannot be applied", layer->name, where);
    return true;
}

static bool read_source(hg_layer *layer, OGRLayerH source, const char *where, hg_box box,
                        hg_error *error) {
    reader r = {layer, .osm = hg_osm_sieve_for(source, layer->theme, layer->choice.subset),
                .error = error};
    bool ok = open_conditions(&r, source, where) && take_records(&r, source, box);
    layer->off_theme_count += r.osm.held_back;
    hg_condition_free(&r.subset);
    hg_condition_free(&r.where);
    return ok;
}

bool hg_layer_read(hg_layer *layer, const char *where, hg_box box, hg_error *error) {
    bool is_whole = !where && !layer->choice.subset && layer->choice.dimension < 0;
    if (is_whole && !hg_box_is_empty(box) && !add_first_blank(layer, error)) return false;
    if (!read_source(layer, layer->source, where, box, error)) return false;
    for (size_t i = 0; i < layer->more_sources.count; i++)
        if (!read_source(layer, layer->more_sources.items[i], where, box, error)) return false;
    return where || hg_layer_check_cad_layers(layer, error);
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
    if (!isnan(hg_crs_unit_m(layer->crs))) return false;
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
    for (size_t i = 0; i < layer->strays.count; i++)
        OGR_F_Destroy(layer->strays.items[i].record);
    free(layer->strays.items);
    free(layer->more_sources.items);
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
    if (layer->table.path) return hg_table_blame(&layer->table, hg_layer_table_row(feature), error);
    return HG_BLAME(error, "%s, feature %lld", layer->name, feature->id);
}
