/* What the search for tailholds along a ray is asked, and what it finds. */
#ifndef HG_MACHINE_CABLE_TAILHOLD_LIST_H
#define HG_MACHINE_CABLE_TAILHOLD_LIST_H

#include "machine/cable/strip.h"

typedef struct {
    const hg_site *site;
    const hg_config *config;
    const hg_machine *machine;
    const hg_turn_model *models; /* by timber type */
    const hg_profile *profile;
    const hg_strip *strip;
} hg_tailhold_query;

typedef struct {
    size_t tail;
    double tail_height_m;
    double rigging_cost;
    size_t first_cost, cost_count; /* into `costs` */
    hg_supports supports;
} hg_tailhold;

typedef struct {
    HG_LIST(hg_tailhold) kept;
    HG_LIST(hg_pickup) pickups; /* those that suit the machine, by station */
    HG_LIST(double) costs;      /* of yarding each of the first pickups; NaN where a line cannot */
} hg_tailhold_list;

#endif
