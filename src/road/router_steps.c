/* The router's steps: one piece at a time. */
#include "road/router.h"

enum { SURVEYED = 2 * HG_NEAR_FORDS, JUNCTION_TURNS = 6 };

/* A turn of one radian counts as this much length, so that equal ways run straight. */
static const double TURN_M = 4;

/* A way is on the ground within the first, and outside switchbacks strays no farther than the
 * second. */
static const double ON_GROUND_M = 0.5, MOST_LAG_M = 3.5;

/* Of the limits on cut and fill: room for the ground between the points that the router reads. */
static const double SPARE_M = 0.3;

/* About the grade at which a way gets back to the ground. */
static const double RECOVERY = 0.12;

/* No ground lies this far under the sea. */
static const double DEEPEST_M = 1e5;

/* A way that swings farther would loop over itself. Each piece forgets a little of the turns
 * before. */
static const double MOST_SWING_RAD = 3.6, SWING_KEPT = 0.98;

/* Towards many targets, a way that saves less than this share and this length of road is no better.
 * It would only have the same ground searched again. */
static const double SAME_SHARE = 0.02, SAME_M = 4;

/* Spurs that run side by side within this are one road built twice. */
static const double BESIDE_M = 22;

hg_spur_end hg_state_end(const hg_router *r, const hg_spur_state *s) {
    if (s->kind == HG_AT_VERTEX) return r->tree->vertices.items[s->link].end;
    hg_spur_end end = {.at = hg_state_place(r, s),
                       .length_m = s->length_m,
                       .given_m = s->given_m,
                       .in_ford_m = s->in_ford_m,
                       .must_cross = s->must_cross,
                       .uphill = s->uphill};
    end.ground_m = hg_site_ground_m(r->site, end.at);
    if (s->kind == HG_ON_ROAD) {
        end.heading = r->tree->roads->points.items[s->link].heading;
        return end;
    }
    hg_point way = hg_point_from(hg_state_place(r, &r->states.items[s->parent]), end.at);
    end.piece_m = hg_hypot(way.x, way.y);
    end.heading = (hg_point){way.x / end.piece_m, way.y / end.piece_m};
    return end;
}

static int range_of(hg_point heading) {
    double turn = heading.y / (fabs(heading.x) + fabs(heading.y));
    return (int)((heading.x >= 0 ? 5 + turn : 7 - turn) * HG_HEADINGS / 4 + 0.5) % HG_HEADINGS;
}

/* Without its band of heights, a way that climbs slowly would lose each square to a shorter one. */
static int class_of(const hg_router *r, int range, double ground_m, double lag_m) {
    if (fabs(lag_m) > ON_GROUND_M) return HG_HEADINGS * (HG_BANDS + (lag_m > 0)) + range;
    return HG_HEADINGS * (int)((uint64_t)((ground_m + DEEPEST_M) / r->band_m) % HG_BANDS) + range;
}

/* A way on the ground beats one off it, if it is no dearer. */
static float least_for(const hg_router *r, hg_point at, hg_point heading, double ground_m,
                       double lag_m) {
    uint32_t slot = r->slots[hg_grid_cell(&r->grid, at)];
    if (slot == 0) return INFINITY;
    const float *least = r->squares.items[slot - 1].least;
    int range = range_of(heading);
    return (float)hg_min(least[class_of(r, range, ground_m, 0)],
                         least[class_of(r, range, ground_m, lag_m)]);
}

float hg_router_least_on_ground(const hg_router *r, hg_point at, hg_point heading,
                                double ground_m) {
    return least_for(r, at, heading, ground_m, 0);
}

/* The barriers and fords that a piece from the square may meet, as bits. */
static unsigned zones_near(hg_router *r, size_t square) {
    const hg_site *site = r->site;
    if (r->near[square] & SURVEYED) return r->near[square];
    size_t row = square / r->grid.columns, column = square % r->grid.columns;
    hg_point middle = {(r->grid.first_column + (double)column + 0.5) * HG_SQUARE_M,
                       (r->grid.first_row + (double)row + 0.5) * HG_SQUARE_M};
    double radius_m = HG_SPUR_MOST_M + HG_SQUARE_M + r->rules->clearing_m / 2;
    unsigned near = SURVEYED;
    for (hg_zone_kind kind = 0; kind < HG_ZONE_COUNT; kind++)
        if (HG_SPUR_BARRIERS & HG_ZONE_BIT(kind) &&
            hg_zone_touches(&site->zones[kind], middle, radius_m))
            near |= HG_ZONE_BIT(kind);
    for (size_t i = 0; i < site->fordable_count; i++)
        near |= hg_zone_touches(&site->fordables[i].buffers, middle, radius_m) ? HG_NEAR_FORDS : 0;
    return r->near[square] = near;
}

hg_spur_piece hg_router_survey(hg_router *r, const hg_spur_end *end, hg_point to) {
    if (!hg_box_meets(r->box, hg_box_of(to, to))) return (hg_spur_piece){.fault = HG_SPUR_TOO_LONG};
    return hg_spur_extend(r->site, r->rules, end, to,
                          zones_near(r, hg_grid_cell(&r->grid, end->at)));
}

/* How many times more a piece counts: twice if it runs beside a spur that is sure, and 25 times if
 * it crosses one. */
static double crowding(const hg_router *r, hg_edge piece) {
    const hg_spur_vertex *vertices = r->tree->vertices.items;
    hg_group near = hg_groups_get(&r->built, hg_grid_cell(&r->patches, piece.a));
    double most = 0;
    for (size_t i = 0; i < near.count; i++) {
        hg_edge other = {vertices[vertices[near.items[i]].parent].end.at,
                         vertices[near.items[i]].end.at};
        if (hg_edges_cross(piece, other)) return 25;
        if (hg_point_distance(piece.b, hg_edge_nearest(other, piece.b)) < BESIDE_M) most = 2;
    }
    return most;
}

/* Even a free road costs a little, so that the shorter of two wins. */
double hg_router_fixed_cost(const hg_router *r, const hg_spur_end *end,
                            const hg_spur_piece *piece) {
    double piece_m = piece->end.piece_m;
    double turn = end->piece_m > 0 ? hg_point_distance(end->heading, piece->end.heading) : 0;
    double extra_m = TURN_M * turn + piece_m * crowding(r, (hg_edge){end->at, piece->end.at});
    return piece->cost + (0.01 + r->haul_m) * piece_m + extra_m * (r->rules->cost_m + 0.01);
}

/* The grade line will share a lag between a fill on one side and a cut on the other. This is what a
 * metre of both costs, less one of the usual section. */
static double earth_cost_m(const hg_road_rules *rules, double slope, double lag_m) {
    double usual_m = hg_section_height_m(rules, slope),
           usual = hg_section_at(rules, slope, usual_m).cost;
    if (fabs(lag_m) < 0.01) return usual;
    return hg_max(usual, hg_section_at(rules, slope, usual_m + lag_m / 2).cost +
                             hg_section_at(rules, slope, usual_m - lag_m / 2).cost - usual);
}

/* What getting back to the ground will cost, about. It is paid in advance, so that ways compare. */
static double recovery_cost(const hg_road_rules *rules, double lag_m) {
    return rules->earthwork_m3 * rules->width_m * lag_m * lag_m / (2 * RECOVERY);
}

static double cost_after(const hg_router *r, const hg_spur_state *before, const hg_spur_end *end,
                         const hg_spur_piece *piece, const hg_spur_state *next) {
    double lag_m = (fabsf(before->lag_m) + fabsf(next->lag_m)) / 2 + fabs(piece->hump_m);
    double cost = hg_router_fixed_cost(r, end, piece) +
                  piece->end.piece_m * earth_cost_m(r->rules, piece->side_slope, lag_m);
    cost += recovery_cost(r->rules, next->lag_m) - recovery_cost(r->rules, before->lag_m);
    return before->cost + hg_max(cost, 0.5 * piece->cost + 0.01);
}

static double lag_after_m(double lag_m, double rise_m, double most_rise_m, double most_fall_m) {
    return hg_min(hg_max(0, lag_m - rise_m - most_fall_m), lag_m - rise_m + most_rise_m);
}

bool hg_router_follow(const hg_router *r, const hg_spur_state *before, const hg_spur_end *end,
                      const hg_spur_piece *piece, hg_spur_state *next) {
    const hg_road_rules *rules = r->rules;
    double rise_m = piece->end.ground_m - end->ground_m;
    hg_levels levels =
        hg_levels_after((hg_levels){before->low_m - rise_m, before->high_m - rise_m}, piece);
    levels = hg_levels_common(levels,
                              (hg_levels){hg_max(piece->hump_m, 0) + SPARE_M - rules->max_cut_m,
                                          hg_min(piece->hump_m, 0) - SPARE_M + rules->max_fill_m});
    next->lag_m = (float)lag_after_m(before->lag_m, rise_m, piece->most_rise_m, piece->most_fall_m);
    next->low_m = (float)levels.low_m;
    next->high_m = (float)levels.high_m;
    next->length_m = (float)piece->end.length_m;
    next->given_m = (float)piece->end.given_m;
    next->in_ford_m = (float)piece->end.in_ford_m;
    next->must_cross = piece->end.must_cross;
    next->uphill = piece->end.uphill;
    double turn = end->heading.x * piece->end.heading.y - end->heading.y * piece->end.heading.x;
    next->swing_rad = end->piece_m > 0
                          ? (float)(SWING_KEPT * before->swing_rad + turn * (1 + turn * turn / 6))
                          : 0;
    return !hg_levels_are_none(levels) && fabsf(next->swing_rad) < MOST_SWING_RAD;
}

/* What another way of its class must cost less than. */
static float to_beat(const hg_router *r, float cost) {
    return r->is_for_all ? (float)(cost * (1 - SAME_SHARE) - SAME_M * r->rules->cost_m) : cost;
}

bool hg_router_offer(hg_router *r, hg_spur_state s, const hg_spur_end *end) {
    if (least_for(r, end->at, end->heading, end->ground_m, s.lag_m) <= s.cost) return true;
    uint32_t *slot = &r->slots[hg_grid_cell(&r->grid, end->at)];
    if (*slot == 0) {
        if (!HG_RESERVE(&r->squares, 1, r->error)) return false;
        for (size_t i = 0; i < HG_CLASSES; i++)
            r->squares.items[r->squares.count].least[i] = INFINITY;
        *slot = (uint32_t)++r->squares.count;
    }
    r->squares.items[*slot - 1].least[class_of(r, range_of(end->heading), end->ground_m, s.lag_m)] =
        to_beat(r, s.cost);
    return hg_router_push(r, s);
}

hg_spur_state hg_router_aim(const hg_router *r, uint32_t from, const hg_spur_end *end,
                            double turn_rad, double piece_m) {
    double sine = sin(turn_rad), cosine = cos(turn_rad);
    hg_point heading = {end->heading.x * cosine + end->heading.y * sine,
                        end->heading.y * cosine - end->heading.x * sine};
    hg_point to = hg_point_along(end->at, heading, piece_m);
    return (hg_spur_state){.x = (int32_t)lrint((to.x - r->box.left) * HG_STEPS_PER_METRE),
                           .y = (int32_t)lrint((to.y - r->box.bottom) * HG_STEPS_PER_METRE),
                           .parent = from,
                           .kind = HG_UNDER_WAY};
}

/* Queues the piece that follows a turn, if it fits and is the cheapest of its class so far. */
static bool step(hg_router *r, uint32_t from, const hg_spur_end *end, double turn_rad) {
    const hg_road_rules *rules = r->rules;
    hg_spur_state before = r->states.items[from],
                  next = hg_router_aim(r, from, end, turn_rad, HG_SPUR_STEP_M);
    hg_point to = hg_state_place(r, &next), way = hg_point_from(end->at, to);
    double ground_m = hg_site_ground_m(r->site, to),
           most_m = hg_max(MOST_LAG_M, fabsf(before.lag_m) - 0.5);
    double lag_m =
        lag_after_m(before.lag_m, ground_m - end->ground_m, HG_SPUR_STEP_M * rules->max_favourable,
                    HG_SPUR_STEP_M * rules->max_adverse);
    if (isnan(ground_m) || fabs(lag_m) > most_m) return true;
    double least = before.cost + HG_SPUR_STEP_M * (rules->cost_m + r->haul_m) +
                   hg_max(0, recovery_cost(rules, lag_m) - recovery_cost(rules, before.lag_m));
    if (least_for(r, to, way, ground_m, lag_m) <= least) return true;
    if (end->length_m - end->given_m + hg_box_distance(r->goal, hg_box_of(to, to)) >
        rules->max_length_m)
        return true;
    hg_spur_piece piece = hg_router_survey(r, end, to);
    if (piece.fault || !hg_router_follow(r, &before, end, &piece, &next) ||
        fabsf(next.lag_m) > most_m)
        return true;
    next.cost = (float)cost_after(r, &before, end, &piece, &next);
    return hg_router_offer(r, next, &piece.end);
}

hg_point hg_router_slope_ahead(const hg_router *r, const hg_spur_end *end) {
    hg_point middle =
        hg_point_along(end->at, end->heading, end->piece_m > 0 ? HG_SPUR_STEP_M / 2 : 0);
    double rise_m =
        hg_site_ground_m(r->site, hg_point_along(end->at, end->heading, HG_SPUR_STEP_M)) -
        end->ground_m;
    return (hg_point){rise_m / HG_SPUR_STEP_M, hg_spur_cross_slope(r->site, middle, end->heading)};
}

/* On steep ground few headings will do, so it also tries those that are level or at a limit. */
static bool follow_grades(hg_router *r, uint32_t from, const hg_spur_end *end, hg_point slope,
                          double most_rad) {
    const double grades[] = {0.97 * r->rules->max_favourable, 0, -0.97 * r->rules->max_adverse};
    double steepest = hg_hypot(slope.x, slope.y), uphill_rad = atan2(slope.y, slope.x);
    if (!(steepest > hg_min(grades[0], -grades[2]))) return true;
    for (size_t i = 0; i < HG_COUNT(grades); i++) {
        if (fabs(grades[i]) >= steepest) continue;
        double apart_rad = acos(grades[i] / steepest);
        for (int side = -1; side <= 1; side += 2) {
            double turn_rad = uphill_rad + side * apart_rad;
            turn_rad -= fabs(turn_rad) > HG_PI ? copysign(2 * HG_PI, turn_rad) : 0;
            if (fabs(turn_rad) <= most_rad && !step(r, from, end, turn_rad)) return false;
        }
    }
    return true;
}

/* Queues the last piece to a target, if it fits. */
static bool arrive(hg_router *r, uint32_t from, const hg_spur_end *end, uint32_t target) {
    if (r->targets[target].vertex != HG_NONE) return true;
    double distance_m = hg_point_distance(end->at, r->targets[target].at);
    if (distance_m < HG_SPUR_LEAST_M || distance_m > HG_SPUR_MOST_M) return true;
    hg_spur_state before = r->states.items[from],
                  next = {.parent = from, .link = target, .kind = HG_ARRIVED};
    hg_spur_piece piece = hg_router_survey(r, end, r->targets[target].at);
    if (piece.fault || !hg_router_follow(r, &before, end, &piece, &next)) return true;
    if (hg_levels_are_none(hg_levels_common((hg_levels){next.low_m, next.high_m},
                                            hg_levels_at_landing(r->rules, 0))))
        return true;
    next.cost = (float)cost_after(r, &before, end, &piece, &next);
    return hg_router_push(r, next);
}

/* A spur leaves a road at up to a right angle from the way that empty trucks come, and without a
 * mill in any direction. */
static bool leave_road(hg_router *r, uint32_t from, const hg_spur_end *end) {
    int turns = r->tree->roads->has_mill ? JUNCTION_TURNS : 2 * JUNCTION_TURNS;
    double most_rad = turns * HG_PI / 2 / JUNCTION_TURNS;
    if (!follow_grades(r, from, end, hg_router_slope_ahead(r, end), most_rad)) return false;
    for (int i = -turns; i <= turns; i++)
        if (!step(r, from, end, i * most_rad / turns)) return false;
    return true;
}

static bool continue_spur(hg_router *r, uint32_t from, const hg_spur_end *end) {
    const hg_road_rules *rules = r->rules;
    double most_rad =
        0.999 * hg_spur_most_turn_rad(rules->min_radius_m, end->piece_m, HG_SPUR_STEP_M);
    double easy_rad =
        0.995 * hg_spur_most_turn_rad(rules->sharp_radius_m, end->piece_m, HG_SPUR_STEP_M);
    if (easy_rad > 0.8 * most_rad || easy_rad < 0.4 * most_rad) easy_rad = 0.55 * most_rad;
    const double turns_rad[] = {0,        -easy_rad / 2, easy_rad / 2, -easy_rad,
                                easy_rad, -most_rad,     most_rad};
    hg_point slope = hg_router_slope_ahead(r, end);
    if (!follow_grades(r, from, end, slope, most_rad)) return false;
    for (size_t i = 0; i < HG_COUNT(turns_rad); i++)
        if (!step(r, from, end, turns_rad[i])) return false;
    if (fabsf(r->states.items[from].lag_m) > ON_GROUND_M) return true;
    return hg_router_offer_switchbacks(r, from, end, slope);
}

/* False if the way would be too long for each of the last targets, even if it went there straight
 * and as steeply as it may. Those are often the ones that no way reaches, and would else be sought
 * everywhere. */
static bool may_arrive(const hg_router *r, const hg_spur_end *end) {
    const hg_road_rules *rules = r->rules;
    double left_m = rules->max_length_m - (end->length_m - end->given_m);
    double spare_m = rules->max_cut_m + rules->max_fill_m;
    for (const hg_spur_goal *goal = r->last; goal < r->last + r->last_count; goal++) {
        hg_point way = hg_point_from(end->at, goal->at);
        double rise_m = goal->ground_m - end->ground_m;
        if (hg_point_dot(way, way) <= left_m * left_m &&
            !(fabs(rise_m) - spare_m >
              left_m * (rise_m > 0 ? rules->max_favourable : rules->max_adverse)))
            return true;
    }
    return r->last_count == 0;
}

bool hg_router_expand(hg_router *r, uint32_t from) {
    hg_spur_state s = r->states.items[from];
    hg_spur_end end = hg_state_end(r, &s);
    if (isnan(end.ground_m)) return true;
    if (s.kind == HG_UNDER_WAY &&
        to_beat(r, s.cost) > least_for(r, end.at, end.heading, end.ground_m, s.lag_m))
        return true;
    if (!may_arrive(r, &end)) return true;
    if (!(end.piece_m > 0 ? continue_spur : leave_road)(r, from, &end)) return false;
    hg_group targets = hg_groups_get(&r->reachable, hg_grid_cell(&r->patches, end.at));
    for (size_t i = 0; i < targets.count; i++)
        if (!arrive(r, from, &end, targets.items[i])) return false;
    return true;
}
