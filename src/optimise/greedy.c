#include "optimise/greedy.h"

typedef double (*worth_fn)(hg_layout *layout, uint32_t line);

bool hg_greedy_enter(hg_greedy *greedy, const hg_layout *layout, uint32_t setting,
                     hg_error *error) {
    hg_group lines = hg_groups_get(&layout->graph->children, setting);
    hg_fan fan = {setting, greedy->contenders.count, 0, INFINITY};
    if (!HG_RESERVE(&greedy->contenders, lines.count, error)) return false;
    for (size_t i = 0; i < lines.count; i++)
        if (!layout->open[lines.items[i]])
            greedy->contenders.items[fan.first + fan.count++] =
                (hg_contender){INFINITY, lines.items[i]};
    greedy->contenders.count += fan.count;
    return HG_APPEND(&greedy->fans, fan, error);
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
    hg_contender *contender;
} leader;

/* Counts again only the lines whose old count could still beat the leader. */
static void challenge(hg_greedy *greedy, hg_fan *fan, hg_layout *layout, worth_fn worth,
                      leader *lead) {
    double shared = hg_layout_open_cost(layout, fan->setting);
    if (shared == INFINITY || fan->bound - shared <= lead->net) return;
    fan->bound = -INFINITY;
    for (size_t i = 0; i < fan->count; i++) {
        hg_contender *contender = &greedy->contenders.items[fan->first + i];
        double own = layout->graph->nodes[contender->line].cost;
        if (layout->blockers[contender->line] > 0) continue;
        if (contender->bound - own - shared > lead->net) {
            contender->bound = worth(layout, contender->line);
            if (contender->bound - own - shared > lead->net)
                *lead = (leader){contender->bound - own - shared, contender};
        }
        fan->bound = hg_max(fan->bound, contender->bound - own);
    }
}

static void run(hg_greedy *greedy, hg_layout *layout, worth_fn worth, double least_net) {
    while (!layout->failed) {
        leader lead = {least_net, NULL};
        for (size_t i = 0; i < greedy->fans.count; i++)
            challenge(greedy, &greedy->fans.items[i], layout, worth, &lead);
        if (!lead.contender) break;
        lead.contender->bound = -INFINITY;
        hg_layout_open(layout, lead.contender->line);
    }
    greedy->fans.count = greedy->contenders.count = 0;
}

void hg_greedy_cover(hg_greedy *greedy, hg_layout *layout) {
    run(greedy, layout, uncovered_worth, -INFINITY);
}

void hg_greedy_improve(hg_greedy *greedy, hg_layout *layout) {
    run(greedy, layout, added_worth, layout->graph->tolerance);
}

void hg_greedy_free(hg_greedy *greedy) {
    free(greedy->contenders.items);
    free(greedy->fans.items);
}
