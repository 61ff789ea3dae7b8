#include "pipeline/unit_plan.h"

#include "base/notes.h"
#include "optimise/solution.h"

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
