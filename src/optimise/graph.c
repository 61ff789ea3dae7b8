#include "optimise/graph.h"

#include "base/plane.h"

static bool link_children(hg_graph *graph, hg_links *links, hg_error *error) {
    for (uint32_t node = 0; node < graph->node_count; node++) {
        uint32_t parent = graph->nodes[node].parent;
        hg_link child = {parent == HG_NONE ? (uint32_t)graph->node_count : parent, node};
        if (!HG_APPEND(links, child, error)) return false;
    }
    return hg_groups_make(&graph->children, links, graph->node_count + 1, &graph->pool, error);
}

static bool link_dependants(hg_graph *graph, hg_links *links, hg_error *error) {
    for (uint32_t node = 0; node < graph->node_count; node++)
        for (size_t i = 0; i < graph->nodes[node].further_count; i++)
            if (!HG_APPEND(links, ((hg_link){graph->nodes[node].further[i], node}), error))
                return false;
    uint32_t *needed;
    if (!HG_POOL_ARRAY(&graph->pool, needed, links->count, error)) return false;
    if (!hg_groups_make(&graph->dependants, links, graph->node_count, &graph->pool, error))
        return false;
    graph->needed.items = needed;
    for (uint32_t node = 0; node < graph->node_count; node++)
        if (hg_graph_dependants(graph, node).count > 0) needed[graph->needed.count++] = node;
    return true;
}

static bool link_conflicts(hg_graph *graph, hg_links *links, hg_error *error) {
    for (size_t i = 0; i < graph->problem->conflicts.count; i++) {
        hg_conflict conflict = graph->problem->conflicts.items[i];
        hg_link forth = {conflict.a, conflict.b}, back = {conflict.b, conflict.a};
        if (!HG_APPEND(links, forth, error)) return false;
        if (!HG_APPEND(links, back, error)) return false;
    }
    return hg_groups_make(&graph->conflicts, links, graph->node_count, &graph->pool, error);
}

/* Lists the tiles under each node. Children come after their parents, so it goes backwards. */
static bool link_places(hg_graph *graph, hg_links *links, hg_pool *scratch, hg_error *error) {
    hg_set found;
    size_t *ends; /* by node: where its links end, and those of the node before it begin */
    if (!hg_set_start(&found, graph->tile_count, scratch, error)) return false;
    if (!HG_POOL_ARRAY(scratch, ends, graph->node_count + 1, error)) return false;
    for (uint32_t node = (uint32_t)graph->node_count; node-- > 0;) {
        hg_group children = hg_graph_children(graph, node);
        for (const uint32_t *child = children.items; child < children.items + children.count;
             child++) {
            for (size_t i = 0; i < graph->nodes[*child].tiles.count; i++)
                hg_set_add(&found, graph->nodes[*child].tiles.places[i]);
            for (size_t i = ends[*child + 1]; i < ends[*child]; i++)
                hg_set_add(&found, links->items[i].item);
        }
        if (!HG_RESERVE(links, found.count, error)) return false;
        for (size_t i = 0; i < found.count; i++)
            links->items[links->count++] = (hg_link){node, found.items[i]};
        ends[node] = links->count;
        hg_set_clear(&found);
    }
    return hg_groups_make(&graph->places, links, graph->node_count, &graph->pool, error);
}

/* Finds the head of each slot, and lists the settings that reach each tile. */
static bool link_settings(hg_graph *graph, hg_links *links, hg_error *error) {
    for (uint32_t setting = 0; setting < graph->node_count; setting++) {
        graph->slot_head[setting] = setting;
        if (graph->nodes[setting].kind != HG_SETTING) continue;
        const uint32_t *head = hg_graph_children(graph, graph->nodes[setting].parent).items;
        while (graph->nodes[*head].slot != graph->nodes[setting].slot)
            head++;
        graph->slot_head[setting] = *head;
        hg_group places = hg_groups_get(&graph->places, setting);
        if (!HG_RESERVE(links, places.count, error)) return false;
        for (size_t i = 0; i < places.count; i++)
            links->items[links->count++] = (hg_link){places.items[i], setting};
    }
    return hg_groups_make(&graph->settings, links, graph->tile_count, &graph->pool, error);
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

static int by_size(const void *a, const void *b) {
    return HG_ORDER(*(const double *)a, *(const double *)b);
}

/* The median of those above 0, so that one huge amount has no say; `otherwise` without any. */
static double usual_cost(double *costs, size_t count, double otherwise) {
    enum { SAMPLES = 2000 };
    size_t kept = 0;
    for (size_t i = 0; i < count; i += 1 + count / SAMPLES)
        if (costs[i] > 0) costs[kept++] = costs[i];
    hg_sort(costs, kept, sizeof *costs, by_size);
    return kept > 0 ? costs[(kept - 1) / 2] : otherwise;
}

static double cost_with_needs(const hg_graph *graph, uint32_t node, hg_set *path) {
    double cost = 0;
    hg_set_clear(path);
    hg_nodes_gather_needs(graph->nodes, node, NULL, path);
    for (size_t i = 0; i < path->count; i++)
        cost += graph->nodes[path->items[i]].cost;
    return cost;
}

/* Sets the values of leaving, and the tolerance. The loss for a `must` only steers the heuristics;
 * a heavier one would drown all else in floats. */
static bool price_leaving(hg_graph *graph, hg_pool *scratch, hg_error *error) {
    double *path_costs, scale = 0;
    hg_set path;
    if (!hg_set_start(&path, graph->node_count, scratch, error)) return false;
    if (!HG_POOL_ARRAY(scratch, path_costs, graph->node_count, error)) return false;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        uint32_t parent = graph->nodes[node].parent;
        path_costs[node] = graph->nodes[node].cost + (parent == HG_NONE ? 0 : path_costs[parent]);
        if (graph->nodes[node].further_count > 0)
            path_costs[node] = cost_with_needs(graph, node, &path);
        scale = hg_max(scale, path_costs[node]);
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
    graph->tolerance = hg_max(1e-9 * usual_cost(path_costs, graph->node_count, scale),
                              graph->has_musts ? 1e-13 * scale : 0);
    return true;
}

static bool build(hg_graph *graph, hg_links *links, hg_pool *scratch, hg_error *error) {
    hg_pool *pool = &graph->pool;
    if (!HG_POOL_ARRAY(pool, graph->slot_head, graph->node_count, error)) return false;
    if (!HG_POOL_ARRAY(pool, graph->signatures, graph->node_count, error)) return false;
    if (!HG_POOL_ARRAY(pool, graph->most, graph->tile_count, error)) return false;
    if (!HG_POOL_ARRAY(pool, graph->least, graph->tile_count, error)) return false;
    if (!HG_POOL_ARRAY(pool, graph->leave, graph->tile_count, error)) return false;
    if (!link_children(graph, links, error)) return false;
    if (!link_dependants(graph, links, error)) return false;
    if (!link_conflicts(graph, links, error)) return false;
    if (!link_places(graph, links, scratch, error)) return false;
    if (!link_settings(graph, links, error)) return false;
    survey_values(graph);
    return price_leaving(graph, scratch, error);
}

bool hg_graph_build(hg_graph *graph, const hg_problem *problem, hg_error *error) {
    *graph = (hg_graph){.problem = problem,
                        .nodes = problem->nodes.items,
                        .node_count = problem->nodes.count,
                        .parcel_count = problem->parcels.count,
                        .tile_count = hg_tile_count(problem->parcels.count)};
    hg_links links = {0};
    hg_pool scratch = {0};
    bool ok = build(graph, &links, &scratch, error);
    free(links.items);
    hg_pool_free(&scratch);
    return ok;
}

void hg_graph_free(hg_graph *graph) {
    hg_pool_free(&graph->pool);
}
