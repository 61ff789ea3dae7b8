#include "gis/crs.h"

#include <geodesic.h>
#include <ogr_srs_api.h>

static OGRSpatialReferenceH handle(const hg_crs *crs) {
    return (OGRSpatialReferenceH)crs;
}

hg_crs *hg_crs_adopt(void *declared) {
    /* A GeoPackage stands for "no system" by these names. */
    if (!declared || hg_word_starts(hg_crs_name(declared), "Undefined Cartesian") ||
        hg_word_starts(hg_crs_name(declared), "Undefined geographic") ||
        hg_word_same(hg_crs_name(declared), "Undefined SRS"))
        return NULL;
    OGRSpatialReferenceH copy = OSRClone(declared);
    if (OSRIsCompound(copy))
        OSRStripVertical(copy);
    OSRSetAxisMappingStrategy(copy, OAMS_TRADITIONAL_GIS_ORDER);
    return (hg_crs *)copy;
}

hg_crs *hg_crs_copy(const hg_crs *crs) {
    return hg_crs_adopt(handle(crs));
}

hg_crs *hg_crs_parse(const char *text, hg_error *error) {
    OGRSpatialReferenceH parsed = OSRNewSpatialReference(NULL);
    bool ok = OSRSetFromUserInput(parsed, text) == OGRERR_NONE &&
              (OSRIsProjected(parsed) || OSRIsGeographic(parsed) || OSRIsLocal(parsed));
    hg_crs *crs = ok ? hg_crs_adopt(parsed) : NULL;
    OSRRelease(parsed);
    if (!crs)
        hg_error_set(error, HG_BAD_INPUT,
                     "'%s' is not a known coordinate system; give a code such as EPSG:26917", text);
    return crs;
}

void hg_crs_free(hg_crs *crs) {
    if (crs)
        OSRRelease(handle(crs));
}

const char *hg_crs_name(const hg_crs *crs) {
    if (!crs)
        return "plane metres";
    return OSRGetName(handle(crs)) ? OSRGetName(handle(crs)) : "unnamed";
}

double hg_crs_unit_m(const hg_crs *crs) {
    if (!crs)
        return 1;
    return OSRIsGeographic(handle(crs)) ? NAN : OSRGetLinearUnits(handle(crs), NULL);
}

bool hg_crs_is_placed(const hg_crs *crs) {
    return crs && !OSRIsLocal(handle(crs));
}

/* Programs mix up the two feet, which differ by two millionths. */
static bool has_same_unit(const hg_crs *a, const hg_crs *b) {
    return fabs(hg_crs_unit_m(a) / hg_crs_unit_m(b) - 1) < 1e-5;
}

bool hg_crs_borrow(hg_crs **own, const hg_crs *other) {
    if (!other || hg_crs_is_placed(*own) || (*own && !hg_crs_is_placed(other)))
        return false;
    hg_crs *borrowed = hg_crs_copy(other);
    char *unit = NULL;
    double unit_m = *own ? OSRGetLinearUnits(handle(*own), &unit) : NAN;
    bool tells_unit = unit && (unit_m != 1 || !hg_word_same(unit, "unknown"));
    if (tells_unit && OSRIsProjected(handle(other)) && !has_same_unit(*own, other))
        OSRSetLinearUnitsAndUpdateParameters(handle(borrowed), unit, unit_m);
    hg_crs_free(*own);
    *own = borrowed;
    return true;
}

double hg_crs_height_unit_m(void *declared) {
    return declared && OSRIsCompound(declared) ? OSRGetTargetLinearUnits(declared, "VERT_CS", NULL)
                                               : NAN;
}

double hg_crs_parse_height_unit_m(const char *text) {
    OGRSpatialReferenceH parsed = OSRNewSpatialReference(NULL);
    double unit_m =
        OSRSetFromUserInput(parsed, text) == OGRERR_NONE ? hg_crs_height_unit_m(parsed) : NAN;
    OSRRelease(parsed);
    return unit_m;
}

static hg_crs *from_epsg(int code) {
    OGRSpatialReferenceH known = OSRNewSpatialReference(NULL);
    hg_crs *crs = OSRImportFromEPSG(known, code) == OGRERR_NONE ? hg_crs_adopt(known) : NULL;
    OSRRelease(known);
    return crs;
}

static hg_point transform(OGRCoordinateTransformationH way, hg_point at) {
    bool ok = isfinite(at.x + at.y) && (!way || OCTTransform(way, 1, &at.x, &at.y, NULL));
    return ok && isfinite(at.x + at.y) ? at : (hg_point){NAN, NAN};
}

static bool is_same(const hg_crs *a, const hg_crs *b) {
    const char *const options[] = {"IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES", NULL};
    return !a || !b || OSRIsSameEx(handle(a), handle(b), options);
}

/* Points without an image become NaN. */
static void convert(const hg_crs *from, const hg_crs *to, hg_point *points, size_t count) {
    bool same = is_same(from, to);
    OGRCoordinateTransformationH way =
        same ? NULL : OCTNewCoordinateTransformation(handle(from), handle(to));
    for (size_t i = 0; i < count; i++)
        points[i] = same || way ? transform(way, points[i]) : (hg_point){NAN, NAN};
    if (way)
        OCTDestroyCoordinateTransformation(way);
}

static bool to_degrees(const hg_crs *crs, hg_point *points, size_t count) {
    hg_crs *degrees = from_epsg(4326);
    bool ok = degrees != NULL;
    if (ok)
        convert(crs, degrees, points, count);
    hg_crs_free(degrees);
    for (size_t i = 0; i < count; i++)
        ok = ok && fabs(points[i].y) <= 90;
    return ok;
}

double hg_crs_scale_error(const hg_crs *crs, hg_point at) {
    enum { DIRECTIONS = 4 };
    const double length_m = 100;
    if (!crs || OSRIsLocal(handle(crs)))
        return 0;
    hg_point points[DIRECTIONS + 1];
    for (int i = 0; i < DIRECTIONS; i++)
        points[i] = hg_point_along(at, hg_point_heading(HG_PI * i / DIRECTIONS),
                                   length_m / hg_crs_unit_m(crs));
    points[DIRECTIONS] = at;
    if (!to_degrees(crs, points, HG_COUNT(points)))
        return NAN;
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

bool hg_frame_choose(hg_frame *frame, const hg_crs *dem_crs, hg_point middle, hg_error *error) {
    if (hg_crs_scale_error(dem_crs, middle) <= HG_MAX_SCALE_ERROR) {
        *frame = (hg_frame){hg_crs_copy(dem_crs), hg_crs_unit_m(dem_crs)};
        return true;
    }
    hg_point degrees = middle;
    if (!to_degrees(dem_crs, &degrees, 1))
        return HG_REFUSE(
            error,
            "the coordinates %.10g, %.10g are no place on earth in %s; check the coordinate system",
            middle.x, middle.y, hg_crs_name(dem_crs));
    int zone = (int)(fmod(fmod(degrees.x + 180, 360) + 360, 360) / 6) + 1;
    *frame = (hg_frame){from_epsg((degrees.y >= 0 ? 32600 : 32700) + zone), 1};
    return frame->crs ||
           HG_FAIL(error, "PROJ does not know UTM zone %d; check that it finds its proj.db", zone);
}

static OGRCoordinateTransformationH find_way(const hg_crs *from, const hg_crs *to, bool ballpark) {
    OGRCoordinateTransformationOptionsH options = OCTNewCoordinateTransformationOptions();
    OCTCoordinateTransformationOptionsSetBallparkAllowed(options, ballpark);
    OGRCoordinateTransformationH way =
        OCTNewCoordinateTransformationEx(handle(from), handle(to), options);
    OCTDestroyCoordinateTransformationOptions(options);
    return way;
}

static bool has_same_ellipsoid(const hg_crs *a, const hg_crs *b) {
    return fabs(OSRGetSemiMajor(handle(a), NULL) - OSRGetSemiMajor(handle(b), NULL)) < 0.01 &&
           fabs(OSRGetSemiMinor(handle(a), NULL) - OSRGetSemiMinor(handle(b), NULL)) < 0.01;
}

bool hg_projection_open(hg_projection *projection, const hg_crs *source, const hg_frame *frame,
                        const char *path, hg_notes *warnings, hg_error *error) {
    *projection = (hg_projection){.unit_m = frame->unit_m};
    if (is_same(source, frame->crs))
        return true;
    OGRCoordinateTransformationH exact = find_way(source, frame->crs, false);
    if (exact)
        OCTDestroyCoordinateTransformation(exact);
    projection->forth = find_way(source, frame->crs, true);
    projection->back = find_way(frame->crs, source, true);
    if (!projection->forth || !projection->back)
        return HG_REFUSE(error, "%s: PROJ knows no way from %s to %s; reproject the file", path,
                         hg_crs_name(source), hg_crs_name(frame->crs));
    if (!exact)
        hg_notes_add(
            warnings,
            "%s: PROJ knows no shift from its datum to the plan's and applies none, so it may be "
            "off by %s",
            path, has_same_ellipsoid(source, frame->crs) ? "some metres" : "some hundred metres");
    return true;
}

void hg_projection_free(hg_projection *projection) {
    if (projection->forth)
        OCTDestroyCoordinateTransformation(projection->forth);
    if (projection->back)
        OCTDestroyCoordinateTransformation(projection->back);
    *projection = (hg_projection){0};
}

hg_point hg_projection_to_plane(const hg_projection *projection, hg_point source) {
    hg_point at = transform(projection->forth, source);
    return (hg_point){at.x * projection->unit_m, at.y * projection->unit_m};
}

hg_point hg_projection_to_source(const hg_projection *projection, hg_point plane) {
    return transform(projection->back,
                     (hg_point){plane.x / projection->unit_m, plane.y / projection->unit_m});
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
            if (isnan(at.x))
                return HG_NO_BOX;
            box = hg_box_join(box, hg_box_of(at, at));
        }
    return box;
}
