/* One step of the relaxation: shares rise with a node's value, and prices with the shares that
 * claim a parcel (after Chambolle and Pock 2011). A node's children are worked on as if it were
 * open, so its value is ready before it has any share. */
#include "optimise/bound/relax.h"

#include "base/plane.h"
#include "base/vector.h"

#include <string.h>

/* How far a share moves for a value of one `weight`. */
static const float GAIN = 0.05F;

/* A node without a share sleeps if it trails by this many weights. */
static const float SLEEP = 1;

/* Near-twin cableways gain their shares together, and would throw a price far up. */
static const float MOST_FLOW = 2;

static const float MEMORY = 0.95F; /* of a mean share, from step to step */

static float gain_of(const hg_relax *relax, uint32_t node) {
    return GAIN / (relax->nodes[node].weight + (float)(1e3 * relax->tree->tolerance));
}

static void set_share(hg_relaxed *node, float share) {
    node->lead = 2 * share - node->share;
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
            const hg_relaxed *node = &relax->nodes[slot[i]];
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
        is_full = is_full || relax->nodes[slot[i]].fixing == HG_OPEN;
    }
    double level = count > 1 ? slot_level(relax, slot, count, is_full) : is_full ? -INFINITY : 0;
    for (size_t i = 0; i < count; i++) {
        hg_relaxed *node = &relax->nodes[slot[i]];
        double share = node->value > -INFINITY
                           ? node->share + gain_of(relax, slot[i]) * (node->value - level)
                           : 0;
        set_share(node, (float)hg_min(1, hg_max(0, share)));
    }
    return is_full ? best : hg_max(0, best);
}

/* Moves the shares of a node's children, and gives what they bring. */
static double move_shares(hg_relax *relax, const hg_market *market) {
    double sum = market->needs_child && market->awake_count == 0 ? -INFINITY : 0;
    for (size_t first = 0, size; first < market->awake_count; first += size) {
        size = hg_relax_slot_size(relax, market->awake + first, market->awake_count - first);
        sum += move_slot(relax, market->awake + first, size, market->needs_child);
    }
    return sum;
}

/* Turns the flows in `claims` into prices and claims. `up` is NULL at the root. */
HG_VECTORISED static float move_prices(const hg_market *market, const hg_tile *floors,
                                       const uint32_t *up, const hg_tile *steps) {
    hg_tile weight = {{0}}, *prices = market->prices, *claims = market->claims;

    for (size_t i = 0; i < market->places.count; i++) {
        hg_tile step = steps[market->places.items[i]], floor = floors[up ? up[i] : i];
        hg_tile price = prices[i], claim = claims[i];
        HG_EACH_LANE(k) {
            float moved = price.of[k] - step.of[k] * (1 - hg_minf(claim.of[k], MOST_FLOW));
            claim.of[k] = hg_minf(1, claim.of[k] + (price.of[k] - floor.of[k]) / step.of[k]);
            price.of[k] = hg_maxf(floor.of[k], moved);
            weight.of[k] += step.of[k] * hg_maxf(0, claim.of[k]);
        }
        prices[i] = price;
        claims[i] = claim;
    }
    return hg_tile_sum(&weight);
}

static void finish_node(hg_relax *relax, uint32_t node) {
    const hg_market *market = hg_relax_market(relax, node);
    hg_relaxed *own = &relax->nodes[node];
    if (node == relax->root) {
        move_prices(market, relax->floors, NULL, relax->steps);
        return;
    }
    const hg_node *stated = &relax->tree->nodes[node];
    own->value -= stated->cost + (stated->kind == HG_LANDING ? relax->landing_toll : 0);
    own->weight = 0;
    for (size_t i = 0; market->has_one_slot && i < market->awake_count; i++)
        own->weight += relax->nodes[market->awake[i]].share * relax->nodes[market->awake[i]].weight;
    if (!market->has_one_slot)
        own->weight = move_prices(market, hg_relax_market(relax, market->source)->prices,
                                  market->up, relax->steps);
}

/* `indexes` has the place of each of its tiles in `prices`. */
HG_VECTORISED static void value_line(hg_relax *relax, uint32_t line, const hg_tile *prices,
                                     const uint32_t *indexes) {
    const hg_node *node = &relax->tree->nodes[line];
    const hg_tile *steps = relax->steps;
    hg_tile gain = {{0}}, weight = {{0}};
    for (size_t i = 0; i < node->tiles.count; i++) {
        const float *value = node->tiles.values[i].of, *price = prices[indexes[i]].of,
                    *step = steps[node->tiles.places[i]].of;
        HG_EACH_LANE(k) {
            float excess = value[k] - price[k], size = step[k];
            gain.of[k] += hg_maxf(excess, 0);
            weight.of[k] += excess > -size ? size : 0;
        }
    }
    relax->nodes[line].value = hg_tile_sum(&gain) - node->cost - relax->nodes[line].toll;
    relax->nodes[line].weight = hg_tile_sum(&weight);
}

HG_VECTORISED static void add_line_flow(const hg_tiles *tiles, float share, const hg_tile *prices,
                                        hg_tile *flows) {
    for (size_t i = 0; i < tiles->count; i++) {
        const float *value = tiles->values[i].of, *price = prices[tiles->places[i]].of;
        float *flow = flows[tiles->places[i]].of;
        HG_EACH_LANE(k) {
            flow[k] += value[k] > price[k] ? share : 0;
        }
    }
}

HG_VECTORISED static uint64_t step_setting(hg_relax *relax, uint32_t setting, hg_tile *scratch) {
    const hg_market *market = hg_relax_market(relax, setting);
    hg_tile *prices = scratch, *flows = scratch + relax->tree->tile_count;
    uint64_t work = 16 + 5 * market->places.count;
    double excess = hg_relax_inherit(relax, setting);
    for (size_t i = 0; i < market->places.count; i++) {
        prices[market->places.items[i]] = market->prices[i];
        flows[market->places.items[i]] = hg_tile_of(0);
    }
    for (size_t i = 0; i < market->awake_count; i++) {
        value_line(relax, market->awake[i], prices,
                   relax->tree->nodes[market->awake[i]].tiles.places);
        work += 16 + 2 * relax->tree->nodes[market->awake[i]].tiles.count;
    }
    relax->nodes[setting].value = excess + move_shares(relax, market);
    for (size_t i = 0; i < market->awake_count; i++) {
        float lead = relax->nodes[market->awake[i]].lead;
        if (lead != 0)
            add_line_flow(&relax->tree->nodes[market->awake[i]].tiles, lead, prices, flows);
    }
    for (size_t i = 0; i < market->places.count; i++)
        market->claims[i] = flows[market->places.items[i]];
    finish_node(relax, setting);
    return work;
}

static uint64_t step_lone_setting(hg_relax *relax, uint32_t setting) {
    const hg_market *market = hg_relax_market(relax, setting);
    if (market->awake_count > 0)
        value_line(relax, market->awake[0], hg_relax_market(relax, market->source)->prices,
                   market->up);
    relax->nodes[setting].value = move_shares(relax, market);
    finish_node(relax, setting);
    return 32 + 2 * market->places.count;
}

HG_VECTORISED static void add_claims(const hg_market *lower, float share, hg_tile *flows) {
    for (size_t i = 0; i < lower->places.count; i++) {
        float *flow = flows[lower->up[i]].of;
        const float *claim = lower->claims[i].of;
        HG_EACH_LANE(k) {
            flow[k] += share * claim[k];
        }
    }
}

/* Adds what a node takes to the flows in its source's `claims`. */
// NOLINTNEXTLINE(misc-no-recursion): only from a landing to its settings
static void add_flow(const hg_relax *relax, uint32_t node, float share, const hg_market *source) {
    const hg_market *market = hg_relax_market(relax, node);
    share *= relax->nodes[node].lead;
    while (market->has_one_slot && hg_kind_is_above_landings(relax->tree->nodes[node].kind) &&
           market->awake_count > 0) {
        node = market->awake[0];
        market = hg_relax_market(relax, node);
        share *= relax->nodes[node].lead;
    }
    if (share == 0) return;
    if (!market->has_one_slot) {
        add_claims(market, share, source->claims);
    } else if (relax->tree->nodes[node].kind != HG_SETTING) {
        for (size_t i = 0; i < market->awake_count; i++)
            add_flow(relax, market->awake[i], share, source);
    } else if (market->awake_count > 0) {
        hg_tiles tiles = hg_relax_lone_tiles(relax, market);
        add_line_flow(&tiles, share * relax->nodes[market->awake[0]].lead, source->prices,
                      source->claims);
    }
}

static void step_above_settings(hg_relax *relax, uint32_t node) {
    const hg_market *market = hg_relax_market(relax, node);
    relax->nodes[node].value += move_shares(relax, market);
    if (!market->has_one_slot)
        memset(market->claims, 0, market->places.count * sizeof *market->claims);
    for (size_t i = 0; !market->has_one_slot && i < market->awake_count; i++)
        add_flow(relax, market->awake[i], 1, market);
    finish_node(relax, node);
}

static uint64_t step_landing(hg_relax *relax, uint32_t landing, hg_tile *scratch) {
    const hg_market *market = hg_relax_market(relax, landing);
    uint64_t work = 32 + (market->has_one_slot ? 0 : 5 * market->places.count);
    relax->nodes[landing].value = hg_relax_inherit(relax, landing);
    for (size_t i = 0; i < market->awake_count; i++) {
        uint32_t setting = market->awake[i];
        work += hg_relax_market(relax, setting)->has_one_slot
                    ? step_lone_setting(relax, setting)
                    : step_setting(relax, setting, scratch);
    }
    step_above_settings(relax, landing);
    return work;
}

static void step(hg_relax *relax, float pace) {
    hg_relax_descend(relax, false);
    hg_relax_each_landing(relax, step_landing);
    for (size_t i = relax->upper_count; i-- > 0;)
        step_above_settings(relax, relax->upper[i]);
    hg_relax_move_tolls(relax, pace);
}

static void wake_all(hg_relax *relax, hg_market *market) {
    market->awake_count = 0;
    for (size_t i = 0; i < market->member_count; i++) {
        hg_relaxed *member = &relax->nodes[market->members[i]];
        if (member->fixing != HG_SHUT)
            market->awake[market->awake_count++] = market->members[i];
        else
            member->share = 0;
    }
}

static void let_sleep(hg_relax *relax, hg_market *market) {
    uint32_t kept = 0;
    for (size_t first = 0, size; first < market->awake_count; first += size) {
        const uint32_t *slot = market->awake + first;
        double best = market->needs_child ? -INFINITY : 0;
        size = hg_relax_slot_size(relax, slot, market->awake_count - first);
        for (size_t i = 0; size > 1 && i < size; i++)
            best = hg_max(best, relax->nodes[slot[i]].value);
        for (size_t i = 0; i < size; i++) {
            hg_relaxed *node = &relax->nodes[slot[i]];

            if (node->share > 0 || node->value > best - SLEEP * node->weight)
                market->awake[kept++] = slot[i];
            else
                node->mean_share /= 2;
        }
    }
    market->awake_count = kept;
}

static void set_steps(hg_relax *relax, float pace) {
    const hg_tile *prices = hg_relax_prices(relax);
    for (size_t place = 0; place < relax->tree->tile_count; place++) {
        const float *most = relax->tree->most[place].of, *first = relax->first_depths[place].of;
        HG_EACH_LANE(k) {
            relax->steps[place].of[k] =
                pace * (hg_maxf(0, most[k] - prices[place].of[k]) + first[k]);
        }
    }
}

void hg_relax_run(hg_relax *relax, float pace, int count) {
    size_t market_count = relax->nodes[relax->root].market + (size_t)1;
    set_steps(relax, pace);
    for (size_t i = 0; i < market_count; i++)
        wake_all(relax, &relax->markets[i]);
    step(relax, pace);
    for (size_t i = 0; i < market_count; i++)
        let_sleep(relax, &relax->markets[i]);
    relax->work += 2 * relax->tree->node_count;
    for (int i = 0; i < count; i++)
        step(relax, pace);
}
