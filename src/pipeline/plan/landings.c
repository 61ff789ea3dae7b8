#include "pipeline/plan/builder.h"

static bool is_given_id(const hg_given_layout *given, const char *id) {
    for (size_t i = 0; i < given->landings.count; i++)
        if (hg_id_same(given->landings.items[i].id, id)) return true;
    return false;
}

/* A landing of the planner's that two sales use has the second one's id after its own. */
static const char *name_given(hg_plan_builder *b, const hg_landing *landing) {
    const hg_unit *unit = b->stages->ground.units[landing->unit].unit;
    for (size_t i = 0; i < b->plan->landings.count; i++) {
        const hg_landing_row *other = &b->plan->landings.items[i];
        if (!hg_id_same(other->landing_id, landing->id)) continue;
        const char *id =
            hg_pool_format(&b->plan->pool, b->error, "%s@%s", landing->id,
                           b->stages->brief.tract->inputs->unit_map.sale_ids[unit->sale]);
        if (!id) return NULL;
        HG_LOG_WARNING(b->log, unit,
                       "landing %s also serves unit %s, and each of the two pays for it in full",
                       id, other->unit_id);
        return id;
    }
    return landing->id;
}

/* The program's landings are L1, L2 and so on, but for the ids that the planner has used. */
static const char *name_landing(hg_plan_builder *b, const hg_landing *landing) {
    if (landing->id) return name_given(b, landing);
    const char *id;
    do
        id = hg_tract_name(b->stages->brief.tract, 'L',
                           ++b->result->figures.items->last_landing_number, &b->plan->pool,
                           b->error);
    while (is_given_id(b->stages->brief.given, id));
    return id;
}

static void warn(hg_plan_builder *b, const hg_unit *unit, hg_landing_row *row, const char *words) {
    HG_LOG_WARNING(b->log, unit, "landing %s: %s", row->landing_id, words);
    hg_plan_remark(b->plan, &row->message, words);
}

static bool add_machine(hg_plan_builder *b, const hg_unit *unit, hg_landing_row *row,
                        const hg_landing *landing, const hg_machine *machine) {
    row->machines = row->machines ? hg_pool_format(&b->plan->pool, b->error, "%s,%s", row->machines,
                                                   machine->name)
                                  : machine->name;
    if (hg_landing_digs_pad(landing, machine)) row->kind = HG_PAD;
    if (hg_landing_is_too_steep(landing, machine)) {
        hg_error words;
        hg_error_set(&words, HG_OK,
                     "its ground slopes %.0f %%, over the %.0f %% at which a pad is dug for %s",
                     100 * landing->slope, 100 * machine->max_landing_slope, machine->name);
        row->message = NULL;
        warn(b, unit, row, words.message);
    }
    return row->machines != NULL;
}

/* The planner's own landing is barred only by its middle. */
static bool pad_is_barred(const hg_plan_builder *b, const hg_landing *landing,
                          hg_landing_kind kind) {
    double radius_m = b->stages->brief.config->landing.width_m / 2;
    if (!landing->id || kind != HG_PAD) return false;
    return hg_site_zone_near(&b->stages->ground.site, HG_LANDING_BARRIERS, landing->at,
                             radius_m - 0.01) != HG_ZONE_COUNT;
}

/* A landing's settings follow it in the problem. HG_NONE after the last that is open. */
static uint32_t next_setting(const hg_block_stages *stages, uint32_t node) {
    const hg_block_problem *problem = &stages->problem;
    const hg_landing *landing = problem->meanings.items[node].landing;
    while (++node < problem->meanings.count && problem->meanings.items[node].landing == landing)
        if (problem->model.nodes.items[node].kind == HG_SETTING &&
            stages->layout.solution.open[node])
            return node;
    return HG_NONE;
}

/* The unit that sends most to the landing at hand, or without any timber its own. */
static const hg_unit *chief_unit(const hg_plan_builder *b, const hg_landing *landing) {
    size_t chief = landing->unit;
    for (size_t i = 0; i < b->stages->ground.unit_count; i++)
        if (b->parts[i].landing_m3 > b->parts[chief].landing_m3) chief = i;
    for (size_t i = 0; i < b->stages->ground.unit_count; i++)
        b->parts[i].landing_m3 = 0;
    return b->stages->ground.units[chief].unit;
}

/* The guylines among the anchors from `first` on are the landing's, and part of its set-up. */
static void book_guylines(hg_plan *plan, size_t first, const hg_unit *unit, hg_accounts *accounts) {
    for (size_t i = first; i < plan->anchors.count; i++) {
        hg_anchor_row *anchor = &plan->anchors.items[i];
        if (anchor->kind != HG_GUYLINE) continue;
        anchor->unit_id = unit->id;
        accounts->costs[HG_SETUP_COST] += anchor->cost;
    }
}

static bool draw_landing(hg_plan_builder *b, uint32_t node) {
    const hg_node_meaning *meanings = b->stages->problem.meanings.items;
    const hg_landing *landing = meanings[node].landing;
    hg_accounts accounts = {.costs[HG_LANDING_COST] = landing->cost};
    size_t first_anchor = b->plan->anchors.count;
    hg_landing_row *row = hg_plan_add_landing(b->plan);
    row->kind = landing->kind;
    row->landing_id = name_landing(b, landing);
    if (!row->landing_id) return false;
    for (uint32_t at = node; (at = next_setting(b->stages, at)) != HG_NONE;)
        if (!hg_draw_setting(b, at, row->landing_id, &accounts)) return false;
    const hg_unit *unit = chief_unit(b, landing);
    book_guylines(b->plan, first_anchor, unit, &accounts);
    for (uint32_t at = node; (at = next_setting(b->stages, at)) != HG_NONE;) {
        const hg_machine *machine = meanings[at].candidate->machine;
        accounts.costs[HG_LANDING_COST] += hg_landing_pad_cost(landing, machine);
        if (!add_machine(b, unit, row, landing, machine)) return false;
    }
    row->unit_id = unit->id;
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
        warn(b, unit, row, "it is required, but no machine pays there");
    if (pad_is_barred(b, landing, row->kind))
        warn(b, unit, row, "its pad reaches into ground where no landing may stand");
    hg_accounts_add(&b->accounts, &accounts);
    return HG_APPEND(&b->result->spurs, landing->spur, b->error);
}

bool hg_draw_landings(hg_plan_builder *b) {
    const hg_problem *model = &b->stages->problem.model;
    for (uint32_t node = 0; node < model->nodes.count; node++) {
        if (model->nodes.items[node].kind != HG_LANDING) continue;
        if (!b->stages->layout.solution.open[node]) continue;
        if (!draw_landing(b, node)) return false;
    }
    return true;
}
