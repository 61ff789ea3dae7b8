/* Fixes nodes of the relaxation open or shut, and frees them again. */
#include "optimise/bound/relax.h"

static bool is_open_landing(const hg_relax *relax, uint32_t node) {
    return relax->nodes[node].fixing == HG_OPEN && relax->graph->nodes[node].kind == HG_LANDING;
}

/* Fixes one node. False if it is fixed the other way. */
static bool fix(hg_relax *relax, uint32_t node, hg_fixing fixing) {
    if (relax->nodes[node].fixing != HG_FREE) return relax->nodes[node].fixing == fixing;
    relax->nodes[node].fixing = fixing;
    relax->fixed[relax->fixed_count++] = node;
    relax->open_landings += is_open_landing(relax, node);
    return true;
}

static bool shut_all(hg_relax *relax, hg_group nodes) {
    for (size_t i = 0; i < nodes.count; i++)
        if (!fix(relax, nodes.items[i], HG_SHUT)) return false;
    return true;
}

/* Opens what an open node needs, and shuts what it bars. */
static bool follow_opening(hg_relax *relax, uint32_t node) {
    const hg_graph *graph = relax->graph;
    const hg_node *own = &graph->nodes[node];
    for (size_t i = 0; i < hg_node_need_count(own); i++)
        if (!fix(relax, hg_node_need(own, i), HG_OPEN)) return false;
    if (own->kind != HG_SETTING) return shut_all(relax, hg_groups_get(&graph->conflicts, node));
    hg_group siblings = hg_graph_children(graph, own->parent);
    for (const uint32_t *other = siblings.items; other < siblings.items + siblings.count; other++) {
        if (*other == node || graph->slot_head[*other] != graph->slot_head[node]) continue;
        if (!fix(relax, *other, HG_SHUT)) return false;
    }
    return true;
}

/* A shut node's children are left as they are, since the relaxation never reaches them. */
bool hg_fix(hg_relax *relax, uint32_t node, hg_fixing fixing) {
    size_t next = relax->fixed_count, limit = relax->graph->problem->max_landings;
    if (!fix(relax, node, fixing)) return false;
    for (; next < relax->fixed_count; next++) {
        uint32_t fixed = relax->fixed[next];
        bool holds = relax->nodes[fixed].fixing == HG_OPEN
                         ? follow_opening(relax, fixed)
                         : shut_all(relax, hg_graph_dependants(relax->graph, fixed));
        if (!holds) return false;
    }
    return limit == 0 || relax->open_landings <= limit;
}

void hg_fix_rewind(hg_relax *relax, size_t kept) {
    while (relax->fixed_count > kept) {
        uint32_t node = relax->fixed[--relax->fixed_count];
        relax->open_landings -= is_open_landing(relax, node);
        relax->nodes[node].fixing = HG_FREE;
    }
}

/* Whether the bound would fall by `slack` without a node. That is never known of a setting, because
 * another of its slot could take its place. */
static bool is_indispensable(const hg_relax *relax, uint32_t node, double reduced_cost,
                             double slack) {
    if (relax->graph->nodes[node].kind == HG_SETTING || reduced_cost == INFINITY) return false;
    return relax->nodes[node].value >= slack &&
           relax->nodes[hg_relax_parent(relax, node)].fixing == HG_OPEN;
}

bool hg_fix_by_reduced_costs(hg_relax *relax, const double *reduced_costs, double slack) {
    size_t limit = relax->graph->problem->max_landings;
    for (uint32_t node = 0; node < relax->root; node++) {
        if (is_indispensable(relax, node, reduced_costs[node], slack) &&
            !hg_fix(relax, node, HG_OPEN))
            return false;
        if (relax->nodes[node].fixing != HG_FREE) continue;
        bool is_surplus = relax->graph->nodes[node].kind == HG_LANDING && limit > 0 &&
                          relax->open_landings == limit;
        if (reduced_costs[node] < slack && !is_surplus) continue;
        if (!hg_fix(relax, node, HG_SHUT)) return false;
    }
    relax->work += 2 * relax->graph->node_count;
    return true;
}
