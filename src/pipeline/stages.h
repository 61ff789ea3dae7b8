/* The stages in planning a block: first the value of each, then the function that makes it. A stage
 * fills its own value, which starts zeroed, and takes the earlier ones as const. */
#ifndef HG_PIPELINE_STAGES_H
#define HG_PIPELINE_STAGES_H

#include "machine/machine.h"
#include "optimise/solver.h"
#include "pipeline/tract.h"

/* What is asked for one block. */
typedef struct {
    const hg_tract *tract;
    const hg_block *block;
    size_t index;                   /* of the block */
    const hg_block_result *earlier; /* by block, up to this one */
    const char *const *faults;      /* by unit of the tract: why it is left out, or NULL */
    const hg_unit *units;           /* all of the run's */
    const hg_planning_settings *planning;
    const hg_config *config;
    const hg_given_layout *given;
    const hg_road_map *road_map;
    double unit_m;    /* metres in a unit of the plan's coordinates */
    bool is_repeated; /* it was planned before, with a unit that has failed since */
    bool is_wide;     /* look for roads farther away than the nearest */

    /* Set by hg_brief_complete. */
    hg_solver_task solver;
    const hg_edited_layout *edited; /* its part of the layout to evaluate; NULL when planning */
    hg_edited_layout edited_part;
    hg_indexes proposals; /* the proposed roads that it may use or must build, in their order */
} hg_block_brief;

bool hg_brief_complete(hg_block_brief *brief, hg_monitor *monitor, hg_error *error);

static inline bool hg_brief_has_roads(const hg_block_brief *brief) {
    return brief->road_map->layer.name != NULL;
}

static inline bool hg_brief_is_whole(const hg_block_brief *brief) {
    return brief->tract->block_count == 1;
}

/* Whether the block has to build a proposed road: the first of its unit's tract does. */
bool hg_brief_requires_road(const hg_block_brief *brief, size_t proposal);

/* Whether no later block has the unit at this place among the block's. */
static inline bool hg_brief_closes(const hg_block_brief *brief, size_t place) {
    return hg_tract_last_block(brief->tract, brief->block->units.items[place]) == brief->index;
}

/* Whether a landing there would be the block's own, or else one that it looks ahead to. */
bool hg_brief_owns(const hg_block_brief *brief, hg_point at);
bool hg_brief_looks_ahead_to(const hg_block_brief *brief, hg_point at);

/* A unit as the earlier blocks left it, and its pieces; NULL if it was in none. */
const hg_unit_state *hg_brief_state_of(const hg_block_brief *brief, const hg_unit *unit,
                                       const hg_piece_state **pieces);

/* Whether one of these blocks has paid such a move-in for the same sale. */
bool hg_move_in_is_paid(hg_move_in move_in, const hg_unit *units, const hg_block_result *blocks,
                        size_t count);

/* One unit, cut into pieces. They are the same in every block. Must not move. */
typedef struct {
    const hg_unit *unit;
    bool is_live;   /* it has not failed */
    hg_error fault; /* why it fails in this block; else HG_OK */
    const hg_shape *shape;
    hg_wkb outline; /* in the plan's coordinates; without bytes if the unit has none */
    double area_m2;
    hg_site site;
    hg_mosaic mosaic;
    uint32_t sale;      /* among the block's */
    size_t first_piece; /* likewise */
    hg_notes warnings, file_warnings;
    hg_bench bench; /* owns the shapes */
} hg_unit_survey;

/* 1. The site, and the shapes of its pieces. Must not move. */
typedef struct {
    hg_unit_survey *units; /* by unit of the block */
    size_t unit_count;
    hg_site site;   /* of all the live ones together */
    hg_site *sales; /* the same, each with its sale as HG_ZONE_UNIT */
    size_t sale_count;
    hg_box window;        /* where spurs may run */
    hg_zone other_units;  /* only with roads */
    hg_groups neighbours; /* by a parcel's number: those that share an edge with it */
    hg_groups touching;   /* the same by piece */
    bool has_streams;
    hg_mosaic mosaic;       /* the units', one after another */
    hg_piece_state *pieces; /* as the earlier blocks left them */
    hg_bench bench;
} hg_block_ground;

/* The place of a unit among the block's; HG_NONE if it is not there, or has failed. */
uint32_t hg_ground_find_unit(const hg_block_ground *ground, const hg_unit *unit);

/* The place of a unit of this sale that the point lies in, or else of the one nearest to it. */
uint32_t hg_ground_unit_near(const hg_block_ground *ground, uint32_t sale, hg_point at);

static inline bool hg_ground_is_cut(const hg_block_ground *ground, const hg_parcel *parcel) {
    return ground->pieces[parcel->piece].fate == HG_HARVESTED;
}

/* 2. Where landings could be, their spurs, and what each machine could yard to each. */
typedef struct {
    HG_LIST(hg_fleet) fleets; /* by sale */
    hg_landing_list landings;
    HG_LIST(hg_candidate_fan) fans; /* by landing */
    hg_spur_tree spurs;
    hg_indexes built;      /* by each of the first vertices of `spurs`: its number in the tract */
    size_t known_vertices; /* the first of `spurs`: those, and the proposed roads */
    HG_LIST(hg_road_obstacle)
    obstacles; /* by landing: what stops the spur to one that is cut off */
    hg_router *router;
    hg_forbidden_landings shunned;
    double max_landings; /* NaN without a limit */
    bool needs_wide;     /* no spur was found in the window, so the rest was not sought */
    bool is_settled;     /* the last search is done, but its spurs had to be parted */
    double bound;        /* then: that search's */
    size_t drafts;       /* the layouts that have added to them */
    bool has_twins;      /* twins have been added, or were sought in vain */
    bool has_spurs;      /* the last draft has some; before the first, some landing needs one */
    hg_pool pool;
} hg_block_candidates;

/* Whether the landing with this index is in the problem. */
bool hg_candidates_offer(const hg_block_candidates *candidates, size_t landing);

/* What a node of the problem stands for. Both are NULL for a road or a shared cost. */
typedef struct {
    const hg_landing *landing;
    const hg_candidate *candidate; /* a cableway's own, a setting's first, NULL for a landing */
    uint32_t vertex;               /* at which a road ends */
} hg_node_meaning;

/* No ground that a line yards lies farther than this from its yarded stretch. */
typedef struct {
    hg_edge stretch;
    double reach_m;
} hg_corridor_limit;

/* The lateral reach is to a parcel's centre, and its corners lie up to 1.41 cells from that. */
static inline hg_corridor_limit hg_corridor_limit_of(hg_node_meaning line, double yarding_m,
                                                     const hg_site *site) {
    hg_point spar = line.landing->at, heading = hg_point_heading(line.candidate->azimuth_rad);
    return (hg_corridor_limit){{spar, hg_point_along(spar, heading, yarding_m)},
                               line.candidate->machine->lateral_reach_m + 1.49 * site->grid.cell_m};
}

static inline bool hg_corridor_holds(hg_corridor_limit limit, hg_point at) {
    return hg_point_distance(at, hg_edge_nearest(limit.stretch, at)) <= limit.reach_m;
}

/* 3. The candidates as the optimiser sees them. */
typedef struct {
    hg_problem model;
    HG_LIST(hg_node_meaning) meanings; /* by node */
    hg_tile *least;    /* by a parcel's number: its least value at the block's own landings */
    bool *is_reached;  /* likewise: one of them could yard it, now or in an earlier problem */
    double leaving_m2; /* the price on leaving timber */
    hg_pool pool;
} hg_block_problem;

/* What a layout that is only a draft is for. Each comes at most once, and in this order. */
typedef enum {
    HG_NO_DRAFT,
    HG_DRAFT_FOR_MORE,  /* it shows where more lines and landings are worth having */
    HG_DRAFT_FOR_TWINS, /* it shows where other spurs are */
    HG_DRAFT_TO_SETTLE  /* it was meant to be the last, but its spurs clash */
} hg_draft_use;

/* 4. The candidates that are chosen, and which parcels go to each. */
typedef struct {
    hg_solution solution; /* unless it is a draft, only the block's own landings are open */
    hg_draft_use draft;
    hg_fate *fates;            /* by piece */
    hg_delivery *deliveries;   /* by the number of a parcel that is cut; NULL in a draft */
    bool *was_left;            /* by number: the search left it standing; NULL without a search */
    bool *is_kept_ahead;       /* by number: a later block's landing would take it */
    hg_rule_geometry geometry; /* of the problem, unless a plan is evaluated */
    double search_value;       /* before the rules for borders, with no price on leaving; only with
                                  `was_left` */
    const char **shortfalls;   /* by edited line: what it no longer reaches, or NULL */
    hg_pool pool;
} hg_block_layout;

/* Whether a parcel is cut only because a line adopts it. No bound covers that, so what it earns
 * raises the bound too, and never hides a part of the gap. */
static inline bool hg_block_layout_gains(const hg_block_layout *layout, size_t number) {
    return layout->was_left && layout->was_left[number] &&
           layout->solution.adopter[number] != HG_NONE;
}

/* For a short search around the layout, which neither the time limit nor the progress counts. */
static inline hg_solver_task hg_block_layout_quick_task(const hg_block_layout *layout,
                                                        const hg_block_brief *brief,
                                                        double gap_pct) {
    hg_solver_settings quick = {HG_SOLVER_SEARCH, HG_EFFORT_QUICK, gap_pct, INFINITY, .seed = 1};
    hg_solver_task task = hg_solver_task_make(&quick, brief->solver.budget.monitor);
    task.geometry = &layout->geometry;
    return task;
}

/* Ground of one unit that is left for one cause, and so one row of the plan. */
typedef struct {
    hg_fate fate;
    hg_why_left why;
    const hg_edited_area *written; /* what an evaluated plan said of it, or NULL */
} hg_left_patch;

/* 5. Why the rest is left. The arrays are by piece. */
typedef struct {
    hg_fate *fates; /* the layout's, but uneconomic only where a price helps */
    hg_why_left *whys;
    uint32_t *patch_of; /* HG_NONE unless it is left, in a unit that no later block has */
    HG_LIST(hg_left_patch) patches;
    hg_pool pool;
} hg_block_reasons;

/* 6. The pieces as they are drawn, between straight borders. The arrays are by piece. */
typedef struct {
    double *areas_m2, *volumes_m3;
    double *first_volumes_m3; /* before any corner moved */
    hg_corner_shift *shifts;  /* of its lower left corner */
    HG_LIST(struct hg_corner) corners;
    uint32_t **by_cell; /* by unit, then by the cell of its grid that has it at its lower left */
    hg_pool pool;
} hg_block_borders;

/* 7. The block's part of the proof. */
typedef struct {
    double gap; /* what it adds to the tract's bound, less what it adds to its value; or NaN */
    double least_gap; /* the search's own, which the rules for borders must not hide; or NaN */
    float *prices;    /* by piece, as in hg_piece_state; NULL where they stay as they were */
    hg_pool pool;
} hg_block_bound;

/* 8. The plan is drawn from all of them. */
typedef struct {
    hg_block_brief brief;
    hg_block_ground ground;
    hg_block_candidates candidates;
    hg_block_problem problem;
    hg_block_layout layout;
    hg_block_reasons reasons;
    hg_block_borders borders;
    hg_block_bound bound;
} hg_block_stages;

void hg_block_problem_free(hg_block_problem *problem);
void hg_block_layout_free(hg_block_layout *layout);

/* The first zeroes all but the brief. */
void hg_block_stages_clear(hg_block_stages *stages);
void hg_block_stages_free(hg_block_stages *stages);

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
    double share_left;      /* of the whole run's progress */
    hg_plan notes;          /* rows of `warnings` */
    hg_notes file_warnings; /* worded alike by every unit that meets them, and shown once a run */
    HG_LIST(hg_infeasible) infeasible;
    const hg_unit *culprit; /* the unit without which a stage that failed would work, or NULL */
    bool is_doubtful;       /* see hg_tract_plan */
} hg_block_log;

/* Each notes something about a unit, unless that is NULL. */
#define HG_LOG_WARNING(log, unit, ...)                                                             \
    hg_plan_note(&(log)->notes, HG_NOTE_WARNING, unit, __VA_ARGS__)
#define HG_LOG_EDIT(log, unit, ...) hg_plan_note(&(log)->notes, HG_NOTE_EDIT, unit, __VA_ARGS__)
void hg_plan_note(hg_plan *plan, hg_note_kind kind, const hg_unit *unit, const char *format, ...)
    HG_PRINTF(4);

/* Copies the cause. */
bool hg_log_infeasible(hg_block_log *log, hg_infeasible entry, hg_error *error);

/* Zeroes all but the first two. */
void hg_log_free(hg_block_log *log);

/* 1. A unit that fails here is left out, unless an earlier block has had it. */
bool hg_ground_build(hg_block_ground *ground, const hg_block_brief *brief, hg_block_log *log,
                     hg_error *error);

/* 2. A landing that no spur reaches stays in the list, and is marked as cut off. */
bool hg_candidates_find(hg_block_candidates *candidates, const hg_block_brief *brief,
                        const hg_block_ground *ground, hg_block_log *log, hg_error *error);

/* 3. Replaces the problem of earlier candidates, but for what those were known to reach. */
bool hg_problem_state(hg_block_problem *problem, const hg_block_brief *brief,
                      const hg_block_ground *ground, const hg_block_candidates *candidates,
                      hg_error *error);

/* The problem of the block's own landings, as if no other block had cut or rigged anything, without
 * the costs and limits that it shares with those, and with parcels that are free to leave. */
bool hg_problem_state_own(hg_block_problem *problem, const hg_block_stages *stages,
                          hg_error *error);

/* At a stand it is only the shift from the one before: the rest is the yarder's move-in. */
double hg_setting_cost(const hg_landing *landing, const hg_machine *machine);

/* 4. From the optimiser, or from the planner's edited plan. Replaces an earlier layout, and may
 * be only a draft. */
bool hg_block_layout_choose(hg_block_layout *layout, const hg_block_brief *brief,
                            const hg_block_ground *ground, const hg_block_candidates *candidates,
                            const hg_block_problem *problem, hg_block_log *log, hg_error *error);

/* Whether new spurs of a solution cross, or run side by side. The last search then counts as a
 * draft. */
bool hg_candidates_find_clash(const hg_block_candidates *candidates,
                              const hg_block_problem *problem, const hg_solution *solution,
                              bool *has_clash, hg_error *error);

/* Adds candidates where a draft layout shows them to be worth having: lines between those of its
 * settings and landings around its own, or other spurs to its landings. Also marks the draft's own
 * lines, for the next search to start from. The candidates move, so the problem has to be stated
 * again. */
bool hg_candidates_refine(hg_block_candidates *candidates, const hg_block_brief *brief,
                          const hg_block_ground *ground, const hg_block_problem *problem,
                          const hg_block_layout *draft, hg_block_log *log, hg_error *error);

/* 5. `stages` has all before the reasons. */
bool hg_reasons_find(hg_block_reasons *reasons, const hg_block_stages *stages, hg_error *error);

/* 6. `stages` has all before the borders. */
bool hg_borders_straighten(hg_block_borders *borders, const hg_block_stages *stages,
                           hg_error *error);

/* 7. `stages` has all before the bound. */
bool hg_bound_prove(hg_block_bound *bound, const hg_block_stages *stages, hg_block_log *log,
                    hg_error *error);

/* 8. A layout as the rows of a plan, with what the later blocks need to know. */
bool hg_plan_draw(hg_block_result *result, const hg_block_stages *stages, hg_block_log *log,
                  hg_error *error);

/* All the stages, in order. `stages` starts zeroed but for its brief. */
bool hg_block_plan(hg_block_result *result, hg_block_stages *stages, hg_block_log *log,
                   hg_error *error);

/* After the last block: draws the roads, works out the accounts, and sorts the rows by unit. */
bool hg_tract_finish(hg_tract_plan *plan, const hg_tract *tract, hg_error *error);

#endif
