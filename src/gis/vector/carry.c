#include "gis/vector/carry.h"

#include "base/names.h"
#include "gis/session.h"

#include <gdal.h>
#include <ogr_api.h>
#include <string.h>

static const char UNIT[] = "unit_id";

/* A support goes to the nearest station of its line; a line is written where it was drawn. */
static const double SAME_POINT_M = 5, SAME_LINE_M = 0.1;

/* A feature of the new layer. */
typedef struct {
    OGRFeatureH record;
    uint32_t next_in_unit;
    bool is_filled;
} heir;

typedef struct {
    const hg_carry *carry;
    hg_gpkg *gpkg;
    OGRLayerH from, to;
    int field_count;
    int *targets; /* by old field: the new one, or -1 */
    bool *is_added;
    HG_LIST(heir) heirs;
    hg_names by_key, by_unit;
    size_t dropped;
    hg_pool pool;
    hg_error *error;
} carrier;

static bool fail(const carrier *c) {
    hg_gpkg_expect(c->gpkg, false);
    return hg_gpkg_check(c->gpkg, c->error);
}

/* Without its constraints, which features that are new would break. Gives its index, or -1. */
static int add_field(OGRLayerH layer, OGRFieldDefnH model, const char *name) {
    OGRFieldDefnH field = OGR_Fld_Create(name, OGR_Fld_GetType(model));
    OGR_Fld_SetSubType(field, OGR_Fld_GetSubType(model));
    OGR_Fld_SetWidth(field, OGR_Fld_GetWidth(model));
    OGR_Fld_SetAlternativeName(field, OGR_Fld_GetAlternativeNameRef(model));
    OGR_Fld_SetDomainName(field, OGR_Fld_GetDomainName(model));
    OGRErr result = OGR_L_CreateField(layer, field, TRUE);
    OGR_Fld_Destroy(field);
    return result == OGRERR_NONE ? OGR_L_FindFieldIndex(layer, name, TRUE) : -1;
}

static bool add_fields(carrier *c) {
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(c->from);
    c->field_count = OGR_FD_GetFieldCount(fields);
    if (!HG_POOL_ARRAY(&c->pool, c->targets, (size_t)c->field_count, c->error) ||
        !HG_POOL_ARRAY(&c->pool, c->is_added, (size_t)c->field_count, c->error))
        return false;
    for (int i = 0; i < c->field_count; i++) {
        OGRFieldDefnH field = OGR_FD_GetFieldDefn(fields, i);
        const char *name = OGR_Fld_GetNameRef(field);
        int namesake = OGR_L_FindFieldIndex(c->to, name, TRUE);
        hg_field_role role = c->carry->role_of(name, namesake >= 0, c->carry->user);
        c->targets[i] = role == HG_FIELD_KEPT ? namesake : -1;
        c->is_added[i] = role == HG_FIELD_ADDED;
        if (!c->is_added[i]) continue;
        name = hg_gpkg_free_name(c->to, fields, name, &c->pool, c->error);
        if (!name) return false;
        c->targets[i] = add_field(c->to, field, name);
        if (c->targets[i] < 0) return fail(c);
    }
    return true;
}

static const char *text_of(OGRFeatureH record, const char *field) {
    int index = OGR_F_GetFieldIndex(record, field);
    if (index < 0 || !OGR_F_IsFieldSetAndNotNull(record, index)) return NULL;
    return OGR_F_GetFieldAsString(record, index);
}

/* Lasts until the record's next field is read. */
static const char *key_part(const carrier *c, OGRFeatureH record, bool is_old, const char *field) {
    const char *text = text_of(record, field);
    if (is_old) text = c->carry->key_now(OGR_F_GetFID(record), field, text, c->carry->user);
    return text ? text : "";
}

static const char *key_of(carrier *c, OGRFeatureH record, bool is_old) {
    const char *key = "";
    for (const char *const *field = c->carry->rule.keys; key && *field; field++)
        key =
            hg_pool_format(&c->pool, c->error, "%s%s\n", key, key_part(c, record, is_old, *field));
    return key;
}

static bool index_heir(carrier *c, uint32_t index) {
    heir *heirs = c->heirs.items;
    const char *key = key_of(c, heirs[index].record, false);
    const char *unit =
        hg_pool_text(&c->pool, key_part(c, heirs[index].record, false, UNIT), c->error);
    if (!key || !unit) return false;
    if (hg_names_find(&c->by_key, key) == HG_NONE &&
        !hg_names_add(&c->by_key, key, index, c->error))
        return false;
    uint32_t first = hg_names_find(&c->by_unit, unit);
    if (first == HG_NONE) return hg_names_add(&c->by_unit, unit, index, c->error);
    heirs[index].next_in_unit = heirs[first].next_in_unit;
    heirs[first].next_in_unit = index;
    return true;
}

static bool list_heirs(carrier *c) {
    OGR_L_ResetReading(c->to);
    for (OGRFeatureH record; (record = OGR_L_GetNextFeature(c->to));) {
        if (!HG_APPEND(&c->heirs, ((heir){record, HG_NONE, false}), c->error)) {
            OGR_F_Destroy(record);
            return false;
        }
        if (!index_heir(c, (uint32_t)c->heirs.count - 1)) return false;
    }
    return true;
}

static bool has_added_value(const carrier *c, OGRFeatureH old) {
    for (int i = 0; i < c->field_count; i++)
        if (c->is_added[i] && OGR_F_IsFieldSetAndNotNull(old, i)) return true;
    return false;
}

static bool is_users_work(const carrier *c, OGRFeatureH old) {
    const char *figure = c->carry->rule.figure;
    if (has_added_value(c, old) || (c->carry->rule.is_output && c->carry->is_edited)) return true;
    if (figure && OGR_F_GetFieldIndex(old, figure) >= 0 && !text_of(old, figure)) return true;
    return hg_word_same(key_part(c, old, false, "status"), "forbidden");
}

/* Several features may have become one. */
static bool agrees(const carrier *c, OGRFeatureH old, OGRFeatureH record) {
    for (int i = 0; i < c->field_count; i++)
        if (c->is_added[i] && OGR_F_IsFieldSetAndNotNull(old, i) &&
            OGR_F_IsFieldSetAndNotNull(record, c->targets[i]) &&
            strcmp(OGR_F_GetFieldAsString(old, i), OGR_F_GetFieldAsString(record, c->targets[i])) !=
                0)
            return false;
    return true;
}

/* False if the heir has other values already. */
static bool fill(carrier *c, OGRFeatureH old, heir *h) {
    if (!agrees(c, old, h->record)) return false;
    for (int i = 0; i < c->field_count; i++) {
        int target = c->targets[i];
        if (target < 0 || !OGR_F_IsFieldSetAndNotNull(old, i)) continue;
        if (OGR_Fld_GetType(OGR_F_GetFieldDefnRef(old, i)) ==
            OGR_Fld_GetType(OGR_F_GetFieldDefnRef(h->record, target)))
            OGR_F_SetFieldRaw(h->record, target, OGR_F_GetRawFieldRef(old, i));
        else
            OGR_F_SetFieldString(h->record, target, OGR_F_GetFieldAsString(old, i));
        h->is_filled = true;
    }
    return true;
}

static bool has_middle_on(OGRGeometryH line, OGRGeometryH other, double reach) {
    if (OGR_G_GetGeometryCount(line) > 0) line = OGR_G_GetGeometryRef(line, 0);
    OGRGeometryH middle = OGR_G_Value(line, OGR_G_Length(line) / 2);
    bool is_on = middle && OGR_G_Distance(middle, other) <= reach;
    OGR_G_DestroyGeometry(middle);
    return is_on;
}

static bool lies_mostly_in(OGRGeometryH area, OGRGeometryH other) {
    OGRGeometryH valid = OGR_G_MakeValid(area);
    OGRGeometryH shared = valid ? OGR_G_Intersection(valid, other) : NULL;
    bool lies_in = shared && OGR_G_Area(shared) > OGR_G_Area(valid) / 2;
    OGR_G_DestroyGeometry(shared);
    OGR_G_DestroyGeometry(valid);
    return lies_in;
}

static hg_box box_of(OGRGeometryH shape) {
    OGREnvelope envelope;
    OGR_G_GetEnvelope(shape, &envelope);
    return (hg_box){envelope.MinX, envelope.MinY, envelope.MaxX, envelope.MaxY};
}

/* A spur is cut at a new fork, and joined where a fork has gone. */
static bool is_in_place_of(const carrier *c, OGRGeometryH shape, OGRGeometryH old) {
    double unit_m = c->gpkg->frame->unit_m;
    if (!shape || hg_box_distance(box_of(shape), box_of(old)) * unit_m > SAME_POINT_M) return false;
    if (OGR_G_GetDimension(old) == 1)
        return has_middle_on(shape, old, SAME_LINE_M / unit_m) ||
               has_middle_on(old, shape, SAME_LINE_M / unit_m);
    return OGR_G_GetDimension(old) == 0 || lies_mostly_in(old, shape);
}

/* True if its values are placed. A feature that names no unit may be in any. */
static bool fill_by_place(carrier *c, OGRFeatureH old) {
    OGRGeometryH shape = OGR_F_GetGeometryRef(old);
    if (!shape || OGR_G_IsEmpty(shape)) return false;
    if (c->gpkg->frame->crs && OGR_G_GetSpatialReference(shape))
        (void)OGR_G_TransformTo(shape, OGR_L_GetSpatialRef(c->to));
    const char *unit = key_part(c, old, true, UNIT);
    heir *nearest = NULL;
    double least = INFINITY;
    bool is_placed = false;
    for (uint32_t i = *unit ? hg_names_find(&c->by_unit, unit) : 0; i < c->heirs.count;
         i = *unit ? c->heirs.items[i].next_in_unit : i + 1) {
        heir *h = &c->heirs.items[i];
        OGRGeometryH own = OGR_F_GetGeometryRef(h->record);
        if (!is_in_place_of(c, own, shape)) continue;
        if (OGR_G_GetDimension(shape) > 0) {
            is_placed = fill(c, old, h) || is_placed;
        } else if (OGR_G_Distance(own, shape) < least) {
            least = OGR_G_Distance(own, shape);
            nearest = h;
        }
    }
    return nearest ? fill(c, old, nearest) : is_placed;
}

/* An earlier run may have made it, with fewer fields. */
static OGRLayerH open_dropped(carrier *c) {
    const char *name =
        hg_pool_format(&c->pool, c->error, HG_DROPPED_PREFIX "%s", OGR_L_GetName(c->to));
    if (!name) return NULL;
    OGRLayerH layer = GDALDatasetGetLayerByName(c->gpkg->dataset, name);
    if (!layer)
        layer = GDALDatasetCreateLayer(c->gpkg->dataset, name, OGR_L_GetSpatialRef(c->to),
                                       OGR_L_GetGeomType(c->to) == wkbNone ? wkbNone : wkbUnknown,
                                       NULL);
    for (int i = 0; layer && i < c->field_count; i++) {
        OGRFieldDefnH field = OGR_FD_GetFieldDefn(OGR_L_GetLayerDefn(c->from), i);
        const char *own = OGR_Fld_GetNameRef(field);
        if (OGR_L_FindFieldIndex(layer, own, TRUE) < 0 &&
            !hg_word_same(own, OGR_L_GetFIDColumn(layer)) && add_field(layer, field, own) < 0)
            return NULL;
    }
    return layer;
}

static bool drop(carrier *c, OGRFeatureH old) {
    OGRLayerH layer = open_dropped(c);
    if (!layer) return fail(c);
    OGRFeatureH record = OGR_F_Create(OGR_L_GetLayerDefn(layer));
    OGR_F_SetFrom(record, old, TRUE);
    OGRGeometryH shape = OGR_F_GetGeometryRef(record);
    if (shape && c->gpkg->frame->crs && OGR_G_GetSpatialReference(shape))
        (void)OGR_G_TransformTo(shape, OGR_L_GetSpatialRef(layer));
    OGRErr result = OGR_L_CreateFeature(layer, record);
    OGR_F_Destroy(record);
    c->dropped++;
    return result == OGRERR_NONE || fail(c);
}

static bool take(carrier *c, OGRFeatureH old, bool by_place) {
    const char *key = key_of(c, old, true);
    if (!key) return false;
    uint32_t index = *key ? hg_names_find(&c->by_key, key) : HG_NONE;
    if ((index == HG_NONE) != by_place) return true;
    bool is_placed = by_place ? c->carry->rule.goes_by_place && fill_by_place(c, old)
                              : fill(c, old, &c->heirs.items[index]);
    return is_placed || !is_users_work(c, old) || drop(c, old);
}

static bool keeps_any_field(const carrier *c) {
    for (int i = 0; i < c->field_count; i++)
        if (c->targets[i] >= 0 && !c->is_added[i]) return true;
    return false;
}

/* Most layers have nothing to carry, so the new one is read only at need. */
static bool take_all(carrier *c, bool by_place) {
    bool takes_every_one = keeps_any_field(c);
    OGR_L_ResetReading(c->from);
    for (OGRFeatureH old; (old = OGR_L_GetNextFeature(c->from));) {
        bool ok = true;
        if (takes_every_one || is_users_work(c, old))
            ok = (c->heirs.count > 0 || list_heirs(c)) && take(c, old, by_place);
        OGR_F_Destroy(old);
        if (!ok) return false;
    }
    return true;
}

static bool copy_metadata(carrier *c) {
    CSLConstList items = GDALGetMetadata(c->from, NULL);
    return !items || GDALSetMetadata(c->to, items, NULL) == CE_None || fail(c);
}

static bool carry_all(carrier *c) {
    if (!copy_metadata(c)) return false;
    if (!add_fields(c)) return false;
    if (!take_all(c, false)) /* first, since a key is surer than a place */
        return false;
    if (c->heirs.count > 0 || OGR_L_GetFeatureCount(c->to, TRUE) == 0)
        if (!take_all(c, true)) return false;
    for (size_t i = 0; i < c->heirs.count; i++)
        if (c->heirs.items[i].is_filled &&
            OGR_L_SetFeature(c->to, c->heirs.items[i].record) != OGRERR_NONE)
            return fail(c);
    return true;
}

bool hg_carry_layer(hg_gpkg *gpkg, void *dataset, const char *name, const hg_carry *carry,
                    size_t *dropped, hg_error *error) {
    carrier c = {.carry = carry,
                 .gpkg = gpkg,
                 .from = GDALDatasetGetLayerByName(dataset, name),
                 .to = GDALDatasetGetLayerByName(gpkg->dataset, name),
                 .error = error};
    bool ok = !c.from || carry_all(&c);
    *dropped = c.dropped;
    for (size_t i = 0; i < c.heirs.count; i++)
        OGR_F_Destroy(c.heirs.items[i].record);
    free(c.heirs.items);
    hg_names_free(&c.by_key);
    hg_names_free(&c.by_unit);
    hg_pool_free(&c.pool);
    return ok;
}
