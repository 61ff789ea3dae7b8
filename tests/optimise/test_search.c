#include "problems.h"
#include "support.h"

#include "optimise/bound/fixing.h"
#include "optimise/search/branch.h"
#include "optimise/search/search.h"

static const problem_shape SHAPES[] = {
    {7, 9, 1, 5, false, false}, {20, 11, 3, 1000, true, false}, {24, 12, 2, 30, false, true},
    {17, 12, 8, 4, true, true}, {3, 6, 4, 1, false, false},
};

/* A brief run, for the sanitizers, takes the first fifth of the random problems. */
static size_t share_of(size_t count) {
    return getenv("HARVEST_GIS_BRIEF") ? count / 5 : count;
}

static hg_solution solve(const hg_problem *problem, hg_search_effort effort, double gap_pct) {
    hg_solver_task task = {.settings = {.effort = effort, .gap_pct = gap_pct},
                           .budget.deadline_s = INFINITY};
    hg_solution solution = {0};
    hg_error error;
    require(hg_search_solve(problem, task, &solution, &error));
    return solution;
}

static void a_gap_of_0_finds_every_optimum(void **state) {
    uint64_t seed = 4;
    size_t solvable = 0, unsolvable = 0;
    (void)state;
    for (size_t i = 0; i < share_of(5000); i++) {
        hg_problem problem = random_problem(SHAPES[i % HG_COUNT(SHAPES)], &seed);
        hg_solution solution = solve(&problem, HG_EFFORT_QUICK, 0);
        double best = brute_force(&problem);
        assert_int_equal(solution.verdict, isinf(best) ? HG_INFEASIBLE : HG_OPTIMAL);
        if (!isinf(best)) {
            assert_near(solution.value, best, 1e-4);
            assert_near(layout_value(&problem, solution.open), solution.value, 1e-9);
            assert_true(solution.bound >= best - 1e-9 && solution.bound <= best + 1e-3);
        }
        ++*(isinf(best) ? &unsolvable : &solvable);
        hg_solution_free(&solution);
        hg_problem_free(&problem);
    }
    assert_true(solvable > share_of(3000) && unsolvable > share_of(300));
}

static void the_bound_holds_at_any_effort_and_gap(void **state) {
    uint64_t seed = 5;
    size_t left_open = 0;
    (void)state;
    for (size_t i = 0; i < share_of(3000); i++) {
        hg_problem problem = random_problem(SHAPES[i % HG_COUNT(SHAPES)], &seed);
        hg_search_effort effort = i % 2 ? HG_EFFORT_QUICK : HG_EFFORT_NORMAL;
        double gap_pct = i % 3 ? 1 : 20, best = brute_force(&problem);
        hg_solution solution = solve(&problem, effort, gap_pct);
        assert_int_equal(hg_solution_has_layout(&solution), !isinf(best));
        if (!isinf(best)) {
            assert_near(layout_value(&problem, solution.open), solution.value, 1e-9);
            assert_true(solution.bound >= best - 1e-9);
            assert_true(solution.verdict == HG_FEASIBLE || solution.value > best - 1e-4);
            assert_true(effort == HG_EFFORT_QUICK ||
                        solution.bound - solution.value <=
                            gap_pct / 100 * solution.logging_cost + 1e-3);
            left_open += solution.bound > best + 1;
        }
        hg_solution_free(&solution);
        hg_problem_free(&problem);
    }
    assert_true(left_open > share_of(100));
}

/* The search finds these optima before any branching, and so would hide a branch cut off wrongly.
 */
static double branch_alone(const hg_problem *problem, double best) {
    hg_graph graph;
    hg_layout forced;
    hg_relax relax;
    hg_hints hints = {0};
    hg_branch branch;
    hg_budget budget = {.deadline_s = INFINITY};
    hg_error error;
    bool proven = false;
    require(hg_graph_build(&graph, problem, &error) &&
            hg_layout_start(&forced, &graph, NULL, &error) &&
            hg_relax_start(&relax, &graph, &error));
    for (uint32_t node = 0; node < graph.node_count; node++)
        if (graph.nodes[node].required) {
            hg_layout_force(&forced, node);
            assert_true(hg_fix_open(&relax, node));
        }
    for (int round = 0; round < 5; round++) {
        assert_true(graph.base + hg_relax_prove(&relax) >= best - 1e-9);
        hg_relax_run(&relax, 0.3F, round);
    }
    require(hg_branch_start(&branch, &relax, &forced, &hints, &budget, &error));
    branch.rounded = INFINITY; /* so that only a leaf gives a layout */
    require(hg_branch_prove(&branch, best - 0.01, UINT64_MAX, &proven, &error) && proven);
    double found = branch.best.value;
    hg_branch_free(&branch);
    hg_relax_free(&relax);
    hg_layout_free(&forced);
    hg_graph_free(&graph);
    return found;
}

static void branching_never_cuts_off_the_optimum(void **state) {
    uint64_t seed = 6;
    (void)state;
    for (size_t i = 0; i < share_of(3000); i++) {
        hg_problem problem = random_problem(SHAPES[i % HG_COUNT(SHAPES)], &seed);
        double best = brute_force(&problem);
        if (!isinf(best)) assert_near(branch_alone(&problem, best), best, 1e-9);
        hg_problem_free(&problem);
    }
}

static void names_just_the_parcels_that_clash(void **state) {
    (void)state;
    hg_problem problem = problem_of_text(
        "harvest-problem 1\nparcel easy must\nparcel p must\nparcel q must\nlanding l 1\n"
        "setting s l 1\nsetting t l 1\ncableway a s 1\ncableway b s 1\ncableway c t 1\n"
        "cableway d t 1\nyard a p 2\nyard b p 2\nyard c q 1\nyard d q 1\n"
        "yard a easy 1\nyard c easy 1\n");
    hg_solution solution = solve(&problem, HG_EFFORT_NORMAL, 1);
    assert_int_equal(solution.verdict, HG_INFEASIBLE);
    assert_says(solution.reason, "must be cut: p, q");
    hg_solution_free(&solution);
    hg_problem_free(&problem);
}

static void solves_problems_with_nothing_to_choose(void **state) {
    static const struct {
        const char *text;
        double value;
    } CASES[] = {
        {"harvest-problem 1\n", 0},
        {"harvest-problem 1\nparcel p 2.5\n", 2.5},
        {"harvest-problem 1\nroad r 3\nlanding l 4 r\nsetting s l 1\nrequire landing l\n", -7},
        {"harvest-problem 1\nparcel p 0\nlanding l 0\nsetting s l 0\ncableway c s 0\nyard c p 0\n",
         0},
        {"harvest-problem 1\nparcel p must\nlanding l 1e12\nsetting s l 0\ncableway c s 0\n"
         "cableway d s 0\nyard c p 0.25\nyard d p 0.5\n",
         0.5 - 1e12},
    };
    (void)state;
    for (size_t i = 0; i < HG_COUNT(CASES); i++) {
        hg_problem problem = problem_of_text(CASES[i].text);
        hg_solution solution = solve(&problem, HG_EFFORT_NORMAL, 0);
        assert_int_equal(solution.verdict, HG_OPTIMAL);
        assert_near(solution.value, CASES[i].value, 0);
        hg_solution_free(&solution);
        hg_problem_free(&problem);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(solves_problems_with_nothing_to_choose),
        cmocka_unit_test(names_just_the_parcels_that_clash),
        cmocka_unit_test(a_gap_of_0_finds_every_optimum),
        cmocka_unit_test(the_bound_holds_at_any_effort_and_gap),
        cmocka_unit_test(branching_never_cuts_off_the_optimum),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
