#include "gis/crs.h"

#include "base/quantity.h"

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
    if (OSRIsCompound(copy)) OSRStripVertical(copy);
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

hg_crs *hg_crs_parse_wkt(char *text, hg_error *error) {
    OGRSpatialReferenceH parsed = OSRNewSpatialReference(NULL);
    text += strspn(text, " \t\r\n");
    hg_crs *crs = OSRImportFromWkt(parsed, &text) == OGRERR_NONE ? hg_crs_adopt(parsed) : NULL;
    OSRRelease(parsed);
    if (!crs)
        hg_error_set(error, HG_BAD_INPUT, "it holds no coordinate system as WKT; export it again");
    return crs;
}

void hg_crs_free(hg_crs *crs) {
    if (crs) OSRRelease(handle(crs));
}

const char *hg_crs_name(const hg_crs *crs) {
    if (!crs) return "plane metres";
    return OSRGetName(handle(crs)) ? OSRGetName(handle(crs)) : "unnamed";
}

double hg_crs_unit_m(const hg_crs *crs) {
    if (!crs) return 1;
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
    if (!other || hg_crs_is_placed(*own) || (*own && !hg_crs_is_placed(other))) return false;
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

double hg_crs_named_unit_m(const char *name) {
    static const struct {
        const char *name;
        double metres;
    } UNITS[] = {{"m", 1},
                 {"metre", 1},
                 {"metres", 1},
                 {"meter", 1},
                 {"meters", 1},
                 {"ft", HG_FOOT_M},
                 {"foot", HG_FOOT_M},
                 {"feet", HG_FOOT_M},
                 {"international foot", HG_FOOT_M},
                 {"US survey foot", HG_US_FOOT_M},
                 {"US survey feet", HG_US_FOOT_M},
                 {"us-ft", HG_US_FOOT_M},
                 {"ftUS", HG_US_FOOT_M},
                 {"Foot_US", HG_US_FOOT_M},
                 {"dm", 0.1},
                 {"cm", 0.01},
                 {"centimetre", 0.01},
                 {"centimetres", 0.01},
                 {"centimeter", 0.01},
                 {"centimeters", 0.01},
                 {"mm", 0.001}};
    for (size_t i = 0; i < HG_COUNT(UNITS); i++)
        if (hg_word_same(name, UNITS[i].name)) return UNITS[i].metres;
    return NAN;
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
    if (way) OCTDestroyCoordinateTransformation(way);
}

static bool to_degrees(const hg_crs *crs, hg_point *points, size_t count) {
    hg_crs *degrees = from_epsg(4326);
    bool ok = degrees != NULL;
    if (ok) convert(crs, degrees, points, count);
    hg_crs_free(degrees);
    for (size_t i = 0; i < count; i++)
        ok = ok && fabs(points[i].y) <= 90;
    return ok;
}

double hg_crs_scale_error(const hg_crs *crs, hg_point at) {
    enum { DIRECTIONS = 4 };
    const double length_m = 100;
    if (!crs || OSRIsLocal(handle(crs))) return 0;
    hg_point points[DIRECTIONS + 1];
    for (int i = 0; i < DIRECTIONS; i++)
        points[i] = hg_point_along(at, hg_point_heading(HG_PI * i / DIRECTIONS),
                                   length_m / hg_crs_unit_m(crs));
    points[DIRECTIONS] = at;
    if (!to_degrees(crs, points, HG_COUNT(points))) return NAN;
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
    if (!hg_crs_is_placed(crs) || !to_degrees(crs, points, HG_COUNT(points))) return true;
    double squeeze = cos(points[0].y * HG_PI / 180);
    hg_point x = hg_point_from(points[0], points[1]), y = hg_point_from(points[0], points[2]);
    return remainder(x.x, 360) * squeeze > fabs(x.y) && y.y > fabs(remainder(y.x, 360)) * squeeze;
}

/* PROJ's choice among the transformations that hold at `site`, where that is known. A ballpark one
 * leaves the datum's shift out. */
static OGRCoordinateTransformationH find_way(const hg_crs *from, const hg_crs *to, hg_box site,
                                             bool ballpark) {
    OGRCoordinateTransformationOptionsH options = OCTNewCoordinateTransformationOptions();
    OCTCoordinateTransformationOptionsSetBallparkAllowed(options, ballpark);
    if (site.left < site.right)
        OCTCoordinateTransformationOptionsSetAreaOfInterest(options, site.left, site.bottom,
                                                            site.right, site.top);
    OGRCoordinateTransformationH way =
        OCTNewCoordinateTransformationEx(handle(from), handle(to), options);
    OCTDestroyCoordinateTransformationOptions(options);
    return way;
}

static void free_way(OGRCoordinateTransformationH way) {
    if (way) OCTDestroyCoordinateTransformation(way);
}

static bool has_axes(const hg_crs *crs, double major_m, double minor_m) {
    return fabs(OSRGetSemiMajor(handle(crs), NULL) - major_m) < 0.01 &&
           fabs(OSRGetSemiMinor(handle(crs), NULL) - minor_m) < 0.01;
}

static bool is_on_sphere(const hg_crs *crs) {
    return OSRGetInvFlattening(handle(crs), NULL) == 0;
}

static bool has_known_datum(const hg_crs *crs) {
    const char *code = OSRGetAuthorityCode(handle(crs), "DATUM");
    /* EPSG's datums 6001 to 6099 name only an ellipsoid. */
    return code && !hg_word_starts(code, "60");
}

/* Whether a shift can be left out: between the datums of satellite surveys, which lie a metre or
 * two apart; where a file names only the other's ellipsoid; and for a sphere, which has no datum.
 */
static bool needs_no_shift(const hg_crs *a, const hg_crs *b) {
    if (is_on_sphere(a) || is_on_sphere(b)) return true;
    if (!has_axes(a, OSRGetSemiMajor(handle(b), NULL), OSRGetSemiMinor(handle(b), NULL)))
        return false;
    return has_axes(a, 6378137, 6356752.314) || !has_known_datum(a) || !has_known_datum(b);
}

/* On WGS 84, unless the DEM's datum has no way there. */
static hg_crs *utm_zone(const hg_crs *dem_crs, hg_point degrees, hg_box site) {
    int zone = (int)((degrees.x + 180) / 6) % 60 + 1;
    hg_crs *crs = from_epsg((degrees.y >= 0 ? 32600 : 32700) + zone);
    if (!crs || needs_no_shift(dem_crs, crs)) return crs;
    OGRCoordinateTransformationH way = find_way(dem_crs, crs, site, false);
    free_way(way);
    if (way) return crs;
    hg_crs_free(crs);
    OGRSpatialReferenceH own = OSRNewSpatialReference(NULL);
    OSRSetUTM(own, zone, degrees.y >= 0);
    OSRCopyGeogCSFrom(own, handle(dem_crs));
    crs = hg_crs_adopt(own);
    OSRRelease(own);
    return crs;
}

/* Empty if the point is no place on earth. */
static hg_box site_around(const hg_crs *crs, hg_point at) {
    if (!hg_crs_is_placed(crs) || !to_degrees(crs, &at, 1)) return HG_NO_BOX;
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
    return frame->crs || HG_FAIL(error, "PROJ knows no UTM zone; check that it finds its proj.db");
}

/* Both ways or neither. */
static bool open_leg(void **forth, void **back, const hg_crs *from, const hg_crs *to, hg_box site,
                     bool may_omit_shift) {
    *forth = find_way(from, to, site, false);
    bool ballpark = !*forth && may_omit_shift && needs_no_shift(from, to);
    if (ballpark) *forth = find_way(from, to, site, true);
    *back = *forth ? find_way(to, from, site, ballpark) : NULL;
    if (*back) return true;
    free_way(*forth);
    *forth = NULL;
    return false;
}

/* Between two datums PROJ may know only a grid that is not installed, and it does not then try
 * their shifts to WGS 84. */
static bool find_route(hg_projection *p, const hg_crs *source, const hg_frame *frame,
                       bool may_omit_shift) {
    if (open_leg(&p->forth, &p->back, source, frame->crs, frame->site, may_omit_shift)) return true;
    hg_crs *hub = from_epsg(4326);
    bool found = hub && open_leg(&p->forth, &p->back, source, hub, frame->site, may_omit_shift) &&
                 open_leg(&p->from_hub, &p->to_hub, hub, frame->crs, frame->site, may_omit_shift);
    hg_crs_free(hub);
    if (!found) {
        hg_projection_free(p);
        p->unit_m = frame->unit_m;
    }
    return found;
}

/* Where either has no place on earth, the coordinates are taken to be the same but for their unit.
 */
static bool match_units(hg_projection *projection, const hg_crs *source, const hg_frame *frame,
                        const char *path, hg_error *error) {
    if (!source || has_same_unit(source, frame->crs)) return true;
    if (!frame->crs || hg_crs_is_placed(source))
        return HG_REFUSE(error,
                         "%s is in %s, whose unit is not that of the DEM and units, which declare "
                         "no place on earth; name their system with --dem-crs or --units-crs",
                         path, hg_crs_name(source));
    projection->unit_m *= hg_crs_unit_m(source) / hg_crs_unit_m(frame->crs);
    return true;
}

static const char *datum_name(const hg_crs *crs) {
    const char *name = OSRGetAttrValue(handle(crs), "DATUM", 0);
    return name ? name : "unnamed";
}

bool hg_projection_open(hg_projection *projection, const hg_crs *source, const hg_frame *frame,
                        const char *path, hg_notes *warnings, hg_error *error) {
    *projection = (hg_projection){.unit_m = frame->unit_m};
    if (!hg_crs_is_placed(source) || !hg_crs_is_placed(frame->crs))
        return match_units(projection, source, frame, path, error);
    if (is_same(source, frame->crs) || find_route(projection, source, frame, false)) return true;
    if (!find_route(projection, source, frame, true))
        return HG_REFUSE(error,
                         "%s is in %s, and PROJ knows no shift at this place from its datum, %s, "
                         "to that of %s; without one it may lie hundreds of metres off, so install "
                         "PROJ's grid for it, reproject the file, or correct its system",
                         path, hg_crs_name(source), datum_name(source), hg_crs_name(frame->crs));
    hg_notes_add(warnings,
                 "%s: PROJ knows no shift from its datum to the plan's and applies none, so it may "
                 "be off by some metres",
                 path);
    return true;
}

void hg_projection_free(hg_projection *projection) {
    free_way(projection->forth);
    free_way(projection->back);
    free_way(projection->from_hub);
    free_way(projection->to_hub);
    *projection = (hg_projection){0};
}

hg_point hg_projection_to_plane(const hg_projection *projection, hg_point source) {
    hg_point at = transform(projection->from_hub, transform(projection->forth, source));
    return (hg_point){at.x * projection->unit_m, at.y * projection->unit_m};
}

hg_point hg_projection_to_source(const hg_projection *projection, hg_point plane) {
    hg_point at = {plane.x / projection->unit_m, plane.y / projection->unit_m};
    return transform(projection->back, transform(projection->to_hub, at));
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
