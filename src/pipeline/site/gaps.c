#include "pipeline/site/builder.h"

typedef struct {
    double all_m2, off_dem_m2, no_volume_m2, foreign_m2, doubtful_m2;
} gap_areas;

static bool lies_in_unlike_stands(const hg_stands *stands, hg_point at) {
    if (stands->count < 2) return false;
    const hg_stand *first = hg_stands_find(stands, at, NULL), *other = first;
    while (other && hg_stocking_is_same(first->stocking, other->stocking))
        other = hg_stands_find(stands, at, other);
    return other != NULL;
}

static gap_areas measure(const hg_unit_survey *survey) {
    const hg_site *site = &survey->site;
    gap_areas areas = {0};
    for (size_t i = 0; i < survey->mosaic.count; i++) {
        const hg_piece *piece = &survey->mosaic.pieces[i];
        areas.all_m2 += piece->area_m2;
        if (hg_zone_contains(&site->zones[HG_ZONE_NO_DATA], piece->at))
            areas.off_dem_m2 += piece->area_m2;
        else if (site->piece_fates[i] == HG_NO_DATA)
            areas.no_volume_m2 += piece->area_m2;
        if (hg_zone_contains(&site->zones[HG_ZONE_FOREIGN], piece->at))
            areas.foreign_m2 += piece->area_m2;
        if (lies_in_unlike_stands(&site->cover.stands, piece->at))
            areas.doubtful_m2 += piece->area_m2;
    }
    areas.no_volume_m2 -= site->unmapped_m2;
    return areas;
}

static bool check_volumes(const hg_unit_survey *survey, const char *path, hg_error *error) {
    const hg_site *site = &survey->site;
    for (size_t i = 0; i < survey->mosaic.count; i++) {
        double area_m2 = survey->mosaic.pieces[i].area_m2, volume_m3 = site->piece_volumes_m3[i];
        if (volume_m3 > 1.0001 * HG_MAX_VOLUME_M3_M2 * site->removal * area_m2)
            return HG_REFUSE(error,
                             "%s gives it %.0f m3/ha, which no forest holds; check --volume-unit "
                             "and the raster's nodata value",
                             path, volume_m3 / site->removal / area_m2 * HG_HECTARE_M2);
    }
    return true;
}

bool hg_gaps_check(hg_unit_survey *survey, const hg_terrain *terrain, const hg_timber_map *timber,
                   hg_error *error) {
    const hg_site *site = &survey->site;
    const char *volumes = timber->volume_raster.path, *stands = timber->stand_layer.name;
    hg_notes *warnings = &survey->warnings;
    gap_areas areas = measure(survey);
    if (!check_volumes(survey, volumes, error)) return false;
    if (areas.all_m2 - areas.off_dem_m2 < 1e-3) return hg_terrain_refuse_off_dem(terrain, error);
    if (fabs(areas.all_m2 - survey->area_m2) > 1e-5 * areas.all_m2 + 0.1)
        return HG_FAIL(
            error,
            "its parcels do not add up to its area; simplify its outline, and please report this");
    if (areas.off_dem_m2 > HG_SLIVER_M2)
        hg_notes_add(warnings,
                     "%s has no elevation for %.2f ha of it, which are left standing and which no "
                     "line or log may cross; gdal_fillnodata closes small gaps",
                     terrain->dem.file.path, areas.off_dem_m2 / HG_HECTARE_M2);
    if (site->unmapped_m2 > HG_SLIVER_M2)
        hg_notes_add(warnings, "%s does not map %.2f ha of it, which are left standing as no_data",
                     stands ? stands : timber->type_raster.path, site->unmapped_m2 / HG_HECTARE_M2);
    if (volumes && areas.no_volume_m2 > HG_SLIVER_M2)
        hg_notes_add(warnings, "%s has no volume for %.2f ha of it, which are left standing",
                     volumes, areas.no_volume_m2 / HG_HECTARE_M2);
    if (site->filled_volume_m2 > HG_SLIVER_M2)
        hg_notes_add(warnings,
                     "%s has no volume for %.2f ha of it, where the timber type's stands in",
                     volumes, site->filled_volume_m2 / HG_HECTARE_M2);
    if (areas.foreign_m2 > HG_SLIVER_M2)
        hg_notes_add(warnings, "%.2f ha of it lie outside the ownership, and are left as no_cut",
                     areas.foreign_m2 / HG_HECTARE_M2);
    if (areas.doubtful_m2 > HG_SLIVER_M2)
        hg_notes_add(&survey->file_warnings,
                     "%s has polygons of different timber that overlap; the first in the file "
                     "counts there",
                     stands);
    return true;
}
