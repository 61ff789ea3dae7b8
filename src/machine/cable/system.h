/* What differs between yarding systems, and the mechanics that they share. Each system is one
 * file, and a row of config/systems.def. */
#ifndef HG_MACHINE_CABLE_SYSTEM_H
#define HG_MACHINE_CABLE_SYSTEM_H

#include "machine/cable/rig.h"

typedef struct {
    /* As hg_line_carry, for a rig without a fault, with the spar's load filled in. */
    hg_yarding (*carry)(const hg_rig *rig, hg_yarding limit, double least_kg, hg_load *loads);
    /* As hg_batch_carry, with the spar's payloads filled in and no demand past the tailholds.
     * NULL for the standing skyline, whose rigs are too unlike to share the work. */
    size_t (*carry_batch)(const hg_rig_batch *batch, hg_demand demand, hg_lanes *payloads_kg);
    hg_line_state (*state)(const hg_rig *rig, size_t station, hg_load load);
    /* How far the carriage hangs under the chord in the middle of the longest span, over that span.
     * Where the line does not yard so far, that is under its last turn. May be NULL. */
    double (*deflection)(const hg_rig *rig, const hg_load *loads, size_t last);
} hg_yarding_system;

#define HG_CABLE_SYSTEM(constant, name, functions, traits) extern const hg_yarding_system functions;
#define HG_GROUND_SYSTEM(...)
#include "config/systems.def"

extern const hg_yarding_system *const hg_yarding_systems[HG_SYSTEM_COUNT];

/* Stores a station's payload after the machine's cap. False if yarding ends before this station. */
static inline bool hg_load_settle(hg_load *load, const hg_machine *machine, double payload_kg,
                                  double least_kg) {
    load->payload_kg = hg_min(payload_kg, machine->max_load_kg);
    load->effective_kg = hg_min(load->payload_kg, load[-1].effective_kg);
    return load->effective_kg >= least_kg;
}

static inline bool hg_lanes_reach(const hg_lanes *lanes, double least) {
    int64_t any = 0;
#pragma omp simd reduction(| : any)
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++)
        any |= lanes->of[lane] >= least;
    return any;
}

/* How a turn pulls on the carriage. The log is uniform and choked at its end. As the carriage rises
 * it lies flat and is dragged, then has its front end lifted, and at last hangs free.
 * Nothing here branches, so that loops over it can be vectorised. */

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
static inline hg_incline hg_log_incline(hg_point ground, hg_point foot) {
    double slope = (ground.y - foot.y) / (foot.x - ground.x);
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

/* The pull that drags a unit of weight from a station to the one before it. */
static inline double hg_drag_share(const hg_station *from) {
    const hg_station *to = from - 1;
    double climb = to->ground_m - from->ground_m, run = from->distance_m - to->distance_m;
    return hg_max(0,
                  (climb + HG_LOG_FRICTION * run) / (from->ground_length_m - to->ground_length_m));
}

/* No slope takes more, and no hg_log_pull is greater: the hypotenuse of 1 and the friction, rounded
 * up. */
#define HG_MOST_DRAG_SHARE 1.17

#endif
