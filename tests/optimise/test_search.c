#include "problems.h"
#include "support.h"

#include "optimise/search/search.h"

static const problem_shape SHAPES[] = {
    {7, 9, 1, 5, false, false, 0},     {20, 11, 3, 1000, true, false, 0},
    {24, 12, 2, 30, false, true, 0},   {17, 12, 8, 4, true, true, 0},
    {3, 6, 4, 1, false, false, 0},     {7, 9, 1, 5, false, false, 6},
    {20, 9, 2, 1000, true, false, 14}, {24, 11, 1, 30, false, true, 9},
};

/* A brief run, for the sanitizers, takes the first fifth of the random problems. */
static size_t share_of(size_t count) {
    return getenv("HARVEST_GIS_BRIEF") ? count / 5 : count;
}

static hg_solution solve(const hg_problem *problem, hg_search_effort effort, double gap_pct) {
    hg_solver_task task = {
        .settings = {.kind = HG_SOLVER_SEARCH, .effort = effort, .gap_pct = gap_pct},
        .budget.deadline_s = INFINITY};
    hg_solution solution = {0};
    hg_error error;
    require(hg_solve(problem, task, &solution, &error));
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

static void start_solver(hg_solver *solver, hg_relax *relax, const hg_problem *problem) {
    *solver = (hg_solver){.task.budget.deadline_s = INFINITY};
    assert_true(hg_graph_build(&solver->graph, problem, &solver->arena));
    assert_true(hg_layout_start(&solver->layout, &solver->graph, NULL, &solver->arena));
    assert_true(hg_relax_start(relax, &solver->graph, &solver->arena));
}

/* The search finds these optima before any branching, and so would hide a branch cut off wrongly.
 */
static double branch_alone(const hg_problem *problem, double best) {
    hg_solver solver;
    hg_relax relax;
    hg_branch branch;
    bool proven = false;
    start_solver(&solver, &relax, problem);
    for (uint32_t node = 0; node < solver.graph.node_count; node++)
        if (solver.graph.nodes[node].required) {
            hg_layout_force(&solver.layout, node);
            assert_true(hg_fix(&relax, node, HG_OPEN));
        }
    for (int round = 0; round < 5; round++) {
        assert_true(solver.graph.base + hg_relax_prove(&relax) >= best - 1e-9);
        hg_relax_run(&relax, (hg_relax_round){0.3F, round, round > 0});
    }
    assert_true(hg_branch_start(&branch, &solver, &relax));
    branch.rounded = INFINITY; /* so that only a leaf gives a layout */
    assert_true(hg_branch_prove(&branch, best - 0.01, UINT64_MAX, &proven) && proven);
    double found = branch.best.value;
    hg_branch_free(&branch);
    hg_layout_free(&solver.layout);
    hg_arena_free(&solver.arena);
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

/* Twelve sites of ten parcels. At each, machine 0 brings 100 and machine 1 brings `second`, over
 * either of two like settings. The machines' move-ins are nodes 0 and 1, and cost 300 and 500. */
static hg_problem fleet_problem(int second) {
    hg_text text = {0};
    hg_text_add(&text, "harvest-problem 2\nshared m0 300\nshared m1 500\n");
    for (int p = 0; p < 120; p++)
        hg_text_format(&text, "parcel p%d 0\n", p);
    for (int i = 0; i < 48; i++) {
        hg_text_format(&text, "landing l%d 5\nsetting s%d l%d 3\ncableway c%d s%d 2\n", i, i, i, i,
                       i);
        hg_text_format(&text, "need setting s%d shared m%d\n", i, i % 2);
        for (int p = 0; p < 10; p++)
            hg_text_format(&text, "yard c%d p%d %g\n", i, i / 4 * 10 + p,
                           (i % 2 ? second : 100) / 10.0);
    }
    hg_problem problem = problem_of_text(hg_text_get(&text));
    hg_text_free(&text);
    return problem;
}

/* With only a row for each need, two like settings that are half open would pay half a move-in. */
static void the_relaxation_pays_a_whole_move_in(void **state) {
    (void)state;
    hg_problem problem = fleet_problem(130);
    hg_solution solution = solve(&problem, HG_EFFORT_QUICK, 1); /* which never branches */
    assert_near(solution.value, 12 * 120 - 500, 1e-9);
    assert_near(solution.bound, solution.value, 10);
    hg_solution_free(&solution);
    hg_problem_free(&problem);
}

/* Starts with machine `from` at every site, where no single setting could gain by a change. */
static double change_fleet(int second, uint32_t from) {
    hg_problem problem = fleet_problem(second);
    hg_solver solver;
    hg_relax relax;
    hg_hints hints = {0};
    hg_mover mover;
    start_solver(&solver, &relax, &problem);
    hg_relax_prove(&relax);
    assert_true(hg_hints_make(&hints, &relax, &solver.arena));
    assert_true(hg_mover_start(&mover, &solver, NULL, &hints));
    for (uint32_t i = from; i < 48; i += 4)
        hg_layout_open(&mover.layout, 2 + 3 * i + 2);
    hg_layout_commit(&mover.layout);
    for (int i = 0; i < 200; i++) {
        (i % 2 ? hg_move_settings : hg_move_needs)(&mover);
        (mover.layout.gain > 0 ? hg_layout_commit : hg_layout_undo)(&mover.layout);
    }
    double value = solver.graph.base + mover.layout.value;
    hg_layout_free(&mover.layout);
    hg_layout_free(&solver.layout);
    hg_arena_free(&solver.arena);
    hg_problem_free(&problem);
    return value;
}

static void the_moves_change_the_whole_fleet(void **state) {
    (void)state;
    assert_near(change_fleet(130, 0), 12 * 120 - 500, 1e-3);
    assert_near(change_fleet(110, 1), 12 * 90 - 300, 1e-3);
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
    assert_int_equal(solution.obstacle, HG_PARCELS_CLASH);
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
        cmocka_unit_test(the_relaxation_pays_a_whole_move_in),
        cmocka_unit_test(the_moves_change_the_whole_fleet),
        cmocka_unit_test(a_gap_of_0_finds_every_optimum),
        cmocka_unit_test(the_bound_holds_at_any_effort_and_gap),
        cmocka_unit_test(branching_never_cuts_off_the_optimum),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
