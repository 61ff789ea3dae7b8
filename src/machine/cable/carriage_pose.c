/* How low the carriage of a gravity, live or running skyline rides under a given turn. */
#include "machine/cable/carriage.h"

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
static carriage_pose pose_at(const hg_carriages *s, double carriage_m, double load_kg) {
    hg_carriage_place place = hg_carriages_place(s, 0, carriage_m);
    double skyline_kg = s->tackle.skyline_limit_kg, step_kg = INFINITY;
    hg_balance balance = {0};
    for (int round = 0; round < 20 && fabs(step_kg) > 1e-6 * skyline_kg; round++) {
        balance = hg_balance_at(s->tackle, place, skyline_kg);
        step_kg = (load_kg - balance.load_kg) / balance.load_rate;
        skyline_kg += step_kg;
    }
    bool is_clear =
        hg_carriage_can_work(place, balance) &&
        hg_carriage_clearing_m(s, hg_leg_bend(place.front, balance.front_slack),
                               hg_leg_bend(place.back, balance.back_slack)) <= carriage_m + 1e-3;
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
static carriage_pose lower(const hg_carriages *s, double low_m, carriage_pose high,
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
static carriage_pose lift(const hg_carriages *s, double low_m, unsigned qualities, double load_kg) {
    return lower(s, low_m, (carriage_pose){{s->chord_m.of[0], NAN, NAN}, 0}, qualities, load_kg);
}

static carriage_pose lowest_pose(const hg_carriages *s, double lowest_m, hg_load load) {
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
    hg_carriages s;
    hg_carriages_set(&s, &batch, HG_ALL_RIGS, station, station);
    carriage_pose found = lowest_pose(&s, lowest_m, load);
    /* Only a live skyline has a rope to hold the carriage back; the others would have to clamp it.
     * So it rides higher for these two qualities, if the ropes bear that. */
    unsigned wanted = STEADY | (hg_machine_has(rig->machine, HG_HOLDS_CARRIAGE) ? 0 : HAULED);
    if (has(found, wanted)) return found.state;
    carriage_pose higher = lift(&s, found.state.carriage_m, CLEAR | wanted, load.payload_kg);
    return has(higher, SAFE) ? higher.state : found.state;
}
