/* The values that go into and come out of the functions of machine/machine.h. */
#ifndef HG_MACHINE_FLEET_H
#define HG_MACHINE_FLEET_H

#include "machine/candidate.h"
#include "machine/rigged.h"
#include "machine/trail.h"

/* The configuration's machines on one site. Starts zeroed but for the first four. */
typedef struct {
    const hg_site *site;
    const hg_config *config;
    bool may_leave;  /* false where leaving timber has a price, so that area comes first */
    bool only_drawn; /* no line is tried but those that the planner drew */
    void **prepared; /* by machine: what it has worked out about the site, or NULL */
    hg_pool pool;
} hg_fleet;

/* A line as the planner drew it from a landing. */
typedef struct {
    hg_point tailhold;
    double tail_height_m;              /* NaN for the best */
    const hg_drawn_supports *supports; /* NULL for the best */
} hg_line_request;

/* A candidate in a layout. It has the parcels whose entry in `owners`, by number, is `self`. */
typedef struct {
    const hg_landing *landing;
    const hg_candidate *candidate;
    const uint32_t *owners;
    uint32_t self;
} hg_assignment;

/* How one parcel's timber comes to the landing. */
typedef struct {
    uint32_t parcel;   /* its index in the site */
    double seconds_m3; /* of the machine */
    double distance_m;
} hg_delivery;

/* The work of a candidate in a layout. */
typedef struct {
    HG_LIST(hg_delivery) deliveries;
    hg_trail_list trails;

    /* Only of a candidate that has a line. */
    hg_rigged rigged;
    hg_point tailhold;
    bool is_downhill; /* its timber, by volume, stands above the landing */
} hg_operation;

#endif
