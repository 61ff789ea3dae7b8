/* The busiest of a landing's paths, joined into lines from fork to fork. */
#ifndef HG_MACHINE_GROUND_TRAILS_H
#define HG_MACHINE_GROUND_TRAILS_H

#include "machine/ground/paths.h"
#include "machine/trail.h"

/* Adds the paths that carry at least `least_m3`, or if none does, half as much as the busiest.
 * `hooked_m3` has what is hooked on at each node. The paths' pool serves as scratch. */
bool hg_trails_add(hg_trail_list *trails, hg_paths *paths, const double *hooked_m3, double least_m3,
                   hg_pool *pool, hg_error *error);

#endif
