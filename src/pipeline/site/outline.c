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

bool hg_outline_unit(hg_unit_survey *survey, const hg_inputs *inputs, hg_error *error) {
    const hg_unit *unit = survey->unit;
    const hg_terrain *terrain = &inputs->terrain;
    hg_bench *bench = &survey->bench;
    hg_site *site = &survey->site;
    if (unit->feature->fault) return HG_REFUSE(error, "%s", unit->fault);
    const hg_shape *shape = survey->shape =
        own_shape(bench, unit, &inputs->unit_map, &survey->warnings);
    if (!hg_shape_write(bench, shape, terrain->frame.unit_m, &site->pool, &survey->outline, error))
        return false;
    survey->area_m2 = hg_shape_area(bench, shape);
    if (unit->fault) return HG_REFUSE(error, "%s", unit->fault);
    if (!check_area(survey->area_m2, unit->feature->area_m2, terrain->cell_m, error)) return false;
    return hg_shape_zone(bench, shape, &site->zones[HG_ZONE_UNIT], &site->pool, error);
}

/* A unit in the window: its shape, and its sale among the block's or else HG_NONE. */
typedef struct {
    const hg_shape *shape;
    uint32_t sale;
} near_unit;

typedef HG_LIST(near_unit) near_units;

/* The block's sale that a unit belongs to, by a live unit of the same; HG_NONE without one. */
static uint32_t sale_of(const hg_block_ground *ground, const hg_unit *unit, size_t before) {
    for (size_t i = 0; i < before; i++)
        if (ground->units[i].is_live && ground->units[i].unit->sale == unit->sale)
            return ground->units[i].sale;
    return HG_NONE;
}

static bool list_near(hg_block_ground *ground, const hg_block_brief *brief, hg_box window,
                      near_units *near, hg_indexes *members, hg_error *error) {
    for (uint32_t i = 0; i < brief->tract->inputs->unit_map.count; i++) {
        const hg_unit *unit = &brief->units[i];
        if (!is_in(unit, window)) continue;
        uint32_t place = hg_group_find(brief->block->units, i);
        const hg_unit_state *state = hg_brief_state_of(brief, unit, NULL);
        bool is_live =
            place != HG_NONE ? ground->units[place].is_live : !(state && state->has_failed);
        near_unit own = {NULL, is_live ? sale_of(ground, unit, ground->unit_count) : HG_NONE};
        if (own.sale == HG_NONE && !hg_brief_has_roads(brief)) continue;
        own.shape = is_live && place != HG_NONE ? ground->units[place].shape
                                                : hg_shape_read(&ground->bench, unit->feature->wkb);
        if (!HG_APPEND(near, own, error)) return false;
        if (own.sale != HG_NONE && !HG_APPEND(members, i, error)) return false;
    }
    return true;
}

/* The zone of the units whose sale is from `first` to `last`. */
static bool make_zone(hg_block_ground *ground, const near_units *near, uint32_t first,
                      uint32_t last, hg_zone *zone, hg_error *error) {
    const hg_shape **shapes =
        hg_pool_alloc(&ground->site.pool, near->count, sizeof(hg_shape *), error);
    size_t count = 0;
    if (!shapes) return false;
    for (size_t i = 0; i < near->count; i++)
        if (near->items[i].sale >= first && near->items[i].sale <= last)
            shapes[count++] = near->items[i].shape;
    const hg_shape *all = count == 1 ? shapes[0] : hg_shape_union(&ground->bench, shapes, count);
    return hg_shape_zone(&ground->bench, all, zone, &ground->site.pool, error);
}

static bool make_zones(hg_block_ground *ground, const near_units *near, hg_error *error) {
    hg_zone *all = &ground->site.zones[HG_ZONE_UNIT];
    if (!make_zone(ground, near, HG_NONE, HG_NONE, &ground->other_units, error)) return false;
    if (!make_zone(ground, near, 0, HG_NONE - 1, all, error)) return false;
    ground->sales[0].zones[HG_ZONE_UNIT] = *all;
    for (uint32_t sale = 0; ground->sale_count > 1 && sale < ground->sale_count; sale++)
        if (!make_zone(ground, near, sale, sale, &ground->sales[sale].zones[HG_ZONE_UNIT], error))
            return false;
    return true;
}

bool hg_outline_sales(hg_block_ground *ground, const hg_block_brief *brief, hg_box window,
                      hg_indexes *members, hg_error *error) {
    for (size_t i = 0; i < ground->unit_count; i++) {
        hg_unit_survey *survey = &ground->units[i];
        if (!survey->is_live) continue;
        survey->sale = sale_of(ground, survey->unit, i);
        if (survey->sale == HG_NONE) survey->sale = (uint32_t)ground->sale_count++;
    }
    if (!HG_POOL_ARRAY(&ground->site.pool, ground->sales, ground->sale_count, error)) return false;
    near_units near = {0};
    bool is_made = list_near(ground, brief, window, &near, members, error);
    if (is_made) is_made = make_zones(ground, &near, error);
    free(near.items);
    return is_made;
}
