/* The full search for the supports of one standing skyline. */
#ifndef HG_MACHINE_CABLE_SUPPORTS_H
#define HG_MACHINE_CABLE_SUPPORTS_H

#include "machine/cable/line.h"

/* Of the rigs that yard farthest, and with the heaviest turn, finds the one with the fewest and
 * lowest supports. Supports that the rig has already are kept, with any pretension. Points the rig
 * at `supports`, and sets its tail height if that is NaN. `loads` is scratch, as for hg_line_carry.
 */
bool hg_supports_choose(hg_rig *rig, hg_supports *supports, hg_yarding limit, double least_kg,
                        hg_load *loads, hg_error *error);

/* Points `kept` at a copy in the pool, or at NULL if they say nothing. */
bool hg_supports_keep(const hg_supports **kept, const hg_supports *supports, hg_pool *pool,
                      hg_error *error);

#endif
