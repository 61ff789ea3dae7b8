/* Tells when a yarder at a landing can be in no best layout, before any of its lines is worked out.
 */
#ifndef HG_MACHINE_CABLE_OUTCLASSED_H
#define HG_MACHINE_CABLE_OUTCLASSED_H

#include "machine/cable/fan.h"

/* True if `rival`, the only ground machine at the landing, with its parcels in order, could take
 * the yarder's place in any layout without a loss, even if every line carried full turns straight
 * to the spar. `may_leave` is false where leaving a parcel has a price. */
bool hg_yarder_is_outclassed(const hg_site *site, const hg_config *config,
                             const hg_landing *landing, const hg_machine *yarder,
                             const hg_candidate *rival, bool may_leave);

#endif
