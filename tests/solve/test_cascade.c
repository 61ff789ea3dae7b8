#include "support.h"

#include "solve/cascade.h"

enum { PARCELS = 7, MAX_NODES = 32 };

static hg_solution solve_text(const char *text) {
    hg_problem problem = {0};
    hg_solution solution = {0};
    hg_error error;
    require(hg_problem_read(&problem, memory_file("/vsimem/p.problem", text), &error) &&
            hg_cascade_solve(&problem, NULL, &solution, &error));
    hg_problem_free(&problem);
    return solution;
}

static void solves_table_4_of_the_thesis(void **state) {
    hg_problem problem = {0};
    hg_solution solution = {0};
    hg_error error;
    (void)state;
    require(hg_problem_read(&problem, TESTDATA "/table-4.problem", &error) &&
            hg_cascade_solve(&problem, NULL, &solution, &error));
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
    } CASES[] = {
        {"harvest-problem 1\nparcel lost must\n", "lost", HG_INFEASIBLE},
        {"harvest-problem 1\nparcel p must\nparcel q must\nlanding l 1\nsetting s l 1\nsetting t l "
         "1\n"
         "cableway a s 1\ncableway b t 1\nyard a p 1\nyard b q 1\n",
         "only one for parcel q", HG_INFEASIBLE},
        /* No layout exists here either, but the heuristic cannot prove it. */
        {"harvest-problem 1\nparcel p must\nparcel q must\nlanding l 1\nsetting s l 1\nsetting t l "
         "1\n"
         "cableway a s 1\ncableway b s 1\ncableway c t 1\ncableway d t 1\n"
         "yard a p 2\nyard b p 2\nyard c q 1\nyard d q 1\n",
         "parcels: q", HG_UNKNOWN},
    };
    (void)state;
    for (size_t i = 0; i < HG_COUNT(CASES); i++) {
        hg_solution solution = solve_text(CASES[i].text);
        assert_int_equal(solution.verdict, CASES[i].verdict);
        assert_says(solution.reason, CASES[i].reason);
        hg_solution_free(&solution);
    }
}

static uint32_t pick(uint64_t *seed, uint32_t count) {
    return (uint32_t)(next_random(seed) * count);
}

static void add_random_node(hg_problem *problem, hg_node_kind kind, uint32_t parent,
                            uint64_t *seed) {
    hg_error error;
    hg_node node = {.kind = kind,
                    .parent = parent,
                    .slot = kind == HG_SETTING && pick(seed, 4) == 0,
                    .required = pick(seed, 40) == 0,
                    .cost = pick(seed, 20)};
    hg_yard *yards;
    require(HG_POOL_ARRAY(&problem->pool, yards, PARCELS, &error));
    node.yards = yards;
    for (uint32_t parcel = 0; kind == HG_CABLEWAY && parcel < PARCELS; parcel++)
        if (pick(seed, 5) < 2)
            yards[node.yard_count++] = (hg_yard){pick(seed, 40) - 5.0, NAN, parcel};
    require(HG_APPEND(&problem->nodes, node, &error));
}

/* Two roads, three landings, five settings and nine cableways, with every kind of rule. */
static hg_problem random_problem(uint64_t *seed) {
    hg_problem problem = {.max_landings = pick(seed, 5)};
    hg_error error;
    for (int i = 0; i < PARCELS; i++) {
        hg_problem_parcel parcel = {.leave = pick(seed, 5) ? pick(seed, 12) - 6.0 : HG_MUST};
        require(HG_APPEND(&problem.parcels, parcel, &error));
    }
    add_random_node(&problem, HG_ROAD, HG_NONE, seed);
    add_random_node(&problem, HG_ROAD, 0, seed);
    for (int i = 0; i < 3; i++)
        add_random_node(&problem, HG_LANDING, pick(seed, 3) ? pick(seed, 2) : HG_NONE, seed);
    for (int i = 0; i < 5; i++)
        add_random_node(&problem, HG_SETTING, 2 + pick(seed, 3), seed);
    for (int i = 0; i < 9; i++)
        add_random_node(&problem, HG_CABLEWAY, 5 + pick(seed, 5), seed);
    hg_conflict conflict = {10 + pick(seed, 4), 14 + pick(seed, 5)};
    require(HG_APPEND(&problem.conflicts, conflict, &error));
    return problem;
}

static bool obeys_rules(const hg_problem *problem, const bool *open) {
    const hg_node *nodes = problem->nodes.items;
    size_t landings = 0;
    for (size_t i = 0; i < problem->nodes.count; i++) {
        if (open[i] ? nodes[i].parent != HG_NONE && !open[nodes[i].parent] : nodes[i].required)
            return false;
        landings += open[i] && nodes[i].kind == HG_LANDING;
        for (size_t k = 0; k < i && open[i] && nodes[i].kind == HG_SETTING; k++)
            if (open[k] && nodes[k].parent == nodes[i].parent && nodes[k].slot == nodes[i].slot)
                return false;
    }
    hg_conflict conflict = problem->conflicts.items[0];
    return !(open[conflict.a] && open[conflict.b]) &&
           (!problem->max_landings || landings <= problem->max_landings);
}

/* Minus infinity for a layout that breaks a rule or leaves a `must`. */
static double value_of(const hg_problem *problem, const bool *open) {
    double best[PARCELS], value = 0;
    for (size_t i = 0; i < PARCELS; i++)
        best[i] = problem->parcels.items[i].leave;
    for (size_t i = 0; i < problem->nodes.count; i++) {
        const hg_node *node = &problem->nodes.items[i];
        value -= open[i] ? node->cost : 0;
        for (size_t k = 0; open[i] && k < node->yard_count; k++)
            best[node->yards[k].parcel] = fmax(best[node->yards[k].parcel], node->yards[k].value);
    }
    for (size_t i = 0; i < PARCELS; i++)
        value += best[i];
    return obeys_rules(problem, open) ? value : -INFINITY;
}

static double brute_force(const hg_problem *problem) {
    double best = -INFINITY;
    for (unsigned lines = 0; lines < 1U << 9; lines++) {
        bool open[MAX_NODES] = {false};
        for (uint32_t i = 0; i < problem->nodes.count; i++)
            if (problem->nodes.items[i].required || (i >= 10 && (lines >> (i - 10) & 1)))
                for (uint32_t node = i; node != HG_NONE; node = problem->nodes.items[node].parent)
                    open[node] = true;
        best = fmax(best, value_of(problem, open));
    }
    return best;
}

static hg_solution solve_through_a_file(const hg_problem *problem) {
    hg_problem copy = {0};
    hg_solution solution = {0};
    hg_error error;
    require(hg_problem_write(problem, "/vsimem/copy.problem", true, &error) &&
            hg_problem_read(&copy, "/vsimem/copy.problem", &error) &&
            hg_cascade_solve(&copy, NULL, &solution, &error));
    assert_int_equal(copy.max_landings, problem->max_landings);
    hg_problem_free(&copy);
    return solution;
}

static void agrees_with_brute_force(void **state) {
    uint64_t seed = 1976;
    int solvable = 0, optimal = 0, unsolvable = 0;
    (void)state;
    for (int i = 0; i < 2000; i++) {
        hg_problem problem = random_problem(&seed);
        hg_solution solution = solve_through_a_file(&problem);
        double best = brute_force(&problem);
        if (solution.verdict == HG_FEASIBLE)
            assert_near(solution.value, value_of(&problem, solution.open), 1e-9);
        if (solution.verdict == HG_INFEASIBLE)
            assert_true(isinf(best));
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
    static const char *const CASES[][2] = {
        {"", "is empty"},
        {"parcel p 0\n", "line 1: a problem file starts"},
        {"# note\nharvest-problem 2\n", "line 2: format 2"},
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
