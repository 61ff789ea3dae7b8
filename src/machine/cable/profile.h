/* The ground under a straight line from a spar, at stations close enough to check the rope on. */
#ifndef HG_MACHINE_CABLE_PROFILE_H
#define HG_MACHINE_CABLE_PROFILE_H

#include "site/site.h"

typedef struct {
    double distance_m, ground_m;
    double ground_length_m; /* along the ground from the spar */
    double side_slope;
    double canopy_m;          /* standing timber that logs must fly over */
    double outside_m;         /* how much of the way here lies outside the unit */
    hg_suspension suspension; /* the strictest on the way to either neighbour */
    bool may_anchor, has_trees;
    bool is_at_road;     /* on an existing road, or next to it */
    bool stays_timbered; /* its trees are not felled, so a rope must be threaded through them */
} hg_station;

/* A support is a tree with guylines. */
static inline bool hg_station_holds_support(const hg_station *station) {
    return station->has_trees && station->may_anchor;
}

/* Starts zeroed. The first station is the spar's. */
typedef struct {
    HG_LIST(hg_station) stations;
    double barrier_m; /* no log comes from farther out */
} hg_profile;

/* Adds the next point of a survey, with stations between wherever they would be over `step_m`
 * apart. */
bool hg_profile_add(hg_profile *profile, hg_station point, double step_m, hg_error *error);

typedef struct {
    hg_point from, direction;
    double step_m;
    size_t steps;
    double end_m; /* unless 0, the last step is cut short here */
} hg_ray;

/* How far a point lies to either side of the ray's line. */
static inline double hg_ray_offset_m(hg_ray ray, hg_point at) {
    hg_point across = {ray.direction.y, -ray.direction.x};
    return fabs(hg_point_dot(hg_point_from(ray.from, at), across));
}

/* Replaces the profile with that of a ray. It ends early at a barrier to ropes or a gap in the DEM.
 */
bool hg_profile_trace(hg_profile *profile, const hg_site *site, const hg_yarding_rules *rules,
                      hg_ray ray, hg_error *error);

void hg_profile_free(hg_profile *profile);

#endif
