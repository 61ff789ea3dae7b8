/* GDAL's VSIStatBufL is a struct stat64, which strict C11 hides. */
#define _LARGEFILE64_SOURCE // NOLINT: the C library's own name

#include "gis/contents.h"

#include "base/file.h"
#include "base/names.h"
#include "gis/raster/vrt.h"
#include "gis/session.h"

#include <cpl_string.h>
#include <gdal.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>
#include <string.h>

enum { MAX_READ_BYTES = 64 << 20, MAX_READ_FILES = 100 };

static void add_fields(hg_digest *digest, OGRFeatureH record) {
    for (int i = 0; i < OGR_F_GetFieldCount(record); i++) {
        OGRFieldDefnH field = OGR_F_GetFieldDefnRef(record, i);
        hg_digest_text(digest, OGR_Fld_GetNameRef(field));
        if (!OGR_F_IsFieldSetAndNotNull(record, i))
            hg_digest_text(digest, NULL);
        else if (OGR_Fld_GetType(field) == OFTReal)
            hg_digest_number(digest, OGR_F_GetFieldAsDouble(record, i));
        else
            hg_digest_text(digest, OGR_F_GetFieldAsString(record, i));
    }
}

hg_digest hg_contents_of_layer(const hg_layer *layer) {
    hg_digest digest = 0;
    for (size_t i = 0; i < layer->features.count; i++) {
        const hg_feature *feature = &layer->features.items[i];
        hg_digest_number(&digest, (double)feature->id);
        hg_digest_bytes(&digest, &feature->box, sizeof feature->box);
        hg_digest_bytes(&digest, feature->wkb.bytes, feature->wkb.size);
        hg_digest_bytes(&digest, feature->edges.items, feature->edges.count * sizeof(hg_edge));
        add_fields(&digest, feature->record);
    }
    return digest;
}

typedef struct {
    const char *path;
    double size, date;
} source;

typedef struct {
    HG_LIST(source) files;
    hg_names seen;
    double bytes;
    hg_pool pool;
} sources;

/* Merely looking at a raster in QGIS may write statistics and overviews beside it. Virtual files
 * may be far away, and slow even to ask about. */
static bool add_source(sources *s, const char *path, hg_error *error) {
    VSIStatBufL status;
    if (hg_word_ends(path, ".aux.xml") || hg_word_ends(path, ".ovr") ||
        (hg_word_starts(path, "/vsi") && s->files.count >= MAX_READ_FILES) ||
        hg_names_find(&s->seen, path) != HG_NONE || VSIStatL(path, &status) != 0 ||
        VSI_ISDIR(status.st_mode))
        return true;
    source file = {hg_pool_text(&s->pool, path, error), (double)status.st_size,
                   (double)status.st_mtime};
    s->bytes += file.size;
    return file.path && hg_names_add(&s->seen, file.path, 0, error) &&
           HG_APPEND(&s->files, file, error);
}

/* Of a format such as Zarr, GDAL does not list the files that hold the values. */
static bool add_folder(sources *s, const char *folder, hg_error *error) {
    char **names = VSIReadDirRecursive(folder);
    hg_sort(names, (size_t)CSLCount(names), sizeof(char *), hg_word_order);
    bool ok = true;
    for (char **name = names; ok && name && *name; name++) {
        const char *path = hg_pool_format(&s->pool, error, "%s/%s", folder, *name);
        ok = path && add_source(s, path, error);
    }
    CSLDestroy(names);
    return ok;
}

static bool add_sources(sources *s, GDALDatasetH dataset, hg_error *error) {
    char **paths = dataset ? GDALGetFileList(dataset) : NULL;
    bool ok = true;
    for (char **path = paths; ok && path && *path; path++)
        ok = hg_word_starts(*path, "/vsi") || !hg_file_is_folder(*path)
                 ? add_source(s, *path, error)
                 : add_folder(s, *path, error);
    CSLDestroy(paths);
    return ok;
}

static bool add_parts(sources *s, const char *path, hg_error *error) {
    hg_vrt_files list = {0};
    bool ok = hg_vrt_list(&list, path, error);
    for (size_t i = 0; ok && i < list.files.count; i++)
        ok = !list.files.items[i].is_part || add_source(s, list.files.items[i].path, error);
    hg_vrt_free(&list);
    return ok;
}

/* A mosaic names its tiles, but not those of a mosaic within it. */
static bool list_sources(sources *s, const hg_raster_file *file, hg_error *error) {
    bool ok = add_sources(s, file->dataset, error);
    for (size_t i = 1; ok && i < s->files.count; i++) {
        if (!hg_word_ends(s->files.items[i].path, ".vrt")) continue;
        GDALDatasetH inner = hg_gis_open(s->files.items[i].path, HG_GIS_RASTER, &(hg_error){0});
        ok = add_sources(s, inner, error);
        hg_gis_close(inner);
    }
    return ok && add_parts(s, file->path, error);
}

static void add_bytes(hg_digest *digest, const char *path) {
    char chunk[1 << 14];
    VSILFILE *file = VSIFOpenL(path, "rb");
    for (size_t size; file && (size = VSIFReadL(chunk, 1, sizeof chunk, file)) > 0;)
        hg_digest_bytes(digest, chunk, size);
    if (file) VSIFCloseL(file);
}

/* A system's name may be just "unknown". */
static void add_system(hg_digest *digest, const hg_raster_file *file) {
    char *terms = NULL;
    if (file->crs && OSRExportToProj4((OGRSpatialReferenceH)file->crs, &terms) != OGRERR_NONE)
        CPLErrorReset();
    hg_digest_text(digest, hg_crs_name(file->crs));
    hg_digest_text(digest, terms);
    hg_digest_number(digest, hg_crs_height_unit_m(GDALGetSpatialRef(file->dataset)));
    CPLFree(terms);
}

/* The words around the path in a name such as GPKG:site.gpkg:dtm choose one raster of several. */
static void add_choice(hg_digest *digest, const char *name, const sources *s) {
    if (hg_file_exists(name)) return;
    const char *path = s->files.count > 0 ? s->files.items[0].path : NULL;
    const char *within = path ? strstr(name, path) : NULL;
    hg_digest_bytes(digest, name, within ? (size_t)(within - name) : strlen(name));
    hg_digest_text(digest, within ? within + strlen(path) : NULL);
}

bool hg_contents_of_raster(const hg_raster_file *file, hg_digest *digest, hg_error *error) {
    hg_digest_bytes(digest, file->to_source, sizeof file->to_source);
    add_system(digest, file);
    hg_digest_text(digest, GDALGetRasterUnitType(file->band));
    hg_digest_number(digest, GDALGetRasterNoDataValue(file->band, NULL));
    hg_digest_number(digest, GDALGetRasterScale(file->band, NULL));
    hg_digest_number(digest, GDALGetRasterOffset(file->band, NULL));
    sources s = {0};
    bool ok = list_sources(&s, file, error);
    add_choice(digest, file->path, &s);
    for (size_t i = 0; ok && i < s.files.count; i++) {
        hg_digest_number(digest, s.files.items[i].size);
        if (s.bytes <= MAX_READ_BYTES && s.files.count <= MAX_READ_FILES)
            add_bytes(digest, s.files.items[i].path);
        else
            hg_digest_number(digest, s.files.items[i].date);
    }
    free(s.files.items);
    hg_names_free(&s.seen);
    hg_pool_free(&s.pool);
    return ok;
}
