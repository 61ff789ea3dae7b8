/* Works out the bound that the present prices prove. */
#include "optimise/bound/relax.h"

#include "base/plane.h"

static double value_of(const hg_relax *relax, uint32_t node) {
    return relax->nodes[node].fixing == HG_SHUT ? -INFINITY : relax->nodes[node].value;
}

/* What the best of one slot's children brings. If one is fixed open, the others are shut. */
static double slot_value(const hg_relax *relax, const hg_subtree *subtree, const uint32_t *children,
                         size_t count) {
    double best = -INFINITY;
    bool may_stay_empty = !subtree->needs_child;
    for (size_t i = 0; i < count; i++) {
        best = hg_max(best, value_of(relax, children[i]));
        if (relax->nodes[children[i]].fixing == HG_OPEN) may_stay_empty = false;
    }
    return may_stay_empty ? hg_max(0, best) : best;
}

/* What a node earns besides the excess of its prices: its children, and its surcharges. */
static double earnings(const hg_relax *relax, uint32_t node) {
    const hg_subtree *subtree = hg_relax_subtree(relax, node);
    double sum = 0;
    for (size_t first = 0, size; first < subtree->child_count; first += size) {
        size = hg_relax_slot_size(relax, subtree->children + first, subtree->child_count - first);
        sum += slot_value(relax, subtree, subtree->children + first, size);
    }
    return sum + subtree->surcharge.income;
}

/* Starts each value at its cost and multipliers, and gives what the rules' limits are worth at
 * these. They are summed anew, since the steps keep them in floats. */
static double charge_multipliers(hg_relax *relax) {
    const hg_problem *problem = relax->graph->problem;
    double refund = (double)relax->landing_multiplier * (double)problem->max_landings;
    for (uint32_t node = 0; node < relax->root; node++) {
        const hg_node *own = &relax->graph->nodes[node];
        relax->nodes[node].value =
            -own->cost - (own->kind == HG_LANDING ? relax->landing_multiplier : 0);
    }
    for (size_t i = 0; i < problem->conflicts.count; i++) {
        relax->nodes[problem->conflicts.items[i].a].value -= relax->conflict_multipliers[i];
        relax->nodes[problem->conflicts.items[i].b].value -= relax->conflict_multipliers[i];
        refund += relax->conflict_multipliers[i];
    }
    return refund;
}

static uint64_t prove_single_line(hg_relax *relax, uint32_t setting) {
    const hg_subtree *subtree = hg_relax_subtree(relax, setting);
    hg_tiles tiles = hg_relax_single_line(relax, subtree);
    relax->nodes[subtree->children[0]].value +=
        hg_tiles_exact_gain(&tiles, hg_relax_subtree(relax, subtree->source)->prices);
    relax->nodes[setting].value += earnings(relax, setting);
    return 16 + tiles.count;
}

static uint64_t prove_setting(hg_relax *relax, uint32_t setting, const hg_relax_scratch *scratch) {
    const hg_subtree *subtree = hg_relax_subtree(relax, setting);
    if (subtree->has_one_slot) return prove_single_line(relax, setting);
    uint64_t work = 3 * subtree->places.count + subtree->child_count;
    relax->nodes[setting].value += hg_subtree_lift_prices(
        subtree, hg_relax_all_tiles(relax, subtree), hg_relax_floors(relax, setting, scratch));
    hg_subtree_spread_prices(subtree, scratch);
    for (size_t i = 0; i < subtree->child_count; i++) {
        uint32_t line = subtree->children[i];
        if (relax->nodes[line].fixing == HG_SHUT) continue;
        relax->nodes[line].value += hg_tiles_exact_gain(&relax->graph->nodes[line].tiles,
                                                        hg_relax_line_prices(relax, line, scratch));
        work += 8 + relax->graph->nodes[line].tiles.count;
    }
    relax->nodes[setting].value += earnings(relax, setting);
    return work;
}

static uint64_t prove_landing(hg_relax *relax, uint32_t landing, const hg_relax_scratch *scratch) {
    const hg_subtree *subtree = hg_relax_subtree(relax, landing);
    uint64_t work = 16 + 2 * subtree->places.count;
    relax->nodes[landing].value += hg_subtree_lift_prices(
        subtree, hg_relax_all_tiles(relax, subtree), hg_relax_floors(relax, landing, NULL));
    for (size_t i = 0; i < subtree->child_count; i++)
        if (relax->nodes[subtree->children[i]].fixing != HG_SHUT)
            work += prove_setting(relax, subtree->children[i], scratch);
    relax->nodes[landing].value += earnings(relax, landing);
    return work;
}

double hg_relax_prove(hg_relax *relax) {
    const hg_graph *graph = relax->graph;
    double bound = charge_multipliers(relax);
    hg_relax_list_upper(relax, true);
    hg_relax_each_landing(relax, prove_landing);
    for (size_t i = relax->upper_count; i-- > 1;) {
        uint32_t node = relax->upper[i];
        relax->nodes[node].value += earnings(relax, node) - graph->nodes[node].cost;
    }
    for (size_t i = 0; i < graph->parcel_count; i++) {
        const hg_problem_parcel *parcel = &graph->problem->parcels.items[i];
        bound += hg_max(HG_LANE(hg_relax_prices(relax), i), parcel->leave - parcel->base);
    }
    relax->work += graph->node_count + graph->parcel_count;
    return bound + earnings(relax, relax->root);
}

static void add_reduced_costs(const hg_relax *relax, uint32_t node, double inherited,
                              double *reduced_costs) {
    const hg_subtree *subtree = hg_relax_subtree(relax, node);
    for (size_t first = 0, size; first < subtree->child_count; first += size) {
        const uint32_t *children = subtree->children + first;
        size = hg_relax_slot_size(relax, children, subtree->child_count - first);
        double best = slot_value(relax, subtree, children, size);
        for (size_t i = 0; i < size; i++) {
            double value = value_of(relax, children[i]);
            reduced_costs[children[i]] = value == -INFINITY ? INFINITY : inherited + best - value;
        }
    }
}

void hg_relax_reduced_costs(const hg_relax *relax, double *reduced_costs) {
    add_reduced_costs(relax, relax->root, 0, reduced_costs);
    for (uint32_t node = 0; node < relax->root; node++)
        if (relax->nodes[node].subtree != HG_NONE)
            add_reduced_costs(relax, node, reduced_costs[node], reduced_costs);
}
