/* A digest of what a raster holds, to tell later whether it has changed. */
#include "gis/gdal_calls.h"
#include "gis/raster/raster_file.h"

enum { MAX_READ_BYTES = 64 << 20, MAX_READ_FILES = 100 };

typedef struct {
    const char *path;
    hg_os_file_info info;
} counted_file;

/* The files that count for a raster's digest. */
typedef struct {
    HG_LIST(counted_file) list;
    int64_t bytes;
    hg_sources sources;
} counted_files;

/* Merely looking at a raster in QGIS may write statistics and overviews beside it. */
static bool count_file(counted_files *files, counted_file file, hg_error *error) {
    if (!file.info.exists || file.info.is_folder) return true;
    if (hg_word_ends(file.path, ".aux.xml") || hg_word_ends(file.path, ".ovr")) return true;
    files->bytes += file.info.size;
    return HG_APPEND(&files->list, file, error);
}

static bool count_source(counted_files *files, const char *path, hg_error *error) {
    /* Virtual files may be far away, and slow even to ask about. */
    bool is_virtual = hg_word_starts(path, "/vsi");
    if (is_virtual && files->list.count >= MAX_READ_FILES) return true;
    counted_file file = {path, hg_os_stat(path)};
    if (is_virtual || !file.info.is_folder) return count_file(files, file, error);
    /* Of a format such as Zarr, GDAL does not list the files that hold the values. */
    char **names = hg_gis_list_folder(path);
    int done = 0, count = CSLCount(names);
    for (; done < count; done++) {
        const char *inner = hg_pool_format(&files->sources.pool, error, "%s/%s", path, names[done]);
        if (!inner) break;
        if (!count_file(files, (counted_file){inner, hg_os_stat(inner)}, error)) break;
    }
    CSLDestroy(names);
    return done == count;
}

static void add_bytes(hg_digest *digest, const char *path) {
    char chunk[1 << 14];
    VSILFILE *file = VSIFOpenL(path, "rb");
    if (!file) return;
    for (size_t size; (size = VSIFReadL(chunk, 1, sizeof chunk, file)) > 0;)
        hg_digest_bytes(digest, chunk, size);
    VSIFCloseL(file);
}

/* By its terms as well, since a system's name may be just "unknown". */
static void add_system(hg_digest *digest, const hg_raster_file *file) {
    char *terms = NULL;
    if (file->crs) (void)OSRExportToProj4(hg_crs_handle(file->crs), &terms);
    CPLErrorReset();
    hg_digest_text(digest, hg_crs_name(file->crs));
    hg_digest_text(digest, terms);
    hg_digest_number(digest, hg_height_unit_of_system(GDALGetSpatialRef(file->dataset)));
    CPLFree(terms);
}

/* The words around the path in a name such as GPKG:site.gpkg:dtm choose one raster of several. */
static void add_choice(hg_digest *digest, const char *name, const counted_files *files) {
    if (hg_file_exists(name)) return;
    const char *path = files->list.count > 0 ? files->list.items[0].path : NULL;
    const char *within = path ? strstr(name, path) : NULL;
    hg_digest_bytes(digest, name, within ? (size_t)(within - name) : strlen(name));
    hg_digest_text(digest, within ? within + strlen(path) : NULL);
}

static bool add_files(hg_digest *digest, const hg_raster_file *raster, counted_files *files,
                      hg_error *error) {
    if (!hg_sources_list_raster(&files->sources, raster->dataset, error)) return false;
    for (size_t i = 0; i < files->sources.files.count; i++)
        if (!count_source(files, files->sources.files.items[i], error)) return false;
    add_choice(digest, raster->path, files);
    for (size_t i = 0; i < files->list.count; i++) {
        const counted_file *file = &files->list.items[i];
        hg_digest_number(digest, (double)file->info.size);
        if (files->bytes <= MAX_READ_BYTES && files->list.count <= MAX_READ_FILES)
            add_bytes(digest, file->path);
        else
            hg_digest_number(digest, (double)file->info.modified_s);
    }
    return true;
}

bool hg_contents_of_raster(const hg_raster_file *file, hg_digest *digest, hg_error *error) {
    hg_digest_bytes(digest, file->to_source, sizeof file->to_source);
    add_system(digest, file);
    hg_digest_text(digest, GDALGetRasterUnitType(file->band));
    hg_digest_number(digest, GDALGetRasterNoDataValue(file->band, NULL));
    hg_digest_number(digest, file->scale);
    hg_digest_number(digest, file->offset);
    counted_files files = {0};
    bool ok = add_files(digest, file, &files, error);
    free(files.list.items);
    hg_sources_free(&files.sources);
    return ok;
}
