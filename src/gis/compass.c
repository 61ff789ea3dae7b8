#include "gis/compass.h"

#include <geodesic.h>

hg_compass hg_compass_open(const hg_frame *frame) {
    hg_compass compass = {0};
    hg_notes ignored = {0};
    hg_error error;
    hg_crs *degrees = hg_crs_parse("EPSG:4326", &error);
    if (!hg_projection_open(&compass.degrees, degrees, frame, "", &ignored, &error))
        hg_compass_free(&compass);
    hg_crs_free(degrees);
    hg_notes_free(&ignored);
    return compass;
}

hg_azimuth hg_compass_azimuth(const hg_compass *compass, hg_point from, hg_point to) {
    hg_point way = hg_point_from(from, to);
    hg_azimuth azimuth = {fmod(atan2(way.x, way.y) * 180 / HG_PI + 360, 360), NAN};
    if (!compass->degrees.back)
        return azimuth;
    hg_point a = hg_projection_to_source(&compass->degrees, from),
             b = hg_projection_to_source(&compass->degrees, to);
    struct geod_geodesic wgs84;
    geod_init(&wgs84, 6378137, 1 / 298.257223563);
    geod_inverse(&wgs84, a.y, a.x, b.y, b.x, NULL, &azimuth.true_deg, NULL);
    azimuth.true_deg = fmod(azimuth.true_deg + 360, 360);
    return azimuth;
}

void hg_compass_free(hg_compass *compass) {
    hg_projection_free(&compass->degrees);
}
