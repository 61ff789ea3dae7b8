#include "input/volume_unit.h"

#include "input/volume_name.h"

#include <cpl_string.h>

/* By the first of the raster's names that tells anything; `name` receives it. */
static hg_named_unit read_raster_names(const hg_raster_file *raster, double mbf_m3,
                                       const char **name) {
    const char *names[] = {hg_raster_file_unit(raster), hg_raster_file_description(raster),
                           CPLGetFilename(raster->path)};
    hg_named_unit unit;
    for (size_t i = 0; i < HG_COUNT(names); i++) {
        *name = names[i];
        unit = hg_volume_name_read(*name, true, mbf_m3);
        if (unit.tells != HG_TELLS_NOTHING) break;
    }
    return unit;
}

bool hg_volume_unit_find(double *unit_m3_m2, const hg_timber_settings *settings,
                         const hg_raster_file *raster, hg_measures measures, hg_notes *assumptions,
                         hg_error *error) {
    const char *name = settings->volume_field;
    *unit_m3_m2 = 1 / HG_HECTARE_M2;
    if (!name && !raster->path) return true;
    if (settings->volume_unit)
        return hg_quantity_parse(CPLSPrintf("1 %.200s", settings->volume_unit),
                                 (hg_quantity){HG_VOLUME, HG_AREA}, measures, unit_m3_m2, error);
    hg_named_unit unit = name ? hg_volume_name_read(name, false, measures.mbf_m3)
                              : read_raster_names(raster, measures.mbf_m3, &name);
    if (unit.tells == HG_TELLS_NOTHING) {
        hg_notes_add(assumptions,
                     "The given volumes are in m3/ha; --volume-unit names another unit.");
        return true;
    }
    if (unit.tells == HG_TELLS_UNIT) {
        *unit_m3_m2 = unit.volume_m3 / unit.area_m2;
        hg_notes_add(assumptions,
                     "The given volumes are in %s/%s, as '%s' says; --volume-unit names another "
                     "unit.",
                     unit.volume, unit.area, name);
        return true;
    }
    return HG_REFUSE(error,
                     "%s: '%s' reads like %s; if it holds volumes by area, name their unit with "
                     "--volume-unit, and else convert it to m3/ha",
                     raster->path ? raster->path : "--volume-field", name,
                     unit.tells == HG_TELLS_TOTAL ? "a total, not a volume by area"
                                                  : "another unit than m3/ha");
}
