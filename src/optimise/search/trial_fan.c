#include "optimise/search/trial_fan.h"

#include "base/os.h"
#include "base/random.h"
#include "optimise/rules/ropes.h"

bool hg_trial_fan_start(hg_trial_fan *trial_fan, hg_layout *layout, const hg_hints *hints,
                        hg_pool *pool, hg_error *error) {
    *trial_fan = (hg_trial_fan){.layout = layout, .hints = hints};
    return HG_POOL_ARRAY(pool, trial_fan->prices, layout->graph->tile_count, error);
}

void hg_trial_fan_free(hg_trial_fan *trial_fan) {
    free(trial_fan->entries.items);
    free(trial_fan->lines.items);
}

HG_VECTORISED static void set_prices(hg_trial_fan *trial_fan, hg_group places,
                                     hg_trial_fan_terms terms) {
    const hg_tile *lowest =
        terms.ignores_open ? trial_fan->layout->graph->leave : trial_fan->layout->best;
    for (size_t i = 0; i < places.count; i++) {
        uint32_t place = places.items[i];
        hg_tile price = trial_fan->hints->prices[place], depth = trial_fan->hints->surplus[place],
                low = lowest[place];
        HG_EACH_LANE(k) {
            price.of[k] = hg_maxf(low.of[k], price.of[k] - terms.discount * depth.of[k]);
        }
        trial_fan->prices[place] = price;
    }
    trial_fan->layout->work += 2 * places.count;
}

static void count_again(hg_trial_fan *trial_fan, hg_trial_fan_entry *entry, double lead) {
    hg_layout *layout = trial_fan->layout;
    entry->bound = hg_layout_gain_over(layout, entry->choice, trial_fan->prices) - entry->cost;
    if (entry->is_limited || entry->bound <= lead) return;
    entry->is_limited = true;
    entry->choice.reach_m = hg_ropes_limit(layout, entry->choice.line, HG_NONE);
    if (entry->choice.reach_m == 0)
        entry->bound = -INFINITY;
    else if (entry->choice.reach_m < HG_WHOLE)
        entry->bound = hg_layout_gain_over(layout, entry->choice, trial_fan->prices) - entry->cost;
}

/* Prices only rise, so an entry whose old count trails the leader is not counted again. */
static hg_trial_fan_entry *find_leader(hg_trial_fan *trial_fan, double lead) {
    hg_trial_fan_entry *leader = NULL, *entries = trial_fan->entries.items;
    for (size_t i = 0; i < trial_fan->entries.count; i++) {
        if (entries[i].bound <= lead) continue;
        count_again(trial_fan, &entries[i], lead);
        if (entries[i].bound > lead) {
            leader = &entries[i];
            lead = leader->bound;
        }
    }
    trial_fan->layout->work += trial_fan->entries.count;
    return leader;
}

static void strike_conflicts(hg_trial_fan *trial_fan, uint32_t line) {
    hg_group conflicts = hg_groups_get(&trial_fan->layout->graph->conflicts, line);
    for (size_t k = 0; k < conflicts.count; k++)
        for (size_t i = 0; i < trial_fan->entries.count; i++)
            if (trial_fan->entries.items[i].choice.line == conflicts.items[k])
                trial_fan->entries.items[i].bound = -INFINITY;
}

double hg_trial_fan_fan(hg_trial_fan *trial_fan, uint32_t setting, hg_trial_fan_terms terms,
                        uint64_t *random) {
    hg_layout *layout = trial_fan->layout;
    const hg_graph *graph = layout->graph;
    hg_group lines = hg_graph_children(graph, setting);
    trial_fan->entries.count = trial_fan->lines.count = 0;
    if (!HG_RESERVE(&trial_fan->entries, lines.count, NULL) ||
        !HG_RESERVE(&trial_fan->lines, lines.count, NULL)) {
        layout->failed = true;
        return -INFINITY;
    }
    set_prices(trial_fan, hg_groups_get(&graph->places, setting), terms);
    for (size_t i = 0; i < lines.count; i++) {
        uint32_t line = lines.items[i];
        double cost =
            graph->nodes[line].cost * (1 + terms.noise * (2 * hg_random_share(random) - 1));
        if (!layout->open[line] && layout->blockers[line] == 0)
            trial_fan->entries.items[trial_fan->entries.count++] =
                (hg_trial_fan_entry){INFINITY, cost, {line, HG_WHOLE}, terms.ignores_open};
    }
    double net = 0;
    for (hg_trial_fan_entry *leader;
         (leader = find_leader(trial_fan, trial_fan->lines.count ? 0 : -INFINITY));) {
        hg_tiles tiles = hg_layout_tiles(layout, leader->choice);
        hg_tiles_raise(&tiles, 0, trial_fan->prices);
        net += leader->bound + leader->cost - graph->nodes[leader->choice.line].cost;
        trial_fan->lines.items[trial_fan->lines.count++] = leader->choice;
        leader->bound = -INFINITY;
        strike_conflicts(trial_fan, leader->choice.line);
    }
    return trial_fan->lines.count ? net : -INFINITY;
}
