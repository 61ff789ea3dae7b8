/* How a turn pulls on the carriage. The log is uniform and choked at its end. As the carriage rises
 * it lies flat and is dragged, then has its front end lifted, and at last hangs free.
 * Nothing here branches, so that loops over it can be vectorised. */
#ifndef HG_MACHINE_CABLE_LOG_PULL_H
#define HG_MACHINE_CABLE_LOG_PULL_H

#include "machine/cable/profile.h"

#define HG_LOG_FRICTION 0.6

/* Of the height at which a turn hangs free; the rest is the choker. */
#define HG_LOG_SHARE 0.8

/* For each unit of the turn's weight: away from the spar, and down. */
typedef struct {
    double back, down;
    bool is_lifting_off; /* the log is between two attitudes */
} hg_pull;

/* The ground that a log lies on, by the angle at which it rises towards the spar. */
typedef struct {
    double sine, cosine;
} hg_incline;

/* Log and choker together. A longer log would rest more on the ground, which is not relied on. */
static inline double hg_log_hanging_m(const hg_machine *machine) {
    return hg_min(machine->clearance_m[HG_SUSPEND_FULL], 15);
}

static inline double hg_log_length_m(const hg_machine *machine) {
    return HG_LOG_SHARE * hg_log_hanging_m(machine);
}

/* The ground `back_m` behind a station, or at the station `end` if that comes first. */
static inline hg_point hg_log_foot(const hg_station *stations, size_t station, size_t end,
                                   double back_m) {
    double at_m = hg_min(stations[station].distance_m + back_m, stations[end].distance_m);
    const hg_station *b = &stations[station + 1];
    while (b->distance_m < at_m)
        b++;
    double share = (at_m - b[-1].distance_m) / (b->distance_m - b[-1].distance_m);
    return (hg_point){at_m, share < 1 ? b[-1].ground_m + share * (b->ground_m - b[-1].ground_m)
                                      : b->ground_m};
}

/* A descent on which the log would slide by itself counts as one on which it just does not. */
static inline hg_incline hg_log_incline(const hg_station *station, hg_point foot) {
    double slope = (station->ground_m - foot.y) / (foot.x - station->distance_m);
    slope = hg_max(slope, -0.999 * HG_LOG_FRICTION);
    double cosine = 1 / hg_hypot(1, slope);
    return (hg_incline){slope * cosine, cosine};
}

/* The ground's normal force, as a fraction, under a log whose choker leaves the ground at an angle
 * of this sine. By moments about its front end, a log that is tilted so has half as much. */
typedef struct {
    double over, under;
} hg_borne;

static inline hg_borne hg_log_borne(hg_incline ground, double sine) {
    sine = hg_min(hg_max(sine, 0), 1);
    double cosine = sqrt(1 - sine * sine);
    return (hg_borne){ground.cosine * cosine - ground.sine * sine, cosine + HG_LOG_FRICTION * sine};
}

/* `height` is the carriage's over the ground, as a share of hg_log_hanging_m. */
static inline hg_pull hg_log_pull(hg_incline ground, double height) {
    const double choker = 1 - HG_LOG_SHARE, per_log = 1 / HG_LOG_SHARE;
    double reach = height * ground.cosine; /* at right angles to the ground */
    hg_borne flat = hg_log_borne(ground, reach * (1 / choker));

    /* The sine of the choker's angle to the ground is guessed, and corrected once. That gives the
     * pull within 0.1 % of the turn's weight. */
    double lead = 0.86 - 0.6 * ground.sine;
    lead = hg_min(ground.cosine * (lead + (1 - lead) * height), 1);
    hg_borne tilted = hg_log_borne(ground, (reach - choker * lead) * per_log);
    double along = 2 * tilted.under * ground.sine + HG_LOG_FRICTION * tilted.over;
    double across = 2 * tilted.under * ground.cosine - tilted.over;
    lead = across / hg_hypot(along, across);
    tilted = hg_log_borne(ground, (reach - choker * lead) * per_log);

    /* On a descent the log leaves the ground at one height, first its front and then its end. Each
     * is spread over a little height before it, so that every pull between has a height too. */
    double lying = flat.over / flat.under, lifted = tilted.over / (2 * tilted.under);
    double front_off = ground.cosine * (5.5 - 5 / choker * reach), end_off = 10 * (1 - height);
    double resting = hg_max(hg_min(lying, front_off), lifted);
    double borne = hg_max(hg_min(resting, end_off), 0);
    return (hg_pull){borne * (ground.sine + HG_LOG_FRICTION * ground.cosine),
                     1 - borne * (ground.cosine - HG_LOG_FRICTION * ground.sine),
                     ((lifted < front_off) & (front_off < lying)) |
                         ((0 < end_off) & (end_off < resting))};
}

#endif
