#include "gis/raster/height_unit.h"

#include "base/memory.h"
#include "base/quantity.h"

#include <cpl_string.h>
#include <math.h>
#include <ogr_srs_api.h>

double hg_height_unit_of_system(void *declared) {
    return declared && OSRIsCompound(declared) ? OSRGetTargetLinearUnits(declared, "VERT_CS", NULL)
                                               : NAN;
}

double hg_height_unit_of_text(const char *system) {
    OGRSpatialReferenceH parsed = OSRNewSpatialReference(NULL);
    double unit_m =
        OSRSetFromUserInput(parsed, system) == OGRERR_NONE ? hg_height_unit_of_system(parsed) : NAN;
    OSRRelease(parsed);
    return unit_m;
}

double hg_height_unit_named(const char *name) {
    static const struct {
        double metres;
        const char *names[6];
    } UNITS[] = {{1, {"m", "metre", "metres", "meter", "meters"}},
                 {HG_FOOT_M, {"ft", "foot", "feet", "international foot"}},
                 {HG_US_FOOT_M, {"US survey foot", "US survey feet", "us-ft", "ftUS", "Foot_US"}},
                 {0.1, {"dm"}},
                 {0.01, {"cm", "centimetre", "centimetres", "centimeter", "centimeters"}},
                 {0.001, {"mm"}}};
    for (size_t i = 0; i < HG_COUNT(UNITS); i++)
        if (CSLFindString((CSLConstList)UNITS[i].names, name) >= 0) return UNITS[i].metres;
    return NAN;
}
