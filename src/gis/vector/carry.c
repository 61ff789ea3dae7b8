#include "gis/vector/carry.h"
#include "gis/gdal_calls.h"

static const char UNIT[] = "unit_id";

/* A support goes to the nearest station of its line; a line is written where it was drawn. */
static const double SAME_POINT_M = 5, SAME_LINE_M = 0.1;

/* A feature of the new layer. */
typedef struct {
    OGRFeatureH record;
    uint32_t next_in_unit;
    bool is_filled;
} new_feature;

typedef struct {
    int from, to; /* its indexes in the old layer and the new */
    bool is_added;
} carried_field;

typedef struct {
    const hg_carry *carry;
    hg_gpkg *gpkg;
    OGRLayerH from, to;
    carried_field *fields;
    size_t field_count;
    bool keeps_fields; /* some of them are not added ones */
    HG_LIST(new_feature) features;
    hg_names by_key, by_unit;
    size_t dropped;
    hg_pool pool;
    hg_error *error;
} carrier;

static bool fail_to_write(const carrier *c) {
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

/* Finds where each old field goes, and adds those of the user to the new layer. */
static bool match_fields(carrier *c) {
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(c->from);
    if (!HG_POOL_ARRAY(&c->pool, c->fields, (size_t)OGR_FD_GetFieldCount(fields), c->error))
        return false;
    for (int i = 0; i < OGR_FD_GetFieldCount(fields); i++) {
        OGRFieldDefnH field = OGR_FD_GetFieldDefn(fields, i);
        const char *name = OGR_Fld_GetNameRef(field);
        int target = c->carry->is_namesake(name, c->carry->user)
                         ? hg_gpkg_renamed_field(c->gpkg, c->to, name)
                         : OGR_L_FindFieldIndex(c->to, name, TRUE);
        hg_field_role role = c->carry->role_of(name, target >= 0, c->carry->user);
        if (role == HG_FIELD_WRITTEN) continue;
        if (role == HG_FIELD_ADDED) {
            name = hg_gpkg_free_name(c->to, fields, name, &c->pool, c->error);
            if (!name) return false;
            target = add_field(c->to, field, name);
            if (target < 0) return fail_to_write(c);
        }
        if (role == HG_FIELD_KEPT) c->keeps_fields = true;
        c->fields[c->field_count++] = (carried_field){i, target, role == HG_FIELD_ADDED};
    }
    return true;
}

static const char *text_in(OGRFeatureH record, const char *field) {
    int index = OGR_F_GetFieldIndex(record, field);
    bool is_set = index >= 0 && OGR_F_IsFieldSetAndNotNull(record, index);
    return is_set ? OGR_F_GetFieldAsString(record, index) : NULL;
}

/* Lasts until the record's next field is read. */
static const char *key_part(const carrier *c, OGRFeatureH record, bool is_old, const char *field) {
    char *unit = CPLStrdup(is_old ? text_in(record, UNIT) : NULL);
    const char *text = text_in(record, field);
    if (is_old)
        text = c->carry->key_now(OGR_F_GetFID(record), *unit ? unit : NULL, field, text,
                                 c->carry->user);
    CPLFree(unit);
    return text ? text : "";
}

/* Its keys, a line each. NULL for want of memory. */
static const char *key_of(carrier *c, OGRFeatureH record, bool is_old) {
    const char *key = "";
    for (const char *const *field = c->carry->rule.keys; *field; field++) {
        key =
            hg_pool_format(&c->pool, c->error, "%s%s\n", key, key_part(c, record, is_old, *field));
        if (!key) break;
    }
    return key;
}

static bool index_new(carrier *c, uint32_t index) {
    new_feature *features = c->features.items;
    const char *key = key_of(c, features[index].record, false);
    const char *unit =
        hg_pool_text(&c->pool, key_part(c, features[index].record, false, UNIT), c->error);
    if (!key || !unit) return false;
    if (hg_names_find(&c->by_key, key) == HG_NONE &&
        !hg_names_add(&c->by_key, key, index, c->error))
        return false;
    uint32_t first = hg_names_find(&c->by_unit, unit);
    if (first == HG_NONE) return hg_names_add(&c->by_unit, unit, index, c->error);
    features[index].next_in_unit = features[first].next_in_unit;
    features[first].next_in_unit = index;
    return true;
}

static bool read_new_layer(carrier *c) {
    OGR_L_ResetReading(c->to);
    for (OGRFeatureH record; (record = OGR_L_GetNextFeature(c->to));) {
        if (!HG_APPEND(&c->features, ((new_feature){record, HG_NONE, false}), c->error)) {
            OGR_F_Destroy(record);
            return false;
        }
        if (!index_new(c, (uint32_t)c->features.count - 1)) return false;
    }
    return true;
}

static bool has_added_value(const carried_field *field, OGRFeatureH old) {
    return field->is_added && OGR_F_IsFieldSetAndNotNull(old, field->from);
}

/* True if the user drew the feature or wrote in it, so that it must not be lost. */
static bool is_users_work(const carrier *c, OGRFeatureH old) {
    for (size_t i = 0; i < c->field_count; i++)
        if (has_added_value(&c->fields[i], old)) return true;
    if (c->carry->rule.is_output && c->carry->is_edited) return true;
    int figure = c->carry->rule.figure ? OGR_F_GetFieldIndex(old, c->carry->rule.figure) : -1;
    if (figure >= 0 && !OGR_F_IsFieldSetAndNotNull(old, figure)) return true;
    return hg_word_same(key_part(c, old, false, "status"), "forbidden");
}

/* Several features may have become one, and an earlier one have filled it with other values. */
static bool conflicts(const carried_field *field, OGRFeatureH old, OGRFeatureH record) {
    if (!has_added_value(field, old)) return false;
    if (!OGR_F_IsFieldSetAndNotNull(record, field->to)) return false;
    return strcmp(OGR_F_GetFieldAsString(old, field->from),
                  OGR_F_GetFieldAsString(record, field->to)) != 0;
}

/* Copies the old feature's values. False if they conflict with those that are there. */
static bool fill(const carrier *c, OGRFeatureH old, new_feature *to) {
    const carried_field *end = c->fields + c->field_count;
    for (const carried_field *field = c->fields; field < end; field++)
        if (conflicts(field, old, to->record)) return false;
    for (const carried_field *field = c->fields; field < end; field++) {
        if (!OGR_F_IsFieldSetAndNotNull(old, field->from)) continue;
        if (hg_ogr_type(old, field->from) == hg_ogr_type(to->record, field->to))
            OGR_F_SetFieldRaw(to->record, field->to, OGR_F_GetRawFieldRef(old, field->from));
        else
            OGR_F_SetFieldString(to->record, field->to, OGR_F_GetFieldAsString(old, field->from));
        to->is_filled = true;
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

/* A spur is cut at a new fork, and joined where a fork has gone. */
static bool is_in_place_of(const carrier *c, OGRGeometryH shape, OGRGeometryH old) {
    double unit_m = c->gpkg->frame->unit_m;
    if (!shape) return false;
    if (hg_box_distance(hg_ogr_box(shape), hg_ogr_box(old)) * unit_m > SAME_POINT_M) return false;
    if (OGR_G_GetDimension(old) == 0) return true;
    if (OGR_G_GetDimension(old) == 1)
        return has_middle_on(shape, old, SAME_LINE_M / unit_m) ||
               has_middle_on(old, shape, SAME_LINE_M / unit_m);
    return lies_mostly_in(old, shape);
}

static void reproject(const carrier *c, OGRGeometryH shape, OGRLayerH layer) {
    if (c->gpkg->frame->crs && OGR_G_GetSpatialReference(shape))
        (void)OGR_G_TransformTo(shape, OGR_L_GetSpatialRef(layer));
}

/* True if its values are placed on features of this unit, or of any if that is empty. */
static bool fill_in_unit(carrier *c, OGRFeatureH old, const char *unit) {
    OGRGeometryH shape = OGR_F_GetGeometryRef(old);
    new_feature *nearest = NULL;
    double least = INFINITY;
    bool is_placed = false;
    for (uint32_t i = *unit ? hg_names_find(&c->by_unit, unit) : 0; i < c->features.count;
         i = *unit ? c->features.items[i].next_in_unit : i + 1) {
        new_feature *to = &c->features.items[i];
        OGRGeometryH own = OGR_F_GetGeometryRef(to->record);
        if (!is_in_place_of(c, own, shape)) continue;
        if (OGR_G_GetDimension(shape) > 0) {
            if (fill(c, old, to)) is_placed = true;
        } else if (OGR_G_Distance(own, shape) < least) {
            least = OGR_G_Distance(own, shape);
            nearest = to;
        }
    }
    return nearest ? fill(c, old, nearest) : is_placed;
}

/* A point or a line may have passed to another unit, which now sends more over it. */
static bool fill_by_place(carrier *c, OGRFeatureH old) {
    OGRGeometryH shape = OGR_F_GetGeometryRef(old);
    if (!shape || OGR_G_IsEmpty(shape)) return false;
    reproject(c, shape, c->to);
    if (fill_in_unit(c, old, key_part(c, old, true, UNIT))) return true;
    return OGR_G_GetDimension(shape) < 2 && fill_in_unit(c, old, "");
}

/* The layer for the features that have no place. An earlier run may have made it, with fewer
 * fields. */
static OGRLayerH open_dropped(carrier *c) {
    const char *name =
        hg_pool_format(&c->pool, c->error, HG_DROPPED_PREFIX "%s", OGR_L_GetName(c->to));
    if (!name) return NULL;
    OGRLayerH layer = GDALDatasetGetLayerByName(c->gpkg->dataset, name);
    if (!layer)
        layer = GDALDatasetCreateLayer(c->gpkg->dataset, name, OGR_L_GetSpatialRef(c->to),
                                       OGR_L_GetGeomType(c->to) == wkbNone ? wkbNone : wkbUnknown,
                                       NULL);
    if (!layer) return NULL;
    for (int i = 0; i < OGR_FD_GetFieldCount(OGR_L_GetLayerDefn(c->from)); i++) {
        OGRFieldDefnH field = OGR_FD_GetFieldDefn(OGR_L_GetLayerDefn(c->from), i);
        const char *own = OGR_Fld_GetNameRef(field);
        if (OGR_L_FindFieldIndex(layer, own, TRUE) >= 0) continue;
        if (hg_word_same(own, OGR_L_GetFIDColumn(layer))) continue;
        if (add_field(layer, field, own) < 0) return NULL;
    }
    return layer;
}

static bool drop(carrier *c, OGRFeatureH old) {
    OGRLayerH layer = open_dropped(c);
    if (!layer) return fail_to_write(c);
    OGRFeatureH record = OGR_F_Create(OGR_L_GetLayerDefn(layer));
    OGR_F_SetFrom(record, old, TRUE);
    OGRGeometryH shape = OGR_F_GetGeometryRef(record);
    if (shape) reproject(c, shape, layer);
    OGRErr result = OGR_L_CreateFeature(layer, record);
    OGR_F_Destroy(record);
    c->dropped++;
    if (result != OGRERR_NONE) return fail_to_write(c);
    return true;
}

/* Each old feature is carried in one of two passes: by its key if that is found, else by place. */
static bool carry_feature(carrier *c, OGRFeatureH old, bool by_place) {
    if (!c->keeps_fields && !is_users_work(c, old)) return true;
    /* Most layers have nothing to carry, so the new one is read only at need. */
    if (c->features.count == 0 && !read_new_layer(c)) return false;
    const char *key = key_of(c, old, true);
    if (!key) return false;
    uint32_t index = *key ? hg_names_find(&c->by_key, key) : HG_NONE;
    if ((index == HG_NONE) != by_place) return true;
    bool is_placed = by_place ? c->carry->rule.goes_by_place && fill_by_place(c, old)
                              : fill(c, old, &c->features.items[index]);
    if (is_placed || !is_users_work(c, old)) return true;
    return drop(c, old);
}

static bool carry_features(carrier *c, bool by_place) {
    OGR_L_ResetReading(c->from);
    for (OGRFeatureH old; (old = OGR_L_GetNextFeature(c->from));) {
        bool ok = carry_feature(c, old, by_place);
        OGR_F_Destroy(old);
        if (!ok) return false;
    }
    return true;
}

static bool carry_all(carrier *c) {
    CSLConstList metadata = GDALGetMetadata(c->from, NULL);
    if (metadata && GDALSetMetadata(c->to, metadata, NULL) != CE_None) return fail_to_write(c);
    if (!match_fields(c)) return false;
    if (!carry_features(c, false)) return false; /* first, since a key is surer than a place */
    bool may_have_work = c->features.count > 0 || OGR_L_GetFeatureCount(c->to, TRUE) == 0;
    if (may_have_work && !carry_features(c, true)) return false;
    for (size_t i = 0; i < c->features.count; i++) {
        if (!c->features.items[i].is_filled) continue;
        if (OGR_L_SetFeature(c->to, c->features.items[i].record) != OGRERR_NONE)
            return fail_to_write(c);
    }
    return true;
}

bool hg_carry_layer(hg_gpkg *gpkg, void *dataset, const char *name, const hg_carry *carry,
                    size_t *dropped, hg_error *error) {
    *dropped = 0;
    carrier c = {.carry = carry,
                 .gpkg = gpkg,
                 .from = GDALDatasetGetLayerByName(dataset, name),
                 .to = GDALDatasetGetLayerByName(gpkg->dataset, name),
                 .error = error};
    if (!c.from) return true;
    bool ok = carry_all(&c);
    *dropped = c.dropped;
    for (size_t i = 0; i < c.features.count; i++)
        OGR_F_Destroy(c.features.items[i].record);
    free(c.features.items);
    hg_names_free(&c.by_key);
    hg_names_free(&c.by_unit);
    hg_pool_free(&c.pool);
    return ok;
}
