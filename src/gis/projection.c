#include "gis/projection.h"

#include "gis/transform.h"

#include <ogr_srs_api.h>

/* Opens the transformations there and back: both, or neither. */
static bool open_leg(void **forth, void **back, const hg_crs *from, const hg_crs *to, hg_box site,
                     bool may_omit_shift) {
    *forth = hg_transform_open(from, to, site, false);
    bool ballpark = !*forth && may_omit_shift && hg_transform_needs_no_shift(from, to);
    if (ballpark) *forth = hg_transform_open(from, to, site, true);
    *back = *forth ? hg_transform_open(to, from, site, ballpark) : NULL;
    if (*back) return true;
    hg_transform_free(*forth);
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

/* Where either has no place on earth, the coordinates are taken to be the same but for their unit.
 */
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

static const char *datum_name(const hg_crs *crs) {
    const char *name = OSRGetAttrValue(hg_crs_handle(crs), "DATUM", 0);
    return name ? name : "unnamed";
}

bool hg_projection_open(hg_projection *projection, const hg_crs *source, const hg_frame *frame,
                        const char *path, hg_notes *warnings, hg_error *error) {
    *projection = (hg_projection){.unit_m = frame->unit_m};
    if (!hg_crs_is_placed(source) || !hg_crs_is_placed(frame->crs))
        return match_units(projection, source, frame, path, error);
    if (hg_crs_is_same(source, frame->crs)) return true;
    if (find_route(projection, source, frame, false)) return true;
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
    hg_transform_free(projection->forth);
    hg_transform_free(projection->back);
    hg_transform_free(projection->from_wgs84);
    hg_transform_free(projection->to_wgs84);
    *projection = (hg_projection){0};
}

hg_point hg_projection_to_plane(const hg_projection *projection, hg_point source) {
    hg_point at =
        hg_transform_point(projection->from_wgs84, hg_transform_point(projection->forth, source));
    return (hg_point){at.x * projection->unit_m, at.y * projection->unit_m};
}

hg_point hg_projection_to_source(const hg_projection *projection, hg_point plane) {
    hg_point at = {plane.x / projection->unit_m, plane.y / projection->unit_m};
    return hg_transform_point(projection->back, hg_transform_point(projection->to_wgs84, at));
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
