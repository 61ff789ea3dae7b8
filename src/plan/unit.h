/* Plans one unit: site, options, problem, layout, result. */
#ifndef HG_PLAN_UNIT_H
#define HG_PLAN_UNIT_H

#include "base/monitor.h"
#include "cable/fan.h"
#include "gis/mosaic.h"
#include "ground/skidding.h"
#include "plan/inputs.h"
#include "plan/unit_plan.h"
#include "search/choose.h"

typedef struct {
    const hg_unit *unit;
    const char *problem_path; /* where to export its problem, or NULL */
    double share;             /* of the whole run's progress */
} hg_unit_task;

/* A unit that cannot be planned is a plan with the status `failed`. False means that the run must
 * stop. */
bool hg_unit_plan_make(hg_unit_plan *plan, hg_inputs *inputs, hg_unit_task task,
                       hg_monitor *monitor, hg_error *error);

/* What a node of the problem stands for. */
typedef struct {
    const hg_landing *landing;
    hg_candidate *line; /* a cableway's own, a setting's first, and NULL for a landing */
} hg_meaning;

/* The state that the steps below hand on. */
typedef struct {
    hg_inputs *inputs;
    const hg_unit *unit;
    hg_monitor *monitor;
    double share_left;
    hg_unit_plan *plan;

    hg_bench bench;
    hg_site site;
    hg_mosaic mosaic;

    hg_network *networks; /* by machine; built for those that drive */
    hg_shunned shunned;
    hg_landing_list landings;
    hg_candidate_fan *fans; /* by landing */
    size_t fan_count;
    hg_problem problem;
    HG_LIST(hg_meaning) meanings; /* by node */
    hg_solution solution;
    hg_pool pool;
} hg_unit_work;

bool hg_unit_build_site(hg_unit_work *work, hg_error *error);
bool hg_unit_find_candidates(hg_unit_work *work, hg_error *error);
bool hg_unit_build_problem(hg_unit_work *work, hg_error *error);

/* What the rules for a buildable layout need; `field` starts zeroed, and follows a new problem. */
bool hg_unit_build_field(hg_unit_work *work, hg_field *field, hg_error *error);

/* Adds candidates around the solution's, states the problem anew, and lists the solution's lines in
 * it. */
bool hg_unit_refine(hg_unit_work *work, hg_choices *start, hg_error *error);

/* Gives a fan to each landing without one. `share` is of the progress that is left. */
bool hg_unit_find_fans(hg_unit_work *work, double share, hg_error *error);

bool hg_unit_draw_layout(hg_unit_work *work, hg_error *error);

#endif
