/* --replan: the ground that the planner took out of the cutting units stays standing. */
#include "evaluate/evaluate.h"

/* Narrower gaps between outlines come from rounding, or from a slip of the hand. */
static const double LEAST_WIDTH_M = 2;

/* Ground that the unit has gained since is no edit. */
static const hg_shape *find_uncovered(hg_bench *bench, const hg_edited_layout *layout,
                                      const hg_unit *unit, const hg_feature *written) {
    const hg_shape *rest = hg_shape_intersection(bench, hg_shape_read(bench, unit->feature->wkb),
                                                 hg_shape_read(bench, written->wkb));
    for (size_t i = 0; i < layout->areas.count; i++) {
        const hg_edited_area *area = &layout->areas.items[i];
        if (area->kind != HG_CORRIDOR && hg_box_meets(area->box, unit->feature->box))
            rest = hg_shape_difference(bench, rest, hg_shape_read(bench, area->wkb));
    }
    return rest;
}

/* The ground within `reach_m` of a shape's outline. */
static const hg_shape *find_rim(hg_bench *bench, const hg_shape *shape, double reach_m,
                                hg_error *error) {
    hg_edge_list edges = {0};
    const hg_shape *rim = NULL;
    if (hg_shape_edges(bench, shape, &edges, error))
        rim = hg_buffer_edges(bench, &edges, reach_m,
                              hg_box_grow(hg_shape_bounds(bench, shape), 2 * reach_m));
    free(edges.items);
    return rim;
}

static bool spare_unit(hg_edited_plan *edited, hg_inputs *inputs, size_t index,
                       const hg_feature *written, hg_bench *bench, hg_error *error) {
    const hg_unit *unit = &inputs->unit_map.units[index];
    const hg_shape *rest = find_uncovered(bench, &edited->layouts[unit->tract], unit, written);
    if (!(hg_shape_area(bench, rest) > LEAST_WIDTH_M * LEAST_WIDTH_M))
        return hg_bench_check(bench, error);
    const hg_shape *rim = find_rim(bench, rest, LEAST_WIDTH_M / 2, error);
    if (!rim) return false;
    const hg_shape *core = hg_shape_difference(bench, rest, rim);
    if (!(hg_shape_area(bench, core) > 0)) return hg_bench_check(bench, error);
    const hg_shape *parts[] = {core, find_rim(bench, core, LEAST_WIDTH_M, error)};
    if (!parts[1]) return false;
    rest = hg_shape_intersection(bench, rest, hg_shape_union(bench, parts, HG_COUNT(parts)));
    hg_feature zone = {.box = hg_shape_bounds(bench, rest), .area_m2 = hg_shape_area(bench, rest)};
    if (!hg_shape_write(bench, rest, 1, &edited->pool, &zone.wkb, error)) return false;
    hg_notes_add(&edited->units[index].edits,
                 "%.2f ha are in no cutting unit now, and count as a no_cut zone for this run; "
                 "give them in --restrictions to keep them for good",
                 zone.area_m2 / HG_HECTARE_M2);
    return hg_inputs_spare(inputs, zone, error);
}

static bool spare_units(hg_edited_plan *edited, const hg_plan *plan, const hg_names *rows,
                        hg_inputs *inputs, hg_error *error) {
    for (size_t i = 0; i < edited->unit_count; i++) {
        if (!edited->units[i].has_accounts || inputs->unit_map.units[i].fault) continue;
        uint32_t row = hg_names_find(rows, edited->units[i].written_id);
        if (row == HG_NONE) continue;
        hg_bench bench = {0};
        bool is_spared =
            hg_bench_start(&bench, error) &&
            spare_unit(edited, inputs, i, plan->units.items[row].shape.feature, &bench, error);
        hg_bench_free(&bench);
        if (!is_spared) return false;
    }
    return true;
}

bool hg_replan_spare_ground(hg_edited_plan *edited, const hg_plan_file *file, hg_inputs *inputs,
                            hg_error *error) {
    hg_names rows = {0};
    bool is_spared = true;
    for (uint32_t i = 0; is_spared && i < file->plan.units.count; i++) {
        const hg_unit_row *row = &file->plan.units.items[i];
        if (row->unit_id && !row->shape.feature->fault &&
            hg_names_find(&rows, row->unit_id) == HG_NONE)
            is_spared = hg_names_add(&rows, row->unit_id, i, error);
    }
    is_spared = is_spared && spare_units(edited, &file->plan, &rows, inputs, error);
    hg_names_free(&rows);
    return is_spared;
}
