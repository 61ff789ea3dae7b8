/* Prices the rules that cut across the tree: conflicts, and the limit on landings. */
#include "optimise/bound/relax.h"

static float opening_of(const hg_relax *relax, uint32_t node) {
    float opening = relax->nodes[node].lead;
    if (relax->nodes[node].fixing == HG_SHUT || relax->nodes[node].share == 0) return 0;
    while ((node = relax->tree->nodes[node].parent) != HG_NONE)
        opening *= relax->nodes[node].share;
    return opening;
}

static void move_conflict_tolls(hg_relax *relax, float pace) {
    const hg_conflict *conflicts = relax->tree->problem->conflicts.items;
    size_t count = relax->tree->problem->conflicts.count;
    for (size_t i = 0; i < count; i++)
        relax->nodes[conflicts[i].a].toll = relax->nodes[conflicts[i].b].toll = 0;
    for (size_t i = 0; i < count; i++) {
        hg_relaxed *a = &relax->nodes[conflicts[i].a], *b = &relax->nodes[conflicts[i].b];
        float *toll = &relax->conflict_tolls[i];
        float excess = opening_of(relax, conflicts[i].a) + opening_of(relax, conflicts[i].b) - 1;
        *toll = hg_maxf(0, *toll + excess * ((a->weight + b->weight) / 4 + pace * *toll));
        a->toll += *toll;
        b->toll += *toll;
    }
    relax->work += 16 * count;
}

static void move_landing_toll(hg_relax *relax, float pace) {
    float sum = 0, weight = 0;
    for (size_t i = 0; i < relax->landing_count; i++) {
        float opening = hg_maxf(0, opening_of(relax, relax->landings[i]));
        sum += opening;
        weight += opening * relax->nodes[relax->landings[i]].weight;
    }
    float limit = (float)relax->tree->problem->max_landings, most = hg_maxf(sum, limit);
    float step = (weight / most + pace * relax->landing_toll) / most;
    relax->landing_toll = hg_maxf(0, relax->landing_toll + step * (sum - limit));
}

void hg_relax_move_tolls(hg_relax *relax, float pace) {
    move_conflict_tolls(relax, pace);
    if (relax->tree->problem->max_landings > 0) move_landing_toll(relax, pace);
}
