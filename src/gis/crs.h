/* Coordinate systems, and the way from each input's into the working plane.
 * None of this may be used by two threads at once. */
#ifndef HG_GIS_CRS_H
#define HG_GIS_CRS_H

#include "base/notes.h"
#include "base/plane.h"

/* Horizontal, with east before north. NULL stands for a plane in metres. */
typedef struct hg_crs hg_crs;

/* The caller frees these. `declared` is GDAL's handle, and may be NULL. */
hg_crs *hg_crs_adopt(void *declared);
hg_crs *hg_crs_copy(const hg_crs *crs);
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

/* Metres in the unit of heights of GDAL's system, or of one written as text; NaN if it has no
 * vertical part. */
double hg_crs_height_unit_m(void *declared);
double hg_crs_parse_height_unit_m(const char *text);

/* Metres in a unit as a raster's band names it; NaN if it is unknown. */
double hg_crs_named_unit_m(const char *name);

/* The most by which lengths at a point are too long or short, as a share; NaN if it cannot be told.
 */
double hg_crs_scale_error(const hg_crs *crs, hg_point at);

#define HG_MAX_SCALE_ERROR 0.005

/* The plan's coordinate system. The working plane is this one scaled to metres. */
typedef struct {
    hg_crs *crs;
    double unit_m;
    hg_box site; /* in degrees; decides which datum shifts hold, unless it has no area */
} hg_frame;

/* The DEM's system if it is true to scale and north-up at `middle`; else the UTM zone there. */
bool hg_frame_choose(hg_frame *frame, const hg_crs *dem_crs, hg_point middle, hg_error *error);

/* Gives a frame its site, by a point in its own coordinates. */
void hg_frame_place(hg_frame *frame, hg_point at);

typedef struct {
    void *forth, *back;      /* NULL if the source is in the frame's system */
    void *from_hub, *to_hub; /* the rest of the way, if those lead only to WGS 84 */
    double unit_m;
} hg_projection;

/* Refuses a datum whose shift is unknown. `path` names the source in messages. */
bool hg_projection_open(hg_projection *projection, const hg_crs *source, const hg_frame *frame,
                        const char *path, hg_notes *warnings, hg_error *error);
void hg_projection_free(hg_projection *projection);

/* NaN where the point has no image. */
hg_point hg_projection_to_plane(const hg_projection *projection, hg_point source);
hg_point hg_projection_to_source(const hg_projection *projection, hg_point plane);

/* A box in the source's system that holds the plane's; empty if there is none. */
hg_box hg_projection_source_box(const hg_projection *projection, hg_box plane);

#endif
