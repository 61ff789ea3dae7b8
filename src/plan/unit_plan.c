#include "plan/unit_plan.h"

#include "solve/solution.h"

const char *const hg_unit_status_names[3] = {"planned", "empty", "failed"};
const char *const hg_cost_names[HG_COST_KINDS] = {"felling_cost", "yarding_cost", "haul_cost",
                                                  "rigging_cost", "setup_cost",   "landing_cost",
                                                  "road_cost",    "other_cost"};

void hg_accounts_add(hg_accounts *sum, const hg_accounts *part) {
    sum->area_m2 += part->area_m2;
    sum->volume_m3 += part->volume_m3;
    sum->revenue += part->revenue;
    for (size_t kind = 0; kind < HG_COST_KINDS; kind++)
        sum->costs[kind] += part->costs[kind];
    sum->machine_s += part->machine_s;
    sum->moment_m4 += part->moment_m4;
}

double hg_accounts_net_value(const hg_accounts *accounts) {
    double value = accounts->revenue;
    for (size_t kind = 0; kind < HG_COST_KINDS; kind++)
        value -= accounts->costs[kind];
    return value;
}

double hg_unit_gap_pct(const hg_unit_summary *summary) {
    const double *costs = summary->accounts.costs;
    return hg_gap_pct(summary->bound, hg_accounts_net_value(&summary->accounts),
                      costs[HG_YARDING_COST] + costs[HG_RIGGING_COST] + costs[HG_SETUP_COST] +
                          costs[HG_LANDING_COST] + costs[HG_ROAD_COST]);
}

static hg_edge yarded_stretch(const hg_planned_line *line) {
    return (hg_edge){line->ends[0], hg_point_between(line->ends[0], line->ends[1],
                                                     line->rigged.yarding_m / line->rigged.span_m)};
}

bool hg_unit_plan_remark(hg_unit_plan *plan, const char **message, const char *words,
                         hg_error *error) {
    if (words)
        *message = *message ? hg_pool_format(&plan->pool, error, "%s; %s", *message, words) : words;
    return !words || *message;
}

bool hg_unit_plan_mark_crossings(hg_unit_plan *plan, hg_error *error) {
    bool ok = true;
    for (size_t i = 0; ok && i < plan->lines.count; i++) {
        hg_planned_line *line = &plan->lines.items[i];
        hg_text crossed = {0};
        for (size_t k = 0; k < plan->lines.count; k++) {
            const hg_planned_line *other = &plan->lines.items[k];
            hg_edge own = yarded_stretch(line), theirs = yarded_stretch(other);
            if (other->landing_id != line->landing_id && hg_edges_cross(own, theirs))
                hg_text_list(&crossed, other->id);
        }
        if (crossed.count > 0) {
            line->message =
                hg_pool_format(&plan->pool, error, HG_CROSSES "%s", hg_text_get(&crossed));
            ok = line->message != NULL;
        }
        hg_text_free(&crossed);
    }
    return ok;
}

void hg_unit_plan_free(hg_unit_plan *plan) {
    free(plan->landings.items);
    free(plan->settings.items);
    free(plan->lines.items);
    free(plan->roads.items);
    free(plan->trails.items);
    hg_notes_free(&plan->warnings);
    hg_notes_free(&plan->file_warnings);
    hg_pool_free(&plan->pool);
    *plan = (hg_unit_plan){0};
}
