#include "problems.h"
#include "support.h"

#include "optimise/solver.h"

static const hg_solver_task CASCADE = {.settings.kind = HG_SOLVER_CASCADE};

static hg_solution solve_text(const char *text) {
    hg_problem problem = problem_of_text(text);
    hg_solution solution = {0};
    hg_error error;
    require(hg_solve(&problem, CASCADE, &solution, &error));
    hg_problem_free(&problem);
    return solution;
}

static void solves_table_4_of_the_thesis(void **state) {
    hg_problem problem = {0};
    hg_solution solution = {0};
    hg_error error;
    (void)state;
    require(hg_problem_read(&problem, TESTDATA "/table-4.problem", &error) &&
            hg_solve(&problem, CASCADE, &solution, &error));
    assert_int_equal(solution.verdict, HG_FEASIBLE);
    assert_near(solution.value, -9600, 0);
    static const char *const OWNERS[] = {"c1", "c1", "c2", "c1", "c2", "c2"}; /* Table 13 */
    for (size_t i = 0; i < HG_COUNT(OWNERS); i++)
        assert_string_equal(problem.nodes.items[solution.owner[i]].name, OWNERS[i]);
    hg_solution_free(&solution);
    hg_problem_free(&problem);
}

#define TWO_LANDINGS(road_cost)                                                                    \
    "harvest-problem 1\nparcel p 0\nparcel q 0\nroad r " #road_cost "\n"                           \
    "landing l 1 r\nlanding m 1 r\nsetting s l 1\nsetting t m 1\n"                                 \
    "cableway a s 1\ncableway b t 1\nyard a p 10\nyard b q 10\n"

static void builds_a_road_only_if_its_landings_pay_together(void **state) {
    (void)state;
    hg_solution solution = solve_text(TWO_LANDINGS(12));
    assert_near(solution.value, 2, 0);
    hg_solution_free(&solution);
    solution = solve_text(TWO_LANDINGS(15));
    assert_near(solution.value, 0, 0);
    hg_solution_free(&solution);
}

static void tells_infeasible_from_unknown(void **state) {
    static const struct {
        const char *text, *reason;
        hg_verdict verdict;
        hg_no_layout_cause obstacle;
    } CASES[] = {
        {"harvest-problem 1\nparcel lost must\n", "lost", HG_INFEASIBLE, HG_PARCELS_OUT_OF_REACH},
        {"harvest-problem 1\nparcel p must\nparcel q must\nlanding l 1\nsetting s l 1\nsetting t l "
         "1\n"
         "cableway a s 1\ncableway b t 1\nyard a p 1\nyard b q 1\n",
         "only one for parcel q", HG_INFEASIBLE, HG_FORCED_NODES_CLASH},
        /* No layout exists here either, but the heuristic cannot prove it. */
        {"harvest-problem 1\nparcel p must\nparcel q must\nlanding l 1\nsetting s l 1\nsetting t l "
         "1\n"
         "cableway a s 1\ncableway b s 1\ncableway c t 1\ncableway d t 1\n"
         "yard a p 2\nyard b p 2\nyard c q 1\nyard d q 1\n",
         "parcels: q", HG_UNKNOWN, HG_PARCELS_MISSED},
    };
    (void)state;
    for (size_t i = 0; i < HG_COUNT(CASES); i++) {
        hg_solution solution = solve_text(CASES[i].text);
        assert_int_equal(solution.verdict, CASES[i].verdict);
        assert_int_equal(solution.obstacle, CASES[i].obstacle);
        assert_says(solution.reason, CASES[i].reason);
        hg_solution_free(&solution);
    }
}

static void agrees_with_brute_force(void **state) {
    uint64_t seed = 1976;
    int solvable = 0, optimal = 0, unsolvable = 0;
    (void)state;
    for (int i = 0; i < 2000; i++) {
        hg_problem problem =
            random_problem((problem_shape){7, 9, 1, 5, false, false, i % 3 ? 0 : 8}, &seed);
        hg_solution solution = {0};
        hg_error error;
        require(hg_solve(&problem, CASCADE, &solution, &error));
        double best = brute_force(&problem);
        if (solution.verdict == HG_FEASIBLE)
            assert_near(solution.value, layout_value(&problem, solution.open), 1e-9);
        if (solution.verdict == HG_INFEASIBLE) assert_true(isinf(best));
        solvable += !isinf(best);
        unsolvable += solution.verdict == HG_INFEASIBLE;
        optimal += solution.verdict == HG_FEASIBLE && solution.value == best;
        hg_solution_free(&solution);
        hg_problem_free(&problem);
    }
    /* The thesis finds that on small problems the heuristic nearly always reaches the optimum. */
    print_message("optimal in %d of %d\n", optimal, solvable);
    assert_true(solvable > 1000 && unsolvable > 20 && optimal > 0.85 * solvable);
}

static void refuses_malformed_problems_by_line(void **state) {
#define START "harvest-problem 1\nparcel p 0\nlanding l 1\nsetting s l 1\ncableway c s 1\n"
#define START_2 "harvest-problem 2\nlanding l 1\nsetting s l 1\ncableway c s 1\nshared m 1\n"
    static const char *const CASES[][2] = {
        {"", "is empty"},
        {"parcel p 0\n", "line 1: a problem file starts"},
        {"# note\nharvest-problem 3\n", "line 2: format 3"},
        {START "yard c q 1\n", "line 6: parcel 'q' is not declared"},
        {START "yard c p 1\nyard c p 2\n", "line 7: cableway 'c' yards parcel 'p' twice"},
        {START "yard c p 1,5\n", "'1,5' is not a number"},
        {START "yard c p nan\n", "not a number"},
        {START "landing l 2\n", "declared twice"},
        {START "landing m -2\n", "negative"},
        {START "cableway d l 1\n", "setting 'l' is not declared"},
        {START "cableway d s\n", "write 'cableway ID SETTING COST'"},
        {START "yard c p 1 2 3 4", "line 6: write 'yard"},
        {START "require parcel p\n", "cannot be required"},
        {START "conflict c c\n", "with itself"},
        {START "shared m 1\n", "line 6: 'shared' is of format 2"},
        {START_2 "need setting s shared m\n", "line 6: what is needed must be declared before"},
        {START_2 "need shared m shared m\n", "must be declared before"},
        {START_2 "need shared m cableway c\n", "nothing can need a cableway"},
        {START_2 "need shared m road r\n", "road 'r' is not declared"},
        {START_2 "need shared m parcel p\n", "'parcel' cannot be needed"},
        {START "lending m 1\n", "did you mean 'landing'?"},
    };
    (void)state;
    for (size_t i = 0; i < HG_COUNT(CASES); i++) {
        hg_problem problem = {0};
        hg_error error;
        assert_false(
            hg_problem_read(&problem, memory_file("/vsimem/p.problem", CASES[i][0]), &error));
        assert_says(error.message, CASES[i][1]);
        hg_problem_free(&problem);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(solves_table_4_of_the_thesis),
        cmocka_unit_test(builds_a_road_only_if_its_landings_pay_together),
        cmocka_unit_test(tells_infeasible_from_unknown),
        cmocka_unit_test(agrees_with_brute_force),
        cmocka_unit_test(refuses_malformed_problems_by_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
