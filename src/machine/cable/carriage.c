/* How high the carriage of a gravity, live or running skyline rides. Lower, the ropes bear more;
 * but they are slacker, and must not sag into the ground. */
#include "machine/cable/balance.h"
#include "machine/cable/skyline.h"

enum { MOST_TRIALS = 8 };

/* A sagging rope may rest this far under the DEM's ground, as it does beside a stump. */
static const double GRAZE_M = 0.25;

/* Of the carriage's depth under the chord: how near its best height it is put. */
static const double CLOSE = 0.004;

/* Of the ropes' limits: room for the error of the last step towards them. */
static const double SKYLINE_AIM = 0.99999, MAINLINE_AIM = 0.999;

/* The sine of the least angle between mainline and choker. With the two nearly in line, the turn
 * would hang from the mainline and leave the skyline idle. */
static const double LEAST_BREAK = 0.12;

/* A batch's carriages at one station. */
typedef struct {
    const hg_rig_batch *batch;
    size_t station;
    hg_tackle tackle;
    double at_m, ground_m, spar_m;
    double per_hanging_m; /* 0 where the turn must hang free, whatever its height */
    hg_lanes chord_m, sine, cosine;
} carriage_station;

static void set_station(carriage_station *s, const hg_rig_batch *batch, size_t station) {
    const hg_machine *machine = batch->machine;
    const hg_station *here = &batch->stations[station];
    s->batch = batch;
    s->station = station;
    s->tackle = hg_tackle_of(machine);
    s->at_m = here->distance_m;
    s->ground_m = here->ground_m;
    s->spar_m = hg_rig_spar_top_m(&batch->rigs[0]);
    s->per_hanging_m = here->suspension == HG_SUSPEND_FULL ? 0 : 1 / hg_log_hanging_m(machine);
    hg_point foot =
        hg_log_foot(batch->stations, station, batch->farthest_tail, hg_log_length_m(machine));
#pragma omp simd
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++) {
        double span_m = batch->span_m.of[lane], tail_m = batch->tail_ground_m.of[lane];
        hg_incline ground = hg_log_incline(
            here, (hg_point){hg_min(span_m, foot.x), span_m < foot.x ? tail_m : foot.y});
        s->sine.of[lane] = ground.sine;
        s->cosine.of[lane] = ground.cosine;
        s->chord_m.of[lane] = s->spar_m + batch->chord_slope.of[lane] * s->at_m;
    }
}

static inline hg_carriage_place place_at(const carriage_station *s, size_t lane,
                                         double carriage_m) {
    double height = s->per_hanging_m > 0 ? (carriage_m - s->ground_m) * s->per_hanging_m : 1;
    return (hg_carriage_place){
        hg_leg_of(s->at_m, s->spar_m - carriage_m),
        hg_leg_of(s->batch->span_m.of[lane] - s->at_m, s->batch->tail_top_m.of[lane] - carriage_m),
        hg_log_pull((hg_incline){s->sine.of[lane], s->cosine.of[lane]}, height)};
}

/* False if the mainline is nearly in line with the choker, or a leg is too slack. A higher carriage
 * mends either. */
static inline bool can_work(hg_carriage_place place, hg_balance balance) {
    double across = place.pull.down * place.front.cosine - place.pull.back * place.front.sine;
    double pull2 = place.pull.back * place.pull.back + place.pull.down * place.pull.down;
    return (across * fabs(across) > LEAST_BREAK * LEAST_BREAK * pull2) & (balance.lever > 0) &
           (hg_max(balance.front_slack, balance.back_slack) < HG_SLACKEST);
}

/* How the legs of each rig sag; see hg_leg_bend. */
typedef struct {
    hg_lanes front, back;
} leg_bends;

static void raise_slopes(hg_lanes *restrict steepest, const hg_lanes *restrict slopes,
                         const hg_lanes *restrict bend, double away_m) {
#pragma omp simd
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++)
        steepest->of[lane] = hg_max(slopes->of[lane] + bend->of[lane] * away_m, steepest->of[lane]);
}

/* The least slopes at which ropes may leave the tailholds to pass a station. */
static hg_lanes back_slopes_at(const hg_rig_batch *batch, size_t station) {
    const hg_station at = batch->stations[station];
    hg_lanes slopes;
#pragma omp simd
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++) {
        double back_m = batch->span_m.of[lane] - at.distance_m;
        double slope = (at.ground_m - GRAZE_M - batch->tail_top_m.of[lane]) / back_m;
        slopes.of[lane] = back_m > 0 ? slope : -INFINITY;
    }
    return slopes;
}

HG_VECTORISED void hg_carriage_prepare(const hg_rig_batch *batch) {
    for (size_t i = 1; i < batch->farthest_tail; i++)
        batch->back_slopes[i] = back_slopes_at(batch, i);
}

/* The lowest carriages from which legs that sag so stay out of the ground. */
static hg_lanes clearing_m(const carriage_station *s, const leg_bends *bend) {
    const hg_rig_batch *batch = s->batch;
    const hg_station *stations = batch->stations;
    hg_lanes front = hg_lanes_of(-INFINITY), back = front, needed_m;
    for (size_t i = 1; i < s->station; i++) {
        hg_lanes slopes =
            hg_lanes_of((stations[i].ground_m - GRAZE_M - s->spar_m) / stations[i].distance_m);
        raise_slopes(&front, &slopes, &bend->front, s->at_m - stations[i].distance_m);
    }
    for (size_t i = s->station + 1; i < batch->farthest_tail; i++) {
        hg_lanes slopes = batch->back_slopes ? batch->back_slopes[i] : back_slopes_at(batch, i);
        raise_slopes(&back, &slopes, &bend->back, stations[i].distance_m - s->at_m);
    }
#pragma omp simd
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++)
        needed_m.of[lane] =
            hg_max(s->spar_m + front.of[lane] * s->at_m,
                   batch->tail_top_m.of[lane] + back.of[lane] * (batch->span_m.of[lane] - s->at_m));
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

static void try_heights(const carriage_station *restrict s, const hg_lanes *restrict carriage_m,
                        height_trial *restrict t) {
    const hg_tackle tackle = s->tackle;
    const double most_kg = SKYLINE_AIM * tackle.skyline_limit_kg;
    leg_bends bend;
#pragma omp simd
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++) {
        /* The forces are nearly linear in the tension, so two of Newton's steps are enough. */
        hg_carriage_place place = place_at(s, lane, carriage_m->of[lane]);
        hg_balance balance = hg_balance_at(tackle, place, most_kg);
        t->skyline_load_kg.of[lane] = balance.load_kg;
        double skyline_kg = most_kg + hg_min(towards_limit_kg(&tackle, balance), 0);
        balance = hg_balance_at(tackle, place, skyline_kg);
        double step_kg = towards_limit_kg(&tackle, balance);
        step_kg = hg_min(step_kg - 0.2 * fabs(step_kg), /* the rates are rough, so err downwards */
                         hg_min(most_kg - skyline_kg, 0.1 * skyline_kg));
        t->load_kg.of[lane] = balance.load_kg + step_kg * balance.load_rate;
        bool is_settled = step_kg > -0.01 * skyline_kg;
        t->lack_m.of[lane] = (can_work(place, balance) & is_settled) ? 0 : INFINITY;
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
static bool narrow(const carriage_station *restrict s, const height_trial *restrict t,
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

HG_VECTORISED void hg_carriage_heaviest(const hg_rig_batch *batch, size_t station,
                                        hg_carriage_loads *loads) {
    carriage_station s;
    set_station(&s, batch, station);
    height_bracket b = {.low_m = loads->carriage_m,
                        .low_lack_m = hg_lanes_of(INFINITY),
                        .high_m = s.chord_m,
                        .high_lack_m = hg_lanes_of(INFINITY),
                        .next_m = loads->carriage_m,
                        .is_open = loads->payload_kg,
                        .best.carriage_m = s.chord_m};
    for (int round = 0; round < MOST_TRIALS; round++) {
        height_trial t;
        try_heights(&s, &b.next_m, &t);
        if (!narrow(&s, &t, &loads->payload_kg, &b)) break;
    }
    loads->carriage_m = b.best.carriage_m;
#pragma omp simd
    for (size_t lane = 0; lane < HG_BATCH_RIGS; lane++)
        loads->payload_kg.of[lane] = hg_min(loads->payload_kg.of[lane], b.best.payload_kg.of[lane]);
}

/* What may be asked of a pose. */
enum {
    CLEAR = 1, /* the ropes can hang so, and the skyline stays out of the ground */
    SAFE = 2,
    HAULED = 4,
    STEADY = 8 /* the log is not just leaving the ground */
};

/* One load at one height. */
typedef struct {
    hg_line_state state;
    unsigned qualities;
} carriage_pose;

/* Solves for the skyline's tension under a load, in the batch's first rig. */
static carriage_pose pose_at(const carriage_station *s, double carriage_m, double load_kg) {
    hg_carriage_place place = place_at(s, 0, carriage_m);
    double skyline_kg = s->tackle.skyline_limit_kg, step_kg = INFINITY;
    hg_balance balance = {0};
    for (int round = 0; round < 20 && fabs(step_kg) > 1e-6 * skyline_kg; round++) {
        balance = hg_balance_at(s->tackle, place, skyline_kg);
        step_kg = (load_kg - balance.load_kg) / balance.load_rate;
        skyline_kg += step_kg;
    }
    leg_bends bend = {{{hg_leg_bend(place.front, balance.front_slack)}},
                      {{hg_leg_bend(place.back, balance.back_slack)}}};
    bool is_clear = can_work(place, balance) && clearing_m(s, &bend).of[0] <= carriage_m + 1e-3;
    bool is_safe = skyline_kg <= s->tackle.skyline_limit_kg &&
                   balance.mainline_kg <= s->tackle.mainline_limit_kg;
    return (carriage_pose){{carriage_m, HG_GRAVITY * skyline_kg, HG_GRAVITY * balance.mainline_kg},
                           (is_clear ? CLEAR : 0) | (is_safe ? SAFE : 0) |
                               (balance.is_hauled ? HAULED : 0) |
                               (place.pull.is_lifting_off ? 0 : STEADY)};
}

static bool has(carriage_pose p, unsigned qualities) {
    return (p.qualities & qualities) == qualities;
}

/* Lowers `high` towards `low_m` for as long as it has these qualities. */
static carriage_pose lower(const carriage_station *s, double low_m, carriage_pose high,
                           unsigned qualities, double load_kg) {
    while (high.state.carriage_m - low_m > 0.005) {
        carriage_pose middle = pose_at(s, (low_m + high.state.carriage_m) / 2, load_kg);
        if (has(middle, qualities))
            high = middle;
        else
            low_m = middle.state.carriage_m;
    }
    return high;
}

/* The lowest pose over `low_m` with these qualities, which must grow with height. */
static carriage_pose lift(const carriage_station *s, double low_m, unsigned qualities,
                          double load_kg) {
    return lower(s, low_m, (carriage_pose){{s->chord_m.of[0], NAN, NAN}, 0}, qualities, load_kg);
}

static carriage_pose lowest_pose(const carriage_station *s, double lowest_m, hg_load load) {
    carriage_pose found = pose_at(s, lowest_m, load.payload_kg);
    if (has(found, CLEAR | SAFE)) return found;
    found = pose_at(s, load.carriage_m, load.payload_kg);
    if (has(found, CLEAR)) return lower(s, lowest_m, found, CLEAR | SAFE, load.payload_kg);
    /* A lighter turn than the heaviest leaves the skyline slacker, so it must ride higher. */
    return lift(s, load.carriage_m, CLEAR, load.payload_kg);
}

HG_VECTORISED hg_line_state hg_carriage_lowest(const hg_rig *rig, size_t station, double lowest_m,
                                               hg_load load) {
    hg_rig_batch batch = hg_batch_of(rig);
    carriage_station s;
    set_station(&s, &batch, station);
    carriage_pose found = lowest_pose(&s, lowest_m, load);
    /* Only a live skyline has a rope to hold the carriage back; the others would have to clamp it.
     * So it rides higher for these two qualities, if the ropes bear that. */
    unsigned wanted = STEADY | (hg_machine_has(rig->machine, HG_HOLDS_CARRIAGE) ? 0 : HAULED);
    if (has(found, wanted)) return found.state;
    carriage_pose higher = lift(&s, found.state.carriage_m, CLEAR | wanted, load.payload_kg);
    return has(higher, SAFE) ? higher.state : found.state;
}
