#include "optimise/forced.h"

static void force(hg_layout *layout, uint32_t node, uint32_t parcel, hg_solution *solution) {
    if (solution->verdict == HG_INFEASIBLE) return;
    if (hg_layout_open_cost(layout, node) < INFINITY)
        hg_layout_force(layout, node);
    else
        hg_solution_blame_node(solution, layout->graph->problem, node, parcel);
}

/* Forces each cableway that is the only one for a parcel that must be cut. */
static bool force_only_lines(hg_layout *layout, hg_solution *solution, hg_pool *pool,
                             hg_error *error) {
    const hg_graph *graph = layout->graph;
    if (!graph->has_musts) return true;
    uint32_t *lines, *counts;
    bool *lacks, any_lacks = false;
    if (!HG_POOL_ARRAY(pool, lines, graph->parcel_count, error)) return false;
    if (!HG_POOL_ARRAY(pool, counts, graph->parcel_count, error)) return false;
    if (!HG_POOL_ARRAY(pool, lacks, graph->parcel_count, error)) return false;
    for (uint32_t line = 0; line < graph->node_count; line++)
        for (hg_tile_walk walk = {0}; hg_tiles_next(&graph->nodes[line].tiles, &walk);) {
            lines[walk.parcel] = line;
            counts[walk.parcel]++;
        }
    for (size_t parcel = 0; parcel < graph->parcel_count; parcel++) {
        lacks[parcel] = hg_graph_is_must(graph, parcel) && counts[parcel] == 0;
        if (lacks[parcel]) any_lacks = true;
    }
    if (any_lacks)
        hg_solution_blame_parcels(solution, graph->problem, HG_PARCELS_OUT_OF_REACH, lacks);
    for (uint32_t parcel = 0; parcel < graph->parcel_count; parcel++)
        if (hg_graph_is_must(graph, parcel) && counts[parcel] == 1)
            force(layout, lines[parcel], parcel, solution);
    return true;
}

bool hg_forced_open(hg_layout *layout, hg_solution *solution, hg_error *error) {
    for (uint32_t node = 0; node < layout->graph->node_count; node++)
        if (layout->graph->nodes[node].required) force(layout, node, HG_NONE, solution);
    hg_pool pool = {0};
    bool ok = force_only_lines(layout, solution, &pool, error);
    hg_pool_free(&pool);
    return ok;
}
