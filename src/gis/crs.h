/* Coordinate systems. None may be used by two threads at once. */
#ifndef HG_GIS_CRS_H
#define HG_GIS_CRS_H

#include "base/text.h"

/* Horizontal, with east before north. NULL stands for a plane in metres. */
typedef struct hg_crs hg_crs;

static inline void *hg_crs_handle(const hg_crs *crs) {
    return (void *)crs; /* GDAL's OGRSpatialReferenceH */
}

/* The caller frees these. `declared` is GDAL's handle, and may be NULL. */
hg_crs *hg_crs_adopt(void *declared);
hg_crs *hg_crs_copy(const hg_crs *crs);
hg_crs *hg_crs_from_epsg(int code);
hg_crs *hg_crs_parse(const char *text, hg_error *error);

/* For the text of a file, which may not lead to another file or a URL. */
hg_crs *hg_crs_parse_wkt(char *text, hg_error *error);
void hg_crs_free(hg_crs *crs);

/* False for NULL and for a local system, which tells only the unit of its coordinates. */
bool hg_crs_is_placed(const hg_crs *crs);

/* Replaces a file's system by `other` if that says more, and is then true. A local system keeps its
 * unit. */
bool hg_crs_borrow(hg_crs **own, const hg_crs *other);

const char *hg_crs_name(const hg_crs *crs);

/* Metres in a unit of its coordinates; NaN for degrees. */
double hg_crs_unit_m(const hg_crs *crs);

bool hg_crs_has_same_unit(const hg_crs *a, const hg_crs *b);

/* Also true if either is NULL. */
bool hg_crs_is_same(const hg_crs *a, const hg_crs *b);

#include "gis/frame.h" /* until its users include it */

#endif
