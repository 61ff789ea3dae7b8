/* Chooses a whole fan of cableways for one setting. */
#include "optimise/search/search.h"

HG_VECTORISED static void set_prices(hg_mover *mover, hg_group places, hg_trial_rules rules) {
    const hg_tile *lowest = rules.ignores_open ? mover->layout.graph->leave : mover->layout.best;
    for (size_t i = 0; i < places.count; i++) {
        uint32_t place = places.items[i];
        hg_tile price = mover->hints->prices[place], surplus = mover->hints->surplus[place],
                low = lowest[place];
        HG_EACH_LANE(k) {
            price.of[k] = hg_maxf(low.of[k], price.of[k] - rules.discount * surplus.of[k]);
        }
        mover->prices[place] = price;
    }
    mover->layout.work += 2 * places.count;
}

/* The line that adds most, if over `least`. Prices only rise, so one whose old count trails is not
 * counted again. It drops those that can no longer add anything. */
static hg_trial_line *find_leader(hg_mover *mover, double least) {
    hg_trial_line *leader = NULL, *entries = mover->trials;
    size_t kept = 0, first = 0;
    for (size_t i = 0; i < mover->trial_count; i++) {
        entries[kept] = entries[i];
        first = entries[kept].bound > entries[first].bound ? kept : first;
        kept += entries[kept].bound > least;
    }
    mover->layout.work += mover->trial_count;
    mover->trial_count = kept;
    for (size_t n = 0, i = first < kept ? first : 0; n < kept; n++, i = i + 1 < kept ? i + 1 : 0) {
        if (entries[i].bound <= least) continue;
        hg_choice whole = {entries[i].line, HG_WHOLE};
        entries[i].bound =
            hg_layout_gain_over(&mover->layout, whole, mover->prices) - entries[i].cost;
        if (entries[i].bound > least) {
            leader = &entries[i];
            least = leader->bound;
        }
    }
    return leader;
}

static void drop_conflicting(hg_mover *mover, uint32_t line) {
    const hg_rule_geometry *geometry = mover->layout.geometry;
    for (size_t i = 0; geometry && i < mover->trial_count; i++)
        if (hg_ropes_are_same_line(&geometry->ropes[line], &geometry->ropes[mover->trials[i].line]))
            mover->trials[i].bound = -INFINITY;
    hg_group conflicts = hg_groups_get(&mover->layout.graph->conflicts, line);
    for (size_t k = 0; k < conflicts.count; k++)
        for (size_t i = 0; i < mover->trial_count; i++)
            if (mover->trials[i].line == conflicts.items[k]) mover->trials[i].bound = -INFINITY;
}

double hg_try_fan(hg_mover *mover, uint32_t setting, hg_trial_rules rules, uint64_t seed) {
    hg_layout *layout = &mover->layout;
    const hg_graph *graph = layout->graph;
    hg_group lines = hg_mover_lines(mover, setting);
    double net = 0, best = -INFINITY, setting_cost = hg_layout_open_cost(layout, setting);
    if (setting_cost == INFINITY) return -INFINITY;
    mover->trial_count = mover->fan_count = 0;
    set_prices(mover, graph->places[setting], rules);
    for (size_t i = 0; i < lines.count; i++) {
        uint32_t line = lines.items[i];
        double cost =
            graph->nodes[line].cost * (1 + rules.noise * (2 * hg_random_share(&seed) - 1));
        cost += hg_layout_further_cost(layout, line);
        hg_graph_look_ahead(graph, lines, i);
        if (layout->open[line] || layout->blockers[line] > 0 || cost == INFINITY) continue;
        double bound =
            hg_layout_gain_over(layout, (hg_choice){line, HG_WHOLE}, mover->prices) - cost;
        if (bound > 0 || bound > best)
            mover->trials[mover->trial_count++] = (hg_trial_line){bound, cost, line};
        best = hg_max(best, bound);
    }
    for (hg_trial_line *leader; (leader = find_leader(mover, mover->fan_count ? 0 : -INFINITY));) {
        hg_tiles_raise(&graph->nodes[leader->line].tiles, 0, mover->prices);
        net += leader->bound + leader->cost - graph->nodes[leader->line].cost;
        net -= hg_layout_further_cost(layout, leader->line);
        mover->fan[mover->fan_count++] = leader->line;
        leader->bound = -INFINITY;
        drop_conflicting(mover, leader->line);
    }
    return mover->fan_count ? net - setting_cost : -INFINITY;
}
