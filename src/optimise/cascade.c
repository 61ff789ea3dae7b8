#include "optimise/cascade.h"

#include "optimise/forced.h"
#include "optimise/greedy.h"

typedef struct {
    double worth;
    uint32_t node;
} ranked_node;

typedef struct {
    hg_graph graph;
    hg_layout layout;
    hg_greedy greedy;
    hg_monitor *monitor;
    hg_error *error;
    bool improved;
    HG_LIST(ranked_node) ranking;
    hg_indexes lines;
    hg_set seen, settings;
    hg_set freed;    /* tiles */
    double *worth;   /* by node */
    uint32_t *owned; /* by cableway: its parcels, during the add pass */
    uint32_t *tally; /* by cableway; zero between uses */
    /* Moves are numbered from 1, to skip a drop that failed and around which nothing has moved. */
    size_t move;
    size_t *moved_at;  /* by tile */
    size_t *failed_at; /* by node */
    hg_pool pool;
} cascade_solver;

/* Step 1.4. */
static bool open_start(cascade_solver *c) {
    for (uint32_t node = 0; node < c->graph.node_count; node++) {
        if (c->graph.nodes[node].kind != HG_SETTING) continue;
        if (!hg_greedy_enter(&c->greedy, &c->layout, node, c->error)) return false;
    }
    hg_greedy_cover(&c->greedy, &c->layout);
    hg_layout_commit(&c->layout);
    return true;
}

/* Keeps the changes under trial if they gain, and else takes them back. */
static bool keep_if_better(cascade_solver *c) {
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

/* Appends to `lines` those of these nodes that are open and not yet seen. */
static bool list_open(cascade_solver *c, hg_group nodes) {
    for (const uint32_t *node = nodes.items; node < nodes.items + nodes.count; node++) {
        if (!c->layout.open[*node] || hg_set_has(&c->seen, *node)) continue;
        hg_set_add(&c->seen, *node);
        if (!HG_APPEND(&c->lines, *node, c->error)) return false;
    }
    return true;
}

/* Lists the open cableways that need a node in `lines`, and their parcels' tiles in `freed`. */
static bool list_lines_needing(cascade_solver *c, uint32_t top) {
    c->lines.count = 0;
    hg_set_clear(&c->freed);
    hg_set_clear(&c->seen);
    if (!HG_APPEND(&c->lines, top, c->error)) return false;
    for (size_t i = 0; i < c->lines.count;) {
        uint32_t index = c->lines.items[i];
        const hg_node *node = &c->graph.nodes[index];
        for (hg_tile_walk walk = {0}; hg_tiles_next(&node->tiles, &walk);)
            if (hg_layout_owner(&c->layout, walk.parcel) == index)
                hg_set_add(&c->freed, walk.parcel / HG_LANES);
        if (!list_open(c, hg_graph_children(&c->graph, index))) return false;
        if (!list_open(c, hg_graph_dependants(&c->graph, index))) return false;
        if (node->kind == HG_CABLEWAY && !c->layout.forced[index])
            i++;
        else
            c->lines.items[i] = c->lines.items[--c->lines.count];
    }
    return true;
}

/* Lists the settings that reach the freed parcels. */
static void list_takers(cascade_solver *c) {
    hg_set_clear(&c->settings);
    for (size_t i = 0; i < c->freed.count; i++) {
        hg_group settings = hg_groups_get(&c->graph.settings, c->freed.items[i]);
        for (size_t k = 0; k < settings.count; k++)
            hg_set_add(&c->settings, settings.items[k]);
    }
}

/* Steps 2.1 and 2.2 as a trial: closes the node and shares its parcels among the others, with new
 * cableways where they pay, and with new settings too if `widely`. */
static bool try_drop(cascade_solver *c, uint32_t node, bool widely, bool *dropped) {
    for (size_t i = 0; i < c->settings.count; i++) {
        uint32_t setting = c->settings.items[i];
        if (!widely && !c->layout.open[setting]) continue;
        if (hg_layout_needs(&c->layout, setting, node)) continue;
        if (!hg_greedy_enter(&c->greedy, &c->layout, setting, c->error)) return false;
    }
    for (size_t i = 0; i < c->lines.count; i++)
        hg_layout_close(&c->layout, c->lines.items[i]);
    hg_greedy_improve(&c->greedy, &c->layout);
    *dropped = keep_if_better(c);
    return true;
}

static bool has_moved_since(const cascade_solver *c, size_t move) {
    for (size_t i = 0; i < c->freed.count; i++)
        if (c->moved_at[c->freed.items[i]] > move) return true;
    return move == 0 || c->freed.count == 0;
}

static bool consider_drop(cascade_solver *c, uint32_t node) {
    if (!c->layout.open[node]) return true;
    if (!list_lines_needing(c, node)) return false;
    if (c->lines.count == 0 || !has_moved_since(c, c->failed_at[node])) return true;
    bool dropped = false;
    if (!hg_monitor_advance(c->monitor, 0, c->error)) return false;
    list_takers(c);
    if (!try_drop(c, node, false, &dropped)) return false;
    bool tries_widely = !dropped && c->graph.nodes[node].kind != HG_CABLEWAY;
    if (tries_widely && !try_drop(c, node, true, &dropped)) return false;
    c->failed_at[node] = dropped ? 0 : c->move;
    return true;
}

static int by_worth(const void *a, const void *b) {
    const ranked_node *first = a, *second = b;
    return first->worth != second->worth ? HG_ORDER(first->worth, second->worth)
                                         : HG_ORDER(first->node, second->node);
}

/* Criteria 5.4, 5.8 and 5.9: the open nodes of a kind, by what their parcels bring less their
 * costs. */
static bool rank_open(cascade_solver *c, hg_node_kind kind) {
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
        const hg_node *own = &c->graph.nodes[node];
        for (size_t i = 0; i < hg_node_need_count(own); i++)
            c->worth[hg_node_need(own, i)] += c->worth[node];
        hg_node_kind level = hg_kind_is_above_landings(own->kind) ? HG_ROAD : own->kind;
        if (level != kind || layout->forced[node]) continue;
        if (!HG_APPEND(&c->ranking, ((ranked_node){c->worth[node], (uint32_t)node}), c->error))
            return false;
    }
    hg_sort(c->ranking.items, c->ranking.count, sizeof *c->ranking.items, by_worth);
    return true;
}

/* Step 2, from the top down, which gives the dearest nodes the first chance to go. Shared costs
 * rank among the roads. */
static bool drop_pass(cascade_solver *c) {
    static const hg_node_kind LEVELS[] = {HG_ROAD, HG_LANDING, HG_SETTING, HG_CABLEWAY};
    for (size_t level = 0; level < HG_COUNT(LEVELS); level++) {
        if (!rank_open(c, LEVELS[level])) return false;
        for (size_t i = 0; i < c->ranking.count; i++)
            if (!consider_drop(c, c->ranking.items[i].node)) return false;
    }
    return true;
}

/* The fixed costs saved where a new line would take all of another's parcels (criterion 5.10). */
static double takeover_saving(cascade_solver *c, uint32_t line) {
    hg_layout *layout = &c->layout;
    const hg_tiles *tiles = &c->graph.nodes[line].tiles;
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
    for (size_t i = 0; i < c->layout.lines.count; i++)
        c->owned[c->layout.lines.items[i]] = 0;
    for (size_t parcel = 0; parcel < c->graph.parcel_count; parcel++)
        if (hg_layout_owner(&c->layout, parcel) != HG_NONE)
            c->owned[hg_layout_owner(&c->layout, parcel)]++;
}

/* Step 3. */
static void add_pass(cascade_solver *c) {
    hg_layout *layout = &c->layout;
    count_owned(c);
    for (uint32_t line = 0; line < c->graph.node_count; line++) {
        if (c->graph.nodes[line].kind != HG_CABLEWAY || layout->open[line]) continue;
        double cost = hg_layout_open_cost(layout, line);
        if (cost == INFINITY) continue;
        double gain = hg_tiles_gain(&c->graph.nodes[line].tiles, layout->best);
        if (gain + takeover_saving(c, line) - cost <= c->graph.tolerance) continue;
        hg_layout_open(layout, line);
        if (keep_if_better(c)) count_owned(c);
    }
}

static bool start(cascade_solver *c, const hg_problem *problem) {
    size_t nodes = problem->nodes.count;
    if (!hg_graph_build(&c->graph, problem, c->error)) return false;
    if (!hg_layout_start(&c->layout, &c->graph, NULL, c->error)) return false;
    if (!hg_set_start(&c->freed, c->graph.tile_count, &c->pool, c->error)) return false;
    if (!hg_set_start(&c->seen, nodes, &c->pool, c->error)) return false;
    if (!hg_set_start(&c->settings, nodes, &c->pool, c->error)) return false;
    if (!HG_POOL_ARRAY(&c->pool, c->owned, nodes, c->error)) return false;
    if (!HG_POOL_ARRAY(&c->pool, c->worth, nodes, c->error)) return false;
    if (!HG_POOL_ARRAY(&c->pool, c->tally, nodes, c->error)) return false;
    if (!HG_POOL_ARRAY(&c->pool, c->failed_at, nodes, c->error)) return false;
    return HG_POOL_ARRAY(&c->pool, c->moved_at, c->graph.tile_count, c->error);
}

static bool solve(cascade_solver *c, const hg_problem *problem, hg_solution *solution) {
    if (!hg_solution_start(solution, problem, c->error)) return false;
    if (!start(c, problem)) return false;
    if (!hg_forced_open(&c->layout, solution, c->error)) return false;
    if (solution->verdict == HG_INFEASIBLE) return true;
    if (!open_start(c)) return false;
    do {
        c->improved = false;
        if (!drop_pass(c)) return false;
        add_pass(c);
    } while (c->improved);
    if (!hg_layout_finish(&c->layout, solution, c->error)) return false;
    if (hg_solution_has_layout(solution)) return true;
    return hg_solution_blame_uncut(solution, problem, c->error);
}

bool hg_cascade_solve(const hg_problem *problem, hg_monitor *monitor, hg_solution *solution,
                      hg_error *error) {
    cascade_solver c = {.monitor = monitor, .error = error, .move = 1};
    bool ok = solve(&c, problem, solution);
    free(c.ranking.items);
    free(c.lines.items);
    hg_pool_free(&c.pool);
    hg_greedy_free(&c.greedy);
    hg_layout_free(&c.layout);
    hg_graph_free(&c.graph);
    return ok;
}
