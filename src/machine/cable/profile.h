/* The ground under a straight line from a spar, at stations close enough to check the rope on. */
#ifndef HG_MACHINE_CABLE_PROFILE_H
#define HG_MACHINE_CABLE_PROFILE_H

#include "machine/holding.h"

typedef struct {
    double distance_m, ground_m;
    double ground_length_m; /* along the ground from the spar */
    double slope_before;    /* how the ground rises from here towards the spar, over 10 m */
    double side_slope;
    double canopy_m;          /* standing timber that logs must fly over */
    double outside_m;         /* how much of the way here lies outside the unit */
    hg_suspension suspension; /* the strictest on the way to either neighbour */
    bool is_at_road;          /* on an existing road, or next to it */
    bool bars_machines;       /* in a zone where none may drive, or next to one */
    bool has_next;
    hg_footing footing;
} hg_station;

/* Whether it has a tree that is tall enough for a saddle at this height. */
static inline bool hg_station_holds_support(const hg_station *station, double height_m) {
    return height_m <= hg_footing_top_m(&station->footing, HG_SADDLE_DROP_M) + 1e-9;
}

/* Tailholds are tried at every `stride`th station, and at the planner's anchors. The last place
 * before a barrier or young growth is tried too, as it may be the only one that clears the timber.
 */
static inline bool hg_station_is_tried_as_tail(const hg_station *stations, size_t index,
                                               size_t stride) {
    const hg_station *at = &stations[index];
    if (!at->footing.may_anchor) return false;
    if (index % stride == 0 || at->footing.found || !at->has_next) return true;
    return !at[1].footing.may_anchor || at[1].footing.trees.dbh_cm < at->footing.trees.dbh_cm / 2;
}

/* Whether the machine has a mobile backspar, and that can stand at a station: on cleared ground
 * that it may drive on. */
static inline bool hg_station_holds_backspar(const hg_station *at, const hg_machine *machine) {
    if (machine->backspar.height_m <= 0 || at->distance_m <= 0) return false;
    if (!at->footing.may_anchor || at->footing.stays_timbered || at->bars_machines) return false;
    const hg_station *next = at + at->has_next;
    double grade = (next->ground_m - at[-1].ground_m) / (next->distance_m - at[-1].distance_m);
    return hg_hypot(grade, at->side_slope) <= machine->backspar.max_slope;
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
    double end_m;    /* unless 0, the last step is cut short here */
    double behind_m; /* the profile goes on so much farther, for the anchor behind a tailtree */
} hg_ray;

/* How far a point lies to either side of the ray's line. */
static inline double hg_ray_offset_m(hg_ray ray, hg_point at) {
    hg_point across = {ray.direction.y, -ray.direction.x};
    return fabs(hg_point_dot(hg_point_from(ray.from, at), across));
}

/* An anchor of the planner's serves a station that lies within this, along the ray and across. */
#define HG_BESIDE_ANCHOR_M 2.5

/* Replaces the profile with that of a ray. It ends early at a barrier to ropes or a gap in the DEM.
 */
bool hg_profile_trace(hg_profile *profile, const hg_site *site, const hg_yarding_rules *rules,
                      hg_ray ray, hg_error *error);

void hg_profile_free(hg_profile *profile);

#endif
