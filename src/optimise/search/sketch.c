#include "optimise/search/sketch.h"

#include "base/random.h"
#include "base/vector.h"
#include "optimise/rules/ropes.h"

bool hg_sketch_start(hg_sketch *sketch, hg_layout *layout, const hg_guide *guide, hg_pool *pool,
                     hg_error *error) {
    *sketch = (hg_sketch){.layout = layout, .guide = guide};
    return HG_POOL_ARRAY(pool, sketch->prices, layout->tree->tile_count, error);
}

void hg_sketch_free(hg_sketch *sketch) {
    free(sketch->entries.items);
    free(sketch->lines.items);
}

HG_VECTORISED static void set_prices(hg_sketch *sketch, hg_group places, hg_sketch_terms terms) {
    const hg_tile *lowest = terms.is_bold ? sketch->layout->tree->leave : sketch->layout->best;
    for (size_t i = 0; i < places.count; i++) {
        uint32_t place = places.items[i];
        hg_tile price = sketch->guide->prices[place], depth = sketch->guide->depths[place],
                low = lowest[place];
        HG_EACH_LANE(k) {
            price.of[k] = hg_maxf(low.of[k], price.of[k] - terms.discount * depth.of[k]);
        }
        sketch->prices[place] = price;
    }
    sketch->layout->work += 2 * places.count;
}

static void count_again(hg_sketch *sketch, hg_sketch_entry *entry, double lead) {
    hg_layout *layout = sketch->layout;
    entry->bound = hg_layout_gain_over(layout, entry->choice, sketch->prices) - entry->cost;
    if (entry->is_limited || entry->bound <= lead) return;
    entry->is_limited = true;
    entry->choice.reach_m = hg_ropes_limit(layout, entry->choice.line, HG_NONE);
    if (entry->choice.reach_m == 0)
        entry->bound = -INFINITY;
    else if (entry->choice.reach_m < HG_WHOLE)
        entry->bound = hg_layout_gain_over(layout, entry->choice, sketch->prices) - entry->cost;
}

/* Prices only rise, so an entry whose old count trails the leader is not counted again. */
static hg_sketch_entry *find_leader(hg_sketch *sketch, double lead) {
    hg_sketch_entry *leader = NULL, *entries = sketch->entries.items;
    for (size_t i = 0; i < sketch->entries.count; i++) {
        if (entries[i].bound <= lead) continue;
        count_again(sketch, &entries[i], lead);
        if (entries[i].bound > lead) {
            leader = &entries[i];
            lead = leader->bound;
        }
    }
    sketch->layout->work += sketch->entries.count;
    return leader;
}

static void strike_rivals(hg_sketch *sketch, uint32_t line) {
    hg_group rivals = hg_groups_get(&sketch->layout->tree->rivals, line);
    for (size_t k = 0; k < rivals.count; k++)
        for (size_t i = 0; i < sketch->entries.count; i++)
            if (sketch->entries.items[i].choice.line == rivals.items[k])
                sketch->entries.items[i].bound = -INFINITY;
}

double hg_sketch_fan(hg_sketch *sketch, uint32_t setting, hg_sketch_terms terms, uint64_t *random) {
    hg_layout *layout = sketch->layout;
    const hg_tree *tree = layout->tree;
    hg_group lines = hg_tree_children(tree, setting);
    sketch->entries.count = sketch->lines.count = 0;
    if (!HG_RESERVE(&sketch->entries, lines.count, NULL) ||
        !HG_RESERVE(&sketch->lines, lines.count, NULL)) {
        layout->failed = true;
        return -INFINITY;
    }
    set_prices(sketch, hg_groups_get(&tree->places, setting), terms);
    for (size_t i = 0; i < lines.count; i++) {
        uint32_t line = lines.items[i];
        double cost =
            tree->nodes[line].cost * (1 + terms.noise * (2 * hg_random_share(random) - 1));
        if (!layout->open[line] && layout->open_rivals[line] == 0)
            sketch->entries.items[sketch->entries.count++] =
                (hg_sketch_entry){INFINITY, cost, {line, HG_WHOLE}, terms.is_bold};
    }
    double net = 0;
    for (hg_sketch_entry *leader;
         (leader = find_leader(sketch, sketch->lines.count ? 0 : -INFINITY));) {
        hg_tiles tiles = hg_layout_tiles(layout, leader->choice);
        hg_tiles_raise(&tiles, 0, sketch->prices);
        net += leader->bound + leader->cost - tree->nodes[leader->choice.line].cost;
        sketch->lines.items[sketch->lines.count++] = leader->choice;
        leader->bound = -INFINITY;
        strike_rivals(sketch, leader->choice.line);
    }
    return sketch->lines.count ? net : -INFINITY;
}
