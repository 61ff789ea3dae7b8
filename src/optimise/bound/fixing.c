#include "optimise/bound/fixing.h"

static void fix(hg_relax *relax, uint32_t node, hg_fixing fixing) {
    relax->nodes[node].fixing = fixing;
    relax->fixed[relax->fixed_count++] = node;
    relax->open_landings += fixing == HG_OPEN && relax->graph->nodes[node].kind == HG_LANDING;
}

bool hg_fix_shut(hg_relax *relax, uint32_t node) {
    if (relax->nodes[node].fixing == HG_FREE) fix(relax, node, HG_SHUT);
    return relax->nodes[node].fixing == HG_SHUT;
}

static bool shut_conflicts(hg_relax *relax, uint32_t node) {
    const hg_graph *graph = relax->graph;
    bool is_setting = graph->nodes[node].kind == HG_SETTING;
    hg_group conflicts = is_setting ? hg_graph_children(graph, graph->nodes[node].parent)
                                    : hg_groups_get(&graph->conflicts, node);
    for (size_t i = 0; i < conflicts.count; i++) {
        uint32_t rival = conflicts.items[i];
        if (rival != node && (!is_setting || graph->slot_head[rival] == graph->slot_head[node]) &&
            !hg_fix_shut(relax, rival))
            return false;
    }
    return true;
}

bool hg_fix_open(hg_relax *relax, uint32_t node) {
    size_t limit = relax->graph->problem->max_landings;
    for (; relax->nodes[node].fixing == HG_FREE; node = hg_relax_parent(relax, node)) {
        fix(relax, node, HG_OPEN);
        if (!shut_conflicts(relax, node)) return false;
    }
    return relax->nodes[node].fixing == HG_OPEN && (limit == 0 || relax->open_landings <= limit);
}

void hg_fix_rewind(hg_relax *relax, size_t kept) {
    while (relax->fixed_count > kept) {
        uint32_t node = relax->fixed[--relax->fixed_count];
        relax->open_landings -=
            relax->nodes[node].fixing == HG_OPEN && relax->graph->nodes[node].kind == HG_LANDING;
        relax->nodes[node].fixing = HG_FREE;
    }
}

/* A setting is never fixed open here, because a rival could take its place. */
bool hg_fix_by_reduced_costs(hg_relax *relax, const double *reduced_costs, double slack) {
    size_t limit = relax->graph->problem->max_landings;
    for (uint32_t node = 0; node < relax->root; node++) {
        hg_node_kind kind = relax->graph->nodes[node].kind;
        const hg_relaxed *own = &relax->nodes[node];
        bool is_surplus = kind == HG_LANDING && limit > 0 && relax->open_landings == limit;
        bool is_needed = kind != HG_SETTING && reduced_costs[node] < INFINITY &&
                         own->value >= slack &&
                         relax->nodes[hg_relax_parent(relax, node)].fixing == HG_OPEN;
        if (is_needed && !hg_fix_open(relax, node)) return false;
        if (own->fixing == HG_FREE && (reduced_costs[node] >= slack || is_surplus))
            fix(relax, node, HG_SHUT);
    }
    relax->work += 2 * relax->graph->node_count;
    return true;
}
