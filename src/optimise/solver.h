/* Runs the solver that the settings ask for. */
#ifndef HG_OPTIMISE_SOLVER_H
#define HG_OPTIMISE_SOLVER_H

#include "base/monitor.h"
#include "config/settings.h"
#include "optimise/layout.h"

/* A solver stops early at a time limit, or because the run is cancelled. */
typedef struct {
    hg_monitor *monitor; /* may be NULL */
    double deadline_s;   /* by omp_get_wtime; infinite without a limit */
    bool timed_out;
} hg_budget;

static inline bool hg_budget_has_time(hg_budget *budget) {
    if (omp_get_wtime() >= budget->deadline_s) budget->timed_out = true;
    return !budget->timed_out;
}

/* What a solver is asked to do. CASCADE uses only the monitor. */
typedef struct {
    hg_solver_settings settings;
    hg_budget budget;
    double share;                     /* of the whole run's progress */
    const hg_rule_geometry *geometry; /* NULL, or what the rules for a buildable layout need */
    const hg_choices *start;          /* NULL, or a layout to beat */
    bool is_rough;   /* less than the least effort will do, as its layout is no plan */
    bool only_bound; /* the search gives its bound and prices, and no layout */
} hg_solver_task;

/* The time limit counts from this call. `monitor` may be NULL. */
hg_solver_task hg_solver_task_make(const hg_solver_settings *settings, hg_monitor *monitor);

/* A problem without a layout is a verdict, not an error. The search uses the threads of the
 * enclosing parallel region. */
bool hg_solve(const hg_problem *problem, hg_solver_task task, hg_solution *solution,
              hg_error *error);

/* What both solvers start from. */
typedef struct {
    hg_solver_task task;
    hg_graph graph;
    hg_layout layout; /* without geometry; at first only what every layout must have is open */
    hg_solution *best;
    hg_arena arena;
} hg_solver;

/* Settles a layout, and makes it `best` if it is better. With a geometry it is cleared of
 * fragments, unless the task is rough, and without one its owners are chosen anew in full
 * precision. */
bool hg_solver_keep(const hg_solver *solver, const hg_layout *layout, hg_solution *best);

/* The CASCADE heuristic (Dykstra 1976, chapter V, Table 8). It proves no bound. */
bool hg_cascade_solve(hg_solver *solver);

/* The default: a relaxation for a bound, an annealing search that it guides, and branching. */
bool hg_search_solve(hg_solver *solver);

#endif
