#include "gis/dataset.h"
#include "base/file.h"

#include <cpl_string.h>
#include <gdal.h>
#include <geos_c.h>
#include <proj.h>
#include <string.h>

void hg_gis_register(void) {
#pragma omp critical(hg_gis_register)
    if (!GDALGetDriverByName("GPKG")) GDALAllRegister();
}

/* Unlike GDAL's own quiet handler, this one drops debug output too. */
static void CPL_STDCALL keep_quiet(CPLErr level, CPLErrorNum number, const char *message) {
    (void)level;
    (void)number;
    (void)message;
}

void hg_gis_enter(void) {
    CPLPushErrorHandler(keep_quiet);
    CPLErrorReset();
}

void hg_gis_leave(void) {
    CPLPopErrorHandler();
}

const char *hg_gis_complaint(void) {
    return *CPLGetLastErrorMsg() ? CPLGetLastErrorMsg() : "GDAL gives no reason";
}

void hg_gis_versions(hg_text *text) {
    hg_text_format(text, "GDAL %s, PROJ %s, GEOS %s", GDALVersionInfo("RELEASE_NAME"),
                   proj_info().version, GEOSversion());
}

enum { MAX_NAMED_DATASETS = 8 };

/* The dataset that a member of a zip file shows; NULL if it shows none of this kind. */
static const char *dataset_of_member(const char *member, hg_gis_kind kind) {
    /* By their endings, files are a dataset, or a part of the dataset that their folder is. */
    const char *wholes =
        kind == HG_GIS_RASTER ? "tif tiff asc img bil flt" : "gpkg geojson fgb gml kml tab";
    const char *parts = kind == HG_GIS_RASTER ? "adf" : "shp gdbtable";
    /* macOS packs a hidden twin with each file. */
    if (hg_word_starts(CPLGetFilename(member), "._")) return NULL;
    if (hg_gis_is_among(CPLGetExtension(member), parts)) return CPLGetPath(member);
    return hg_gis_is_among(CPLGetExtension(member), wholes) ? member : NULL;
}

static char *name_in_zip(const char *path) {
    return CPLStrdup(CPLSPrintf("/vsizip/%s", path));
}

static char **list_zipped_datasets(const char *zip, hg_gis_kind kind) {
    char *root = name_in_zip(zip), **members = VSIReadDirRecursive(root), **datasets = NULL;
    for (int i = 0, count = CSLCount(members); i < count; i++) {
        const char *inner = dataset_of_member(members[i], kind);
        if (!inner) continue;
        const char *path = *inner ? CPLSPrintf("%s/%s", zip, inner) : zip;
        if (CSLFindStringCaseSensitive(datasets, path) < 0) datasets = CSLAddString(datasets, path);
    }
    CSLDestroy(members);
    CPLFree(root);
    return datasets;
}

static void refuse_several(const char *zip, char **datasets, hg_gis_kind kind, hg_error *error) {
    int count = CSLCount(datasets);
    hg_text names = {0};
    for (int i = 0; i < count && i <= MAX_NAMED_DATASETS; i++)
        hg_text_list(&names, i < MAX_NAMED_DATASETS ? datasets[i] : "...");
    hg_error_set(error, HG_BAD_INPUT, "%s holds %d datasets (%s); name one, or unpack %s", zip,
                 count, hg_text_get(&names),
                 kind == HG_GIS_RASTER ? "tiles and join them with gdalbuildvrt" : "it");
    hg_text_free(&names);
}

/* What GDAL is to open for a path, which CPLFree frees; NULL for a zip file of several datasets. */
static char *gdal_name(const char *path, hg_gis_kind kind, hg_error *error) {
    if (hg_word_starts(path, "/vsi") || !hg_word_ends(path, ".zip") || hg_file_is_folder(path))
        return hg_file_is_in_zip(path) ? name_in_zip(path) : CPLStrdup(path);
    char **datasets = list_zipped_datasets(path, kind), *name = NULL;
    if (CSLCount(datasets) > 1)
        refuse_several(path, datasets, kind, error);
    else
        name = name_in_zip(datasets ? datasets[0] : path);
    CSLDestroy(datasets);
    return name;
}

/* Frees the name. */
static GDALDatasetH open_name(char *name, hg_gis_kind kind) {
    unsigned flags = kind == HG_GIS_RASTER ? GDAL_OF_RASTER : GDAL_OF_VECTOR;
    CPLErrorReset();
    GDALDatasetH dataset = GDALOpenEx(name, flags | GDAL_OF_VERBOSE_ERROR, NULL, NULL, NULL);
    CPLFree(name);
    return dataset;
}

static bool opens_as(const char *path, hg_gis_kind kind) {
    char *name = gdal_name(path, kind, NULL);
    GDALDatasetH dataset = name ? open_name(name, kind) : NULL;
    if (!dataset) return false;
    int count =
        kind == HG_GIS_RASTER ? GDALGetRasterCount(dataset) : GDALDatasetGetLayerCount(dataset);
    GDALClose(dataset);
    return count > 0;
}

bool hg_gis_is_raster(const char *path) {
    return !opens_as(path, HG_GIS_VECTOR) && opens_as(path, HG_GIS_RASTER);
}

static bool has_side_file(const char *path, const char *ending, const char *upper_case) {
    return hg_file_exists(CPLResetExtension(path, ending)) ||
           hg_file_exists(CPLResetExtension(path, upper_case));
}

static bool is_shapefile_without_index(const char *path) {
    if (!hg_word_ends(path, ".shp") && !hg_word_ends(path, ".dbf")) return false;
    return has_side_file(path, "shp", "SHP") && !has_side_file(path, "shx", "SHX");
}

/* Sets the error of a path that GDAL has just failed to open. */
static void explain(const char *path, hg_gis_kind kind, hg_error *error) {
    static const char *const NAMES[] = {[HG_GIS_RASTER] = "raster", [HG_GIS_VECTOR] = "vector"};
    hg_gis_kind other = kind == HG_GIS_RASTER ? HG_GIS_VECTOR : HG_GIS_RASTER;
    hg_error_set(error, HG_BAD_INPUT, "%s cannot be read as %s data (%s); check the file", path,
                 NAMES[kind], hg_gis_complaint());
    if (kind == HG_GIS_VECTOR && is_shapefile_without_index(path))
        hg_error_set(error, HG_BAD_INPUT,
                     "%s lacks its .shx file; copy that beside it, or export the layer again",
                     path);
    else if (opens_as(path, other))
        hg_error_set(error, HG_BAD_INPUT, "%s holds %s data; give %s data here", path, NAMES[other],
                     NAMES[kind]);
    else if (!hg_file_exists(path) || (hg_file_is_folder(path) && !strstr(path, ".gdb")))
        (void)hg_file_need(path, error);
    else /* names a zip file's several rasters, as an option of either kind tries vectors last */
        CPLFree(gdal_name(path, other, error));
}

void *hg_gis_open(const char *path, hg_gis_kind kind, hg_error *error) {
    char *name = gdal_name(path, kind, error);
    if (!name) return NULL;
    GDALDatasetH dataset = open_name(name, kind);
    if (!dataset) explain(path, kind, error);
    return dataset;
}

void hg_gis_close(void *dataset) {
    if (dataset) GDALClose(dataset);
}

bool hg_gis_is_among(const char *word, const char *words) {
    char **list = CSLTokenizeString(words);
    bool is_among = CSLFindString(list, word) >= 0;
    CSLDestroy(list);
    return is_among;
}

bool hg_gis_has_driver(void *dataset, const char *names) {
    return hg_gis_is_among(GDALGetDriverShortName(GDALGetDatasetDriver(dataset)), names);
}

char **hg_gis_list_folder(const char *folder) {
    char **names = VSIReadDirRecursive(folder);
    hg_sort(names, (size_t)CSLCount(names), sizeof *names, hg_word_order);
    return names;
}

void *hg_gis_create_memory_layer(void **dataset, hg_error *error) {
    GDALDriverH driver =
        GDALGetDriverByName(GDAL_VERSION_NUM >= GDAL_COMPUTE_VERSION(3, 11, 0) ? "MEM" : "Memory");
    *dataset = driver ? GDALCreate(driver, "", 0, 0, 0, GDT_Unknown, NULL) : NULL;
    OGRLayerH source =
        *dataset ? GDALDatasetCreateLayer(*dataset, "rows", NULL, wkbUnknown, NULL) : NULL;
    if (!source)
        hg_error_set(error, HG_FAILED, "GDAL cannot make a layer in memory (%s)",
                     hg_gis_complaint());
    return source;
}

bool hg_gis_add_field(void *memory_layer, const char *name, int type, hg_error *error) {
    OGRFieldDefnH field = OGR_Fld_Create(name, (OGRFieldType)type);
    OGRErr status = OGR_L_CreateField(memory_layer, field, FALSE);
    OGR_Fld_Destroy(field);
    if (status != OGRERR_NONE) return HG_NO_MEMORY(error);
    return true;
}
