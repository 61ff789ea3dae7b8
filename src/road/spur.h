/* One straight piece of a new road: whether a truck can drive it, its grade line, and its cost. */
#ifndef HG_ROAD_SPUR_H
#define HG_ROAD_SPUR_H

#include "road/section.h"
#include "site/site.h"

/* The shortest, usual and longest piece. */
#define HG_SPUR_LEAST_M 5.0
#define HG_SPUR_STEP_M 12.0
#define HG_SPUR_MOST_M 18.0

enum {
    HG_SPUR_BARRIERS =
        HG_ZONE_BIT(HG_ZONE_NO_ROAD) | HG_ZONE_BIT(HG_ZONE_FOREIGN) | HG_ZONE_BIT(HG_ZONE_NO_DATA),
    HG_NEAR_FORDS = HG_ZONE_BIT(HG_ZONE_COUNT) /* stands for the site's fordables among the zones */
};

/* Where a spur has got to, seen from above. */
typedef struct {
    hg_point at, heading;
    double ground_m;
    double length_m;  /* from the existing road */
    double given_m;   /* of that, over proposed roads, which roads.max_length leaves out */
    double piece_m;   /* of the last piece; 0 on the existing road */
    double in_ford_m; /* with its clearing in a buffer, since it entered or crossed a channel */
    bool must_cross;  /* it entered that buffer, and has crossed no channel yet */
    int8_t uphill;    /* 1 if the slope rises to its right, -1 to its left, 0 on gentle ground */
} hg_spur_end;

typedef enum {
    HG_SPUR_FITS,
    HG_SPUR_TOO_STEEP,
    HG_SPUR_SIDE_SLOPE,
    HG_SPUR_STEEP_SWITCHBACK,
    HG_SPUR_BARRED,
    HG_SPUR_OFF_DEM,
    HG_SPUR_FOREIGN,
    HG_SPUR_ALONG_STREAM,
    HG_SPUR_TOO_SHARP,
    HG_SPUR_TOO_LONG
} hg_spur_fault;

/* As in "the spur ...". */
extern const char *const hg_spur_fault_phrases[HG_SPUR_TOO_LONG + 1];

/* A piece before it has a grade line. */
typedef struct {
    hg_spur_fault fault;
    hg_spur_end end;
    double side_slope;
    double hump_m;                   /* of the ground at its middle, over that at its ends */
    double most_rise_m, most_fall_m; /* of the road along it */
    double cost;                     /* but for its earthwork */
    uint8_t crossings;
    bool is_switchback; /* it turns through the fall line */
} hg_spur_piece;

/* The most that the heading may change between pieces of these lengths, on such a radius. */
double hg_spur_most_turn_rad(double radius_m, double before_m, double after_m);

/* How fast the ground rises to the right of a heading. */
double hg_spur_cross_slope(const hg_site *site, hg_point at, hg_point heading);

/* `near` has a bit for each zone that the piece may meet. */
hg_spur_piece hg_spur_extend(const hg_site *site, const hg_road_rules *rules,
                             const hg_spur_end *from, hg_point to, unsigned near);

/* Its part in the buffers of streams that spurs may cross. */
hg_spur_fault hg_spur_cross_fords(const hg_site *site, const hg_road_rules *rules,
                                  const hg_spur_end *from, hg_spur_piece *piece);

/* A piece's profile has this many steps, none of them over 5 m. */
enum { HG_SPUR_STATIONS = 4 };

/* A piece with its grade line. */
typedef struct {
    double level_m; /* of the road at its end */
    /* At its start, its stations and so its end. */
    double ground_m[HG_SPUR_STATIONS + 1], side_slope[HG_SPUR_STATIONS + 1];
    double cut_m3, fill_m3, full_bench_m;
    double cost; /* of its earthwork */
} hg_graded;

/* The road's heights from `low_m` to `high_m`. */
typedef struct {
    double low_m, high_m;
} hg_levels;

static inline hg_levels hg_levels_common(hg_levels a, hg_levels b) {
    return (hg_levels){hg_max(a.low_m, b.low_m), hg_min(a.high_m, b.high_m)};
}

/* Those that a road can have after a piece. */
static inline hg_levels hg_levels_after(hg_levels before, const hg_spur_piece *piece) {
    return (hg_levels){before.low_m - piece->most_fall_m, before.high_m + piece->most_rise_m};
}

static inline bool hg_levels_are_none(hg_levels levels) {
    return !(levels.low_m <= levels.high_m + 1e-9);
}

/* Those at which a road can run onto a landing: a full bench, or a little fill. */
static inline hg_levels hg_levels_at_landing(const hg_road_rules *rules, double ground_m) {
    return (hg_levels){ground_m - hg_min(rules->max_cut_m, rules->width_m / 2),
                       ground_m + hg_min(rules->max_fill_m, 1.5)};
}

/* Pieces that follow each other from a place whose level is fixed. */
typedef struct {
    const hg_site *site;
    const hg_road_rules *rules;
    const hg_spur_end *start;
    double start_level_m;
    const hg_spur_piece *pieces;
    size_t count;
    bool ends_at_landing;
    const double *levels_m; /* by piece: those wanted; NULL for the best */
} hg_spur_run;

/* Lays the grade line as near to the ground's usual sections as the limits allow, and prices it.
 * `graded` and `scratch` have room for each piece. Returns how many pieces have a grade line within
 * the limits; with fewer than all, it fills in nothing. */
size_t hg_spur_grade(const hg_spur_run *run, hg_graded *graded, hg_levels *scratch);

/* What trucking a cubic metre from a landing costs (Dykstra 1976, appendix VIII). `mill_m` is the
 * way over existing roads; NaN without a mill. */
double hg_haul_cost_m3(const hg_config *config, double spur_m, double mill_m);

#endif
