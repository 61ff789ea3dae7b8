/* Where the carriage of a gravity, live or running skyline is, and what its ropes must clear. */
#ifndef HG_MACHINE_CABLE_CARRIAGE_H
#define HG_MACHINE_CABLE_CARRIAGE_H

#include "machine/cable/balance.h"
#include "machine/cable/system.h"

/* A sagging rope may rest this far under the DEM's ground, as it does beside a stump. */
#define HG_GRAZE_M 0.25

/* The sine of the least angle between mainline and choker. With the two nearly in line, the turn
 * would hang from the mainline and leave the skyline idle. */
#define HG_LEAST_BREAK 0.12

/* Carriages side by side: those of a batch's rigs at one station, or those of one of its rigs at
 * stations in a row. */
typedef struct {
    const hg_rig_batch *batch;
    size_t rig;               /* that one, or HG_ALL_RIGS */
    size_t nearest, farthest; /* stations */
    hg_tackle tackle;
    double spar_m;
    hg_lanes at_m, ground_m;
    hg_lanes per_hanging_m; /* 0 where the turn must hang free, whatever its height */
    hg_lanes span_m, tail_m, chord_m, sine, cosine;
} hg_carriages;

enum { HG_ALL_RIGS = HG_BATCH_RIGS };

static inline void hg_carriages_set(hg_carriages *s, const hg_rig_batch *batch, size_t rig,
                                    size_t nearest, size_t farthest) {
    const hg_machine *machine = batch->machine;
    s->batch = batch;
    s->rig = rig;
    s->nearest = nearest;
    s->farthest = farthest;
    s->tackle = hg_tackle_of(machine);
    s->spar_m = hg_rig_spar_top_m(&batch->rigs[0]);
    bool is_all = rig == HG_ALL_RIGS;
    s->span_m = is_all ? batch->span_m : hg_lanes_of(batch->span_m.of[rig]);
    s->tail_m = is_all ? batch->tail_top_m : hg_lanes_of(batch->tail_top_m.of[rig]);
    hg_lanes end_m = is_all ? batch->tail_ground_m : hg_lanes_of(batch->tail_ground_m.of[rig]);
    hg_lanes slope = is_all ? batch->chord_slope : hg_lanes_of(batch->chord_slope.of[rig]);
    hg_lanes foot_x = {{0}}, foot_y = {{0}};
    size_t station = nearest;
    do {
        const hg_station *here = &batch->stations[station];
        hg_point foot =
            hg_log_foot(batch->stations, station, batch->farthest_tail, hg_log_length_m(machine));
        double per_m = here->suspension == HG_SUSPEND_FULL ? 0 : 1 / hg_log_hanging_m(machine);
        size_t first = station - nearest;
        hg_lanes_fill_from(&s->at_m, first, here->distance_m);
        hg_lanes_fill_from(&s->ground_m, first, here->ground_m);
        hg_lanes_fill_from(&s->per_hanging_m, first, per_m);
        hg_lanes_fill_from(&foot_x, first, foot.x);
        hg_lanes_fill_from(&foot_y, first, foot.y);
    } while (station++ < farthest);
#pragma omp simd
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++) {
        double span_m = s->span_m.of[lane], x = foot_x.of[lane], y = foot_y.of[lane];
        double end = end_m.of[lane];
        hg_incline ground = hg_log_incline((hg_point){s->at_m.of[lane], s->ground_m.of[lane]},
                                           (hg_point){hg_min(span_m, x), span_m < x ? end : y});
        s->sine.of[lane] = ground.sine;
        s->cosine.of[lane] = ground.cosine;
        s->chord_m.of[lane] = s->spar_m + slope.of[lane] * s->at_m.of[lane];
    }
}

static inline hg_carriage_place hg_carriages_place(const hg_carriages *s, size_t lane,
                                                   double carriage_m) {
    double per_m = s->per_hanging_m.of[lane], at_m = s->at_m.of[lane];
    double height = (carriage_m - s->ground_m.of[lane]) * per_m;
    return (hg_carriage_place){
        hg_leg_of(at_m, s->spar_m - carriage_m),
        hg_leg_of(s->span_m.of[lane] - at_m, s->tail_m.of[lane] - carriage_m),
        hg_log_pull((hg_incline){s->sine.of[lane], s->cosine.of[lane]}, per_m > 0 ? height : 1)};
}

/* False if the mainline is nearly in line with the choker, or a leg is too slack. A higher carriage
 * mends either. */
static inline bool hg_carriage_can_work(hg_carriage_place place, hg_balance balance) {
    double across = place.pull.down * place.front.cosine - place.pull.back * place.front.sine;
    double pull2 = place.pull.back * place.pull.back + place.pull.down * place.pull.down;
    return (across * fabs(across) > HG_LEAST_BREAK * HG_LEAST_BREAK * pull2) & (balance.lever > 0) &
           (hg_max(balance.front_slack, balance.back_slack) < HG_SLACKEST);
}

/* The lowest carriage of a batch of one, from which legs that sag so stay out of the ground. */
static inline double hg_carriage_clearing_m(const hg_carriages *s, double front_bend,
                                            double back_bend) {
    const hg_rig *rig = &s->batch->rigs[0];
    const hg_station *carriage = &rig->stations[s->nearest];
    double at_m = s->at_m.of[0], span_m = s->span_m.of[0], tail_m = s->tail_m.of[0];
    double front = -INFINITY, back = -INFINITY;
    for (const hg_station *at = rig->stations + 1; at < carriage; at++)
        front = hg_max((at->ground_m - HG_GRAZE_M - s->spar_m) / at->distance_m +
                           front_bend * (at_m - at->distance_m),
                       front);
    for (const hg_station *at = carriage + 1; at < rig->stations + rig->tail; at++)
        back = hg_max((at->ground_m - HG_GRAZE_M - tail_m) / (span_m - at->distance_m) +
                          back_bend * (at->distance_m - at_m),
                      back);
    return hg_max(s->spar_m + front * at_m, tail_m + back * (span_m - at_m));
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

#endif
