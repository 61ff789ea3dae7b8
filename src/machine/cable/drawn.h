/* A line that the planner drew, as a candidate: it keeps its ends, and any tail height it has. */
#ifndef HG_MACHINE_CABLE_DRAWN_H
#define HG_MACHINE_CABLE_DRAWN_H

#include "machine/fleet.h"

/* See hg_fleet_try_line. */
bool hg_drawn_try(const hg_fleet *fleet, const hg_landing *landing, const hg_machine *machine,
                  hg_line_request request, hg_line_trial *trial, hg_pool *pool, hg_error *error);

#endif
