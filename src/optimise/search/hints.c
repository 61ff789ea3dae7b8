/* What the relaxation tells the search. */
#include "optimise/search/search.h"

/* The search tries a line that loses no more than this share of its cost at its setting's prices.
 */
static const double MOST_LOSS = 0.5;

/* Ranks the settings by their opening, or if that is next to 0, by their reduced cost. Some of the
 * draws go to those that the relaxation opens, and the others to all by their rank. */
static void rank_settings(hg_hints *hints, const hg_graph *graph, const double *reduced_costs) {
    double open = 0, cost = 0, sum = 0;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        float opening = hints->openings[node];
        if (hg_graph_dependants(graph, node).count == 0) cost += opening * graph->nodes[node].cost;
        if (graph->nodes[node].kind != HG_SETTING || graph->places[node].count == 0) continue;
        hints->settings[hints->setting_count++] =
            (hg_ranked_node){opening > 0.01 ? -opening : reduced_costs[node], node};
        open += opening;
    }
    open = hg_max(1, open);
    hints->fan_cost = cost / open;
    hg_rank_nodes(hints->settings, hints->setting_count);
    for (size_t rank = 0; rank < hints->setting_count; rank++) {
        uint32_t setting = hints->settings[rank].node;
        double fading = 4 * open / (4 * open + (double)rank);
        hints->weights[setting] = (float)(hints->openings[setting] + fading * fading / 10);
        hints->weight_sums[rank] = sum += hints->weights[setting];
    }
}

/* A setting's best line is always among them. */
static bool list_lines(hg_hints *hints, const hg_relax *relax, hg_arena *arena) {
    const hg_graph *graph = relax->graph;
    for (size_t rank = 0; rank < hints->setting_count; rank++) {
        uint32_t setting = hints->settings[rank].node;
        hg_group lines = hg_graph_children(graph, setting);
        double best = -INFINITY;
        for (size_t i = 0; i < lines.count; i++)
            best = hg_max(best, relax->nodes[lines.items[i]].value);
        for (size_t i = 0; i < lines.count; i++) {
            uint32_t line = lines.items[i];
            if (relax->nodes[line].value >= hg_min(best, 0) - MOST_LOSS * graph->nodes[line].cost)
                hg_arena_link(arena, setting, line);
        }
    }
    return hg_arena_groups(arena, &hints->lines, graph->node_count);
}

bool hg_hints_make(hg_hints *hints, const hg_relax *relax, hg_arena *arena) {
    const hg_graph *graph = relax->graph;
    double *reduced_costs;
    *hints = (hg_hints){0};
    if (!HG_ARENA_ARRAY(arena, hints->prices, graph->tile_count)) return false;
    if (!HG_ARENA_ARRAY(arena, hints->surplus, graph->tile_count)) return false;
    if (!HG_ARENA_ARRAY(arena, hints->openings, graph->node_count)) return false;
    if (!HG_ARENA_ARRAY(arena, hints->weights, graph->node_count)) return false;
    if (!HG_ARENA_ROOM(arena, hints->weight_sums, graph->node_count)) return false;
    if (!HG_ARENA_ARRAY(arena, reduced_costs, graph->node_count)) return false;
    if (!HG_ARENA_ROOM(arena, hints->settings, graph->node_count)) return false;
    for (size_t parcel = 0; parcel < graph->tile_count * HG_LANES; parcel++) {
        float price = HG_LANE(hg_relax_prices(relax), parcel);
        HG_LANE(hints->prices, parcel) = price;
        HG_LANE(hints->surplus, parcel) = hg_maxf(0, HG_LANE(graph->most, parcel) - price) +
                                          HG_LANE(relax->first_surplus, parcel);
    }
    hg_relax_openings(relax, hints->openings);
    hg_relax_reduced_costs(relax, reduced_costs);
    rank_settings(hints, graph, reduced_costs);
    return list_lines(hints, relax, arena);
}

uint32_t hg_hints_draw(const hg_hints *hints, uint64_t *random) {
    size_t low = 0, high = hints->setting_count - 1;
    double drawn = hg_random_share(random) * hints->weight_sums[high];
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (hints->weight_sums[middle] > drawn)
            high = middle;
        else
            low = middle + 1;
    }
    return hints->settings[low].node;
}

uint32_t hg_hints_draw_from(const hg_hints *hints, hg_group settings, uint64_t *random) {
    double left = 0;
    for (size_t i = 0; i < settings.count; i++)
        left += hints->weights[settings.items[i]];
    left *= hg_random_share(random);
    size_t i = 0;
    while (i + 1 < settings.count && (left -= hints->weights[settings.items[i]]) > 0)
        i++;
    return settings.items[i];
}
