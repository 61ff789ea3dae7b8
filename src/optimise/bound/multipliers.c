#include "optimise/bound/multipliers.h"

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

/* The parcels that a cableway would take at the present prices, as shares of 1 or 0. */
static hg_tiles line_demand(const hg_relax *relax, uint32_t line) {
    const hg_node *node = &relax->graph->nodes[line];
    const hg_relax_scratch *scratch = &relax->scratch[0];
    hg_subtree_spread_prices(hg_relax_subtree(relax, node->parent), scratch);
    const hg_tile *prices = hg_relax_line_prices(relax, line, scratch);
    for (size_t i = 0; i < node->tiles.count; i++)
        for (int k = 0; k < HG_LANES; k++)
            scratch->demand[i].of[k] =
                node->tiles.values[i].of[k] > prices[node->tiles.places[i]].of[k] ? 1 : 0;
    return (hg_tiles){node->tiles.places, scratch->demand, node->tiles.count};
}

static hg_tiles setting_demand(const hg_subtree *setting) {
    return (hg_tiles){setting->places.items, setting->demand, setting->places.count};
}

static void move_surcharges(hg_relax *relax) {
    hg_surcharges *all = &relax->surcharges;
    for (size_t i = 0; i < all->payers.count; i++) {
        uint32_t payer = all->payers.items[i];
        float opening = opening_of(relax, payer);
        if (opening == 0) continue;
        hg_tiles demand = relax->graph->nodes[payer].kind == HG_CABLEWAY
                              ? line_demand(relax, payer)
                              : setting_demand(hg_relax_subtree(relax, payer));
        hg_surcharges_note_demand(all, payer, demand, opening);
        relax->work += 3 * demand.count;
    }
    relax->work += all->payers.count;
    for (hg_surcharge *item = all->items; item < all->items + all->count; item++)
        relax->work += hg_surcharge_move(item, opening_of(relax, item->node), relax->steps);
}

void hg_relax_move_multipliers(hg_relax *relax, float step_size) {
    move_surcharges(relax);
    move_conflict_multipliers(relax, step_size);
    if (relax->graph->problem->max_landings > 0) move_landing_multiplier(relax, step_size);
}
