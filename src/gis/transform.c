#include "gis/transform.h"

#include "base/text.h"

#include <ogr_srs_api.h>

void *hg_transform_open(const hg_crs *from, const hg_crs *to, hg_box site, bool ballpark) {
    OGRCoordinateTransformationOptionsH options = OCTNewCoordinateTransformationOptions();
    OCTCoordinateTransformationOptionsSetBallparkAllowed(options, ballpark);
    if (site.left < site.right)
        OCTCoordinateTransformationOptionsSetAreaOfInterest(options, site.left, site.bottom,
                                                            site.right, site.top);
    void *way = OCTNewCoordinateTransformationEx(hg_crs_handle(from), hg_crs_handle(to), options);
    OCTDestroyCoordinateTransformationOptions(options);
    return way;
}

void hg_transform_free(void *way) {
    if (way) OCTDestroyCoordinateTransformation(way);
}

hg_point hg_transform_point(void *way, hg_point at) {
    const hg_point nowhere = {NAN, NAN};
    if (!isfinite(at.x + at.y)) return nowhere;
    if (!way) return at;
    if (!OCTTransform(way, 1, &at.x, &at.y, NULL)) return nowhere;
    return isfinite(at.x + at.y) ? at : nowhere;
}

bool hg_transform_to_degrees(const hg_crs *crs, hg_point *points, size_t count) {
    hg_crs *degrees = hg_crs_is_placed(crs) ? hg_crs_from_epsg(4326) : NULL;
    if (!degrees) return false;
    bool is_same = hg_crs_is_same(crs, degrees);
    void *way = is_same ? NULL : hg_transform_open(crs, degrees, HG_NO_BOX, true);
    hg_crs_free(degrees);
    if (!is_same && !way) return false;
    size_t on_earth = 0;
    for (size_t i = 0; i < count; i++) {
        points[i] = hg_transform_point(way, points[i]);
        on_earth += fabs(points[i].y) <= 90;
    }
    hg_transform_free(way);
    return on_earth == count;
}

static bool has_axes(const hg_crs *crs, double major_m, double minor_m) {
    return fabs(OSRGetSemiMajor(hg_crs_handle(crs), NULL) - major_m) < 0.01 &&
           fabs(OSRGetSemiMinor(hg_crs_handle(crs), NULL) - minor_m) < 0.01;
}

static bool is_on_sphere(const hg_crs *crs) {
    return OSRGetInvFlattening(hg_crs_handle(crs), NULL) == 0;
}

static bool has_known_datum(const hg_crs *crs) {
    const char *code = OSRGetAuthorityCode(hg_crs_handle(crs), "DATUM");
    /* EPSG's datums 6001 to 6099 name only an ellipsoid. */
    return code && !hg_word_starts(code, "60");
}

bool hg_transform_needs_no_shift(const hg_crs *a, const hg_crs *b) {
    if (is_on_sphere(a) || is_on_sphere(b)) return true;
    if (!has_axes(a, OSRGetSemiMajor(hg_crs_handle(b), NULL),
                  OSRGetSemiMinor(hg_crs_handle(b), NULL)))
        return false;
    return has_axes(a, 6378137, 6356752.314) || !has_known_datum(a) || !has_known_datum(b);
}
