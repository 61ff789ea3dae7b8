/* The solver's call by options, until its users take optimise/solver.h. */
#ifndef HG_OPTIMISE_CHOOSE_H
#define HG_OPTIMISE_CHOOSE_H

#include "optimise/solver.h"

typedef hg_rule_geometry hg_field;
typedef struct {
    hg_search_effort effort;
    double gap_pct, share;
    hg_budget budget;
    const hg_field *field;
    const hg_choices *start;
} hg_search_terms;

#define HG_QUICK HG_EFFORT_QUICK
#define hg_field_reach_m hg_rule_reach_m
#define hg_solver_is_search(options) ((options)->settings->solver.kind == HG_SOLVER_SEARCH)
#define hg_solver_warn(options, warnings) hg_settings_warn((options)->settings, warnings)

static inline hg_search_terms hg_solver_terms(const hg_options *options, hg_monitor *monitor) {
    hg_solver_task task = hg_solver_task_make(&options->settings->solver, monitor);
    return (hg_search_terms){
        task.settings.effort, task.settings.gap_pct, 0, task.budget, NULL, NULL};
}

static inline bool hg_solver_run(const hg_options *options, const hg_problem *problem,
                                 hg_search_terms terms, hg_solution *solution, hg_error *error) {
    hg_solver_task task = {options->settings->solver, terms.budget, terms.share, terms.field,
                           terms.start};
    task.settings.effort = terms.effort;
    task.settings.gap_pct = terms.gap_pct;
    return hg_solve(problem, task, solution, error);
}

#endif
