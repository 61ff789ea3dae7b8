#include "optimise/rules/geometry.h"

/* A parcel this near a station counts as past it, so that floats never understate a reach. */
static const double MARGIN_M = 1.0 / 64;

static const double CLEARANCE_M = HG_ROPE_CLEARANCE_M, BERTH_M = HG_LANDING_BERTH_M + 0.1;

hg_rope_path hg_rope_path_of(hg_rope_start landing, hg_point from, hg_point direction,
                             double length_m) {
    hg_point middle = hg_point_along(from, direction, length_m / 2);
    double spare_m =
        landing.is_stand ? CLEARANCE_M : hg_max(BERTH_M, landing.spacing_m / 2 + MARGIN_M);
    return (hg_rope_path){from,
                          direction,
                          length_m,
                          landing,
                          0,
                          (float)middle.x,
                          (float)middle.y,
                          (float)(fabs(middle.x - from.x) + spare_m),
                          (float)(fabs(middle.y - from.y) + spare_m)};
}

double hg_rule_reach_m(const hg_rule_geometry *geometry, double along_m) {
    return hg_max(1, ceil((along_m + MARGIN_M) / geometry->step_m - 1e-4)) * geometry->step_m;
}

HG_VECTORISED hg_tiles hg_rule_clip(const hg_rule_geometry *geometry, const hg_rope_path *rope,
                                    const hg_tiles *tiles, double reach_m, hg_tile *room) {
    float limit = reach_m > 0 ? (float)(reach_m - MARGIN_M) : -INFINITY;
    for (size_t i = 0; i < tiles->count; i++) {
        hg_tile along = hg_rule_along(geometry, rope, tiles->places[i]), values = tiles->values[i];
        HG_EACH_LANE(k) {
            room[i].of[k] = along.of[k] <= limit ? values.of[k] : HG_ABSENT;
        }
    }
    return (hg_tiles){tiles->places, room, tiles->count};
}

typedef struct {
    double from, to;
} distance_range;

/* Narrows a range of distances to those at which start + distance * rate lies within limits. */
static distance_range narrow(distance_range s, double start, double rate, double low, double high) {
    if (fabs(rate) < 1e-12) return start < low || start > high ? (distance_range){1, 0} : s;
    double a = (low - start) / rate, b = (high - start) / rate;
    return (distance_range){hg_max(s.from, hg_min(a, b)), hg_min(s.to, hg_max(a, b))};
}

/* How far out a rope first comes too near the first `other_m` of another; infinite if never. */
static double meeting_m(const hg_rope_path *rope, const hg_rope_path *other, double other_m) {
    if (rope->length_m == 0 || other_m == 0) return INFINITY;
    hg_point offset = hg_point_from(other->from, rope->from), ahead = other->direction;
    hg_point across = {ahead.y, -ahead.x};
    distance_range inside =
        narrow((distance_range){0, rope->length_m}, hg_point_dot(offset, across),
               hg_point_dot(rope->direction, across), -CLEARANCE_M, CLEARANCE_M);
    if (inside.from <= inside.to)
        inside = narrow(inside, hg_point_dot(offset, ahead), hg_point_dot(rope->direction, ahead),
                        -CLEARANCE_M, other_m + CLEARANCE_M);
    return inside.from > inside.to ? INFINITY : inside.from;
}

/* The same for the landing of another. */
static double passing_m(const hg_rope_path *rope, const hg_rope_path *other) {
    if (rope->length_m == 0 || other->landing.is_stand) return INFINITY;
    hg_point way = hg_point_from(rope->from, other->from);
    double along_m = hg_point_dot(way, rope->direction);
    double half_square = BERTH_M * BERTH_M - hg_point_dot(way, way) + along_m * along_m;
    if (half_square < 0) return INFINITY;
    double half_m = sqrt(half_square);
    return along_m + half_m < 0 || along_m - half_m > rope->length_m ? INFINITY
                                                                     : hg_max(along_m - half_m, 0);
}

static bool are_landings_too_near(const hg_rope_path *a, const hg_rope_path *b) {
    if (a->landing.is_stand || b->landing.is_stand) return false;
    if (a->landing.is_required && b->landing.is_required) return false;
    return hg_point_distance(a->from, b->from) < a->landing.spacing_m;
}

double hg_rule_clear_reach_m(const hg_rule_geometry *geometry, const hg_rope_path *rope,
                             const hg_rope_path *other, double other_m) {
    if (rope->landing.id == other->landing.id || are_landings_too_near(rope, other)) return 0;
    if (!rope->landing.is_required && other_m > 0 && passing_m(other, rope) <= other_m) return 0;
    double first_m = hg_min(meeting_m(rope, other, other_m), passing_m(rope, other));
    if (first_m == INFINITY) return HG_WHOLE;
    return hg_max(0, ceil(first_m / geometry->step_m) - 1) * geometry->step_m;
}
