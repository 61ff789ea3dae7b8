/* Chooses the working plane, and finds PROJ's transformations into it. */
#include "gis/crs.h"

#include <ogr_srs_api.h>

/* PROJ's choice among those that hold at `site`, in degrees, if that has an area; NULL if there is
 * none. A ballpark transformation leaves the datum's shift out. */
static void *open_transform(const hg_crs *from, const hg_crs *to, hg_box site, bool ballpark) {
    OGRCoordinateTransformationOptionsH options = OCTNewCoordinateTransformationOptions();
    OCTCoordinateTransformationOptionsSetBallparkAllowed(options, ballpark);
    if (site.left < site.right)
        OCTCoordinateTransformationOptionsSetAreaOfInterest(options, site.left, site.bottom,
                                                            site.right, site.top);
    void *way = OCTNewCoordinateTransformationEx(hg_crs_handle(from), hg_crs_handle(to), options);
    OCTDestroyCoordinateTransformationOptions(options);
    return way;
}

static void free_transform(void *way) {
    if (way) OCTDestroyCoordinateTransformation(way);
}

/* NaN where the point has no image. A `way` of NULL leaves it as it is. */
static hg_point transform(void *way, hg_point at) {
    const hg_point nowhere = {NAN, NAN};
    if (!isfinite(at.x + at.y)) return nowhere;
    if (!way) return at;
    if (!OCTTransform(way, 1, &at.x, &at.y, NULL)) return nowhere;
    return isfinite(at.x + at.y) ? at : nowhere;
}

/* To longitudes and latitudes; false if any point is no place on earth. */
static bool to_degrees(const hg_crs *crs, hg_point *points, size_t count) {
    hg_crs *degrees = hg_crs_is_placed(crs) ? hg_crs_from_epsg(4326) : NULL;
    if (!degrees) return false;
    bool is_same = hg_crs_is_same(crs, degrees);
    void *way = is_same ? NULL : open_transform(crs, degrees, HG_NO_BOX, true);
    hg_crs_free(degrees);
    if (!is_same && !way) return false;
    size_t on_earth = 0;
    for (size_t i = 0; i < count; i++) {
        points[i] = transform(way, points[i]);
        on_earth += fabs(points[i].y) <= 90;
    }
    free_transform(way);
    return on_earth == count;
}

static bool has_axes(const hg_crs *crs, double major_m, double minor_m) {
    return fabs(OSRGetSemiMajor(hg_crs_handle(crs), NULL) - major_m) < 0.01 &&
           fabs(OSRGetSemiMinor(hg_crs_handle(crs), NULL) - minor_m) < 0.01;
}

static bool has_known_datum(const hg_crs *crs) {
    const char *code = OSRGetAuthorityCode(hg_crs_handle(crs), "DATUM");
    /* EPSG's datums 6001 to 6099 name only an ellipsoid. */
    return code && !hg_word_starts(code, "60");
}

/* Whether a shift can be left out: between the datums of satellite surveys, which lie a metre or
 * two apart; where a file names only the other's ellipsoid; and for a sphere, which has no datum.
 */
static bool needs_no_shift(const hg_crs *a, const hg_crs *b) {
    if (OSRGetInvFlattening(hg_crs_handle(a), NULL) == 0) return true;
    if (OSRGetInvFlattening(hg_crs_handle(b), NULL) == 0) return true;
    if (!has_axes(a, OSRGetSemiMajor(hg_crs_handle(b), NULL),
                  OSRGetSemiMinor(hg_crs_handle(b), NULL)))
        return false;
    return has_axes(a, 6378137, 6356752.314) || !has_known_datum(a) || !has_known_datum(b);
}

/* The most by which lengths at a point are too long or short, as a share; NaN if unknown. */
static double scale_error(const hg_crs *crs, hg_point at) {
    enum { DIRECTIONS = 4 };
    const double length_m = 100;
    if (!hg_crs_is_placed(crs)) return 0;
    hg_point points[DIRECTIONS + 1];
    for (int i = 0; i < DIRECTIONS; i++)
        points[i] = hg_point_along(at, hg_point_heading(HG_PI * i / DIRECTIONS),
                                   length_m / hg_crs_unit_m(crs));
    points[DIRECTIONS] = at;
    if (!to_degrees(crs, points, HG_COUNT(points))) return NAN;
    double worst = 0;
    for (int i = 0; i < DIRECTIONS; i++) {
        hg_point way = hg_compass_way_m(points[DIRECTIONS], points[i]);
        worst = hg_max(worst, fabs(length_m / hg_hypot(way.x, way.y) - 1));
    }
    return worst;
}

/* Whether x runs east and y north, to within an eighth of a turn. Grids of westings or southings
 * are turned or mirrored, and would turn every azimuth and map. */
static bool is_north_up(const hg_crs *crs, hg_point at) {
    hg_point points[] = {at, {at.x + 1, at.y}, {at.x, at.y + 1}};
    if (!to_degrees(crs, points, HG_COUNT(points))) return true;
    double squeeze = cos(points[0].y * HG_PI / 180);
    hg_point x = hg_point_from(points[0], points[1]), y = hg_point_from(points[0], points[2]);
    return remainder(x.x, 360) * squeeze > fabs(x.y) && y.y > fabs(remainder(y.x, 360)) * squeeze;
}

/* The zone is on WGS 84, unless PROJ knows no shift to that from the DEM's datum. */
static hg_crs *utm_zone(const hg_crs *dem_crs, hg_point degrees, hg_box site) {
    int zone = (int)((degrees.x + 180) / 6) % 60 + 1;
    hg_crs *crs = hg_crs_from_epsg((degrees.y >= 0 ? 32600 : 32700) + zone);
    if (!crs || needs_no_shift(dem_crs, crs)) return crs;
    void *way = open_transform(dem_crs, crs, site, false);
    free_transform(way);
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
    if (!to_degrees(crs, &at, 1)) return HG_NO_BOX;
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
    if (scale_error(dem_crs, middle) <= HG_MAX_SCALE_ERROR && is_north_up(dem_crs, middle)) {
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

bool hg_scale_check(const hg_frame *frame, hg_point at, hg_error *error) {
    hg_point in_crs = {at.x / frame->unit_m, at.y / frame->unit_m};
    if (scale_error(frame->crs, in_crs) <= 2 * HG_MAX_SCALE_ERROR) return true;
    return HG_REFUSE(error,
                     "the working coordinate system, %s, is over 1 %% out of scale there; give it "
                     "a run of its own",
                     hg_crs_name(frame->crs));
}

bool hg_scale_holds(const hg_frame *frame, hg_box box) {
    const hg_point points[] = {{box.left, box.bottom},
                               {box.right, box.bottom},
                               {box.left, box.top},
                               {box.right, box.top},
                               hg_box_middle(box)};
    for (size_t i = 0; i < HG_COUNT(points); i++)
        if (!hg_scale_check(frame, points[i], NULL)) return false;
    return true;
}

/* Opens the transformations there and back: both, or neither. */
static bool open_leg(void **forth, void **back, const hg_crs *from, const hg_crs *to, hg_box site,
                     bool may_omit_shift) {
    *forth = open_transform(from, to, site, false);
    bool ballpark = !*forth && may_omit_shift && needs_no_shift(from, to);
    if (ballpark) *forth = open_transform(from, to, site, true);
    *back = *forth ? open_transform(to, from, site, ballpark) : NULL;
    if (*back) return true;
    free_transform(*forth);
    *forth = NULL;
    return false;
}

static bool open_through_wgs84(hg_projection *p, const hg_crs *source, const hg_crs *wgs84,
                               const hg_frame *frame, bool may_omit_shift) {
    if (!wgs84) return false;
    if (!open_leg(&p->forth, &p->back, source, wgs84, frame->site, may_omit_shift)) return false;
    if (open_leg(&p->from_wgs84, &p->to_wgs84, wgs84, frame->crs, frame->site, may_omit_shift))
        return true;
    hg_projection_free(p);
    p->unit_m = frame->unit_m;
    return false;
}

/* Between two datums PROJ may know only a grid that is not installed, and it does not then try
 * their shifts to WGS 84. */
static bool find_route(hg_projection *p, const hg_crs *source, const hg_frame *frame,
                       bool may_omit_shift) {
    if (open_leg(&p->forth, &p->back, source, frame->crs, frame->site, may_omit_shift)) return true;
    hg_crs *wgs84 = hg_crs_from_epsg(4326);
    bool found = open_through_wgs84(p, source, wgs84, frame, may_omit_shift);
    hg_crs_free(wgs84);
    return found;
}

/* Where either has no place on earth, the coordinates are taken to differ only in their unit. */
static bool match_units(hg_projection *projection, const hg_crs *source, const hg_frame *frame,
                        const char *path, hg_error *error) {
    if (!source || hg_crs_has_same_unit(source, frame->crs)) return true;
    if (!frame->crs || hg_crs_is_placed(source))
        return HG_REFUSE(error,
                         "%s is in %s, whose unit is not that of the DEM and units, which declare "
                         "no place on earth; name their system with --dem-crs or --units-crs",
                         path, hg_crs_name(source));
    projection->unit_m *= hg_crs_unit_m(source) / hg_crs_unit_m(frame->crs);
    return true;
}

bool hg_projection_open(hg_projection *projection, const hg_crs *source, const hg_frame *frame,
                        const char *path, hg_notes *warnings, hg_error *error) {
    *projection = (hg_projection){.unit_m = frame->unit_m};
    if (!hg_crs_is_placed(source) || !hg_crs_is_placed(frame->crs))
        return match_units(projection, source, frame, path, error);
    if (hg_crs_is_same(source, frame->crs)) return true;
    if (find_route(projection, source, frame, false)) return true;
    const char *datum = OSRGetAttrValue(hg_crs_handle(source), "DATUM", 0);
    if (!find_route(projection, source, frame, true))
        return HG_REFUSE(error,
                         "%s is in %s, and PROJ knows no shift at this place from its datum, %s, "
                         "to that of %s; without one it may lie hundreds of metres off, so install "
                         "PROJ's grid for it, reproject the file, or correct its system",
                         path, hg_crs_name(source), datum ? datum : "unnamed",
                         hg_crs_name(frame->crs));
    if (!warnings) return true;
    hg_notes_add(warnings,
                 "%s: PROJ knows no shift from its datum to the plan's and applies none, so it may "
                 "be off by some metres",
                 path);
    return true;
}

void hg_projection_free(hg_projection *projection) {
    free_transform(projection->forth);
    free_transform(projection->back);
    free_transform(projection->from_wgs84);
    free_transform(projection->to_wgs84);
    *projection = (hg_projection){0};
}

hg_point hg_projection_to_plane(const hg_projection *projection, hg_point source) {
    hg_point at = transform(projection->from_wgs84, transform(projection->forth, source));
    return (hg_point){at.x * projection->unit_m, at.y * projection->unit_m};
}

hg_point hg_projection_to_source(const hg_projection *projection, hg_point plane) {
    hg_point at = {plane.x / projection->unit_m, plane.y / projection->unit_m};
    return transform(projection->back, transform(projection->to_wgs84, at));
}

hg_box hg_projection_source_box(const hg_projection *projection, hg_box plane) {
    enum { STEPS = 16 };
    hg_box box = HG_NO_BOX;
    /* The margin covers the bend of the sides between the points. */
    plane = hg_box_grow(plane, 0.01 * hg_max(plane.right - plane.left, plane.top - plane.bottom));
    for (int row = 0; row <= STEPS; row++)
        for (int column = 0; column <= STEPS; column++) {
            hg_point at = {plane.left + (plane.right - plane.left) * column / STEPS,
                           plane.bottom + (plane.top - plane.bottom) * row / STEPS};
            at = hg_projection_to_source(projection, at);
            if (isnan(at.x)) return HG_NO_BOX;
            box = hg_box_join(box, hg_box_of(at, at));
        }
    return box;
}
