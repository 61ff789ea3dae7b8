/* Joins a tract's blocks, works out its accounts, and sorts its rows by unit. */
#include "pipeline/finish/finisher.h"

/* The units' rows are put in the tract's order, and their notes from the inputs come first. */
static bool start_units(hg_finisher *f) {
    const hg_tract *tract = f->tract;
    for (uint32_t i = 0; i < tract->units.count; i++) {
        const hg_unit *unit = &f->units[tract->units.items[i]];
        hg_plan_add_unit(f->plan);
        if (!hg_names_add(&f->places, unit->id, i, f->error)) return false;
        if (tract->former)
            hg_plan_add_notes(f->plan, unit->id, HG_NOTE_EDIT,
                              &tract->former->units[tract->units.items[i]].edits);
        hg_plan_add_notes(f->plan, unit->id, HG_NOTE_WARNING, &unit->warnings);
    }
    return hg_plan_check(f->plan, f->error);
}

static void take_unit(hg_finisher *f, hg_unit_row row) {
    const hg_unit_map *map = &f->tract->inputs->unit_map;
    row.sale_id = map->sale_ids[hg_finisher_unit(f, row.unit_id)->sale];
    row.tract_id = map->tract_ids[f->tract->index];
    f->plan->units.items[hg_names_find(&f->places, row.unit_id)] = row;
}

/* The block keeps the text and geometry, and loses its lists of rows. */
static bool take_block(hg_finisher *f, hg_block_result *block) {
    hg_plan *own = &block->plan;
    for (size_t i = 0; i < own->landings.count; i++)
        if (!HG_APPEND(&f->ends, i < block->spurs.count ? block->spurs.items[i] : HG_NONE,
                       f->error))
            return false;
    for (size_t i = 0; i < block->vertices.count; i++)
        if (!HG_APPEND(&f->spurs.vertices, block->vertices.items[i], f->error)) return false;
    for (size_t i = 0; i < own->units.count; i++)
        take_unit(f, own->units.items[i]);
    for (hg_layer_id layer = HG_LAYER_UNITS + 1; layer < HG_LAYER_COUNT; layer++) {
        for (size_t i = 0; i < own->layers[layer].count; i++)
            hg_plan_borrow(f->plan, layer, hg_plan_row(own, layer, i));
        hg_plan_clear_layer(own, layer);
    }
    return hg_plan_check(f->plan, f->error);
}

static bool share_costs(hg_finisher *f, const hg_tract_plan *tract) {
    const hg_machine *machines = f->tract->inputs->config->machines.items;
    hg_move_in_cost *move_ins;
    size_t count = 0;
    for (size_t block = 0; block < tract->blocks.count; block++)
        count += tract->blocks.items[block].move_ins.count;
    if (!HG_POOL_ARRAY(&f->scratch, move_ins, count, f->error)) return false;
    count = 0;
    for (size_t block = 0; block < tract->blocks.count; block++)
        for (size_t i = 0; i < tract->blocks.items[block].move_ins.count; i++) {
            hg_move_in paid = tract->blocks.items[block].move_ins.items[i];
            if (paid.is_of_stands)
                hg_finish_stands(f, paid);
            else
                move_ins[count++] =
                    (hg_move_in_cost){f->units[paid.unit].id, machines[paid.machine].name,
                                      machines[paid.machine].move_in_cost};
        }
    return hg_plan_share_costs(f->plan, move_ins, count, f->error);
}

static bool has_note(const hg_plan *unit, const hg_warning_row *note) {
    for (size_t i = 0; i < unit->warnings.count; i++) {
        const hg_warning_row *other = &unit->warnings.items[i];
        if (!other->unit_id == !note->unit_id && hg_id_same(other->message, note->message))
            return true;
    }
    return false;
}

/* A unit's edits come before its warnings, each once. Those about the run go with the first unit.
 */
static void hand_out_notes(const hg_finisher *f, hg_plan *units, hg_note_kind kind) {
    for (size_t i = 0; i < f->plan->warnings.count; i++) {
        const hg_warning_row *note = &f->plan->warnings.items[i];
        hg_plan *unit = &units[note->unit_id ? hg_names_find(&f->places, note->unit_id) : 0];
        if (note->kind == kind && !has_note(unit, note))
            hg_plan_borrow(unit, HG_LAYER_WARNINGS, note);
    }
}

static bool hand_out(hg_finisher *f, hg_tract_plan *tract) {
    hg_plan *plan = f->plan;
    if (!HG_POOL_ARRAY(&plan->pool, tract->units, plan->units.count, f->error)) return false;
    tract->unit_count = plan->units.count;
    for (size_t i = 0, sale = 0; i < plan->units.count; i++) {
        const hg_unit_row *row = &plan->units.items[i];
        tract->units[i] = (hg_plan){.unit_m = plan->unit_m, .unit_id = row->unit_id};
        if (sale < plan->sales.count && plan->sales.items[sale].sale_id == row->sale_id)
            hg_plan_borrow(&tract->units[i], HG_LAYER_SALES, &plan->sales.items[sale++]);
    }
    for (hg_layer_id layer = 0; layer < HG_LAYER_WARNINGS; layer++) {
        const hg_field_spec *unit_id = hg_field_named(layer, "unit_id");
        for (size_t i = 0; unit_id && i < plan->layers[layer].count; i++) {
            const void *row = hg_plan_row(plan, layer, i);
            hg_plan_borrow(&tract->units[hg_names_find(&f->places, hg_field_text(unit_id, row))],
                           layer, row);
        }
        hg_plan_clear_layer(plan, layer);
    }
    hand_out_notes(f, tract->units, HG_NOTE_EDIT);
    hand_out_notes(f, tract->units, HG_NOTE_WARNING);
    return hg_plan_check(plan, f->error);
}

static bool finish(hg_finisher *f, hg_tract_plan *tract) {
    double gap = 0;
    if (!start_units(f)) return false;
    for (size_t i = 0; i < tract->blocks.count; i++) {
        if (!take_block(f, &tract->blocks.items[i])) return false;
        gap += tract->blocks.items[i].figures.items->gap;
    }
    if (!hg_finish_clashes(f)) return false;
    if (!hg_finish_crossings(f)) return false;
    if (!hg_finish_roads(f)) return false;
    if (!share_costs(f, tract)) return false;
    hg_finish_road_profiles(f);
    if (!hg_finish_sequence(f)) return false;
    if (!hg_plan_sum_units(f->plan, f->tract->inputs->config->truck.load_m3, f->error))
        return false;
    if (!hg_plan_sum_sales(f->plan, gap < 0 ? 0 : gap, f->error)) return false;
    if (!hg_finish_road_warnings(f)) return false;
    if (f->tract->edited) hg_finish_edits(f);
    if (f->tract->former) hg_finish_changes(f);
    return hand_out(f, tract);
}

bool hg_tract_finish(hg_tract_plan *plan, const hg_tract *tract, hg_error *error) {
    hg_finisher f = {tract, tract->inputs->unit_map.units, &plan->whole, .error = error};
    bool is_finished = finish(&f, plan);
    hg_names_free(&f.places);
    free(f.spurs.vertices.items);
    free(f.ends.items);
    hg_pool_free(&f.scratch);
    return is_finished;
}
