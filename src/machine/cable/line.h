/* One cableway: whether it can be rigged, how far out it yards, and with what payload. */
#ifndef HG_MACHINE_CABLE_LINE_H
#define HG_MACHINE_CABLE_LINE_H

#include "machine/cable/batch.h"

/* As far as the ground lets a machine yard, wherever the tailhold is. */
hg_yarding hg_line_limit(const hg_profile *profile, const hg_machine *machine);

/* Why a line cannot be rigged whatever the ground under it, or HG_STOP_TAILHOLD if it can. */
hg_stop hg_line_fault(const hg_rig *rig);

/* Fills `loads`, which has room for the tailhold's station, from 0 to the last one yarded.
 * Yarding ends at `limit` or where the payload falls under `least_kg`. */
hg_yarding hg_line_carry(const hg_rig *rig, hg_yarding limit, double least_kg, hg_load *loads);

/* The same for a batch. Returns the last station that any rig yards. Up to there `payloads_kg`,
 * which has room for the farthest tailhold's station, gets the effective payloads; less than the
 * least where a rig yards no more, but not less than 0. */
size_t hg_batch_carry(const hg_rig_batch *batch, hg_demand demand, hg_lanes *payloads_kg);

/* The ropes under a station's payload, with the carriage as low as it can ride. */
hg_line_state hg_line_state_at(const hg_rig *rig, size_t station, hg_load load);

/* How far the carriage hangs under the chord in the middle of the longest span, over that span.
 * Where the line does not yard so far, that is under its last turn. NaN for a highlead. */
double hg_line_deflection(const hg_rig *rig, const hg_load *loads, size_t last);

/* Dykstra 1976, 3.26 and 3.27. */
double hg_line_rigging_cost(const hg_rig *rig);

/* The same, for a caller that knows whether the rig meets timber up to its tailhold. */
double hg_line_rigging_cost_given(const hg_rig *rig, bool through_timber);

/* The tail heights to try: 0, then in steps, and last the machine's limit. */
size_t hg_line_tail_height_count(const hg_machine *machine);
double hg_line_tail_height_m(const hg_machine *machine, size_t index);

#endif
