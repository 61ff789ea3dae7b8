#include "gis/frame.h"

#include "base/memory.h"
#include "gis/transform.h"

#include <geodesic.h>
#include <ogr_srs_api.h>

double hg_crs_scale_error(const hg_crs *crs, hg_point at) {
    enum { DIRECTIONS = 4 };
    const double length_m = 100;
    if (!hg_crs_is_placed(crs)) return 0;
    hg_point points[DIRECTIONS + 1];
    for (int i = 0; i < DIRECTIONS; i++)
        points[i] = hg_point_along(at, hg_point_heading(HG_PI * i / DIRECTIONS),
                                   length_m / hg_crs_unit_m(crs));
    points[DIRECTIONS] = at;
    if (!hg_transform_to_degrees(crs, points, HG_COUNT(points))) return NAN;
    struct geod_geodesic wgs84;
    geod_init(&wgs84, 6378137, 1 / 298.257223563);
    double worst = 0;
    for (int i = 0; i < DIRECTIONS; i++) {
        double true_m;
        geod_inverse(&wgs84, points[DIRECTIONS].y, points[DIRECTIONS].x, points[i].y, points[i].x,
                     &true_m, NULL, NULL);
        worst = hg_max(worst, fabs(length_m / true_m - 1));
    }
    return worst;
}

/* Whether x runs east and y north, to within an eighth of a turn. Grids of westings or southings
 * are turned or mirrored, and would turn every azimuth and map. */
static bool is_north_up(const hg_crs *crs, hg_point at) {
    hg_point points[] = {at, {at.x + 1, at.y}, {at.x, at.y + 1}};
    if (!hg_transform_to_degrees(crs, points, HG_COUNT(points))) return true;
    double squeeze = cos(points[0].y * HG_PI / 180);
    hg_point x = hg_point_from(points[0], points[1]), y = hg_point_from(points[0], points[2]);
    return remainder(x.x, 360) * squeeze > fabs(x.y) && y.y > fabs(remainder(y.x, 360)) * squeeze;
}

/* The zone is on WGS 84, unless PROJ knows no shift to that from the DEM's datum. */
static hg_crs *utm_zone(const hg_crs *dem_crs, hg_point degrees, hg_box site) {
    int zone = (int)((degrees.x + 180) / 6) % 60 + 1;
    hg_crs *crs = hg_crs_from_epsg((degrees.y >= 0 ? 32600 : 32700) + zone);
    if (!crs || hg_transform_needs_no_shift(dem_crs, crs)) return crs;
    void *way = hg_transform_open(dem_crs, crs, site, false);
    hg_transform_free(way);
    if (way) return crs;
    hg_crs_free(crs);
    OGRSpatialReferenceH own = OSRNewSpatialReference(NULL);
    OSRSetUTM(own, zone, degrees.y >= 0);
    OSRCopyGeogCSFrom(own, hg_crs_handle(dem_crs));
    crs = hg_crs_adopt(own);
    OSRRelease(own);
    return crs;
}

/* About a kilometre around a point, in degrees; empty if it is no place on earth. */
static hg_box site_around(const hg_crs *crs, hg_point at) {
    if (!hg_transform_to_degrees(crs, &at, 1)) return HG_NO_BOX;
    at.x = remainder(at.x, 360);
    hg_box box = hg_box_grow(hg_box_of(at, at), 0.01);
    return (hg_box){hg_max(box.left, -180), hg_max(box.bottom, -90), hg_min(box.right, 180),
                    hg_min(box.top, 90)};
}

void hg_frame_place(hg_frame *frame, hg_point at) {
    frame->site = site_around(frame->crs, at);
}

bool hg_frame_choose(hg_frame *frame, const hg_crs *dem_crs, hg_point middle, hg_error *error) {
    hg_box site = site_around(dem_crs, middle);
    if (hg_crs_scale_error(dem_crs, middle) <= HG_MAX_SCALE_ERROR && is_north_up(dem_crs, middle)) {
        *frame = (hg_frame){hg_crs_copy(dem_crs), hg_crs_unit_m(dem_crs), site};
        return true;
    }
    if (hg_box_is_empty(site))
        return HG_REFUSE(
            error,
            "the coordinates %.10g, %.10g are no place on earth in %s; check the coordinate system",
            middle.x, middle.y, hg_crs_name(dem_crs));
    *frame = (hg_frame){utm_zone(dem_crs, hg_box_middle(site), site), 1, site};
    if (!frame->crs)
        return HG_FAIL(error, "PROJ knows no UTM zone; check that it finds its proj.db");
    return true;
}
