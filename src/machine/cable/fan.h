/* All the candidate lines from one landing, each with what its parcels would be worth. */
#ifndef HG_MACHINE_CABLE_FAN_H
#define HG_MACHINE_CABLE_FAN_H

#include "machine/cable/strip.h"
#include "machine/candidate.h"

/* Adds the yarders' lines to a fan that has the ground machines' candidates. `may_leave` is false
 * where leaving a parcel has a price. */
bool hg_fan_find(hg_candidate_fan *fan, const hg_site *site, const hg_config *config,
                 const hg_landing *landing, bool may_leave, hg_error *error);

/* Adds a yarder's lines at the azimuths halfway between those of hg_fan_find. */
bool hg_fan_refine(hg_candidate_fan *fan, const hg_site *site, const hg_config *config,
                   const hg_landing *landing, const hg_machine *yarder, hg_error *error);

/* The ground and the parcels along one azimuth. Starts zeroed, and can be used again. */
typedef struct {
    hg_ray ray;
    hg_profile profile;
    hg_strip strip;
} hg_sighting;

/* Looks as far as any machine that suits the landing could rig a useful line. */
bool hg_sighting_take(hg_sighting *sighting, const hg_site *site, const hg_config *config,
                      const hg_landing *landing, double azimuth_rad, hg_error *error);
void hg_sighting_free(hg_sighting *sighting);

/* How far outside a unit's box its candidates read the terrain. */
double hg_fan_margin_m(const hg_config *config);
double hg_fan_lateral_reach_m(const hg_config *config);

#endif
