/* Works out the bound that the present prices prove. */
#include "optimise/bound/relax.h"

#include "base/plane.h"

static double value_of(const hg_relax *relax, uint32_t node) {
    return relax->nodes[node].fixing == HG_SHUT ? -INFINITY : relax->nodes[node].value;
}

/* What the best of one slot's children brings. An open one has no rival that is not shut. */
static double slot_value(const hg_relax *relax, const hg_market *market, const uint32_t *children,
                         size_t count) {
    double best = -INFINITY;
    bool may_stay_empty = !market->needs_child;
    for (size_t i = 0; i < count; i++) {
        best = hg_max(best, value_of(relax, children[i]));
        may_stay_empty = may_stay_empty && relax->nodes[children[i]].fixing != HG_OPEN;
    }
    return may_stay_empty ? hg_max(0, best) : best;
}

static double children_value(const hg_relax *relax, uint32_t node) {
    const hg_market *market = hg_relax_market(relax, node);
    double sum = 0;
    for (size_t first = 0, size; first < market->member_count; first += size) {
        size = hg_relax_slot_size(relax, market->members + first, market->member_count - first);
        sum += slot_value(relax, market, market->members + first, size);
    }
    return sum;
}

/* The tolls are summed anew, since the steps keep them in floats. */
static double charge_tolls(hg_relax *relax) {
    const hg_problem *problem = relax->tree->problem;
    double refund = (double)relax->landing_toll * (double)problem->max_landings;
    for (uint32_t node = 0; node < relax->root; node++) {
        const hg_node *own = &relax->tree->nodes[node];
        relax->nodes[node].value = -own->cost - (own->kind == HG_LANDING ? relax->landing_toll : 0);
    }
    for (size_t i = 0; i < problem->conflicts.count; i++) {
        relax->nodes[problem->conflicts.items[i].a].value -= relax->conflict_tolls[i];
        relax->nodes[problem->conflicts.items[i].b].value -= relax->conflict_tolls[i];
        refund += relax->conflict_tolls[i];
    }
    return refund;
}

static uint64_t prove_lone_setting(hg_relax *relax, uint32_t setting) {
    const hg_market *market = hg_relax_market(relax, setting);
    hg_tiles tiles = hg_relax_lone_tiles(relax, market);
    relax->nodes[market->members[0]].value +=
        hg_tiles_exact_gain(&tiles, hg_relax_market(relax, market->source)->prices);
    relax->nodes[setting].value += children_value(relax, setting);
    return 16 + tiles.count;
}

static uint64_t prove_setting(hg_relax *relax, uint32_t setting, hg_tile *prices) {
    const hg_market *market = hg_relax_market(relax, setting);
    if (market->has_one_slot) return prove_lone_setting(relax, setting);
    uint64_t work = 3 * market->places.count + market->member_count;
    relax->nodes[setting].value += hg_relax_inherit(relax, setting);
    for (size_t i = 0; i < market->places.count; i++)
        prices[market->places.items[i]] = market->prices[i];
    for (size_t i = 0; i < market->member_count; i++) {
        uint32_t line = market->members[i];
        if (relax->nodes[line].fixing == HG_SHUT) continue;
        relax->nodes[line].value += hg_tiles_exact_gain(&relax->tree->nodes[line].tiles, prices);
        work += 8 + relax->tree->nodes[line].tiles.count;
    }
    relax->nodes[setting].value += children_value(relax, setting);
    return work;
}

static uint64_t prove_landing(hg_relax *relax, uint32_t landing, hg_tile *scratch) {
    const hg_market *market = hg_relax_market(relax, landing);
    uint64_t work = 16 + 2 * market->places.count;
    relax->nodes[landing].value += hg_relax_inherit(relax, landing);
    for (size_t i = 0; i < market->member_count; i++)
        if (relax->nodes[market->members[i]].fixing != HG_SHUT)
            work += prove_setting(relax, market->members[i], scratch);
    relax->nodes[landing].value += children_value(relax, landing);
    return work;
}

double hg_relax_prove(hg_relax *relax) {
    const hg_tree *tree = relax->tree;
    double bound = charge_tolls(relax);
    hg_relax_descend(relax, true);
    hg_relax_each_landing(relax, prove_landing);
    for (size_t i = relax->upper_count; i-- > 1;) {
        uint32_t road = relax->upper[i];
        relax->nodes[road].value += children_value(relax, road) - tree->nodes[road].cost;
    }
    for (size_t i = 0; i < tree->parcel_count; i++) {
        const hg_problem_parcel *parcel = &tree->problem->parcels.items[i];
        bound += hg_max(HG_LANE(hg_relax_prices(relax), i), parcel->leave - parcel->base);
    }
    relax->work += tree->node_count + tree->parcel_count;
    return bound + children_value(relax, relax->root);
}

static void add_losses(const hg_relax *relax, uint32_t node, double inherited, double *losses) {
    const hg_market *market = hg_relax_market(relax, node);
    for (size_t first = 0, size; first < market->member_count; first += size) {
        const uint32_t *children = market->members + first;
        size = hg_relax_slot_size(relax, children, market->member_count - first);
        double best = slot_value(relax, market, children, size);
        for (size_t i = 0; i < size; i++) {
            double value = value_of(relax, children[i]);
            losses[children[i]] = value == -INFINITY ? INFINITY : inherited + best - value;
        }
    }
}

void hg_relax_losses(const hg_relax *relax, double *losses) {
    add_losses(relax, relax->root, 0, losses);
    for (uint32_t node = 0; node < relax->root; node++)
        if (relax->nodes[node].market != HG_NONE) add_losses(relax, node, losses[node], losses);
}
