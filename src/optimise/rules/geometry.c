#include "optimise/rules/geometry.h"

/* A parcel this near a station counts as past it, so that floats never understate a reach. */
static const double MARGIN_M = 1.0 / 64;

/* Ropes keep this far apart, so that two on one straight line do not overlap either. */
static const double CLEARANCE_M = 1;

hg_rope_path hg_rope_path_of(uint32_t landing, hg_point from, hg_point direction, double length_m) {
    hg_point middle = hg_point_along(from, direction, length_m / 2);
    double spare_m = length_m > 0 ? CLEARANCE_M : -INFINITY;
    return (hg_rope_path){from,
                          direction,
                          length_m,
                          landing,
                          (float)middle.x,
                          (float)middle.y,
                          (float)(fabs(middle.x - from.x) + spare_m),
                          (float)(fabs(middle.y - from.y) + spare_m),
                          0};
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

double hg_rule_clear_reach_m(const hg_rule_geometry *geometry, const hg_rope_path *rope,
                             const hg_rope_path *other, double other_m) {
    hg_point offset = hg_point_from(other->from, rope->from), ahead = other->direction;
    hg_point across = {ahead.y, -ahead.x};
    distance_range inside =
        narrow((distance_range){0, rope->length_m}, hg_point_dot(offset, across),
               hg_point_dot(rope->direction, across), -CLEARANCE_M, CLEARANCE_M);
    if (inside.from <= inside.to)
        inside = narrow(inside, hg_point_dot(offset, ahead), hg_point_dot(rope->direction, ahead),
                        -CLEARANCE_M, other_m + CLEARANCE_M);
    if (inside.from > inside.to) return HG_WHOLE;
    return hg_max(0, ceil(inside.from / geometry->step_m) - 1) * geometry->step_m;
}
