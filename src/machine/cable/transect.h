/* A transect is the ground and the parcels along one azimuth from a spar. All the yarders at a
 * landing share it. */
#ifndef HG_MACHINE_CABLE_TRANSECT_H
#define HG_MACHINE_CABLE_TRANSECT_H

#include "machine/cable/strip.h"
#include "machine/fleet.h"

/* Starts zeroed, and can be used again. */
typedef struct {
    hg_ray ray;
    hg_profile profile;
    hg_strip strip;
} hg_transect;

static inline bool hg_yarder_suits(const hg_machine *machine, const hg_landing *landing) {
    return hg_machine_has(machine, HG_RIGS_LINES) && hg_landing_suits(landing, machine);
}

/* Goes as far as any yarder that suits the landing could rig a useful line. */
bool hg_transect_take(hg_transect *transect, const hg_fleet *fleet, const hg_landing *landing,
                      double azimuth_rad, hg_error *error);

/* For a line that the planner drew: its tailhold's station is at exactly `span_m`. */
bool hg_transect_take_drawn(hg_transect *transect, const hg_fleet *fleet, hg_point spar,
                            const hg_candidate *line, double span_m, hg_error *error);
void hg_transect_free(hg_transect *transect);

#endif
