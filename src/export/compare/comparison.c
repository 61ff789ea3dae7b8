#include "export/compare/compare.h"

static bool list_units(hg_compared *plan, hg_error *error) {
    const hg_plan_file *file = &plan->file;
    if (!hg_scene_make(&plan->scene, file, (hg_group){file->chosen.items, file->chosen.count},
                       error))
        return false;
    for (uint32_t i = 0; i < plan->scene.rows.units.count; i++)
        if (!hg_names_add(&plan->units, plan->scene.rows.units.items[i].unit_id, i, error))
            return false;
    return true;
}

static bool has_same_fact(const hg_compared *a, const hg_compared *b, const char *key) {
    return hg_id_same(hg_plan_fact(&a->file.plan, key), hg_plan_fact(&b->file.plan, key));
}

static bool compare_with_first(hg_comparison *c, hg_compared *plan, hg_error *error) {
    const hg_compared *first = c->plans;
    const char *path = plan->file.path;
    if (!has_same_fact(first, plan, "currency"))
        return HG_REFUSE(error, "%s and %s have different currencies; plan both in one",
                         first->file.path, path);
    if (!has_same_fact(first, plan, "configuration"))
        hg_notes_add(&c->cautions,
                     HG_STORED("%s has other prices, machines or rules than %s, which are part of "
                               "the difference"),
                     path, first->file.path);
    if (fabs(plan->scene.total.area_ha - first->scene.total.area_ha) >
        0.01 * first->scene.total.area_ha)
        hg_notes_add(&c->cautions, HG_STORED("%s plans %.1f ha, and %s plans %.1f ha"), path,
                     plan->scene.total.area_ha, first->file.path, first->scene.total.area_ha);
    plan->has_difference = hg_crs_is_same(first->file.frame.crs, plan->file.frame.crs) &&
                           first->file.frame.unit_m == plan->file.frame.unit_m;
    if (plan->has_difference)
        return hg_difference_find(&plan->difference, &first->scene.rows, &plan->scene.rows, error);
    hg_notes_add(&c->cautions,
                 HG_STORED("%s is in another coordinate system than %s, so only its accounts are "
                           "compared"),
                 path, first->file.path);
    return true;
}

/* Of what leaves a plan's sums short. */
static void caution_of_gaps(hg_comparison *c, const hg_compared *plan) {
    const char *path = plan->file.path, *shard = hg_plan_fact(&plan->file.plan, "option.shard");
    if (shard) hg_notes_add(&c->cautions, HG_STORED("%s is only shard %s of a plan"), path, shard);
    for (size_t i = 0; i < plan->scene.rows.units.count; i++) {
        const hg_unit_row *unit = &plan->scene.rows.units.items[i];
        if (unit->status == HG_UNIT_FAILED)
            hg_notes_add(&c->cautions, HG_STORED("%s has no value for unit %s, which failed: %s"),
                         path, unit->unit_id, unit->message ? unit->message : "");
    }
}

bool hg_comparison_make(hg_comparison *c, hg_error *error) {
    for (hg_compared *plan = c->plans; plan < c->plans + c->count; plan++) {
        if (!list_units(plan, error)) return false;
        caution_of_gaps(c, plan);
        if (plan->file.edited_layer)
            hg_notes_add(&c->cautions,
                         HG_STORED("%s was edited, and its figures are those from before; evaluate "
                                   "it first"),
                         plan->file.path);
        if (plan > c->plans && !compare_with_first(c, plan, error)) return false;
    }
    return !c->cautions.failed || HG_NO_MEMORY(error);
}

void hg_comparison_free(hg_comparison *c) {
    for (size_t i = 0; i < c->count; i++) {
        hg_difference_free(&c->plans[i].difference);
        hg_names_free(&c->plans[i].units);
        hg_scene_free(&c->plans[i].scene);
        hg_plan_file_free(&c->plans[i].file);
    }
    hg_notes_free(&c->cautions);
}

void hg_compared_figures(const hg_compared *plan, hg_entry_figure figures[HG_ENTRY_FIGURES]) {
    const hg_plan *rows = &plan->scene.rows;
    const hg_unit_row *total = &plan->scene.total;
    double landings = (double)hg_count_rows(rows, HG_LAYER_LANDINGS, HG_FEASIBLE_ROWS),
           lines = (double)hg_count_rows(rows, HG_LAYER_CABLEWAYS, HG_FEASIBLE_ROWS),
           cost = total->revenue - total->net_value;
    hg_entry_figure *next = figures;
    *next++ = (hg_entry_figure){"area_ha", N_("Area"), HG_AS_AREA, total->area_ha};
    *next++ = (hg_entry_figure){"harvested_ha", N_("Harvested"), HG_AS_AREA, total->harvested_ha};
    *next++ = (hg_entry_figure){"volume_m3", N_("Volume"), HG_AS_VOLUME, total->volume_m3};
    *next++ = (hg_entry_figure){"landings", N_("Number of landings"), HG_AS_WHOLE, landings};
    *next++ = (hg_entry_figure){"cableways", N_("Number of lines"), HG_AS_WHOLE, lines};
    *next++ = (hg_entry_figure){"spur_m", N_("New spurs"), HG_AS_DISTANCE,
                                hg_plan_sum(rows, HG_LAYER_ROADS, "length_m")};
    *next++ =
        (hg_entry_figure){"machine_days", N_("Machine days"), HG_AS_DAYS, total->machine_days};
    *next++ = (hg_entry_figure){"cost_m3", N_("All costs"), HG_AS_PRICE,
                                total->volume_m3 > 0 ? cost / total->volume_m3 : NAN};
    *next++ = (hg_entry_figure){"revenue", N_("Revenue"), HG_AS_WHOLE, total->revenue};
    for (size_t kind = 0; kind < HG_COST_KINDS; kind++)
        *next++ = (hg_entry_figure){hg_cost_names[kind], hg_cost_titles[kind], HG_AS_WHOLE,
                                    hg_unit_row_number(total, hg_cost_names[kind])};
    *next = (hg_entry_figure){"net_value", N_("Net value"), HG_AS_WHOLE, total->net_value};
}

bool hg_comparison_starts_unit(const hg_comparison *c, size_t plan, const char *unit_id) {
    for (size_t i = 0; i < plan; i++)
        if (hg_names_find(&c->plans[i].units, unit_id) != HG_NONE) return false;
    return true;
}

double hg_compared_net_value(const hg_compared *plan, const char *unit_id) {
    uint32_t place = hg_names_find(&plan->units, unit_id);
    return place == HG_NONE ? NAN : plan->scene.rows.units.items[place].net_value;
}
