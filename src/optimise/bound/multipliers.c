/* Prices the rules that cut across the tree of parents: further needs, conflicts, and the limit on
 * landings. */
#include "optimise/bound/relax.h"

#include <float.h>

/* Links a setting or cableway to the nodes that it pays. The sets are scratch. */
static void link_payer(hg_relax *relax, uint32_t payer, hg_set *path, hg_set *above,
                       hg_arena *arena) {
    const hg_node *nodes = relax->graph->nodes;
    hg_group places = relax->graph->places[payer];
    hg_set_clear(above);
    if (nodes[payer].kind == HG_CABLEWAY)
        hg_graph_needs(relax->graph, nodes[payer].parent, NULL, above);
    hg_graph_needs(relax->graph, payer, NULL, path);
    for (size_t i = 0; i < path->count; i++) {
        if (!relax->nodes[path->items[i]].earns || hg_set_has(above, path->items[i])) continue;
        hg_surcharge *surcharge = &hg_relax_subtree(relax, path->items[i])->surcharge;
        for (size_t k = 0; k < places.count; k++) {
            if (places.items[k] < surcharge->first) surcharge->first = places.items[k];
            if (places.items[k] >= surcharge->end) surcharge->end = places.items[k] + 1;
        }
        relax->nodes[payer].pays = true;
        hg_set_add(&relax->payers, payer);
        hg_arena_link(arena, payer, path->items[i]);
    }
}

bool hg_surcharges_start(hg_relax *relax, hg_arena *arena) {
    const hg_graph *graph = relax->graph;
    hg_set path, above;
    if (!hg_arena_set(arena, &path, graph->node_count)) return false;
    if (!hg_arena_set(arena, &above, graph->node_count)) return false;
    if (!hg_arena_set(arena, &relax->payers, graph->node_count)) return false;
    if (!hg_arena_set(arena, &relax->earners, graph->node_count)) return false;
    if (graph->needed.count == 0) return true;
    for (size_t i = 0; i < graph->needed.count; i++)
        for (uint32_t node = graph->needed.items[i]; node != HG_NONE;
             node = graph->nodes[node].parent) {
            relax->nodes[node].earns = true;
            hg_set_add(&relax->earners, node);
            hg_relax_subtree(relax, node)->surcharge.first = HG_NONE;
        }
    for (uint32_t node = 0; node < graph->node_count; node++) {
        const hg_node *own = &graph->nodes[node];
        if (own->kind == HG_CABLEWAY ? own->further_count > 0 : own->kind == HG_SETTING)
            link_payer(relax, node, &path, &above, arena);
    }
    for (size_t i = 0; i < relax->earners.count; i++) {
        hg_surcharge *own = &hg_relax_subtree(relax, relax->earners.items[i])->surcharge;
        if (own->end == 0) own->first = 0;
        if (!HG_ARENA_ARRAY(arena, own->prices, own->end - own->first)) return false;
        if (!HG_ARENA_ARRAY(arena, own->demand, own->end - own->first)) return false;
    }
    return hg_arena_groups(arena, &relax->paid, graph->node_count);
}

HG_VECTORISED void hg_surcharges_add(const hg_relax *relax, uint32_t payer, hg_tile *prices) {
    hg_group paid = hg_groups_get(&relax->paid, payer), places = relax->graph->places[payer];
    for (size_t n = 0; n < paid.count; n++) {
        const hg_surcharge *surcharge = &hg_relax_subtree(relax, paid.items[n])->surcharge;
        for (size_t i = 0; i < places.count; i++) {
            hg_tile extra = surcharge->prices[places.items[i] - surcharge->first];
            float *price = prices[places.items[i]].of;
            HG_EACH_LANE(k) {
                float sum = price[k] + extra.of[k], lower = sum - fabsf(sum) * FLT_EPSILON;
                price[k] = (double)sum > (double)price[k] + (double)extra.of[k] ? lower : sum;
            }
        }
    }
}

/* How far a node is open, one step further on. */
static float opening_of(const hg_relax *relax, uint32_t node) {
    float opening = relax->nodes[node].extrapolated;
    if (relax->nodes[node].fixing == HG_SHUT || relax->nodes[node].share == 0) return 0;
    while ((node = relax->graph->nodes[node].parent) != HG_NONE)
        opening *= relax->nodes[node].share;
    return opening;
}

static void move_conflict_multipliers(hg_relax *relax, float step_size) {
    const hg_conflict *conflicts = relax->graph->problem->conflicts.items;
    size_t count = relax->graph->problem->conflicts.count;
    for (size_t i = 0; i < count; i++)
        relax->nodes[conflicts[i].a].multiplier = relax->nodes[conflicts[i].b].multiplier = 0;
    for (size_t i = 0; i < count; i++) {
        hg_relaxed_node *a = &relax->nodes[conflicts[i].a], *b = &relax->nodes[conflicts[i].b];
        float *multiplier = &relax->conflict_multipliers[i];
        float excess = opening_of(relax, conflicts[i].a) + opening_of(relax, conflicts[i].b) - 1;
        *multiplier = hg_maxf(
            0, *multiplier + excess * ((a->weight + b->weight) / 4 + step_size * *multiplier));
        a->multiplier += *multiplier;
        b->multiplier += *multiplier;
    }
    relax->work += 16 * count;
}

static void move_landing_multiplier(hg_relax *relax, float step_size) {
    float sum = 0, weight = 0;
    for (size_t i = 0; i < relax->landing_count; i++) {
        float opening = hg_maxf(0, opening_of(relax, relax->landings[i]));
        sum += opening;
        weight += opening * relax->nodes[relax->landings[i]].weight;
    }
    float limit = (float)relax->graph->problem->max_landings, most = hg_maxf(sum, limit);
    float step = (weight / most + step_size * relax->landing_multiplier) / most;
    relax->landing_multiplier = hg_maxf(0, relax->landing_multiplier + step * (sum - limit));
}

/* The shares of its parcels that a payer would take at the present prices, by its own tiles. */
static const hg_tile *demand_of(const hg_relax *relax, uint32_t payer) {
    const hg_node *node = &relax->graph->nodes[payer];
    const hg_relax_scratch *scratch = &relax->scratch[0];
    if (node->kind == HG_SETTING) return hg_relax_subtree(relax, payer)->demand;
    hg_subtree_spread_prices(hg_relax_subtree(relax, node->parent), scratch);
    const hg_tile *prices = hg_relax_line_prices(relax, payer, scratch);
    for (size_t i = 0; i < node->tiles.count; i++)
        for (int k = 0; k < HG_LANES; k++)
            scratch->demand[i].of[k] =
                node->tiles.values[i].of[k] > prices[node->tiles.places[i]].of[k] ? 1 : 0;
    return scratch->demand;
}

/* Adds a payer's demand to that of the nodes which it pays. */
HG_VECTORISED static void note_demand(hg_relax *relax, uint32_t payer) {
    float opening = opening_of(relax, payer);
    if (opening == 0) return;
    hg_group paid = hg_groups_get(&relax->paid, payer), places = relax->graph->places[payer];
    const hg_tile *demand = demand_of(relax, payer);
    for (size_t n = 0; n < paid.count; n++) {
        hg_surcharge *surcharge = &hg_relax_subtree(relax, paid.items[n])->surcharge;
        surcharge->has_demand = true;
        for (size_t i = 0; i < places.count; i++) {
            float *sum = surcharge->demand[places.items[i] - surcharge->first].of;
            HG_EACH_LANE(k) {
                sum[k] += opening * demand[i].of[k];
            }
        }
    }
    relax->work += 3 * places.count;
}

/* Raises the prices where the demand exceeds the node's opening, lowers the others, and forgets the
 * demand. Returns its work. */
HG_VECTORISED static uint64_t move_surcharge(hg_surcharge *surcharge, float opening,
                                             const hg_tile *steps) {
    if (!surcharge->has_demand && opening == 0) return 1;
    size_t count = surcharge->end - surcharge->first;
    double incomes[HG_LANES] = {0};
    hg_tile weight = {{0}};
    for (size_t i = 0; i < count; i++) {
        hg_tile step = steps[surcharge->first + i], demand = surcharge->demand[i];
        float *price = surcharge->prices[i].of;
        HG_EACH_LANE(k) {
            weight.of[k] += hg_maxf(price[k], demand.of[k]) > 0 ? step.of[k] : 0;
            price[k] = hg_maxf(0, price[k] + step.of[k] * (hg_minf(demand.of[k], 2) - opening));
            incomes[k] += price[k];
        }
        surcharge->demand[i] = hg_tile_of(0);
    }
    surcharge->has_demand = false;
    surcharge->weight = hg_tile_sum(&weight);
    surcharge->income = 0;
    for (int k = 0; k < HG_LANES; k++)
        surcharge->income += incomes[k];
    return 4 * count;
}

void hg_relax_move_multipliers(hg_relax *relax, float step_size) {
    for (size_t i = 0; i < relax->payers.count; i++)
        note_demand(relax, relax->payers.items[i]);
    relax->work += relax->payers.count;
    for (size_t i = 0; i < relax->earners.count; i++) {
        uint32_t node = relax->earners.items[i];
        relax->work += move_surcharge(&hg_relax_subtree(relax, node)->surcharge,
                                      opening_of(relax, node), relax->steps);
    }
    move_conflict_multipliers(relax, step_size);
    if (relax->graph->problem->max_landings > 0) move_landing_multiplier(relax, step_size);
}
