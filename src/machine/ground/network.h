/* Where one ground machine may drive on a site, and from where it reaches each parcel. */
#ifndef HG_MACHINE_GROUND_NETWORK_H
#define HG_MACHINE_GROUND_NETWORK_H

#include "base/groups.h"
#include "machine/ground/system.h"
#include "machine/machine.h"

/* Heights are read this far apart, and a slope is taken over two such steps: about a machine's
 * length. */
#define HG_DRIVING_STEP_M 2.5

/* Ground at a limit is too steep, so that rounding does not decide on an even slope. */
#define HG_DRIVING_MARGIN 1e-4

enum {
    /* HG_ZONE_NO_GROUND holds those that are left out here, with gaps at the crossings. */
    HG_DRIVE_BARRIERS =
        (HG_LOG_BARRIERS & ~(HG_ZONE_BIT(HG_ZONE_NO_CABLEWAY) | HG_ZONE_BIT(HG_ZONE_NO_CUT) |
                             HG_ZONE_BIT(HG_ZONE_NO_YARDING))) |
        HG_ZONE_BIT(HG_ZONE_NO_GROUND)
};

/* One ground machine on one site. */
typedef struct {
    const hg_site *site;
    const hg_machine *machine;
    const hg_ground_system *system;
    double max_outside_m;
} hg_driver;

/* A straight piece of the way, as the loaded machine drives it. */
typedef struct {
    uint32_t from;                 /* a node; set by the network */
    float length_m;                /* along the ground; NaN where it may not drive */
    float time_s;                  /* out empty and back loaded, without the squared term */
    float outside_m;               /* of the unit, and off any road that it may use */
    float first_grade, last_grade; /* over half a machine's length */
    bool needs_rope;
} hg_way;

/* How the ground under a machine rises to the east and the north, and its full slope. */
hg_point hg_driving_gradient(const hg_site *site, hg_point at);
double hg_driving_slope(const hg_site *site, hg_point at);

/* Whether the point is on an existing road, and the machine may drive on those. */
bool hg_driving_is_on_road(const hg_driver *driver, hg_point at);

/* It can stand where it is stable, lacks no anchor for a tether, and may drive. */
bool hg_driving_is_stable(const hg_driver *driver, hg_point at);
bool hg_driving_lacks_anchor(const hg_driver *driver, hg_point at);
bool hg_driving_can_stand(const hg_driver *driver, hg_point at);

/* Loaded; a descent is negative. */
static inline bool hg_driving_allows_grade(const hg_machine *machine, double grade) {
    return grade <= hg_max(0, machine->driving.max_climb - HG_DRIVING_MARGIN) &&
           -grade <= hg_max(0, machine->driving.max_descent - HG_DRIVING_MARGIN);
}

/* The way along a path, and the way back. `near` are the zones that it might meet. A path that
 * `ends_level` leads to a landing, whose own ground is levelled. */
void hg_driving_survey(const hg_driver *driver, hg_edge path, unsigned near, bool ends_level,
                       hg_way *forth, hg_way *back);

/* The first node has no place, and stands for whichever landing is served. */
enum { HG_LANDING_NODE = 0 };

/* The places at which a machine can stand: the drivable centres of the grid's cells, row by row,
 * and then the extra ones. A cell may have one of those, in a gap between barriers, or on a road
 * or a bench that its centre misses. */
typedef struct {
    hg_grid grid;
    uint32_t *centres, *extras; /* by cell: its node, or HG_NONE */
    hg_point *places;           /* by node */
    double *trails_m;           /* likewise; see hg_ground_system */
    size_t count, first_extra;
} hg_ground_nodes;

/* The grid has a rim of three cells without nodes. */
bool hg_ground_nodes_place(hg_ground_nodes *nodes, const hg_driver *driver, hg_pool *pool,
                           hg_error *error);

/* Sets `near` to those within `radius_m`. */
bool hg_ground_nodes_near(const hg_ground_nodes *nodes, hg_point at, double radius_m,
                          hg_indexes *near, hg_error *error);

/* Starts zeroed but for the driver. */
typedef struct {
    hg_driver driver;
    hg_ground_nodes nodes;
    size_t *way_starts; /* by the node that they lead to, with one more for the end */
    hg_way *ways;
    size_t *hookup_starts; /* by parcel, with one more for the end */
    hg_hookup *hookups;    /* each parcel's shortest pull first */
} hg_network;

bool hg_network_build(hg_network *network, hg_pool *pool, hg_error *error);

/* Adds the best places for one landing, for two, and so on, among the timber that the machine can
 * drive to. A place where no landing may stand moves to the nearest node where one may. */
bool hg_seeds_add(const hg_fleet *fleet, const hg_machine *machine, hg_forbidden_landings shunned,
                  hg_landing_list *landings, hg_error *error);

#endif
