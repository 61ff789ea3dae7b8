#include "optimise/search/search.h"

typedef enum { COVERED, IMPOSSIBLE, UNDECIDED } cover_outcome;

/* A parcel that is being covered by each of its cableways in turn. */
typedef struct {
    uint32_t parcel;
    size_t changes, bans; /* how many there were before */
} cover_level;

typedef struct {
    hg_layout *layout;
    hg_budget *budget;
    uint64_t most_work;
    hg_groups lines;       /* by parcel that must be cut */
    bool *wanted, *blamed; /* by parcel */
    hg_set banned;         /* cableways already tried higher up */
    hg_set claimed;        /* landings */
    cover_level *levels;
    hg_error *error;
    bool failed;
} cover_search;

static bool start(cover_search *c, hg_arena *arena) {
    const hg_graph *graph = c->layout->graph;
    for (uint32_t line = 0; line < graph->node_count; line++)
        for (hg_tile_walk walk = {0}; hg_tiles_next(&graph->nodes[line].tiles, &walk);)
            if (hg_graph_is_must(graph, walk.parcel)) hg_arena_link(arena, walk.parcel, line);
    size_t parcels = graph->parcel_count;
    if (!hg_arena_groups(arena, &c->lines, parcels)) return false;
    if (!HG_ARENA_ARRAY(arena, c->wanted, parcels)) return false;
    if (!HG_ARENA_ARRAY(arena, c->blamed, parcels)) return false;
    if (!HG_ARENA_ARRAY(arena, c->levels, parcels)) return false;
    if (!hg_arena_set(arena, &c->claimed, graph->node_count)) return false;
    for (size_t i = 0; i < parcels; i++)
        c->wanted[i] = hg_graph_is_must(graph, i);
    return hg_arena_set(arena, &c->banned, graph->node_count);
}

static bool may_open(cover_search *c, uint32_t line) {
    c->layout->work += 4;
    return !hg_set_has(&c->banned, line) && hg_layout_open_cost(c->layout, line) < INFINITY;
}

/* The wanted parcel without an owner that has the fewest cableways left. */
static uint32_t hardest_parcel(cover_search *c) {
    uint32_t hardest = HG_NONE;
    size_t fewest = SIZE_MAX;
    for (uint32_t parcel = 0; fewest > 0 && parcel < c->layout->graph->parcel_count; parcel++) {
        if (!c->wanted[parcel] || hg_layout_owner(c->layout, parcel) != HG_NONE) continue;
        hg_group lines = hg_groups_get(&c->lines, parcel);
        size_t count = 0;
        for (size_t i = 0; i < lines.count && count < fewest; i++)
            count += may_open(c, lines.items[i]);
        if (count < fewest) {
            fewest = count;
            hardest = parcel;
        }
    }
    c->layout->work += c->layout->graph->parcel_count;
    return hardest;
}

static uint32_t best_line(cover_search *c, uint32_t parcel) {
    hg_group lines = hg_groups_get(&c->lines, parcel);
    hg_ranked_node best = {-1, HG_NONE};
    for (size_t i = 0; i < lines.count; i++) {
        hg_choice whole = {lines.items[i], HG_WHOLE};
        if (may_open(c, whole.line))
            hg_keep_greater(&best, hg_layout_gain_over(c->layout, whole, c->layout->best),
                            whole.line);
    }
    return best.node;
}

static uint32_t landing_of(const cover_search *c, uint32_t line) {
    const hg_node *nodes = c->layout->graph->nodes;
    return nodes[nodes[line].parent].parent;
}

/* True if the parcel needs a new landing that no parcel before it could use. Claims those it could.
 */
static bool claim_landings(cover_search *c, uint32_t parcel) {
    hg_group lines = hg_groups_get(&c->lines, parcel);
    for (size_t i = 0; i < lines.count; i++) {
        uint32_t landing = landing_of(c, lines.items[i]);
        if (c->layout->open[landing] || hg_set_has(&c->claimed, landing)) return false;
    }
    for (size_t i = 0; i < lines.count; i++)
        hg_set_add(&c->claimed, landing_of(c, lines.items[i]));
    return true;
}

/* Whether the wanted parcels need more landings than the limit allows. Counting settles at once
 * what trying them in turn would take ages for. */
static bool needs_too_many_landings(cover_search *c) {
    const hg_graph *graph = c->layout->graph;
    size_t needed = c->layout->open_landings, limit = graph->problem->max_landings;
    if (limit == 0) return false;
    hg_set_clear(&c->claimed);
    for (uint32_t parcel = 0; parcel < graph->parcel_count; parcel++) {
        if (!c->wanted[parcel] || !claim_landings(c, parcel)) continue;
        c->blamed[parcel] = true;
        if (++needed > limit) return true;
    }
    return false;
}

/* Opens a line for each wanted parcel, with backtracking. The parcels that it branches on are
 * `blamed`: if it fails, these alone are the cause. */
static cover_outcome cover(cover_search *c) {
    size_t depth = 0;
    hg_layout_undo(c->layout);
    hg_set_clear(&c->banned);
    if (needs_too_many_landings(c)) return IMPOSSIBLE;
    for (uint32_t parcel; (parcel = hardest_parcel(c)) != HG_NONE;) {
        c->failed = !hg_monitor_advance(c->budget->monitor, 0, c->error);
        if (c->failed || c->layout->failed) return UNDECIDED;
        if (c->layout->work > c->most_work || !hg_budget_has_time(c->budget)) return UNDECIDED;
        c->blamed[parcel] = true;
        c->levels[depth++] = (cover_level){parcel, c->layout->changes.count, c->banned.count};
        uint32_t line;
        while ((line = best_line(c, c->levels[depth - 1].parcel)) == HG_NONE) {
            if (--depth == 0) return IMPOSSIBLE;
            while (c->banned.count > c->levels[depth].bans)
                hg_set_remove(&c->banned, c->banned.items[c->banned.count - 1]);
            hg_layout_rewind(c->layout, c->levels[depth - 1].changes);
        }
        hg_set_add(&c->banned, line);
        hg_layout_open(c->layout, line);
    }
    return COVERED;
}

/* Drops each blamed parcel without which the rest still cannot be cut. */
static void narrow_blame(cover_search *c) {
    size_t count = c->layout->graph->parcel_count;
    for (size_t i = 0; i < count; i++)
        c->wanted[i] = c->blamed[i];
    for (size_t i = 0; i < count; i++) {
        if (!c->wanted[i]) continue;
        c->wanted[i] = false;
        c->wanted[i] = cover(c) != IMPOSSIBLE;
        if (c->failed) return;
    }
}

bool hg_cover_musts(hg_solver *solver, uint64_t work) {
    cover_search c = {.layout = &solver->layout,
                      .budget = &solver->task.budget,
                      .most_work = work,
                      .error = solver->arena.error};
    if (!start(&c, &solver->arena)) return false;
    cover_outcome found = cover(&c);
    if (found == IMPOSSIBLE) {
        narrow_blame(&c);
        hg_solution_blame_parcels(solver->best, solver->graph.problem, HG_PARCELS_CLASH, c.wanted);
    }
    (found == COVERED ? hg_layout_commit : hg_layout_undo)(c.layout);
    if (c.layout->failed) return HG_NO_MEMORY(c.error);
    return !c.failed;
}
