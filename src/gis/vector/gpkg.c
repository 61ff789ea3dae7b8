#include "gis/vector/gpkg.h"
#include "gis/gdal_calls.h"

/* SQLite keeps these beside a file that is being edited, and would apply them to a new one. */
static const char *side_file_of(const char *path) {
    static const char *const ENDINGS[] = {"-wal", "-shm", "-journal"};
    for (size_t i = 0; i < HG_COUNT(ENDINGS); i++)
        if (hg_file_exists(CPLSPrintf("%s%s", path, ENDINGS[i]))) return ENDINGS[i];
    return NULL;
}

bool hg_gpkg_start(hg_gpkg *gpkg, const char *path, bool overwrite, hg_error *error) {
    if (!hg_word_ends(path, ".gpkg"))
        return HG_REFUSE(error, "%s: a plan is a GeoPackage; give a name that ends in .gpkg", path);
    if (!hg_pending_file_start(&gpkg->draft, path, overwrite, error)) return false;
    const char *side = side_file_of(path);
    if (!side) return true;
    return HG_REFUSE(error,
                     "%s is open in another program, as %s%s shows; close it there, or name "
                     "another output",
                     path, path, side);
}

static bool is_sound(const hg_gpkg *gpkg) {
    return gpkg->error.status == HG_OK;
}

void hg_gpkg_expect(hg_gpkg *gpkg, bool worked) {
    if (!worked && is_sound(gpkg))
        hg_error_set(&gpkg->error, HG_FAILED,
                     "%s cannot be written (%.200s); check the disk's space and permissions",
                     gpkg->draft.path, hg_gis_complaint());
}

static void execute(hg_gpkg *gpkg, GDALDatasetH dataset, const hg_text *statement) {
    CPLErrorReset();
    OGRLayerH result = GDALDatasetExecuteSQL(dataset, hg_text_get(statement), NULL, NULL);
    hg_gpkg_expect(gpkg, !statement->failed && CPLGetLastErrorType() < CE_Failure);
    if (result) GDALDatasetReleaseResultSet(dataset, result);
}

static void add_quoted(hg_text *statement, const char *text, char quote) {
    char *escaped = CPLEscapeString(text, -1, quote == '"' ? CPLES_SQLI : CPLES_SQL);
    hg_text_format(statement, "%c%s%c", quote, escaped, quote);
    CPLFree(escaped);
}

static GDALDatasetH create_empty(hg_gpkg *gpkg) {
    GDALDriverH driver = GDALGetDriverByName("GPKG");
    /* Older GDAL warns of the later versions that newer GDAL writes by default. */
    char **options = CSLSetNameValue(NULL, "VERSION", "1.2");
    hg_unfinished_lock();
    GDALDatasetH dataset =
        driver ? GDALCreate(driver, gpkg->draft.draft_path, 0, 0, 0, GDT_Unknown, options) : NULL;
    hg_unfinished_unlock();
    CSLDestroy(options);
    return dataset;
}

/* SQLite's copy has everything, from rasters to QGIS's projects, and also the edits that an open
 * QGIS has saved only to the -wal file. */
static GDALDatasetH create_copy(hg_gpkg *gpkg) {
    const char *path = gpkg->draft.draft_path;
    /* The copy goes through the file system that the model is opened with. */
    hg_gdal_setting system =
        hg_gdal_set("SQLITE_USE_OGR_VFS", hg_word_starts(path, "/vsi") ? "YES" : "NO");
    GDALDatasetH model = hg_gis_open(gpkg->model, HG_GIS_VECTOR, &gpkg->error);
    hg_gdal_restore(system);
    if (!model) return NULL;
    hg_text statement = {0};
    hg_text_add(&statement, "VACUUM INTO ");
    add_quoted(&statement, path, '\'');
    if (hg_gis_has_driver(model, "GPKG"))
        execute(gpkg, model, &statement);
    else
        hg_error_set(&gpkg->error, HG_BAD_INPUT, "%s is no GeoPackage; save it as one",
                     gpkg->model);
    hg_text_free(&statement);
    hg_gis_close(model);
    return is_sound(gpkg) ? GDALOpenEx(path, GDAL_OF_VECTOR | GDAL_OF_UPDATE, NULL, NULL, NULL)
                          : NULL;
}

void hg_gpkg_create(hg_gpkg *gpkg, const hg_frame *frame) {
    gpkg->frame = frame;
    hg_unfinished_add(&gpkg->draft.unfinished, gpkg->draft.draft_path);
    /* A draft that fails is thrown away, so it needs no journal on disk. */
    hg_gdal_setting journal = hg_gdal_set("OGR_SQLITE_JOURNAL", "MEMORY");
    gpkg->dataset = gpkg->model ? create_copy(gpkg) : create_empty(gpkg);
    hg_gdal_restore(journal);
    hg_gpkg_expect(gpkg, gpkg->dataset != NULL);
    if (!is_sound(gpkg)) return;
    hg_gpkg_expect(gpkg, GDALDatasetStartTransaction(gpkg->dataset, FALSE) == OGRERR_NONE);
}

static void rename_layer(hg_gpkg *gpkg, const char *from, const char *to) {
    hg_text statement = {0};
    hg_text_format(&statement, "ALTER TABLE \"%s\" RENAME TO \"%s\"", from, to);
    execute(gpkg, gpkg->dataset, &statement);
    hg_text_clear(&statement);
    hg_text_format(&statement,
                   "UPDATE " HG_STYLE_TABLE " SET f_table_name = '%s' WHERE f_table_name = '%s'",
                   to, from);
    if (GDALDatasetGetLayerByName(gpkg->dataset, HG_STYLE_TABLE))
        execute(gpkg, gpkg->dataset, &statement);
    hg_text_free(&statement);
}

/* The table or view of this name in any letter case, if it meets the condition; else NULL. */
static const char *table_named(hg_gpkg *gpkg, const char *name, const char *condition) {
    const char *query = CPLSPrintf("SELECT name FROM sqlite_master WHERE name = '%s' COLLATE "
                                   "NOCASE AND type IN ('table', 'view') AND (%s)",
                                   name, condition);
    OGRLayerH result = GDALDatasetExecuteSQL(gpkg->dataset, query, NULL, NULL);
    OGRFeatureH record = result ? OGR_L_GetNextFeature(result) : NULL;
    const char *found =
        record ? hg_pool_text(&gpkg->draft.pool, OGR_F_GetFieldAsString(record, 0), &gpkg->error)
               : NULL;
    if (record) OGR_F_Destroy(record);
    if (result) GDALDatasetReleaseResultSet(gpkg->dataset, result);
    return found;
}

void hg_gpkg_make_way(hg_gpkg *gpkg, const char *name) {
    static const char ANY[] = "1",
                      VIEW_OR_RASTER[] =
                          "type = 'view' OR name IN (SELECT table_name FROM gpkg_contents WHERE "
                          "data_type IN ('tiles', '2d-gridded-coverage'))";
    const char *from = is_sound(gpkg) ? table_named(gpkg, name, ANY) : NULL, *to = from;
    if (!from) return;
    if (table_named(gpkg, name, VIEW_OR_RASTER)) {
        hg_error_set(&gpkg->error, HG_BAD_INPUT,
                     "%s has a view or a raster named %s, and a plan now needs that name for a "
                     "layer; rename it",
                     gpkg->model, from);
        return;
    }
    while (to && table_named(gpkg, to, ANY))
        to = hg_pool_format(&gpkg->draft.pool, &gpkg->error, "src_%s", to);
    if (!to) return;
    rename_layer(gpkg, from, to);
    hg_notes_add(&gpkg->moves, "your layer %s is now %s, since a plan has a layer %s of its own",
                 from, to, name);
}

void hg_gpkg_add_layer(hg_gpkg *gpkg, const char *name, hg_geometry_type type,
                       const char *description) {
    static const OGRwkbGeometryType TYPES[] = {wkbNone, wkbPoint, wkbLineString, wkbMultiPolygon};
    if (!is_sound(gpkg)) return;
    char **options = CSLSetNameValue(NULL, "DESCRIPTION", description);
    options = CSLSetNameValue(options, "OVERWRITE", "YES");
    /* Without a system, GDAL 3.6 would declare the coordinates to be degrees. */
    hg_crs *crs = hg_crs_copy(gpkg->frame->crs);
    OGRSpatialReferenceH system =
        crs ? (OGRSpatialReferenceH)crs
            : OSRNewSpatialReference("LOCAL_CS[\"Undefined Cartesian SRS\",UNIT[\"metre\",1]]");
    gpkg->layer = GDALDatasetCreateLayer(
        gpkg->dataset, name, type == HG_NO_GEOMETRY ? NULL : system, TYPES[type], options);
    OSRRelease(system);
    CSLDestroy(options);
    hg_gpkg_expect(gpkg, gpkg->layer != NULL);
}

static void add_field(hg_gpkg *gpkg, const char *name, OGRFieldType type, OGRFieldSubType subtype) {
    if (!is_sound(gpkg)) return;
    OGRFieldDefnH field = OGR_Fld_Create(name, type);
    OGR_Fld_SetSubType(field, subtype);
    hg_gpkg_expect(gpkg, OGR_L_CreateField(gpkg->layer, field, TRUE) == OGRERR_NONE);
    OGR_Fld_Destroy(field);
}

void hg_gpkg_add_field(hg_gpkg *gpkg, const char *name, hg_field_type type) {
    static const OGRFieldType TYPES[] = {OFTString, OFTReal, OFTInteger, OFTInteger, OFTDateTime};
    add_field(gpkg, name, TYPES[type], type == HG_BOOLEAN_FIELD ? OFSTBoolean : OFSTNone);
}

static bool is_taken(OGRLayerH layer, const char *name) {
    return OGR_FD_GetFieldIndex(OGR_L_GetLayerDefn(layer), name) >= 0 || !*name ||
           hg_word_same(name, OGR_L_GetFIDColumn(layer)) ||
           hg_word_same(name, OGR_L_GetGeometryColumn(layer));
}

const char *hg_gpkg_free_name(void *layer, void *fields, const char *name, hg_pool *pool,
                              hg_error *error) {
    if (!name || !is_taken(layer, name)) return name;
    do { /* a changed name must not take the place of a later field either */
        name = hg_pool_format(pool, error, "src_%s", name);
        if (!name) return NULL;
    } while (is_taken(layer, name) || OGR_FD_GetFieldIndex(fields, name) >= 0);
    return name;
}

/* The other types, such as lists, are stored as text. */
static bool is_storable(OGRFieldType type) {
    return hg_gis_is_among(OGR_GetFieldTypeName(type),
                           "Integer Integer64 Real Date DateTime Binary");
}

void hg_gpkg_add_source_fields(hg_gpkg *gpkg, const hg_layer *source,
                               bool (*is_own)(const char *name, const void *user),
                               const void *user) {
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(source->source);
    hg_pool *pool = &gpkg->draft.pool;
    int count = OGR_FD_GetFieldCount(fields);
    if (!is_sound(gpkg)) return;
    gpkg->sourced = gpkg->layer;
    if (!HG_POOL_ARRAY(pool, gpkg->source_fields, (size_t)count, &gpkg->error)) return;
    for (int i = 0; i < count; i++) {
        OGRFieldDefnH field = OGR_FD_GetFieldDefn(fields, i);
        const char *name = hg_word_utf8(pool, OGR_Fld_GetNameRef(field), &gpkg->error);
        if (!is_sound(gpkg)) return;
        gpkg->source_fields[i] = OGR_FD_GetFieldCount(OGR_L_GetLayerDefn(gpkg->layer));
        if (is_taken(gpkg->layer, name)) {
            hg_renamed_field renamed = {name, gpkg->source_fields[i]};
            if (is_own && is_own(name, user)) continue;
            if (!HG_APPEND(&gpkg->renamed, renamed, &gpkg->error)) return;
        }
        name = hg_gpkg_free_name(gpkg->layer, fields, name, pool, &gpkg->error);
        if (is_storable(OGR_Fld_GetType(field)))
            add_field(gpkg, name, OGR_Fld_GetType(field), OGR_Fld_GetSubType(field));
        else
            add_field(gpkg, name, OFTString, OFSTNone);
    }
}

int hg_gpkg_renamed_field(const hg_gpkg *gpkg, void *layer, const char *name) {
    for (size_t i = 0; layer == gpkg->sourced && i < gpkg->renamed.count; i++)
        if (hg_word_same(gpkg->renamed.items[i].name, name)) return gpkg->renamed.items[i].field;
    return -1;
}

void hg_gpkg_begin_row(hg_gpkg *gpkg, const char *layer) {
    if (!is_sound(gpkg)) return;
    gpkg->layer = GDALDatasetGetLayerByName(gpkg->dataset, layer);
    gpkg->row = gpkg->layer ? OGR_F_Create(OGR_L_GetLayerDefn(gpkg->layer)) : NULL;
    hg_gpkg_expect(gpkg, gpkg->row != NULL);
}

static int field_of(hg_gpkg *gpkg, const char *name) {
    int field = gpkg->row ? OGR_F_GetFieldIndex(gpkg->row, name) : -1;
    if (field < 0 && is_sound(gpkg))
        hg_error_set(&gpkg->error, HG_FAILED, "layer %s has no field %s; please report this",
                     OGR_L_GetName(gpkg->layer), name);
    return field;
}

static void set_utf8(hg_gpkg *gpkg, int field, const char *text) {
    hg_pool scratch = {0};
    const char *utf8 = hg_word_utf8(&scratch, text, &gpkg->error);
    if (utf8) OGR_F_SetFieldString(gpkg->row, field, utf8);
    hg_pool_free(&scratch);
}

void hg_gpkg_set_text(hg_gpkg *gpkg, const char *field, const char *text) {
    int index = field_of(gpkg, field);
    if (index >= 0 && text) set_utf8(gpkg, index, text);
}

void hg_gpkg_set_number(hg_gpkg *gpkg, const char *field, double number) {
    int index = field_of(gpkg, field);
    if (index >= 0 && !isnan(number)) OGR_F_SetFieldDouble(gpkg->row, index, number);
}

static void set_scaled_points(hg_gpkg *gpkg, const hg_point *points, size_t count, double unit_m) {
    if (!gpkg->row || count == 0) return;
    OGRGeometryH geometry = OGR_G_CreateGeometry(OGR_L_GetGeomType(gpkg->layer));
    for (size_t i = 0; i < count; i++)
        OGR_G_AddPoint_2D(geometry, points[i].x / unit_m, points[i].y / unit_m);
    OGR_F_SetGeometryDirectly(gpkg->row, geometry);
}

void hg_gpkg_set_points(hg_gpkg *gpkg, const hg_point *points, size_t count) {
    set_scaled_points(gpkg, points, count, gpkg->frame->unit_m);
}

void hg_gpkg_set_coordinates(hg_gpkg *gpkg, const hg_point *points, size_t count) {
    set_scaled_points(gpkg, points, count, 1);
}

void hg_gpkg_set_polygons(hg_gpkg *gpkg, hg_wkb wkb) {
    if (!gpkg->row || !wkb.bytes) return;
    OGRGeometryH geometry = NULL;
    hg_gpkg_expect(gpkg,
                   OGR_G_CreateFromWkbEx(wkb.bytes, NULL, &geometry, wkb.size) == OGRERR_NONE);
    OGR_F_SetGeometryDirectly(gpkg->row, geometry);
}

static void set_as_text(hg_gpkg *gpkg, int field, OGRFeatureH source, int source_field) {
    hg_text text = {0};
    hg_field_text_add(&text, source, source_field);
    if (text.failed) (void)HG_NO_MEMORY(&gpkg->error);
    set_utf8(gpkg, field, hg_text_get(&text));
    hg_text_free(&text);
}

static bool is_shared(const hg_feature *const *features, size_t count, int field) {
    for (size_t i = 0; i < count; i++)
        if (!OGR_F_IsFieldSetAndNotNull(features[i]->record, field)) return false;
    for (size_t i = 1; i < count; i++)
        if (strcmp(OGR_F_GetFieldAsString(features[0]->record, field),
                   OGR_F_GetFieldAsString(features[i]->record, field)) != 0)
            return false;
    return true;
}

void hg_gpkg_set_source(hg_gpkg *gpkg, const hg_feature *const *features, size_t count) {
    const hg_feature *feature = features[0];
    if (!gpkg->row) return;
    for (int i = 0; i < OGR_F_GetFieldCount(feature->record); i++) {
        int field = gpkg->source_fields[i];
        if (!is_shared(features, count, i)) continue;
        if (hg_ogr_type(gpkg->row, field) == OFTString)
            set_as_text(gpkg, field, feature->record, i);
        else
            OGR_F_SetFieldRaw(gpkg->row, field, OGR_F_GetRawFieldRef(feature->record, i));
    }
}

void hg_gpkg_copy_fields(hg_gpkg *gpkg, const hg_feature *feature) {
    if (!gpkg->row) return;
    int count = OGR_F_GetFieldCount(feature->record),
        *targets = CPLCalloc((size_t)count + 1, sizeof *targets);
    for (int i = 0; i < count; i++) {
        const char *name = OGR_Fld_GetNameRef(OGR_F_GetFieldDefnRef(feature->record, i));
        targets[i] = hg_gpkg_renamed_field(gpkg, gpkg->layer, name);
        if (targets[i] < 0) targets[i] = OGR_F_GetFieldIndex(gpkg->row, name);
    }
    hg_gpkg_expect(gpkg,
                   OGR_F_SetFromWithMap(gpkg->row, feature->record, TRUE, targets) == OGRERR_NONE);
    CPLFree(targets);
}

void hg_gpkg_end_row(hg_gpkg *gpkg) {
    if (!gpkg->row) return;
    hg_gpkg_expect(gpkg, OGR_L_CreateFeature(gpkg->layer, gpkg->row) == OGRERR_NONE);
    OGR_F_Destroy(gpkg->row);
    gpkg->row = NULL;
}

void hg_gpkg_settle_times(hg_gpkg *gpkg, const char *layer) {
    if (!is_sound(gpkg)) return;
    OGRFeatureDefnH fields = OGR_L_GetLayerDefn(GDALDatasetGetLayerByName(gpkg->dataset, layer));
    for (int i = 0; i < OGR_FD_GetFieldCount(fields); i++) {
        OGRFieldDefnH field = OGR_FD_GetFieldDefn(fields, i);
        if (OGR_Fld_GetType(field) != OFTDateTime) continue;
        hg_text name = {0}, statement = {0};
        add_quoted(&name, OGR_Fld_GetNameRef(field), '"');
        hg_text_format(&statement,
                       "UPDATE %s SET %s = coalesce(strftime('%%Y-%%m-%%dT%%H:%%M:%%fZ', %s), %s)",
                       layer, hg_text_get(&name), hg_text_get(&name), hg_text_get(&name));
        execute(gpkg, gpkg->dataset, &statement);
        hg_text_free(&statement);
        hg_text_free(&name);
    }
}

bool hg_gpkg_check(const hg_gpkg *gpkg, hg_error *error) {
    if (!is_sound(gpkg)) *error = gpkg->error;
    return is_sound(gpkg);
}

bool hg_gpkg_publish(hg_gpkg *gpkg, hg_error *error) {
    if (is_sound(gpkg))
        hg_gpkg_expect(gpkg, GDALDatasetCommitTransaction(gpkg->dataset) == OGRERR_NONE);
    CPLErrorReset();
    hg_gis_close(gpkg->dataset);
    gpkg->dataset = NULL;
    hg_gpkg_expect(gpkg, CPLGetLastErrorType() < CE_Failure);
    if (!hg_gpkg_check(gpkg, error)) return false;
    if (side_file_of(gpkg->draft.path))
        hg_error_set(error, HG_FAILED, "%s was opened in another program during the run",
                     gpkg->draft.path);
    else if (hg_pending_file_publish(&gpkg->draft, error))
        return true;
    hg_error_set(error, HG_FAILED, "%s; the new plan is kept as %s", error->message,
                 gpkg->draft.draft_path);
    hg_pending_file_keep(&gpkg->draft);
    return false;
}

void hg_gpkg_free(hg_gpkg *gpkg) {
    hg_gis_close(gpkg->dataset);
    gpkg->dataset = NULL;
    free(gpkg->renamed.items);
    hg_notes_free(&gpkg->moves);
    hg_pending_file_free(&gpkg->draft);
}
