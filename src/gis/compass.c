#include "gis/crs.h"

#include <geodesic.h>

hg_compass hg_compass_open(const hg_frame *frame) {
    hg_compass compass;
    hg_crs *degrees = hg_crs_from_epsg(4326);
    (void)hg_projection_open(&compass.degrees, degrees, frame, "", NULL, NULL);
    hg_crs_free(degrees);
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
    double grid_deg = azimuth_deg(hg_point_from(from, to));
    if (!compass->degrees.back) return (hg_azimuth){grid_deg, NAN};
    hg_point way = hg_compass_way_m(hg_projection_to_source(&compass->degrees, from),
                                    hg_projection_to_source(&compass->degrees, to));
    return (hg_azimuth){grid_deg, azimuth_deg(way)};
}

void hg_compass_free(hg_compass *compass) {
    hg_projection_free(&compass->degrees);
}
