/* All the candidate lines from one landing, each with what its parcels would be worth. */
#ifndef HG_MACHINE_CABLE_FAN_H
#define HG_MACHINE_CABLE_FAN_H

#include "machine/cable/strip.h"
#include "optimise/problem.h"
#include "site/landings.h"

/* What a line of the planner's has besides. */
typedef struct {
    const char *id;
    const char *limit; /* what ends its yarding */
    double span_m;
    bool required;
} hg_drawn;

/* A ground machine has one, without azimuth, tailhold or cost, for all that it reaches. */
typedef struct {
    const hg_machine *machine;
    double azimuth_rad;
    size_t tail; /* the tailhold's station on the ray */
    double tail_height_m, rigging_cost;
    double yarding_m;            /* along the rope, to its farthest parcel */
    hg_tiles tiles;              /* by the parcels' numbers; see hg_candidate_value */
    float chosen_m;              /* its reach in an earlier layout; 0 if it had no part in one */
    const hg_drawn *drawn;       /* NULL for the program's */
    const hg_supports *supports; /* in its fan's pool; NULL for none */
} hg_candidate;

/* What a parcel is worth before yarding, at the configuration's cost of haul. */
double hg_candidate_base(const hg_config *config, const hg_parcel *parcel);

/* What yarding it to a landing at this cost adds to that. */
static inline float hg_candidate_value(const hg_config *config, const hg_landing *landing,
                                       const hg_parcel *parcel, double cost) {
    return (float)(parcel->volume_m3 * (config->haul_m3 - landing->haul_m3) - cost);
}

/* Starts zeroed. */
typedef struct {
    HG_LIST(hg_candidate) lines;
    hg_pool pool; /* holds the tiles */
} hg_candidate_fan;

/* Adds the yarders' lines to a fan that has the ground machines' candidates. `may_leave` is false
 * where leaving a parcel has a price. */
bool hg_fan_find(hg_candidate_fan *fan, const hg_site *site, const hg_config *config,
                 const hg_landing *landing, bool may_leave, hg_error *error);

/* Adds a yarder's lines at the azimuths halfway between those of hg_fan_find. */
bool hg_fan_refine(hg_candidate_fan *fan, const hg_site *site, const hg_config *config,
                   const hg_landing *landing, const hg_machine *yarder, hg_error *error);

/* Takes a further cost of haul off every value. */
void hg_fan_add_haul(hg_candidate_fan *fan, const hg_site *site, double haul_m3);
void hg_fan_free(hg_candidate_fan *fan);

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
