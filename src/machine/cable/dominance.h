/* Tells when a yarder at a landing can be in no best layout, before its lines are worked out. */
#ifndef HG_MACHINE_CABLE_DOMINANCE_H
#define HG_MACHINE_CABLE_DOMINANCE_H

#include "machine/fleet.h"

/* True if the fan has one ground machine, and that could take the yarder's place in any layout
 * without a loss, even if every line carried full turns straight to the spar. */
bool hg_yarder_is_dominated(const hg_fleet *fleet, const hg_landing *landing,
                            const hg_machine *yarder, const hg_candidate_fan *fan);

#endif
