/* Steps of the relaxation: shares rise with a node's value, and prices with the demand for a parcel
 * (after Chambolle and Pock 2011). A node's children are worked on as if it were open, so its value
 * is ready before it has any share. */
#include "optimise/bound/relax.h"

#include "base/plane.h"

/* How far a share moves for a value of one `weight`. */
static const float GAIN = 0.12F;

/* Near-twin cableways gain their shares together, and would throw a price far up. */
static const float MOST_DEMAND = 2;

static const float MEMORY = 0.95F; /* of a mean share, from step to step */

static float gain_of(const hg_relax *relax, uint32_t node) {
    return GAIN / (relax->nodes[node].weight + (float)(1e3 * relax->graph->tolerance));
}

static void set_share(hg_relaxed_node *node, float share) {
    node->extrapolated = 2 * share - node->share;
    node->share = share;
    node->mean_share = MEMORY * node->mean_share + (1 - MEMORY) * share;
    if (share == 0 && node->mean_share < 1e-4F) node->mean_share = 0;
}

/* The level at which the shares of a slot sum to 1, or to no more if it may stay empty. */
static double slot_level(const hg_relax *relax, const uint32_t *slot, size_t count, bool is_full) {
    double level = -INFINITY;
    for (size_t round = 0; round < count; round++) {
        double sum = -1, slope = 0;
        for (size_t i = 0; i < count; i++) {
            const hg_relaxed_node *node = &relax->nodes[slot[i]];
            double gain = gain_of(relax, slot[i]);
            if (node->value > -INFINITY && node->share + gain * (node->value - level) > 0) {
                sum += node->share + gain * node->value;
                slope += gain;
            }
        }
        if (slope == 0 || sum / slope <= level) break;
        level = sum / slope;
    }
    return is_full ? level : hg_max(0, level);
}

/* Moves one slot's shares, and gives what its best child brings. */
static double move_slot(hg_relax *relax, const uint32_t *slot, size_t count, bool is_full) {
    double best = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        best = hg_max(best, relax->nodes[slot[i]].value);
        if (relax->nodes[slot[i]].fixing == HG_OPEN) is_full = true;
    }
    double level = count > 1 ? slot_level(relax, slot, count, is_full) : is_full ? -INFINITY : 0;
    for (size_t i = 0; i < count; i++) {
        hg_relaxed_node *node = &relax->nodes[slot[i]];
        double share = node->value > -INFINITY
                           ? node->share + gain_of(relax, slot[i]) * (node->value - level)
                           : 0;
        set_share(node, (float)hg_min(1, hg_max(0, share)));
    }
    return is_full ? best : hg_max(0, best);
}

/* Moves the shares of a node's children, and gives what they bring. */
static double move_shares(hg_relax *relax, const hg_subtree *subtree) {
    double sum = subtree->needs_child && subtree->active_count == 0 ? -INFINITY : 0;
    for (size_t first = 0, size; first < subtree->active_count; first += size) {
        size = hg_relax_slot_size(relax, subtree->active + first, subtree->active_count - first);
        sum += move_slot(relax, subtree->active + first, size, subtree->needs_child);
    }
    return sum;
}

/* Moves the prices by the children's summed demand, and turns that into the node's own. Gives the
 * node's weight. */
static inline float move_prices(const hg_subtree *subtree, hg_floors floors, const hg_tile *steps) {
    hg_tile weight = {{0}}, *prices = subtree->prices, *demand = subtree->demand;
    for (size_t n = 0; n < subtree->live.count; n++) {
        size_t i = subtree->live.items[n];
        hg_tile step = steps[subtree->places.items[i]], floor = floors.prices[floors.indexes[i]];
        hg_tile price = prices[i], wanted = demand[i];
        HG_EACH_LANE(k) {
            float moved = price.of[k] - step.of[k] * (1 - hg_minf(wanted.of[k], MOST_DEMAND));
            wanted.of[k] = hg_minf(1, wanted.of[k] + (price.of[k] - floor.of[k]) / step.of[k]);
            price.of[k] = hg_maxf(floor.of[k], moved);
            weight.of[k] += step.of[k] * hg_maxf(0, wanted.of[k]);
        }
        prices[i] = price;
        demand[i] = wanted;
    }
    return hg_tile_sum(&weight);
}

static float children_weight(const hg_relax *relax, const hg_subtree *subtree) {
    float weight = 0;
    for (size_t i = 0; i < subtree->active_count; i++)
        weight += relax->nodes[subtree->active[i]].share * relax->nodes[subtree->active[i]].weight;
    return weight;
}

/* Takes a node's cost off its value, moves its prices and sets its weight. */
static void finish_node(hg_relax *relax, uint32_t node, hg_floors floors) {
    const hg_subtree *subtree = hg_relax_subtree(relax, node);
    hg_relaxed_node *own = &relax->nodes[node];
    own->weight = subtree->has_one_slot ? children_weight(relax, subtree)
                                        : move_prices(subtree, floors, relax->steps);
    if (node == relax->root) return;
    const hg_node *stated = &relax->graph->nodes[node];
    own->value -= stated->cost + (stated->kind == HG_LANDING ? relax->landing_multiplier : 0);
    own->value += subtree->surcharge.income;
    own->weight += subtree->surcharge.weight;
}

/* Sets a cableway's value and weight. `indexes` has the place of each of its tiles in `prices`.
 * Without items, `live` is the first tiles. */
static inline void value_line(hg_relax *relax, uint32_t line, const hg_tile *prices,
                              const uint32_t *indexes, hg_group live) {
    const hg_node *node = &relax->graph->nodes[line];
    const hg_tile *steps = relax->steps;
    hg_tile gain = {{0}}, weight = {{0}};
    for (size_t n = 0; n < live.count; n++) {
        size_t i = live.items ? live.items[n] : n;
        const float *value = node->tiles.values[i].of, *price = prices[indexes[i]].of,
                    *step = steps[node->tiles.places[i]].of;
        HG_EACH_LANE(k) {
            float excess = value[k] - price[k], size = step[k];
            gain.of[k] += hg_maxf(excess, 0);
            weight.of[k] += excess > -size ? size : 0;
        }
    }
    relax->nodes[line].value = hg_tile_sum(&gain) - node->cost - relax->nodes[line].multiplier;
    relax->nodes[line].weight = hg_tile_sum(&weight);
}

static inline void add_line_demand(const hg_tiles *tiles, hg_group live, float share,
                                   const hg_tile *prices, hg_tile *demand) {
    for (size_t n = 0; n < live.count; n++) {
        size_t i = live.items ? live.items[n] : n;
        const float *value = tiles->values[i].of, *price = prices[tiles->places[i]].of;
        float *sum = demand[tiles->places[i]].of;
        HG_EACH_LANE(k) {
            sum[k] += value[k] > price[k] ? share : 0;
        }
    }
}

/* A cableway has a slot to itself. Moves its share, adds its demand, and gives what it brings. */
static double step_line(hg_relax *relax, uint32_t line, const hg_relax_scratch *scratch) {
    const hg_tiles *tiles = &relax->graph->nodes[line].tiles;
    const hg_tile *prices = hg_relax_line_prices(relax, line, scratch);
    hg_relaxed_node *own = &relax->nodes[line];
    value_line(relax, line, prices, tiles->places, (hg_group){NULL, tiles->count});
    bool is_open = own->fixing == HG_OPEN;
    float share = own->share + gain_of(relax, line) * (float)own->value;
    set_share(own, is_open ? 1 : hg_minf(1, hg_maxf(0, share)));
    if (own->extrapolated != 0) {
        add_line_demand(tiles, (hg_group){NULL, tiles->count}, own->extrapolated, prices,
                        scratch->demand);
        if (own->pays) hg_surcharges_note_local(relax, line, scratch, prices);
    }
    return is_open ? own->value : hg_max(0, own->value);
}

HG_VECTORISED static uint64_t step_setting(hg_relax *relax, uint32_t setting,
                                           const hg_relax_scratch *scratch) {
    const hg_subtree *subtree = hg_relax_subtree(relax, setting);
    hg_floors floors = hg_relax_floors(relax, setting, scratch);
    uint64_t work = 16 + 5 * subtree->places.count;
    double value = hg_subtree_lift_prices(subtree, subtree->live, floors);
    hg_subtree_spread_prices(subtree, scratch);
    for (size_t i = 0; i < subtree->places.count; i++)
        scratch->demand[subtree->places.items[i]] = hg_tile_of(0);
    for (size_t i = 0; i < subtree->active_count; i++) {
        hg_graph_look_ahead(relax->graph, (hg_group){subtree->active, subtree->active_count}, i);
        value += step_line(relax, subtree->active[i], scratch);
        work += 16 + 2 * relax->graph->nodes[subtree->active[i]].tiles.count;
    }
    relax->nodes[setting].value = value;
    for (size_t i = 0; i < subtree->places.count; i++)
        subtree->demand[i] = scratch->demand[subtree->places.items[i]];
    finish_node(relax, setting, floors);
    return work;
}

/* The step of a setting that has one cableway and no prices. */
HG_VECTORISED static uint64_t step_single_line(hg_relax *relax, uint32_t setting) {
    const hg_subtree *subtree = hg_relax_subtree(relax, setting);
    hg_floors floors = hg_relax_floors(relax, setting, NULL);
    if (subtree->active_count > 0)
        value_line(relax, subtree->active[0], floors.prices, floors.indexes, subtree->live);
    relax->nodes[setting].value = move_shares(relax, subtree);
    finish_node(relax, setting, floors);
    return 32 + 2 * subtree->live.count;
}

static inline void add_subtree_demand(const hg_subtree *lower, float share, hg_tile *demand) {
    for (size_t n = 0; n < lower->live.count; n++) {
        size_t i = lower->live.items[n];
        float *sum = demand[lower->up[i]].of;
        const float *wanted = lower->demand[i].of;
        HG_EACH_LANE(k) {
            sum[k] += share * wanted[k];
        }
    }
}

/* Adds what an active node takes, with this share, to its source's `demand`. False if the node has
 * no prices and is no setting, so that its children must be asked. */
static bool add_own_demand(const hg_relax *relax, uint32_t node, float share,
                           const hg_subtree *source) {
    const hg_subtree *subtree = hg_relax_subtree(relax, node);
    if (share == 0) return true;
    if (!subtree->has_one_slot) {
        add_subtree_demand(subtree, share, source->demand);
    } else if (relax->graph->nodes[node].kind != HG_SETTING) {
        return false;
    } else if (subtree->active_count > 0) {
        hg_tiles tiles = hg_relax_single_line(relax, subtree);
        add_line_demand(&tiles, subtree->live,
                        share * relax->nodes[subtree->active[0]].extrapolated, source->prices,
                        source->demand);
    }
    return true;
}

static void add_demand(const hg_relax *relax, uint32_t node, const hg_subtree *source) {
    const hg_subtree *subtree = hg_relax_subtree(relax, node);
    float share = relax->nodes[node].extrapolated;
    while (subtree->has_one_slot && hg_kind_is_above_landings(relax->graph->nodes[node].kind) &&
           subtree->active_count > 0) {
        node = subtree->active[0];
        subtree = hg_relax_subtree(relax, node);
        share *= relax->nodes[node].extrapolated;
    }
    if (add_own_demand(relax, node, share, source)) return;
    for (const uint32_t *setting = subtree->active;
         setting < subtree->active + subtree->active_count; setting++)
        add_own_demand(relax, *setting, share * relax->nodes[*setting].extrapolated, source);
}

HG_VECTORISED static void step_above_settings(hg_relax *relax, uint32_t node) {
    const hg_subtree *subtree = hg_relax_subtree(relax, node);
    relax->nodes[node].value += move_shares(relax, subtree);
    if (!subtree->has_one_slot) {
        for (size_t n = 0; n < subtree->live.count; n++)
            subtree->demand[subtree->live.items[n]] = hg_tile_of(0);
        for (size_t i = 0; i < subtree->active_count; i++)
            add_demand(relax, subtree->active[i], subtree);
    }
    finish_node(relax, node, hg_relax_floors(relax, node, NULL));
}

static uint64_t step_landing(hg_relax *relax, uint32_t landing, const hg_relax_scratch *scratch) {
    const hg_subtree *subtree = hg_relax_subtree(relax, landing);
    uint64_t work = 32 + (subtree->has_one_slot ? 0 : 5 * subtree->live.count);
    relax->nodes[landing].value =
        hg_subtree_lift_prices(subtree, subtree->live, hg_relax_floors(relax, landing, NULL));
    for (size_t i = 0; i < subtree->active_count; i++) {
        uint32_t setting = subtree->active[i];
        work += hg_relax_subtree(relax, setting)->has_one_slot
                    ? step_single_line(relax, setting)
                    : step_setting(relax, setting, scratch);
    }
    step_above_settings(relax, landing);
    return work;
}

static void step(hg_relax *relax, float step_size) {
    hg_relax_list_upper(relax, false);
    hg_relax_each_landing(relax, step_landing);
    for (size_t i = relax->upper_count; i-- > 0;)
        step_above_settings(relax, relax->upper[i]);
    hg_relax_move_multipliers(relax, step_size);
}

void hg_relax_run(hg_relax *relax, hg_relax_round round) {
    hg_relax_wake(relax, round);
    step(relax, round.step_size);
    hg_relax_deactivate(relax);
    for (int i = 0; i < round.steps; i++)
        step(relax, round.step_size);
}
