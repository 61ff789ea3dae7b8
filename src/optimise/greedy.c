#include "optimise/greedy.h"

typedef double (*worth_fn)(hg_layout *layout, uint32_t line);

bool hg_greedy_enter(hg_greedy *greedy, const hg_layout *layout, uint32_t setting,
                     hg_error *error) {
    hg_group lines = hg_groups_get(&layout->graph->children, setting);
    hg_greedy_setting entered = {setting, greedy->lines.count, 0, INFINITY};
    if (!HG_RESERVE(&greedy->lines, lines.count, error)) return false;
    for (size_t i = 0; i < lines.count; i++)
        if (!layout->open[lines.items[i]])
            greedy->lines.items[entered.first + entered.count++] =
                (hg_greedy_line){INFINITY, lines.items[i]};
    greedy->lines.count += entered.count;
    return HG_APPEND(&greedy->settings, entered, error);
}

/* The sum of 5.2, or minus infinity if the line has nothing to add. The thesis's parcels all had to
 * be cut and all had a positive value. Here each counts by what it brings above being left, or
 * above its least value where leaving is the worse. */
static double uncovered_worth(hg_layout *layout, uint32_t line) {
    const hg_graph *graph = layout->graph;
    double worth = 0;
    bool adds = false;
    for (hg_tile_walk walk = {0}; hg_tiles_next(&graph->nodes[line].tiles, &walk);) {
        uint32_t parcel = walk.parcel;
        if (hg_layout_owner(layout, parcel) != HG_NONE ||
            walk.value <= HG_LANE(graph->leave, parcel))
            continue;
        double least =
            hg_min(-graph->problem->parcels.items[parcel].base, HG_LANE(graph->least, parcel));
        worth += walk.value - hg_max(HG_LANE(graph->leave, parcel), least);
        adds = true;
    }
    return adds ? worth : -INFINITY;
}

static double added_worth(hg_layout *layout, uint32_t line) {
    return hg_tiles_gain(&layout->graph->nodes[line].tiles, layout->best);
}

typedef struct {
    double net;
    hg_greedy_line *entry;
} greedy_best;

/* Makes one of a setting's lines the best so far, if it is. Only those whose old count could still
 * win are counted again. */
static void try_setting(hg_greedy *greedy, hg_greedy_setting *entered, hg_layout *layout,
                        worth_fn worth, greedy_best *best) {
    double shared = hg_layout_open_cost(layout, entered->setting);
    if (shared == INFINITY || entered->bound - shared <= best->net) return;
    entered->bound = -INFINITY;
    for (size_t i = 0; i < entered->count; i++) {
        hg_greedy_line *entry = &greedy->lines.items[entered->first + i];
        double own = layout->graph->nodes[entry->line].cost;
        if (layout->blockers[entry->line] > 0) continue;
        double needs = shared + hg_layout_further_cost(layout, entry->line);
        if (needs == INFINITY) continue;
        if (entry->bound - own - needs > best->net) {
            entry->bound = worth(layout, entry->line);
            if (entry->bound - own - needs > best->net)
                *best = (greedy_best){entry->bound - own - needs, entry};
        }
        entered->bound = hg_max(entered->bound, entry->bound - own);
    }
}

/* Opens the best line again and again, while it adds more than `least_net`. */
static void run(hg_greedy *greedy, hg_layout *layout, worth_fn worth, double least_net) {
    while (!layout->failed) {
        greedy_best best = {least_net, NULL};
        for (size_t i = 0; i < greedy->settings.count; i++)
            try_setting(greedy, &greedy->settings.items[i], layout, worth, &best);
        if (!best.entry) break;
        best.entry->bound = -INFINITY;
        hg_layout_open(layout, best.entry->line);
    }
    greedy->settings.count = greedy->lines.count = 0;
}

void hg_greedy_cover(hg_greedy *greedy, hg_layout *layout) {
    run(greedy, layout, uncovered_worth, -INFINITY);
}

void hg_greedy_improve(hg_greedy *greedy, hg_layout *layout) {
    run(greedy, layout, added_worth, layout->graph->tolerance);
}

void hg_greedy_free(hg_greedy *greedy) {
    free(greedy->lines.items);
    free(greedy->settings.items);
}
