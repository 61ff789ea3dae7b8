#include "optimise/solution.h"

#include "base/plane.h"
#include "base/text.h"

#include <stdio.h>

bool hg_solution_start(hg_solution *solution, const hg_problem *problem, hg_error *error) {
    hg_solution_free(solution);
    *solution = (hg_solution){.verdict = HG_UNKNOWN, .value = -INFINITY, .bound = NAN};
    hg_pool *pool = &solution->pool;
    if (!HG_POOL_ARRAY(pool, solution->open, problem->nodes.count, error)) return false;
    if (!HG_POOL_ARRAY(pool, solution->reaches_m, problem->nodes.count, error)) return false;
    if (!HG_POOL_ARRAY(pool, solution->owner, problem->parcels.count, error)) return false;
    for (size_t i = 0; i < problem->parcels.count; i++)
        solution->owner[i] = HG_NONE;
    return true;
}

bool hg_solution_assign(hg_solution *solution, const hg_problem *problem, hg_error *error) {
    hg_pool pool = {0};
    double *best;
    if (!HG_POOL_ARRAY(&pool, best, problem->parcels.count, error)) return false;
    for (size_t i = 0; i < problem->parcels.count; i++) {
        best[i] = problem->parcels.items[i].leave;
        solution->owner[i] = HG_NONE;
    }
    /* Ties go to the lower index, and harvesting beats leaving. */
    for (size_t line = problem->nodes.count; line-- > 0;) {
        if (!solution->open[line]) continue;
        for (hg_yard_walk walk = {0}; hg_problem_next_yard(problem, line, &walk);)
            if (walk.yard.value >= best[walk.yard.parcel]) {
                best[walk.yard.parcel] = walk.yard.value;
                solution->owner[walk.yard.parcel] = (uint32_t)line;
            }
    }
    hg_pool_free(&pool);
    return true;
}

void hg_solution_close_idle(hg_solution *solution, const hg_problem *problem) {
    const hg_node *nodes = problem->nodes.items;
    for (size_t node = 0; node < problem->nodes.count; node++)
        solution->open[node] = nodes[node].required;
    for (size_t i = 0; i < problem->parcels.count; i++) {
        uint32_t line = hg_solution_line(solution, i);
        if (line != HG_NONE) solution->open[line] = true;
    }
    for (size_t node = problem->nodes.count; node-- > 0;) {
        if (!solution->open[node]) continue;
        for (size_t i = 0; i < hg_node_need_count(&nodes[node]); i++)
            solution->open[hg_node_need(&nodes[node], i)] = true;
    }
}

void hg_solution_settle(hg_solution *solution, const hg_problem *problem) {
    double value = 0, cost = 0;
    hg_solution_close_idle(solution, problem);
    for (size_t i = 0; i < problem->parcels.count; i++)
        value += solution->owner[i] == HG_NONE ? problem->parcels.items[i].leave : 0;
    for (size_t node = 0; node < problem->nodes.count; node++) {
        if (!solution->open[node]) continue;
        value -= problem->nodes.items[node].cost;
        cost += problem->nodes.items[node].cost;
        for (hg_yard_walk walk = {0}; hg_problem_next_yard(problem, node, &walk);)
            if (solution->owner[walk.yard.parcel] == node) {
                value += walk.yard.value;
                cost += isnan(walk.yard.cost) ? hg_max(0, -walk.yard.value) : walk.yard.cost;
            }
    }
    solution->value = value;
    solution->logging_cost = cost;
    solution->verdict = value == HG_MUST ? HG_UNKNOWN : HG_FEASIBLE;
}

double hg_solution_earnings(const hg_solution *solution, const hg_problem *problem) {
    double value = solution->value;
    for (size_t i = 0; i < problem->parcels.count; i++)
        if (solution->owner[i] == HG_NONE) value -= problem->parcels.items[i].leave;
    return value;
}

void hg_solution_keep_better(hg_solution *best, hg_solution *found) {
    if (found->open && (found->value > best->value || best->value == HG_MUST)) {
        hg_solution worse = *best;
        *best = *found;
        *found = worse;
    }
    hg_solution_free(found);
    found->value = HG_MUST;
}

static void add_name(hg_text *text, const char *before, const char *name, size_t index) {
    if (name)
        hg_text_format(text, "%s%s", before, name);
    else
        hg_text_format(text, "%s%zu", before, index);
}

/* Frees the text. */
static void set_obstacle(hg_solution *solution, hg_no_layout_cause obstacle, hg_text *reason) {
    solution->verdict = obstacle == HG_PARCELS_MISSED ? HG_UNKNOWN : HG_INFEASIBLE;
    solution->obstacle = obstacle;
    (void)snprintf(solution->reason, sizeof solution->reason, "%s", hg_text_get(reason));
    hg_text_free(reason);
}

void hg_solution_blame_node(hg_solution *solution, const hg_problem *problem, uint32_t node,
                            uint32_t parcel) {
    hg_text reason = {0};
    hg_text_add(&reason, hg_node_kind_names[problem->nodes.items[node].kind]);
    add_name(&reason, " ", problem->nodes.items[node].name, node);
    if (parcel == HG_NONE)
        hg_text_add(&reason, " is required");
    else
        add_name(&reason, " is the only one for parcel ", problem->parcels.items[parcel].name,
                 parcel);
    hg_text_add(&reason, ", but a slot, a conflict or the limit on landings bars it beside the "
                         "others that must be open");
    set_obstacle(solution, HG_FORCED_NODES_CLASH, &reason);
}

void hg_solution_blame_parcels(hg_solution *solution, const hg_problem *problem,
                               hg_no_layout_cause obstacle, const bool *named) {
    static const char *const OPENINGS[] = {
        [HG_PARCELS_OUT_OF_REACH] = "no cableway yards these parcels, which must be cut",
        [HG_PARCELS_CLASH] = ("the slots, conflicts, required nodes and limit on landings let no "
                              "layout cut all of these parcels, which must be cut"),
        [HG_PARCELS_MISSED] = "no layout was found that also cuts these parcels"};
    enum { MOST = 10 };
    hg_text reason = {0};
    size_t count = 0;
    hg_text_add(&reason, OPENINGS[obstacle]);
    for (size_t i = 0; i < problem->parcels.count; i++)
        if (named[i] && count++ < MOST)
            add_name(&reason, count > 1 ? ", " : ": ", problem->parcels.items[i].name, i);
    if (count > MOST) hg_text_format(&reason, " and %zu more", count - MOST);
    set_obstacle(solution, obstacle, &reason);
}

void hg_solution_free(hg_solution *solution) {
    hg_pool_free(&solution->pool);
    *solution = (hg_solution){0};
}
