#include "gis/compass.h"

#include <geodesic.h>

hg_compass hg_compass_open(const hg_frame *frame) {
    hg_compass compass = {0};
    hg_notes ignored = {0};
    hg_crs *degrees = hg_crs_from_epsg(4326);
    if (!hg_projection_open(&compass.degrees, degrees, frame, "", &ignored, NULL))
        hg_compass_free(&compass);
    hg_crs_free(degrees);
    hg_notes_free(&ignored);
    return compass;
}

hg_point hg_compass_way_m(hg_point from, hg_point to) {
    struct geod_geodesic wgs84;
    double length_m, heading_deg;
    geod_init(&wgs84, 6378137, 1 / 298.257223563);
    geod_inverse(&wgs84, from.y, from.x, to.y, to.x, &length_m, &heading_deg, NULL);
    return hg_point_along((hg_point){0, 0}, hg_point_heading(heading_deg * HG_PI / 180), length_m);
}

static double azimuth_deg(hg_point way) {
    return fmod(atan2(way.x, way.y) * 180 / HG_PI + 360, 360);
}

hg_azimuth hg_compass_azimuth(const hg_compass *compass, hg_point from, hg_point to) {
    hg_point way = hg_point_from(from, to);
    hg_azimuth azimuth = {azimuth_deg(way), NAN};
    if (!compass->degrees.back) return azimuth;
    way = hg_compass_way_m(hg_projection_to_source(&compass->degrees, from),
                           hg_projection_to_source(&compass->degrees, to));
    azimuth.true_deg = azimuth_deg(way);
    return azimuth;
}

void hg_compass_free(hg_compass *compass) {
    hg_projection_free(&compass->degrees);
}
