/* The coordinate system that a plan is made in: one that is true to scale and north-up. */
#ifndef HG_GIS_FRAME_H
#define HG_GIS_FRAME_H

#include "base/plane.h"
#include "gis/crs.h"

/* The most by which lengths at a point are too long or short, as a share; NaN if it cannot be told.
 */
double hg_crs_scale_error(const hg_crs *crs, hg_point at);

#define HG_MAX_SCALE_ERROR 0.005

/* The working plane is `crs`, scaled to metres. */
typedef struct {
    hg_crs *crs;
    double unit_m;
    hg_box site; /* in degrees; decides which datum shifts hold, unless it has no area */
} hg_frame;

/* The DEM's system if it is true to scale and north-up at `middle`; else the UTM zone there. */
bool hg_frame_choose(hg_frame *frame, const hg_crs *dem_crs, hg_point middle, hg_error *error);

/* Gives a frame its site, by a point in its own coordinates. */
void hg_frame_place(hg_frame *frame, hg_point at);

#endif
