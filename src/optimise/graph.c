#include "optimise/graph.h"

#include "base/plane.h"

static bool are_lines_of_one_setting(const hg_graph *graph, hg_group nodes) {
    for (size_t i = 0; i < nodes.count; i++) {
        const hg_node *node = &graph->nodes[nodes.items[i]];
        if (node->kind != HG_CABLEWAY || node->parent != graph->nodes[nodes.items[0]].parent)
            return false;
    }
    return true;
}

/* Lists the children, the dependants and the conflicts. */
static bool link_nodes(hg_graph *graph, hg_arena *arena) {
    const hg_conflict *conflicts = graph->problem->conflicts.items;
    const hg_node *nodes = graph->nodes;
    uint32_t count = (uint32_t)graph->node_count;
    for (uint32_t node = 0; node < count; node++)
        hg_arena_link(arena, nodes[node].parent == HG_NONE ? count : nodes[node].parent, node);
    if (!hg_arena_groups(arena, &graph->children, graph->node_count + 1)) return false;
    for (uint32_t node = 0; node < count; node++)
        for (size_t i = 0; i < nodes[node].further_count; i++)
            hg_arena_link(arena, nodes[node].further[i], node);
    if (!hg_arena_groups(arena, &graph->dependants, count)) return false;
    for (uint32_t node = 0; node < count; node++) {
        hg_group dependants = hg_graph_dependants(graph, node);
        if (dependants.count > 0) hg_set_add(&graph->needed, node);
        if (!are_lines_of_one_setting(graph, dependants)) hg_set_add(&graph->shared, node);
    }
    for (size_t i = 0; i < graph->problem->conflicts.count; i++) {
        hg_arena_link(arena, conflicts[i].a, conflicts[i].b);
        hg_arena_link(arena, conflicts[i].b, conflicts[i].a);
    }
    return hg_arena_groups(arena, &graph->conflicts, count);
}

/* Lists the tiles under each node. Children come after their parents, so it goes backwards. */
static bool list_places(hg_graph *graph, hg_arena *arena) {
    hg_set found;
    if (!hg_arena_set(arena, &found, graph->tile_count)) return false;
    for (uint32_t node = (uint32_t)graph->node_count; node-- > 0;) {
        hg_group children = hg_graph_children(graph, node);
        graph->places[node] =
            (hg_group){graph->nodes[node].tiles.places, graph->nodes[node].tiles.count};
        for (size_t i = 0; i < children.count; i++)
            hg_set_add_all(&found, graph->places[children.items[i]]);
        if (children.count == 0) continue;
        if (!hg_arena_keep(arena, &found, &graph->places[node])) return false;
    }
    return true;
}

/* Finds the head of each slot, and lists the settings that reach each tile. */
static bool link_settings(hg_graph *graph, hg_arena *arena) {
    for (uint32_t setting = 0; setting < graph->node_count; setting++) {
        graph->slot_head[setting] = setting;
        if (graph->nodes[setting].kind != HG_SETTING) continue;
        const uint32_t *head = hg_graph_children(graph, graph->nodes[setting].parent).items;
        while (graph->nodes[*head].slot != graph->nodes[setting].slot)
            head++;
        graph->slot_head[setting] = *head;
        for (size_t i = 0; i < graph->places[setting].count; i++)
            hg_arena_link(arena, graph->places[setting].items[i], setting);
    }
    return hg_arena_groups(arena, &graph->settings, graph->tile_count);
}

static void survey_values(hg_graph *graph) {
    for (size_t place = 0; place < graph->tile_count; place++) {
        graph->most[place] = hg_tile_of(-INFINITY);
        graph->least[place] = hg_tile_of(INFINITY);
    }
    for (size_t line = 0; line < graph->node_count; line++) {
        const hg_tiles *tiles = &graph->nodes[line].tiles;
        graph->size += tiles->count;
        hg_tiles_raise(tiles, 0, graph->most);
        hg_tiles_lower(tiles, graph->least);
        for (size_t i = 0; i < tiles->count; i++)
            hg_signature_add(&graph->signatures[line], tiles->places[i]);
    }
}

static int by_key(const void *a, const void *b) {
    const hg_ranked_node *first = a, *second = b;
    return first->key != second->key ? HG_ORDER(first->key, second->key)
                                     : HG_ORDER(first->node, second->node);
}

void hg_rank_nodes(hg_ranked_node *nodes, size_t count) {
    hg_sort(nodes, count, sizeof *nodes, by_key);
}

/* The median of those above 0, so that one huge amount has no say; `otherwise` without any. */
static double usual_cost(hg_ranked_node *costs, size_t count, double otherwise) {
    enum { SAMPLES = 2000 };
    size_t kept = 0;
    for (size_t i = 0; i < count; i += 1 + count / SAMPLES)
        if (costs[i].key > 0) costs[kept++] = costs[i];
    hg_rank_nodes(costs, kept);
    return kept > 0 ? costs[(kept - 1) / 2].key : otherwise;
}

/* Sets the values of leaving, and the tolerance. The loss for a `must` only steers the heuristics;
 * a heavier one would drown all else in floats. */
static bool price_leaving(hg_graph *graph, hg_arena *arena) {
    hg_ranked_node *costs; /* by node, with all that it needs */
    double scale = 0;
    hg_set path;
    if (!hg_arena_set(arena, &path, graph->node_count)) return false;
    if (!HG_ARENA_ARRAY(arena, costs, graph->node_count)) return false;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        uint32_t parent = graph->nodes[node].parent;
        double cost = graph->nodes[node].cost + (parent == HG_NONE ? 0 : costs[parent].key);
        if (graph->nodes[node].further_count > 0)
            cost = hg_graph_cost(graph, hg_graph_needs(graph, node, NULL, &path));
        costs[node] = (hg_ranked_node){cost, node};
        scale = hg_max(scale, cost);
    }
    for (size_t i = 0; i < graph->parcel_count; i++)
        scale = hg_max(scale, -HG_LANE(graph->least, i));
    scale = scale > 0 ? scale : 1;
    for (size_t i = 0; i < graph->parcel_count; i++) {
        const hg_problem_parcel *parcel = &graph->problem->parcels.items[i];
        HG_LANE(graph->leave, i) =
            (float)(parcel->leave == HG_MUST ? -16 * scale : parcel->leave - parcel->base);
        if (parcel->leave == HG_MUST) graph->has_musts = true;
        graph->base += parcel->base;
    }
    graph->tolerance = hg_max(1e-9 * usual_cost(costs, graph->node_count, scale),
                              graph->has_musts ? 1e-13 * scale : 0);
    return true;
}

bool hg_graph_build(hg_graph *graph, const hg_problem *problem, hg_arena *arena) {
    *graph = (hg_graph){.problem = problem,
                        .nodes = problem->nodes.items,
                        .node_count = problem->nodes.count,
                        .parcel_count = problem->parcels.count,
                        .tile_count = hg_tile_count(problem->parcels.count)};
    if (!HG_ARENA_ARRAY(arena, graph->places, graph->node_count)) return false;
    if (!HG_ARENA_ARRAY(arena, graph->slot_head, graph->node_count)) return false;
    if (!HG_ARENA_ARRAY(arena, graph->signatures, graph->node_count)) return false;
    if (!HG_ARENA_ARRAY(arena, graph->most, graph->tile_count)) return false;
    if (!HG_ARENA_ARRAY(arena, graph->least, graph->tile_count)) return false;
    if (!HG_ARENA_ARRAY(arena, graph->leave, graph->tile_count)) return false;
    if (!hg_arena_set(arena, &graph->needed, graph->node_count)) return false;
    if (!hg_arena_set(arena, &graph->shared, graph->node_count)) return false;
    if (!link_nodes(graph, arena)) return false;
    if (!list_places(graph, arena)) return false;
    if (!link_settings(graph, arena)) return false;
    survey_values(graph);
    return price_leaving(graph, arena);
}
