/* The yarders' candidate lines all around a landing. */
#ifndef HG_MACHINE_CABLE_FAN_H
#define HG_MACHINE_CABLE_FAN_H

#include "machine/fleet.h"

/* How many azimuths are tried in a full circle. */
static inline double hg_fan_azimuth_count(const hg_config *config) {
    return ceil(2 * HG_PI / config->candidates.azimuth_step_rad - 1e-9);
}

/* Adds the yarders' lines to a fan that has the ground machines' candidates. */
bool hg_fan_add_lines(const hg_fleet *fleet, const hg_landing *landing, hg_candidate_fan *fan,
                      hg_error *error);

/* Adds one yarder's lines at the azimuths halfway between those. */
bool hg_fan_add_lines_between(const hg_fleet *fleet, const hg_landing *landing,
                              const hg_machine *yarder, hg_candidate_fan *fan, hg_error *error);

#endif
