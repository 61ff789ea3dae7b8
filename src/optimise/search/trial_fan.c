#include "optimise/search/trial_fan.h"

#include "base/os.h"
#include "base/random.h"
#include "optimise/rules/ropes.h"

bool hg_trial_fan_start(hg_trial_fan *fan, hg_layout *layout, const hg_hints *hints, hg_pool *pool,
                        hg_error *error) {
    *fan = (hg_trial_fan){.layout = layout, .hints = hints};
    return HG_POOL_ARRAY(pool, fan->prices, layout->graph->tile_count, error);
}

void hg_trial_fan_free(hg_trial_fan *fan) {
    free(fan->entries.items);
    free(fan->lines.items);
}

HG_VECTORISED static void set_prices(hg_trial_fan *fan, hg_group places, hg_trial_rules rules) {
    const hg_tile *lowest = rules.ignores_open ? fan->layout->graph->leave : fan->layout->best;
    for (size_t i = 0; i < places.count; i++) {
        uint32_t place = places.items[i];
        hg_tile price = fan->hints->prices[place], surplus = fan->hints->surplus[place],
                low = lowest[place];
        HG_EACH_LANE(k) {
            price.of[k] = hg_maxf(low.of[k], price.of[k] - rules.discount * surplus.of[k]);
        }
        fan->prices[place] = price;
    }
    fan->layout->work += 2 * places.count;
}

/* Sets what a line adds at the present prices, and if that is over `least`, checks its reach. */
static void count_again(hg_trial_fan *fan, hg_trial_line *entry, double least) {
    hg_layout *layout = fan->layout;
    entry->bound = hg_layout_gain_over(layout, entry->choice, fan->prices) - entry->cost;
    if (entry->is_limited || entry->bound <= least) return;
    entry->is_limited = true;
    entry->choice.reach_m = hg_ropes_limit(layout, entry->choice.line, HG_NONE);
    if (entry->choice.reach_m == 0)
        entry->bound = -INFINITY;
    else if (entry->choice.reach_m < HG_WHOLE)
        entry->bound = hg_layout_gain_over(layout, entry->choice, fan->prices) - entry->cost;
}

/* The line that adds most, if over `least`. Prices only rise, so one whose old count trails is not
 * counted again. */
static hg_trial_line *find_leader(hg_trial_fan *fan, double least) {
    hg_trial_line *leader = NULL, *entries = fan->entries.items;
    for (size_t i = 0; i < fan->entries.count; i++) {
        if (entries[i].bound <= least) continue;
        count_again(fan, &entries[i], least);
        if (entries[i].bound > least) {
            leader = &entries[i];
            least = leader->bound;
        }
    }
    fan->layout->work += fan->entries.count;
    return leader;
}

static void drop_conflicting(hg_trial_fan *fan, uint32_t line) {
    hg_group conflicts = hg_groups_get(&fan->layout->graph->conflicts, line);
    for (size_t k = 0; k < conflicts.count; k++)
        for (size_t i = 0; i < fan->entries.count; i++)
            if (fan->entries.items[i].choice.line == conflicts.items[k])
                fan->entries.items[i].bound = -INFINITY;
}

double hg_trial_fan_choose(hg_trial_fan *fan, uint32_t setting, hg_trial_rules rules,
                           uint64_t *random) {
    hg_layout *layout = fan->layout;
    const hg_graph *graph = layout->graph;
    hg_group lines = hg_graph_children(graph, setting);
    fan->entries.count = fan->lines.count = 0;
    if (!HG_RESERVE(&fan->entries, lines.count, NULL)) layout->failed = true;
    if (!HG_RESERVE(&fan->lines, lines.count, NULL)) layout->failed = true;
    if (layout->failed) return -INFINITY;
    set_prices(fan, hg_groups_get(&graph->places, setting), rules);
    for (size_t i = 0; i < lines.count; i++) {
        uint32_t line = lines.items[i];
        double cost =
            graph->nodes[line].cost * (1 + rules.noise * (2 * hg_random_share(random) - 1));
        cost += hg_layout_further_cost(layout, line);
        if (!layout->open[line] && layout->blockers[line] == 0 && cost < INFINITY)
            fan->entries.items[fan->entries.count++] =
                (hg_trial_line){INFINITY, cost, {line, HG_WHOLE}, rules.ignores_open};
    }
    double net = 0;
    for (hg_trial_line *leader; (leader = find_leader(fan, fan->lines.count ? 0 : -INFINITY));) {
        hg_tiles tiles = hg_layout_tiles(layout, leader->choice);
        hg_tiles_raise(&tiles, 0, fan->prices);
        net += leader->bound + leader->cost - graph->nodes[leader->choice.line].cost;
        net -= hg_layout_further_cost(layout, leader->choice.line);
        fan->lines.items[fan->lines.count++] = leader->choice;
        leader->bound = -INFINITY;
        drop_conflicting(fan, leader->choice.line);
    }
    return fan->lines.count ? net : -INFINITY;
}
