/* The one interface to every machine: where it can stand, what it reaches, and what a turn costs.
 *
 * Prepare the fleet for a site, let it propose landings, give each landing its candidates, and
 * describe those that are chosen. Whether a machine may stand at a landing is hg_landing_suits. A
 * prepared fleet is read-only, so threads can share it. */
#ifndef HG_MACHINE_MACHINE_H
#define HG_MACHINE_MACHINE_H

#include "machine/candidate.h"
#include "machine/rigged.h"
#include "machine/turn.h"

/* The configuration's machines on one site. Starts zeroed but for the first four. */
typedef struct {
    const hg_site *site;
    const hg_config *config;
    bool may_leave;        /* false where leaving timber has a price, so that area comes first */
    bool only_drawn;       /* no line is tried but those that the planner drew */
    hg_turn_model *turns;  /* by machine, then by type of timber */
    bool *has_work;        /* by machine: it fits the cut of some parcel */
    const void **prepared; /* by machine: what it has worked out about the site, or NULL */
    hg_pool pool;
} hg_fleet;

static inline const hg_turn_model *hg_fleet_turn(const hg_fleet *fleet, const hg_machine *machine,
                                                 int type) {
    return &fleet->turns[machine->index * fleet->config->types.count + (size_t)type];
}

static inline hg_turn_model hg_fleet_turn_in(const hg_fleet *fleet, const hg_machine *machine,
                                             const hg_parcel *parcel) {
    return hg_turn_model_among(*hg_fleet_turn(fleet, machine, parcel->type),
                               parcel->volume_m3 / parcel->area_m2);
}

/* Whether enough of the stand is cut there for the machine to work in it. */
static inline bool hg_machine_fits_cut(const hg_machine *machine, const hg_parcel *parcel) {
    return parcel->removal >= machine->min_removal - 1e-9;
}

/* A line as the planner drew it from a landing. */
typedef struct {
    hg_point tailhold;
    double tail_height_m;              /* NaN for the best */
    const hg_drawn_supports *supports; /* NULL for the best */
} hg_line_request;

/* A candidate in a layout. */
typedef struct {
    const hg_landing *landing;
    const hg_candidate *candidate;
    /* By a parcel's number: what it picks up there. NULL to list all that it could deliver. */
    const double *volumes_m3;
} hg_assignment;

static inline double hg_assigned_m3(hg_assignment assignment, const hg_parcel *parcel) {
    return assignment.volumes_m3 ? assignment.volumes_m3[parcel->number] : parcel->volume_m3;
}

/* How one parcel's timber comes to the landing. */
typedef struct {
    uint32_t parcel;   /* its index in the site */
    uint32_t host;     /* that of the parcel at which its logs are picked up; mostly the same */
    double seconds_m3; /* of the machine */
    double distance_m;
    double yarding_m; /* how far out a line yards for it */
    hg_trip trip;
} hg_delivery;

/* A main skid trail, from the landing or a fork to the next fork or to where little is left. */
typedef struct {
    const hg_point *points;
    size_t point_count;
    double volume_m3; /* over its end that is nearer the landing */
} hg_trail;

typedef HG_LIST(hg_trail) hg_trail_list;

/* The work of a candidate in a layout. */
typedef struct {
    HG_LIST(hg_delivery) deliveries;
    hg_trail_list trails;

    /* Only of a candidate that has a line. */
    hg_rigged rigged;
    hg_point tailhold;
    bool is_downhill; /* its timber, by volume, stands above the landing */
} hg_operation;

/* What keeps a machine at a landing from a parcel. The later, the nearer it came. */
typedef enum {
    HG_NOT_TRIED, /* it may not stand at the landing, or that is out of its reach */
    HG_CUT_TOO_LIGHT,
    HG_LOGS_TOO_HEAVY,
    HG_GROUND_CLOSED, /* this and the next three are of ground machines */
    HG_GROUND_TOO_STEEP,
    HG_NO_TETHER,
    HG_NO_PATH,
    HG_WAY_OUTSIDE, /* the rest are of yarders */
    HG_WAY_BARRED,
    HG_WAY_OVER_ROAD,
    HG_WAY_SIDE_SLOPE,
    HG_WAY_DOWNHILL,
    HG_NO_GUYLINES,
    HG_NO_RIG,
    HG_BETWEEN_LINES, /* a line straight at it would do */
    HG_HINDRANCES
} hg_hindrance;

/* Works out what each machine needs to know of the site, such as where it may drive. Free the fleet
 * whether this worked or not. */
bool hg_fleet_prepare(hg_fleet *fleet, hg_error *error);
void hg_fleet_free(hg_fleet *fleet);

/* Adds the sites that single machines would like, besides those that are listed. */
bool hg_fleet_propose_landings(const hg_fleet *fleet, hg_forbidden_landings shunned,
                               hg_landing_list *landings, hg_error *error);

/* Fills an empty fan with the candidates of every machine that suits the landing. */
bool hg_fleet_add_candidates(const hg_fleet *fleet, const hg_landing *landing,
                             hg_candidate_fan *fan, hg_error *error);

/* Adds candidates between those in the fan, for the machines that are true in `wanted`, and sorts
 * the fan. */
bool hg_fleet_refine_candidates(const hg_fleet *fleet, const hg_landing *landing,
                                const bool *wanted, hg_candidate_fan *fan, hg_error *error);

/* Whether the machine rigs lines, and may stand at the landing. */
bool hg_machine_may_rig_at(const hg_machine *machine, const hg_landing *landing);

/* Tries a drawn line with such a machine. The trial's tiles and words go into `pool`. */
bool hg_fleet_try_line(const hg_fleet *fleet, const hg_landing *landing, const hg_machine *machine,
                       hg_line_request request, hg_line_trial *trial, hg_pool *pool,
                       hg_error *error);

/* Why none of the machine's candidates at the landing takes the parcel. */
bool hg_fleet_find_hindrance(const hg_fleet *fleet, const hg_landing *landing,
                             const hg_machine *machine, const hg_parcel *parcel,
                             hg_hindrance *hindrance, hg_error *error);

/* Works out a chosen candidate anew. Its profile and the points of its trails go into `pool`. Free
 * the operation whether this worked or not. */
bool hg_fleet_describe(const hg_fleet *fleet, hg_assignment assignment, hg_operation *operation,
                       hg_pool *pool, hg_error *error);
void hg_operation_free(hg_operation *operation);

/* What a family of systems supplies to machine/machine.h: cable/ and ground/ are one each. The
 * systems within a family are rows of config/systems.def.
 * Each is as the function of a like name in machine/machine.h. */
typedef struct {
    /* For all the family's machines at once, so that they can share work. */
    bool (*add_candidates)(const hg_fleet *fleet, const hg_landing *landing, hg_candidate_fan *fan,
                           hg_error *error);
    bool (*describe)(const hg_fleet *fleet, hg_assignment assignment, hg_operation *operation,
                     hg_pool *pool, hg_error *error);
    bool (*find_hindrance)(const hg_fleet *fleet, const hg_landing *landing,
                           const hg_machine *machine, const hg_parcel *parcel,
                           hg_hindrance *hindrance, hg_error *error);

    /* For one machine. NULL where the family has nothing to do. */
    bool (*prepare)(hg_fleet *fleet, const hg_machine *machine, hg_error *error);
    bool (*propose_landings)(const hg_fleet *fleet, const hg_machine *machine,
                             hg_forbidden_landings shunned, hg_landing_list *landings,
                             hg_error *error);
    bool (*refine_candidates)(const hg_fleet *fleet, const hg_landing *landing,
                              const hg_machine *machine, hg_candidate_fan *fan, hg_error *error);
    bool (*try_line)(const hg_fleet *fleet, const hg_landing *landing, const hg_machine *machine,
                     hg_line_request request, hg_line_trial *trial, hg_pool *pool, hg_error *error);
} hg_family;

extern const hg_family hg_cable_family, hg_ground_family;

#endif
