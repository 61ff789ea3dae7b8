/* The stages in planning a unit: first the value of each, then the function that makes it. A stage
 * fills its own value, which starts zeroed, and takes the earlier ones as const. */
#ifndef HG_PIPELINE_STAGES_H
#define HG_PIPELINE_STAGES_H

#include "evaluate/evaluate.h"
#include "machine/machine.h"
#include "optimise/solver.h"
#include "road/road.h"

/* What is asked for one unit. */
typedef struct {
    const hg_unit *unit;
    const hg_edited_unit *edited; /* the layout to evaluate; NULL when planning */
    const hg_planning_settings *planning;
    const hg_config *config;
    const hg_given_layout *given;
    const hg_road_map *road_map;
    hg_solver_task solver;
    double unit_m; /* metres in a unit of the plan's coordinates */
    bool is_wide;  /* look for roads farther away than the nearest */
} hg_unit_brief;

/* 1. The site, and the shapes of its pieces. Must not move. */
typedef struct {
    hg_wkb outline; /* in the plan's coordinates; without bytes if the unit has none */
    double area_m2;
    hg_site site;
    hg_box window;        /* where spurs may run */
    hg_zone other_units;  /* only with roads */
    hg_groups neighbours; /* by a parcel's number: those that share an edge with it */
    bool has_streams;
    hg_mosaic mosaic;
    hg_bench bench; /* owns the mosaic's shapes */
} hg_unit_ground;

/* 2. Where landings could be, their spurs, and what each machine could yard to each. */
typedef struct {
    hg_fleet fleet;
    hg_landing_list landings;
    HG_LIST(hg_candidate_fan) fans; /* by landing */
    hg_spur_tree spurs;
    hg_forbidden_landings shunned;
    bool needs_wide; /* no spur was found in the window, so the rest was not sought */
    bool is_refined;
    hg_pool pool;
} hg_unit_candidates;

/* What a node of the problem stands for. Both are NULL for a road or a shared cost. */
typedef struct {
    const hg_landing *landing;
    const hg_candidate *candidate; /* a cableway's own, a setting's first, NULL for a landing */
} hg_node_meaning;

/* 3. The candidates as the optimiser sees them. */
typedef struct {
    hg_problem model;
    HG_LIST(hg_node_meaning) meanings; /* by node */
    bool *is_reached;                  /* by a parcel's number: some candidate could yard it */
    size_t landings_tried, lines_tried;
    hg_pool pool;
} hg_unit_problem;

/* 4. The candidates that are chosen, and which parcels go to each. */
typedef struct {
    hg_solution solution;
    bool is_draft;           /* it only shows where more candidates are worth having */
    hg_fate *fates;          /* by piece */
    const char **shortfalls; /* by edited line: what it no longer reaches, or NULL */
    hg_pool pool;
} hg_unit_layout;

/* 5. The plan is drawn from all of them. */
typedef struct {
    hg_unit_brief brief;
    hg_unit_ground ground;
    hg_unit_candidates candidates;
    hg_unit_problem problem;
    hg_unit_layout layout;
} hg_unit_stages;

static inline bool hg_brief_has_roads(const hg_unit_brief *brief) {
    return brief->road_map->layer.name != NULL;
}

/* Whether the landing with this index is in the problem. */
bool hg_candidates_offer(const hg_unit_candidates *candidates, size_t landing);

void hg_unit_layout_free(hg_unit_layout *layout);

/* Zeroes all but the brief. */
void hg_unit_stages_free(hg_unit_stages *stages);

/* A landing or a line of an edited plan that does not work. */
typedef struct {
    const char *landing_id;
    const char *line_id; /* NULL for a landing */
    const char *cause;
} hg_infeasible;

/* What the stages have to tell the user: progress, warnings, and what `evaluate` finds. Stages only
 * add to it. Starts zeroed but for the first two. */
typedef struct {
    hg_monitor *monitor;
    double share_left; /* of the whole run's progress */
    hg_notes warnings;
    hg_notes file_warnings; /* worded alike by every unit that meets them, and shown once a run */
    hg_notes edits;
    HG_LIST(hg_infeasible) infeasible;
    hg_pool pool;
} hg_unit_log;

/* Copies the cause. */
bool hg_log_infeasible(hg_unit_log *log, hg_infeasible entry, hg_error *error);

/* Zeroes all but the first two. */
void hg_log_free(hg_unit_log *log);

/* 1. If it fails, the ground still has its outline and area, or no outline and NaN. */
bool hg_ground_build(hg_unit_ground *ground, const hg_unit_brief *brief, const hg_inputs *inputs,
                     hg_unit_log *log, hg_error *error);

/* 2. A landing that no spur reaches stays in the list, and is marked as cut off. */
bool hg_candidates_find(hg_unit_candidates *candidates, const hg_unit_brief *brief,
                        const hg_unit_ground *ground, hg_unit_log *log, hg_error *error);

/* 3. Replaces the problem of earlier candidates, but for what those were known to reach. */
bool hg_problem_state(hg_unit_problem *problem, const hg_unit_brief *brief, const hg_site *site,
                      const hg_unit_candidates *candidates, hg_error *error);

/* At a stand it is only the shift from the one before: the rest is the yarder's move-in. */
double hg_setting_cost(const hg_landing *landing, const hg_machine *machine);

/* 4. From the optimiser, or from the planner's edited plan. Replaces an earlier layout. Unless the
 * effort is quick, the first search gives only a draft. The layout has `fates` only if this worked.
 */
bool hg_layout_choose(hg_unit_layout *layout, const hg_unit_brief *brief,
                      const hg_unit_ground *ground, const hg_unit_candidates *candidates,
                      const hg_unit_problem *problem, hg_unit_log *log, hg_error *error);

/* The layout of an edited plan: its cutting units and corridors say which line yards which parcel.
 * A parcel counts as where its centre is. The layout starts with the fates of a unit in which
 * nothing is cut. */
bool hg_layout_follow(hg_unit_layout *layout, const hg_edited_unit *edited,
                      const hg_unit_ground *ground, const hg_unit_problem *problem, hg_notes *edits,
                      hg_error *error);

/* Adds candidates where a draft layout shows them to be worth having: lines between those of its
 * settings, and landings around its own. Also marks the draft's own lines, for the next search to
 * start from. The candidates move, so the problem has to be stated again. */
bool hg_candidates_refine(hg_unit_candidates *candidates, const hg_unit_brief *brief,
                          const hg_unit_ground *ground, const hg_unit_problem *problem,
                          const hg_unit_layout *draft, hg_unit_log *log, hg_error *error);

/* 5. A layout as the rows of a plan, with its outlines and accounts. */
bool hg_plan_draw(hg_plan *plan, const hg_unit_stages *stages, hg_unit_log *log, hg_error *error);

/* Plans or evaluates one unit: site, candidates, problem, layout, plan. */
typedef struct {
    const hg_settings *settings;
    const hg_inputs *inputs;
    const hg_unit *unit;
    const hg_edited_unit *edited; /* the layout to evaluate; NULL when planning */
    const char *problem_path;     /* where to export its problem, or NULL */
    bool may_overwrite;
    double share; /* of the whole run's progress */
} hg_unit_request;

/* A unit that cannot be planned gets a plan that says so. False means that the run must stop. Free
 * the plan either way. */
bool hg_pipeline_run(const hg_unit_request *request, hg_plan *plan, hg_monitor *monitor,
                     hg_error *error);

#endif
