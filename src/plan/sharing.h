/* What a tract's units have in common, worked out from the rows of a plan that holds all of them
 * and all their features. */
#ifndef HG_PLAN_SHARING_H
#define HG_PLAN_SHARING_H

#include "plan/plan.h"

/* For each kind of share: the account that it goes to, and the layer and the field that have its
 * item, which a move-in lacks. The item's whole cost is in the field with the account's name. */
typedef struct {
    hg_cost_kind cost;
    hg_layer_id layer;
    const char *id_field;
} hg_share_spec;

extern const hg_share_spec hg_share_specs[HG_SHARE_KINDS];

/* A machine's move-in to a sale. `unit_id` is of that sale, and pays if the machine yards nothing.
 */
typedef struct {
    const char *unit_id, *machine;
    double cost;
} hg_move_in_cost;

/* The part of an item's cost that falls to this much of the volume that is sent over it. */
static inline double hg_share_part(double volume_m3, double whole_m3) {
    return volume_m3 < whole_m3 ? volume_m3 / whole_m3 : 1;
}

/* Fills `shares`: each fixed cost is split among the units by the volume that they send over it.
 * Each road goes to the unit that sends most. What carries no volume is paid by its own unit. */
bool hg_plan_share_costs(hg_plan *plan, const hg_move_in_cost *move_ins, size_t move_in_count,
                         hg_error *error);

/* Gives each unit that did not fail the sums of its cutting units and its shares. */
bool hg_plan_sum_units(hg_plan *plan, double truck_m3, hg_error *error);

/* Fills `sales` from the units, and sets the units' `bound` and `gap_pct`. `gap` is the most that
 * another choice could add to the tract, or NaN; the sales share it by their logging costs. */
bool hg_plan_sum_sales(hg_plan *plan, double gap, hg_error *error);

/* The ids of the landings, cableways and roads that a plan has so far. Starts zeroed. */
typedef struct {
    hg_names known; /* by layer, tract and id: an index into `ids` */
    hg_names taken; /* by layer and final id */
    HG_LIST(const char *) ids;
    hg_pool pool;
} hg_unique_ids;

/* Appends @ and the tract's id to each id in one unit's rows that another tract has already. That
 * happens where both use one of the planner's landings, and in a plan of format 1. */
bool hg_unique_ids_apply(hg_unique_ids *ids, hg_plan *unit, hg_error *error);

/* What has become of a tract's id of a feature of this layer. */
const char *hg_unique_ids_find(const hg_unique_ids *ids, hg_layer_id layer, const char *tract_id,
                               const char *id);
void hg_unique_ids_free(hg_unique_ids *ids);

#endif
