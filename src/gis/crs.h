/* Coordinate systems and the ways between them. None may be used by two threads at once. */
#ifndef HG_GIS_CRS_H
#define HG_GIS_CRS_H

#include "base/plane.h"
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
hg_crs *hg_crs_parse_wkt(char *text);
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

/* The working plane: `crs`, which is true to scale and north-up, scaled to metres. */
typedef struct {
    hg_crs *crs;
    double unit_m;
    hg_box site; /* in degrees; decides which datum shifts hold, unless it has no area */
} hg_frame;

/* The share by which lengths in it may be too long or short. */
#define HG_MAX_SCALE_ERROR 0.005

/* The DEM's system if it is true to scale and north-up at `middle`; else the UTM zone there. */
bool hg_frame_choose(hg_frame *frame, const hg_crs *dem_crs, hg_point middle, hg_error *error);

/* Gives a frame its site, by a point in its own coordinates. */
void hg_frame_place(hg_frame *frame, hg_point at);

/* Refuses a place where the working plane is not true to scale, as in another zone. */
bool hg_scale_check(const hg_frame *frame, hg_point at, hg_error *error);

/* True if it is to scale all over the box, which saves the slow check of each unit. */
bool hg_scale_holds(const hg_frame *frame, hg_box box);

/* The way between an input's coordinates and the working plane, for one thread at a time. */
typedef struct {
    void *forth, *back;          /* NULL if the source is in the frame's system */
    void *from_wgs84, *to_wgs84; /* the rest of the way, if those lead only to WGS 84 */
    double unit_m;
} hg_projection;

/* Refuses a datum whose shift is unknown. `path` names the source in messages. `warnings` may be
 * NULL. A failure leaves nothing to free. */
bool hg_projection_open(hg_projection *projection, const hg_crs *source, const hg_frame *frame,
                        const char *path, hg_notes *warnings, hg_error *error);
void hg_projection_free(hg_projection *projection);

/* NaN where the point has no image. */
hg_point hg_projection_to_plane(const hg_projection *projection, hg_point source);
hg_point hg_projection_to_source(const hg_projection *projection, hg_point plane);

/* A box in the source's system that holds the plane's; empty if there is none. */
hg_box hg_projection_source_box(const hg_projection *projection, hg_box plane);

/* Directions in the working plane, from grid north and from true north. */
typedef struct {
    hg_projection degrees;
} hg_compass;

/* From 0 to 360. True north is NaN in a plane that has no place on earth. */
typedef struct {
    double grid_deg, true_deg;
} hg_azimuth;

hg_compass hg_compass_open(const hg_frame *frame);
hg_azimuth hg_compass_azimuth(const hg_compass *compass, hg_point from, hg_point to);
void hg_compass_free(hg_compass *compass);

/* The metres east and north from one longitude and latitude to another. */
hg_point hg_compass_way_m(hg_point from, hg_point to);

#endif
