#include "optimise/solver.h"

#include "optimise/layout.h"

hg_solver_task hg_solver_task_make(const hg_solver_settings *settings, hg_monitor *monitor) {
    return (hg_solver_task){.settings = *settings,
                            .budget = {monitor, omp_get_wtime() + settings->time_limit_s, false}};
}

static bool settle(const hg_layout *layout, bool is_rough, hg_solution *found, hg_error *error) {
    const hg_problem *problem = layout->graph->problem;
    if (layout->failed) return HG_NO_MEMORY(error);
    if (!hg_solution_start(found, problem, error)) return false;
    for (size_t node = 0; node < problem->nodes.count; node++) {
        found->open[node] = layout->open[node];
        found->reaches_m[node] = layout->reaches_m[node];
    }
    for (size_t parcel = 0; parcel < problem->parcels.count; parcel++)
        found->owner[parcel] = hg_layout_owner(layout, parcel);
    if (!layout->geometry && !hg_solution_assign(found, problem, error)) return false;
    hg_solution_settle(found, problem);
    if (!layout->geometry || is_rough) return true;
    return hg_fragments_clear(found, problem, layout->geometry, error);
}

bool hg_solver_keep(const hg_solver *solver, const hg_layout *layout, hg_solution *best) {
    hg_solution found = {0};
    bool ok = settle(layout, solver->task.is_rough, &found, solver->arena.error);
    hg_solution_keep_better(best, &found);
    return ok;
}

static void force(hg_solver *solver, uint32_t node, uint32_t parcel) {
    if (solver->best->verdict == HG_INFEASIBLE) return;
    if (hg_layout_open_cost(&solver->layout, node) < INFINITY)
        hg_layout_force(&solver->layout, node);
    else
        hg_solution_blame_node(solver->best, solver->graph.problem, node, parcel);
}

/* Forces open each cableway that is the only one for a parcel that must be cut. Such a parcel
 * without any gives the verdict `infeasible`. */
static bool force_only_lines(hg_solver *solver) {
    const hg_graph *graph = &solver->graph;
    if (!graph->has_musts) return true;
    uint32_t *lines, *counts;
    bool *lacks, any_lacks = false;
    if (!HG_ARENA_ARRAY(&solver->arena, lines, graph->parcel_count)) return false;
    if (!HG_ARENA_ARRAY(&solver->arena, counts, graph->parcel_count)) return false;
    if (!HG_ARENA_ARRAY(&solver->arena, lacks, graph->parcel_count)) return false;
    for (uint32_t line = 0; line < graph->node_count; line++)
        for (hg_tile_walk walk = {0}; hg_tiles_next(&graph->nodes[line].tiles, &walk);) {
            lines[walk.parcel] = line;
            counts[walk.parcel]++;
        }
    for (size_t parcel = 0; parcel < graph->parcel_count; parcel++) {
        lacks[parcel] = hg_graph_is_must(graph, parcel) && counts[parcel] == 0;
        if (lacks[parcel]) any_lacks = true;
    }
    if (any_lacks)
        hg_solution_blame_parcels(solver->best, graph->problem, HG_PARCELS_OUT_OF_REACH, lacks);
    for (uint32_t parcel = 0; parcel < graph->parcel_count; parcel++)
        if (hg_graph_is_must(graph, parcel) && counts[parcel] == 1)
            force(solver, lines[parcel], parcel);
    return true;
}

static bool solve(hg_solver *solver, const hg_problem *problem) {
    hg_solution *best = solver->best;
    if (!hg_solution_start(best, problem, solver->arena.error)) return false;
    if (!hg_graph_build(&solver->graph, problem, &solver->arena)) return false;
    if (!hg_layout_start(&solver->layout, &solver->graph, NULL, &solver->arena)) return false;
    /* Dykstra's steps 1.1 to 1.3: what every layout must have. */
    for (uint32_t node = 0; node < problem->nodes.count; node++)
        if (problem->nodes.items[node].required) force(solver, node, HG_NONE);
    if (!force_only_lines(solver)) return false;
    if (best->verdict == HG_INFEASIBLE) return true;
    bool is_cascade = solver->task.settings.kind == HG_SOLVER_CASCADE;
    if (!(is_cascade ? hg_cascade_solve : hg_search_solve)(solver)) return false;
    if (best->verdict != HG_UNKNOWN || solver->task.only_bound) return true;
    bool *uncut;
    if (!HG_ARENA_ARRAY(&solver->arena, uncut, problem->parcels.count)) return false;
    for (size_t i = 0; i < problem->parcels.count; i++)
        uncut[i] = hg_graph_is_must(&solver->graph, i) && best->owner[i] == HG_NONE;
    hg_solution_blame_parcels(best, problem, HG_PARCELS_MISSED, uncut);
    return true;
}

bool hg_solve(const hg_problem *problem, hg_solver_task task, hg_solution *solution,
              hg_error *error) {
    hg_solver solver = {.task = task, .best = solution, .arena.error = error};
    bool ok = solve(&solver, problem);
    hg_layout_free(&solver.layout);
    hg_arena_free(&solver.arena);
    return ok;
}
