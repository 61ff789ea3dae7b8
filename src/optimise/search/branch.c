#include "optimise/search/branch.h"

#include "optimise/bound/fixing.h"

#include <string.h>

/* The relaxation's work at one node of the branching. */
enum { LEAST_ROUNDS = 3, ROUNDS = 12, STEPS = 12 };
static const double FIRST_STEP_SIZE = 0.03, SLOWING = 0.7;

bool hg_branch_start(hg_branch *branch, hg_relax *relax, const hg_layout *model,
                     const hg_hints *hints, hg_budget *budget, hg_error *error) {
    size_t nodes = relax->graph->node_count;
    *branch =
        (hg_branch){.relax = relax, .budget = budget, .value = -INFINITY, .rounded = -INFINITY};
    return hg_mover_start(&branch->mover, model, NULL, hints, error) &&
           hg_solution_start(&branch->best, relax->graph->problem, error) &&
           HG_POOL_ARRAY(&branch->pool, branch->path, nodes, error) &&
           HG_POOL_ARRAY(&branch->pool, branch->reduced_costs, nodes, error) &&
           HG_POOL_ARRAY(&branch->pool, branch->openings, nodes, error);
}

void hg_branch_free(hg_branch *branch) {
    hg_mover_free(&branch->mover);
    hg_solution_free(&branch->best);
    hg_pool_free(&branch->pool);
}

/* Above the bases, like the bounds. */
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
    for (uint32_t line = 0; line < graph->node_count; line++)
        if (graph->nodes[line].kind == HG_CABLEWAY && branch->openings[line] > 0.5 &&
            hg_layout_open_cost(layout, line) < INFINITY)
            hg_layout_open(layout, line);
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

/* A node that is half open, as high in the graph as may be; or else the most open, to have it
 * proven. HG_NONE if every cableway is fixed. */
static uint32_t choose_node(const hg_branch *branch) {
    static const double RANKS[HG_NODE_KINDS] = {1000, 1000, 1000, 300, 10};
    const hg_relax *relax = branch->relax;
    uint32_t best = HG_NONE;
    double most = -1;
    bool has_line = false;
    for (uint32_t node = 0; node < relax->root; node++) {
        if (relax->nodes[node].fixing != HG_FREE) continue;
        hg_node_kind kind = relax->graph->nodes[node].kind;
        double opening = branch->openings[node];
        double score =
            RANKS[kind] * hg_max(0, hg_min(opening, 1 - opening) - 0.03) + 1e-3 * opening;
        has_line = has_line || kind == HG_CABLEWAY;
        if (score > most) {
            most = score;
            best = node;
        }
    }
    return has_line ? best : HG_NONE;
}

static bool take_branch(hg_relax *relax, const hg_branching *branching) {
    hg_fix_rewind(relax, branching->fixed_count);
    return (branching->opens ? hg_fix_open : hg_fix_shut)(relax, branching->node);
}

bool hg_branch_prove(hg_branch *branch, double goal, uint64_t most_work, bool *proven,
                     hg_error *error) {
    hg_relax *relax = branch->relax;
    size_t depth = 0, fixed_count = relax->fixed_count;
    bool ok = true, is_alive = true;
    *proven = false;
    while (!*proven && relax->work < most_work && hg_budget_has_time(branch->budget) &&
           (ok = ok && hg_monitor_advance(branch->budget->monitor, 0, error))) {
        if (is_alive && tighten(branch, goal)) {
            hg_relax_openings(relax, branch->openings);
            uint32_t node = choose_node(branch);
            ok = try_rounding(branch, node == HG_NONE, error);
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
        if (depth > 0) {
            hg_branching *last = &branch->path[depth - 1];
            *last = (hg_branching){last->node, last->fixed_count, !last->opens, true};
            is_alive = take_branch(relax, last);
        }
    }
    hg_fix_rewind(relax, fixed_count);
    return ok;
}
