/* Prices the further needs. */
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
        relax->nodes[payer].pays = true;
        hg_arena_link(arena, payer, path->items[i]);
        if (surcharge->setting != HG_NONE) continue;
        hg_set_add(&relax->payers, payer);
        for (size_t k = 0; k < places.count; k++) {
            if (places.items[k] < surcharge->first) surcharge->first = places.items[k];
            if (places.items[k] >= surcharge->end) surcharge->end = places.items[k] + 1;
        }
    }
}

static hg_surcharge surcharge_of(const hg_graph *graph, uint32_t earner) {
    if (hg_set_has(&graph->shared, earner) || hg_graph_children(graph, earner).count > 0 ||
        hg_graph_dependants(graph, earner).count == 0)
        return (hg_surcharge){.first = HG_NONE, .setting = HG_NONE};
    uint32_t setting = graph->nodes[hg_graph_dependants(graph, earner).items[0]].parent;
    return (hg_surcharge){.end = (uint32_t)graph->places[setting].count, .setting = setting};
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
            hg_relax_subtree(relax, node)->surcharge = surcharge_of(graph, node);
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

static inline uint32_t index_of(const hg_surcharge *surcharge, const hg_relax_scratch *scratch,
                                uint32_t place) {
    return surcharge->setting == HG_NONE ? place - surcharge->first : scratch->indexes[place];
}

HG_VECTORISED void hg_surcharges_add(const hg_relax *relax, uint32_t payer,
                                     const hg_relax_scratch *scratch, hg_tile *prices) {
    hg_group paid = hg_groups_get(&relax->paid, payer), places = relax->graph->places[payer];
    for (size_t n = 0; n < paid.count; n++) {
        const hg_surcharge *surcharge = &hg_relax_subtree(relax, paid.items[n])->surcharge;
        for (size_t i = 0; i < places.count; i++) {
            hg_tile extra = surcharge->prices[index_of(surcharge, scratch, places.items[i])];
            float *price = prices[places.items[i]].of;
            HG_EACH_LANE(k) {
                /* Knuth's two-sum gives what the sum has lost by rounding. */
                float sum = price[k] + extra.of[k], added = sum - price[k];
                float lost = (price[k] - (sum - added)) + (extra.of[k] - added);
                price[k] = sum - (lost < 0 ? fabsf(sum) * FLT_EPSILON : 0);
            }
        }
    }
}

HG_VECTORISED void hg_surcharges_note_local(hg_relax *relax, uint32_t line,
                                            const hg_relax_scratch *scratch,
                                            const hg_tile *prices) {
    const hg_tiles *tiles = &relax->graph->nodes[line].tiles;
    hg_group paid = hg_groups_get(&relax->paid, line);
    float opening = hg_relax_next_opening(relax, line);
    for (size_t n = 0; n < paid.count && opening != 0; n++) {
        hg_surcharge *surcharge = &hg_relax_subtree(relax, paid.items[n])->surcharge;
        if (surcharge->setting == HG_NONE) continue;
        surcharge->has_demand = true;
        for (size_t i = 0; i < tiles->count; i++) {
            const float *value = tiles->values[i].of, *price = prices[tiles->places[i]].of;
            float *sum = surcharge->demand[scratch->indexes[tiles->places[i]]].of;
            HG_EACH_LANE(k) {
                sum[k] += value[k] > price[k] ? opening : 0;
            }
        }
    }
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

/* Adds a payer's demand to that of the nodes which it pays, but for the local ones. */
HG_VECTORISED static void note_demand(hg_relax *relax, uint32_t payer) {
    float opening = hg_relax_next_opening(relax, payer);
    if (opening == 0) return;
    hg_group paid = hg_groups_get(&relax->paid, payer), places = relax->graph->places[payer];
    const hg_tile *demand = demand_of(relax, payer);
    for (size_t n = 0; n < paid.count; n++) {
        hg_surcharge *surcharge = &hg_relax_subtree(relax, paid.items[n])->surcharge;
        if (surcharge->setting != HG_NONE) continue;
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
HG_VECTORISED static uint64_t move_surcharge(const hg_relax *relax, hg_surcharge *surcharge,
                                             float opening) {
    if (!surcharge->has_demand && opening == 0) return 1;
    size_t count = surcharge->end - surcharge->first;
    uint32_t owner = surcharge->setting == HG_NONE ? relax->root : surcharge->setting;
    const uint32_t *places = hg_relax_subtree(relax, owner)->places.items + surcharge->first;
    double incomes[HG_LANES] = {0};
    hg_tile weight = {{0}};
    for (size_t i = 0; i < count; i++) {
        hg_tile step = relax->steps[places[i]], demand = surcharge->demand[i];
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

void hg_surcharges_move(hg_relax *relax) {
    for (size_t i = 0; i < relax->payers.count; i++)
        note_demand(relax, relax->payers.items[i]);
    relax->work += relax->payers.count;
    for (size_t i = 0; i < relax->earners.count; i++) {
        uint32_t node = relax->earners.items[i];
        relax->work += move_surcharge(relax, &hg_relax_subtree(relax, node)->surcharge,
                                      hg_relax_next_opening(relax, node));
    }
}
