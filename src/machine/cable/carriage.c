/* The heaviest turn of a gravity, live or running skyline. With a lower carriage the ropes bear
 * more; but they are slacker, and must not sag into the ground. */
#include "machine/cable/carriage.h"

enum { MOST_TRIALS = 8 };

/* Of the carriage's depth under the chord: how near its best height it is put. */
static const double CLOSE = 0.004;

/* Of the ropes' limits: room for the error of the last step towards them. */
static const double SKYLINE_AIM = 0.99999, MAINLINE_AIM = 0.999;

/* How the legs of each rig sag; see hg_leg_bend. */
typedef struct {
    hg_lanes front, back;
} leg_bends;

/* For ground between the spar and the carriages if `side` is -1, and behind them if it is 1. Ground
 * that `is_among` them counts only for those that it is on that side of. */
static inline void raise_slopes(hg_lanes *restrict steepest, hg_lanes slopes,
                                const hg_lanes *restrict bend, const hg_lanes *restrict at_m,
                                double distance_m, double side, bool is_among) {
#pragma omp simd
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++) {
        double away_m = side * (distance_m - at_m->of[lane]);
        double slope = slopes.of[lane] + bend->of[lane] * away_m;
        slope = is_among && away_m <= 0 ? -INFINITY : slope;
        steepest->of[lane] = hg_max(slope, steepest->of[lane]);
    }
}

static hg_passage passage_at(const hg_rig_batch *batch, size_t station) {
    double ground_m = batch->stations[station].ground_m - HG_GRAZE_M;
    hg_passage passage = {.distance_m = batch->stations[station].distance_m};
    passage.from_spar = (ground_m - hg_rig_spar_top_m(&batch->rigs[0])) / passage.distance_m;
#pragma omp simd
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++) {
        double back_m = batch->span_m.of[lane] - passage.distance_m;
        double slope = (ground_m - batch->tail_top_m.of[lane]) / back_m;
        passage.from_tails.of[lane] = back_m > 0 ? slope : -INFINITY;
    }
    return passage;
}

HG_VECTORISED void hg_carriage_prepare(const hg_rig_batch *batch) {
    for (size_t i = 1; i < batch->farthest_tail; i++)
        batch->passages[i] = passage_at(batch, i);
}

/* As hg_carriage_clearing_m, in every lane. */
static hg_lanes clearing_m(const hg_carriages *s, const leg_bends *bend) {
    const hg_rig_batch *batch = s->batch;
    const hg_passage *passages = batch->passages;
    if (!passages)
        return hg_lanes_of(hg_carriage_clearing_m(s, bend->front.of[0], bend->back.of[0]));
    hg_lanes front = hg_lanes_of(-INFINITY), back = front, needed_m;
    for (size_t i = 1; i < s->nearest; i++)
        raise_slopes(&front, hg_lanes_of(passages[i].from_spar), &bend->front, &s->at_m,
                     passages[i].distance_m, -1, false);
    if (s->rig == HG_ALL_RIGS) {
        for (size_t i = s->nearest + 1; i < batch->farthest_tail; i++)
            raise_slopes(&back, passages[i].from_tails, &bend->back, &s->at_m,
                         passages[i].distance_m, 1, false);
    } else {
        for (size_t i = s->nearest; i <= s->farthest; i++) {
            raise_slopes(&front, hg_lanes_of(passages[i].from_spar), &bend->front, &s->at_m,
                         passages[i].distance_m, -1, true);
            raise_slopes(&back, hg_lanes_of(passages[i].from_tails.of[s->rig]), &bend->back,
                         &s->at_m, passages[i].distance_m, 1, true);
        }
        for (size_t i = s->farthest + 1; i < batch->rigs[s->rig].tail; i++)
            raise_slopes(&back, hg_lanes_of(passages[i].from_tails.of[s->rig]), &bend->back,
                         &s->at_m, passages[i].distance_m, 1, false);
    }
#pragma omp simd
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++) {
        double at_m = s->at_m.of[lane];
        needed_m.of[lane] =
            hg_max(s->spar_m + front.of[lane] * at_m,
                   s->tail_m.of[lane] + back.of[lane] * (s->span_m.of[lane] - at_m));
    }
    return needed_m;
}

/* The heaviest turn at one height, with one of the two ropes at its limit. */
typedef struct {
    hg_lanes load_kg;
    hg_lanes skyline_load_kg; /* what the skyline alone would allow */
    hg_lanes lack_m; /* how much higher its skyline needs the carriage; infinite if it cannot be */
} height_trial;

static inline double towards_limit_kg(const hg_tackle *tackle, hg_balance balance) {
    return (MAINLINE_AIM * tackle->mainline_limit_kg - balance.mainline_kg) /
           hg_max(balance.mainline_rate, 1e-9);
}

static void try_heights(const hg_carriages *restrict s, const hg_lanes *restrict carriage_m,
                        height_trial *restrict t) {
    const hg_tackle tackle = s->tackle;
    const double most_kg = SKYLINE_AIM * tackle.skyline_limit_kg;
    leg_bends bend;
#pragma omp simd
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++) {
        /* The forces are nearly linear in the tension, so two of Newton's steps are enough. */
        hg_carriage_place place = hg_carriages_place(s, lane, carriage_m->of[lane]);
        hg_balance balance = hg_balance_at(tackle, place, most_kg);
        t->skyline_load_kg.of[lane] = balance.load_kg;
        double skyline_kg = most_kg + hg_min(towards_limit_kg(&tackle, balance), 0);
        balance = hg_balance_at(tackle, place, skyline_kg);
        double step_kg = towards_limit_kg(&tackle, balance);
        step_kg = hg_min(step_kg - 0.2 * fabs(step_kg), /* the rates are rough, so err downwards */
                         hg_min(most_kg - skyline_kg, 0.1 * skyline_kg));
        t->load_kg.of[lane] = balance.load_kg + step_kg * balance.load_rate;
        bool is_settled = step_kg > -0.01 * skyline_kg;
        t->lack_m.of[lane] = (hg_carriage_can_work(place, balance) & is_settled) ? 0 : INFINITY;
        bend.front.of[lane] = hg_leg_bend(place.front, balance.front_slack);
        bend.back.of[lane] = hg_leg_bend(place.back, balance.back_slack);
    }
    hg_lanes needed_m = clearing_m(s, &bend);
#pragma omp simd
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++)
        t->lack_m.of[lane] = t->lack_m.of[lane] > 0
                                 ? INFINITY
                                 : hg_max(needed_m.of[lane] - carriage_m->of[lane], -1e9);
}

/* Each rig's best height lies between one that is too low and one that works, or the chord. */
typedef struct {
    hg_lanes low_m, low_lack_m, high_m, high_lack_m;
    hg_lanes next_m;
    hg_lanes is_open; /* 1 or 0 */
    hg_carriage_loads best;
} height_bracket;

/* By false position where both lacks are known, and else by halving. */
static inline double next_height_m(double low_m, double low_lack_m, double high_m,
                                   double high_lack_m, double close_m) {
    double middle_m = (low_m + high_m) / 2;
    double crossing_m = low_m + (high_m - low_m) * low_lack_m / (low_lack_m - high_lack_m);
    double guess_m = high_lack_m > 0 ? hg_min(low_m + low_lack_m, middle_m) : crossing_m;
    return low_lack_m < INFINITY ? guess_m + close_m / 2 : middle_m;
}

/* Narrows the brackets by a trial. False once no rig can gain from another trial. */
static bool narrow(const hg_carriages *restrict s, const height_trial *restrict t,
                   const hg_lanes *restrict wanted_kg, height_bracket *restrict b) {
    int64_t any = 0;
#pragma omp simd reduction(| : any)
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++) {
        double at_m = b->next_m.of[lane], lack_m = t->lack_m.of[lane];
        double load_kg = t->load_kg.of[lane], best_kg = b->best.payload_kg.of[lane];
        bool is_open = b->is_open.of[lane] > 0, works = lack_m <= 0;
        bool gains = is_open & works & (load_kg > best_kg);
        b->best.payload_kg.of[lane] = best_kg = gains ? load_kg : best_kg;
        b->best.carriage_m.of[lane] = gains ? at_m : b->best.carriage_m.of[lane];

        double low_m = b->low_m.of[lane] = works ? b->low_m.of[lane] : at_m;
        double low_lack_m = b->low_lack_m.of[lane] = works ? b->low_lack_m.of[lane] : lack_m;
        double high_m = b->high_m.of[lane] = works ? at_m : b->high_m.of[lane];
        double high_lack_m = b->high_lack_m.of[lane] = works ? lack_m : b->high_lack_m.of[lane];
        double close_m = CLOSE * (s->chord_m.of[lane] - at_m);
        b->next_m.of[lane] = next_height_m(low_m, low_lack_m, high_m, high_lack_m, close_m);

        bool is_hopeless = (lack_m > 0) & (lack_m < INFINITY) & (t->skyline_load_kg.of[lane] <= 0);
        is_open = is_open & !is_hopeless & (best_kg < wanted_kg->of[lane]) &
                  (high_m - low_m > close_m) & (fabs(high_lack_m) > close_m);
        b->is_open.of[lane] = is_open ? 1 : 0;
        any |= is_open;
    }
    return any;
}

static void find_heaviest(const hg_carriages *s, hg_carriage_loads *loads) {
    height_bracket b = {.low_m = loads->carriage_m,
                        .low_lack_m = hg_lanes_of(INFINITY),
                        .high_m = s->chord_m,
                        .high_lack_m = hg_lanes_of(INFINITY),
                        .next_m = loads->carriage_m,
                        .is_open = loads->payload_kg,
                        .best.carriage_m = s->chord_m};
    for (int round = 0; round < MOST_TRIALS; round++) {
        height_trial t;
        try_heights(s, &b.next_m, &t);
        if (!narrow(s, &t, &loads->payload_kg, &b)) break;
    }
    loads->carriage_m = b.best.carriage_m;
#pragma omp simd
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++)
        loads->payload_kg.of[lane] = hg_min(loads->payload_kg.of[lane], b.best.payload_kg.of[lane]);
}

HG_VECTORISED void hg_carriage_heaviest(const hg_rig_batch *batch, size_t station,
                                        hg_carriage_loads *loads) {
    hg_carriages s;
    hg_carriages_set(&s, batch, HG_ALL_RIGS, station, station);
    find_heaviest(&s, loads);
}

HG_VECTORISED void hg_carriage_heaviest_along(const hg_rig_batch *batch, size_t rig, size_t nearest,
                                              size_t farthest, hg_carriage_loads *loads) {
    hg_carriages s;
    hg_carriages_set(&s, batch, rig, nearest, farthest);
    find_heaviest(&s, loads);
}
