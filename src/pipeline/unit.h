/* Plans one unit: site, options, problem, layout, result. */
#ifndef HG_PIPELINE_UNIT_H
#define HG_PIPELINE_UNIT_H

#include "base/monitor.h"
#include "evaluate/stored.h"
#include "gis/mosaic.h"
#include "input/inputs.h"
#include "machine/cable/fan.h"
#include "machine/ground/skidding.h"
#include "optimise/choose.h"
#include "pipeline/unit_plan.h"
#include "road/spur_tree.h"

typedef struct {
    const hg_unit *unit;
    const char *problem_path; /* where to export its problem, or NULL */
    bool may_overwrite;
    double share; /* of the whole run's progress */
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

    hg_network *networks;     /* by machine; built for those that drive */
    bool is_wide, wants_wide; /* its window; see hg_inputs_wide_window */
    hg_zone neighbours;       /* with roads: the ground of the other units */
    hg_spur_tree spurs;
    const hg_stored_spur *stored_spurs; /* to start from */
    size_t stored_spur_count;
    hg_shunned shunned;
    hg_landing_list landings;
    hg_candidate_fan *fans; /* by landing */
    size_t fan_count;
    hg_problem problem;
    HG_LIST(hg_meaning) meanings; /* by node */
    hg_solution solution;
    hg_pool pool;
} hg_unit_work;

static inline hg_box hg_unit_window(const hg_unit_work *work) {
    return (work->is_wide ? hg_inputs_wide_window
                          : hg_inputs_window)(work->inputs, work->site.zones[HG_ZONE_UNIT].box);
}

/* For hg_unit_build_site: the zones of restrictions, streams and ownership, and the fordables. */
bool hg_unit_build_zones(hg_unit_work *work, hg_box window, hg_error *error);

/* The shapes whose union is each zone. */
typedef struct {
    hg_shape_list of[HG_ZONE_COUNT];
} hg_zone_parts;

/* Adds the shape to each zone whose bit is in `kinds`. */
bool hg_zone_parts_add(hg_zone_parts *parts, unsigned kinds, const hg_shape *shape,
                       hg_error *error);
bool hg_unit_add_streams(hg_unit_work *work, hg_box window, hg_zone_parts *parts, hg_error *error);

bool hg_unit_build_site(hg_unit_work *work, hg_error *error);
bool hg_unit_find_candidates(hg_unit_work *work, hg_error *error);
bool hg_unit_build_problem(hg_unit_work *work, hg_error *error);

/* What the rules for a buildable layout need; `field` starts zeroed, and follows a new problem. */
bool hg_unit_build_field(hg_unit_work *work, hg_field *field, hg_error *error);

/* Adds candidates around the solution's, states the problem anew, and lists the solution's lines in
 * it. */
bool hg_unit_refine(hg_unit_work *work, hg_choices *start, hg_error *error);

/* The steps for roads, which do nothing without any. */
bool hg_unit_build_road_zones(hg_unit_work *work, hg_box window, hg_error *error);
bool hg_unit_add_road_landings(hg_unit_work *work, hg_error *error);

/* Between listing the landings and finding their fans: gives each its spur and its cost of haul, or
 * marks it as cut off, which fails the unit if it is required. It is false with `wants_wide` if a
 * wider window might help. The `stored_spurs` are checked and priced again; a landing at a vertex
 * of one keeps it, and others get new spurs. Only spurs that serve an open landing are paid for and
 * drawn. */
bool hg_unit_connect_landings(hg_unit_work *work, hg_error *error);

/* The same once more, with the spurs of the `chosen` landings laid out first. */
bool hg_unit_reconnect_landings(hg_unit_work *work, const bool *chosen, hg_error *error);
const char *hg_unit_why_cut_off(const hg_unit_work *work);

/* `roads` gets each landing's parent in the problem. */
bool hg_unit_add_road_nodes(hg_unit_work *work, uint32_t *roads, hg_error *error);
bool hg_unit_draw_roads(hg_unit_work *work, hg_error *error);

/* The steps for `--pattern parallel`. Moving a yarder in is a node above all its stands, which goes
 * into their `parents`; the first that is open books it. */
bool hg_unit_add_stands(hg_unit_work *work, hg_error *error);
bool hg_unit_add_moving_nodes(hg_unit_work *work, uint32_t *parents, hg_error *error);
bool hg_unit_is_first_stand(const hg_unit_work *work, uint32_t node);

/* At a stand, only the shift. */
double hg_unit_setup_cost(const hg_landing *landing, const hg_machine *machine);

/* Whether a landing is in the problem. */
static inline bool hg_unit_offers_landing(const hg_unit_work *work, size_t index) {
    const hg_landing *landing = &work->landings.items[index];
    return !landing->is_cut_off && (work->fans[index].lines.count > 0 || landing->required);
}

/* Gives a fan to each landing without one. `share` is of the progress that is left. */
bool hg_unit_find_fans(hg_unit_work *work, double share, hg_error *error);

bool hg_unit_draw_layout(hg_unit_work *work, hg_error *error);

/* Why no landing may stand there, as in "it lies ..."; NULL if one may. `reason` holds the words.
 */
const char *hg_unit_fault_of_site(const hg_unit_work *work, const hg_landing *landing,
                                  hg_error *reason);

/* The planner's lines, once the landings have their fans. */
bool hg_unit_requires_line_at(const hg_unit_work *work, const hg_landing *landing);
bool hg_unit_add_drawn_lines(hg_unit_work *work, hg_error *error);
void hg_unit_drop_forbidden_lines(hg_unit_work *work);

/* For a unit with a stored plan: in place of seeking landings, in place of solving, and after
 * drawing the layout. */
bool hg_unit_list_stored_landings(hg_unit_work *work, hg_error *error);
bool hg_unit_assign_stored(hg_unit_work *work, hg_error *error);
bool hg_unit_remark_on_edits(hg_unit_work *work, hg_error *error);

#endif
