/* The little geometry that the rules for a buildable layout need. */
#ifndef HG_OPTIMISE_RULES_GEOMETRY_H
#define HG_OPTIMISE_RULES_GEOMETRY_H

#include "base/plane.h"
#include "optimise/problem.h"

/* A cableway's reach is how far out it may yard: up to a station, or without a limit. */
#define HG_WHOLE INFINITY

typedef struct {
    hg_point from, direction;
    double length_m; /* to the station at or past its farthest parcel; 0 if it has no rope */
    uint32_t landing;
    float middle_x, middle_y, half_x, half_y; /* its box, with room to spare */
    uint32_t sale; /* the ropes of different sales are never up at once */
} hg_rope_path;

/* `length_m` is 0 for a cableway without a rope. */
hg_rope_path hg_rope_path_of(uint32_t landing, hg_point from, hg_point direction, double length_m);

/* False if the two are of one landing or of two sales, or plainly apart. */
static inline bool hg_ropes_may_meet(const hg_rope_path *a, const hg_rope_path *b) {
    return (fabsf(a->middle_x - b->middle_x) < a->half_x + b->half_x) &
           (fabsf(a->middle_y - b->middle_y) < a->half_y + b->half_y) & (a->landing != b->landing) &
           (a->sale == b->sale);
}

typedef struct {
    const hg_tile *x, *y; /* the parcels' centres, from an origin near them */
    const double *areas_m2;
    hg_groups neighbours;      /* by parcel: those that share an edge with it */
    const hg_rope_path *ropes; /* by node */
    double step_m;             /* between stations */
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

/* The longest reach at which `rope` keeps clear of the first `other_m` of `other`; HG_WHOLE if all
 * of it does. */
double hg_rule_clear_reach_m(const hg_rule_geometry *geometry, const hg_rope_path *rope,
                             const hg_rope_path *other, double other_m);

#endif
