#include "gis/crs.h"

#include <ogr_srs_api.h>
#include <string.h>

hg_crs *hg_crs_adopt(void *declared) {
    /* The entries that a GeoPackage reserves for "no system" reach us only by their names. */
    static const char *const UNDEFINED[] = {"Undefined Cartesian", "Undefined geographic",
                                            "Undefined SRS"};
    if (!declared) return NULL;
    for (size_t i = 0; i < HG_COUNT(UNDEFINED); i++)
        if (hg_word_starts(hg_crs_name(declared), UNDEFINED[i])) return NULL;
    OGRSpatialReferenceH copy = OSRClone(declared);
    if (OSRIsCompound(copy)) OSRStripVertical(copy);
    OSRSetAxisMappingStrategy(copy, OAMS_TRADITIONAL_GIS_ORDER);
    return (hg_crs *)copy;
}

hg_crs *hg_crs_copy(const hg_crs *crs) {
    return hg_crs_adopt(hg_crs_handle(crs));
}

hg_crs *hg_crs_from_epsg(int code) {
    OGRSpatialReferenceH known = OSRNewSpatialReference(NULL);
    hg_crs *crs = OSRImportFromEPSG(known, code) == OGRERR_NONE ? hg_crs_adopt(known) : NULL;
    OSRRelease(known);
    return crs;
}

static bool is_horizontal(OGRSpatialReferenceH system) {
    return OSRIsProjected(system) || OSRIsGeographic(system) || OSRIsLocal(system);
}

hg_crs *hg_crs_parse(const char *text, hg_error *error) {
    OGRSpatialReferenceH parsed = OSRNewSpatialReference(NULL);
    hg_crs *crs = NULL;
    if (OSRSetFromUserInput(parsed, text) == OGRERR_NONE && is_horizontal(parsed))
        crs = hg_crs_adopt(parsed);
    OSRRelease(parsed);
    if (!crs)
        hg_error_set(error, HG_BAD_INPUT,
                     "'%s' is not a known coordinate system; give a code such as EPSG:26917", text);
    return crs;
}

hg_crs *hg_crs_parse_wkt(char *text) {
    OGRSpatialReferenceH parsed = OSRNewSpatialReference(NULL);
    text += strspn(text, " \t\r\n");
    hg_crs *crs = OSRImportFromWkt(parsed, &text) == OGRERR_NONE ? hg_crs_adopt(parsed) : NULL;
    OSRRelease(parsed);
    return crs;
}

void hg_crs_free(hg_crs *crs) {
    if (crs) OSRRelease(hg_crs_handle(crs));
}

const char *hg_crs_name(const hg_crs *crs) {
    if (!crs) return "plane metres";
    return OSRGetName(hg_crs_handle(crs)) ? OSRGetName(hg_crs_handle(crs)) : "unnamed";
}

double hg_crs_unit_m(const hg_crs *crs) {
    if (!crs) return 1;
    return OSRIsGeographic(hg_crs_handle(crs)) ? NAN : OSRGetLinearUnits(hg_crs_handle(crs), NULL);
}

bool hg_crs_is_placed(const hg_crs *crs) {
    return crs && !OSRIsLocal(hg_crs_handle(crs));
}

/* Programs mix up the two feet, which differ by two millionths. */
bool hg_crs_has_same_unit(const hg_crs *a, const hg_crs *b) {
    return fabs(hg_crs_unit_m(a) / hg_crs_unit_m(b) - 1) < 1e-5;
}

bool hg_crs_is_same(const hg_crs *a, const hg_crs *b) {
    const char *const options[] = {"IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES", NULL};
    return !a || !b || OSRIsSameEx(hg_crs_handle(a), hg_crs_handle(b), options);
}

/* How much a system tells: nothing, a unit, or a place on earth. */
static int detail(const hg_crs *crs) {
    if (!crs) return 0;
    return hg_crs_is_placed(crs) ? 2 : 1;
}

bool hg_crs_borrow(hg_crs **own, const hg_crs *other) {
    if (detail(other) <= detail(*own)) return false;
    hg_crs *borrowed = hg_crs_copy(other);
    char *unit = NULL;
    double unit_m = *own ? OSRGetLinearUnits(hg_crs_handle(*own), &unit) : NAN;
    bool tells_unit = unit && (unit_m != 1 || !hg_word_same(unit, "unknown"));
    if (tells_unit && OSRIsProjected(hg_crs_handle(other)) && !hg_crs_has_same_unit(*own, other))
        OSRSetLinearUnitsAndUpdateParameters(hg_crs_handle(borrowed), unit, unit_m);
    hg_crs_free(*own);
    *own = borrowed;
    return true;
}
