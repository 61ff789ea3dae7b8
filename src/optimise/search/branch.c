#include "optimise/search/search.h"

/* The relaxation's work at one node of the branching. */
enum { LEAST_ROUNDS = 3, ROUNDS = 12, STEPS = 12 };
static const double FIRST_STEP_SIZE = 0.03, SLOWING = 0.7;

typedef struct hg_branching {
    uint32_t node;
    size_t fixed_count; /* before it was fixed */
    bool opens, is_second;
} hg_branching;

bool hg_branch_start(hg_branch *branch, hg_solver *solver, hg_relax *relax) {
    hg_arena *arena = &solver->arena;
    size_t nodes = solver->graph.node_count;
    *branch =
        (hg_branch){.solver = solver, .relax = relax, .value = -INFINITY, .rounded = -INFINITY};
    if (!hg_mover_start(&branch->mover, solver, NULL, NULL)) return false;
    if (!hg_solution_start(&branch->best, solver->graph.problem, arena->error)) return false;
    if (!HG_ARENA_ARRAY(arena, branch->path, nodes)) return false;
    if (!HG_ARENA_ARRAY(arena, branch->reduced_costs, nodes)) return false;
    return HG_ARENA_ARRAY(arena, branch->openings, nodes);
}

void hg_branch_free(hg_branch *branch) {
    hg_layout_free(&branch->mover.layout);
    hg_solution_free(&branch->best);
}

/* Lowers the bound under the present fixings. False if they hold no layout that is sought. It
 * gives up where eight more rounds like the last would not get there. */
static bool tighten(hg_branch *branch, double goal) {
    hg_relax *relax = branch->relax;
    double threshold = hg_max(goal, branch->value + branch->margin) - relax->graph->base;
    double step_size = FIRST_STEP_SIZE, least = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        hg_relax_run(relax, (hg_relax_round){(float)step_size, STEPS, false});
        double bound = hg_relax_prove(relax), slack = bound - threshold;
        if (slack <= 0) return false;
        hg_relax_reduced_costs(relax, branch->reduced_costs);
        if (!hg_fix_by_reduced_costs(relax, branch->reduced_costs, slack)) return false;
        if (round >= LEAST_ROUNDS && bound < least && 8 * (least - bound) < slack) break;
        least = hg_min(least, bound);
        step_size *= SLOWING;
    }
    return true;
}

/* Tries the layout of the lines that are more than half open. At a leaf that is the only one. */
static bool try_rounding(hg_branch *branch, bool is_leaf) {
    hg_layout *layout = &branch->mover.layout;
    const hg_graph *graph = layout->graph;
    uint64_t work = layout->work;
    for (uint32_t line = 0; line < graph->node_count; line++) {
        if (graph->nodes[line].kind != HG_CABLEWAY || branch->openings[line] <= 0.5) continue;
        if (hg_layout_open_cost(layout, line) < INFINITY) hg_layout_open(layout, line);
    }
    if (!is_leaf) hg_descend(&branch->mover, 0);
    if (is_leaf || layout->value + layout->gain > branch->rounded + graph->tolerance) {
        branch->rounded = hg_max(branch->rounded, layout->value + layout->gain);
        if (!hg_solver_keep(branch->solver, layout, &branch->best)) return false;
        branch->value = hg_max(branch->value, branch->best.value);
    }
    hg_layout_undo(layout);
    branch->relax->work += layout->work - work + graph->node_count;
    return true;
}

/* A node that is half open, a further need first and else as high up as may be; or else the most
 * open, to have it proven. HG_NONE if every cableway is fixed. */
static uint32_t choose_node(const hg_branch *branch) {
    static const double RANKS[HG_NODE_KINDS] = {1000, 1000, 1000, 300, 10}, NEED_RANK = 2000;
    const hg_relax *relax = branch->relax;
    hg_ranked_node best = {-1, HG_NONE};
    bool has_line = false;
    for (uint32_t node = 0; node < relax->root; node++) {
        if (relax->nodes[node].fixing != HG_FREE) continue;
        hg_node_kind kind = relax->graph->nodes[node].kind;
        double opening = branch->openings[node];
        double rank =
            RANKS[kind] + (hg_graph_dependants(relax->graph, node).count > 0 ? NEED_RANK : 0);
        double score = rank * hg_max(0, hg_min(opening, 1 - opening) - 0.03) + 1e-3 * opening;
        if (kind == HG_CABLEWAY) has_line = true;
        hg_keep_greater(&best, score, node);
    }
    return has_line ? best.node : HG_NONE;
}

static bool take_branch(hg_relax *relax, const hg_branching *branching) {
    hg_fix_rewind(relax, branching->fixed_count);
    return hg_fix(relax, branching->node, branching->opens ? HG_OPEN : HG_SHUT);
}

/* Goes through the branches depth first. */
bool hg_branch_prove(hg_branch *branch, double goal, uint64_t most_work, bool *proven) {
    hg_relax *relax = branch->relax;
    hg_budget *budget = &branch->solver->task.budget;
    hg_error *error = branch->solver->arena.error;
    size_t depth = 0, fixed_count = relax->fixed_count;
    *proven = false;
    bool is_alive = true;
    while (relax->work < most_work && hg_budget_has_time(budget)) {
        if (!hg_monitor_advance(budget->monitor, 0, error)) return false;
        if (is_alive && tighten(branch, goal)) {
            hg_relax_openings(relax, branch->openings);
            uint32_t node = choose_node(branch);
            if (!try_rounding(branch, node == HG_NONE)) return false;
            if (node != HG_NONE) {
                branch->path[depth] =
                    (hg_branching){node, relax->fixed_count, branch->openings[node] > 0.3, false};
                is_alive = take_branch(relax, &branch->path[depth++]);
                continue;
            }
        }
        while (depth > 0 && branch->path[depth - 1].is_second)
            depth--;
        *proven = depth == 0;
        if (*proven) break;
        hg_branching *last = &branch->path[depth - 1];
        *last = (hg_branching){last->node, last->fixed_count, !last->opens, true};
        is_alive = take_branch(relax, last);
    }
    hg_fix_rewind(relax, fixed_count);
    return true;
}
