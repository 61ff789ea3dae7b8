/* Prices the rules that cut across the tree of parents: conflicts, and the limit on landings. */
#include "optimise/bound/relax.h"

static void move_conflict_multipliers(hg_relax *relax, float step_size) {
    const hg_conflict *conflicts = relax->graph->problem->conflicts.items;
    size_t count = relax->graph->problem->conflicts.count;
    for (size_t i = 0; i < count; i++)
        relax->nodes[conflicts[i].a].multiplier = relax->nodes[conflicts[i].b].multiplier = 0;
    for (size_t i = 0; i < count; i++) {
        hg_relaxed_node *a = &relax->nodes[conflicts[i].a], *b = &relax->nodes[conflicts[i].b];
        float *multiplier = &relax->conflict_multipliers[i];
        float excess = hg_relax_next_opening(relax, conflicts[i].a) +
                       hg_relax_next_opening(relax, conflicts[i].b) - 1;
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
        float opening = hg_maxf(0, hg_relax_next_opening(relax, relax->landings[i]));
        sum += opening;
        weight += opening * relax->nodes[relax->landings[i]].weight;
    }
    float limit = (float)relax->graph->problem->max_landings, most = hg_maxf(sum, limit);
    float step = (weight / most + step_size * relax->landing_multiplier) / most;
    relax->landing_multiplier = hg_maxf(0, relax->landing_multiplier + step * (sum - limit));
}

void hg_relax_move_multipliers(hg_relax *relax, float step_size) {
    hg_surcharges_move(relax);
    move_conflict_multipliers(relax, step_size);
    if (relax->graph->problem->max_landings > 0) move_landing_multiplier(relax, step_size);
}
