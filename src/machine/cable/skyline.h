/* The mechanics of gravity, live and running skylines, whose rope is paid out under the load. */
#ifndef HG_MACHINE_CABLE_SKYLINE_H
#define HG_MACHINE_CABLE_SKYLINE_H

#include "machine/cable/system.h"

/* A single-span skyline as two rigid links (Carson and Mann 1971, as given by Dykstra 1976, 3.13).
 * Any one unit of length and of weight will do. */
typedef struct {
    double span, distance; /* L and D: horizontal, to the tailhold and to the carriage */
    double drop,
        chord_drop; /* Y and H: from the spar's top down to the carriage and to the tailhold */
    double skyline, mainline; /* w and m: weights per length */
    double carriage;          /* C */
    double legs;              /* n: 2 for a running skyline, else 1 */
} hg_rigid_link;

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
 * The horizontal tension times the deflection, Y / D + t, is multiplied out to need one division,
 * and there is no branch, so that it can be vectorised. */
static inline double hg_rigid_link_payload(const hg_rigid_link *link, double tension) {
    double run = link->span - link->distance, rise = link->drop - link->chord_drop;
    double left = tension - hg_rigid_link_hanging(link), half_weight = link->skyline * run / 2;
    double pull = link->skyline * rise / 2 + sqrt(left * left - half_weight * half_weight),
           sag = link->drop * run + rise * link->distance;
    double payload =
        link->legs * pull * sag / (link->distance * hg_hypot(run, rise)) - hg_rigid_link_tare(link);
    return hg_min(left - half_weight, sag) > 0 ? payload : 0;
}

/* Fills the batch's `passages`, which spares hg_carriage_heaviest most of its divisions. */
void hg_carriage_prepare(const hg_rig_batch *batch);

typedef struct {
    hg_lanes payload_kg, carriage_m;
} hg_carriage_loads;

/* Takes for each rig the lowest carriage and the heaviest turn to consider at a station, and cuts
 * the turn to what both ropes hold with the carriage where it then must be. */
void hg_carriage_heaviest(const hg_rig_batch *batch, size_t station, hg_carriage_loads *loads);

/* The same for one rig of a prepared batch, at as many stations in a row as there are lanes, or
 * fewer. The other lanes have no turn. */
void hg_carriage_heaviest_along(const hg_rig_batch *batch, size_t rig, size_t nearest,
                                size_t farthest, hg_carriage_loads *loads);

/* The state with the lowest carriage from `lowest_m` up that holds a load from
 * hg_carriage_heaviest, or a lighter one. */
hg_line_state hg_carriage_lowest(const hg_rig *rig, size_t station, double lowest_m, hg_load load);

/* The system's `carry_batch`. */
size_t hg_skyline_carry_batch(const hg_rig_batch *batch, hg_demand demand, hg_lanes *rows);

#endif
