/* The standing skyline: the exact check of tension, clearance and saddles at every station. */
#include "machine/cable/standing.h"

#include "machine/cable/system.h"

/* A payload under the machine's full load is a multiple of this. */
static const double STEP_KG = 10;

/* The tangent of 1 degree. A rope that breaks by less would leave its saddle on a small error of
 * survey. */
static const double LEAST_BREAK = 0.01746;

typedef struct {
    hg_tensioned skyline;
    double most_break_cosine;
    double bears_n[HG_MAX_SPANS]; /* by node: what the tree of a saddle can take */
    double bends[HG_MAX_SPANS];   /* of the empty spans; see bend_of */
    double pull_n, gain_n;        /* at the last station, and over that before it */
} skyline_checker;

static const hg_yarding PASSES = {0, HG_STOP_TAILHOLD, 0};

static bool passes(hg_yarding verdict) {
    return verdict.stop == HG_STOP_TAILHOLD;
}

/* A stretch of rope sags by this, times the distances to its two ends. */
static double bend_of(const hg_rope *rope, size_t span, double pull_n) {
    return rope->weight_n_m * rope->chords_m[span] / (2 * pull_n * hg_rope_run_m(rope, span));
}

static hg_yarding check_saddles(const skyline_checker *c, const hg_pose *pose) {
    const hg_rope *rope = &c->skyline.rope;
    double in = rope->spans > 1 ? hg_pose_hang(rope, pose, 0).end_slope : 0;
    for (size_t node = 1; node < rope->spans; node++) {
        hg_hang hang = hg_pose_hang(rope, pose, node);
        double out = hang.start_slope;
        if (in - out < LEAST_BREAK * hg_max(0, 1 + in * out) || in <= out)
            return (hg_yarding){0, HG_STOP_LIFT_OFF, c->skyline.stations[node]};
        double cosine = (1 + in * out) / sqrt((1 + in * in) * (1 + out * out));
        if (cosine < c->most_break_cosine)
            return (hg_yarding){0, HG_STOP_BREAK_ANGLE, c->skyline.stations[node]};
        /* The margin is for the solver's error, so that a description finds no more. */
        if (pose->tensions_n[node] * sqrt(2 - 2 * cosine) > 0.9999 * c->bears_n[node])
            return (hg_yarding){0, HG_STOP_SUPPORT_THIN, c->skyline.stations[node]};
        in = hang.end_slope;
    }
    return PASSES;
}

/* Raises each station's carriage to the lowest that keeps the rope between it and one end of its
 * span above the ground. Returns where the empty rope lies deepest in the ground, or 0. */
static size_t clear_leg(const skyline_checker *c, size_t span, bool is_back, hg_load *loads) {
    const hg_rope *rope = &c->skyline.rope;
    hg_point node = rope->nodes[span + is_back];
    size_t first = c->skyline.stations[span], end = c->skyline.stations[span + 1], worst = 0;
    double bend = c->bends[span], run_m = hg_rope_run_m(rope, span), steepest = -INFINITY;
    double chord_slope = (is_back ? -1 : 1) * hg_rope_rise_m(rope, span) / run_m, deepest_m = 0;
    for (size_t k = 1; first + k < end; k++) {
        size_t i = is_back ? end - k : first + k;
        const hg_station *station = &c->skyline.rig->stations[i];
        double away_m = fabs(station->distance_m - node.x), rise_m = station->ground_m - node.y;
        steepest = hg_max(steepest, rise_m / away_m - bend * away_m);
        double lowest_m = node.y + (steepest + bend * away_m) * away_m,
               depth_m = rise_m - (chord_slope - bend * (run_m - away_m)) * away_m;
        loads[i].carriage_m = is_back ? hg_max(loads[i].carriage_m, lowest_m) : lowest_m;
        if (depth_m > deepest_m) {
            deepest_m = depth_m;
            worst = i;
        }
    }
    loads[end].carriage_m = -INFINITY;
    return worst;
}

static hg_yarding check_empty(skyline_checker *c, hg_load *loads) {
    const hg_rope *rope = &c->skyline.rope;
    for (size_t span = 0; span < rope->spans; span++) {
        c->bends[span] = bend_of(rope, span, hg_pose_hang(rope, &c->skyline.empty, span).pull_n);
        size_t blocked = clear_leg(c, span, false, loads);
        if (blocked) return (hg_yarding){0, HG_STOP_EMPTY_IN_GROUND, blocked};
        clear_leg(c, span, true, loads);
    }
    return check_saddles(c, &c->skyline.empty);
}

/* What the legs need on top of clear_leg's height where the load has slackened them. */
static double extra_sag_m(const skyline_checker *c, hg_burden burden, const hg_pose *pose) {
    const hg_rope *rope = &c->skyline.rope;
    double leg_m = hg_max(burden.at_m - rope->nodes[burden.span].x,
                          rope->nodes[burden.span + 1].x - burden.at_m);
    return hg_max(0, bend_of(rope, burden.span, pose->hang.pull_n) - c->bends[burden.span]) *
           leg_m * leg_m;
}

/* Where gravity brings the turn in, it must run downhill all the way to the landing zone. The
 * station before may have been passed with a heavier turn, which hangs lower than this one. */
static bool stalls(const skyline_checker *c, size_t station, double payload_kg,
                   const hg_pose *pose) {
    const hg_rig *rig = c->skyline.rig;
    if (rig->machine->has_haulback || !hg_tensioned_rises(rig) ||
        rig->stations[station - 1].distance_m < rig->machine->landing_zone_m)
        return false;
    hg_burden burdens[2];
    hg_pose before;
    size_t count = hg_tensioned_burdens(&c->skyline, station - 1, payload_kg, burdens);
    return !hg_rope_load(&c->skyline.rope, burdens[count - 1], c->pull_n, &before) ||
           pose->load_m <= before.load_m;
}

/* The moving rope's highest tension. It runs beside the skyline, and holds what of the carriage's
 * burden acts along that: from the spar, or from the tail where the carriage would run inwards.
 * Without a `pull`, it is the most for any. */
static double mainline_n(const hg_tensioned *skyline, hg_burden burden, const hg_pose *pose,
                         double payload_kg, const hg_pull *pull) {
    const hg_rig *rig = skyline->rig;
    double in = 1 / hg_hypot(1, pose->in_slope), out = 1 / hg_hypot(1, pose->out_slope);
    /* The legs' bisector, towards the spar; twice as long as the cosine of its angle to either. */
    hg_point along = {in + out, -in * pose->in_slope - out * pose->out_slope};
    double turn_n = HG_GRAVITY * payload_kg, force_n = (burden.load_n - turn_n) * along.y;
    force_n = pull ? force_n + turn_n * (pull->back * along.x + pull->down * along.y)
                   : fabs(force_n) + turn_n * HG_MOST_DRAG_SHARE * hg_hypot(along.x, along.y);
    double top_m = -INFINITY;
    for (size_t i = 0; i <= skyline->rope.spans; i++)
        if (!pull || (force_n >= 0) == (i <= burden.span))
            top_m = hg_max(top_m, skyline->rope.nodes[i].y);
    return 2 * fabs(force_n) / hg_point_dot(along, along) +
           HG_GRAVITY * rig->machine->mainline_kg_m * hg_max(0, top_m - pose->load_m);
}

static hg_pull pull_at(const hg_rig *rig, size_t station, double carriage_m) {
    const hg_station *at = &rig->stations[station];
    if (at->suspension == HG_SUSPEND_FULL) return (hg_pull){.down = 1};
    hg_point foot = hg_log_foot(rig->stations, station, rig->tail, hg_log_length_m(rig->machine));
    return hg_log_pull(hg_log_incline((hg_point){at->distance_m, at->ground_m}, foot),
                       (carriage_m - at->ground_m) / hg_log_hanging_m(rig->machine));
}

/* The log's own pull is slow to work out, and mostly does not matter. */
static bool mainline_holds(const hg_tensioned *skyline, size_t station, hg_burden burden,
                           const hg_pose *pose, double payload_kg) {
    double limit_n = skyline->rig->machine->mainline_tension_n;
    if (mainline_n(skyline, burden, pose, payload_kg, NULL) <= limit_n) return true;
    hg_pull pull = pull_at(skyline->rig, station, pose->load_m);
    return !(mainline_n(skyline, burden, pose, payload_kg, &pull) > limit_n);
}

/* Why a turn cannot pass a station, or PASSES. `legs_m` is from clear_leg. */
static hg_yarding check_load(const skyline_checker *c, size_t station, double payload_kg,
                             double legs_m, double guess_n, hg_pose *pose) {
    const hg_rig *rig = c->skyline.rig;
    const hg_station *at = &rig->stations[station];
    bool is_near_tail = hg_rig_span_m(rig) - at->distance_m <= rig->machine->landing_zone_m;
    double lowest_m = at->ground_m + hg_tensioned_clearance_m(rig->machine, at, is_near_tail);
    hg_burden burdens[2];
    size_t count = hg_tensioned_burdens(&c->skyline, station, payload_kg, burdens), i = 0;
    do {
        if (!hg_rope_load(&c->skyline.rope, burdens[i], guess_n, pose))
            return (hg_yarding){0, HG_STOP_SLACK, station};
        if (hg_pose_highest_n(&c->skyline.rope, pose) > rig->machine->max_tension_n)
            return (hg_yarding){0, HG_STOP_TENSION, station};
        if (pose->load_m < lowest_m - 1e-3) return (hg_yarding){0, HG_STOP_CLEARANCE, station};
        if (pose->load_m < legs_m + extra_sag_m(c, burdens[i], pose))
            return (hg_yarding){0, HG_STOP_LOADED_IN_GROUND, station};
        if (!mainline_holds(&c->skyline, station, burdens[i], pose, payload_kg))
            return (hg_yarding){0, HG_STOP_MAINLINE, station};
        hg_yarding verdict = check_saddles(c, pose);
        if (!passes(verdict)) return verdict;
    } while (++i < count);
    return stalls(c, station, payload_kg, pose) ? (hg_yarding){0, HG_STOP_STALLS, station} : PASSES;
}

/* The mainline holds its own hanging length and the carriage, and lifts or drags the turn. */
static double mainline_payload_kg(const skyline_checker *c, size_t station, size_t span) {
    const hg_rig *rig = c->skyline.rig;
    const hg_machine *machine = rig->machine;
    const hg_station *at = &rig->stations[station];
    double top_m = hg_max(hg_rig_spar_top_m(rig), hg_rig_tail_top_m(rig));
    double sine = fabs(hg_rope_rise_m(&c->skyline.rope, span)) / c->skyline.rope.chords_m[span];
    double spare_kg = machine->mainline_tension_n / HG_GRAVITY -
                      machine->mainline_kg_m * hg_max(0, top_m - at->ground_m) -
                      machine->carriage_kg * sine;
    return spare_kg / (at->suspension == HG_SUSPEND_FULL ? 1 : hg_max(1, hg_drag_share(at)));
}

/* The heaviest turn up to `most_kg` that passes, or 0. `verdict` gets what stops a
 * heavier one. The rope's pull is nearly linear in the turn, so each trial guesses it from the two
 * that bracket it. */
static double heaviest_kg(const skyline_checker *c, size_t station, double most_kg, double legs_m,
                          hg_pose *pose, hg_yarding *verdict) {
    double guess_n = hg_max(c->pull_n + c->gain_n, c->pull_n / 2);
    *verdict = check_load(c, station, most_kg, legs_m, guess_n, pose);
    if (passes(*verdict)) return most_kg;
    double good = 0, good_n = c->skyline.empty.hang.pull_n;
    double bad = ceil(most_kg / STEP_KG),
           bad_n = verdict->stop == HG_STOP_SLACK ? guess_n : pose->hang.pull_n;
    while (bad - good > 1) {
        double steps = floor((good + bad) / 2);
        hg_pose tried;
        hg_yarding outcome =
            check_load(c, station, steps * STEP_KG, legs_m,
                       good_n + (bad_n - good_n) * (steps - good) / (bad - good), &tried);
        if (passes(outcome)) {
            good = steps;
            good_n = tried.hang.pull_n;
            *pose = tried;
        } else {
            bad = steps;
            bad_n = outcome.stop == HG_STOP_SLACK ? bad_n : tried.hang.pull_n;
            *verdict = outcome;
        }
    }
    return good * STEP_KG;
}

/* Without a haulback every span must slope enough, and the same way as the line. */
static bool carriage_runs(const skyline_checker *c, size_t span) {
    const hg_machine *machine = c->skyline.rig->machine;
    const hg_rope *rope = &c->skyline.rope;
    double way = hg_tensioned_rises(c->skyline.rig) ? 1 : -1;
    return machine->has_haulback ||
           way * hg_rope_rise_m(rope, span) >= machine->min_chord_slope * hg_rope_run_m(rope, span);
}

static hg_yarding carry(const hg_rig *rig, hg_yarding limit, double least_kg, hg_load *loads) {
    skyline_checker c = {.most_break_cosine = cos(rig->machine->supports.max_break_rad)};
    if (!hg_tensioned_make(&c.skyline, rig))
        return (hg_yarding){0, HG_STOP_ROPE_TOO_HEAVY, rig->tail};
    for (size_t i = 0; i < hg_rig_support_count(rig); i++) {
        hg_support support = rig->supports->items[i];
        c.bears_n[i + 1] = hg_footing_bears_n(&rig->stations[support.station].footing,
                                              support.height_m, HG_SADDLE_DROP_M);
    }
    hg_yarding verdict = check_empty(&c, loads);
    if (!passes(verdict)) return verdict;
    if (limit.last == rig->tail) limit.last--;
    c.pull_n = c.skyline.empty.hang.pull_n;
    for (size_t i = 1; i <= limit.last; i++) {
        size_t span = hg_tensioned_span(&c.skyline, i);
        if (!carriage_runs(&c, span))
            return (hg_yarding){i - 1, HG_STOP_SPAN_TOO_FLAT, c.skyline.stations[span]};
        double most_kg = hg_min(loads[i - 1].effective_kg, mainline_payload_kg(&c, i, span));
        if (most_kg < least_kg) return hg_yarding_before(i, HG_STOP_PAYLOAD);
        hg_pose pose = {0};
        double payload_kg = heaviest_kg(&c, i, most_kg, loads[i].carriage_m, &pose, &verdict);
        if (payload_kg <= 0 || !hg_load_settle(&loads[i], rig->machine, payload_kg, least_kg))
            return (hg_yarding){i - 1, verdict.stop, verdict.place};
        loads[i].carriage_m = pose.load_m;
        c.gain_n = pose.span == span ? pose.hang.pull_n - c.pull_n : 0;
        c.pull_n = pose.hang.pull_n;
    }
    return limit;
}

/* Beside a saddle, each rope has the higher of its tensions on the two sides. */
static hg_line_state state(const hg_rig *rig, size_t station, hg_load load) {
    hg_tensioned skyline;
    hg_burden burdens[2];
    if (!hg_tensioned_make(&skyline, rig)) return (hg_line_state){NAN, NAN, NAN};
    hg_line_state highest = {load.carriage_m, 0, 0};
    hg_pull pull = pull_at(rig, station, load.carriage_m);
    for (size_t i = hg_tensioned_burdens(&skyline, station, load.payload_kg, burdens); i-- > 0;) {
        hg_pose pose;
        hg_tensioned_load(&skyline, burdens[i], &pose);
        highest.tension_n = hg_max(highest.tension_n, hg_pose_highest_n(&skyline.rope, &pose));
        highest.mainline_n = hg_max(
            highest.mainline_n, mainline_n(&skyline, burdens[i], &pose, load.payload_kg, &pull));
    }
    return highest;
}

static double deflection(const hg_rig *rig, const hg_load *loads, size_t last) {
    hg_tensioned skyline;
    if (!hg_tensioned_make(&skyline, rig)) return NAN;
    const hg_rope *rope = &skyline.rope;
    size_t span = 0, station = 1;
    for (size_t i = 1; i < rope->spans; i++)
        span = hg_rope_run_m(rope, i) > hg_rope_run_m(rope, span) ? i : span;
    double middle_m = hg_rope_middle_m(rope, span);
    while (station < last && rig->stations[station].distance_m < middle_m)
        station++;
    hg_burden burden = hg_tensioned_burden(&skyline, span, middle_m, loads[station].effective_kg);
    hg_pose pose;
    if (!hg_tensioned_load(&skyline, burden, &pose)) return NAN;
    double chord_m = rope->nodes[span].y + hg_rope_rise_m(rope, span) / 2;
    return (chord_m - pose.load_m) / hg_rope_run_m(rope, span);
}

const hg_yarding_system hg_standing_system = {carry, NULL, state, deflection};
