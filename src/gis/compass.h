/* Directions in the working plane, from grid north and from true north. */
#ifndef HG_GIS_COMPASS_H
#define HG_GIS_COMPASS_H

#include "gis/projection.h"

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
