/* CASCADE opens cableways greedily, and then drops and adds nodes in turn while that pays. The
 * numbers of its steps and criteria are those of Dykstra 1976, chapter V. */
#include "optimise/solver.h"

typedef struct {
    const hg_graph *graph;
    hg_layout *layout;
    bool improved;
    hg_set entered; /* the settings whose cableways open_greedily may open */
    /* By cableway: what its parcels added when last counted, which can only have fallen since. By
     * setting: the most of that less the cableway's cost. */
    double *bounds;
    hg_ranked_node *ranking;
    hg_set lines;    /* the cableways that a drop would close */
    hg_set seen;     /* the nodes already listed there */
    hg_set freed;    /* the tiles of their parcels */
    hg_set takers;   /* the settings that reach those */
    double *worth;   /* by node */
    uint32_t *owned; /* by cableway: its parcels, during the add pass */
    uint32_t *tally; /* by cableway; zero between uses */
    /* Moves are numbered from 1, to skip a drop that failed and around which nothing has moved. */
    size_t move;
    size_t *moved_at;  /* by tile */
    size_t *failed_at; /* by node */
} cascade_solver;

typedef double (*worth_fn)(hg_layout *layout, uint32_t line);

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

/* Lets open_greedily choose among the cableways of a setting that are now closed. */
static void enter(cascade_solver *c, uint32_t setting) {
    hg_group lines = hg_graph_children(c->graph, setting);
    hg_set_add(&c->entered, setting);
    c->bounds[setting] = INFINITY;
    for (size_t i = 0; i < lines.count; i++)
        c->bounds[lines.items[i]] = c->layout->open[lines.items[i]] ? -INFINITY : INFINITY;
}

/* Makes one of a setting's lines the best so far, if it is. Only those whose old count could still
 * win are counted again. */
static void try_setting(cascade_solver *c, uint32_t setting, worth_fn worth, hg_ranked_node *best) {
    hg_group lines = hg_graph_children(c->graph, setting);
    double shared = hg_layout_open_cost(c->layout, setting);
    if (shared == INFINITY || c->bounds[setting] - shared <= best->key) return;
    c->bounds[setting] = -INFINITY;
    for (size_t i = 0; i < lines.count; i++) {
        uint32_t line = lines.items[i];
        double own = c->graph->nodes[line].cost, *bound = &c->bounds[line];
        if (c->layout->blockers[line] > 0) continue;
        double needs = shared + hg_layout_further_cost(c->layout, line);
        if (needs == INFINITY) continue;
        if (*bound - own - needs > best->key) *bound = worth(c->layout, line);
        hg_keep_greater(best, *bound - own - needs, line);
        c->bounds[setting] = hg_max(c->bounds[setting], *bound - own);
    }
}

/* Opens the entered line that adds most after its fixed costs, while that is over `least_net`. */
static void open_greedily(cascade_solver *c, worth_fn worth, double least_net) {
    while (!c->layout->failed) {
        hg_ranked_node best = {least_net, HG_NONE};
        for (size_t i = 0; i < c->entered.count; i++)
            try_setting(c, c->entered.items[i], worth, &best);
        if (best.node == HG_NONE) break;
        c->bounds[best.node] = -INFINITY;
        hg_layout_open(c->layout, best.node);
    }
    hg_set_clear(&c->entered);
}

/* Keeps the changes under trial if they gain, and else takes them back. */
static bool keep_if_better(cascade_solver *c) {
    hg_layout *layout = c->layout;
    hg_layout_prune(layout);
    if (layout->gain <= c->graph->tolerance || layout->failed) {
        hg_layout_undo(layout);
        return false;
    }
    c->move++;
    for (size_t i = 0; i < layout->changes.count; i++) {
        const hg_tiles *tiles = &c->graph->nodes[layout->changes.items[i].line].tiles;
        for (size_t k = 0; k < tiles->count; k++)
            c->moved_at[tiles->places[k]] = c->move;
    }
    hg_layout_commit(layout);
    return c->improved = true;
}

/* Appends to `lines` those of these nodes that are open and not yet seen. */
static void list_open(cascade_solver *c, hg_group nodes) {
    for (const uint32_t *node = nodes.items; node < nodes.items + nodes.count; node++) {
        if (!c->layout->open[*node] || hg_set_has(&c->seen, *node)) continue;
        hg_set_add(&c->seen, *node);
        hg_set_add(&c->lines, *node);
    }
}

/* Lists the open cableways that need a node in `lines`, and their parcels' tiles in `freed`. */
static void list_lines_needing(cascade_solver *c, uint32_t top) {
    hg_set_clear(&c->lines);
    hg_set_add(&c->lines, top);
    hg_set_clear(&c->freed);
    hg_set_clear(&c->seen);
    for (size_t i = 0; i < c->lines.count;) {
        uint32_t index = c->lines.items[i];
        const hg_node *node = &c->graph->nodes[index];
        for (hg_tile_walk walk = {0}; hg_tiles_next(&node->tiles, &walk);)
            if (hg_layout_owner(c->layout, walk.parcel) == index)
                hg_set_add(&c->freed, walk.parcel / HG_LANES);
        list_open(c, hg_graph_children(c->graph, index));
        list_open(c, hg_graph_dependants(c->graph, index));
        if (node->kind == HG_CABLEWAY && !c->layout->forced[index])
            i++;
        else
            hg_set_remove(&c->lines, index);
    }
}

/* Steps 2.1 and 2.2 as a trial: closes the node and shares its parcels among the others, with new
 * cableways where they pay, and with new settings too if `widely`. */
static bool try_drop(cascade_solver *c, uint32_t node, bool widely) {
    for (size_t i = 0; i < c->takers.count; i++) {
        uint32_t setting = c->takers.items[i];
        if (!widely && !c->layout->open[setting]) continue;
        if (!hg_layout_needs(c->layout, setting, node)) enter(c, setting);
    }
    for (size_t i = 0; i < c->lines.count; i++)
        hg_layout_close(c->layout, c->lines.items[i]);
    open_greedily(c, added_worth, c->graph->tolerance);
    return keep_if_better(c);
}

static bool has_moved_since(const cascade_solver *c, size_t move) {
    for (size_t i = 0; i < c->freed.count; i++)
        if (c->moved_at[c->freed.items[i]] > move) return true;
    return move == 0 || c->freed.count == 0;
}

static void consider_drop(cascade_solver *c, uint32_t node) {
    if (!c->layout->open[node]) return;
    list_lines_needing(c, node);
    if (c->lines.count == 0 || !has_moved_since(c, c->failed_at[node])) return;
    hg_set_clear(&c->takers);
    for (size_t i = 0; i < c->freed.count; i++)
        hg_set_add_all(&c->takers, hg_groups_get(&c->graph->settings, c->freed.items[i]));
    bool dropped = try_drop(c, node, false);
    if (!dropped && c->graph->nodes[node].kind != HG_CABLEWAY) dropped = try_drop(c, node, true);
    c->failed_at[node] = dropped ? 0 : c->move;
}

/* Criteria 5.4, 5.8 and 5.9: the open nodes of a kind, by what their parcels bring less their
 * costs. Gives their number. */
static size_t rank_open(cascade_solver *c, hg_node_kind kind) {
    const hg_layout *layout = c->layout;
    for (size_t node = 0; node < c->graph->node_count; node++)
        c->worth[node] = -c->graph->nodes[node].cost;
    for (size_t parcel = 0; parcel < c->graph->parcel_count; parcel++)
        if (hg_layout_owner(layout, parcel) != HG_NONE)
            c->worth[hg_layout_owner(layout, parcel)] +=
                c->graph->problem->parcels.items[parcel].base + HG_LANE(layout->best, parcel);
    size_t count = 0;
    for (size_t node = c->graph->node_count; node-- > 0;) {
        if (!layout->open[node]) continue;
        const hg_node *own = &c->graph->nodes[node];
        for (size_t i = 0; i < hg_node_need_count(own); i++)
            c->worth[hg_node_need(own, i)] += c->worth[node];
        hg_node_kind level = hg_kind_is_above_landings(own->kind) ? HG_ROAD : own->kind;
        if (level != kind || layout->forced[node]) continue;
        c->ranking[count++] = (hg_ranked_node){c->worth[node], (uint32_t)node};
    }
    hg_rank_nodes(c->ranking, count);
    return count;
}

/* Step 2, from the top down, which gives the dearest nodes the first chance to go. Shared costs
 * rank among the roads. */
static bool drop_pass(cascade_solver *c, hg_monitor *monitor, hg_error *error) {
    static const hg_node_kind LEVELS[] = {HG_ROAD, HG_LANDING, HG_SETTING, HG_CABLEWAY};
    for (size_t level = 0; level < HG_COUNT(LEVELS); level++)
        for (size_t i = 0, count = rank_open(c, LEVELS[level]); i < count; i++) {
            if (!hg_monitor_advance(monitor, 0, error)) return false;
            consider_drop(c, c->ranking[i].node);
        }
    return true;
}

/* The fixed costs saved where a new line would take all of another's parcels (criterion 5.10). */
static double takeover_saving(cascade_solver *c, uint32_t line) {
    hg_layout *layout = c->layout;
    const hg_tiles *tiles = &c->graph->nodes[line].tiles;
    double saving = 0;
    for (hg_tile_walk walk = {0}; hg_tiles_next(tiles, &walk);) {
        uint32_t owner = hg_layout_owner(layout, walk.parcel);
        if (owner == HG_NONE || walk.value < HG_LANE(layout->best, walk.parcel)) continue;
        if (++c->tally[owner] == c->owned[owner]) saving += hg_layout_close_saving(layout, owner);
    }
    for (size_t i = 0; i < layout->lines.count; i++)
        c->tally[layout->lines.items[i]] = 0;
    return saving;
}

static void count_owned(cascade_solver *c) {
    for (size_t i = 0; i < c->layout->lines.count; i++)
        c->owned[c->layout->lines.items[i]] = 0;
    for (size_t parcel = 0; parcel < c->graph->parcel_count; parcel++)
        if (hg_layout_owner(c->layout, parcel) != HG_NONE)
            c->owned[hg_layout_owner(c->layout, parcel)]++;
}

/* Step 3. */
static void add_pass(cascade_solver *c) {
    hg_layout *layout = c->layout;
    count_owned(c);
    for (uint32_t line = 0; line < c->graph->node_count; line++) {
        if (c->graph->nodes[line].kind != HG_CABLEWAY || layout->open[line]) continue;
        double cost = hg_layout_open_cost(layout, line);
        if (cost == INFINITY) continue;
        double gain = hg_tiles_gain(&c->graph->nodes[line].tiles, layout->best);
        if (gain + takeover_saving(c, line) - cost <= c->graph->tolerance) continue;
        hg_layout_open(layout, line);
        if (keep_if_better(c)) count_owned(c);
    }
}

static bool allocate(cascade_solver *c, hg_arena *arena) {
    size_t nodes = c->graph->node_count;
    if (!HG_ARENA_ARRAY(arena, c->bounds, nodes)) return false;
    if (!HG_ARENA_ARRAY(arena, c->ranking, nodes)) return false;
    if (!hg_arena_set(arena, &c->lines, nodes)) return false;
    if (!hg_arena_set(arena, &c->entered, nodes)) return false;
    if (!hg_arena_set(arena, &c->freed, c->graph->tile_count)) return false;
    if (!hg_arena_set(arena, &c->seen, nodes)) return false;
    if (!hg_arena_set(arena, &c->takers, nodes)) return false;
    if (!HG_ARENA_ARRAY(arena, c->owned, nodes)) return false;
    if (!HG_ARENA_ARRAY(arena, c->worth, nodes)) return false;
    if (!HG_ARENA_ARRAY(arena, c->tally, nodes)) return false;
    if (!HG_ARENA_ARRAY(arena, c->failed_at, nodes)) return false;
    return HG_ARENA_ARRAY(arena, c->moved_at, c->graph->tile_count);
}

bool hg_cascade_solve(hg_solver *solver) {
    cascade_solver c = {.graph = &solver->graph, .layout = &solver->layout, .move = 1};
    if (!allocate(&c, &solver->arena)) return false;
    /* Step 1.4 goes on while any parcel can get a cableway, even at a loss, since a landing may pay
     * only with its whole fan. */
    for (uint32_t node = 0; node < c.graph->node_count; node++)
        if (c.graph->nodes[node].kind == HG_SETTING) enter(&c, node);
    open_greedily(&c, uncovered_worth, -INFINITY);
    hg_layout_commit(c.layout);
    do {
        c.improved = false;
        if (!drop_pass(&c, solver->task.budget.monitor, solver->arena.error)) return false;
        add_pass(&c);
    } while (c.improved);
    return hg_solver_keep(solver, c.layout, solver->best);
}
