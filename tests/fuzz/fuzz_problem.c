/* Problem files. What is accepted is written, read back, and given to both solvers. */
// Seeds: testdata/*.problem
#include "fuzzing.h"

#include "export/summary.h"
#include "optimise/solver.h"

static void check_copy(const hg_problem *problem) {
    hg_problem copy = {0};
    hg_error error;
    CHECK(hg_problem_write_mps(problem, "/vsimem/copy", true, &error));
    CHECK(hg_problem_write(problem, "/vsimem/copy", true, &error));
    CHECK(hg_problem_read(&copy, "/vsimem/copy", &error));
    CHECK(copy.parcels.count == problem->parcels.count && copy.nodes.count == problem->nodes.count);
    for (size_t i = 0; i < copy.nodes.count; i++) {
        const hg_node *a = &problem->nodes.items[i], *b = &copy.nodes.items[i];
        CHECK(a->cost == b->cost && a->parent == b->parent && a->yard_count == b->yard_count);
        CHECK(a->further_count == b->further_count);
        for (size_t k = 0; k < a->yard_count; k++)
            CHECK(a->yards[k].value == b->yards[k].value);
    }
    hg_problem_free(&copy);
}

static void check_solution(const hg_problem *problem, const hg_solution *solution) {
    hg_text text = {0};
    hg_solution_summary(&text, problem, solution);
    hg_solution_summary_json(&text, problem, solution);
    hg_text_free(&text);
    if (!hg_solution_has_layout(solution)) return;
    const bool *open = solution->open;
    size_t landings = 0;
    CHECK(isfinite(solution->value) && !(solution->bound < solution->value));
    for (size_t i = 0; i < problem->nodes.count; i++) {
        const hg_node *node = &problem->nodes.items[i];
        CHECK(open[i] || !node->required);
        for (size_t k = 0; k < hg_node_need_count(node); k++)
            CHECK(!open[i] || open[hg_node_need(node, k)]);
        landings += open[i] && node->kind == HG_LANDING;
    }
    CHECK(problem->max_landings == 0 || landings <= problem->max_landings);
    for (size_t i = 0; i < problem->conflicts.count; i++)
        CHECK(!open[problem->conflicts.items[i].a] || !open[problem->conflicts.items[i].b]);
    for (size_t i = 0; i < problem->parcels.count; i++)
        CHECK(solution->owner[i] == HG_NONE ? problem->parcels.items[i].leave != HG_MUST
                                            : open[solution->owner[i]]);
}

static void check_solvers(const hg_problem *problem) {
    hg_solver_task task = {
        .settings = {.kind = HG_SOLVER_SEARCH, .effort = HG_EFFORT_QUICK, .seed = 1},
        .budget.deadline_s = INFINITY};
    hg_solution searched = {0}, cascaded = {0};
    hg_error error = {0};
    CHECK(hg_solve(problem, task, &searched, &error));
    check_solution(problem, &searched);
    task.settings.kind = HG_SOLVER_CASCADE;
    if (fuzz_accepted(hg_solve(problem, task, &cascaded, &error), &error)) {
        check_solution(problem, &cascaded);
        if (hg_solution_has_layout(&cascaded)) {
            CHECK(searched.verdict != HG_INFEASIBLE);
            CHECK(!(searched.bound < cascaded.value - 1e-9 * fabs(cascaded.value) - 1e-6));
        }
    }
    hg_solution_free(&searched);
    hg_solution_free(&cascaded);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    hg_problem problem = {0};
    hg_error error = {0};
    if (fuzz_accepted(hg_problem_read(&problem, fuzz_file(data, size), &error), &error)) {
        check_copy(&problem);
        check_solvers(&problem);
    }
    hg_problem_free(&problem);
    return 0;
}
