#include "optimise/search/branch.h"

#include "optimise/bound/fixing.h"
#include "optimise/bound/proof.h"
#include "optimise/bound/step.h"

/* The relaxation's work at one node of the branching. */
enum { LEAST_ROUNDS = 3, ROUNDS = 12, STEPS = 12 };
static const double FIRST_STEP_SIZE = 0.03, SLOWING = 0.7;

bool hg_branch_start(hg_branch *branch, hg_relax *relax, const hg_layout *model,
                     const hg_hints *hints, hg_budget *budget, hg_error *error) {
    size_t nodes = relax->graph->node_count;
    *branch =
        (hg_branch){.relax = relax, .budget = budget, .value = -INFINITY, .rounded = -INFINITY};
    if (!hg_mover_start(&branch->mover, model, NULL, hints, error)) return false;
    if (!hg_solution_start(&branch->best, relax->graph->problem, error)) return false;
    if (!HG_POOL_ARRAY(&branch->pool, branch->path, nodes, error)) return false;
    if (!HG_POOL_ARRAY(&branch->pool, branch->reduced_costs, nodes, error)) return false;
    return HG_POOL_ARRAY(&branch->pool, branch->openings, nodes, error);
}

void hg_branch_free(hg_branch *branch) {
    hg_mover_free(&branch->mover);
    hg_solution_free(&branch->best);
    hg_pool_free(&branch->pool);
}

/* The value that a layout must exceed to be of interest; above the bases, like the bounds. */
static double threshold(const hg_branch *branch, double goal) {
    return hg_max(goal, branch->value + branch->margin) - branch->relax->graph->base;
}

/* Lowers the bound under the present fixings. False if they hold no layout above the threshold. It
 * gives up where eight more rounds like the last would not get there. */
static bool tighten(hg_branch *branch, double goal) {
    hg_relax *relax = branch->relax;
    double step_size = FIRST_STEP_SIZE, least = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        hg_relax_run(relax, (float)step_size, STEPS);
        double bound = hg_relax_prove(relax), slack = bound - threshold(branch, goal);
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
static bool try_rounding(hg_branch *branch, bool is_leaf, hg_error *error) {
    hg_layout *layout = &branch->mover.layout;
    const hg_graph *graph = layout->graph;
    uint64_t work = layout->work;
    for (uint32_t line = 0; line < graph->node_count; line++) {
        if (graph->nodes[line].kind != HG_CABLEWAY || branch->openings[line] <= 0.5) continue;
        if (hg_layout_open_cost(layout, line) < INFINITY) hg_layout_open(layout, line);
    }
    if (!is_leaf) hg_descend(&branch->mover.descent, 0);
    bool ok = true;
    if (is_leaf || layout->value + layout->gain > branch->rounded + graph->tolerance) {
        hg_solution found = {0};
        branch->rounded = hg_max(branch->rounded, layout->value + layout->gain);
        ok = hg_layout_finish(layout, &found, error);
        branch->value = hg_max(branch->value, ok ? found.value : -INFINITY);
        hg_solution_keep_better(&branch->best, &found);
    }
    hg_layout_undo(layout);
    branch->relax->work += layout->work - work + graph->node_count;
    return ok;
}

/* A node that is half open, a further need first and else as high up as may be; or else the most
 * open, to have it proven. HG_NONE if every cableway is fixed. */
static uint32_t choose_node(const hg_branch *branch) {
    static const double RANKS[HG_NODE_KINDS] = {1000, 1000, 1000, 300, 10}, NEED_RANK = 2000;
    const hg_relax *relax = branch->relax;
    uint32_t best = HG_NONE;
    double most = -1;
    bool has_line = false;
    for (uint32_t node = 0; node < relax->root; node++) {
        if (relax->nodes[node].fixing != HG_FREE) continue;
        hg_node_kind kind = relax->graph->nodes[node].kind;
        double opening = branch->openings[node];
        double rank =
            RANKS[kind] + (hg_graph_dependants(relax->graph, node).count > 0 ? NEED_RANK : 0);
        double score = rank * hg_max(0, hg_min(opening, 1 - opening) - 0.03) + 1e-3 * opening;
        if (kind == HG_CABLEWAY) has_line = true;
        if (score > most) {
            most = score;
            best = node;
        }
    }
    return has_line ? best : HG_NONE;
}

static bool take_branch(hg_relax *relax, const hg_branching *branching) {
    hg_fix_rewind(relax, branching->fixed_count);
    return hg_fix(relax, branching->node, branching->opens ? HG_OPEN : HG_SHUT);
}

/* Goes through the branches depth first, and leaves its fixings behind. */
static bool explore(hg_branch *branch, double goal, uint64_t most_work, bool *proven,
                    hg_error *error) {
    hg_relax *relax = branch->relax;
    size_t depth = 0;
    bool is_alive = true;
    while (relax->work < most_work && hg_budget_has_time(branch->budget)) {
        if (!hg_monitor_advance(branch->budget->monitor, 0, error)) return false;
        if (is_alive && tighten(branch, goal)) {
            hg_relax_openings(relax, branch->openings);
            uint32_t node = choose_node(branch);
            if (!try_rounding(branch, node == HG_NONE, error)) return false;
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
    return true;
}

bool hg_branch_prove(hg_branch *branch, double goal, uint64_t most_work, bool *proven,
                     hg_error *error) {
    size_t fixed_count = branch->relax->fixed_count;
    *proven = false;
    bool ok = explore(branch, goal, most_work, proven, error);
    hg_fix_rewind(branch->relax, fixed_count);
    return ok;
}
