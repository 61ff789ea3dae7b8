#include "pipeline/site/builder.h"

static bool is_in(const hg_unit *unit, hg_box box) {
    return !unit->fault && hg_box_meets(unit->feature->box, box);
}

static const hg_shape *own_shape(hg_bench *bench, const hg_unit *unit, const hg_unit_map *map,
                                 hg_notes *warnings) {
    const hg_shape *shape = hg_shape_read(bench, unit->feature->wkb);
    if (unit->fault) return shape;
    for (const hg_unit *other = map->units; other < unit; other++) {
        if (!is_in(other, unit->feature->box)) continue;
        const hg_shape *theirs = hg_shape_read(bench, other->feature->wkb);
        double shared_m2 = hg_shape_area(bench, hg_shape_intersection(bench, shape, theirs));
        if (shared_m2 > 0) shape = hg_shape_difference(bench, shape, theirs);
        if (shared_m2 > HG_SLIVER_M2)
            hg_notes_add(warnings,
                         "it overlaps unit %s by %.4f ha, and that ground goes to the earlier unit",
                         other->id, shared_m2 / HG_HECTARE_M2);
    }
    return shape;
}

static bool check_area(double area_m2, double drawn_m2, double cell_m, hg_error *error) {
    if (!(area_m2 < cell_m * cell_m * (1 - 1e-9))) return true;
    if (area_m2 < drawn_m2 - HG_SLIVER_M2)
        return HG_REFUSE(error,
                         "earlier units cover it, but for less than one cell; remove the overlap");
    return HG_REFUSE(
        error, "its %.3g m2 are smaller than one cell of %g m; enlarge it, or lower --cell-size",
        area_m2, cell_m);
}

bool hg_outline_unit(hg_unit_ground *ground, const hg_unit *unit, const hg_unit_map *map,
                     const hg_terrain *terrain, hg_notes *warnings, hg_error *error) {
    hg_bench *bench = &ground->bench;
    hg_site *site = &ground->site;
    if (unit->feature->fault) return HG_REFUSE(error, "%s", unit->fault);
    const hg_shape *shape = own_shape(bench, unit, map, warnings);
    if (!hg_shape_write(bench, shape, terrain->frame.unit_m, &site->pool, &ground->outline, error))
        return false;
    ground->area_m2 = hg_shape_area(bench, shape);
    if (unit->fault) return HG_REFUSE(error, "%s", unit->fault);
    if (!check_area(ground->area_m2, unit->feature->area_m2, terrain->cell_m, error)) return false;
    return hg_shape_zone(bench, shape, &site->zones[HG_ZONE_UNIT], &site->pool, error);
}

bool hg_outline_others(hg_unit_ground *ground, const hg_unit *unit, const hg_unit_map *map,
                       hg_box window, hg_error *error) {
    hg_bench *bench = &ground->bench;
    const hg_shape **shapes;
    size_t count = 0;
    if (!HG_POOL_ARRAY(&ground->site.pool, shapes, map->count, error)) return false;
    for (const hg_unit *other = map->units; other < map->units + map->count; other++)
        if (other != unit && is_in(other, window))
            shapes[count++] = hg_shape_read(bench, other->feature->wkb);
    return hg_shape_zone(bench, hg_shape_union(bench, shapes, count), &ground->other_units,
                         &ground->site.pool, error);
}
