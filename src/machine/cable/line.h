/* One cableway: whether it can be rigged, how far out it yards, and with what payload. */
#ifndef HG_MACHINE_CABLE_LINE_H
#define HG_MACHINE_CABLE_LINE_H

#include "machine/cable/guylines.h"
#include "machine/cable/tail.h"
#include "machine/rigged.h"

/* As far as the ground lets a machine yard, wherever the tailhold is. */
hg_yarding hg_line_limit(const hg_profile *profile, const hg_machine *machine);

/* Why a machine cannot rig a line whatever holds it, or HG_STOP_TAILHOLD if it can. */
hg_stop hg_line_fault(const hg_rig *rig);

/* Whether the ground leaves room for the machine's least deflection. A quick test: the sagging
 * ropes may need more. */
bool hg_line_may_deflect(const hg_rig *rig);

/* Whether it has that deflection under load. */
bool hg_line_deflects(const hg_rig *rig);

/* Loaded, at the middle of the span, of a skyline that is paid out. */
double hg_skyline_deflection(const hg_rig *rig);

/* Whether both the machine and its anchors allow it. */
static inline bool hg_line_is_held(const hg_rig *rig) {
    return hg_line_fault(rig) == HG_STOP_TAILHOLD && hg_tail_find(rig).stop == HG_STOP_TAILHOLD;
}

/* Fills `loads`, which has room for the tailhold's station, from 0 to the last one yarded.
 * Yarding ends at `limit` or where the payload falls under `least_kg`. */
hg_yarding hg_line_carry(const hg_rig *rig, hg_yarding limit, double least_kg, hg_load *loads);

/* The same for a batch. Returns the last station that any rig yards. Up to there `payloads_kg`,
 * which has room for the farthest tailhold's station, gets the effective payloads; less than the
 * least where a rig yards no more, but not less than 0. */
size_t hg_batch_carry(const hg_rig_batch *batch, hg_demand demand, hg_lanes *payloads_kg);

/* The ropes under a station's payload, with the carriage as low as it can ride. */
hg_line_state hg_line_state_at(const hg_rig *rig, size_t station, hg_load load);

/* Dykstra 1976, 3.26 and 3.27, or the move of a backspar. The cost has an artificial tailhold too.
 */
double hg_line_rigging_s(const hg_rig *rig);
double hg_line_rigging_cost(const hg_rig *rig);

/* Whether its rope must be threaded through standing trees. */
bool hg_line_goes_through_timber(const hg_rig *rig);

/* The cost, for a caller that knows its tail, and whether it meets timber up to there. */
double hg_line_rigging_cost_given(const hg_rig *rig, hg_tail tail, bool through_timber);

/* The tail heights to try: 0, then in steps, and last the machine's limit. A station has those of
 * them that its trees or a backspar are tall enough for. */
size_t hg_line_tail_height_count(const hg_machine *machine);
size_t hg_line_tail_heights_at(const hg_machine *machine, const hg_station *station);
double hg_line_tail_height_m(const hg_machine *machine, size_t index);

/* What a rig is worth that yards out to the station `last`, whose loads have just been filled. */
typedef double hg_line_merit(const hg_rig *rig, size_t last, void *user);

/* The lowest tail height with the most merit. If none works, the highest that the rope and the
 * trees allow, which shows best why not. */
double hg_line_best_tail_height_m(hg_rig rig, hg_yarding limit, double least_kg, hg_load *loads,
                                  hg_line_merit *merit_of, void *user);

/* Of the rigs that yard farthest, and with the heaviest turn, finds the one with the fewest and
 * lowest supports. Supports that the rig has already are kept, with any pretension. Points the rig
 * at `supports`, and sets its tail height if that is NaN. `loads` is scratch, as for hg_line_carry.
 */
bool hg_supports_choose(hg_rig *rig, hg_supports *supports, hg_yarding limit, double least_kg,
                        hg_load *loads, hg_error *error);

/* Points `kept` at a copy in the pool, or at NULL if they say nothing. */
bool hg_supports_keep(const hg_supports **kept, const hg_supports *supports, hg_pool *pool,
                      hg_error *error);

/* Describes a line that yards out to the station `last`, but for its guylines. */
bool hg_line_describe(hg_rigged *rigged, const hg_rig *rig, const hg_load *loads, size_t last,
                      hg_pool *pool, hg_error *error);

/* Says what ends the yarding, and where. NULL for want of memory. */
const char *hg_line_explain(const hg_rig *rig, hg_yarding yarding, double least_kg, hg_pool *pool,
                            hg_error *error);

#endif
