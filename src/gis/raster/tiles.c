/* A folder of raster tiles, read as one mosaic. */
#include "gis/gdal_calls.h"
#include "gis/raster/raster_file.h"

#include <gdal_utils.h>

/* Each is opened, and compared with every other. */
enum { MAX_FILES = 100000 };

typedef struct {
    const char *path;
    const char *name; /* GDAL's, which may lead into a zip file */
    const char *unit;
    hg_box box;
    bool has_mask;
    bool may_hide_gaps; /* it could hold -9999, and declares no nodata value */
} tile_file;

typedef struct {
    HG_LIST(tile_file) list; /* by path */
    hg_pool pool;
} tile_folder;

/* A file of this name is meant as a tile, so it is no side file to pass over if it fails. */
static bool has_tile_name(const char *path) {
    return hg_gis_is_among(CPLGetExtension(path),
                           "tif tiff asc img bil flt hgt dem dt1 dt2 xyz jp2 nc sdat zip gz");
}

/* GDAL opens some side files as rasters of their own. macOS adds hidden twins. */
static bool is_side_file(const char *path) {
    if (*CPLGetFilename(path) == '.') return true;
    return hg_gis_is_among(CPLGetExtension(path),
                           "ovr msk aux rrd xml hdr prj stx clr sta blw wld pdf");
}

/* Passes over previews, which are in colour or have no place. */
static bool add_tile(tile_folder *tiles, const char *path, GDALDatasetH dataset, hg_error *error) {
    double transform[6];
    int bands = GDALGetRasterCount(dataset);
    if (bands < 1 || bands > 2 || GDALGetGeoTransform(dataset, transform) != CE_None) {
        if (!has_tile_name(path)) return true;
        return HG_REFUSE(error,
                         "%s is not a georeferenced raster of one band; mend it, or move it out "
                         "of the folder of tiles",
                         path);
    }
    GDALRasterBandH band = GDALGetRasterBand(dataset, 1);
    int has_nodata;
    (void)GDALGetRasterNoDataValue(band, &has_nodata);
    hg_point far;
    GDALApplyGeoTransform(transform, GDALGetRasterXSize(dataset), GDALGetRasterYSize(dataset),
                          &far.x, &far.y);
    tile_file tile = {.path = path,
                      .name = hg_pool_text(&tiles->pool, GDALGetDescription(dataset), error),
                      .unit = hg_pool_text(&tiles->pool, GDALGetRasterUnitType(band), error),
                      .box = hg_box_of((hg_point){transform[0], transform[3]}, far),
                      .has_mask = bands == 2 || GDALGetMaskFlags(band) & GMF_PER_DATASET,
                      .may_hide_gaps =
                          !has_nodata && GDALDataTypeIsSigned(GDALGetRasterDataType(band))};
    if (!tile.name || !tile.unit) return false;
    return HG_APPEND(&tiles->list, tile, error);
}

/* An Esri grid is a folder, and each of its files opens as the whole. */
static bool is_within_last(const tile_folder *tiles, const char *path) {
    if (tiles->list.count == 0) return false;
    const char *last = tiles->list.items[tiles->list.count - 1].path;
    return hg_word_starts(path, last) && path[strlen(last)] == '/';
}

static bool try_file(tile_folder *tiles, const char *path, hg_error *error) {
    path = hg_pool_text(&tiles->pool, path, error);
    if (!path) return false;
    if (is_side_file(path) || is_within_last(tiles, path)) return true;
    hg_error fault;
    GDALDatasetH dataset = hg_gis_open(path, HG_GIS_RASTER, &fault);
    if (!dataset) {
        if (!has_tile_name(path)) return true;
        return HG_REFUSE(error, "%s, or move it out of the folder of tiles", fault.message);
    }
    bool ok = add_tile(tiles, path, dataset, error);
    hg_gis_close(dataset);
    return ok;
}

/* The names of subfolders end in a slash. */
static bool check_count(const char *folder, char **names, hg_error *error) {
    int count = 0;
    for (; names && *names; names++)
        count += !hg_word_ends(*names, "/") && !is_side_file(*names);
    if (count <= MAX_FILES) return true;
    return HG_REFUSE(error,
                     "%s holds %d files, and the limit for a folder of tiles is %d; name a folder "
                     "with fewer, or join the tiles with gdalbuildvrt",
                     folder, count, MAX_FILES);
}

static bool find_tiles(tile_folder *tiles, const char *folder, hg_error *error) {
    hg_gis_register();
    char **names = hg_gis_list_folder(folder);
    bool ok = check_count(folder, names, error);
    for (char **name = names; ok && name && *name; name++)
        ok = try_file(tiles, CPLCleanTrailingSlash(CPLFormFilename(folder, *name, NULL)), error);
    CSLDestroy(names);
    CPLErrorReset();
    return ok;
}

static void free_tiles(tile_folder *tiles) {
    free(tiles->list.items);
    hg_pool_free(&tiles->pool);
}

char **hg_tile_folder_list(const char *folder) {
    tile_folder tiles = {0};
    (void)find_tiles(&tiles, folder, NULL);
    char **paths = CPLCalloc(tiles.list.count + 1, sizeof *paths);
    for (size_t i = 0; i < tiles.list.count; i++)
        paths[i] = CPLStrdup(tiles.list.items[i].path);
    free_tiles(&tiles);
    return paths;
}

bool hg_tiles_are_in(const char *folder) {
    tile_folder tiles = {0};
    bool found = !find_tiles(&tiles, folder, NULL) || tiles.list.count > 0;
    free_tiles(&tiles);
    return found;
}

static double area_of(hg_box box) {
    return hg_max(0, box.right - box.left) * hg_max(0, box.top - box.bottom);
}

/* Another tile that covers the same ground, or NULL. Neighbours may share a margin. */
static const tile_file *find_twin(const tile_file *tile, const tile_file *others, size_t count) {
    for (const tile_file *other = others; other < others + count; other++) {
        hg_box a = tile->box, b = other->box;
        if (other == tile || !hg_box_meets(a, b)) continue;
        hg_box both = {hg_max(a.left, b.left), hg_max(a.bottom, b.bottom), hg_min(a.right, b.right),
                       hg_min(a.top, b.top)};
        if (area_of(both) > 0.9 * hg_min(area_of(a), area_of(b))) return other;
    }
    return NULL;
}

/* Tiles often come with a VRT that joins them. */
static void drop_joining_vrts(tile_folder *tiles) {
    tile_file *items = tiles->list.items;
    for (size_t i = tiles->list.count; i-- > 0;)
        if (hg_word_ends(items[i].path, ".vrt") && find_twin(&items[i], items, tiles->list.count))
            memmove(&items[i], &items[i + 1], (--tiles->list.count - i) * sizeof *items);
}

static bool is_same_unit(const char *a, const char *b) {
    return hg_word_same(a, b) || fabs(hg_height_unit_named(a) / hg_height_unit_named(b) - 1) < 1e-3;
}

/* GDAL would let a surface model or a hillshade hide the DEM beside it, and mix feet with metres.
 * `unit` receives the one that the tiles declare. */
static bool check_tiles(const tile_folder *tiles, const char **unit, hg_error *error) {
    const tile_file *items = tiles->list.items, *declaring = items;
    for (size_t i = 0; i < tiles->list.count; i++) {
        const tile_file *tile = &items[i], *twin = find_twin(tile, items, i);
        if (twin)
            return HG_REFUSE(error,
                             "%s and %s cover the same ground, so they are not tiles of one "
                             "raster; name one file, or move the other out of the folder",
                             twin->path, tile->path);
        if (!*declaring->unit) declaring = tile;
        if (*tile->unit && !is_same_unit(tile->unit, declaring->unit))
            return HG_REFUSE(error, "%s is in '%s' and %s in '%s'; bring the tiles to one unit",
                             declaring->path, declaring->unit, tile->path, tile->unit);
    }
    *unit = declaring->unit;
    return true;
}

/* Ground between the tiles would be 0 without an alpha band, but an added one would hide the tiles'
 * own masks, which do the same job. A collar of -9999 would hide the neighbour under it. */
static GDALDatasetH build_mosaic(const tile_folder *tiles, const char **names, bool is_strict) {
    bool has_mask = false, may_hide_gaps = true;
    for (size_t i = 0; i < tiles->list.count; i++) {
        names[i] = tiles->list.items[i].name;
        has_mask |= tiles->list.items[i].has_mask;
        may_hide_gaps &= tiles->list.items[i].may_hide_gaps;
    }
    char **flags = CSLTokenizeString(
        CPLSPrintf("-resolution highest %s %s %s", is_strict ? "-strict" : "-non_strict",
                   has_mask ? "" : "-addalpha", may_hide_gaps ? "-srcnodata -9999" : ""));
    GDALBuildVRTOptions *options = GDALBuildVRTOptionsNew(flags, NULL);
    GDALDatasetH mosaic = GDALBuildVRT("", (int)tiles->list.count, NULL, names, options, NULL);
    GDALBuildVRTOptionsFree(options);
    CSLDestroy(flags);
    return mosaic;
}

/* GDAL's complaint does not name the tile. It is the one that a lax run leaves out. */
static bool refuse_misfit(const tile_folder *tiles, const char **names, hg_error *error) {
    hg_error_set(error, HG_BAD_INPUT,
                 "it does not fit in with the other tiles (%s); make them alike, or join them with "
                 "gdalwarp",
                 hg_gis_complaint());
    GDALDatasetH mosaic = build_mosaic(tiles, names, false);
    char **joined = mosaic ? GDALGetFileList(mosaic) : NULL;
    size_t i = 0;
    while (i + 1 < tiles->list.count && CSLFindStringCaseSensitive(joined, names[i]) >= 0)
        i++;
    CSLDestroy(joined);
    hg_gis_close(mosaic);
    return HG_BLAME(error, "%s", tiles->list.items[i].path);
}

static bool join(tile_folder *tiles, const char *folder, GDALDatasetH *mosaic, hg_error *error) {
    const char *unit, **names;
    if (!find_tiles(tiles, folder, error)) return false;
    if (tiles->list.count == 0)
        return HG_REFUSE(error,
                         "%s is a folder without raster tiles; name a raster, or a folder of them",
                         folder);
    drop_joining_vrts(tiles);
    if (!check_tiles(tiles, &unit, error)) return false;
    if (!HG_POOL_ARRAY(&tiles->pool, names, tiles->list.count + 1, error)) return false;
    *mosaic = build_mosaic(tiles, names, true);
    if (!*mosaic) return refuse_misfit(tiles, names, error);
    GDALSetRasterUnitType(GDALGetRasterBand(*mosaic, 1), unit);
    return true;
}

void *hg_tile_folder_join(const char *folder, hg_error *error) {
    tile_folder tiles = {0};
    GDALDatasetH mosaic = NULL;
    (void)join(&tiles, folder, &mosaic, error);
    free_tiles(&tiles);
    return mosaic;
}
