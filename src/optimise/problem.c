#include "optimise/problem.h"

#include "base/plane.h"

#include <string.h>

const char *const hg_node_kind_names[HG_NODE_KINDS] = {"road", "shared", "landing", "setting",
                                                       "cableway"};

void hg_problem_free(hg_problem *problem) {
    free(problem->parcels.items);
    free(problem->nodes.items);
    free(problem->conflicts.items);
    hg_pool_free(&problem->pool);
    *problem = (hg_problem){0};
}

bool hg_problem_add_need(hg_problem *problem, uint32_t node, uint32_t needed, hg_error *error) {
    hg_node *nodes = problem->nodes.items, *own = &nodes[node];
    if (nodes[needed].kind == HG_CABLEWAY)
        return HG_REFUSE(error, "nothing can need a cableway; name its setting instead");
    if (needed >= node)
        return HG_REFUSE(error, "what is needed must be declared before what needs it");
    for (size_t i = 0; i < hg_node_need_count(own); i++)
        if (hg_node_need(own, i) == needed) return true;
    if (own->parent == HG_NONE && hg_kind_is_above_landings(nodes[needed].kind)) {
        own->parent = needed;
        return true;
    }
    size_t count = own->further_count;
    if ((count & (count - 1)) == 0) { /* the array is full at 0 and at each power of two */
        uint32_t *larger;
        if (!HG_POOL_ARRAY(&problem->pool, larger, count ? 2 * count : 1, error)) return false;
        if (count > 0) memcpy(larger, own->further, count * sizeof *larger);
        own->further = larger;
    }
    own->further[own->further_count++] = needed;
    return true;
}

/* Multiplies `parts` by ten until the amount is a whole number of 1 / `parts`, or that is too fine.
 */
static void refine_resolution(double amount, double *parts) {
    if (amount == HG_MUST) return;
    while (*parts <= 1000 && amount != rint(amount * *parts) / *parts)
        *parts *= 10;
}

double hg_problem_resolution(const hg_problem *problem) {
    double parts = 1;
    for (size_t i = 0; i < problem->parcels.count; i++)
        refine_resolution(problem->parcels.items[i].leave, &parts);
    for (size_t i = 0; i < problem->nodes.count; i++) {
        const hg_node *node = &problem->nodes.items[i];
        if (node->tiles.count > 0 && !node->yards) return 0;
        refine_resolution(node->cost, &parts);
        for (size_t k = 0; k < node->yard_count; k++)
            refine_resolution(node->yards[k].value, &parts);
    }
    return parts <= 1000 ? 1 / parts : 0;
}

bool hg_problem_next_yard(const hg_problem *problem, size_t line, hg_yard_walk *walk) {
    const hg_node *node = &problem->nodes.items[line];
    if (node->yards) {
        if (walk->tiles.next == node->yard_count) return false;
        walk->yard = node->yards[walk->tiles.next++];
        return true;
    }
    if (!hg_tiles_next(&node->tiles, &walk->tiles)) return false;
    const hg_problem_parcel *parcel = &problem->parcels.items[walk->tiles.parcel];
    double cost = hg_max(0, -walk->tiles.value - parcel->volume_m3 * node->haul_m3);
    walk->yard = (hg_yard){parcel->base + walk->tiles.value, (float)cost, walk->tiles.parcel};
    return true;
}
