/* The value of each stage in planning a unit, in their order. A stage fills its own value, which
 * starts zeroed, and takes the earlier ones as const. */
#ifndef HG_PIPELINE_STAGES_H
#define HG_PIPELINE_STAGES_H

#include "evaluate/edited.h"
#include "gis/mosaic.h"
#include "input/road_map.h"
#include "machine/machine.h"
#include "optimise/solution.h"
#include "optimise/task.h"
#include "road/spur_tree.h"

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

#endif
