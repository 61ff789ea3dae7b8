#include "optimise/forced.h"

#include "base/text.h"

#include <stdio.h>

static void add_name(hg_text *text, const char *name, size_t index) {
    if (name)
        hg_text_add(text, name);
    else
        hg_text_format(text, "%zu", index);
}

static void force(hg_layout *layout, uint32_t index, size_t parcel, hg_solution *solution) {
    const hg_node *node = &layout->graph->nodes[index];
    if (solution->verdict == HG_INFEASIBLE) return;
    if (hg_layout_open_cost(layout, index) < INFINITY) {
        hg_layout_force(layout, index);
        return;
    }
    hg_text reason = {0};
    hg_text_format(&reason, "%s ", hg_node_kind_names[node->kind]);
    add_name(&reason, node->name, index);
    hg_text_add(&reason, parcel == HG_NONE ? " is required" : " is the only one for parcel ");
    if (parcel != HG_NONE)
        add_name(&reason, layout->graph->problem->parcels.items[parcel].name, parcel);
    hg_text_add(&reason, ", but a slot, a conflict or the limit on landings bars it beside the "
                         "others that must be open");
    solution->verdict = HG_INFEASIBLE;
    (void)snprintf(solution->reason, sizeof solution->reason, "%s", hg_text_get(&reason));
    hg_text_free(&reason);
}

static bool force_only_lines(hg_layout *layout, hg_solution *solution, hg_pool *pool,
                             hg_error *error) {
    const hg_graph *graph = layout->graph;
    uint32_t *lines, *counts;
    bool *lacks, any_lacks = false;
    if (!HG_POOL_ARRAY(pool, lines, graph->parcel_count, error) ||
        !HG_POOL_ARRAY(pool, counts, graph->parcel_count, error) ||
        !HG_POOL_ARRAY(pool, lacks, graph->parcel_count, error))
        return false;
    for (uint32_t line = 0; line < graph->node_count; line++)
        for (hg_tile_walk walk = {0}; hg_tiles_next(&graph->nodes[line].tiles, &walk);) {
            lines[walk.parcel] = line;
            counts[walk.parcel]++;
        }
    for (size_t parcel = 0; parcel < graph->parcel_count; parcel++) {
        lacks[parcel] = hg_graph_is_must(graph, parcel) && counts[parcel] == 0;
        any_lacks = any_lacks || lacks[parcel];
    }
    if (any_lacks)
        hg_solution_blame(solution, HG_INFEASIBLE,
                          "no cableway yards these parcels, which must be cut", graph->problem,
                          lacks);
    for (size_t parcel = 0; parcel < graph->parcel_count; parcel++)
        if (hg_graph_is_must(graph, parcel) && counts[parcel] == 1)
            force(layout, lines[parcel], parcel, solution);
    return true;
}

bool hg_forced_open(hg_layout *layout, hg_solution *solution, hg_error *error) {
    for (uint32_t node = 0; node < layout->graph->node_count; node++)
        if (layout->graph->nodes[node].required) force(layout, node, HG_NONE, solution);
    hg_pool pool = {0};
    bool ok = !layout->graph->has_musts || force_only_lines(layout, solution, &pool, error);
    hg_pool_free(&pool);
    return ok;
}
