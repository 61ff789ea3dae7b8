/* Each stretch between a node and the next, or the load, is a catenary with the weight that its
 * strain leaves it. With horizontal force H, weight w, run r, rise h and u = w r / 2H:
 *
 *   length s = hypot(h, r sinh(u) / u)
 *   tension at the ends = w (s coth u -+ h) / 2,   vertical force = w (h coth u -+ s) / 2
 *
 * u is small, so the functions are series, which also give the same bits on every system. */
#include "machine/cable/standing.h"

/* Up to this u the series are good to a ten-thousandth of the sag. */
static const double DEEPEST = 0.3;

static double sinh_over(double u2) {
    return 1 + u2 * (1.0 / 6 + u2 * (1.0 / 120 + u2 * (1.0 / 5040)));
}

static double times_coth(double u2) {
    return 1 + u2 * (1.0 / 3 - u2 * (1.0 / 45 - u2 * (2.0 / 945)));
}

static double stretched_weight(const hg_rope *rope, double tension_n) {
    return rope->weight_n_m * (1 - tension_n / rope->stiffness_n);
}

void hg_rope_add_node(hg_rope *rope, hg_point node) {
    rope->chords_m[rope->spans] = hg_point_distance(rope->nodes[rope->spans], node);
    rope->nodes[++rope->spans] = node;
}

typedef struct {
    double u2, length_m, mean_n;
} empty_arc;

/* An empty span, from the mean of the tensions at its ends, by tanh u = w s / 2T. */
static inline empty_arc empty_span(const hg_rope *rope, size_t span, double tension_n) {
    double chord_m = rope->chords_m[span], cosine = hg_rope_run_m(rope, span) / chord_m;
    double t = stretched_weight(rope, tension_n) * chord_m / (2 * hg_max(tension_n, 1));
    double t2 = hg_min(t * t, 1), c2 = cosine * cosine;
    double u2 = t2 * (1 + t2 * (2 + c2) * (1.0 / 3));
    return (empty_arc){u2, chord_m * (1 + c2 * u2 * (1.0 / 6 + u2 * (1.0 / 45 - c2 * (1.0 / 72)))),
                       tension_n * (1 - t2 * (1.0 / 3))};
}

/* Carries the tension from one node over an empty span to the next or the one before. */
static inline void cross(const hg_rope *rope, size_t from, size_t to, hg_pose *pose) {
    size_t span = from < to ? from : to;
    double from_n = pose->tensions_n[from],
           gain_n = stretched_weight(rope, from_n) * (rope->nodes[to].y - rope->nodes[from].y);
    empty_arc a = empty_span(rope, span, from_n + gain_n / 2);
    pose->tensions_n[to] = from_n + gain_n;
    pose->length_m += a.length_m * rope->stiffness_n / (rope->stiffness_n + a.mean_n);
    pose->slack_m += a.length_m - rope->chords_m[span];
    pose->is_taut = pose->is_taut && a.u2 <= DEEPEST * DEEPEST;
}

void hg_rope_tension(hg_rope *rope, double tension_n) {
    hg_pose pose = {.tensions_n = {tension_n}};
    for (size_t i = 0; i < rope->spans; i++)
        cross(rope, i, i + 1, &pose);
    rope->length_m = pose.length_m;
}

/* The rope from a node to the load, or from the load to a node. */
typedef struct {
    double run_m, u2, level_m; /* the last is its length without a rise */
    double spring;             /* w coth(u) / 2, in newtons a metre */
    double rise_m, length_m;
} loaded_leg;

static inline loaded_leg leg_over(double run_m, double pull_n, double u_per_m) {
    double u2 = u_per_m * run_m * u_per_m * run_m, bounded = hg_min(u2, 1);
    return (loaded_leg){run_m, u2, run_m * sinh_over(bounded), pull_n * times_coth(bounded) / run_m,
                        0,     0};
}

static inline double unstretched_m(const hg_rope *rope, const loaded_leg *l, double pull_n) {
    double s2 = l->length_m * l->length_m;
    double integral = (pull_n * l->run_m + l->spring * (l->rise_m * l->rise_m + s2)) / 2;
    return s2 * rope->stiffness_n / (l->length_m * rope->stiffness_n + integral);
}

/* The pose in which the loaded span has this horizontal force, whatever length that takes. */
static void pose_at(const hg_rope *rope, hg_burden burden, double pull_n, hg_pose *pose) {
    size_t span = burden.span;
    hg_point start = rope->nodes[span], end = rope->nodes[span + 1];
    double rise_m = end.y - start.y, hanging_m = rope->chords_m[span], per_n = 1 / pull_n;
    double half_w = stretched_weight(rope, pull_n * hanging_m / (end.x - start.x)) / 2;
    loaded_leg front = leg_over(burden.at_m - start.x, pull_n, half_w * per_n),
               back = leg_over(end.x - burden.at_m, pull_n, half_w * per_n);
    double yield = 1 / (front.spring + back.spring);
    /* The legs' weight hardly depends on where the load hangs, so two rounds settle it. */
    for (int round = 0; round < 2; round++) {
        front.rise_m = (back.spring * rise_m - burden.load_n - half_w * hanging_m) * yield;
        back.rise_m = rise_m - front.rise_m;
        front.length_m = hg_hypot(front.rise_m, front.level_m);
        back.length_m = hg_hypot(back.rise_m, back.level_m);
        hanging_m = front.length_m + back.length_m;
    }
    pose->span = span;
    pose->hang = (hg_hang){pull_n, (front.spring * front.rise_m - half_w * front.length_m) * per_n,
                           (back.spring * back.rise_m + half_w * back.length_m) * per_n};
    pose->load_m = start.y + front.rise_m;
    pose->in_slope = (front.spring * front.rise_m + half_w * front.length_m) * per_n;
    pose->out_slope = (back.spring * back.rise_m - half_w * back.length_m) * per_n;
    pose->tensions_n[span] = front.spring * front.length_m - half_w * front.rise_m;
    pose->tensions_n[span + 1] = back.spring * back.length_m + half_w * back.rise_m;
    pose->length_m = unstretched_m(rope, &front, pull_n) + unstretched_m(rope, &back, pull_n);
    pose->slack_m = hanging_m - rope->chords_m[span];
    pose->is_taut = hg_max(front.u2, back.u2) <= DEEPEST * DEEPEST;
    for (size_t i = span; i > 0; i--)
        cross(rope, i, i - 1, pose);
    for (size_t i = span + 1; i < rope->spans; i++)
        cross(rope, i, i + 1, pose);
}

HG_VECTORISED bool hg_rope_load(const hg_rope *rope, hg_burden burden, double guess_n,
                                hg_pose *pose) {
    double secant = rope->chords_m[burden.span] / hg_rope_run_m(rope, burden.span);
    double pull_n = guess_n, last_n = 0, last_m = 0;
    for (int round = 0; round < 60; round++) {
        pose_at(rope, burden, pull_n, pose);
        /* The metres of rope that one more newton takes up: estimated, then by the secant. */
        double rate = round > 0 ? (last_m - pose->length_m) / (pull_n - last_n) : 0;
        if (!(rate > 0))
            rate = 2 * pose->slack_m / pull_n + rope->length_m * secant / rope->stiffness_n;
        double step_n = (pose->length_m - rope->length_m) / rate;
        if (fabs(step_n) <= 1e-4 * pull_n) return pose->is_taut;
        last_n = pull_n;
        last_m = pose->length_m;
        pull_n += hg_max(-pull_n / 2, hg_min(step_n, pull_n));
    }
    return false;
}

double hg_rope_length_at(const hg_rope *rope, hg_burden burden, double tension_n) {
    double cosine = hg_rope_run_m(rope, burden.span) / rope->chords_m[burden.span];
    double pull_n = tension_n * cosine;
    hg_pose pose;
    for (int round = 0; round < 20; round++) {
        pose_at(rope, burden, pull_n, &pose);
        double step_n = (tension_n - hg_pose_highest_n(rope, &pose)) * cosine;
        if (fabs(step_n) <= 2e-4 * pull_n) break;
        pull_n += hg_max(-pull_n / 2, step_n);
    }
    return pose.length_m;
}

hg_hang hg_pose_hang(const hg_rope *rope, const hg_pose *pose, size_t span) {
    if (span == pose->span) return pose->hang;
    double tension_n = (pose->tensions_n[span] + pose->tensions_n[span + 1]) / 2;
    empty_arc a = empty_span(rope, span, tension_n);
    double run_m = hg_rope_run_m(rope, span), k = times_coth(a.u2);
    double pull_n = tension_n * run_m / (k * a.length_m),
           slope = k * hg_rope_rise_m(rope, span) / run_m,
           sag = stretched_weight(rope, tension_n) * a.length_m / (2 * pull_n);
    return (hg_hang){pull_n, slope - sag, slope + sag};
}
