/* GDAL's state on a thread, and its datasets by the paths that users give. */
#ifndef HG_GIS_DATASET_H
#define HG_GIS_DATASET_H

#include "base/hash.h"
#include "base/table.h"

/* Registers the drivers, which takes some milliseconds. */
void hg_gis_register(void);

/* Between these, GDAL prints nothing on this thread. */
void hg_gis_enter(void);
void hg_gis_leave(void);

/* GDAL's last complaint on this thread; never empty. */
const char *hg_gis_complaint(void);

/* Adds the releases of GDAL, PROJ and GEOS. */
void hg_gis_versions(hg_text *text);

typedef enum { HG_GIS_RASTER, HG_GIS_VECTOR } hg_gis_kind;

/* For reading; NULL with an error that says what is wrong with the path. That may lead into a zip
 * file, as maps.zip/north/units.shp does. A zip file itself stands for its one dataset of that
 * kind, however deep it lies. Shapefiles in one folder are one dataset. */
void *hg_gis_open(const char *path, hg_gis_kind kind, hg_error *error);
void hg_gis_close(void *dataset);

/* Whether a file holds a raster and no vector layer. */
bool hg_gis_is_raster(const char *path);

/* Whether its driver has one of these short names, which are parted by spaces. */
bool hg_gis_has_driver(void *dataset, const char *names);

/* Whether the word is one of these, in any letter case. */
bool hg_gis_is_among(const char *word, const char *words);

/* The sorted names of all that lies in and under a folder, for CSLDestroy. */
char **hg_gis_list_folder(const char *folder);

/* An empty layer in a dataset of its own, which the caller closes whether this worked or not. */
void *hg_gis_create_memory_layer(void **dataset, hg_error *error);

/* `type` is GDAL's OGRFieldType. */
bool hg_gis_add_field(void *memory_layer, const char *name, int type, hg_error *error);

/* Whether the file's ending is that of a table. */
bool hg_sheet_is_table(const char *path);

/* Reads CSV or, by the file's ending, the one sheet of an XLSX or ODS workbook that has a column
 * `key`. */
bool hg_sheet_read(hg_table *table, const char *path, const char *key, hg_error *error);

/* The files that an input is made of: those behind a VRT of rasters or vectors and the VRTs within
 * it, or the tiles of a folder. A VRT is read as XML, since GDAL's list of its files omits names
 * such as GPKG:site.gpkg:dtm, and asks servers. Starts zeroed. */
typedef struct {
    HG_LIST(const char *) files; /* each once; may hold folders, as some formats are */
    size_t own_count;            /* how many of the first the name itself stands for */
    const char *remote;          /* a source that lies on a server, or NULL */
    bool lists_virtual;          /* GDAL's /vsi... files, which may lie on servers */
    hg_names seen;               /* the files, without their links */
    hg_pool pool;
} hg_sources;

/* The local files for a name as the user gives it. Asks no server. */
bool hg_sources_list(hg_sources *sources, const char *name, hg_error *error);

/* For a raster that GDAL has open: with its side files, and with virtual files. */
bool hg_sources_list_raster(hg_sources *sources, void *dataset, hg_error *error);
void hg_sources_free(hg_sources *sources);

/* Pictures and contours of a plain grid, which runs row by row from its upper left.
 * Adds a grey JPEG picture as a data URL. */
bool hg_picture_url(hg_text *url, unsigned char *greys, int columns, int rows, hg_error *error);

/* The points are in cells from the grid's corner. */
typedef struct {
    double level;
    const double *x, *y;
    size_t count;
} hg_contour;

typedef void (*hg_contour_fn)(hg_contour contour, void *user);

/* Hands each contour line to `take`. NaN is nodata. */
bool hg_picture_contours(double *heights, int columns, int rows, double interval,
                         hg_contour_fn take, void *user, hg_error *error);

#endif
