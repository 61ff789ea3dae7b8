/* The mechanics of gravity, live and running skylines, whose rope is paid out under the load. */
#ifndef HG_MACHINE_CABLE_SKYLINE_H
#define HG_MACHINE_CABLE_SKYLINE_H

#include "machine/cable/system.h"

/* The system's `carry_batch`. */
size_t hg_skyline_carry_batch(const hg_rig_batch *batch, hg_demand demand, hg_lanes *rows);

#endif
