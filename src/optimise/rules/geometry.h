/* The little geometry that the rules for a buildable layout need. */
#ifndef HG_OPTIMISE_RULES_GEOMETRY_H
#define HG_OPTIMISE_RULES_GEOMETRY_H

#include "base/plane.h"
#include "optimise/problem.h"

/* A cableway's reach is how far out it may yard: up to a station, or without a limit. */
#define HG_WHOLE INFINITY

/* No log is yarded this near another landing. */
#define HG_LANDING_BERTH_M 10.0

/* Ropes keep this far apart, so that two on one straight line do not overlap either. */
#define HG_ROPE_CLEARANCE_M 1.0

/* Two lines of a landing that are under 3.5 degrees apart are the same line. This is the cosine. */
#define HG_SAME_LINE 0.99813479

/* The landing that a cableway starts from. */
typedef struct {
    uint32_t id;
    uint32_t sale;    /* the ropes of different sales are never up at once */
    double spacing_m; /* from other landings */
    bool is_stand;    /* the yarder only passes by, so the rules for landings do not hold */
    bool is_required; /* it is there whatever is in its way */
} hg_rope_start;

typedef struct {
    hg_point from, direction;
    double length_m; /* to the station at or past its farthest parcel; 0 if it has no rope */
    hg_rope_start landing;
    uint32_t line;                            /* tells it from the others of its landing */
    float middle_x, middle_y, half_x, half_y; /* its box, with room to spare */
} hg_rope_path;

/* `length_m` is 0 for a cableway without a rope. */
hg_rope_path hg_rope_path_of(hg_rope_start landing, hg_point from, hg_point direction,
                             double length_m);

static inline bool hg_ropes_are_same_line(const hg_rope_path *a, const hg_rope_path *b) {
    return (a->landing.id == b->landing.id) & (a->line != b->line) & (a->length_m > 0) &
           (b->length_m > 0) & (hg_point_dot(a->direction, b->direction) > HG_SAME_LINE);
}

/* False if the two are of two sales, plainly apart, or distinct lines of one landing. */
static inline bool hg_ropes_may_meet(const hg_rope_path *a, const hg_rope_path *b) {
    bool is_near = (fabsf(a->middle_x - b->middle_x) < a->half_x + b->half_x) &
                   (fabsf(a->middle_y - b->middle_y) < a->half_y + b->half_y) &
                   (a->landing.sale == b->landing.sale);
    return is_near && (a->landing.id != b->landing.id || hg_ropes_are_same_line(a, b));
}

typedef struct {
    const hg_tile *x, *y; /* the parcels' centres, from an origin near them */
    const double *areas_m2;
    hg_groups neighbours;      /* by parcel: those that share an edge with it */
    const hg_rope_path *ropes; /* by node */
    double step_m;             /* between stations */
    double spacing_m;          /* the least between two landings */
} hg_rule_geometry;

/* The reach that a cableway needs for a parcel this far along it. */
double hg_rule_reach_m(const hg_rule_geometry *geometry, double along_m);

/* How far along a rope the parcels of a tile lie. */
static inline hg_tile hg_rule_along(const hg_rule_geometry *geometry, const hg_rope_path *rope,
                                    uint32_t place) {
    float x = (float)rope->from.x, y = (float)rope->from.y;
    float east = (float)rope->direction.x, north = (float)rope->direction.y;
    hg_tile along;
    HG_EACH_LANE(k) {
        along.of[k] =
            (geometry->x[place].of[k] - x) * east + (geometry->y[place].of[k] - y) * north;
    }
    return along;
}

/* The values without those of the parcels beyond the reach. `room` holds as many tiles. */
hg_tiles hg_rule_clip(const hg_rule_geometry *geometry, const hg_rope_path *rope,
                      const hg_tiles *tiles, double reach_m, hg_tile *room);

/* The longest reach at which `rope` keeps clear of the first `other_m` of `other`, and of its
 * landing; HG_WHOLE if all of it does. It is 0 if the two are one line, if their landings are too
 * near, or if that stretch passes over its own landing. The two must be such as may meet. */
double hg_rule_clear_reach_m(const hg_rule_geometry *geometry, const hg_rope_path *rope,
                             const hg_rope_path *other, double other_m);

#endif
