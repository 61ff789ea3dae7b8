/* One straight piece of a new road: whether a truck can drive it, and what it costs. */
#ifndef HG_ROAD_SPUR_H
#define HG_ROAD_SPUR_H

#include "config/config.h"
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

/* Where a spur has got to. */
typedef struct {
    hg_point at, heading;
    double ground_m;
    double length_m;  /* from the existing road */
    double piece_m;   /* of the last piece; 0 on the existing road */
    double in_ford_m; /* with its clearing in a buffer, since it entered or crossed a channel */
    bool must_cross;  /* it entered that buffer, and has crossed no channel yet */
} hg_spur_end;

typedef enum {
    HG_SPUR_FITS,
    HG_SPUR_TOO_STEEP,
    HG_SPUR_SIDE_SLOPE,
    HG_SPUR_BARRED,
    HG_SPUR_TOO_SHARP,
    HG_SPUR_TOO_LONG
} hg_spur_fault;

/* As in "the spur ...". */
extern const char *const hg_spur_fault_phrases[HG_SPUR_TOO_LONG + 1];

typedef struct {
    hg_spur_fault fault;
    hg_spur_end end;
    double cost; /* before its timber */
} hg_spur_piece;

/* The most that the heading may change between pieces of these lengths. */
double hg_spur_most_turn_rad(const hg_road_rules *rules, double before_m, double after_m);

/* `near` has a bit for each zone that the piece may meet. The turn into it is not checked. */
hg_spur_piece hg_spur_extend(const hg_site *site, const hg_road_rules *rules,
                             const hg_spur_end *from, hg_point to, unsigned near);

/* The same with every check. */
hg_spur_piece hg_spur_check(const hg_site *site, const hg_road_rules *rules,
                            const hg_spur_end *from, hg_point to);

/* What trucking a cubic metre from a landing costs (Dykstra 1976, appendix VIII). `mill_m` is the
 * way over existing roads; NaN without a mill. */
double hg_haul_cost_m3(const hg_config *config, double spur_m, double mill_m);

#endif
