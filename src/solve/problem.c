#include "solve/problem.h"

const char *const hg_node_kind_names[HG_NODE_KINDS] = {"road", "landing", "setting", "cableway"};

void hg_problem_free(hg_problem *problem) {
    free(problem->parcels.items);
    free(problem->nodes.items);
    free(problem->conflicts.items);
    hg_pool_free(&problem->pool);
    *problem = (hg_problem){0};
}

void hg_solution_free(hg_solution *solution) {
    hg_pool_free(&solution->pool);
    *solution = (hg_solution){0};
}
