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

/* Sets what a line adds at the present prices, and if that is over `least`, checks its reach. */
static void count_again(hg_mover *mover, hg_trial_line *entry, double least) {
    hg_layout *layout = &mover->layout;
    entry->bound = hg_layout_gain_over(layout, entry->choice, mover->prices) - entry->cost;
    if (entry->is_limited || entry->bound <= least) return;
    entry->is_limited = true;
    entry->choice.reach_m = hg_ropes_limit(layout, entry->choice.line, HG_NONE);
    if (entry->choice.reach_m == 0)
        entry->bound = -INFINITY;
    else if (entry->choice.reach_m < HG_WHOLE)
        entry->bound = hg_layout_gain_over(layout, entry->choice, mover->prices) - entry->cost;
}

/* The line that adds most, if over `least`. Prices only rise, so one whose old count trails is not
 * counted again. */
static hg_trial_line *find_leader(hg_mover *mover, double least) {
    hg_trial_line *leader = NULL, *entries = mover->trials;
    for (size_t i = 0; i < mover->trial_count; i++) {
        if (entries[i].bound <= least) continue;
        count_again(mover, &entries[i], least);
        if (entries[i].bound > least) {
            leader = &entries[i];
            least = leader->bound;
        }
    }
    mover->layout.work += mover->trial_count;
    return leader;
}

static void drop_conflicting(hg_mover *mover, uint32_t line) {
    const hg_rule_geometry *geometry = mover->layout.geometry;
    for (size_t i = 0; geometry && i < mover->trial_count; i++)
        if (hg_ropes_are_twins(&geometry->ropes[line],
                               &geometry->ropes[mover->trials[i].choice.line]))
            mover->trials[i].bound = -INFINITY;
    hg_group conflicts = hg_groups_get(&mover->layout.graph->conflicts, line);
    for (size_t k = 0; k < conflicts.count; k++)
        for (size_t i = 0; i < mover->trial_count; i++)
            if (mover->trials[i].choice.line == conflicts.items[k])
                mover->trials[i].bound = -INFINITY;
}

double hg_try_fan(hg_mover *mover, uint32_t setting, hg_trial_rules rules, uint64_t seed) {
    hg_layout *layout = &mover->layout;
    const hg_graph *graph = layout->graph;
    hg_group lines = hg_graph_children(graph, setting);
    double net = 0, setting_cost = hg_layout_open_cost(layout, setting);
    if (setting_cost == INFINITY) return -INFINITY;
    mover->trial_count = mover->fan_count = 0;
    set_prices(mover, graph->places[setting], rules);
    for (size_t i = 0; i < lines.count; i++) {
        uint32_t line = lines.items[i];
        double cost =
            graph->nodes[line].cost * (1 + rules.noise * (2 * hg_random_share(&seed) - 1));
        cost += hg_layout_further_cost(layout, line);
        if (!layout->open[line] && layout->blockers[line] == 0 && cost < INFINITY)
            mover->trials[mover->trial_count++] =
                (hg_trial_line){INFINITY, cost, {line, HG_WHOLE}, rules.ignores_open};
    }
    for (hg_trial_line *leader; (leader = find_leader(mover, mover->fan_count ? 0 : -INFINITY));) {
        hg_tiles tiles = hg_layout_tiles(layout, leader->choice);
        hg_tiles_raise(&tiles, 0, mover->prices);
        net += leader->bound + leader->cost - graph->nodes[leader->choice.line].cost;
        net -= hg_layout_further_cost(layout, leader->choice.line);
        mover->fan[mover->fan_count++] = leader->choice;
        leader->bound = -INFINITY;
        drop_conflicting(mover, leader->choice.line);
    }
    return mover->fan_count ? net - setting_cost : -INFINITY;
}
