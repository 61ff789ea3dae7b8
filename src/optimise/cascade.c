#include "optimise/cascade.h"

#include "optimise/forced.h"
#include "optimise/greedy.h"

typedef struct {
    double worth;
    uint32_t node;
} ranked;

typedef struct {
    hg_graph graph;
    hg_layout layout;
    hg_greedy greedy;
    hg_monitor *monitor;
    hg_error *error;
    bool improved;
    HG_LIST(ranked) ranking;
    hg_indexes lines, settings;
    hg_set freed;    /* tiles */
    double *worth;   /* by node */
    uint32_t *owned; /* by cableway: its parcels, during the add pass */
    uint32_t *tally; /* by node; zero between uses */
    /* Moves are numbered from 1, to skip a drop that failed and around which nothing has moved. */
    size_t move;
    size_t *moved_at;  /* by tile */
    size_t *failed_at; /* by node */
    hg_pool pool;
} cascade;

/* Step 1.4. */
static bool open_start(cascade *c) {
    for (uint32_t node = 0; node < c->graph.node_count; node++)
        if (c->graph.nodes[node].kind == HG_SETTING &&
            !hg_greedy_enter(&c->greedy, &c->layout, node, c->error))
            return false;
    hg_greedy_cover(&c->greedy, &c->layout);
    hg_layout_commit(&c->layout);
    return true;
}

/* Keeps the changes under trial if they gain, and else takes them back. */
static bool settle(cascade *c) {
    hg_layout *layout = &c->layout;
    hg_layout_prune(layout);
    if (layout->gain <= c->graph.tolerance || layout->failed) {
        hg_layout_undo(layout);
        return false;
    }
    c->move++;
    for (size_t i = 0; i < layout->changes.count; i++) {
        const hg_tiles *tiles = &c->graph.nodes[layout->changes.items[i].line].tiles;
        for (size_t k = 0; k < tiles->count; k++)
            c->moved_at[tiles->places[k]] = c->move;
    }
    hg_layout_commit(layout);
    return c->improved = true;
}

/* Lists the open cableways under a node in `lines`, and their parcels' tiles in `freed`. */
static bool list_dependants(cascade *c, uint32_t top) {
    c->lines.count = 0;
    hg_set_clear(&c->freed);
    if (!HG_APPEND(&c->lines, top, c->error)) return false;
    for (size_t i = 0; i < c->lines.count;) {
        uint32_t index = c->lines.items[i];
        const hg_node *node = &c->graph.nodes[index];
        for (hg_tile_walk walk = {0}; hg_tiles_next(&node->tiles, &walk);)
            if (hg_layout_owner(&c->layout, walk.parcel) == index)
                hg_set_add(&c->freed, walk.parcel / HG_LANES);
        hg_group children = hg_groups_get(&c->graph.children, index);
        for (size_t k = 0; k < children.count; k++)
            if (c->layout.open[children.items[k]] &&
                !HG_APPEND(&c->lines, children.items[k], c->error))
                return false;
        if (node->kind == HG_CABLEWAY && !c->layout.forced[index])
            i++;
        else
            c->lines.items[i] = c->lines.items[--c->lines.count];
    }
    return true;
}

/* Lists the settings that reach the freed parcels. */
static bool list_successors(cascade *c) {
    c->settings.count = 0;
    for (size_t i = 0; i < c->freed.count; i++) {
        hg_group settings = hg_groups_get(&c->graph.settings, c->freed.items[i]);
        for (size_t k = 0; k < settings.count; k++)
            if (c->tally[settings.items[k]]++ == 0 &&
                !HG_APPEND(&c->settings, settings.items[k], c->error))
                return false;
    }
    for (size_t i = 0; i < c->settings.count; i++)
        c->tally[c->settings.items[i]] = 0;
    return true;
}

/* Steps 2.1 and 2.2 as a trial: closes the node and shares its parcels among the others, with new
 * cableways where they pay, and with new settings too if `widely`. */
static bool try_drop(cascade *c, uint32_t node, bool widely, bool *dropped) {
    for (size_t i = 0; i < c->settings.count; i++) {
        uint32_t setting = c->settings.items[i];
        if ((widely || c->layout.open[setting]) && !hg_graph_is_under(&c->graph, setting, node) &&
            !hg_greedy_enter(&c->greedy, &c->layout, setting, c->error))
            return false;
    }
    for (size_t i = 0; i < c->lines.count; i++)
        hg_layout_close(&c->layout, c->lines.items[i]);
    hg_greedy_improve(&c->greedy, &c->layout);
    *dropped = settle(c);
    return true;
}

static bool has_moved_since(const cascade *c, size_t move) {
    for (size_t i = 0; i < c->freed.count; i++)
        if (c->moved_at[c->freed.items[i]] > move) return true;
    return move == 0 || c->freed.count == 0;
}

static bool consider_drop(cascade *c, uint32_t node) {
    if (!list_dependants(c, node)) return false;
    if (c->lines.count == 0 || !has_moved_since(c, c->failed_at[node])) return true;
    bool dropped = false;
    if (!hg_monitor_advance(c->monitor, 0, c->error) || !list_successors(c) ||
        !try_drop(c, node, false, &dropped))
        return false;
    if (!dropped && c->graph.nodes[node].kind != HG_CABLEWAY && !try_drop(c, node, true, &dropped))
        return false;
    c->failed_at[node] = dropped ? 0 : c->move;
    return true;
}

static int by_worth(const void *a, const void *b) {
    const ranked *first = a, *second = b;
    return first->worth != second->worth ? HG_ORDER(first->worth, second->worth)
                                         : HG_ORDER(first->node, second->node);
}

/* Criteria 5.4, 5.8 and 5.9: the open nodes of a kind, by what their parcels bring less their
 * costs. */
static bool rank_open(cascade *c, hg_node_kind kind) {
    const hg_layout *layout = &c->layout;
    for (size_t node = 0; node < c->graph.node_count; node++)
        c->worth[node] = -c->graph.nodes[node].cost;
    for (size_t parcel = 0; parcel < c->graph.parcel_count; parcel++)
        if (hg_layout_owner(layout, parcel) != HG_NONE)
            c->worth[hg_layout_owner(layout, parcel)] +=
                c->graph.problem->parcels.items[parcel].base + HG_LANE(layout->best, parcel);
    c->ranking.count = 0;
    for (size_t node = c->graph.node_count; node-- > 0;) {
        if (!layout->open[node]) continue;
        if (c->graph.nodes[node].parent != HG_NONE)
            c->worth[c->graph.nodes[node].parent] += c->worth[node];
        ranked entry = {c->worth[node], (uint32_t)node};
        hg_node_kind own = c->graph.nodes[node].kind;
        if ((own == HG_SHARED_COST ? HG_ROAD : own) == kind && !layout->forced[node] &&
            !HG_APPEND(&c->ranking, entry, c->error))
            return false;
    }
    hg_sort(c->ranking.items, c->ranking.count, sizeof *c->ranking.items, by_worth);
    return true;
}

/* Step 2, from the top of the graph down, which gives the dearest nodes the first chance to go. */
static bool drop_pass(cascade *c) {
    for (hg_node_kind kind = HG_ROAD; kind < HG_NODE_KINDS; kind++) {
        if (!rank_open(c, kind)) return false;
        for (size_t i = 0; i < c->ranking.count; i++) {
            uint32_t node = c->ranking.items[i].node;
            if (c->layout.open[node] && !consider_drop(c, node)) return false;
        }
    }
    return true;
}

/* The fixed costs saved where a new line would take all of another's parcels (criterion 5.10). */
static double takeover_saving(cascade *c, uint32_t line) {
    const hg_layout *layout = &c->layout;
    const hg_tiles *tiles = &c->graph.nodes[line].tiles;
    double saving = 0;
    for (hg_tile_walk walk = {0}; hg_tiles_next(tiles, &walk);) {
        uint32_t owner = hg_layout_owner(layout, walk.parcel);
        if (owner != HG_NONE && walk.value >= HG_LANE(layout->best, walk.parcel) &&
            ++c->tally[owner] == c->owned[owner])
            saving += hg_layout_close_saving(layout, owner);
    }
    for (size_t i = 0; i < layout->lines.count; i++)
        c->tally[layout->lines.items[i]] = 0;
    return saving;
}

static void count_owned(cascade *c) {
    for (size_t i = 0; i < c->layout.lines.count; i++)
        c->owned[c->layout.lines.items[i]] = 0;
    for (size_t parcel = 0; parcel < c->graph.parcel_count; parcel++)
        if (hg_layout_owner(&c->layout, parcel) != HG_NONE)
            c->owned[hg_layout_owner(&c->layout, parcel)]++;
}

/* Step 3. */
static void add_pass(cascade *c) {
    hg_layout *layout = &c->layout;
    count_owned(c);
    for (uint32_t line = 0; line < c->graph.node_count; line++) {
        if (c->graph.nodes[line].kind != HG_CABLEWAY || layout->open[line]) continue;
        double cost = hg_layout_open_cost(layout, line);
        if (cost == INFINITY || hg_tiles_gain(&c->graph.nodes[line].tiles, layout->best) +
                                        takeover_saving(c, line) - cost <=
                                    c->graph.tolerance)
            continue;
        hg_layout_open(layout, line);
        if (settle(c)) count_owned(c);
    }
}

static bool solve(cascade *c, hg_solution *solution) {
    if (!hg_forced_open(&c->layout, solution, c->error)) return false;
    if (solution->verdict == HG_INFEASIBLE) return true;
    if (!open_start(c)) return false;
    do {
        c->improved = false;
        if (!drop_pass(c)) return false;
        add_pass(c);
    } while (c->improved);
    return hg_layout_finish(&c->layout, solution, c->error) &&
           (hg_solution_has_layout(solution) ||
            hg_solution_blame_uncut(solution, c->graph.problem, c->error));
}

bool hg_cascade_solve(const hg_problem *problem, hg_monitor *monitor, hg_solution *solution,
                      hg_error *error) {
    cascade c = {.monitor = monitor, .error = error, .move = 1};
    size_t nodes = problem->nodes.count;

    bool ok = hg_solution_start(solution, problem, error) &&
              hg_graph_build(&c.graph, problem, error) &&
              hg_layout_start(&c.layout, &c.graph, NULL, error) &&
              hg_set_start(&c.freed, c.graph.tile_count, &c.pool, error) &&
              HG_POOL_ARRAY(&c.pool, c.owned, nodes, error) &&
              HG_POOL_ARRAY(&c.pool, c.worth, nodes, error) &&
              HG_POOL_ARRAY(&c.pool, c.tally, nodes, error) &&
              HG_POOL_ARRAY(&c.pool, c.failed_at, nodes, error) &&
              HG_POOL_ARRAY(&c.pool, c.moved_at, c.graph.tile_count, error) && solve(&c, solution);
    free(c.ranking.items);
    free(c.lines.items);

    free(c.settings.items);
    hg_pool_free(&c.pool);
    hg_greedy_free(&c.greedy);
    hg_layout_free(&c.layout);
    hg_graph_free(&c.graph);
    return ok;
}
