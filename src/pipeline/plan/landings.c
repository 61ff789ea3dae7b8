#include "pipeline/plan/builder.h"

static bool is_given_id(const hg_given_layout *given, const char *id) {
    for (size_t i = 0; i < given->landings.count; i++)
        if (hg_id_same(given->landings.items[i].id, id)) return true;
    return false;
}

/* The program's landings are L1, L2 and so on, but for the ids that the planner has used. */
static const char *name_landing(hg_plan_builder *b, const hg_landing *landing, size_t *number) {
    if (landing->id) return landing->id;
    const char *id;
    do
        id = hg_pool_format(&b->plan->pool, b->error, "L%zu", ++*number);
    while (is_given_id(b->stages->brief.given, id));
    return id;
}

static void warn(hg_plan_builder *b, hg_landing_row *row, const char *words) {
    hg_notes_add(&b->log->warnings, "landing %s: %s", row->landing_id, words);
    hg_plan_remark(b->plan, &row->message, words);
}

static bool add_machine(hg_plan_builder *b, hg_landing_row *row, const hg_landing *landing,
                        const hg_machine *machine) {
    row->machines = row->machines ? hg_pool_format(&b->plan->pool, b->error, "%s,%s", row->machines,
                                                   machine->name)
                                  : machine->name;
    if (!landing->is_stand && landing->slope > machine->max_landing_slope + 1e-4) {
        hg_error words;
        hg_error_set(
            &words, HG_OK,
            "its ground slopes %.0f %%, over the %.0f %% at which a landing is sought for %s",
            100 * landing->slope, 100 * machine->max_landing_slope, machine->name);
        row->message = NULL;
        warn(b, row, words.message);
    }
    return row->machines != NULL;
}

/* The planner's own landing is barred only by its middle. */
static bool pad_is_barred(const hg_plan_builder *b, const hg_landing *landing) {
    double radius_m = b->stages->brief.config->landing.width_m / 2;
    if (!landing->id) return false;
    return hg_site_zone_near(&b->stages->ground.site, HG_LANDING_BARRIERS, landing->at,
                             radius_m - 0.01) != HG_ZONE_COUNT;
}

/* A landing's settings follow it in the problem. */
static bool draw_settings(hg_plan_builder *b, uint32_t first, hg_landing_row *row,
                          hg_accounts *sum) {
    const hg_unit_problem *problem = &b->stages->problem;
    const hg_landing *landing = problem->meanings.items[first].landing;
    for (uint32_t node = first + 1; node < problem->meanings.count; node++) {
        hg_node_meaning meaning = problem->meanings.items[node];
        if (meaning.landing != landing) break;
        if (problem->model.nodes.items[node].kind != HG_SETTING) continue;
        if (!b->stages->layout.solution.open[node]) continue;
        if (!hg_draw_setting(b, node, row->landing_id, sum)) return false;
        if (!add_machine(b, row, landing, meaning.candidate->machine)) return false;
    }
    return true;
}

static bool draw_landing(hg_plan_builder *b, uint32_t node, size_t *number) {
    const hg_landing *landing = b->stages->problem.meanings.items[node].landing;
    hg_accounts accounts = {.costs[HG_LANDING_COST] = landing->cost};
    hg_landing_row *row = hg_plan_add_landing(b->plan);
    row->landing_id = name_landing(b, landing, number);
    if (!row->landing_id) return false;
    if (!draw_settings(b, node, row, &accounts)) return false;
    hg_plan_place_landing(b->plan, row, landing->at);
    row->status = landing->required ? HG_ROW_REQUIRED : HG_ROW_CHOSEN;
    row->elevation_m = landing->ground_m;
    row->slope_pct = 100 * landing->slope;
    row->volume_m3 = accounts.volume_m3;
    row->landing_cost = accounts.costs[HG_LANDING_COST];
    row->setup_cost = accounts.costs[HG_SETUP_COST];
    row->stand = landing->is_stand;
    row->haul_rate = landing->haul_m3;
    if (!row->machines && !b->stages->brief.edited)
        warn(b, row, "it is required, but no machine pays there");
    if (pad_is_barred(b, landing))
        warn(b, row, "its pad reaches into ground where no landing may stand");
    hg_accounts_add(&b->accounts, &accounts);
    return HG_APPEND(&b->loads, ((hg_spur_load){landing->spur, accounts.volume_m3}), b->error);
}

bool hg_draw_landings(hg_plan_builder *b) {
    const hg_problem *model = &b->stages->problem.model;
    size_t number = 0;
    for (uint32_t node = 0; node < model->nodes.count; node++) {
        if (model->nodes.items[node].kind != HG_LANDING) continue;
        if (!b->stages->layout.solution.open[node]) continue;
        if (!draw_landing(b, node, &number)) return false;
    }
    return true;
}
