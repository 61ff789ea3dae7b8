/* The router's switchbacks. The ground rises faster through the turn than the road may, so the road
 * first runs along the contour and gains height on a fill, and afterwards comes out of its cut
 * along the contour again. All of that is one move.
 *
 *         <---- cut ------.
 *                          )   uphill
 *         ----- fill ---->'
 */
#include "road/router.h"

enum { MOST_LEAD = 6, MOST_TURN = 10, MOST_PIECES = 2 * MOST_LEAD + MOST_TURN };

/* On gentler ground single steps turn back well enough. */
static const double LEAST_SLOPE = 0.2;

typedef struct {
    hg_router *r;
    hg_spur_end start;
    double start_lag_m;
    hg_spur_state states[MOST_PIECES];
    hg_spur_piece pieces[MOST_PIECES];
    size_t count;
    uint32_t from;
} switchback;

static const hg_spur_end *end_of(const switchback *s) {
    return s->count > 0 ? &s->pieces[s->count - 1].end : &s->start;
}

/* False if the piece does not fit. */
static bool add_piece(switchback *s, double turn_rad, double piece_m) {
    hg_router *r = s->r;
    const hg_spur_end *end = end_of(s);
    const hg_spur_state *before =
        s->count > 0 ? &s->states[s->count - 1] : &r->states.items[s->from];
    hg_spur_state *next = &s->states[s->count];
    hg_spur_piece *piece = &s->pieces[s->count];
    *next = hg_router_aim(r, HG_NONE, end, turn_rad, piece_m);
    *piece = hg_router_survey(r, end, hg_state_place(r, next));
    if (piece->fault || !hg_router_follow(r, before, end, piece, next)) return false;
    s->count++;
    return true;
}

static bool follow_contour(switchback *s) {
    const hg_spur_end *end = end_of(s);
    const hg_road_rules *rules = s->r->rules;
    hg_point slope = hg_router_slope_ahead(s->r, end);
    double most_rad =
        0.99 * hg_spur_most_turn_rad(hg_max(rules->sharp_radius_m, rules->min_radius_m),
                                     end->piece_m, HG_SPUR_STEP_M);
    double turn_rad = -atan(slope.x / slope.y);
    return !isnan(turn_rad) &&
           add_piece(s, hg_min(hg_max(turn_rad, -most_rad), most_rad), HG_SPUR_STEP_M);
}

/* Half a circle of the least radius. */
static bool turn(switchback *s, double side) {
    double radius_m = 1.002 * s->r->rules->min_radius_m;
    double count = hg_min(hg_max(ceil(HG_PI * radius_m / HG_SPUR_STEP_M), 4), MOST_TURN);
    double piece_m = hg_max(2 * radius_m * sin(HG_PI / count / 2), HG_SPUR_LEAST_M);
    if (piece_m > HG_SPUR_STEP_M) return false;
    for (int i = 0; i < (int)count - 1; i++)
        if (!add_piece(s, side * HG_PI / count, piece_m)) return false;
    return add_piece(s, 0.9 * side * HG_PI / count, HG_SPUR_STEP_M);
}

/* The height by which the ground outruns the road through the turn. */
static double gap_m(const hg_road_rules *rules, double slope) {
    return hg_max(0, rules->min_radius_m * (2 * slope - HG_PI * rules->switchback.max_grade));
}

static bool lay_out(switchback *s, double side) {
    const hg_road_rules *rules = s->r->rules;
    hg_point slope = hg_router_slope_ahead(s->r, &s->start);
    double grade = side * slope.y > 0 ? rules->max_favourable : rules->max_adverse;
    double lead = hg_min(
        ceil(gap_m(rules, hg_hypot(slope.x, slope.y)) / 2 / (grade * HG_SPUR_STEP_M)), MOST_LEAD);
    for (int i = 0; i < (int)hg_max(lead, 1); i++)
        if (!follow_contour(s)) return false;
    if (!turn(s, side)) return false;
    for (int i = 0; i < MOST_LEAD; i++) {
        const hg_spur_state *last = &s->states[s->count - 1];
        if (last->low_m <= 0 && last->high_m >= 0) return true;
        if (!follow_contour(s)) return false;
    }
    return false;
}

/* Infinite if it has no grade line. */
static double cost_of(const switchback *s) {
    const hg_router *r = s->r;
    hg_graded graded[MOST_PIECES];
    hg_levels scratch[MOST_PIECES];
    hg_spur_run run = {r->site,
                       r->rules,
                       &s->start,
                       s->start.ground_m + s->start_lag_m,
                       s->pieces,
                       s->count,
                       .ends_at_landing = true};
    if (hg_spur_grade(&run, graded, scratch) < s->count) return INFINITY;
    double cost = 0;
    for (size_t i = 0; i < s->count; i++)
        cost += graded[i].cost +
                hg_router_fixed_cost(r, i > 0 ? &s->pieces[i - 1].end : &s->start, &s->pieces[i]);
    return cost;
}

/* Whether a way on the ground is sure to be at its far end for less. */
static bool is_beaten(const switchback *s, double side, double cost) {
    hg_point back = {-s->start.heading.x, -s->start.heading.y}, right = {-back.y, back.x};
    hg_point at = hg_point_along(s->start.at, right, side * 2 * s->r->rules->min_radius_m);
    double ground_m = hg_site_ground_m(s->r->site, at);
    return isnan(ground_m) || hg_router_least_on_ground(s->r, at, back, ground_m) <= cost;
}

bool hg_router_turn_back(hg_router *r, uint32_t pending) {
    hg_spur_state wish = r->states.items[pending], before = r->states.items[wish.parent];
    switchback s;
    s.r = r;
    s.start = hg_state_end(r, &before);
    s.start_lag_m = hg_min(hg_max(0, before.low_m), before.high_m);
    s.count = 0;
    s.from = wish.parent;
    double side = wish.link ? 1 : -1;
    if (is_beaten(&s, side, wish.cost) || !lay_out(&s, side)) return true;
    const hg_spur_end *end = end_of(&s);
    if (hg_router_least_on_ground(r, end->at, end->heading, end->ground_m) <= wish.cost)
        return true;
    double cost = hg_max(before.cost + cost_of(&s), wish.cost);
    if (hg_router_least_on_ground(r, end->at, end->heading, end->ground_m) <= cost) return true;
    for (size_t i = 0; i < s.count; i++) {
        s.states[i].parent = i == 0 ? s.from : (uint32_t)r->states.count - 1;
        s.states[i].cost = (float)cost;
        if (i + 1 < s.count && !HG_APPEND(&r->states, s.states[i], r->error)) return false;
    }
    s.states[s.count - 1].lag_m = 0;
    return hg_router_offer(r, s.states[s.count - 1], end);
}

/* It goes on climbing or falling, and waits in the queue at the least that it can cost. */
bool hg_router_offer_switchbacks(hg_router *r, uint32_t from, const hg_spur_end *end,
                                 hg_point slope) {
    const hg_road_rules *rules = r->rules;
    double steepest = hg_hypot(slope.x, slope.y), height_m = gap_m(rules, steepest) / 2;
    if (!(fabs(slope.y) > LEAST_SLOPE && steepest <= 1.1 * rules->switchback.max_side_slope))
        return true;
    if (fabs(slope.x) > 1.2 * hg_max(rules->max_favourable, rules->max_adverse)) return true;
    double length_m = HG_PI * rules->min_radius_m + 2 * HG_SPUR_STEP_M;
    double earth_m = hg_section_at(rules, 0, height_m).cost;
    hg_spur_state wish = hg_router_aim(
        r, from, end, slope.x * slope.y >= 0 ? HG_PI / 2 : -HG_PI / 2, 2 * rules->min_radius_m);
    wish.kind = HG_TURNING_BACK;
    wish.link = slope.x * slope.y >= 0;
    wish.cost = (float)(r->states.items[from].cost + rules->switchback.cost +
                        length_m * (rules->cost_m + r->haul_m + 0.7 * earth_m));
    return hg_router_push(r, wish);
}
