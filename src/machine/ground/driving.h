/* A ground machine's limits at one place and along one straight move. */
#ifndef HG_MACHINE_GROUND_DRIVING_H
#define HG_MACHINE_GROUND_DRIVING_H

#include "machine/ground/system.h"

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
    float outside_m;               /* of the unit */
    float first_grade, last_grade; /* over half a machine's length */
} hg_way;

/* The usual `is_stable` of a system: within the limits under the machine's key `driving`. */
bool hg_driving_is_stable(const hg_machine *machine, double grade, double side_slope);

/* The ground's full slope under a machine. */
double hg_driving_slope(const hg_site *site, hg_point at);

bool hg_driving_can_stand(const hg_driver *driver, hg_point at);

/* Loaded; a descent is negative. */
static inline bool hg_driving_allows_grade(const hg_machine *machine, double grade) {
    return grade <= hg_max(0, machine->driving.max_climb - HG_DRIVING_MARGIN) &&
           -grade <= hg_max(0, machine->driving.max_descent - HG_DRIVING_MARGIN);
}

/* The way along a path, and the way back. `near` are the zones that it might meet. */
void hg_driving_survey(const hg_driver *driver, hg_edge path, unsigned near, hg_way *forth,
                       hg_way *back);

/* The way to a landing, whose own ground is levelled. */
hg_way hg_driving_last_leg(const hg_driver *driver, hg_point from, hg_point landing);

#endif
