/* A single-span skyline as two rigid links (Carson and Mann 1971, as given by Dykstra 1976, 3.13).
 * Any one unit of length and of weight will do. */
#ifndef HG_CABLE_RIGID_LINK_H
#define HG_CABLE_RIGID_LINK_H

#include "base/plane.h"

typedef struct {
    double span, distance; /* L and D: horizontal, to the tailhold and to the carriage */
    double drop,
        chord_drop; /* Y and H: from the spar's top down to the carriage and to the tailhold */
    double skyline, mainline; /* w and m: weights per length */
    double carriage;          /* C */
    double legs;              /* n: 2 for a running skyline, else 1 */
} hg_rigid_link;

/* t: the slope from the carriage up to the tailhold. */
static inline double hg_rigid_link_back_slope(const hg_rigid_link *link) {
    return (link->drop - link->chord_drop) / (link->span - link->distance);
}

/* The tension that the skyline loses from its higher end down to the carriage. */
static inline double hg_rigid_link_hanging(const hg_rigid_link *link) {
    return link->skyline * (link->drop - hg_min(link->chord_drop, 0));
}

/* What the carriage bears besides the payload: itself, and half of the ropes to either side. */
static inline double hg_rigid_link_tare(const hg_rigid_link *link) {
    double front = hg_hypot(link->distance, link->drop),
           back = hg_hypot(link->span - link->distance, link->drop - link->chord_drop);
    return ((link->skyline + link->mainline) * front + link->legs * link->skyline * back) / 2 +
           link->carriage;
}

/* The fully suspended payload with `tension` at the rope's higher end; 0 or less if it bears none.
 */
static inline double hg_rigid_link_payload(const hg_rigid_link *link, double tension) {
    double t = hg_rigid_link_back_slope(link),
           weight = link->skyline * (link->span - link->distance);
    double ratio = 2 * (tension - hg_rigid_link_hanging(link)) / weight,
           deflection = link->drop / link->distance + t;
    if (ratio <= 1 || deflection <= 0)
        return 0;
    double horizontal = weight / (2 * sqrt(1 + t * t)) * (t + sqrt(ratio * ratio - 1));
    return link->legs * horizontal * deflection - hg_rigid_link_tare(link);
}

/* The inverse, for a carriage below the chord. */
static inline double hg_rigid_link_tension(const hg_rigid_link *link, double payload) {
    double t = hg_rigid_link_back_slope(link),
           weight = link->skyline * (link->span - link->distance);
    double horizontal =
        (payload + hg_rigid_link_tare(link)) / (link->legs * (link->drop / link->distance + t));
    double root = 2 * horizontal * sqrt(1 + t * t) / weight - t;
    return weight / 2 * sqrt(root * root + 1) + hg_rigid_link_hanging(link);
}

#endif
