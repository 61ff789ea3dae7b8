/* Which cutting units, corridors and pieces left standing were reshaped or added. */
#include "evaluate/finder.h"

/* The tract's unit whose box has most of this one; NULL if none meets it. */
static const hg_unit *unit_under(const hg_edit_finder *f, size_t tract, hg_box box) {
    hg_group units = hg_groups_get(&f->unit_map->tracts, tract);
    const hg_unit *best = NULL;
    double most_m2 = -1;
    for (size_t i = 0; i < units.count; i++) {
        const hg_unit *unit = &f->unit_map->units[units.items[i]];
        hg_box both = hg_box_common(unit->feature->box, box);
        double area_m2 = (both.right - both.left) * (both.top - both.bottom);
        if (hg_box_is_empty(both) || area_m2 <= most_m2) continue;
        most_m2 = area_m2;
        best = unit;
    }
    return best;
}

/* An area that names no unit goes to all the tracts that it may lie in. */
static bool add_area(const hg_edit_finder *f, hg_layer_id layer, const hg_feature *feature,
                     double written_ha, hg_edited_area area, const hg_unit *named) {
    area.unit = named;
    area.wkb = feature->wkb;
    area.box = feature->box;
    if (isnan(written_ha))
        area.state = HG_ADDED;
    else if (hg_finder_area_differs(f, layer, feature, written_ha * HG_HECTARE_M2))
        area.state = HG_RESHAPED;
    if (named) return HG_APPEND(&hg_finder_layout(f, named)->areas, area, f->error);
    for (size_t tract = 0; tract < f->unit_map->tract_count; tract++) {
        const hg_unit *unit = unit_under(f, tract, feature->box);
        if (!unit) continue;
        area.unit = unit;
        if (!HG_APPEND(&f->edited->layouts[tract].areas, area, f->error)) return false;
    }
    if (!area.unit)
        hg_notes_add(f->warnings, "%s: feature %lld lies in no unit, and is passed over",
                     f->file->layers[layer].name, feature->id);
    return true;
}

bool hg_take_cutting_unit(const hg_edit_finder *f, const void *any, const hg_unit *named) {
    const hg_cutting_unit_row *row = any;
    const hg_machine *machine = row->machine ? hg_config_machine(f->config, row->machine) : NULL;
    hg_edited_area area = {.kind = HG_CUTTING_UNIT,
                           .written_volume_m3 = row->volume_m3,
                           .landing_id = row->landing_id,
                           .machine = row->machine,
                           .is_skidded = machine ? hg_machine_has(machine, HG_DRIVES)
                                                 : hg_system_name_has(row->system, HG_DRIVES)};
    return add_area(f, HG_LAYER_CUTTING_UNITS, row->shape.feature, row->area_ha, area, named);
}

bool hg_take_corridor(const hg_edit_finder *f, const void *any, const hg_unit *named) {
    const hg_corridor_row *row = any;
    hg_edited_area area = {
        .kind = HG_CORRIDOR, .landing_id = row->landing_id, .cableway_id = row->cableway_id};
    return add_area(f, HG_LAYER_CORRIDORS, row->shape.feature, row->area_ha, area, named);
}

bool hg_take_standing(const hg_edit_finder *f, const void *any, const hg_unit *named) {
    const hg_unharvested_row *row = any;
    hg_edited_area area = {.kind = HG_LEFT_STANDING,
                           .message = row->message,
                           .break_even_price = row->break_even_price};
    area.reason = row->reason < HG_HARVESTED ? hg_fate_names[row->reason] : NULL;
    return add_area(f, HG_LAYER_UNHARVESTED, row->shape.feature, row->area_ha, area, named);
}
